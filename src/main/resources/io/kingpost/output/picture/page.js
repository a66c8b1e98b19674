// Zoom, pan and details on hover. Users' text is only ever read from and set as textContent.
'use strict';
const MOST_ZOOM = 40;
const svg = document.querySelector('svg');
const graph = document.getElementById('graph');
const details = document.getElementById('details');
const names = document.getElementById('names');
const nameSize = Number(names.getAttribute('font-size'));

// The browser's own tooltip would come on top of ours, so each title is taken out.
const vertices = [...document.querySelectorAll('.vertex')].map((dot) => {
  const title = dot.removeChild(dot.querySelector('title'));
  return { dot, radius: dot.r.baseVal.value, text: title.textContent, near: [dot] };
});
for (const name of names.children) {
  vertices[name.dataset.vertex].name = name;
}

// Maps each element to its tooltip and to the elements that stay bright while it is pointed at.
const subjects = new Map(vertices.map((vertex) => [vertex.dot, vertex]));
for (const line of document.querySelectorAll('line')) {
  const [from, to, trussness, result] = line.dataset.edge.split(' ');
  const ends = [vertices[from], vertices[to]];
  const near = [line, ...ends.flatMap((end) => [end.dot, end.name])];
  const title = ends.map((end) => end.name.textContent).join(' – ');
  subjects.set(line, { near, text: `${title}\ntrussness ${trussness}, in result ${result}` });
  ends.forEach((end) => end.near.push(...near));
}

let focus;
function point(event) {
  const subject = subjects.get(event.target);
  if (subject !== focus) {
    focus?.near.forEach((element) => element.classList.remove('near'));
    subject?.near.forEach((element) => element.classList.add('near'));
    focus = subject;
    // In a crowd the pointer is always over some edge, and fading for each would flicker.
    graph.classList.toggle('focused', Boolean(subject?.dot));
    details.hidden = !subject;
    details.textContent = subject?.text ?? '';
  }
  details.style.left = `${Math.min(event.clientX + 16, innerWidth - details.offsetWidth - 8)}px`;
  details.style.top = `${Math.min(event.clientY + 16, innerHeight - details.offsetHeight - 8)}px`;
}

// Names come in order of importance. Each is shown if it covers none before it.
const shownAtFirst = [...names.children].filter((name) => !name.hasAttribute('display'));
function showNames(scale) {
  const boxes = [];
  for (const name of names.children) {
    const x = name.getAttribute('x') * scale;
    const y = name.getAttribute('y') * scale;
    const half = 0.32 * nameSize * name.textContent.length + 3;
    const covers = (box) => Math.abs(box.x - x) < box.half + half && Math.abs(box.y - y) < nameSize + 4;
    const shown = shownAtFirst.includes(name) || (scale > 1.5 && !boxes.some(covers));
    name.setAttribute('display', shown ? 'inline' : 'none');
    if (shown) boxes.push({ x, y, half });
  }
}

// Only distances grow with the zoom: dots, lines and names keep their size.
let view = { x: 0, y: 0, scale: 1 };
function setView(next) {
  if (next.scale !== view.scale) {
    vertices.forEach((vertex) => vertex.dot.setAttribute('r', vertex.radius / next.scale));
    names.setAttribute('font-size', nameSize / next.scale);
    names.setAttribute('stroke-width', 3 / next.scale);
    showNames(next.scale);
  }
  view = next;
  graph.setAttribute('transform', `translate(${view.x} ${view.y}) scale(${view.scale})`);
}

function zoom(factor, clientX = innerWidth / 2, clientY = innerHeight / 2) {
  const at = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM().inverse());
  const scale = Math.min(MOST_ZOOM, Math.max(1, view.scale * factor));
  const growth = scale / view.scale;
  setView({ x: at.x - (at.x - view.x) * growth, y: at.y - (at.y - view.y) * growth, scale });
}

let dragged;
svg.addEventListener('pointerdown', (event) => {
  dragged = event;
  point(event);
});
svg.addEventListener('pointermove', (event) => {
  if (dragged && event.buttons) {
    const unit = svg.getScreenCTM().a;
    const x = view.x + (event.clientX - dragged.clientX) / unit;
    const y = view.y + (event.clientY - dragged.clientY) / unit;
    setView({ x, y, scale: view.scale });
    dragged = event;
  } else {
    dragged = undefined;
    point(event);
  }
});
svg.addEventListener('wheel', (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / 400), event.clientX, event.clientY);
}, { passive: false });
document.getElementById('zoom-in').addEventListener('click', () => zoom(1.6));
document.getElementById('zoom-out').addEventListener('click', () => zoom(1 / 1.6));
document.getElementById('zoom-fit').addEventListener('click', () => setView({ x: 0, y: 0, scale: 1 }));
