'use strict';
// Sweep results: port layouts ranked, and what each swept parameter does to the response time.

const LEVER_NAMES = {
  length_m: 'Rack length (m)',
  height_m: 'Rack height (m)',
  speed_x_mps: 'Travel speed (m/s)',
  speed_y_mps: 'Lift speed (m/s)',
  alpha: 'α, share of storages',
};

function drawLayouts(parent, layouts) {
  table(parent, [
    { title: 'Port layout', text: layout => layout.name },
    { title: 'Mean response', number: true, text: layout => seconds(layout.mean) },
    { title: 'Least', number: true, text: layout => seconds(layout.least) },
    { title: 'Rows', number: true, text: layout => whole(layout.rows) },
  ], layouts);
  if (new Set(layouts.map(layout => layout.rows)).size > 1) {
    note(parent, 'The layouts have different numbers of stored rows, so their means are not over the same cases.');
  }
}

function drawLevers(parent, levers) {
  const bottom = 120;
  const y = d3.scaleLinear([0, d3.max(levers, lever => d3.max(lever.means))], [bottom, 10]).nice();
  const cells = parent.append('div').attr('class', 'levers').selectAll('div').data(levers).join('div');
  cells.each(function ({ name, values, means }) {
    const svg = canvas(d3.select(this), bottom + 44, `Mean response by ${LEVER_NAMES[name]}`);
    const x = d3.scaleLinear(d3.extent(values), [60, svg.attr('width') - 14]);
    bottomAxis(svg, d3.axisBottom(x).ticks(4), bottom, LEVER_NAMES[name]);
    leftAxis(svg, d3.axisLeft(y).ticks(4), 50, 'Mean response (s)');
    const points = d3.zip(values, means);
    svg.append('path').attr('d', d3.line(p => x(p[0]), p => y(p[1]))(points))
      .attr('fill', 'none').attr('stroke', BLUE).attr('stroke-width', 2);
    svg.selectAll('circle').data(points).join('circle').attr('r', 3.5).attr('fill', BLUE)
      .attr('cx', p => x(p[0])).attr('cy', p => y(p[1])).append('title').text(p => `${short(p[0])}: ${seconds(p[1])}`);
  });
}

function drawSweep(section, layouts) {
  if (!layouts.length) return;
  section.append('h2').text('Sweep: port layouts over all aisles');
  responseBars(section.append('div'),
    layouts.slice(0, 12).map((layout, i) => ({ name: layout.name, value: layout.mean, strong: i === 0 })));
  drawLayouts(section, layouts);
}
