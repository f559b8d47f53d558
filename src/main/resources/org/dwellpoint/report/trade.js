'use strict';
// Response time against extra driving: the dwell rules at each price, beside the other policies.

const hasTrade = savings => savings?.replay?.prices.length > 0;

/** Writes a label beside each point, moved down where it would cover an earlier one. */
function labelPoints(svg, points, right) {
  const taken = [];
  for (const { px, py, text, colour } of d3.sort(points, point => point.py)) {
    const width = 6.4 * text.length;
    const from = px + 8 + width > right ? px - 8 - width : px + 8;
    let top = py - 5;
    while (taken.some(t => Math.abs(t.top - top) < 13 && t.from < from + width && from < t.from + t.width)) top += 13;
    taken.push({ from, width, top });
    svg.append('text').attr('class', 'halo').attr('x', from).attr('y', top).style('fill', colour).text(text);
  }
}

function drawTrade(parent, { policies, replay }) {
  const [left, bottom] = [60, 260];
  const chart = parent.append('div').attr('class', 'halves');
  const [plot, figures] = [chart.append('div'), chart.append('div')];
  const svg = canvas(plot, bottom + 38, 'Mean response time against extra driving');
  const right = svg.attr('width') - 12;
  const others = policies.filter(policy => policy.name !== 'rules' && policy.extra !== null);
  const all = [...others, ...replay.prices];
  const x = d3.scaleLinear(d3.extent([0, ...all.map(point => point.extra)]), [left + 10, right]).nice();
  const y = d3.scaleLinear(d3.extent(all, point => point.mean), [bottom - 24, 20]).nice();
  bottomAxis(svg, d3.axisBottom(x).ticks(5), bottom, 'Extra driving a request, beyond staying put (m)');
  leftAxis(svg, d3.axisLeft(y).ticks(5), left, 'Mean response (s)');
  svg.append('path').attr('fill', 'none').attr('stroke', BLUE).attr('stroke-width', 2)
    .attr('d', d3.line(point => x(point.extra), point => y(point.mean))(replay.prices));
  const placed = (point, kind, colour, text) => ({ ...point, px: x(point.extra), py: y(point.mean), kind, colour, text });
  const points = [
    ...others.map(policy => placed(policy, 'policy', '#566372', policyName(policy.name))),
    ...replay.prices.map(point => placed(point, 'price', BLUE, short(point.price))),
  ];
  svg.append('g').selectAll('circle').data(points).join('circle').attr('class', point => point.kind)
    .attr('r', 4).attr('cx', point => point.px).attr('cy', point => point.py).attr('fill', point => point.colour)
    .append('title').text(point => `${point.text}: ${seconds(point.mean)}, ${metres(point.extra)}`);
  labelPoints(svg, points, right);
  legendMark(legend(plot), 'The dwell rules, labelled with the price', g => g.append('circle').attr('r', 4).attr('fill', BLUE));

  note(figures, 'The price is the response time that one more metre of driving must save. A higher price spares the crane. ' +
    'Choose a row, and give its price as travel_price_s_per_m in the job.');
  table(figures, [
    { title: 'Price (s/m)', number: true, text: point => short(point.price) },
    { title: 'Mean response', number: true, text: point => seconds(point.mean) },
    { title: 'Extra driving', number: true, text: point => metres(point.extra) },
  ], replay.prices);
}
