// Draws the data of TrackPage.cs, one track at a time, on two canvases: a map, and the intervals over time. Both are
// plots that can be dragged, zoomed and tapped, and they share the selected fix. Every change paints a canvas anew.
// Times are in milliseconds, places in degrees or in planar metres, and all other lengths in CSS pixels.

const metresPerDegree = 111195;
const second = 1000;
const minute = 60 * second;
const hour = 60 * minute;
const day = 24 * hour;
const year = 365.25 * day;

let fixes = [];
let objects = []; // The numbers of those that share the track's id.
let sensors = [];
let selectedFix = null;

// ---- Numbers ----

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

// Math.min(...values) would overflow the stack on a long track.
function extent(values) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

// The nearest of 1, 2, 5, 10, 20 and so on that is not above the value.
function roundDown(value) {
  const roundingSlack = 1.000001;
  const powerOfTen = 10 ** Math.floor(Math.log10(value));
  return [5, 2, 1].map(digit => digit * powerOfTen).find(round => round <= value * roundingSlack);
}

function multiplesBetween(low, high, step) {
  const first = Math.ceil(low / step);
  const count = Math.max(0, Math.floor(high / step) - first + 1);
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

// Such as 2026-05-03 05:21:45.
function timeText(time) {
  return new Date(time).toISOString().slice(0, 19).replace('T', ' ');
}

// ---- Painting ----

const pastFullTurn = 7; // In radians, so that an arc surely closes.

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

// Strokes all that trace() adds to the path at once, which is far faster than one line at a time.
function stroke(pen, colourName, width, trace) {
  pen.strokeStyle = colour(colourName);
  pen.lineWidth = width;
  pen.beginPath();
  trace();
  pen.stroke();
}

function traceLine(pen, x1, y1, x2, y2) {
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
}

function traceCross(pen, x, y) {
  const arm = 4;
  traceLine(pen, x - arm, y - arm, x + arm, y + arm);
  traceLine(pen, x - arm, y + arm, x + arm, y - arm);
}

// An outline in the colour of the paper keeps it legible on top of anything.
function paintLabel(pen, text, x, y, textAlign = 'left') {
  pen.textAlign = textAlign;
  pen.fillStyle = colour('ink');
  pen.strokeStyle = colour('paper');
  pen.lineWidth = 4;
  pen.lineJoin = 'round';
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

// ---- What the two plots share ----

// A canvas that can be dragged, zoomed and tapped. Its view has the centre x, y, and its scale is the pixels for each
// unit. A subclass gives paint(pen), and distanceFrom(x, y), which measures from that point on the canvas to a fix.
class Plot {
  static wheelZoom = 1.25;
  static maxTapTravel = 6;
  static maxPickDistance = 20;

  x = 0;
  y = 0;
  scale = 1;

  // Where each finger or mouse that is down was last seen, and how far they have gone.
  #pointers = new Map();
  #travel = 0;
  #frame;

  constructor(id, minScale, maxScale) {
    this.canvas = byId(id);
    this.minScale = minScale;
    this.maxScale = maxScale;

    const listen = (type, action) => this.canvas.addEventListener(type, action, { passive: false });
    listen('wheel', event => this.#turnWheel(event));
    listen('pointerdown', event => this.#press(event));
    listen('pointermove', event => this.#drag(event));
    listen('pointerup', event => this.#release(event));
    listen('pointercancel', event => this.#pointers.delete(event.pointerId));
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  get width() {
    return this.canvas.clientWidth;
  }

  get height() {
    return this.canvas.clientHeight;
  }

  // How much narrower a unit is across than up.
  get squeeze() {
    return 1;
  }

  // Keeps one point in place, which is given from the centre of the canvas.
  zoom(factor, [x, y] = [0, 0]) {
    this.#pan(-x, -y);
    this.scale = clamp(this.scale * factor, this.minScale, this.maxScale);
    this.#pan(x, y);
    this.draw();
  }

  // Many events can come within one frame, and only the last needs painting.
  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.paint(this.#clear()));
  }

  // Setting the size of a canvas also wipes it.
  #clear() {
    const { width, height } = this;
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    const pen = this.canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = '12px system-ui, sans-serif';
    return pen;
  }

  #pan(right, down) {
    this.x -= right / (this.scale * this.squeeze);
    this.y += down / this.scale;
  }

  #fromCentre(event) {
    return [event.offsetX - this.width / 2, event.offsetY - this.height / 2];
  }

  #turnWheel(event) {
    event.preventDefault();
    const factor = event.deltaY < 0 ? Plot.wheelZoom : 1 / Plot.wheelZoom;
    this.zoom(factor, this.#fromCentre(event));
  }

  #press(event) {
    this.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, this.#fromCentre(event));
    this.#travel = 0;
  }

  #drag(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) {
      return; // A mouse that only hovers.
    }

    const to = this.#fromCentre(event);
    const distance = ([x1, y1], [x2, y2]) => Math.hypot(x1 - x2, y1 - y2);
    this.#pointers.set(event.pointerId, to);
    this.#travel += distance(to, from);

    const otherId = [...this.#pointers.keys()].find(id => id !== event.pointerId);
    if (otherId === undefined) {
      this.#pan(to[0] - from[0], to[1] - from[1]);
      this.draw();
      return;
    }

    // A pinch. The added pixel keeps fingers that meet from dividing by 0.
    const other = this.#pointers.get(otherId);
    this.zoom((1 + distance(to, other)) / (1 + distance(from, other)), other);
  }

  #release(event) {
    this.#pointers.delete(event.pointerId);
    if (this.#travel < Plot.maxTapTravel) {
      select(this.#fixNear(event.offsetX, event.offsetY));
    }
  }

  #fixNear(x, y) {
    const distances = fixes.map(this.distanceFrom(x, y));
    const [nearest] = extent(distances);
    return nearest < Plot.maxPickDistance ? fixes[distances.indexOf(nearest)] : null;
  }
}

// ---- The map ----

class TrackMap extends Plot {
  static maxPixelsPerMetre = 100;
  static maxSqueezedLatitude = 85;
  static maxGridGapAcross = 220;
  static maxGridGapUp = 160;
  static maxScaleBarLength = 130;
  static maxLargeDots = 1500;

  static metresPerUnit = data.isPlanar ? 1 : metresPerDegree;

  constructor() {
    const minScale = data.isPlanar ? 1e-10 : 0.3; // Small enough to show any track whole.
    super('map', minScale, TrackMap.maxPixelsPerMetre * TrackMap.metresPerUnit);
  }

  // Longitudes are squeezed for the latitude in the middle of the view, where the scale bar is then true.
  get squeeze() {
    if (data.isPlanar) {
      return 1;
    }
    const latitude = Math.min(TrackMap.maxSqueezedLatitude, Math.abs(this.y));
    return Math.cos(latitude * Math.PI / 180);
  }

  // From places to the canvas. The view is read once, since asking the canvas for its size is slow.
  projection() {
    const { x, y, scale, squeeze, width, height } = this;
    const across = east => width / 2 + (east - x) * scale * squeeze;
    const down = north => height / 2 - (north - y) * scale;
    return { across, down, pointOf: fix => [across(fix.x), down(fix.y)], width, height };
  }

  distanceFrom(x, y) {
    const { across, down } = this.projection();
    return fix => Math.hypot(across(fix.x) - x, down(fix.y) - y);
  }

  fit(someFixes) {
    const filledShare = 0.84;
    const roomToZoomIn = 20; // Also for a single fix, which has no extent.

    const [west, east] = extent(someFixes.map(fix => fix.x));
    const [south, north] = extent(someFixes.map(fix => fix.y));
    this.x = (west + east) / 2;
    this.y = (south + north) / 2;
    const scaleAcross = filledShare * this.width / this.squeeze / (east - west);
    const scaleUp = filledShare * this.height / (north - south);
    this.scale = Math.min(scaleAcross, scaleUp, this.maxScale / roomToZoomIn);
  }

  paint(pen) {
    const view = this.projection();
    const grid = this.#grid(view);
    const keptPoints = objects.map(object => keptOf(object, fixes).map(view.pointOf));
    const droppedPoints = fixes.filter(fix => !fix.kept).map(view.pointOf);

    this.#paintGridLines(pen, view, grid);
    sensors.forEach(sensor => this.#paintSensor(pen, view, sensor));
    objects.forEach((object, index) => this.#paintKept(pen, view, keptPoints[index], colourNameOf(object)));
    stroke(pen, 'alert', 2, () => this.#inView(view, droppedPoints).forEach(([x, y]) => traceCross(pen, x, y)));
    if (selectedFix) {
      stroke(pen, 'ink', 2, () => pen.arc(...view.pointOf(selectedFix), 10, 0, pastFullTurn));
    }

    this.#paintGridLabels(pen, view, grid);
    for (const [index, points] of keptPoints.entries()) {
      if (points.length > 1) {
        const [x, y] = points[0];
        paintLabel(pen, objects.length > 1 ? `start of ${objects[index]}` : 'start', x + 8, y - 8);
      }
    }
    this.#paintScaleBar(pen, view);
  }

  #inView({ width, height }, points) {
    const margin = 5;
    return points.filter(([x, y]) => x > -margin && x < width + margin && y > -margin && y < height + margin);
  }

  #grid({ width, height }) {
    const scaleAcross = this.scale * this.squeeze;
    const halfAcross = width / 2 / scaleAcross;
    const halfUp = height / 2 / this.scale;
    const stepAcross = roundDown(TrackMap.maxGridGapAcross / scaleAcross);
    const stepUp = roundDown(TrackMap.maxGridGapUp / this.scale);
    const isOnEarth = north => data.isPlanar || Math.abs(north) <= 90;
    return {
      eastings: multiplesBetween(this.x - halfAcross, this.x + halfAcross, stepAcross),
      northings: multiplesBetween(this.y - halfUp, this.y + halfUp, stepUp).filter(isOnEarth),
    };
  }

  #paintGridLines(pen, { across, down, width, height }, { eastings, northings }) {
    stroke(pen, 'line', 1, () => {
      eastings.map(across).forEach(x => traceLine(pen, x, 0, x, height));
      northings.map(down).forEach(y => traceLine(pen, 0, y, width, y));
    });
  }

  // The two kinds of label keep out of each other's corner, and away from the scale bar.
  #paintGridLabels(pen, { across, down, height }, { eastings, northings }) {
    const leftMargin = 60;
    const topMargin = 30;
    const bottomMargin = 40;

    for (const east of eastings) {
      const x = across(east);
      if (x > leftMargin) {
        const standardEast = data.isPlanar ? east : turnTowards(east, 0);
        paintLabel(pen, coordinateText(standardEast, 'E', 'W'), x + 4, 14);
      }
    }
    for (const north of northings) {
      const y = down(north);
      if (y > topMargin && y < height - bottomMargin) {
        paintLabel(pen, coordinateText(north, 'N', 'S'), 4, y - 4);
      }
    }
  }

  #paintSensor(pen, view, sensor) {
    const [x, y] = view.pointOf(sensor);
    const [across, up] = halfAxesOf(sensor);
    pen.setLineDash([5, 4]);
    stroke(pen, 'soft', 1.5, () => pen.ellipse(x, y, across * this.scale * this.squeeze, up * this.scale, 0, 0, pastFullTurn));
    pen.setLineDash([]);
    pen.globalAlpha = 0.12;
    pen.fillStyle = colour('soft');
    pen.fill();
    pen.globalAlpha = 1;
    paintLabel(pen, sensor.name, x, y + 4, 'center');
  }

  #paintKept(pen, view, points, colourName) {
    pen.globalAlpha = 0.55;
    stroke(pen, colourName, 1, () => points.forEach(([x, y]) => pen.lineTo(x, y)));
    pen.globalAlpha = 1;

    const dots = this.#inView(view, points);
    const radius = dots.length > TrackMap.maxLargeDots ? 1.3 : 2.8;
    pen.fillStyle = colour(colourName);
    for (const [x, y] of dots) {
      pen.beginPath();
      pen.arc(x, y, radius, 0, pastFullTurn);
      pen.fill();
    }
  }

  #paintScaleBar(pen, { height }) {
    const margin = 12;
    const metresPerPixel = TrackMap.metresPerUnit / this.scale;
    const metres = roundDown(TrackMap.maxScaleBarLength * metresPerPixel);
    const text = metres < 1000 ? `${Number(metres.toPrecision(1))} m` : `${metres / 1000} km`;

    const y = height - margin;
    stroke(pen, 'ink', 3, () => traceLine(pen, margin, y, margin + metres / metresPerPixel, y));
    paintLabel(pen, text, margin, y - 8);
    this.canvas.setAttribute('aria-label', `Kept and dropped fixes. The scale bar is ${text}.`);
  }
}

// A sensor's range in the map's units, across and up.
function halfAxesOf({ y, range }) {
  const up = range / TrackMap.metresPerUnit;
  const latitude = data.isPlanar ? 0 : Math.min(TrackMap.maxSqueezedLatitude, Math.abs(y));
  return [up / Math.cos(latitude * Math.PI / 180), up];
}

function cornersOf(sensor) {
  const [across, up] = halfAxesOf(sensor);
  return [{ x: sensor.x - across, y: sensor.y - up }, { x: sensor.x + across, y: sensor.y + up }];
}

// The same longitude, moved by whole turns to lie near another.
function turnTowards(longitude, other) {
  return longitude + 360 * Math.round((other - longitude) / 360);
}

function coordinateText(value, positiveSide, negativeSide) {
  const tidy = Number(value.toPrecision(10)); // 3 · 0.1 is not quite 0.3.
  if (data.isPlanar) {
    return `${tidy} m`;
  }
  if (value % 180 === 0) {
    return `${Math.abs(tidy)}°`; // The equator and these meridians are on neither side.
  }
  return `${Math.abs(tidy)}°${value > 0 ? positiveSide : negativeSide}`;
}

// ---- The timeline ----

class Timeline extends Plot {
  static levels = [0, 0.5, 1];
  static minTickGap = 90;
  static tickSteps = [
    second, 10 * second, minute, 10 * minute, hour, 6 * hour, day, 7 * day, 30 * day, 91 * day, year, 10 * year,
  ];
  static longestTickStep = 1000 * year;

  // The times whose years have four digits.
  static earliest = -6e13;
  static latest = 2.5e14;

  constructor() {
    const minScale = 1e-12;
    const maxScale = 200 / second;
    super('timeline', minScale, maxScale);
  }

  // From times and probabilities to the canvas.
  projection() {
    const bottomMargin = 26;
    const topMargin = 14;
    const { x, scale, width, height } = this;
    const across = time => width / 2 + (time - x) * scale;
    const down = probability => height - bottomMargin - probability * (height - bottomMargin - topMargin);
    return { across, down, width, height };
  }

  // A tap picks by its time alone.
  distanceFrom(x) {
    const { across } = this.projection();
    return fix => Math.abs(across(fix.time) - x);
  }

  fit(someFixes) {
    const margins = 70;
    const [start, end] = extent(someFixes.map(fix => fix.time));
    this.x = (start + end) / 2;
    this.scale = (this.width - margins) / Math.max(end - start, minute);
  }

  paint(pen) {
    const view = this.projection();
    const ticks = this.#ticks(view);
    const shown = fixes.filter(fix => view.across(fix.time) >= 0 && view.across(fix.time) <= view.width);

    this.#paintGridLines(pen, view, ticks);
    objects.forEach(object => this.#paintKept(pen, view, shown, object));
    this.#paintDropped(pen, view, shown);
    if (selectedFix) {
      this.#paintSelected(pen, view);
    }
    this.#paintLabels(pen, view, ticks);
  }

  #ticks({ width }) {
    const isWideEnough = step => step * this.scale > Timeline.minTickGap;
    const step = Timeline.tickSteps.find(isWideEnough) ?? Timeline.longestTickStep;
    const halfSpan = width / 2 / this.scale;
    const start = Math.max(Timeline.earliest, this.x - halfSpan);
    const end = Math.min(Timeline.latest, this.x + halfSpan);
    return { step, times: multiplesBetween(start, end, step) };
  }

  #paintGridLines(pen, { across, down, width }, { times }) {
    const tickLength = 6;
    stroke(pen, 'line', 1, () => {
      Timeline.levels.map(down).forEach(y => traceLine(pen, 0, y, width, y));
      times.map(across).forEach(x => traceLine(pen, x, down(1), x, down(0) + tickLength));
    });
  }

  // The more fixes share the width, the thinner and fainter their lines.
  #paintKept(pen, { across, down, width }, shown, object) {
    const lineWidth = shown.length > width / 4 ? 1 : 2.5;
    pen.globalAlpha = shown.length > width ? 0.45 : 1;
    stroke(pen, colourNameOf(object), lineWidth, () => {
      for (const fix of keptOf(object, shown)) {
        // A pixel more at each end, so that an interval of no length still shows.
        const x = across(fix.time);
        traceLine(pen, x, down(fix.support) + 1, x, down(fix.plausibility) - 1);
      }
    });
    pen.globalAlpha = 1;
  }

  #paintDropped(pen, { across, down }, shown) {
    stroke(pen, 'alert', 1.5, () => {
      for (const fix of shown.filter(fix => !fix.kept)) {
        const x = across(fix.time);
        traceLine(pen, x, down(fix.support), x, down(fix.plausibility));
        traceCross(pen, x, down(fix.plausibility));
      }
    });
  }

  #paintSelected(pen, { across, down }) {
    const padding = 6;
    const left = across(selectedFix.time) - padding;
    const top = down(selectedFix.plausibility);
    const length = down(selectedFix.support) - top;
    stroke(pen, 'ink', 2, () => pen.rect(left, top - padding, 2 * padding, length + 2 * padding));
  }

  #paintLabels(pen, { across, down, height }, { step, times }) {
    Timeline.levels.forEach(level => paintLabel(pen, level, 3, down(level) + 4));
    times.forEach(time => paintLabel(pen, tickText(time, step), across(time), height - 6, 'center'));
  }
}

// The part of a time that tells ticks of this step apart.
function tickText(time, step) {
  const text = timeText(time);
  if (step >= day) {
    return text.slice(0, 10); // 2026-05-03
  }
  if (step >= minute) {
    return text.slice(5, 16); // 05-03 05:21
  }
  return text.slice(11); // 05:21:45
}

// ---- The page ----

const map = new TrackMap();
const timeline = new Timeline();

// The map draws a fix at x and y. A longitude stays in east as the file gave it, while x may be turned.
function readFix([time, east, north, kept, support, plausibility, line, note, object]) {
  return { time, east, x: east, y: north, kept, support, plausibility, line, note, object };
}

function readSensor({ name, east, north, range }) {
  return { name, x: data.isPlanar ? east : turnTowards(east, keptOrAll()[0].x), y: north, range };
}

function keptOf(object, someFixes) {
  return someFixes.filter(fix => fix.kept && fix.object === object);
}

function keptOrAll() {
  const kept = fixes.filter(fix => fix.kept);
  return kept.length > 0 ? kept : fixes;
}

// Each longitude is turned to lie near the last kept one, so the date line makes no jump.
function unwindLongitudes() {
  let lastKept = keptOrAll()[0].x;
  for (const fix of fixes) {
    fix.x = turnTowards(fix.x, lastKept);
    if (fix.kept) {
      lastKept = fix.x;
    }
  }
}

function describeFix(fix) {
  const place = data.isPlanar ? `${fix.x}, ${fix.y}` : `${fix.y}, ${fix.east}`;
  const interval = `support ${fix.support}, plausibility ${fix.plausibility}`;
  const kept = objects.length > 1 ? `kept as object ${fix.object}` : 'kept';
  const verdict = fix.kept ? [kept, fix.note].filter(Boolean).join('; ') : fix.note;
  return `Line ${fix.line}, ${timeText(fix.time)}, at ${place}: ${interval}; ${verdict}.`;
}

function describeTrack() {
  const droppedCount = fixes.filter(fix => !fix.kept).length;
  return `This track has ${fixes.length} fixes, of which ${droppedCount} are dropped.`;
}

function refresh() {
  byId('detail').textContent = selectedFix ? describeFix(selectedFix) : describeTrack();
  map.draw();
  timeline.draw();
}

function select(fix) {
  selectedFix = fix;
  refresh();
}

// The timeline always goes back to the whole track.
function fitView(someFixes) {
  map.fit(someFixes);
  timeline.fit(fixes);
  refresh();
}

function showLegend() {
  const objectEntry = object => html('span', { style: `color:var(--${colourNameOf(object)})` }, `● Object ${object}`);
  const entries = objects.length > 1 ? objects.map(objectEntry) : [];
  if (sensors.length > 0) {
    entries.push(html('span', {}, `◌ Sensor ranges: ${sensors.length}`));
  }
  byId('legend').replaceChildren(...entries);
}

function showTrack(track) {
  fixes = track.fixes.map(readFix);
  if (!data.isPlanar) {
    unwindLongitudes();
  }
  objects = Array.from({ length: track.objectCount }, (_, index) => index + 1);
  sensors = data.sensors.map(readSensor);
  showLegend();
  selectedFix = null;
  byId('next-dropped').hidden = fixes.every(fix => fix.kept);
  fitView(keptOrAll());
}

function showNextDropped() {
  const neighbours = 4;
  const current = fixes.indexOf(selectedFix);
  const next = fixes.findIndex((fix, index) => !fix.kept && index > current);
  const index = next >= 0 ? next : fixes.findIndex(fix => !fix.kept);
  fitView(fixes.slice(Math.max(0, index - neighbours), index + neighbours + 1));
  select(fixes[index]);
}

function zoomInOnTime() {
  if (selectedFix) {
    timeline.x = selectedFix.time;
  }
  timeline.zoom(2);
}

function setUpControls() {
  const trackList = byId('track');
  trackList.append(...data.tracks.map(track => html('option', {}, track.name || '(no name)')));
  trackList.hidden = data.tracks.length === 1 && !data.tracks[0].name;
  trackList.addEventListener('change', () => showTrack(data.tracks[trackList.selectedIndex]));

  const onClick = (id, action) => byId(id).addEventListener('click', action);
  onClick('zoom-in', () => map.zoom(2));
  onClick('zoom-out', () => map.zoom(0.5));
  onClick('fit-kept', () => fitView(keptOrAll()));
  onClick('fit-all', () => fitView([...fixes, ...sensors.flatMap(cornersOf)]));
  onClick('next-dropped', showNextDropped);
  onClick('time-in', zoomInOnTime);
  onClick('time-out', () => timeline.zoom(0.5));

  // A canvas does not follow the style sheet by itself.
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', refresh);
}

setUpControls();
showTrack(data.tracks[0]);
