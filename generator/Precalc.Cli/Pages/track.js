const metresPerDegree = 111195, day = 86400e3;
const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const stamp = time => new Date(time).toISOString().slice(0, 19).replace('T', ' ');
const extent = values => values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
const roundDown = value => [5, 2, 1].map(digit => digit * 10 ** Math.floor(Math.log10(value))).find(round => round <= value * 1.000001);
let fixes = [], selected = null;

// A canvas that can be dragged, zoomed and tapped. Its view has a centre, and the pixels for each unit.
class Plot {
  constructor(id, paint, place) {
    Object.assign(this, { canvas: byId(id), paint, place, x: 0, y: 0, scale: 1, limits: [1e-12, 1e12], pointers: new Map() });
    const at = event => [event.offsetX - this.width / 2, event.offsetY - this.height / 2];
    const listen = (type, action) => this.canvas.addEventListener(type, action, { passive: false });
    listen('wheel', event => { event.preventDefault(); this.zoom(event.deltaY < 0 ? 1.25 : 0.8, at(event)); });
    listen('pointerdown', event => { this.canvas.setPointerCapture(event.pointerId); this.pointers.set(event.pointerId, at(event)); this.moved = 0; });
    listen('pointermove', event => this.pointers.has(event.pointerId) && this.drag(event.pointerId, at(event)));
    listen('pointercancel', event => this.pointers.delete(event.pointerId));
    listen('pointerup', event => { this.pointers.delete(event.pointerId); if (this.moved < 6) this.pick(event.offsetX, event.offsetY); });
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  get width() { return this.canvas.clientWidth; }
  get height() { return this.canvas.clientHeight; }

  // How much narrower a unit is across than up.
  get squeeze() { return 1; }

  pan(dx, dy) { this.x -= dx / (this.scale * this.squeeze); this.y += dy / this.scale; }

  zoom(factor, [x, y] = [0, 0]) {
    this.pan(-x, -y);
    this.scale = Math.min(Math.max(this.scale * factor, this.limits[0]), this.limits[1]);
    this.pan(x, y);
    this.draw();
  }

  drag(id, [x, y]) {
    const [oldX, oldY] = this.pointers.get(id), other = [...this.pointers].find(([key]) => key !== id)?.[1];
    this.pointers.set(id, [x, y]);
    this.moved += Math.hypot(x - oldX, y - oldY);
    if (other) return this.zoom((1 + Math.hypot(x - other[0], y - other[1])) / (1 + Math.hypot(oldX - other[0], oldY - other[1])), other);
    this.pan(x - oldX, y - oldY);
    this.draw();
  }

  pick(x, y) {
    const place = this.place(this), distances = fixes.map(fix => Math.hypot(place(fix)[0] - x, this === map ? place(fix)[1] - y : 0));
    const nearest = extent(distances)[0];
    select(nearest < 20 ? fixes[distances.indexOf(nearest)] : null);
  }

  // Many events can come within one frame.
  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      Object.assign(this.canvas, { width: this.width * devicePixelRatio, height: this.height * devicePixelRatio });
      const pen = this.canvas.getContext('2d');
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = '12px system-ui, sans-serif';
      this.paint(pen, this.place(this), this.width, this.height);
    });
  }
}

function stroke(pen, name, width, trace) {
  Object.assign(pen, { strokeStyle: colour(name), lineWidth: width });
  pen.beginPath();
  trace();
  pen.stroke();
}

const line = (pen, x1, y1, x2, y2) => { pen.moveTo(x1, y1); pen.lineTo(x2, y2); };
const cross = (pen, [x, y]) => { line(pen, x - 4, y - 4, x + 4, y + 4); line(pen, x - 4, y + 4, x + 4, y - 4); };

function label(pen, text, x, y, textAlign = 'left') {
  Object.assign(pen, { textAlign, fillStyle: colour('ink'), strokeStyle: colour('paper'), lineWidth: 4, lineJoin: 'round' });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function ticks(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step);
}

function paintGrid(pen, place, width, height) {
  const across = width / 2 / (map.scale * map.squeeze), up = height / 2 / map.scale, tidy = value => Number(value.toPrecision(10));
  const eastings = ticks(map.x - across, map.x + across, roundDown(220 / (map.scale * map.squeeze)));
  const northings = ticks(map.y - up, map.y + up, roundDown(160 / map.scale)).filter(y => data.isPlanar || Math.abs(y) <= 90);
  const name = (value, plus, minus) => data.isPlanar ? `${tidy(value)} m` : `${tidy(Math.abs(value))}°${value % 180 === 0 ? '' : value > 0 ? plus : minus}`;
  stroke(pen, 'line', 1, () => {
    eastings.forEach(x => line(pen, place({ x })[0], 0, place({ x })[0], height));
    northings.forEach(y => line(pen, 0, place({ y })[1], width, place({ y })[1]));
  });
  return () => {
    eastings.filter(x => place({ x })[0] > 60).forEach(x => label(pen, name(data.isPlanar ? x : x - 360 * Math.round(x / 360), 'E', 'W'), place({ x })[0] + 4, 14));
    northings.filter(y => place({ y })[1] > 30 && place({ y })[1] < height - 40).forEach(y => label(pen, name(y, 'N', 'S'), 4, place({ y })[1] - 4));
  };
}

function paintMap(pen, place, width, height) {
  const labelGrid = paintGrid(pen, place, width, height), kept = fixes.filter(fix => fix.kept).map(place);
  const inView = ([x, y]) => x > -5 && x < width + 5 && y > -5 && y < height + 5, dots = kept.filter(inView);
  pen.globalAlpha = 0.55;
  stroke(pen, 'main', 1, () => kept.forEach(([x, y]) => pen.lineTo(x, y)));
  Object.assign(pen, { globalAlpha: 1, fillStyle: colour('main') });
  dots.forEach(([x, y]) => { pen.beginPath(); pen.arc(x, y, dots.length > 1500 ? 1.3 : 2.8, 0, 7); pen.fill(); });
  stroke(pen, 'alert', 2, () => fixes.filter(fix => !fix.kept).map(place).filter(inView).forEach(point => cross(pen, point)));
  if (selected) stroke(pen, 'ink', 2, () => pen.arc(...place(selected), 10, 0, 7));
  labelGrid();
  if (kept.length > 1) label(pen, 'start', kept[0][0] + 8, kept[0][1] - 8);

  const metresPerPixel = (data.isPlanar ? 1 : metresPerDegree) / map.scale, metres = roundDown(130 * metresPerPixel);
  const scale = metres < 1000 ? `${Number(metres.toPrecision(1))} m` : `${metres / 1000} km`;
  stroke(pen, 'ink', 3, () => line(pen, 12, height - 12, 12 + metres / metresPerPixel, height - 12));
  label(pen, scale, 12, height - 20);
  map.canvas.setAttribute('aria-label', `Kept and dropped fixes. The scale bar is ${scale}.`);
}

function paintTimeline(pen, place, width, height) {
  const y = value => height - 26 - value * (height - 40), half = width / 2 / timeline.scale;
  const shown = fixes.map(fix => [fix, place(fix)[0]]).filter(([, x]) => x >= 0 && x <= width);
  const step = [1e3, 1e4, 6e4, 6e5, 36e5, 6 * 36e5, day, 7 * day, 30 * day, 91 * day, 365.25 * day, 3652.5 * day].find(span => span * timeline.scale > 90) ?? 365250 * day;
  const times = ticks(Math.max(-6e13, timeline.x - half), Math.min(2.5e14, timeline.x + half), step);
  stroke(pen, 'line', 1, () => {
    [0, 0.5, 1].forEach(value => line(pen, 0, y(value), width, y(value)));
    times.forEach(time => line(pen, place({ time })[0], y(1), place({ time })[0], y(0) + 6));
  });
  pen.globalAlpha = shown.length > width ? 0.45 : 1;
  stroke(pen, 'main', shown.length > width / 4 ? 1 : 2.5, () => shown.forEach(([fix, x]) => fix.kept && line(pen, x, y(fix.support) + 1, x, y(fix.plausibility) - 1)));
  pen.globalAlpha = 1;
  stroke(pen, 'alert', 1.5, () => shown.filter(([fix]) => !fix.kept).forEach(([fix, x]) => { line(pen, x, y(fix.support), x, y(fix.plausibility)); cross(pen, [x, y(fix.plausibility)]); }));
  if (selected) stroke(pen, 'ink', 2, () => pen.rect(place(selected)[0] - 6, y(selected.plausibility) - 6, 12, y(selected.support) - y(selected.plausibility) + 12));
  [0, 0.5, 1].forEach(value => label(pen, value, 3, y(value) + 4));
  times.forEach(time => label(pen, stamp(time).slice(...step >= day ? [0, 10] : step >= 6e4 ? [5, 16] : [11]), place({ time })[0], height - 6, 'center'));
}

const map = new Plot('map', paintMap, ({ x, y, scale, squeeze, width, height }) => fix => [width / 2 + (fix.x - x) * scale * squeeze, height / 2 - (fix.y - y) * scale]);
const timeline = new Plot('timeline', paintTimeline, ({ x, scale, width }) => fix => [width / 2 + (fix.time - x) * scale]);

// Longitudes are squeezed for the latitude in the middle of the view, where the scale bar is then true.
Object.defineProperty(map, 'squeeze', { get: () => data.isPlanar ? 1 : Math.cos(Math.min(85, Math.abs(map.y)) * Math.PI / 180) });
map.limits = data.isPlanar ? [1e-10, 100] : [0.3, 100 * metresPerDegree];
timeline.limits = [1e-12, 0.2];

function fit(some) {
  const [west, east] = extent(some.map(fix => fix.x)), [south, north] = extent(some.map(fix => fix.y)), [start, end] = extent(fixes.map(fix => fix.time));
  Object.assign(map, { x: (west + east) / 2, y: (south + north) / 2 });
  map.scale = Math.min(0.84 * map.width / map.squeeze / (east - west), 0.84 * map.height / (north - south), map.limits[1] / 20);
  Object.assign(timeline, { x: (start + end) / 2, scale: (timeline.width - 70) / Math.max(end - start, 6e4) });
  select(selected);
}

function select(fix) {
  selected = fix;
  byId('detail').textContent = fix
    ? `Line ${fix.line}, ${stamp(fix.time)}, at ${data.isPlanar ? `${fix.x}, ${fix.y}` : `${fix.y}, ${fix.east}`}: support ${fix.support}, plausibility ${fix.plausibility}; ${fix.kept ? `kept ${fix.note}`.trim() : fix.note}.`
    : `This track has ${fixes.length} fixes, of which ${fixes.filter(other => !other.kept).length} are dropped.`;
  map.draw();
  timeline.draw();
}

const keptOrAll = () => fixes.some(fix => fix.kept) ? fixes.filter(fix => fix.kept) : fixes;

// Each longitude is moved by whole turns to lie near the last kept one, so the date line makes no jump.
function show(track) {
  fixes = track.fixes.map(([time, east, y, kept, support, plausibility, line, note]) => ({ time, east, x: east, y, kept, support, plausibility, line, note }));
  let near = keptOrAll()[0].x;
  for (const fix of data.isPlanar ? [] : fixes) {
    fix.x += 360 * Math.round((near - fix.x) / 360);
    near = fix.kept ? fix.x : near;
  }
  selected = null;
  byId('next-dropped').hidden = fixes.every(fix => fix.kept);
  fit(keptOrAll());
}

function showNextDropped() {
  const from = fixes.indexOf(selected), fix = fixes.find((other, index) => !other.kept && index > from) ?? fixes.find(other => !other.kept), at = fixes.indexOf(fix);
  fit(fixes.slice(Math.max(0, at - 4), at + 5));
  select(fix);
}

byId('track').append(...data.tracks.map(track => html('option', {}, track.name || '(no name)')));
byId('track').hidden = data.tracks.length === 1 && !data.tracks[0].name;
byId('track').addEventListener('change', event => show(data.tracks[event.target.selectedIndex]));
Object.entries({
  'zoom-in': () => map.zoom(2),
  'zoom-out': () => map.zoom(0.5),
  'fit-kept': () => fit(keptOrAll()),
  'fit-all': () => fit(fixes),
  'next-dropped': showNextDropped,
  'time-in': () => { timeline.x = selected?.time ?? timeline.x; timeline.zoom(2); },
  'time-out': () => timeline.zoom(0.5),
}).forEach(([id, action]) => byId(id).addEventListener('click', action));
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => select(selected));
show(data.tracks[0]);
