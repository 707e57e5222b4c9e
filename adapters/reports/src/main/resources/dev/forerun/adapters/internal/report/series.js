// The kinds of layer. Each says what its axes must cover, and turns itself into ECharts series.
// A panel has the scales x and y, and px and py to turn a place on them into pixels.

const has = (layer, style) => (layer.styles ?? []).includes(style);

function places(layer, panel) {
  const [x, y] = layer.columns;
  return x.map((value, i) => {
    const place = panel.x.place(value);
    return place === null ? [null, null] : [place, panel.y.place(y[i])];
  });
}

function coverAll(layer, panel) {
  const [x, ...ys] = layer.columns;
  panel.x.cover(x);
  ys.forEach(y => panel.y.cover(y));
}

function coverFromZero(layer, panel) {
  coverAll(layer, panel);
  panel.y.cover([0]);
}

function pointText(layer, panel, i) {
  const [x, y, low, high] = layer.columns;
  const interval = low ? ` (${formatNumber(low[i])} to ${formatNumber(high[i])})` : '';
  return [`${panel.x.axis.label}: ${panel.x.describe(x[i])}`,
    `${layer.name || panel.y.axis.label}: ${panel.y.describe(y[i])}${interval}`];
}

/** A series with one shape for each item of data. Without a tip it ignores the pointer. */
function shapes(data, colour, shapeOf, tip) {
  return {
    type: 'custom', data, clip: true, silent: !tip, itemStyle: {color: colour}, tip, progressive: 0,
    tooltip: {show: Boolean(tip), trigger: 'item'},
    renderItem: item => shapeOf(data[item.dataIndex], item.dataIndex),
  };
}

function rectangle(panel, left, right, bottom, top, style, leastWidth = 0) {
  const [x, y] = [panel.px(left), panel.py(top)];
  const shape = {x, y, width: Math.max(leastWidth, panel.px(right) - x), height: panel.py(bottom) - y};
  return {type: 'rect', shape, style};
}

function segment(x1, y1, x2, y2, style) {
  return {type: 'line', shape: {x1, y1, x2, y2}, style};
}

function curve(layer, panel, colour, extra = {}) {
  const data = places(layer, panel);
  const faint = has(layer, 'faint');
  const dotted = has(layer, 'marked') || data.filter(point => point[1] !== null).length === 1;
  return {
    type: 'line', data, symbol: 'circle', symbolSize: 7, showSymbol: dotted, silent: faint,
    itemStyle: {color: colour}, emphasis: {lineStyle: {width: faint ? 1 : 2}},
    lineStyle: {width: faint ? 1 : 2, opacity: faint ? 0.45 : 1, type: has(layer, 'dashed') ? [6, 4] : 'solid'},
    tooltip: {show: !faint}, tip: i => pointText(layer, panel, i), ...extra,
  };
}

function dots(layer, panel, colour) {
  const count = layer.columns[0].length;
  const [symbolSize, opacity] = count > 300 ? [4, 0.4] : count > 60 ? [5.5, 0.7] : [8, 1];
  return {
    type: 'scatter', data: places(layer, panel), symbolSize, z: 4, progressive: 0, clip: count > 60,
    itemStyle: {color: colour, opacity: has(layer, 'faint') ? opacity / 2 : opacity},
    tooltip: {trigger: 'item'}, tip: i => pointText(layer, panel, i),
  };
}

function band(layer, panel, colour) {
  const [x, low, high] = layer.columns;
  const runs = [[]];
  x.forEach((value, i) => {
    const [at, top] = [panel.x.place(value), panel.y.place(high[i])];
    if (at === null || top === null || low[i] === null) runs.push([]);
    else runs[runs.length - 1].push([at, panel.y.place(low[i]) ?? panel.y.low, top]);
  });
  const drawn = runs.filter(run => run.length > 0);
  const edge = (run, side) => run.map(point => [panel.px(point[0]), panel.py(point[side])]);
  return shapes(drawn.map(run => run[0]), colour, (_, i) => ({
    type: 'polygon', shape: {points: [...edge(drawn[i], 1), ...edge(drawn[i], 2).reverse()]},
    style: {fill: colour, opacity: has(layer, 'faint') ? 0.12 : 0.24},
  }));
}

function whiskers(layer, panel, colour) {
  const [, , low, high] = layer.columns;
  const style = {stroke: colour, lineWidth: 1.5};
  return shapes(places(layer, panel), colour, ([at], i) => {
    const top = panel.y.place(high[i]);
    if (at === null || top === null || low[i] === null) return null;
    const [x, y1, y2] = [panel.px(at), panel.py(panel.y.place(low[i]) ?? panel.y.low), panel.py(top)];
    const children = [segment(x, y1, x, y2, style), ...[y1, y2].map(y => segment(x - 3, y, x + 3, y, style))];
    return {type: 'group', children};
  });
}

/** A layer's slot among its neighbours, and the room that they share. */
function barLayout(layer, panel) {
  const all = panel.layers.filter(other => other.kind === 'bars');
  const at = [...new Set(all.flatMap(other => other.columns[0]))].map(x => panel.x.place(x))
    .filter(place => place !== null).sort((a, b) => a - b);
  const room = at.length > 1 ? Math.min(...at.slice(1).map((place, i) => place - at[i])) : 1;
  return {at, room, head: layer.columns[1], slot: all.indexOf(layer), slots: all.length};
}

function coverBars(layer, panel) {
  const {at, room, head} = barLayout(layer, panel);
  panel.x.coverPlaces(at.flatMap(place => [place - room / 2, place + room / 2]));
  panel.y.cover([0, ...head]);
}

function bars(layer, panel, colour) {
  const {room, head, slot, slots} = barLayout(layer, panel);
  const width = Math.min(0.8 * room / slots, (panel.x.high - panel.x.low) / 6);
  return shapes(places(layer, panel), colour, ([at], i) => {
    const top = panel.y.place(head[i]);
    if (at === null || top === null) return null;
    const left = at + width * (slot - slots / 2);
    const style = {fill: colour, opacity: has(layer, 'faint') ? 0.35 : 0.85};
    return rectangle(panel, left, left + width, panel.y.place(0) ?? panel.y.low, top, style, 1);
  }, i => pointText(layer, panel, i));
}

function horizontals(layer, panel, colour) {
  const scale = panel.y;
  const values = layer.columns[0];
  const style = {stroke: colour, lineWidth: values.length > 20 ? 0.7 : 1.5, lineDash: [4, 3], opacity: has(layer, 'faint') ? 0.45 : 1};
  return shapes(values.map(value => [scale.place(value), scale.place(value)]), colour,
    ([at]) => (at === null ? null : segment(panel.left, panel.py(at), panel.right, panel.py(at), style)),
    i => [`${layer.name || scale.axis.label}: ${scale.describe(values[i])}`]);
}

function spans(layer, panel, colour) {
  const [from, to] = layer.columns;
  const data = from.map((value, i) => [panel.x.place(value) ?? panel.x.low, panel.x.place(to[i]) ?? panel.x.low]);
  const style = {fill: colour, opacity: 0.15};
  return {...shapes(data, colour, ([left, right]) => rectangle(panel, left, right, panel.y.low, panel.y.high, style)), z: 1};
}

function histogram(layer, panel, colour) {
  const [edges, heights] = layer.columns;
  const bin = i => Math.min(i, edges.length - 2);
  return curve(layer, panel, colour, {
    step: 'end', lineStyle: {width: 1.5}, areaStyle: {opacity: 0.4, origin: panel.y.log ? 'start' : 'auto'},
    tip: i => [`${panel.x.axis.label}: ${formatNumber(edges[bin(i)])} to ${formatNumber(edges[bin(i) + 1])}`,
      `${layer.name || panel.y.axis.label}: ${formatNumber(heights[i])}`],
  });
}

// "flush" lists the axes on which the data may touch the chart's edge.
const KINDS = {
  line: {icon: 'line', flush: 'x', cover: coverAll, draw: curve},
  steps: {icon: 'line', flush: 'x', cover: coverAll, draw: (layer, panel, colour) => curve(layer, panel, colour, {step: 'end'})},
  band: {icon: 'area', flush: 'x', cover: coverAll, draw: band},
  points: {icon: 'dot', flush: '', cover: coverAll, draw: dots},
  error_bars: {icon: 'dot', flush: '', cover: coverAll, draw: (...all) => [whiskers(...all), dots(...all)]},
  bars: {icon: 'box', flush: 'x', cover: coverBars, draw: bars},
  histogram: {icon: 'box', flush: 'x', cover: coverFromZero, draw: histogram},
  spans: {icon: 'area', flush: 'xy', cover: (layer, panel) => layer.columns.forEach(x => panel.x.cover(x)), draw: spans},
  horizontals: {icon: 'dashes', flush: 'x', cover: (layer, panel) => panel.y.cover(layer.columns[0]), draw: horizontals},
};
