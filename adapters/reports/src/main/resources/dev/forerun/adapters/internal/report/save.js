// Saves a chart as a file, drawn afresh on white and without the pointer's highlights.

function drawnApart(block, width, renderer, use) {
  const {option, height} = layOut(block, width);
  const holder = element('div', '');
  const chart = echarts.init(holder, null, {renderer, width, height, devicePixelRatio: 3});
  try {
    chart.setOption({...option, backgroundColor: '#fff'});
    chart.getZr().flush();
    return use(holder);
  } finally {
    chart.dispose();
  }
}

const PICTURES = {
  // The browser's serialiser escapes text, which this version of ECharts' own does not.
  svg: (block, width) => drawnApart(block, width, 'svg', holder => {
    const svg = holder.querySelector('svg');
    svg.removeAttribute('style');
    svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
    return URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], {type: 'image/svg+xml'}));
  }),
  png: (block, width) => drawnApart(block, width, 'canvas', holder => holder.querySelector('canvas').toDataURL('image/png')),
};

function save(block, width, format) {
  const link = element('a', '');
  link.href = PICTURES[format](block, width);
  const name = block.title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '').slice(0, 80);
  link.download = `${name || 'chart'}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
