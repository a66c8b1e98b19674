// The community tree as an icicle, with k from left to right. A community spans the levels at which
// it is one, so a vertical line at k cuts exactly the communities at k.
import { button, counted, element } from '../../output/picture/dom.js';

/**
 * @typedef {object} Summary A result of `communities --any-k`.
 * @property {number} id
 * @property {number | null} parent
 * @property {number} k
 * @property {number} vertex_count
 * @property {number} edge_count
 * @property {string} fingerprint
 */

/** @typedef {Summary & {above?: Cell, below: Cell[], weight: number, view?: HTMLElement}} Cell */

const LOWEST_K = 3;

/** With more tips than this, the cells would be too thin to click. */
const MOST_TIPS = 18;

const MOST_TICKS = 14;

export class Icicle {
  lowestK = LOWEST_K;
  highestK = LOWEST_K;
  /** Whether some small communities were left out. */
  pruned = false;
  /** @type {Cell[]} */
  #cells = [];
  /** @type {Cell[]} */
  #roots = [];
  #cut = element('div', { className: 'cut' });
  #root;
  #axis;
  #open;

  /**
   * @param {HTMLElement} root
   * @param {HTMLElement} axis
   * @param {(community: Summary) => void} open
   */
  constructor(root, axis, open) {
    this.#root = root;
    this.#axis = axis;
    this.#open = open;
    new ResizeObserver(() => this.#label()).observe(root);
  }

  /**
   * @param {Summary[]} summaries largest first, so that a parent comes before its children
   * @param {boolean} opened whether the first is a community that the user has opened
   */
  show(summaries, opened) {
    const hadFocus = this.#root.contains(document.activeElement);
    this.#link(summaries);
    this.lowestK = opened && summaries.length > 0 ? summaries[0].k : LOWEST_K;
    this.highestK = Math.max(this.lowestK, ...summaries.map(({ k }) => k));
    this.#root.replaceChildren();
    this.#place(this.#roots, this.lowestK, 0, 1 / total(this.#roots));
    this.#root.append(summaries.length > 0 ? this.#cut : 'There is no community here, at any k.');
    this.#label();
    const levels = this.highestK - this.lowestK + 1;
    const step = Math.ceil(levels / MOST_TICKS);
    const ticks = Array.from(
      { length: Math.ceil(levels / step) },
      (_, i) => this.lowestK + i * step,
    );
    this.#axis.replaceChildren(
      ...ticks.map((k) => {
        const tick = element('span', {}, `${k}`);
        tick.style.left = this.#across(k + 0.5 - this.lowestK);
        return tick;
      }),
    );
    const first = this.#roots[0]?.view;
    first?.setAttribute('tabindex', '0');
    if (hadFocus) {
      first?.focus();
    }
  }

  /**
   * Draws the line at a level, and gives the communities in the picture their colours.
   * @param {number} k
   * @param {{id: number | null, colour: string}[]} drawn
   */
  mark(k, drawn) {
    this.#cut.hidden = !(k >= this.lowestK && k <= this.highestK);
    this.#cut.style.left = this.#across(k + 0.5 - this.lowestK);
    for (const { id, view } of this.#cells) {
      const colour = drawn.find((community) => community.id === id)?.colour;
      view?.classList.toggle('drawn', Boolean(colour));
      view?.style.setProperty('--colour', colour ?? null);
    }
  }

  /**
   * Builds the tree. A cell weighs the logarithm of its edges, or its children's sum if that is
   * more, which keeps small communities visible beside a giant one.
   * @param {Summary[]} summaries
   */
  #link(summaries) {
    /** @type {Map<number | null, Cell>} */
    const kept = new Map();
    /** @type {Set<number | null>} */
    const dropped = new Set();
    let tips = 0;
    this.#roots = [];
    for (const summary of summaries) {
      const above = kept.get(summary.parent);
      const branches = !above || above.below.length > 0;
      if (dropped.has(summary.parent) || (branches && ++tips > MOST_TIPS)) {
        dropped.add(summary.id);
      } else {
        const cell = { ...summary, above, below: [], weight: 0 };
        kept.set(summary.id, cell);
        (above?.below ?? this.#roots).push(cell);
      }
    }
    this.pruned = dropped.size > 0;
    this.#cells = [...kept.values()];
    for (const cell of this.#cells.toReversed()) {
      cell.weight = Math.max(Math.log(cell.edge_count), total(cell.below));
    }
  }

  /**
   * @param {Cell[]} siblings
   * @param {number} from the lowest k at which they are communities
   * @param {number} top as a share of the height
   * @param {number} scale the share of the height for each unit of weight
   */
  #place(siblings, from, top, scale) {
    for (const cell of siblings) {
      const levels = from === cell.k ? `k = ${from}` : `k = ${from} to ${cell.k}`;
      const title = `${counted(cell.vertex_count, 'vertex', 'vertices')}, ${counted(cell.edge_count, 'edge', 'edges')}, ${levels}`;
      cell.view = button('', () => this.#open(cell), { title, ariaLabel: title, tabIndex: -1 });
      cell.view.onkeydown = (event) => this.#press(event, cell, siblings);
      Object.assign(cell.view.style, {
        left: this.#across(from - this.lowestK),
        width: this.#across(cell.k + 1 - from),
        top: `${100 * top}%`,
        height: `${100 * scale * cell.weight}%`,
      });
      this.#root.append(cell.view);
      this.#place(cell.below, cell.k + 1, top, scale);
      top += scale * cell.weight;
    }
  }

  /** Writes each cell's size in it, where there is room. */
  #label() {
    const texts = this.#cells.map(({ view, vertex_count: count }) => {
      const forms = [counted(count, 'vertex', 'vertices'), count.toLocaleString('en')];
      return forms.find(
        (form) => view && view.offsetHeight >= 12 && view.offsetWidth >= 10 + 7 * form.length,
      );
    });
    this.#cells.forEach(({ view }, i) => view?.replaceChildren(...(texts[i] ? [texts[i]] : [])));
  }

  /** @param {number} levels */
  #across(levels) {
    return `${(100 * levels) / (this.highestK - this.lowestK + 1)}%`;
  }

  /**
   * @param {KeyboardEvent} event
   * @param {Cell} cell
   * @param {Cell[]} siblings
   */
  #press(event, cell, siblings) {
    const at = siblings.indexOf(cell);
    const next = {
      ArrowLeft: cell.above,
      ArrowRight: cell.below[0],
      ArrowUp: siblings[at - 1],
      ArrowDown: siblings[at + 1],
    }[event.key];
    if (next?.view && cell.view) {
      event.preventDefault();
      cell.view.tabIndex = -1;
      next.view.tabIndex = 0;
      next.view.focus();
    }
  }
}

/** @param {Cell[]} cells */
function total(cells) {
  return cells.reduce((sum, cell) => sum + cell.weight, 0);
}
