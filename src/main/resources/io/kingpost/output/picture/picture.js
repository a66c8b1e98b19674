// One answer on screen: its caption, the graph, and the column beside it. Both the explorer and the
// html output are made around this view.
import { FONT, GREY, INK, button, element, saveAs } from './dom.js';
import { Graph } from './graph.js';
import { drawBadge } from './overlay.js';
import { communityList, keyLines, sizeOf, vertexDetails } from './panel.js';

/** @import { Colouring, Scene, Vertex } from './scene.js' */

/**
 * @typedef {object} Hooks What the explorer adds to the view.
 * @property {(vertex: Vertex) => void} [follow] shows a vertex's own communities
 * @property {(vertex: Vertex) => void} [add] adds a vertex to the query
 * @property {(name: string) => void} [recolour] is told of the user's choice of colouring
 */

const PAN_STEP = 60;
const ZOOM_STEP = 1.5;

export class Picture {
  /** The row of buttons that save files. */
  saving = element('div', { className: 'saving', role: 'group', ariaLabel: 'Save' }, 'Save');
  #title = element('h1', { ariaLive: 'polite' });
  #notes = element('div', { className: 'notes' });
  #stage = element('div', { className: 'stage', tabIndex: 0, role: 'group' });
  #message = element('div', { className: 'message', hidden: true });
  #tooltip = element('div', { className: 'details', role: 'tooltip', hidden: true });
  #colourings = element('select', { id: 'colouring' });
  #communities = element('ol', { className: 'communities' });
  #key = element('ul', { className: 'key' });
  #vertices = element('select', { id: 'vertex' });
  #selection = element('div', { className: 'details', id: 'selection' });
  #root;
  #hooks;
  #graph;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {number | undefined} */
  #selected;

  /**
   * @param {HTMLElement} root
   * @param {Hooks} hooks
   */
  constructor(root, hooks = {}) {
    this.#root = root;
    this.#hooks = hooks;
    this.saving.append(button('PNG', () => void this.#savePng(), { id: 'save-png' }));
    const zooming = element(
      'div',
      { className: 'zooming' },
      button('+', () => this.#graph.zoom(ZOOM_STEP), { id: 'zoom-in', ariaLabel: 'Zoom in' }),
      button('−', () => this.#graph.zoom(1 / ZOOM_STEP), { id: 'zoom-out', ariaLabel: 'Zoom out' }),
      button('Fit', () => this.#graph.fit(), { id: 'zoom-fit' }),
    );
    this.#stage.ariaLabel = 'The graph. Arrow keys pan, plus and minus zoom, and 0 fits.';
    this.#stage.onkeydown = (event) => this.#press(event);
    this.#stage.onmouseleave = () => this.#point();
    root.append(
      element('header', {}, this.#title, this.#notes, this.saving),
      element('div', { className: 'frame' }, this.#stage, zooming, this.#tooltip, this.#message),
      element(
        'aside',
        {},
        element('label', {}, 'Vertex', this.#vertices),
        this.#selection,
        element('label', {}, 'Colour by', this.#colourings),
        this.#key,
        element('h2', {}, 'Communities'),
        this.#communities,
      ),
    );
    this.#graph = new Graph(this.#stage, {
      point: (vertex, at) => this.#point(vertex, at),
      select: (vertex) => this.#select(vertex),
      follow: (vertex) => this.#scene && hooks.follow?.(this.#scene.vertices[vertex]),
    });
    this.#vertices.onchange = () =>
      this.#select(this.#vertices.value ? Number(this.#vertices.value) : undefined);
    this.#colourings.onchange = () => {
      this.#graph.colour(this.#colouring());
      this.#fillLegend();
      hooks.recolour?.(this.#colourings.value);
    };
  }

  /**
   * @param {Scene} scene
   * @param {string} colouring the name of the one to use, if the scene has it
   */
  show(scene, colouring = scene.colouring) {
    if (scene.status !== 'ok') {
      const advice =
        scene.status === 'none' ? 'Try a lower k, or fewer vertices.' : 'Try a narrower query.';
      this.say(scene.status, scene.title, scene.notes.length > 0 ? scene.notes : [advice]);
      return;
    }
    this.#scene = scene;
    this.#setState(scene.cut ? 'cut' : 'ok', scene.title, scene.notes);
    this.#message.hidden = true;
    const names = scene.colourings.map(({ name }) => name);
    this.#colourings.replaceChildren(
      ...names.map((name) => element('option', { value: name }, name)),
    );
    this.#colourings.selectedIndex = Math.max(0, names.indexOf(colouring));
    const order = new Intl.Collator('en', { numeric: true });
    const options = scene.vertices
      .map(({ name }, i) => element('option', { value: `${i}` }, name))
      .sort((a, b) => order.compare(a.text, b.text));
    this.#vertices.replaceChildren(element('option', { value: '' }, 'None selected'), ...options);
    this.#graph.show(scene, this.#colouring());
    this.#fillLegend();
    this.#select();
  }

  /**
   * Shows words in place of a graph.
   * @param {string} state
   * @param {string} title
   * @param {(Node | string)[]} lines
   */
  say(state, title, lines) {
    this.#scene = undefined;
    this.#setState(state, title, []);
    this.#message.role = 'alert';
    this.#message.replaceChildren(
      element('h2', {}, title),
      ...lines.map((line) => element('div', {}, line)),
    );
    this.#message.hidden = false;
  }

  /**
   * @param {string} state
   * @param {string} title
   * @param {string[]} notes
   */
  #setState(state, title, notes) {
    this.#root.dataset.state = state;
    this.#tooltip.hidden = true;
    this.#title.textContent = title;
    this.#notes.replaceChildren(...notes.map((note) => element('span', {}, note)));
  }

  /** @returns {Colouring} */
  #colouring() {
    return /** @type {Scene} */ (this.#scene).colourings[this.#colourings.selectedIndex];
  }

  #fillLegend() {
    const scene = /** @type {Scene} */ (this.#scene);
    this.#key.replaceChildren(...keyLines(scene, this.#colouring()));
    this.#communities.replaceChildren(
      ...communityList(scene, this.#colouring(), {
        point: (community) =>
          this.#graph.highlight(
            community === undefined ? { vertex: this.#selected } : { community },
          ),
        choose: (community) => this.#graph.fit(community),
      }),
    );
  }

  /**
   * @param {number} [vertex]
   * @param {{x: number, y: number}} [at]
   */
  #point(vertex, at) {
    const tip = this.#tooltip;
    tip.hidden = vertex === undefined;
    if (this.#scene && vertex !== undefined && at) {
      tip.replaceChildren(...vertexDetails(this.#scene, vertex));
      const within = (
        /** @type {number} */ place,
        /** @type {number} */ size,
        /** @type {number} */ room,
      ) => `${Math.max(0, place + 16 + size > room ? place - 16 - size : place + 16)}px`;
      tip.style.left = within(at.x, tip.offsetWidth, this.#stage.clientWidth);
      tip.style.top = within(at.y, tip.offsetHeight, this.#stage.clientHeight);
    }
  }

  /** @param {number} [position] */
  #select(position) {
    this.#selected = position;
    this.#vertices.value = `${position ?? ''}`;
    this.#selection.hidden = position === undefined;
    this.#graph.highlight({ vertex: position });
    if (this.#scene && position !== undefined) {
      const vertex = this.#scene.vertices[position];
      this.#graph.reveal(position);
      const { follow, add } = this.#hooks;
      this.#selection.replaceChildren(
        ...vertexDetails(this.#scene, position),
        follow ? button('Its communities', () => follow(vertex), { id: 'follow' }) : '',
        add && !vertex.query ? button('Add to query', () => add(vertex), { id: 'add' }) : '',
      );
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.#graph.pan(PAN_STEP, 0),
      ArrowRight: () => this.#graph.pan(-PAN_STEP, 0),
      ArrowUp: () => this.#graph.pan(0, PAN_STEP),
      ArrowDown: () => this.#graph.pan(0, -PAN_STEP),
      '+': () => this.#graph.zoom(ZOOM_STEP),
      '=': () => this.#graph.zoom(ZOOM_STEP),
      '-': () => this.#graph.zoom(1 / ZOOM_STEP),
      0: () => this.#graph.fit(),
      Escape: () => this.#select(),
    };
    if (event.key in actions && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      actions[event.key]();
    }
  }

  /** Saves what is on screen, with its caption and its legend. */
  async #savePng() {
    const scene = /** @type {Scene} */ (this.#scene);
    const { name, colours, captions } = this.#colouring();
    const legend = [
      ...scene.communities.map((each, i) => [
        `${i + 1}`,
        name === 'community' ? each.colour : GREY,
        sizeOf(each)[0],
      ]),
      ...(name === 'community'
        ? []
        : captions.map((caption, i) => ['', colours[i], `${name}: ${caption}`])),
    ];
    const top = 44 + 20 * scene.notes.length;
    const { clientWidth: width, clientHeight: height } = this.#stage;
    const canvas = element('canvas', {
      width: (width + 240) * devicePixelRatio,
      height: (top + Math.max(height, 26 * legend.length + 20)) * devicePixelRatio,
    });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, canvas.width, canvas.height);
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (const layer of await this.#graph.layers()) {
      pen.drawImage(layer, 0, top, width, height);
    }
    Object.assign(pen, { fillStyle: INK, font: `bold 18px ${FONT}` });
    pen.fillText(scene.title, 16, 30);
    pen.font = `13px ${FONT}`;
    scene.notes.forEach((note, i) => pen.fillText(note, 16, 52 + 20 * i, width + 200));
    legend.forEach(([number, colour, caption], i) => {
      drawBadge(pen, { x: width + 20, y: top + 20 + 26 * i }, number, colour);
      pen.fillText(caption, width + 38, top + 25 + 26 * i, 194);
    });
    canvas.toBlob((png) => png && saveAs(png, 'communities.png'));
  }
}
