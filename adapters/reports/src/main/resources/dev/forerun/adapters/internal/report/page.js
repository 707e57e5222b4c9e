// Builds the page from a report. Shown again with a newer report, it redraws only what changed.

const NUMERIC = /^([-+−±<>≈≤≥]? ?[\d.,∞]+(e[-+]?\d+)?( ?(%|×|x|ms|s|min|h|sd))?( (to|±) .*)?|n\/a|)$/;

/** Charts are drawn one at a time between frames, so that the answer shows at once. */
const undrawn = new Set();

function drawSoon(view) {
  if (undrawn.size === 0) setTimeout(drawNext);
  undrawn.add(view);
  document.body.dataset.drawn = 'false';
}

function drawNext() {
  const [view] = undrawn;
  undrawn.delete(view);
  if (undrawn.size > 0) setTimeout(drawNext);
  else document.body.dataset.drawn = 'true';
  if (view.node.isConnected) view.draw();
}

class ChartView {
  constructor() {
    this.title = element('h3', '');
    this.canvas = element('div', 'chart');
    this.canvas.setAttribute('role', 'img');
    this.caption = element('figcaption', '');
    const heading = element('div', 'heading', this.title, this.button('svg'), this.button('png'));
    this.node = element('figure', '', heading, this.canvas, this.caption);
    this.observer = new ResizeObserver(() => {
      if (this.chart && this.canvas.clientWidth !== this.width) drawSoon(this);
    });
    this.observer.observe(this.canvas);
  }

  button(format) {
    const button = element('button', format, format.toUpperCase());
    button.title = `Save this chart as ${format.toUpperCase()}`;
    button.onclick = () => save(this.block, this.canvas.clientWidth, format);
    return button;
  }

  update(block) {
    this.block = block;
    this.title.textContent = block.title;
    this.caption.textContent = block.caption;
    this.canvas.setAttribute('aria-label', `${block.title}. ${block.caption}`);
    this.node.className = block.wide ? 'wide' : '';
    drawSoon(this);
  }

  draw() {
    this.width = this.canvas.clientWidth;
    const {option, width, height} = layOut(this.block, Math.max(LEAST_PANEL_WIDTH, this.width));
    this.canvas.style.height = `${height}px`;
    if (!this.chart) {
      this.chart = echarts.init(this.canvas, null, {width, height});
      this.chart.on('legendselectchanged', event => { this.selected = event.selected; });
    } else if (width !== this.chart.getWidth() || height !== this.chart.getHeight()) {
      this.chart.clear();
      this.chart.resize({width, height});
    }
    option.legend.selected = this.selected ?? {};
    this.chart.setOption(option, {notMerge: true});
  }

  dispose() {
    this.observer.disconnect();
    this.chart?.dispose();
  }
}

class TableView {
  constructor() {
    this.title = element('h3', '');
    this.rows = element('div', 'rows');
    this.caption = element('figcaption', '');
    this.node = element('figure', 'wide', element('div', 'heading', this.title), this.rows, this.caption);
  }

  update({title, caption, header, rows}) {
    const styles = header.map((_, i) => (i > 0 && rows.every(row => NUMERIC.test(row[i])) ? 'number' : ''));
    const line = (tag, cells) => element('tr', '', ...cells.map((cell, i) => element(tag, styles[i], cell)));
    this.title.textContent = title;
    this.caption.textContent = caption;
    this.rows.replaceChildren(element('table', '',
      element('thead', '', line('th', header)), element('tbody', '', ...rows.map(row => line('td', row)))));
  }
}

class SectionView {
  constructor() {
    this.title = element('h2', '');
    this.blocks = new Views(element('div', 'blocks'), block => (block.type === 'table' ? new TableView() : new ChartView()));
    this.node = element('section', '', this.title, this.blocks.node);
  }

  update(section) {
    this.title.textContent = section.title;
    this.blocks.update(section.blocks);
  }

  dispose() {
    this.blocks.update([]);
  }
}

class SummaryView {
  constructor() {
    this.node = element('div', '');
  }

  update({title, answer, warnings, figures}) {
    document.title = `${title} · Forerun`;
    this.node.replaceChildren(
      element('h1', '', title),
      ...answer.map(text => element('p', 'answer', text)),
      ...warnings.map(text => element('div', 'warning', text)),
      element('dl', 'figures', ...figures.map(figure => element('div', '',
        element('dt', '', figure.label), element('dd', 'value', figure.value), element('dd', 'note', figure.note)))));
  }
}

/** A node's children, each kept for as long as a part with its type and title is there. */
class Views {
  constructor(node, create) {
    Object.assign(this, {node, create, byKey: new Map()});
  }

  update(parts) {
    const old = this.byKey;
    this.byKey = new Map();
    for (const part of parts) {
      let key = `${part.type} ${part.title}`;
      while (this.byKey.has(key)) key += '+';
      const view = old.get(key) ?? this.create(part);
      old.delete(key);
      this.byKey.set(key, view);
      const json = JSON.stringify(part);
      if (view.json !== json) view.update(part);
      view.json = json;
    }
    old.forEach(view => view.dispose?.());
    const nodes = [...this.byKey.values()].map(view => view.node);
    if (old.size > 0 || nodes.some((node, i) => this.node.children[i] !== node)) this.node.replaceChildren(...nodes);
  }
}

const summaryViews = new Views(document.getElementById('summary'), () => new SummaryView());
const sectionViews = new Views(document.getElementById('sections'), () => new SectionView());

function show({sections, ...summary}) {
  summaryViews.update([summary]);
  sectionViews.update(sections);
  document.body.dataset.drawn = String(undrawn.size === 0);
}
