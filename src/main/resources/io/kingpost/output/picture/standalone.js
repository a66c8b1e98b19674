// Starts the html output, whose scene is in the page.
import { Picture } from './picture.js';

const embedded = /** @type {HTMLElement} */ (document.getElementById('scene'));
new Picture(/** @type {HTMLElement} */ (document.getElementById('picture'))).show(
  JSON.parse(embedded.textContent),
);
