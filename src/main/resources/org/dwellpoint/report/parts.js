'use strict';
// Building blocks of the page. Names from the data enter it only through text(), never as markup.

const BLUE = '#0072b2';
const ORANGE = '#d55e00';
const GREY = '#9aa6b4';
// Okabe and Ito's palette, which stays distinct under the common colour blindnesses.
const PALETTE = [BLUE, '#e69f00', '#cc79a7', '#009e73', '#56b4e9', ORANGE, '#000000'];

const POLICY_NAMES = {
  rules: 'Dwell rules',
  schedule: 'Schedule',
  fixed_point: 'One fixed point',
  closed_form: 'Closed form',
  input: 'Wait at the input',
  center: 'Wait at the center',
  stay: 'Stay put',
  input_after_storage: 'Input after a storage',
};

const whole = d3.format(',');
const fixed = d3.format(',.2f');
const short = d3.format(',.4~r');
const percent = d3.format('.0%');
const finePercent = d3.format('.1%');
const seconds = value => `${fixed(value)} s`;
const metres = value => `${d3.format(',.1f')(value)} m`;
const count = (n, one, many = `${one}s`) => `${whole(n)} ${n === 1 ? one : many}`;
const dayName = (date, pattern = '%a %-d %b') => d3.utcFormat(pattern)(new Date(`${date}T00:00Z`));
const policyName = policy => POLICY_NAMES[policy] ?? policy;
const clip = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
const readJson = id => JSON.parse(document.getElementById(id).textContent);

function dayRange(first, last) {
  const full = '%-d %b %Y';
  return first === last ? dayName(first, full) : `${dayName(first, full)} to ${dayName(last, full)}`;
}

function note(parent, text) {
  return parent.append('p').attr('class', 'note').text(text);
}

/** Adds a table and returns its rows. A column is {title, text(row), number?, click?(row)}. */
function table(parent, columns, rows) {
  const element = parent.append('div').attr('class', 'scroll').attr('tabindex', 0).append('table');
  element.append('thead').append('tr').selectAll('th').data(columns).join('th')
    .attr('scope', 'col').classed('number', column => column.number).text(column => column.title);
  const lines = element.append('tbody').selectAll('tr').data(rows).join('tr');
  for (const column of columns) {
    const cells = lines.append('td').classed('number', column.number);
    (column.click ? cells.append('button').on('click', (_, row) => column.click(row)) : cells)
      .text(row => column.text(row));
  }
  return lines;
}

function canvas(parent, height, description) {
  return parent.append('svg').attr('width', parent.node().clientWidth).attr('height', height)
    .attr('role', 'img').attr('aria-label', description);
}

function bottomAxis(svg, axis, top, label) {
  svg.append('g').attr('class', 'axis').attr('transform', `translate(0,${top})`).call(axis.tickSizeOuter(0));
  svg.append('text').attr('class', 'label').attr('text-anchor', 'middle')
    .attr('x', d3.mean(axis.scale().range())).attr('y', top + 33).text(label);
}

function leftAxis(svg, axis, left, label) {
  svg.append('g').attr('class', 'axis').attr('transform', `translate(${left},0)`).call(axis.tickSizeOuter(0));
  svg.append('text').attr('class', 'label').attr('text-anchor', 'middle')
    .attr('transform', `translate(${Math.min(left - 36, 12)},${d3.mean(axis.scale().range())}) rotate(-90)`).text(label);
}

/** Draws mean response times as bars. A bar is {name, value, strong}. */
function responseBars(parent, bars) {
  const step = 26;
  const bottom = bars.length * step;
  const svg = canvas(parent, bottom + 38, bars.map(bar => `${bar.name}: ${seconds(bar.value)}`).join(', '));
  const left = 136;
  const x = d3.scaleLinear([0, d3.max(bars, bar => bar.value) || 1], [left, svg.attr('width') - 54]);
  const lines = svg.selectAll('g').data(bars).join('g').attr('class', 'response')
    .attr('transform', (_, i) => `translate(0,${i * step})`).attr('font-weight', bar => (bar.strong ? 650 : null));
  lines.append('title').text(bar => bar.name);
  lines.append('text').attr('x', left - 8).attr('y', 15).attr('text-anchor', 'end').text(bar => clip(bar.name, 21));
  lines.append('rect').attr('x', left).attr('y', 2).attr('height', step - 8).attr('rx', 2)
    .attr('width', bar => x(bar.value) - left).attr('fill', bar => (bar.strong ? BLUE : GREY));
  lines.append('text').attr('x', bar => x(bar.value) + 6).attr('y', 15).text(bar => seconds(bar.value));
  bottomAxis(svg, d3.axisBottom(x).ticks(4), bottom, 'Mean response time (s)');
}

/** Gives each shift name a colour and a shape, the same in every chart. */
function shiftMarks(shifts) {
  const names = [...new Set(shifts.map(shift => shift.name))];
  const colour = d3.scaleOrdinal(names, PALETTE);
  const shape = d3.scaleOrdinal(names, [d3.symbolCircle, d3.symbolDiamond, d3.symbolTriangle, d3.symbolCross]);
  const dot = (g, name) => g.append('path').attr('d', d3.symbol(shape(name), 64)())
    .attr('fill', colour(name)).attr('stroke', '#fff');
  return { names, colour, dot };
}

function legend(parent) {
  return parent.append('div').attr('class', 'legend');
}

/** Adds a legend entry; draw() gets a group centred on the swatch. */
function legendMark(keys, text, draw) {
  const entry = keys.append('span');
  draw(entry.append('svg').attr('width', 16).attr('height', 16).append('g').attr('transform', 'translate(8,8)'));
  entry.append('span').text(text);
}

function legendRamp(keys, title, colours, from, to) {
  const entry = keys.append('span');
  entry.append('span').text(`${title} ${from}`);
  entry.append('svg').attr('width', 84).attr('height', 12).selectAll('rect').data(colours).join('rect')
    .attr('x', (_, i) => (i * 84) / colours.length).attr('width', 84 / colours.length + 0.5).attr('height', 12)
    .attr('fill', colour => colour);
  entry.append('span').text(to);
}
