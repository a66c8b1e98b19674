// How Cytoscape draws vertices and edges. Their colours come from their data.
import { INK } from './dom.js';

/** @import { Scene } from './scene.js' */

/**
 * @param {Scene} scene
 * @param {number} pixel the length, in the graph's own units, that stands for one pixel
 * @returns {cytoscape.StylesheetJson}
 */
export function stylesheet({ radius, edgeWidth }, pixel) {
  const sized = (/** @type {number} */ radius) => ({
    width: 2 * radius * pixel,
    height: 2 * radius * pixel,
  });
  return [
    {
      selector: 'node',
      style: { ...sized(radius), 'border-width': 0.8 * pixel, 'overlay-opacity': 0 },
    },
    {
      selector: 'node[colour]',
      style: { 'background-color': 'data(colour)', 'border-color': 'data(rim)' },
    },
    {
      selector: '.shared',
      style: { ...sized(radius + 2), 'border-color': INK, 'border-width': 1.2 * pixel },
    },
    {
      selector: '.query',
      style: { ...sized(radius + 3), 'border-color': INK, 'border-width': 3 * pixel },
    },
    {
      selector: 'edge',
      style: { 'curve-style': 'haystack', width: edgeWidth * pixel, events: 'no' },
    },
    {
      selector: 'edge[colour]',
      style: { 'line-color': 'data(colour)', 'line-opacity': (edge) => edge.data('opacity') },
    },
    {
      selector: '[z]',
      style: { 'z-index': (/** @type {cytoscape.CollectionData} */ each) => each.data('z') },
    },
    { selector: '.shared, .query', style: { 'border-position': 'outside' } },
    {
      selector: 'node.chosen',
      style: {
        'underlay-color': INK,
        'underlay-opacity': 0.25,
        'underlay-shape': 'ellipse',
        'underlay-padding': 8 * pixel,
      },
    },
    { selector: 'edge.chosen', style: { 'line-opacity': 0.85 } },
    { selector: 'node.faded', style: { opacity: 0.18 } },
    { selector: 'edge.faded', style: { 'line-opacity': 0.04 } },
  ];
}
