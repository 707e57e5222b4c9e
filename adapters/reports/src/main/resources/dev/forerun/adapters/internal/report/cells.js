// The layers made of coloured cells: heat maps and the workers' timeline.

const COLOUR_BAR_ROOM = 92;
const HATCHING = {symbol: 'rect', color: 'rgba(255,255,255,0.8)', dashArrayX: [1, 0], dashArrayY: [3, 3], rotation: -Math.PI / 4};

/** The two edges of each cell, halfway to its neighbours. The centres may come in any order. */
function cellEdges(centres, scale) {
  const at = centres.map(centre => scale.place(centre));
  const sorted = [...new Set(at)].filter(place => place !== null).sort((a, b) => a - b);
  return at.map(place => {
    if (place === null) return [null, null];
    const i = sorted.indexOf(place);
    const [before, after] = [place - sorted[i - 1], sorted[i + 1] - place];
    const alone = scale.log ? 1 : Math.abs(place) || 1;
    return [place - (before || after || alone) / 2, place + (after || before || alone) / 2];
  });
}

function colourScale(layer) {
  const scale = new Scale(layer.scale);
  layer.values.forEach(row => scale.cover(row));
  scale.settle(0);
  return scale;
}

function heatMap(layer, panel) {
  const [x, y] = layer.columns;
  const [across, up, scale] = [cellEdges(x, panel.x), cellEdges(y, panel.y), colourScale(layer)];
  const cells = layer.values.flatMap((row, j) => row.map((value, i) => ({i, j, value})))
    .filter(({i, j, value}) => scale.place(value) !== null && across[i][0] !== null && up[j][0] !== null);
  const data = cells.map(({i, j, value}) => [panel.x.place(x[i]), panel.y.place(y[j]), value]);
  return shapes(data, VIRIDIS[0], (_, n) => {
    const {i, j, value} = cells[n];
    const fill = echarts.color.lerp(Math.min(1, Math.max(0, scale.share(scale.place(value)))), VIRIDIS);
    return rectangle(panel, ...across[i], ...up[j], {fill, stroke: fill, lineWidth: 0.6});
  }, n => [`${panel.x.axis.label}: ${panel.x.describe(x[cells[n].i])}`,
    `${panel.y.axis.label}: ${panel.y.describe(y[cells[n].j])}`,
    `${layer.scale.label}: ${formatNumber(cells[n].value)}`]);
}

function colourBar(layer, panel) {
  const scale = colourScale(layer);
  const [x, height] = [panel.right + 10, panel.bottom - panel.top];
  const colorStops = VIRIDIS.map((color, i) => ({offset: i / (VIRIDIS.length - 1), color}));
  const fill = {type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops};
  const ticks = scale.ticks(height / 45);
  const labelX = x + 30 + Math.min(46, Math.max(0, ...ticks.map(tick => textWidth(tick.text))));
  return [
    {type: 'rect', silent: true, shape: {x, y: panel.top, width: 12, height}, style: {fill}},
    ...ticks.map(tick => label(tick.text, x + 17, panel.bottom - height * scale.share(tick.place), 'left', 'middle')),
    {...label(shorten(layer.scale.label, height + 30, 13), labelX, panel.top + height / 2, 'center', 'middle', {fill: INK, fontSize: 13}), rotation: Math.PI / 2},
  ];
}

const generationColour = generation => PALETTE[Math.abs(generation + PALETTE.length - 1) % PALETTE.length];

function timeline(layer, panel) {
  const [from, to, row, generation, preliminary] = layer.columns;
  const half = panel.y.axis.categories.length > 64 ? 0.5 : 0.42;
  return shapes(from.map((start, i) => [start, row[i], to[i]]), NEUTRAL, (_, i) => {
    const style = {fill: generationColour(generation[i]), ...(preliminary[i] ? {decal: HATCHING} : {})};
    return rectangle(panel, from[i], to[i], row[i] - half, row[i] + half, style, 0.4);
  }, i => [`generation ${generation[i]}${preliminary[i] ? ', preliminary' : ''}`,
    `worker ${panel.y.describe(row[i])}: ${formatNumber(from[i], 4)} to ${formatNumber(to[i], 4)}`]);
}

/** Names each generation above the middle of its work, where there is room. */
function timelineKey(layer, panel) {
  const [from, to, , generation, preliminary] = layer.columns;
  const work = new Map();
  generation.forEach((number, i) => {
    const [time, moment] = work.get(number) ?? [0, 0];
    work.set(number, [time + to[i] - from[i], moment + (to[i] - from[i]) * (from[i] + to[i]) / 2]);
  });
  const key = [label('generation', panel.left, panel.top - 22, 'left', 'bottom')];
  let free = -Infinity;
  for (const [number, [time, moment]] of [...work].sort((a, b) => a[0] - b[0])) {
    const x = panel.px(moment / time);
    if (x >= free) {
      key.push(label(String(number), x, panel.top - 4, 'center', 'bottom', {fill: generationColour(number), fontWeight: 700, fontSize: 13}));
      free = x + 9 * String(number + 1).length + 3;
    }
  }
  return preliminary.includes(1) ? [...key, ...hatchingKey(panel)] : key;
}

function hatchingKey(panel) {
  const text = 'preliminary work';
  const [x, y] = [panel.right - textWidth(text) - 30, panel.top - 34];
  const stripes = [0, 8, 16].map(offset => ({...segment(x + offset - 1, y + 13, x + offset + 9, y - 1, {stroke: '#fff', lineWidth: 3}), z: 1, silent: true}));
  return [{type: 'rect', silent: true, shape: {x, y, width: 24, height: 12}, style: {fill: SOFT}}, ...stripes,
    label(text, panel.right, panel.top - 22, 'right', 'bottom')];
}

KINDS.heat_map = {
  flush: 'xy', draw: heatMap, decorate: colourBar, right: COLOUR_BAR_ROOM,
  cover(layer, panel) {
    panel.x.coverPlaces(cellEdges(layer.columns[0], panel.x).flat());
    panel.y.coverPlaces(cellEdges(layer.columns[1], panel.y).flat());
  },
};

KINDS.timeline = {
  flush: 'xy', draw: timeline, decorate: timelineKey, top: 32,
  height: panel => Math.min(520, 130 + 24 * panel.y.categories.length),
  cover: (layer, panel) => layer.columns.slice(0, 2).forEach(times => panel.x.cover(times)),
};
