// What the user is asking: as the page's address holds it, and as the server takes it.

/**
 * @typedef {object} Query
 * @property {string} search the command
 * @property {string[]} v the ids of the query vertices
 * @property {string} k the level, or empty to let the search choose
 * @property {string} in the id of the community that was opened in the hierarchy, or empty
 * @property {string} fingerprint that community's, since its id holds only within one snapshot
 * @property {string} model
 * @property {string} ego 'on' or empty
 * @property {string} smallest 'on' or empty
 * @property {string} size the bound of a bounded search
 * @property {string} colour the name of the colouring
 */

const DEFAULTS = {
  search: 'communities',
  k: '',
  in: '',
  fingerprint: '',
  model: 'truss',
  ego: '',
  smallest: '',
  size: '20',
  colour: 'community',
};

/** A bounded search cannot choose its own level. */
const BOUNDED_K = '4';

/** How many of the largest communities the hierarchy is drawn from. */
const HIERARCHY_SIZE = 1000;

/** @returns {Query} */
export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const given = Object.entries(DEFAULTS).map(([name, byDefault]) => [
    name,
    fields.get(name) ?? byDefault,
  ]);
  return { ...DEFAULTS, ...Object.fromEntries(given), v: fields.getAll('v') };
}

/**
 * @param {Query} query
 * @returns {string} the part of the address after the path
 */
export function addressOf({ v, ...rest }) {
  const changed = Object.entries(rest).filter(
    ([name, value]) => value !== Reflect.get(DEFAULTS, name),
  );
  return `#${new URLSearchParams([...v.map((id) => ['v', id]), ...changed])}`;
}

/**
 * Returns the request of a query's search. Fields that are null are passed over by the server.
 * @param {Query} query
 */
export function searchRequest(query) {
  const { search: command, v: vertex } = query;
  const k = query.k || null;
  switch (command) {
    case 'closest':
      return { command, vertex, k, smallest: Boolean(query.smallest) };
    case 'bounded':
      return { command, vertex, k: k ?? BOUNDED_K, 'max-size': query.size };
    case 'communities': {
      const level = k ? { k } : { [query.model === 'truss' ? 'most-diverse' : 'max-k']: true };
      const ego = Boolean(query.ego) && vertex.length > 0;
      return { command, vertex, ...level, ego, model: query.model, inside: query.in || null };
    }
    default:
      return { command };
  }
}

/**
 * Returns the request for the communities, at every k, that the hierarchy shows.
 * @param {Query} query
 */
export function hierarchyRequest(query) {
  const vertex = query.search === 'max-truss' ? [] : query.v;
  return {
    command: 'communities',
    'any-k': true,
    vertex,
    inside: query.in || null,
    limit: HIERARCHY_SIZE,
  };
}
