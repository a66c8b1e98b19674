// The graph itself, on Cytoscape.js: its colours, dragging, zooming, and the move between scenes.
import { GREY, element } from './dom.js';
import { boundsOf, orient } from './orientation.js';
import { cleared, drawNames, drawOutlines } from './overlay.js';
import { stylesheet } from './stylesheet.js';

/** @import { Colouring, Scene } from './scene.js' */

const PADDING = 48;
const MOST_SLICES = 16;
const MOST_ANIMATED_EDGES = 2500;
const MOVE_MILLIS = 400;

export class Graph {
  #outlines = element('canvas');
  #names = element('canvas', { className: 'names' });
  #container = element('div');
  #cy;
  /** @type {Scene | undefined} */
  #scene;
  #coloured = true;
  /** @type {cytoscape.NodeSingular[]} */
  #nodes = [];
  /** @type {cytoscape.EdgeSingular[]} */
  #edges = [];
  /** The zoom at which the whole scene fits. */
  #fitted = 1;
  #styledAt = 0;
  #restyling = 0;

  /**
   * @param {HTMLElement} stage
   * @param {object} on
   * @param {(vertex?: number, at?: {x: number, y: number}) => void} on.point
   * @param {(vertex?: number) => void} on.select
   * @param {(vertex: number) => void} on.follow
   */
  constructor(stage, on) {
    stage.prepend(this.#outlines, this.#container, this.#names);
    this.#cy = cytoscape({
      container: this.#container,
      minZoom: 0.05,
      maxZoom: 30,
      autounselectify: true,
      boxSelectionEnabled: false,
    });
    this.#cy.on('render', () => this.#drawOverlays());
    this.#cy.on('zoom', () => {
      clearTimeout(this.#restyling);
      this.#restyling = window.setTimeout(() => this.#restyle(), 120);
    });
    this.#cy.on('mouseover', 'node', ({ target }) =>
      on.point(target.data('at'), target.renderedPosition()),
    );
    this.#cy.on('mouseout grab', 'node', () => on.point());
    this.#cy.on('tap', ({ target }) =>
      on.select(target === this.#cy ? undefined : target.data('at')),
    );
    this.#cy.on('dbltap', 'node', ({ target }) => on.follow(target.data('at')));
    new ResizeObserver(() => {
      this.#cy.resize();
      this.fit();
    }).observe(stage);
  }

  /**
   * Shows a scene. Vertices that the last one had too glide to their new places.
   * @param {Scene} scene whose places are changed to suit the stage
   * @param {Colouring} colouring
   */
  show(scene, colouring) {
    const before = new Map(
      this.#nodes.map((node) => [node.data('vertex'), node.renderedPosition()]),
    );
    orient(scene, this.#cy.width() / this.#cy.height(), before);
    this.#scene = scene;
    this.#cy.nodes().stop(true);
    this.#cy.elements().remove();
    this.#nodes = [];
    // Styling is the dear part, so the style is settled while there is nothing to apply it to.
    this.#styledAt = 0;
    this.fit();
    this.#restyle();
    this.#cy.batch(() => {
      const ranks = new Map(scene.byImportance.map((at, rank) => [at, rank]));
      const nodes = scene.vertices.map(({ id, x, y, query }, at) => ({
        data: { id: `v${at}`, vertex: id, at, z: scene.vertices.length - (ranks.get(at) ?? 0) },
        position: { x, y },
        classes: query ? 'query' : '',
      }));
      const edges = scene.edges.map(([from, to, , opacity], at) => ({
        data: { id: `e${at}`, source: `v${from}`, target: `v${to}`, opacity },
      }));
      this.#nodes = this.#cy.add(nodes).nodes().toArray();
      this.#edges = this.#cy.add(edges).edges().toArray();
      this.colour(colouring);
    });
    this.#drawOverlays();
    const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
    if (!calm && scene.edges.length <= MOST_ANIMATED_EDGES) {
      for (const node of this.#nodes.filter((each) => before.has(each.data('vertex')))) {
        const position = { ...node.position() };
        node.renderedPosition({ ...before.get(node.data('vertex')) });
        node.animate({ position }, { duration: MOVE_MILLIS, easing: 'ease-in-out-cubic' });
      }
    }
  }

  /** @param {Colouring} colouring */
  colour({ name, colours, ofVertex, ofEdge }) {
    this.#coloured = name === 'community';
    this.#cy.batch(() => {
      this.#nodes.forEach((node, at) => {
        const own = ofVertex[at].slice(0, MOST_SLICES).map((key) => colours[key] ?? GREY);
        node.data({ colour: own[0] ?? GREY, rim: ofEdge.length > 0 ? '#fff' : '#5b6478' });
        node.toggleClass('shared', own.length > 1).removeStyle();
        for (const [i, colour] of own.length > 1 ? own.entries() : []) {
          node.style(`pie-${i + 1}-background-color`, colour);
          node.style(`pie-${i + 1}-background-size`, 100 / own.length);
        }
      });
      this.#edges.forEach((edge, at) =>
        edge.data({ colour: colours[ofEdge[at]] ?? GREY, z: ofEdge[at] ?? 0 }),
      );
    });
  }

  /**
   * Fades all but a vertex and its neighbours, or a community; or given neither, nothing.
   * @param {{vertex?: number, community?: number}} subject
   */
  highlight({ vertex, community }) {
    let bright = this.#cy.elements();
    if (vertex !== undefined) {
      bright = this.#nodes[vertex].closedNeighborhood();
    } else if (community !== undefined) {
      const members = this.#membersOf(community);
      bright = members.union(members.edgesWith(members));
    }
    this.#cy.batch(() => {
      this.#cy.$('.chosen').removeClass('chosen');
      this.#nodes[vertex ?? -1]?.addClass('chosen').connectedEdges().addClass('chosen');
      bright.filter('.faded').removeClass('faded');
      this.#cy.elements().difference(bright).addClass('faded');
    });
  }

  /** @param {number} community */
  #membersOf(community) {
    return this.#cy
      .nodes()
      .filter((node) =>
        Boolean(this.#scene?.vertices[node.data('at')].communities.includes(community)),
      );
  }

  /** @param {number} [community] the one to fill the stage with, if not the whole scene */
  fit(community) {
    const places = (this.#scene?.vertices ?? []).filter(
      (vertex) => community === undefined || vertex.communities.includes(community),
    );
    if (places.length > 0) {
      const { left, right, top, bottom } = boundsOf(places);
      const [width, height] = [this.#cy.width(), this.#cy.height()];
      const zoom = Math.max(
        0.05,
        Math.min(
          (width - 2 * PADDING) / (right - left),
          (height - 2 * PADDING) / (bottom - top),
          community === undefined ? 1.3 : 8,
        ),
      );
      this.#fitted = community === undefined ? zoom : this.#fitted;
      const pan = {
        x: (width - zoom * (left + right)) / 2,
        y: (height - zoom * (top + bottom)) / 2,
      };
      this.#cy.viewport({ zoom, pan });
    }
    this.#drawOverlays();
  }

  /**
   * Pans to a vertex if it is off the stage.
   * @param {number} vertex
   */
  reveal(vertex) {
    const { x, y } = this.#nodes[vertex].renderedPosition();
    if (x < 0 || y < 0 || x > this.#cy.width() || y > this.#cy.height()) {
      this.pan(this.#cy.width() / 2 - x, this.#cy.height() / 2 - y);
    }
  }

  /** @param {number} factor */
  zoom(factor) {
    const renderedPosition = { x: this.#cy.width() / 2, y: this.#cy.height() / 2 };
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition });
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    this.#cy.panBy({ x, y });
  }

  /** Returns the layers of what is on screen, from the bottom up. */
  async layers() {
    const graph = this.#cy.png({ output: 'blob', scale: devicePixelRatio });
    return [this.#outlines, await createImageBitmap(graph), this.#names];
  }

  /** Dots and lines grow with the zoom, and are brought back to size once they have doubled. */
  #restyle() {
    const zoom = this.#cy.zoom();
    if (!this.#scene || (zoom > 0.7 * this.#styledAt && zoom < 2 * this.#styledAt)) {
      return;
    }
    this.#styledAt = zoom;
    const pixel = (Math.min(1.1, this.#fitted ** 0.5) * (zoom / this.#fitted) ** 0.15) / zoom;
    this.#cy.style(stylesheet(this.#scene, pixel));
  }

  #drawOverlays() {
    if (this.#scene && this.#nodes.length > 0) {
      const spots = this.#nodes.map((node) => ({
        ...node.renderedPosition(),
        radius: node.renderedOuterWidth() / 2,
        faded: node.hasClass('faded'),
      }));
      drawOutlines(cleared(this.#outlines), this.#scene, spots, this.#coloured);
      const named = drawNames(cleared(this.#names), this.#scene, spots, this.#coloured);
      this.#names.ariaLabel = `${named} of ${spots.length} vertices are named at this zoom`;
    }
  }
}
