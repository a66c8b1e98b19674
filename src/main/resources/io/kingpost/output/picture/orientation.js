// Turns and stretches a scene to suit the stage, and the scene that was there before.

/** @import { Scene } from './scene.js' */

const MOST_STRETCH = 1.3;

/**
 * @param {Scene} scene which is changed in place
 * @param {number} aspect the stage's width over its height
 * @param {Map<string, cytoscape.Position>} before where the last scene's vertices are, by id
 */
export function orient(scene, aspect, before) {
  if (aspect < 1) {
    turn(scene, (x, y) => [y, -x]);
  }
  if (agreement(scene, before) < 0) {
    turn(scene, (x, y) => [-x, -y]);
  }
  stretch(scene, aspect);
}

/**
 * Rotates a scene. A mirror image would not do, since each hull's corners go round one way.
 * @param {Scene} scene
 * @param {(x: number, y: number) => [number, number]} rotation
 */
function turn(scene, rotation) {
  for (const vertex of scene.vertices) {
    [vertex.x, vertex.y] = rotation(vertex.x, vertex.y);
  }
  for (const community of scene.communities) {
    community.direction = rotation(...community.direction);
  }
}

/**
 * Stretches a scene a little towards the shape of the stage.
 * @param {Scene} scene
 * @param {number} aspect the stage's width over its height
 */
function stretch(scene, aspect) {
  const { left, right, top, bottom } = boundsOf(scene.vertices);
  const wanted = (aspect * (bottom - top + 1)) / (right - left + 1);
  const factor = Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, wanted));
  scene.vertices.forEach((vertex) => (vertex.x *= factor));
}

/** @param {{x: number, y: number}[]} places */
export function boundsOf(places) {
  const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  };
}

/**
 * Returns the covariance of the vertices' old and new places. It is negative if they would travel
 * less far with the scene upside down.
 * @param {Scene} scene
 * @param {Map<string, cytoscape.Position>} before
 */
function agreement(scene, before) {
  const staying = scene.vertices.filter(({ id }) => before.has(id));
  let sum = 0;
  for (const axis of /** @type {const} */ (['x', 'y'])) {
    const mean = staying.reduce((total, vertex) => total + vertex[axis], 0) / staying.length;
    sum += staying.reduce(
      (total, vertex) => total + (vertex[axis] - mean) * (before.get(vertex.id)?.[axis] ?? 0),
      0,
    );
  }
  return sum;
}
