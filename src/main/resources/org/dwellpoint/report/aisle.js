'use strict';
// One aisle in detail. Its data is parsed only when it is opened, which keeps a large page quick.

function aisleLabel(overview, index) {
  const { warehouse, name } = overview.aisles[index];
  return `${overview.warehouses[warehouse].name} / ${name}`;
}

function loadAisle(overview, index) {
  const aisle = readJson(`aisle-${index}`);
  const warehouse = overview.warehouses[overview.aisles[index].warehouse];
  // The order is that of AisleDetail.Shift.
  const shifts = aisle.shifts.map(([slot, plan, x, y, response, inputResponse, centerResponse, port, bay, level,
    alpha, alphaLow, alphaHigh, betas, observations, basis, otherAisle, share], place) => {
    const { ports, model, objective } = aisle.plans[plan];
    const { date, name } = warehouse.slots[slot];
    return {
      ...warehouse.slots[slot], label: `${dayName(date)}, ${name}`, x, y, response, inputResponse, centerResponse,
      port, bay, level, alpha, alphaLow, alphaHigh, observations, basis, model, objective, otherAisle, share,
      rules: loadRules(aisle.rules, place),
      betas: betas.map((beta, i) => ({ port: ports[i], beta })),
    };
  });
  return { ...aisle, index, name: overview.aisles[index].name, shifts };
}

function stopText({ port, bay, level, x, y, otherAisle }) {
  const aisle = otherAisle === null ? '' : ` in aisle ${otherAisle}`;
  if (port !== null) return `port ${port}${aisle}`;
  if (bay !== null) return `bay ${bay}, level ${level}${aisle}`;
  return `${short(x)} m along, ${short(y)} m up${aisle}`;
}

/** Explains a dwell point from the shift's forecast and the rack. */
function why(shift, { rack, together }) {
  const likeliest = d3.greatest(shift.betas, share => share.beta);
  const atPort = rack && shift.otherAisle === null ? rack.ports.find(port => Math.hypot(port.x - shift.x, port.y - shift.y) < 0.01)?.name : shift.port;
  const entering = shift.betas.length > 1 ? `, ${percent(likeliest.beta)} of them entering at ${likeliest.port}` : '';
  const storages = `${percent(shift.alpha)} of requests are expected to be storages${entering}`;
  const retrievals = `${percent(1 - shift.alpha)} of requests are expected to be retrievals`;
  let reason;
  if (shift.objective !== 'expected') {
    reason = 'the plan keeps the longest response as short as it can be, whatever that costs the average';
  } else if (together.length > 1) {
    const busiest = d3.greatest(together, other => sameShift(other, shift)?.share);
    reason = `it is nearest there, on average, to the requests of its ${count(together.length, 'aisle')}, of which ` +
      `${percent(sameShift(busiest, shift).share)} are expected in aisle ${busiest.name}`;
  } else if (atPort && shift.alpha >= 0.5) {
    reason = `${storages}, and a storage that starts where the crane waits needs no travel`;
  } else if (atPort && shift.model === 'discrete' && (rack?.accelX || rack?.accelY)) {
    reason = `${storages}, and even a short move away would cost each of them the time to speed up and brake`;
  } else if (atPort) {
    reason = `${storages}, and moving away would cost them more than it gains the retrievals`;
  } else if (shift.alpha >= 0.5) {
    reason = `${storages}, so it does best within reach of several ports`;
  } else {
    const learned = shift.model === 'discrete' && rack?.retrievals;
    const source = learned ? 'the cells that the log shows to be busiest' : rack?.zones.length ? 'the busiest zones' : 'the middle of the rack';
    reason = `${retrievals}, which draw it toward ${source}, while storages draw it back to ` +
      `${shift.betas.length > 1 ? 'the input ports' : likeliest.port}`;
  }
  const place = shift.port !== null && !atPort ? `${stopText({ ...shift, port: null, bay: null })} (best stop: ${stopText(shift)})` : stopText(shift);
  const borrowed = {
    warehouse: ' The aisle has too little history of its own, so the forecast follows its warehouse.',
    default: ' There is no history to go by, so α is a default.',
  }[shift.basis] ?? '';
  return `Under the schedule the crane waits at ${place} because ${reason}. It then responds in ${seconds(shift.response)} on average, ` +
    `against ${seconds(shift.inputResponse)} from the input and ${seconds(shift.centerResponse)} from the center.${borrowed}`;
}

function rackText(rack) {
  const cells = rack.bays ? `, ${count(rack.bays, 'bay')} × ${count(rack.levels, 'level')}` : '';
  const drive = (speed, acceleration) => `${short(speed)} m/s${acceleration ? ` and ${short(acceleration)} m/s²` : ''}`;
  return `${short(rack.length)} × ${short(rack.height)} m${cells}. ` +
    `Travel ${drive(rack.speedX, rack.accelX)}; lift ${drive(rack.speedY, rack.accelY)}.`;
}

function drawSchedule(parent, shifts, chosen, choose) {
  parent.append('h3').text(`Schedule (${chosen.zone} time)`);
  table(parent.append('div').attr('id', 'schedule'), [
    { title: 'Shift', text: shift => shift.label },
    { title: 'Wait at', text: stopText },
    { title: 'Hours', text: shift => `${shift.start}–${shift.end}` },
    { title: 'x (m)', number: true, text: shift => fixed(shift.x) },
    { title: 'y (m)', number: true, text: shift => fixed(shift.y) },
    { title: 'Response', number: true, text: shift => seconds(shift.response) },
    { title: 'From input', number: true, text: shift => seconds(shift.inputResponse) },
    { title: 'From center', number: true, text: shift => seconds(shift.centerResponse) },
    { title: 'α (90% interval)', number: true, text: alphaText },
    { title: 'Requests seen', number: true, text: shift => whole(shift.observations) },
    { title: 'Basis', text: shift => shift.basis },
  ], shifts).classed('chosen', shift => shift === chosen).on('click', (_, shift) => choose(shift));
}

function drawAisle(parent, aisle, chosen, choose, open) {
  const { rack, shifts } = aisle;
  const titled = (within, title) => within.append('div').call(div => div.append('h3').text(title));
  if (rack) note(parent, rackText(rack));
  if (chosen) {
    parent.append('p').append('select').attr('id', 'shift').attr('aria-label', 'Shift')
      .on('change', event => choose(shifts[event.target.selectedIndex]))
      .selectAll('option').data(shifts).join('option')
      .property('selected', shift => shift === chosen).text(shift => `${shift.label}, ${shift.start}–${shift.end}`);
    parent.append('p').attr('id', 'why').text(why(chosen, aisle));
  } else {
    note(parent, 'This aisle has no planned shift in the report.');
  }
  if (aisle.together.length > 1) drawCraneAisles(titled(parent, 'The aisles of this crane').attr('id', 'crane'), aisle, chosen, open);
  if (rack) {
    const title = chosen ? `Expected response time by waiting position (${chosen.model} model)` : 'Rack face';
    drawSurface(titled(parent, title).attr('id', 'surface'), aisle, chosen, choose);
  } else {
    note(parent, 'The output does not hold this aisle’s geometry, so its rack is not drawn.');
  }
  if (chosen) drawRules(titled(parent, 'Dwell rules of this shift').attr('id', 'rules'), aisle, chosen);
  if (rack) drawRetrievals(titled(parent, 'Where retrievals come from').attr('id', 'retrievals'), rack);
  if (chosen) {
    const halves = parent.append('div').attr('class', 'halves');
    const [alpha, beta] = ['How likely the next request is a storage (α)', 'Where storages enter (β)'].map(title => titled(halves, title));
    drawAlpha(alpha, shifts, chosen, choose);
    drawBetas(beta, shifts, chosen, choose);
    drawSchedule(parent, shifts, chosen, choose);
  }
  if (aisle.backtest) {
    const part = titled(parent, 'Backtest of this aisle').attr('id', 'aisle-backtest');
    note(part, `${headline(aisle.backtest)} ${count(aisle.backtest.replay.requests, 'request')} replayed.`);
    drawPolicies(part, aisle.backtest);
    if (hasTrade(aisle.backtest)) drawTrade(part, aisle.backtest);
  }
  if (aisle.modelCheck) drawModelCheck(titled(parent, 'The model against the log').attr('id', 'model-check'), aisle);
  if (aisle.sweep) {
    const part = titled(parent, 'Sweep of this aisle').attr('id', 'aisle-sweep');
    drawLayouts(part, aisle.sweep.layouts);
    drawLevers(part, aisle.sweep.levers);
  }
}
