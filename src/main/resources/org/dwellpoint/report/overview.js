'use strict';
// The top of the page: what a plan saves, and what needs attention.

const RULE_PHRASES = {
  input: 'waiting at the input',
  center: 'waiting at the rack’s center',
  stay: 'staying put',
  fixed_point: 'waiting at one well-chosen point',
  input_after_storage: 'going to the input after a storage',
};

function headline({ verdict, gain, plan, rule, ruleMean }) {
  const amount = `${seconds(Math.abs(gain))} a request (${finePercent(Math.abs(gain) / ruleMean)})`;
  const phrase = RULE_PHRASES[rule];
  const [planned, saves] = plan === 'rules' ? ['dwell rules', 'save'] : ['schedule', 'saves'];
  return {
    BETTER: `The ${planned} ${saves} ${amount} against the best fixed rule, ${phrase}.`,
    UNSURE: `The ${planned} saved ${amount} against ${phrase}, but that may be chance. Replay more days to tell.`,
    SAME: `A fixed rule does as well as the ${planned}: ${phrase}.`,
    WORSE: `A fixed rule beats the ${planned} by ${amount}: ${phrase}.`,
  }[verdict];
}

function evidence({ replay, gain }, warehouses) {
  if (!replay) {
    return 'Modelled, not measured: the mean over all aisles and shifts shown, if the forecast holds and the ' +
      'crane is idle. Run “dwell backtest” to replay real requests, under the dwell rules too.';
  }
  const replayed = warehouses.filter(warehouse => warehouse.savings?.replay).length;
  const covered = replayed < warehouses.length ? ` in ${replayed} of ${warehouses.length} warehouses` : '';
  const interval = replay.margin === null ? ''
    : ` The saving lies between ${seconds(gain - replay.margin)} and ${seconds(gain + replay.margin)} (90% interval).`;
  return `Replay of ${count(replay.requests, 'request')}${covered}, ${dayRange(replay.first, replay.last)}.` +
    `${interval} Only requests that find the crane idle gain anything.`;
}

function drawAnswer(section, { savings, warehouses }) {
  const bar = section.append('div').attr('class', 'bar');
  bar.append('h2').text('What it saves');
  if (!savings) {
    section.append('p').text('This output has no schedule or backtest yet. Run “dwell plan” or “dwell backtest”.');
    return;
  }
  bar.append('span').attr('class', savings.replay ? 'tag' : 'tag modelled').text(savings.replay ? 'Backtest' : 'Modelled');
  section.append('p').attr('class', 'headline').text(headline(savings));
  if (savings.replay) section.append('p').attr('id', 'advice').text(savings.replay.advice);
  note(section, evidence(savings, warehouses));
  drawPolicies(section, savings);
}

function drawPolicies(parent, savings) {
  responseBars(parent.append('div'), savings.policies.map(policy =>
    ({ name: policyName(policy.name), value: policy.mean, strong: policy.name === savings.plan })));
}

function drawAttention(section, overview, open) {
  section.append('h2').text('What needs attention');
  if (!overview.attention.length) {
    section.append('p').text(overview.hasRuns
      ? 'Nothing: no failed run, stale log, rejected row or aisle short of data.'
      : 'The output has no record of its runs, so stale logs and rejected rows are unknown.');
  }
  const items = section.append('ul').selectAll('li').data(overview.attention).join('li');
  items.append('strong').text(item => item.title);
  items.append('div').text(item => item.text);
  items.selectAll('button').data(item => item.aisles).join('button')
    .text(index => aisleLabel(overview, index)).on('click', (_, index) => open(index));
}

function verdictText({ verdict, gain, ruleMean, replay }) {
  const amount = `${seconds(Math.abs(gain))} (${finePercent(Math.abs(gain) / ruleMean)})`;
  const [saves, loses] = replay ? ['ahead by', 'behind by'] : ['should gain', 'should lose'];
  return {
    BETTER: `${saves} ${amount}`,
    UNSURE: `ahead by ${amount}, maybe by chance`,
    SAME: 'no better',
    WORSE: `${loses} ${amount}`,
  }[verdict];
}

function drawWarehouses(section, overview, search) {
  const rows = overview.warehouses.filter(warehouse => warehouse.savings);
  if (!rows.length) return;
  const of = (savings, name) => savings.policies.find(policy => policy.name === name);
  const shown = (savings, name) => (of(savings, name) ? seconds(of(savings, name).mean) : '–');
  const extraDriving = savings => {
    const [planned, fixedRule] = [savings.plan, savings.rule].map(name => of(savings, name).extra);
    return planned === null ? '–' : `${d3.format('+,.1f')(planned - fixedRule)} m`;
  };
  section.append('h2').text('By warehouse');
  table(section, [
    { title: 'Warehouse', text: row => row.name, click: row => search(row.name) },
    { title: 'Result', text: row => `${policyName(row.savings.plan)}: ${verdictText(row.savings)}` },
    { title: 'Evidence', text: ({ savings }) => (savings.replay ? `Backtest, ${count(savings.replay.requests, 'request')}` : 'Modelled') },
    { title: 'Best fixed rule', text: row => policyName(row.savings.rule) },
    { title: 'Fixed rule', number: true, text: row => seconds(row.savings.ruleMean) },
    { title: 'Schedule', number: true, text: row => shown(row.savings, 'schedule') },
    { title: 'Dwell rules', number: true, text: row => shown(row.savings, 'rules') },
    { title: 'More driving', number: true, text: row => extraDriving(row.savings) },
  ], d3.sort(rows, row => -row.savings.gain));
}
