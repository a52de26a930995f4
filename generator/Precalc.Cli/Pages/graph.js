const rowHeight = 48;
const slider = byId('window').querySelector('input');
let chosen = { visits: [] };

const bar = (low, high) => html('span', { class: 'bar' },
  html('span', { class: 'solid', style: `width:${100 * low}%` }), html('span', { class: 'hatched', style: `width:${100 * (high - low)}%` }));

const row = (tag, attributes, name, { low, high, text }) =>
  html(tag, { class: 'row', ...attributes }, html('span', {}, name), html('span', { class: 'figure' }, text), bar(low, high));

function drawGraph() {
  const first = Number(slider.value), shown = data.vertices.slice(first - 1, first - 1 + data.window), last = first + shown.length - 1;
  const width = Math.min(byId('graph').clientWidth * 0.3, 30 + 28 * shown.length), x = width - 9;
  const y = vertex => (vertex - first + 0.5) * rowHeight;
  const edges = data.edges.filter(([from, to]) => from >= first && to <= last), longest = Math.max(4, ...edges.map(([from, to]) => to - from));
  const arc = (from, to, attributes, ...title) => {
    const reach = (x - 4) * Math.min(1, ((to - from) / longest) ** 0.75);
    return svg('path', { d: `M${x} ${y(from)}A${reach} ${(y(to) - y(from)) / 2} 0 0 0 ${x} ${y(to)}`, ...attributes }, ...title);
  };
  const visited = new Set(chosen.visits);
  const steps = chosen.isPath ? chosen.visits.slice(1).map((to, i) => [chosen.visits[i], to]).filter(([from, to]) => to >= first && from <= last) : [];
  const drawing = byId('graph').querySelector('svg');
  drawing.setAttribute('width', width);
  drawing.setAttribute('height', shown.length * rowHeight);
  drawing.replaceChildren(
    ...edges.map(([from, to, doubt]) => arc(
      from, to, { class: 'edge', opacity: (0.12 + 0.88 * doubt) * Math.min(1, 8 / longest), 'stroke-width': 0.7 + 1.5 * doubt },
      svg('title', {}, `${data.vertices[from - 1].name} → ${data.vertices[to - 1].name}: doubt ${doubt}`))),
    ...['halo', 'step'].flatMap(kind => steps.map(([from, to]) => arc(from, to, { class: kind, 'pointer-events': 'none' }))),
    ...shown.map((_, i) => svg('circle', { cx: x, cy: y(first + i), r: 6, class: visited.has(first + i) ? 'vertex visited' : 'vertex' })));
  byId('vertices').replaceChildren(...shown.map(({ name, p, interval }, i) => row(
    'div', { class: visited.has(first + i) ? 'row visited' : 'row', title: `${name}: credibility ${p}` }, name === `${first + i}` ? name : `${first + i}. ${name}`, interval)));
  byId('window').querySelector('span').textContent = `${first} to ${last} of ${data.vertices.length}`;
}

// Chromium does not break a line inside a math element, so each factor is one of its own.
function typeset(equation) {
  const symbol = (name, index) => math('msub', {}, math('mi', { mathvariant: 'normal', class: name.length === 1 ? 'mass' : '' }, name),
    math('mn', {}, index.replace('to', name === 'q' ? ',' : '→').replace('at', '|').replaceAll('_', ',')));
  const token = text => {
    const [, name, index] = text.match(/^([A-Za-z]+)_(\w+)$/) ?? [];
    return name ? symbol(name, index)
      : /^\w+\*\(/.test(text) ? math('mrow', {}, math('msup', {}, math('mi', {}, text.slice(0, 3)), math('mo', {}, '∗')), math('mtext', {}, text.slice(4)))
      : /^\d/.test(text) ? math('mn', {}, text)
      : math('mo', { stretchy: 'false', form: { '(': 'prefix', ')': 'postfix' }[text] ?? 'infix' }, text.replace('-', '−'));
  };
  const groups = [[]];
  for (const text of equation.match(/^\w+\*\([^)]*\)|\w+|\S/g)) {
    if (text === '*' || text === '+') groups.push([]);
    if (text !== '*') groups.at(-1).push(token(text));
  }
  return html('p', { class: 'equation' }, ...groups.flatMap(group => [math('math', {}, ...group), html('wbr', {})]));
}

function choose(index) {
  chosen = data.paths[index];
  [...byId('paths').children].forEach((button, i) => button.setAttribute('aria-pressed', i === index));
  byId('formulas').hidden = !chosen.formula;
  byId('formula').replaceChildren(...(chosen.formula ?? '').replace(/\n +/g, ' ').split('\n').filter(line => line)
    .map(line => line.startsWith('#') ? html('p', { class: 'hint' }, line.slice(2)) : typeset(line)));
  drawGraph();
}

if (data.story) {
  byId('story').hidden = false;
  byId('paragraphs').append(...data.story.paragraphs.map(text => html('p', {}, text)));
  byId('sensitivities').tBodies[0].append(...data.story.sensitivities.map(cells => html('tr', {}, ...cells.map(cell => html('td', {}, cell)))));
}

byId('ranking').hidden = data.paths.length === 0;
byId('ranking').querySelector('h2').textContent = data.paths.every(path => path.rank === '•') ? 'Chosen paths' : data.pathsTitle;
byId('paths').append(...data.paths.map((path, index) => {
  const button = row('button', {}, `${path.rank}${/\d$/.test(path.rank) ? '.' : ''} ${path.name}`, path.interval);
  button.addEventListener('click', () => choose(index));
  return button;
}));

byId('conflicts').append(...data.conflicts.map(({ name, share, text }) => row('div', {}, name, { low: share, high: share, text })));
if (data.conflictCount === 0) byId('conflict-hint').textContent = 'There is no conflict.';
if (data.conflictCount > data.conflicts.length) byId('conflict-hint').append(` These are the largest of ${data.conflictCount}.`);

byId('window').hidden = data.vertices.length <= data.window;
slider.max = Math.max(1, data.vertices.length - data.window + 1);
slider.addEventListener('input', drawGraph);
addEventListener('resize', drawGraph);
if (data.paths.length > 0) choose(0); else drawGraph();
