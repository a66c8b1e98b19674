// The explorer. The address is its only state: each control changes the address, and load() makes
// the page show what the address says.
import { button, counted, element, saveAs } from '../../output/picture/dom.js';
import { Picture } from '../../output/picture/picture.js';
import { Refusal, ask, send, useToken } from './api.js';
import { Finder } from './completion.js';
import { Icicle } from './icicle.js';
import { addressOf, hierarchyRequest, readAddress, searchRequest } from './query.js';

/** @import { Scene } from '../../output/picture/scene.js' */
/** @import { Summary } from './icicle.js' */
/** @import { Query } from './query.js' */

const byId = (/** @type {string} */ id) =>
  /** @type {HTMLInputElement} */ (document.getElementById(id));
const searches = [...byId('searches').querySelectorAll('input')];
const [slider, level] = [byId('slider'), byId('k')];

/** The changes that close a community which was opened in the hierarchy. */
const WHOLE = { in: '', fingerprint: '' };

/** How long the slider must rest before its level is searched. */
const SLIDING_MILLIS = 90;

const picture = new Picture(byId('picture'), {
  follow: ({ id }) => go({ ...WHOLE, search: 'communities', v: [id], k: '' }),
  add: ({ id }) => addVertex(id),
  recolour: (colour) => history.replaceState(null, '', addressOf({ ...readAddress(), colour })),
});
const finder = new Finder(byId('find'), byId('matches'), byId('chips'), {
  add: addVertex,
  remove: (id) => go({ v: readAddress().v.filter((other) => other !== id) }),
});
const icicle = new Icicle(byId('icicle'), byId('axis'), open);

let loading = new AbortController();
let sliding = 0;
/** The request and the snapshot of the hierarchy on screen, which moving k does not change. */
let hierarchyShown = '';
/** @type {Summary | undefined} The community that is open. */
let opened;

/**
 * @param {Partial<Query>} changes
 * @param {boolean} remembered whether the back button should undo it
 */
function go(changes, remembered = true) {
  history[remembered ? 'pushState' : 'replaceState'](
    null,
    '',
    addressOf({ ...readAddress(), ...changes }),
  );
  void load();
}

/** @param {string} id */
function addVertex(id) {
  const { search, v } = readAddress();
  go({
    ...WHOLE,
    search: search === 'max-truss' ? 'communities' : search,
    v: [...new Set([...v, id])],
    k: '',
  });
}

/** @param {Summary} community */
function open({ id, k, fingerprint }) {
  const { search, v } = readAddress();
  go({
    search: 'communities',
    model: 'truss',
    v: search === 'max-truss' ? [] : v,
    in: `${id}`,
    k: `${k}`,
    fingerprint,
  });
}

async function openParent() {
  if (typeof opened?.parent === 'number') {
    open(
      (await ask('search', { request: { command: 'communities', community: opened.parent } }))
        .results[0],
    );
  } else {
    go(WHOLE);
  }
}

async function load() {
  loading.abort();
  const { signal } = (loading = new AbortController());
  const query = readAddress();
  showControls(query);
  setBusy(true);
  try {
    const info = await ask('info', { signal });
    const size = `${counted(info.vertices, 'vertex', 'vertices')}, ${counted(info.edges, 'edge', 'edges')}`;
    byId('about').textContent = `${size} · snapshot ${info.snapshot}`;
    // A graph-only index has no communities, and answers max-truss alone.
    byId('hierarchy').hidden = info.distinct_communities === null;
    if (!byId('hierarchy').hidden) {
      await showHierarchy(query, info.snapshot, signal);
    }
    await showAnswer(query, signal);
  } catch (failure) {
    if (!signal.aborted) {
      showFailure(failure);
    }
  } finally {
    if (!signal.aborted) {
      setBusy(false);
    }
  }
}

/** @param {boolean} busy */
function setBusy(busy) {
  byId('picture').ariaBusy = `${busy}`;
  byId('progress').hidden = !busy;
}

/** @param {Query} query */
function showControls(query) {
  finder.showQuery(query.v);
  searches.forEach((radio) => (radio.checked = radio.value === query.search));
  for (const option of document.querySelectorAll('label')) {
    option.hidden = (option.dataset.for ?? query.search) !== query.search;
  }
  byId('model').value = query.model;
  byId('size').value = query.size;
  byId('ego').checked = Boolean(query.ego);
  byId('ego').disabled = query.v.length === 0;
  byId('smallest').checked = Boolean(query.smallest);
  byId('auto').disabled = !query.k || query.search === 'max-truss';
  slider.disabled = level.disabled = query.search === 'max-truss';
  byId('up').hidden = byId('top').hidden = !query.in;
}

/**
 * @param {Query} query
 * @param {number} snapshot
 * @param {AbortSignal} signal
 */
async function showHierarchy(query, snapshot, signal) {
  const request = hierarchyRequest(query);
  const key = JSON.stringify([request, snapshot]);
  if (key !== hierarchyShown) {
    hierarchyShown = '';
    /** @type {{results: Summary[]}} */
    const { results } = await ask('search', { request, signal });
    opened = query.in ? results[0] : undefined;
    if (opened && query.fingerprint && opened.fingerprint !== query.fingerprint) {
      throw new Refusal(400, 'changed', 'The index has been updated since this link was made.');
    }
    icicle.show(results, Boolean(opened));
    hierarchyShown = key;
    const which = icicle.pruned ? 'The largest communities' : 'Communities';
    const scope = request.vertex.length > 0 ? `${which} of the query` : which;
    byId('scope').textContent = opened
      ? `Inside a community of ${counted(opened.vertex_count, 'vertex', 'vertices')}`
      : `${scope}, at every k. Click one to open it.`;
    Object.assign(slider, { min: `${icicle.lowestK}`, max: `${icicle.highestK}` });
    byId('hierarchy').style.setProperty('--levels', `${icicle.highestK - icicle.lowestK + 1}`);
  }
}

/**
 * @param {Query} query
 * @param {AbortSignal} signal
 */
async function showAnswer(query, signal) {
  if (query.v.length === 0 && ['closest', 'bounded'].includes(query.search)) {
    picture.say('empty', 'Choose a vertex', [
      'This search looks around one or more vertices. Type a name or an id above.',
    ]);
    icicle.mark(NaN, []);
    return;
  }
  /** @type {Scene} */
  const scene = await ask('picture', { request: searchRequest(query), signal });
  picture.show(scene, readAddress().colour);
  document.title = `${scene.title} · Kingpost`;
  // The least k among the communities at a level is a level with the same communities.
  const k = (query.search !== 'max-truss' && Number(query.k)) || scene.leastK;
  if (!sliding) {
    slider.value = level.value = k ? `${k}` : '';
  }
  icicle.mark(k, scene.communities);
}

/** @param {unknown} failure */
function showFailure(failure) {
  if (!(failure instanceof Refusal)) {
    picture.say('error', 'The page has failed', [`${failure}`]);
    throw failure;
  }
  const { status, kind, message } = failure;
  const again = button('Try again', () => void load());
  const anew = button('Start again', () => go({ ...WHOLE, v: [], k: '' }));
  if (hierarchyShown) {
    icicle.mark(NaN, []);
  } else {
    byId('hierarchy').hidden = true;
  }
  if (status === 401) {
    askForToken();
  } else if (status === 413) {
    picture.say('large', 'This answer is too large', [
      message,
      button('Back to the picture', () => void load()),
    ]);
  } else if (status === 400 || status === 404) {
    const title = { unknown_vertex: 'No such vertex', changed: 'This community has changed' }[kind];
    picture.say('error', title ?? 'This search cannot be run', [message, anew]);
  } else {
    picture.say('error', status === 429 ? 'The server is busy' : 'The server cannot answer', [
      message,
      again,
    ]);
  }
}

function askForToken() {
  const token = element('input', {
    id: 'token',
    type: 'password',
    autocomplete: 'current-password',
    ariaLabel: 'Token',
    required: true,
    pattern: '\\s*[!-~]+\\s*',
  });
  const form = element('form', {}, token, element('button', {}, 'Open'));
  form.onsubmit = (event) => {
    event.preventDefault();
    useToken(token.value);
    void load();
  };
  picture.say('token', 'This server needs a token', [
    'Enter the one in its token file. It is kept for this tab only.',
    form,
  ]);
  token.focus();
}

/**
 * Saves the whole answer, however little of it is drawn.
 * @param {string} output
 */
async function save(output) {
  const query = readAddress();
  const style = output === 'svg' ? { 'color-by': byId('colouring').value } : { show: 'edges' };
  const file = await send('download', { request: { ...searchRequest(query), output, ...style } });
  saveAs(await file.blob(), `communities.${output}`);
}

for (const name of ['SVG', 'CSV', 'GraphML']) {
  const output = name.toLowerCase();
  picture.saving.append(
    button(name, () => void save(output).catch(showFailure), { id: `save-${output}` }),
  );
}
for (const radio of searches) {
  radio.onchange = () => go({ ...WHOLE, search: radio.value, k: '' });
}
slider.oninput = () => {
  level.value = slider.value;
  clearTimeout(sliding);
  setBusy(true);
  sliding = window.setTimeout(() => {
    sliding = 0;
    go({ k: slider.value }, false);
  }, SLIDING_MILLIS);
};
level.onchange = () => go({ k: level.value }, false);
byId('auto').onclick = () => go({ k: '' });
byId('up').onclick = () => openParent().catch(showFailure);
byId('top').onclick = () => go(WHOLE);
byId('model').onchange = () => go({ ...WHOLE, model: byId('model').value });
byId('size').onchange = () => go({ size: byId('size').value });
byId('ego').onchange = () => go({ ego: byId('ego').checked ? 'on' : '' });
byId('smallest').onchange = () => go({ smallest: byId('smallest').checked ? 'on' : '' });
window.onpopstate = () => load();

picture.say('loading', 'Loading', []);
void load();
