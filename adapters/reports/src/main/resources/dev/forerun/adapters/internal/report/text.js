// Text and colour. Users' text reaches the page only through textContent, and reaches ECharts only
// as plain text: never as a formatter template, and never with rich styles switched on.

const FONT = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";
const INK = '#1c2733';
const SOFT = '#566472';
const NEUTRAL = '#39434d';

// Okabe and Ito's colour-blind-safe palette, with Paul Tol's indigo and olive for yellow and black.
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#e69f00', '#cc79a7', '#56b4e9', '#332288', '#999933'];
const VIRIDIS = ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'];

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

// ECharts keys plain objects by text, where a name such as "constructor" is already taken.
function plain(text) {
  const line = text.replace(/[\u0000-\u001f]/g, ' ');
  return line in Object.prototype ? line + '\u200b' : line;
}

const ruler = document.createElement('canvas').getContext('2d');

function textWidth(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

function shorten(text, width, size = 12) {
  const full = textWidth(text, size);
  if (full <= width) return plain(text);
  const letters = [...text];
  return plain(letters.slice(0, Math.max(1, Math.floor(letters.length * width / full) - 2)).join('') + '…');
}

function label(text, x, y, align, verticalAlign, style = {}) {
  return {
    type: 'text', x, y, z: 20, silent: true,
    style: {text: plain(text), align, verticalAlign, fill: SOFT, fontSize: 12, fontFamily: FONT, ...style},
  };
}

function powerOfTen(exponent) {
  return '10' + [...String(exponent)].map(c => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');
}

function scientific(value, digits) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const factor = Number(mantissa) === 1 ? '' : `${Number(mantissa)}×`.replace('-', '−');
  return factor + powerOfTen(Number(exponent));
}

function decimal(value, digits) {
  return (value + 0).toLocaleString('en-US', {maximumSignificantDigits: digits}).replace('-', '−');
}

function formatNumber(value, digits = 6) {
  if (value === null) return 'n/a';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e12) return decimal(value, 12);
  return size < 1e-4 || size >= 1e7 ? scientific(value, digits) : decimal(value, digits);
}
