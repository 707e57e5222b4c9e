// Lays a chart's panels out for a given width, as one ECharts option.

const LEAST_PANEL_WIDTH = 240;
const LEAST_TRIANGLE_WIDTH = 170;
const BOX = 'path://M0 0h18v11h-18z';
const ICONS = {
  line: 'path://M0 0h22v2.5h-22z', dashes: 'path://M0 0h6v2h-6zM8 0h6v2h-6zM16 0h6v2h-6z',
  dot: 'circle', box: BOX, area: BOX,
};

/** One colour and legend entry for each name, in order of appearance. */
function legendEntries(block) {
  const entries = new Map();
  const layers = block.panels.flatMap(panel => panel.layers).filter(layer => layer.name !== undefined);
  const taken = new Set(layers.map(layer => layer.colour));
  const free = PALETTE.filter((_, i) => !taken.has(i));
  let next = 0;
  for (const layer of layers) {
    const icon = has(layer, 'dashed') ? 'dashes' : KINDS[layer.kind].icon;
    const entry = entries.get(layer.name);
    if (!entry) {
      entries.set(layer.name, {icon, faint: has(layer, 'faint'), colour: ownColour(layer) ?? free[next++ % free.length] ?? NEUTRAL});
    } else if (entry.icon === 'area' && icon !== 'area') {
      Object.assign(entry, {icon, faint: has(layer, 'faint')});
    }
  }
  return entries;
}

function ownColour(layer) {
  if (has(layer, 'neutral')) return NEUTRAL;
  return layer.colour >= 0 ? PALETTE[layer.colour % PALETTE.length] : null;
}

function legend(entries, width) {
  const shown = [...entries].filter(([name]) => name !== '').slice(0, 24);
  let [rows, used] = [0, Infinity];
  for (const [name] of shown) {
    const length = 27 + textWidth(shorten(name, width - 60));
    [rows, used] = used + length > width - 10 ? [rows + 1, length + 14] : [rows, used + length + 14];
  }
  const data = shown.map(([name, {icon, colour, faint}]) => ({
    name: plain(name), icon: ICONS[icon],
    itemStyle: {color: colour, opacity: (icon === 'area' ? 0.35 : 1) * (faint ? 0.5 : 1)},
  }));
  return {
    height: rows * 26,
    option: {
      show: rows > 0, data, top: 0, left: 0, itemWidth: 22, itemHeight: 10, itemGap: 14,
      textStyle: {color: INK, fontSize: 12}, formatter: name => shorten(name, width - 60),
    },
  };
}

function scaledPanel(spec) {
  const panel = {...spec, x: new Scale(spec.x), y: new Scale(spec.y)};
  spec.layers.forEach(layer => KINDS[layer.kind].cover(layer, panel));
  const flush = axis => !spec.equal_aspect
    && spec.layers.every(layer => KINDS[layer.kind].flush.includes(axis) && !has(layer, 'marked'));
  panel.y.grounded = !spec.equal_aspect;
  panel.x.settle(flush('x') ? 0 : 0.04);
  panel.y.settle(flush('y') ? 0 : 0.06);
  return panel;
}

const roomFor = (panel, side) => Math.max(0, ...panel.layers.map(layer => KINDS[layer.kind][side] ?? 0));

function yLabelWidth(panel, height) {
  return Math.min(130, Math.max(16, ...panel.y.ticks(height / 44).map(tick => textWidth(tick.text))));
}

function position(panel, cell, labelWidth) {
  panel.left = cell.x + labelWidth + 34;
  const overhang = Math.min(40, textWidth(panel.x.ticks(8).pop()?.text ?? '') / 2 + 4);
  panel.right = cell.x + cell.width - Math.max(20, overhang, roomFor(panel, 'right'));
  panel.top = cell.y + 10 + (panel.title ? 20 : 0) + roomFor(panel, 'top');
  panel.bottom = cell.y + cell.height - 48;
  panel.labelWidth = labelWidth;
  const [width, height] = [panel.right - panel.left, panel.bottom - panel.top];
  if (panel.equal_aspect) {
    const unit = Math.max((panel.x.high - panel.x.low) / width, (panel.y.high - panel.y.low) / height);
    panel.x.widenTo(unit * width);
    panel.y.widenTo(unit * height);
  }
  panel.px = place => panel.left + width * panel.x.share(place);
  panel.py = place => panel.bottom - height * panel.y.share(place);
}

function xTicks(panel) {
  const width = panel.right - panel.left;
  if (panel.x.axis.scale === 'categories') {
    const ticks = panel.x.ticks(width / 36);
    return ticks.map(tick => ({...tick, text: shorten(tick.text, width / ticks.length - 6)}));
  }
  const ticks = panel.x.ticks(Math.min(10, Math.max(3, width / 65)));
  const widest = Math.max(0, ...ticks.map(tick => textWidth(tick.text)));
  const closest = Math.min(...ticks.slice(1).map((tick, i) => panel.px(tick.place) - panel.px(ticks[i].place)));
  const stride = Math.max(1, Math.ceil((widest + 6) / closest));
  return ticks.filter((_, i) => i % stride === 0);
}

function frame(panel) {
  const line = (stroke, ...ends) => ({...segment(...ends, {stroke, lineWidth: 1}), z: 0, silent: true});
  const {left, right, top, bottom} = panel;
  const parts = [];
  for (const {place, text} of xTicks(panel)) {
    const x = panel.px(place);
    parts.push(line(SOFT, x, bottom, x, bottom + 4), label(text, x, bottom + 8, 'center', 'top'));
  }
  const named = panel.y.axis.scale === 'categories';
  for (const {place, text} of panel.y.ticks(Math.max(3, (bottom - top) / (named ? 18 : 44)))) {
    const y = panel.py(place);
    if (!named) parts.push(line('#e8ecf0', left, y, right, y));
    parts.push(label(named ? shorten(text, 130) : text, left - 7, y, 'right', 'middle'));
  }
  if (panel.title) {
    parts.push(label(shorten(panel.title, right - left, 13), left, top - 8 - roomFor(panel, 'top'), 'left', 'bottom', {fill: INK, fontSize: 13, fontWeight: 600}));
  }
  return [...parts, ...panel.layers.flatMap(layer => KINDS[layer.kind].decorate?.(layer, panel) ?? [])];
}

function axisOption(scale, gridIndex, length, nameGap, showLine) {
  return {
    type: 'value', gridIndex, min: scale.low, max: scale.high,
    name: shorten(scale.axis.label, length + 40, 13), nameLocation: 'middle', nameGap,
    nameTextStyle: {color: INK, fontSize: 13},
    axisLine: {show: showLine, onZero: false, lineStyle: {color: SOFT}},
    axisTick: {show: false}, axisLabel: {show: false}, splitLine: {show: false},
  };
}

function addPanel(option, panel, entries) {
  const index = option.grid.length;
  const [width, height] = [panel.right - panel.left, panel.bottom - panel.top];
  const curves = !panel.equal_aspect && panel.layers.some(layer => ['line', 'steps', 'histogram'].includes(layer.kind));
  option.grid.push({left: panel.left, top: panel.top, width, height, tooltip: {trigger: curves ? 'axis' : 'item'}});
  option.xAxis.push(axisOption(panel.x, index, width, 28, true));
  option.yAxis.push(axisOption(panel.y, index, height, panel.labelWidth + 16, false));
  option.graphic.push(...frame(panel));
  for (const layer of panel.layers) {
    const colour = ownColour(layer) ?? entries.get(layer.name)?.colour;
    for (const series of [KINDS[layer.kind].draw(layer, panel, colour)].flat()) {
      option.series.push({z: 3, ...series, name: plain(layer.name ?? ''), xAxisIndex: index, yAxisIndex: index});
    }
  }
}

function tooltip(series) {
  return {
    confine: true, textStyle: {color: INK, fontSize: 12}, axisPointer: {axis: 'x'},
    formatter(hits) {
      const lines = new Set([hits].flat().flatMap(hit => series[hit.seriesIndex].tip?.(hit.dataIndex) ?? []));
      return element('div', 'tip', ...[...lines].slice(0, 16).map(line => element('div', '', line)));
    },
  };
}

function panelHeight(block, width) {
  const [first] = block.panels;
  const own = first?.layers.map(layer => KINDS[layer.kind].height?.(first)).find(Boolean);
  if (own) return own;
  if (first?.equal_aspect && width > 700) return 500;
  return block.panels.length > 1 ? Math.min(290, Math.max(200, 0.68 * width)) : Math.min(360, Math.max(260, 0.64 * width));
}

function layOut(block, width) {
  const entries = legendEntries(block);
  const key = legend(entries, width);
  // A triangle too narrow for its rows falls back to a plain grid.
  const triangle = block.triangle && width / block.columns >= LEAST_TRIANGLE_WIDTH;
  const columns = triangle ? block.columns : Math.max(1, Math.min(block.columns, Math.floor(width / LEAST_PANEL_WIDTH)));
  const rowOf = i => Math.floor(triangle ? (Math.sqrt(8 * i + 1) - 1) / 2 : i / columns);
  const columnOf = i => (triangle ? i - rowOf(i) * (rowOf(i) + 1) / 2 : i % columns);
  const cell = {width: width / columns, height: Math.round(panelHeight(block, width / columns))};
  const option = {animation: false, textStyle: {fontFamily: FONT}, legend: key.option, grid: [], xAxis: [], yAxis: [], series: [], graphic: []};
  const panels = block.panels.map(scaledPanel);
  const labelWidth = Math.max(...panels.map(panel => yLabelWidth(panel, cell.height - 58) + (panel.equal_aspect ? 10 : 0)));
  panels.forEach((panel, i) => {
    position(panel, {...cell, x: columnOf(i) * cell.width, y: key.height + rowOf(i) * cell.height}, labelWidth);
    addPanel(option, panel, entries);
  });
  option.tooltip = tooltip(option.series);
  return {option, width, height: key.height + (rowOf(Math.max(0, panels.length - 1)) + 1) * cell.height};
}
