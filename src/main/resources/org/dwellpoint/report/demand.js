'use strict';
// The forecast across the planned shifts: α with its interval, and β.

/** Draws the axis of shifts, with a label for each day that has room, and marks the chosen one. */
function shiftFrame(parent, shifts, chosen, left, bottom, description) {
  const svg = canvas(parent, bottom + 38, description);
  const x = d3.scaleBand(d3.range(shifts.length), [left, svg.attr('width') - 4]);
  const days = d3.groups(d3.range(shifts.length), i => shifts[i].date).map(([, indexes]) => indexes[0]);
  const every = Math.ceil((days.length * 40) / (x.range()[1] - left));
  const axis = d3.axisBottom(x).tickValues(days.filter((_, i) => i % every === 0))
    .tickFormat(i => dayName(shifts[i].date, '%a %-d'));
  bottomAxis(svg, axis, bottom, 'Shift, by the day it starts');
  svg.selectAll('.tick').attr('transform', i => `translate(${x(i)},0)`).attr('text-anchor', 'start');
  svg.append('rect').attr('x', x(shifts.indexOf(chosen))).attr('width', x.bandwidth())
    .attr('y', 2).attr('height', bottom - 2).attr('fill', '#dcecf7');
  return { svg, x };
}

function drawAlpha(parent, shifts, chosen, choose) {
  const [left, bottom] = [56, 180];
  const { svg, x } = shiftFrame(parent, shifts, chosen, left, bottom, 'Share of storages in each shift');
  const y = d3.scaleLinear([0, 1], [bottom, 8]);
  leftAxis(svg, d3.axisLeft(y).tickValues([0, 0.25, 0.5, 0.75, 1]).tickFormat(short), left, 'α, share of storages');
  svg.append('line').attr('x1', left).attr('x2', x.range()[1]).attr('y1', y(0.5)).attr('y2', y(0.5))
    .attr('stroke', GREY).attr('stroke-dasharray', '3 3');
  const { names, colour, dot } = shiftMarks(shifts);
  shifts.forEach((shift, i) => {
    const mark = svg.append('g').attr('class', 'alpha').style('cursor', 'pointer').on('click', () => choose(shift))
      .attr('transform', `translate(${x(i) + x.bandwidth() / 2},0)`);
    mark.append('title').text(`${shift.label}: α ${alphaText(shift)}`);
    mark.append('rect').attr('x', -x.bandwidth() / 2).attr('width', x.bandwidth()).attr('height', bottom).attr('fill', 'transparent');
    mark.append('line').attr('y1', y(shift.alphaLow)).attr('y2', y(shift.alphaHigh))
      .attr('stroke', colour(shift.name)).attr('stroke-width', 2);
    dot(mark, shift.name).attr('transform', `translate(0,${y(shift.alpha)})`);
  });
  const keys = legend(parent);
  names.forEach(name => legendMark(keys, name, g => dot(g, name)));
  keys.append('span').text('Lines are 90% intervals');
}

function alphaText(shift) {
  return `${fixed(shift.alpha)} (${fixed(shift.alphaLow)} to ${fixed(shift.alphaHigh)})`;
}

/** Draws β as shades in a grid, which unlike one colour a port works for any number of ports. */
function drawBetas(parent, shifts, chosen, choose) {
  const ports = [...new Set(shifts.flatMap(shift => shift.betas.map(({ port }) => port)))];
  if (ports.length === 1) {
    note(parent, `Every storage enters at ${ports[0]}, the only input port, so β is 1.`);
    return;
  }
  const left = 28 + 7 * Math.min(12, Math.max(4, d3.max(ports, port => port.length)));
  const bottom = Math.max(180, 8 + 15 * ports.length);
  const { svg, x } = shiftFrame(parent, shifts, chosen, left, bottom, 'Share of storages at each input port');
  const y = d3.scaleBand(ports, [8, bottom - 4]);
  leftAxis(svg, d3.axisLeft(y).tickFormat(port => clip(port, 12)), left, 'Input port');
  const cells = shifts.flatMap((shift, i) => shift.betas.map(share => ({ ...share, shift, i })));
  const most = d3.max(cells, cell => cell.beta);
  svg.append('g').selectAll('rect').data(cells).join('rect').attr('class', 'beta').style('cursor', 'pointer')
    .attr('x', cell => x(cell.i) + 1).attr('width', Math.max(1, x.bandwidth() - 2))
    .attr('y', cell => y(cell.port)).attr('height', y.bandwidth() - 1)
    .attr('fill', cell => d3.interpolateBlues(cell.beta / most)).on('click', (_, cell) => choose(cell.shift))
    .attr('stroke', cell => (cell.shift === chosen ? ORANGE : null))
    .append('title').text(cell => `${cell.shift.label}: ${percent(cell.beta)} at ${cell.port}`);
  svg.append('g').selectAll('text').data(x.bandwidth() >= 20 ? cells : []).join('text')
    .attr('x', cell => x(cell.i) + x.bandwidth() / 2).attr('y', cell => y(cell.port) + y.bandwidth() / 2 + 4)
    .attr('text-anchor', 'middle').attr('font-size', 11).attr('pointer-events', 'none')
    .style('fill', cell => (cell.beta > 0.6 * most ? '#fff' : null)).text(cell => Math.round(100 * cell.beta));
  legendRamp(legend(parent), 'β, in % of storages:', d3.quantize(d3.interpolateBlues, 12), '0%', percent(most));
}
