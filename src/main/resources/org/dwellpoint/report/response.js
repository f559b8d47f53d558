'use strict';
// The response time at any point of an aisle, for drawing. The figures in the schedule come from
// the solver; a browser test holds this file to them.

/** Returns the time of one axis from rest to rest. */
function axisSeconds(offset, speed, acceleration) {
  const distance = Math.abs(offset);
  if (!acceleration) return distance / speed;
  const ramp = speed / acceleration;
  return distance >= speed * ramp ? distance / speed + ramp : 2 * Math.sqrt(distance / acceleration);
}

/** Returns the areas that retrievals come from in a model: rectangles whose shares sum to 1. */
function retrievalAreas(rack, learned) {
  let areas = [{ x0: 0, x1: rack.length, y0: 0, y1: rack.height, weight: 1 }];
  if (learned && rack.retrievals) {
    const { columns, rows, shares } = rack.retrievals;
    const x = column => (column * rack.length) / columns;
    const y = row => (row * rack.height) / rows;
    areas = shares.map((weight, i) => {
      const [column, row] = [i % columns, Math.floor(i / columns)];
      return { x0: x(column), x1: x(column + 1), y0: y(row), y1: y(row + 1), weight };
    });
  } else if (rack.zones.length) {
    areas = rack.zones;
  }
  const total = d3.sum(areas, area => area.weight);
  return areas.map(area => ({ ...area, weight: area.weight / total }));
}

/** Returns the mean travel time to a retrieval at constant speed, exactly. */
function continuousRetrieval(rack) {
  const areas = retrievalAreas(rack, false);
  // The integral of max(|x|, |y|) from the origin to a corner, signed like the area.
  const corner = (x, y) => {
    const long = Math.max(Math.abs(x), Math.abs(y));
    const brief = Math.min(Math.abs(x), Math.abs(y));
    return Math.sign(x * y) * ((brief * long * long) / 2 + brief ** 3 / 6);
  };
  return (x, y) => d3.sum(areas, area => {
    const [x0, x1] = [area.x0, area.x1].map(edge => (edge - x) / rack.speedX);
    const [y0, y1] = [area.y0, area.y1].map(edge => (edge - y) / rack.speedY);
    const integral = corner(x1, y1) - corner(x0, y1) - corner(x1, y0) + corner(x0, y0);
    return (area.weight * integral) / ((x1 - x0) * (y1 - y0));
  });
}

/**
 * Returns the mean travel time to a retrieval, summed over the rack's cells, which are merged where there are many.
 * The closed form has no cells, and gets a fine grid instead. See axisTimes for the two functions.
 */
function summedRetrieval(rack, discrete, { drive, lift }) {
  const columns = discrete ? Math.min(rack.bays, 120) : 60;
  const rows = discrete ? Math.min(rack.levels, 40) : 20;
  const [width, height] = [rack.length / columns, rack.height / rows];
  const overlap = (from, to, cell, size) =>
    Math.max(0, Math.min(to, (cell + 1) * size) - Math.max(from, cell * size)) / (to - from);
  const weights = new Float64Array(columns * rows);
  for (const area of retrievalAreas(rack, discrete)) {
    for (let row = 0; row < rows; row++) {
      const share = area.weight * overlap(area.y0, area.y1, row, height);
      for (let column = 0; share > 0 && column < columns; column++) {
        weights[row * columns + column] += share * overlap(area.x0, area.x1, column, width);
      }
    }
  }
  const along = new Float64Array(columns);
  return (x, y) => {
    for (let column = 0; column < columns; column++) {
      along[column] = drive(x, (column + 0.5) * width);
    }
    let sum = 0;
    for (let row = 0; row < rows; row++) {
      const up = lift(y, (row + 0.5) * height);
      for (let column = 0; column < columns; column++) {
        sum += weights[row * columns + column] * Math.max(along[column], up);
      }
    }
    return sum;
  };
}

/** Returns each axis's time from one coordinate to another. A change of aisle, if any, takes the given seconds at x = 0. */
function axisTimes(rack, discrete, change) {
  const along = distance => axisSeconds(distance, rack.speedX, discrete && rack.accelX);
  return {
    drive: (from, to) => (change === null ? along(to - from) : along(from) + change + along(to)),
    lift: (from, to) => axisSeconds(to - from, rack.speedY, discrete && rack.accelY),
  };
}

/** Returns (x, y) => expected response to one aisle's requests, or null if the stored rack cannot be the shift's. */
function responseFunction(rack, shift, change = null) {
  const discrete = shift.model === 'discrete';
  const inputs = shift.betas.map(({ port, beta }) => ({ beta, at: rack.ports.find(p => p.name === port) }));
  if ((discrete && !rack.bays) || inputs.some(input => !input.at)) return null;
  const times = axisTimes(rack, discrete, change);
  const retrieval = discrete || change !== null ? summedRetrieval(rack, discrete, times) : continuousRetrieval(rack);
  return (x, y) =>
    shift.alpha * d3.sum(inputs, ({ beta, at }) => beta * Math.max(times.drive(x, at.x), times.lift(y, at.y))) +
    (1 - shift.alpha) * retrieval(x, y);
}

/** Returns the same for a crane that waits in the given aisle, over the requests of all its aisles. */
function craneResponse(aisle, shift) {
  const { crane } = aisle.rack;
  const parts = aisle.together.map(other => {
    const own = sameShift(other, shift);
    const change = other.index === aisle.index ? null
      : crane.transferSeconds + Math.abs(other.rack.crane.z - crane.z) / crane.transferSpeed;
    return { share: own?.share, response: own && responseFunction(other.rack, own, change) };
  });
  return parts.every(part => part.response) ? (x, y) => d3.sum(parts, part => part.share * part.response(x, y)) : null;
}
