// The box in which the user finds vertices, and the chips of those in the query.
import { button, element } from '../../output/picture/dom.js';
import { ask } from './api.js';

/** @typedef {{id: string, label: string}} Match */

const SHOWN = 10;

export class Finder {
  #input;
  #list;
  #chips;
  #on;
  /** @type {Match[]} */
  #matches = [];
  #active = 0;
  /** Settles when the list fits the text that was last typed. */
  #listed = Promise.resolve();

  /**
   * @param {HTMLInputElement} input
   * @param {HTMLElement} list
   * @param {HTMLElement} chips
   * @param {{add: (id: string) => void, remove: (id: string) => void}} on
   */
  constructor(input, list, chips, on) {
    this.#input = input;
    this.#list = list;
    this.#chips = chips;
    this.#on = on;
    input.oninput = () => (this.#listed = this.#complete(input.value));
    input.onkeydown = (event) => void this.#press(event);
    input.onblur = () => this.#open(false);
    // A press on the list would take the focus from the box, and so close the list.
    list.onmousedown = (event) => event.preventDefault();
  }

  /**
   * Shows the query's vertices, first by their ids and then by their labels.
   * @param {string[]} ids
   */
  showQuery(ids) {
    if (this.#chips.dataset.ids === JSON.stringify(ids) && ids.length > 0) {
      return;
    }
    this.#chips.dataset.ids = JSON.stringify(ids);
    this.#input.placeholder = ids.length > 0 ? 'Add another vertex' : 'Find a vertex by name or id';
    this.#chips.replaceChildren(
      ...ids.map((id) => {
        const remove = () => {
          this.#input.focus();
          this.#on.remove(id);
        };
        const chip = button(id, remove, { title: 'Remove from the query' });
        ask(`vertices?limit=1&q=${encodeURIComponent(id)}`).then(
          ({ vertices: [match] }) => (chip.textContent = match?.id === id ? match.label : id),
          // The search reports the same failure. The label is asked for again with the next one.
          () => delete this.#chips.dataset.ids,
        );
        return chip;
      }),
    );
  }

  /** @param {string} text */
  async #complete(text) {
    let matches = [];
    let otherwise = 'No id or name begins with that.';
    try {
      matches = text
        ? (await ask(`vertices?limit=${SHOWN}&q=${encodeURIComponent(text)}`)).vertices
        : [];
    } catch (failure) {
      otherwise = /** @type {Error} */ (failure).message;
    }
    if (text !== this.#input.value) {
      return;
    }
    this.#matches = matches;
    const options = this.#matches.map(({ id, label }, i) =>
      element(
        'li',
        { id: `match-${i}`, role: 'option', onclick: () => this.#choose(i) },
        label,
        label === id ? '' : element('small', {}, id),
      ),
    );
    this.#list.replaceChildren(...(options.length > 0 ? options : [element('li', {}, otherwise)]));
    this.#activate(0);
    this.#open(text !== '');
  }

  /** @param {KeyboardEvent} event */
  async #press(event) {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      const count = Math.max(1, this.#matches.length);
      this.#activate((this.#active + count + (event.key === 'ArrowDown' ? 1 : -1)) % count);
      this.#open(this.#input.value !== '');
    } else if (event.key === 'Enter' && !event.isComposing) {
      await this.#listed;
      this.#choose(this.#active);
    } else if (event.key === 'Escape') {
      this.#open(false);
    } else if (event.key === 'Backspace' && this.#input.value === '' && !event.repeat) {
      /** @type {HTMLElement | null} */ (this.#chips.lastElementChild)?.click();
    }
  }

  /** @param {number} position */
  #activate(position) {
    this.#active = position;
    this.#list
      .querySelectorAll('[role]')
      .forEach((option, i) => (option.ariaSelected = `${i === position}`));
    this.#input.setAttribute('aria-activedescendant', `match-${position}`);
  }

  /** @param {number} position */
  #choose(position) {
    const match = this.#matches[position];
    if (match) {
      this.#input.value = '';
      this.#matches = [];
      this.#open(false);
      this.#on.add(match.id);
    }
  }

  /** @param {boolean} open */
  #open(open) {
    this.#list.hidden = !open;
    this.#input.ariaExpanded = `${open}`;
  }
}
