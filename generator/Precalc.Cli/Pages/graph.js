// Draws the data of GraphPage.cs. The vertices are rows, from the top down, and an SVG to their left joins them by
// arcs. Choosing a path draws both anew, and typesets its formulas. Vertices count from 1.

const rowHeight = 48; // As in page.css.
const unranked = '•';
const slider = byId('window').querySelector('input');
const chosenPaths = new Map(); // One for each object.

// ---- Rows ----

// Solid up to the low end, and hatched from there up to the high end.
function bar(low, high) {
  const solid = html('span', { class: 'solid', style: `width:${100 * low}%` });
  const hatched = html('span', { class: 'hatched', style: `width:${100 * (high - low)}%` });
  return html('span', { class: 'bar' }, solid, hatched);
}

function intervalRow(tag, attributes, name, { low, high, text }) {
  const figure = html('span', { class: 'figure' }, text);
  return html(tag, { class: 'row', ...attributes }, html('span', {}, name), figure, bar(low, high));
}

// An element in an object's colour. Where there are several, its number is told in words too.
function inColourOf(object, element) {
  if (object) {
    element.style.setProperty('--main', `var(--${colourNameOf(object)})`);
  }
  return element;
}

function withObject(object, text) {
  return object ? `Object ${object} · ${text}` : text;
}

function vertexRow(vertex, isVisited) {
  const { object, name, p, interval } = data.vertices[vertex - 1];
  const isUnnamed = name === `${vertex}`;
  const label = isUnnamed ? name : `${vertex}. ${name}`;
  const attributes = { class: isVisited ? 'row visited' : 'row', title: `${name}: credibility ${p}` };
  return inColourOf(object, intervalRow('div', attributes, withObject(object, label), interval));
}

// ---- The graph ----

// The vertices that the slider shows, the edges among them, and the room for their arcs.
function layOutWindow() {
  const maxShareOfWidth = 0.3;
  const baseWidth = 30;
  const widthPerVertex = 28;
  const dotMargin = 9;
  const minLongestEdge = 4; // So that a graph of short edges gets shallow arcs.

  const first = Number(slider.value);
  const last = Math.min(first + data.window - 1, data.vertices.length);
  const vertices = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const edges = data.edges.filter(([from, to]) => from >= first && to <= last);
  const longestEdge = Math.max(minLongestEdge, ...edges.map(([from, to]) => to - from));
  const width = Math.min(byId('graph').clientWidth * maxShareOfWidth, baseWidth + widthPerVertex * vertices.length);
  const y = vertex => (vertex - first + 0.5) * rowHeight;
  return { first, last, vertices, edges, longestEdge, width, x: width - dotMargin, y };
}

// Half an ellipse, which bulges further the longer its step is.
function arc(layout, from, to, attributes, ...children) {
  const margin = 4;
  const growth = 0.75; // Below 1, to give short steps more than their share of the room.

  const { x, y, longestEdge } = layout;
  const radiusAcross = (x - margin) * Math.min(1, ((to - from) / longestEdge) ** growth);
  const radiusDown = (y(to) - y(from)) / 2;
  const d = `M${x} ${y(from)}A${radiusAcross} ${radiusDown} 0 0 0 ${x} ${y(to)}`;
  return svg('path', { d, ...attributes }, ...children);
}

function edgeArc(layout, [from, to, doubt]) {
  // Long edges cross many others, so a graph that has them is drawn fainter.
  const longestUnfaded = 8;
  const fade = Math.min(1, longestUnfaded / layout.longestEdge);
  const attributes = { class: 'edge', opacity: (0.12 + 0.88 * doubt) * fade, 'stroke-width': 0.7 + 1.5 * doubt };
  const title = `${data.vertices[from - 1].name} → ${data.vertices[to - 1].name}: doubt ${doubt}`;
  return arc(layout, from, to, attributes, svg('title', {}, title));
}

// The steps of a path that reach into the window. A pattern has none.
function stepsOf({ isPath, visits }, { first, last }) {
  if (!isPath) {
    return [];
  }
  const steps = visits.slice(1).map((to, index) => [visits[index], to]);
  return steps.filter(([from, to]) => to >= first && from <= last);
}

// They lie on top of the edges, but must not keep the pointer from those and their titles.
function stepArcs(layout, className) {
  const attributes = { class: className, 'pointer-events': 'none' };
  return [...chosenPaths.values()].flatMap(path =>
    stepsOf(path, layout).map(([from, to]) => inColourOf(path.object, arc(layout, from, to, attributes))));
}

function vertexDot({ x, y }, vertex, isVisited) {
  const dot = svg('circle', { cx: x, cy: y(vertex), r: 6, class: isVisited ? 'vertex visited' : 'vertex' });
  return inColourOf(data.vertices[vertex - 1].object, dot);
}

function drawGraph() {
  const layout = layOutWindow();
  const visited = new Set([...chosenPaths.values()].flatMap(path => path.visits));

  const drawing = byId('graph').querySelector('svg');
  drawing.setAttribute('width', layout.width);
  drawing.setAttribute('height', layout.vertices.length * rowHeight);
  drawing.replaceChildren(
    ...layout.edges.map(edge => edgeArc(layout, edge)),
    ...stepArcs(layout, 'halo'),
    ...stepArcs(layout, 'step'),
    ...layout.vertices.map(vertex => vertexDot(layout, vertex, visited.has(vertex))),
  );

  byId('vertices').replaceChildren(...layout.vertices.map(vertex => vertexRow(vertex, visited.has(vertex))));
  byId('window').querySelector('span').textContent = `${layout.first} to ${layout.last} of ${data.vertices.length}`;
}

// ---- Formulas ----

// A name with an index, such as the mass q_1to3 or the part noDetour_2_5.
function typesetSymbol(name, index) {
  const isMass = name === 'p' || name === 'q';
  const between = name === 'q' ? ',' : '→';
  const subscript = index.replace('to', between).replace('at', '|').replace('thru', '…').replaceAll('_', ',');
  const base = math('mi', { mathvariant: 'normal', class: isMass ? 'mass' : '' }, name);
  return math('msub', {}, base, math('mn', {}, subscript));
}

// The left side of a formula, such as Spt*(1,4,5).
function typesetQuantity(token) {
  const star = token.indexOf('*');
  const starredName = math('msup', {}, math('mi', {}, token.slice(0, star)), math('mo', {}, '∗'));
  return math('mrow', {}, starredName, math('mtext', {}, token.slice(star + 1)));
}

function typesetOperator(token) {
  const form = { '(': 'prefix', ')': 'postfix' }[token] ?? 'infix';
  return math('mo', { stretchy: 'false', form }, token.replace('-', '−'));
}

function typesetToken(token) {
  const symbol = token.match(/^([A-Za-z]+)_(\w+)$/);
  if (symbol) {
    return typesetSymbol(symbol[1], symbol[2]);
  }
  if (/^\w+\*\(/.test(token)) {
    return typesetQuantity(token);
  }
  if (/^\d/.test(token)) {
    return math('mn', {}, token);
  }
  return typesetOperator(token);
}

// Chromium does not break a line inside a math element, so each factor and each term is one of its own.
function typesetEquation(equation) {
  const tokens = equation.match(/^\w+\*\([^)]*\)|\w+|\S/g);
  const pieces = [[]];
  for (const token of tokens) {
    if (token === '*' || token === '+') {
      pieces.push([]);
    }
    if (token !== '*') { // Factors just stand side by side.
      pieces.at(-1).push(typesetToken(token));
    }
  }
  const withBreaks = pieces.flatMap(piece => [math('math', {}, ...piece), html('wbr', {})]);
  return html('p', { class: 'equation' }, ...withBreaks);
}

function typesetLine(line) {
  const isComment = line.startsWith('#');
  return isComment ? html('p', { class: 'hint' }, line.slice('# '.length)) : typesetEquation(line);
}

function showFormulas(text) {
  // An indented line continues the one above, and so does a second comment.
  const unbroken = text.replace(/\n +/g, ' ').replace(/(?<=.)\n# /g, ' ');
  const lines = unbroken.split('\n').filter(line => line !== '');
  byId('formulas').hidden = lines.length === 0;
  byId('formula').replaceChildren(...lines.map(typesetLine));
}

// ---- The sections of the page ----

function choosePath(path) {
  chosenPaths.set(path.object, path);
  for (const [index, button] of [...byId('paths').children].entries()) {
    button.setAttribute('aria-pressed', data.paths[index] === chosenPaths.get(data.paths[index].object));
  }
  showFormulas(path.formula ?? '');
  drawGraph();
}

function pathButton(path) {
  const isProvenRank = /\d$/.test(path.rank);
  const rank = isProvenRank ? `${path.rank}.` : path.rank;
  const button = intervalRow('button', {}, withObject(path.object, `${rank} ${path.name}`), path.interval);
  button.addEventListener('click', () => choosePath(path));
  return inColourOf(path.object, button);
}

function showExplanation({ paragraphs, sensitivities }) {
  const tableRow = cells => html('tr', {}, ...cells.map(cell => html('td', {}, cell)));
  byId('story').hidden = false;
  byId('paragraphs').append(...paragraphs.map(text => html('p', {}, text)));
  byId('sensitivities').tBodies[0].append(...sensitivities.map(tableRow));
}

function showPaths() {
  const noneIsRanked = data.paths.every(path => path.rank === unranked);
  byId('ranking').hidden = data.paths.length === 0;
  byId('ranking').querySelector('h2').textContent = noneIsRanked ? 'Chosen paths' : data.pathsTitle;
  byId('paths').append(...data.paths.map(pathButton));
}

function showConflicts() {
  const conflictRow = ({ object, name, share, text }) =>
    intervalRow('div', {}, withObject(object, name), { low: share, high: share, text });
  byId('conflicts').append(...data.conflicts.map(conflictRow));
  if (data.conflictCount === 0) {
    byId('conflict-hint').textContent = 'There is no conflict.';
  } else if (data.conflictCount > data.conflicts.length) {
    byId('conflict-hint').append(` These are the largest of ${data.conflictCount}.`);
  }
}

function setUpWindow() {
  byId('window').hidden = data.vertices.length <= data.window;
  slider.max = Math.max(1, data.vertices.length - data.window + 1);
  slider.addEventListener('input', drawGraph);
  addEventListener('resize', drawGraph);
}

if (data.story) {
  showExplanation(data.story);
}
showPaths();
showConflicts();
setUpWindow();
if (data.paths.length === 0) {
  drawGraph();
}
for (const path of data.paths) {
  if (!chosenPaths.has(path.object)) {
    choosePath(path);
  }
}
