// The parts of the column beside the graph: the communities, the colour key and a vertex's details.
import { GREY, counted, element } from './dom.js';

/** @import { Colouring, Community, Scene } from './scene.js' */

/**
 * @param {string} className
 * @param {string} background
 * @param {string} text
 */
function mark(className, background, text = '') {
  const made = element('span', { className }, text);
  made.style.background = background;
  return made;
}

/**
 * Returns a community's size in two lines.
 * @param {Community} community
 */
export function sizeOf({ vertexCount, edgeCount, k, drawn }) {
  const part = drawn < vertexCount ? `; ${drawn} vertices drawn` : '';
  return [
    `${counted(vertexCount, 'vertex', 'vertices')}, k = ${k}`,
    counted(edgeCount, 'edge', 'edges') + part,
  ];
}

/**
 * @param {Scene} scene
 * @param {Colouring} colouring
 * @param {object} on
 * @param {(community?: number) => void} on.point
 * @param {(community: number) => void} on.choose
 */
export function communityList(scene, colouring, on) {
  return scene.communities.map((community, i) => {
    const [size, more] = sizeOf(community);
    const enter = () => on.point(i);
    const leave = () => on.point();
    const row = element(
      'button',
      { type: 'button', title: 'Zoom to this community', onclick: () => on.choose(i) },
      mark('badge', colouring.name === 'community' ? community.colour : GREY, `${i + 1}`),
      element('span', {}, size, element('small', {}, more)),
    );
    Object.assign(row, { onmouseenter: enter, onfocus: enter, onmouseleave: leave, onblur: leave });
    return element('li', {}, row);
  });
}

/**
 * Returns the lines that explain the colours and the marks.
 * @param {Scene} scene
 * @param {Colouring} colouring
 */
export function keyLines(scene, { name, colours, captions, ofVertex }) {
  const lines =
    name === 'community' ? [] : captions.map((text, i) => [mark('dot', colours[i]), text]);
  if (scene.vertices.some((vertex) => vertex.query)) {
    lines.push([mark('dot query', GREY), 'Query vertex']);
  }
  if (ofVertex.some((keys) => keys.length > 1)) {
    const halves = `conic-gradient(${colours[0]} 50%, ${colours[1]} 0)`;
    lines.push([mark('dot shared', halves), 'In several communities']);
  }
  return lines.map((line) => element('li', {}, ...line));
}

/**
 * @param {Scene} scene
 * @param {number} position
 */
export function vertexDetails(scene, position) {
  const vertex = scene.vertices[position];
  const facts = [
    ['id', vertex.shownId === vertex.name ? '' : vertex.shownId],
    [
      vertex.communities.length === 1 ? 'community' : 'communities',
      vertex.communities.map((i) => i + 1).join(', '),
    ],
    ['edges drawn', `${vertex.degree}`],
    ['highest trussness', `${vertex.trussness}`],
    ...scene.columns.map((column, i) => [column, vertex.values[i]]),
  ];
  const rows = facts
    .filter(([, value]) => value !== '')
    .flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]);
  return [element('strong', {}, vertex.name), element('dl', {}, ...rows)];
}
