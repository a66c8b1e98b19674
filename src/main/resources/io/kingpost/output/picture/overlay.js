// Draws what Cytoscape does not: each community's outline under the graph, and its number and the
// vertices' names over it. These keep their size on screen, so zooming in makes room for more names.
import { FONT, GREY, INK } from './dom.js';

/** @import { Scene } from './scene.js' */
/** @typedef {{x: number, y: number, radius: number, faded: boolean}} Spot A vertex on screen. */
/** @typedef {{x: number, y: number, width: number, height: number}} Box Given by its centre. */

const LONGEST_NAME = 28;
const CELL = 48;

/** The boxes that are in use, filed in a grid so that a test looks only at those nearby. */
class Room {
  /** @type {Map<number, Box[]>} */
  #cells = new Map();

  /** @param {Box} box */
  #keys(box) {
    const keys = [];
    const cell = (/** @type {number} */ at) => Math.floor(at / CELL);
    for (let i = cell(box.x - box.width / 2); i <= cell(box.x + box.width / 2); i++) {
      for (let j = cell(box.y - box.height / 2); j <= cell(box.y + box.height / 2); j++) {
        keys.push(i * 65536 + j);
      }
    }
    return keys;
  }

  /** @param {Box} box */
  take(box) {
    for (const key of this.#keys(box)) {
      this.#cells.set(key, [...(this.#cells.get(key) ?? []), box]);
    }
  }

  /** @param {Box} box */
  isFree(box) {
    const overlaps = (/** @type {Box} */ other) =>
      2 * Math.abs(box.x - other.x) < box.width + other.width &&
      2 * Math.abs(box.y - other.y) < box.height + other.height;
    return !this.#keys(box).some((key) => this.#cells.get(key)?.some(overlaps));
  }
}

/**
 * Clears a canvas, sizes it for the screen, and returns its context in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function cleared(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = 'round';
  return pen;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Spot[]} spots
 * @param {boolean} coloured false while the colours stand for something other than communities
 */
export function drawOutlines(pen, scene, spots, coloured) {
  for (const community of scene.communities) {
    const corners = community.corners.map((corner) => spots[corner]);
    const margin = Math.min(...corners.map((corner) => corner.radius)) + 10;
    pen.beginPath();
    // An arc around each corner joins the two sides, each moved outwards by the margin.
    corners.forEach((corner, i) => {
      const before = /** @type {Spot} */ (corners.at(i - 1));
      const after = corners[(i + 1) % corners.length];
      const arrives = Math.atan2(corner.y - before.y, corner.x - before.x);
      const leaves = Math.atan2(after.y - corner.y, after.x - corner.x);
      const turn = (leaves - arrives + 2 * Math.PI) % (2 * Math.PI);
      const start = arrives - Math.PI / 2;
      pen.arc(corner.x, corner.y, margin, start, start + (turn > 1.01 * Math.PI ? 0 : turn));
    });
    pen.closePath();
    pen.fillStyle = pen.strokeStyle = coloured ? community.colour : GREY;
    pen.globalAlpha = 0.09;
    pen.fill();
    pen.globalAlpha = 0.3;
    pen.stroke();
  }
}

/**
 * Draws a community's number on its colour.
 * @param {CanvasRenderingContext2D} pen
 * @param {{x: number, y: number}} at
 * @param {string} text
 * @param {string} colour
 */
export function drawBadge(pen, at, text, colour) {
  pen.save();
  pen.beginPath();
  pen.roundRect(at.x - 10, at.y - 10, 20, 20, 5);
  pen.fillStyle = colour;
  pen.fill();
  Object.assign(pen, { fillStyle: '#fff', font: `bold 12px ${FONT}` });
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle' });
  pen.fillText(text, at.x, at.y + 1);
  pen.restore();
}

/**
 * Draws the communities' numbers, then every name that covers no vertex and no other name.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Spot[]} spots
 * @param {boolean} coloured
 * @returns {number} how many names were drawn
 */
export function drawNames(pen, scene, spots, coloured) {
  const room = new Room();
  const { clientWidth, clientHeight } = pen.canvas;
  const isInside = (/** @type {Box} */ box) =>
    2 * Math.abs(box.x - clientWidth / 2) + box.width <= clientWidth &&
    2 * Math.abs(box.y - clientHeight / 2) + box.height <= clientHeight;
  for (const { x, y, radius } of spots.filter((spot) => !spot.faded)) {
    room.take({ x, y, width: 2 * radius, height: 2 * radius });
  }
  scene.communities.forEach(({ anchor, direction: [dx, dy], colour }, i) => {
    if (anchor >= 0) {
      const { x, y, radius } = spots[anchor];
      const box = { x: x + (radius + 17) * dx, y: y + (radius + 17) * dy, width: 20, height: 20 };
      room.take(box);
      drawBadge(pen, box, `${i + 1}`, coloured ? colour : GREY);
    }
  });
  const size = scene.radius > 6 ? 13 : 11;
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineWidth: 3 });
  Object.assign(pen, { fillStyle: INK, strokeStyle: '#ffffffe0' });
  let drawn = 0;
  for (const i of scene.byImportance.filter((vertex) => !spots[vertex].faded)) {
    const { name, query } = scene.vertices[i];
    const letters = [...name];
    const text =
      letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
    pen.font = query ? `bold ${size + 1}px ${FONT}` : `${size}px ${FONT}`;
    const sides = sidesOf(spots[i], pen.measureText(text).width + 5, size + 2).filter(isInside);
    const box = sides.find((side) => room.isFree(side)) ?? (query ? sides[0] : undefined);
    if (box) {
      room.take(box);
      pen.strokeText(text, box.x, box.y);
      pen.fillText(text, box.x, box.y);
      drawn++;
    }
  }
  return drawn;
}

/**
 * Returns the places above, below, right and left of a vertex.
 * @param {Spot} spot
 * @param {number} width
 * @param {number} height
 * @returns {Box[]}
 */
function sidesOf({ x, y, radius }, width, height) {
  const across = radius + 1 + width / 2;
  const up = radius + 1 + height / 2;
  const shifts = [
    [0, -up],
    [0, up],
    [across, 0],
    [-across, 0],
  ];
  return shifts.map(([dx, dy]) => ({ x: x + dx, y: y + dy, width, height }));
}
