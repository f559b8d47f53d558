'use strict';
// The model against the log: logged task durations over modelled travel, for one aisle.

/** Says what the crane does today, and what the plan saves against that. */
function todayText({ whenIdle }, savings) {
  if (whenIdle === 'unclear') return 'The durations do not show clearly where the crane waits today.';
  const habit = `The durations show that the crane now ${whenIdle === 'stay' ? 'stays where a task ends' : 'returns to the input port'}.`;
  const today = savings?.policies.find(policy => policy.name === whenIdle);
  if (!today) return habit;
  const best = savings.policies.find(policy => policy.name === (savings.verdict === 'BETTER' ? savings.plan : savings.rule));
  if (best === today) return `${habit} Nothing was clearly quicker.`;
  const saved = today.mean - best.mean;
  return `${habit} Against that, “${policyName(best.name)}” saves ${seconds(saved)} a request (${finePercent(saved / today.mean)}).`;
}

function drawModelCheck(parent, { modelCheck, backtest }) {
  const { tasks, travel, duration, error, constantError, bands } = modelCheck;
  const halves = parent.append('div').attr('class', 'halves');
  const [plot, words] = [halves.append('div'), halves.append('div')];
  words.append('p').text(`Modelled travel plus a fixed handling time misses the typical task by ${seconds(error)}, ` +
    `where one constant duration would miss it by ${seconds(constantError)}. This rests on ${count(tasks, 'task')}.`);
  words.append('p').text(todayText(modelCheck, backtest));
  note(words, 'If the tables are right, the dots follow the line. Dots that stay level suggest swapped axes or a misplaced port.');

  const [left, bottom] = [56, 160];
  const svg = canvas(plot, bottom + 38, 'Logged task duration by modelled travel');
  const x = d3.scaleLinear([0, d3.max(bands, band => band.travelS) || 1], [left, svg.attr('width') - 14]).nice();
  const ideal = x.domain().map(modelled => [modelled, modelled + duration - travel]);
  const y = d3.scaleLinear(d3.extent([0, ...ideal.map(end => end[1]), ...bands.map(band => band.durationS)]), [bottom, 8]).nice();
  bottomAxis(svg, d3.axisBottom(x).ticks(5), bottom, 'Modelled travel (s)');
  leftAxis(svg, d3.axisLeft(y).ticks(4), left, 'Logged duration (s)');
  svg.append('path').attr('d', d3.line(end => x(end[0]), end => y(end[1]))(ideal)).attr('stroke', GREY).attr('stroke-dasharray', '4 4');
  svg.append('g').selectAll('circle').data(bands).join('circle').attr('r', 4).attr('fill', BLUE)
    .attr('cx', band => x(band.travelS)).attr('cy', band => y(band.durationS))
    .append('title').text(band => `${seconds(band.travelS)} of travel, ${seconds(band.durationS)} logged`);
}
