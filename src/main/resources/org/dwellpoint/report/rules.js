'use strict';
// One shift's dwell rules: in plain words, and numbered on the rack face.

/** Returns the list of the aisle's shift at an index. The order of the values is that of RuleLists. */
function loadRules({ rules, lists }, index) {
  return lists[index].map(([rule, response, observations], place) => {
    const [from, until, [operation, port, aisle, minX, maxX], dwell] = rules[rule];
    const stop = dwell && { aisle: dwell[0], x: dwell[1], y: dwell[2], port: dwell[3], bay: dwell[4], level: dwell[5] };
    return { number: place + 1, from, until, operation, port, aisle, minX, maxX, stop, response: response / 100, observations };
  });
}

function stretchText({ minX, maxX }) {
  if (minX === null) return maxX === null ? '' : ` that ended in front of ${short(maxX)} m`;
  return maxX === null ? ` that ended at ${short(minX)} m or beyond` : ` that ended between ${short(minX)} and ${short(maxX)} m`;
}

function conditionText(rule, shift) {
  const task = `${rule.port === null ? '' : ` through port ${rule.port}`}${rule.aisle === null ? '' : ` in aisle ${rule.aisle}`}${stretchText(rule)}`;
  const parts = [];
  if (rule.from !== null || rule.until !== null) parts.push(`from ${rule.from ?? shift.start} to ${rule.until ?? shift.end}`);
  if (task || rule.operation !== null) parts.push(`after a ${rule.operation ?? 'task'}${task}`);
  const text = parts.join(', ') || (rule.number === 1 ? 'always' : 'otherwise');
  return text[0].toUpperCase() + text.slice(1);
}

function actionText({ stop }, rack) {
  if (!stop) return 'stay where the task ended';
  return `go to ${stopText({ ...stop, otherAisle: rack?.crane ? stop.aisle : null })}`;
}

function drawRuleNumber(g, text) {
  const width = 10 + 7 * text.length;
  g.append('rect').attr('x', -width / 2).attr('y', -9).attr('width', width).attr('height', 18).attr('rx', 9)
    .attr('fill', BLUE).attr('stroke', '#fff');
  g.append('text').attr('y', 4).attr('text-anchor', 'middle').style('fill', '#fff').attr('font-weight', 650).text(text);
}

/** Numbers each rule's stop on the rack face, and returns a function that shades a rule's stretch. */
function drawRuleStops(parent, { name, rack }, rules) {
  const frame = rackFrame(parent, rack, 'Rack face with the stops that the dwell rules name');
  const { svg, x, y } = frame;
  box(frame.fill.append('rect').datum({ x0: 0, x1: rack.length, y0: 0, y1: rack.height }), frame).attr('fill', '#f3f5f8');
  const onRack = along => Math.min(rack.length, Math.max(0, along));
  const edges = new Set(rules.flatMap(rule => [rule.minX, rule.maxX]).filter(edge => edge !== null));
  svg.append('g').selectAll('line').data(edges).join('line').attr('stroke', GREY).attr('stroke-dasharray', '4 4')
    .attr('x1', edge => x(onRack(edge))).attr('x2', edge => x(onRack(edge))).attr('y1', y(0)).attr('y2', y(rack.height));
  outlineAndPorts(frame, rack);

  // Stops closer than a label is wide share one label, so that none hides another.
  const labelled = [];
  for (const rule of rules.filter(({ stop }) => stop?.aisle === name)) {
    const [px, py] = [x(rule.stop.x), y(rule.stop.y)];
    const near = labelled.find(label => Math.abs(label.px - px) < 28 && Math.abs(label.py - py) < 18);
    if (near) near.rules.push(rule);
    else labelled.push({ px, py, rules: [rule] });
  }
  for (const label of labelled) {
    const mark = svg.append('g').attr('class', 'rule').attr('transform', `translate(${label.px},${label.py})`);
    drawRuleNumber(mark, label.rules.map(rule => rule.number).join(','));
    mark.append('title').text(label.rules.map(rule => `${rule.number}: ${actionText(rule, rack)}`).join('\n'));
  }
  const keys = legend(parent);
  legendMark(keys, 'Where the rule with this number sends the crane', g => drawRuleNumber(g, '1'));
  if (edges.size) keys.append('span').text('Dashed lines bound the stretches that the rules test');

  const shade = frame.fill.append('rect').attr('class', 'stretch').attr('fill', '#dcecf7');
  return rule => {
    const tested = rule && (rule.minX !== null || rule.maxX !== null);
    const [x0, x1] = tested ? [rule.minX ?? 0, rule.maxX ?? rack.length].map(onRack) : [0, 0];
    box(shade.datum({ x0, x1, y0: 0, y1: rack.height }), frame);
  };
}

function drawRules(parent, aisle, shift) {
  const { rules } = shift;
  if (!rules.length) {
    note(parent, 'The output has no dwell rules that were planned with this shift. Run “dwell plan” again to get them.');
    return;
  }
  note(parent, rules.length === 1
    ? 'One rule is enough: no condition paid off on past requests, or the job allows none.'
    : 'When the crane falls idle, the first rule that matches decides.');
  const items = parent.append('ol').selectAll('li').data(rules).join('li');
  items.append('span').text(rule => `${conditionText(rule, shift)}: `);
  items.append('strong').text(rule => `${actionText(rule, aisle.rack)}.`);
  items.append('span').attr('class', 'note')
    .text(rule => ` Expect ${seconds(rule.response)}; rests on ${count(rule.observations, 'request')}.`);
  if (aisle.rack) {
    const shadeStretch = drawRuleStops(parent, aisle, rules);
    items.on('mouseenter', (_, rule) => shadeStretch(rule)).on('mouseleave', () => shadeStretch(null));
  }
}
