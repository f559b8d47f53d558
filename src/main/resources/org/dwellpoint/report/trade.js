'use strict';
// Response time against extra driving: the dwell rules at each price, beside the other policies.

const hasTrade = savings => savings?.replay?.prices.length > 0;

/** Writes each label in the nearest place around its point that covers no point and no earlier label. */
function labelPoints(svg, points, right) {
  const height = 13;
  const taken = points.map(({ px, py }) => ({ x: px - 4, y: py - 4, width: 8, height: 8 }));
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  for (const { px, py, text, colour } of d3.sort(points, point => point.py)) {
    const width = 7 * text.length;
    const rows = [-1.5, 0.5, -2.5, 1.5, -3.5, 2.5].map(row => ({ x: Math.min(px - width / 2, right + 12 - width), y: py + row * height }));
    const sides = [px + 7, px - 7 - width].map(x => ({ x, y: py - height / 2 })).filter(({ x }) => x + width <= right + 12);
    const places = [...rows.slice(0, 2), ...sides, ...rows.slice(2)].map(corner => ({ ...corner, width, height }));
    const place = places.find(one => !taken.some(other => overlap(one, other))) ?? places[0];
    taken.push(place);
    svg.append('text').attr('class', 'halo').attr('x', place.x + width / 2).attr('y', place.y + 11)
      .attr('text-anchor', 'middle').style('fill', colour).text(text);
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
