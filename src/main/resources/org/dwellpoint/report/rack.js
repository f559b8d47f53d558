'use strict';
// The rack face to scale: the response-time surface, and where retrievals come from.

const drawInput = g => g.append('path').attr('d', 'M-6,-6h12v12h-12z').attr('fill', '#1b2530').attr('stroke', '#fff');
const drawOutput = g => g.append('path').attr('d', 'M-5,-5h10v10h-10z').attr('fill', '#fff').attr('stroke', '#1b2530');
const drawChosen = g => [['#fff', 5], [ORANGE, 2.5]].forEach(([colour, width]) =>
  g.append('circle').attr('r', 9).attr('fill', 'none').attr('stroke', colour).attr('stroke-width', width));

/** Draws the axes around the rack and its ports, with the same scale along and up. */
function rackFrame(parent, rack, description) {
  const [x0, x1] = d3.extent([0, rack.length, ...rack.ports.map(port => port.x)]);
  const [y0, y1] = d3.extent([0, rack.height, ...rack.ports.map(port => port.y)]);
  const [left, top, gap] = [58, 16, 12];
  const scale = Math.min((parent.node().clientWidth - left - 12) / (x1 - x0), 280 / (y1 - y0));
  const bottom = top + (y1 - y0) * scale;
  const x = d3.scaleLinear([x0, x1], [left, left + (x1 - x0) * scale]);
  const y = d3.scaleLinear([y0, y1], [bottom, top]);
  const svg = canvas(parent, bottom + gap + 38, description);
  bottomAxis(svg, d3.axisBottom(x).ticks(Math.max(2, ((x1 - x0) * scale) / 70)), bottom + gap, 'Along the aisle (m)');
  leftAxis(svg, d3.axisLeft(y).ticks(Math.max(2, (bottom - top) / 40)), left - gap, 'Height (m)');
  return { svg, x, y, fill: svg.append('g') };
}

function box(rectangles, { x, y }) {
  return rectangles.attr('x', area => x(area.x0)).attr('y', area => y(area.y1))
    .attr('width', area => x(area.x1) - x(area.x0)).attr('height', area => y(area.y0) - y(area.y1));
}

function outlineAndPorts(frame, rack) {
  const { svg, x, y } = frame;
  box(svg.append('rect').datum({ x0: 0, x1: rack.length, y0: 0, y1: rack.height }), frame)
    .attr('class', 'face').attr('fill', 'none').attr('stroke', '#1b2530');
  const taken = [];
  for (const port of rack.ports) {
    const [px, py] = [x(port.x), y(port.y)];
    const mark = svg.append('g').attr('class', 'port').attr('transform', `translate(${px},${py})`);
    (port.input ? drawInput : drawOutput)(mark);
    mark.append('title').text(`${port.name} (${port.input ? 'input' : 'output'})`);
    const label = clip(port.name, 14);
    const width = label.length * 8 + 6;
    const far = px > d3.mean(x.range());
    const from = far ? px - width : px;
    if (taken.every(t => Math.abs(t.py - py) > 13 || t.from > from + width || t.from + t.width < from)) {
      taken.push({ from, width, py });
      mark.append('text').attr('class', 'halo').attr('x', far ? -6 : 6).attr('y', -13)
        .attr('text-anchor', far ? 'end' : 'start').text(label);
    }
  }
}

function drawContours(frame, rack, response, keys) {
  const { x, y, fill } = frame;
  const [width, height] = [x(rack.length) - x(0), y(0) - y(rack.height)];
  const [columns, rows] = [width, height].map(pixels => Math.min(120, Math.max(16, Math.round(pixels / 8))));
  const values = d3.cross(d3.range(rows), d3.range(columns), (row, column) =>
    response(((column + 0.5) * rack.length) / columns, ((row + 0.5) * rack.height) / rows));
  const [least, most] = d3.extent(values);
  // Bands narrow toward the least time, because that is where the choice is made.
  const levels = d3.range(12).map(i => least + (most - least) * (i / 12) ** 1.6);
  const colours = d3.quantize(t => d3.interpolateViridis(1 - 0.92 * t), levels.length);
  fill.attr('transform', `translate(${x(0)},${y(0)}) scale(${width / columns},${-height / rows})`)
    .selectAll('path').data(d3.contours().size([columns, rows]).thresholds(levels)(values)).join('path')
    .attr('class', 'band').attr('d', d3.geoPath()).attr('fill', (_, i) => colours[i])
    .append('title').text((band, i) => `${seconds(band.value)} to ${seconds(levels[i + 1] ?? most)}`);
  legendRamp(keys, 'Response', colours, seconds(least), seconds(most));
}

function drawSurface(parent, aisle, chosen, choose) {
  const { rack } = aisle;
  const frame = rackFrame(parent, rack, 'Rack face with ports, response times and dwell points');
  const keys = legend(parent);
  const response = chosen && craneResponse(aisle, chosen);
  if (response) drawContours(frame, rack, response, keys);
  outlineAndPorts(frame, rack);
  const { names, dot } = shiftMarks(aisle.shifts);
  for (const shift of d3.sort(aisle.shifts.filter(other => other.otherAisle === null), other => other === chosen)) {
    const mark = frame.svg.append('g').attr('class', 'dwell').style('cursor', 'pointer')
      .attr('transform', `translate(${frame.x(shift.x)},${frame.y(shift.y)})`).on('click', () => choose(shift));
    if (shift === chosen) drawChosen(mark);
    dot(mark, shift.name);
    mark.append('title').text(`${shift.label}: ${seconds(shift.response)}`);
  }
  if (chosen?.otherAisle === null) legendMark(keys, 'This shift’s dwell point', g => drawChosen(g.append('g').attr('transform', 'scale(0.7)')));
  names.forEach(name => legendMark(keys, name, g => dot(g, name)));
  legendMark(keys, 'Input port', drawInput);
  if (rack.ports.some(port => !port.input)) legendMark(keys, 'Output port', drawOutput);
}

function drawRetrievals(parent, rack) {
  if (!rack.retrievals && !rack.zones.length) {
    note(parent, 'Assumed to be spread evenly over the rack: the plan had no logged locations or storage zones for this aisle.');
    return;
  }
  const size = area => ((area.x1 - area.x0) * (area.y1 - area.y0)) / (rack.length * rack.height);
  const areas = d3.sort(retrievalAreas(rack, true), area => -size(area));
  const density = area => area.weight / size(area);
  const most = d3.max(areas, density);
  const colour = d3.scaleSequential([0, most], d3.interpolateOranges);
  const frame = rackFrame(parent, rack, 'Where on the rack face retrievals come from');
  box(frame.fill.selectAll('rect').data(areas).join('rect'), frame).attr('class', 'area')
    .attr('shape-rendering', 'crispEdges').attr('fill', area => colour(density(area)))
    .append('title').text(area => `${finePercent(area.weight)} of retrievals`);
  outlineAndPorts(frame, rack);
  legendRamp(legend(parent), rack.retrievals ? 'Learned from the log:' : 'Storage zones:',
    d3.quantize(d3.interpolateOranges, 12), 'none', `${d3.format('.1f')(most)} × average`);
}
