'use strict';
// A crane that serves several aisles: those aisles together, seen from above.

/** Returns all the aisles of an aisle's crane, itself included, in their order across the building. */
function craneAisles(overview, aisle) {
  const { warehouse, crane } = overview.aisles[aisle.index];
  if (crane === null) return [aisle];
  const indexes = d3.range(overview.aisles.length)
    .filter(i => overview.aisles[i].warehouse === warehouse && overview.aisles[i].crane === crane);
  return d3.sort(indexes.map(i => loadAisle(overview, i)), other => other.rack.crane.z);
}

const sameShift = (aisle, shift) => aisle.shifts.find(other => other.label === shift?.label);

function craneText({ rack, together }) {
  const { name, transferSeconds, transferSpeed } = rack.crane;
  return `Crane ${name} serves ${count(together.length, 'aisle')}. It changes aisle at the front, ` +
    `which takes ${short(transferSeconds)} s plus the way across at ${short(transferSpeed)} m/s.`;
}

function drawCraneAisles(parent, aisle, chosen, open) {
  const { together } = aisle;
  note(parent, craneText(aisle));
  const [left, step] = [150, 40];
  const bottom = together.length * step;
  const svg = canvas(parent, bottom + 38, 'The aisles of this crane, from above');
  const ends = together.flatMap(({ rack }) => [0, rack.length, ...rack.ports.map(port => port.x)]);
  const x = d3.scaleLinear(d3.extent(ends), [left, svg.attr('width') - 14]);
  bottomAxis(svg, d3.axisBottom(x).ticks(5), bottom, 'Along the aisles (m)');
  svg.append('line').attr('x1', x(0)).attr('x2', x(0)).attr('y1', 4).attr('y2', bottom - 4)
    .attr('stroke', ORANGE).attr('stroke-width', 3).attr('stroke-dasharray', '6 3');
  together.forEach((other, i) => {
    const shift = sameShift(other, chosen);
    const own = other.index === aisle.index;
    const lane = svg.append('g').attr('class', 'lane').attr('transform', `translate(0,${(i + 0.5) * step})`)
      .style('cursor', 'pointer').on('click', () => open(other.index));
    lane.append('rect').attr('x', x(0)).attr('width', x(other.rack.length) - x(0)).attr('y', -9).attr('height', 18)
      .attr('fill', own ? '#dcecf7' : '#f3f5f8').attr('stroke', own ? BLUE : GREY);
    lane.append('text').attr('y', -2).attr('font-weight', own ? 650 : null).text(`${clip(other.name, 10)}, at ${short(other.rack.crane.z)} m`);
    if (shift) lane.append('text').attr('class', 'label').attr('y', 12).text(`${percent(shift.share)} of requests`);
    const at = metresAlong => lane.append('g').attr('transform', `translate(${x(metresAlong)},0)`);
    for (const port of other.rack.ports) at(port.x).call(port.input ? drawInput : drawOutput).append('title').text(port.name);
    if (shift && shift.otherAisle === null) at(shift.x).attr('class', 'waits').call(drawChosen);
  });
  const keys = legend(parent);
  if (chosen) legendMark(keys, 'Where the schedule has the crane wait', g => drawChosen(g.append('g').attr('transform', 'scale(0.7)')));
  legendMark(keys, 'Input port', drawInput);
  legendMark(keys, 'Track between the aisles', g => g.append('path').attr('d', 'M0,-8v16').attr('stroke', ORANGE).attr('stroke-width', 3));
}
