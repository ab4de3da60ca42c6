// Where to draw the people of a web of ties. The same ties always give the same picture.

function stepsFrom(start, neighbours) {
  const steps = new Map([[start, 0]]);
  for (const [person, distance] of steps) {
    for (const next of neighbours.get(person)) if (!steps.has(next)) steps.set(next, distance + 1);
  }
  return steps;
}

// The groups of people that ties join, largest first: each a map from person to point, a tie being about 1 long.
function layOut(ties) {
  const neighbours = new Map(
    ties.flatMap((tie) => [
      [tie.subject, []],
      [tie.object, []],
    ]),
  );
  for (const { subject, object } of ties) {
    neighbours.get(subject).push(object);
    neighbours.get(object).push(subject);
  }
  const groups = [];
  for (const person of neighbours.keys()) {
    if (groups.some((group) => group.has(person))) continue;
    const people = [...stepsFrom(person, neighbours).keys()];
    const distances = people
      .map((each) => stepsFrom(each, neighbours))
      .map((steps) => people.map((other) => steps.get(other)));
    const tries = Array.from({ length: people.length > 40 ? 1 : 12 }, (_, seed) => relaxed(distances, seed));
    const points = levelled(tries.reduce((best, each) => (each.stress < best.stress ? each : best)).points);
    groups.push(new Map(people.map((each, place) => [each, points[place]])));
  }
  return groups.sort((a, b) => b.size - a.size);
}

// Stress majorisation: each point moves to where the others would have it, the near ones counting most.
function relaxed(distances, seed) {
  const points = distances.map((_, place) =>
    [Math.cos(place * (seed + 2.4)), Math.sin(place * (seed + 2.4))].map((v) => v * Math.sqrt(place + 1)),
  );
  let stress = 0;
  for (let round = 0; round < 80; round++) {
    stress = 0;
    points.forEach((point, place) => {
      let [x, y, weights] = [0, 0, 0];
      points.forEach((other, otherPlace) => {
        const wanted = distances[place][otherPlace];
        if (!wanted) return;
        const [weight, actual] = [wanted ** -2, Math.hypot(point[0] - other[0], point[1] - other[1]) || 1e-6];
        x += weight * (other[0] + (wanted * (point[0] - other[0])) / actual);
        y += weight * (other[1] + (wanted * (point[1] - other[1])) / actual);
        weights += weight;
        stress += weight * (wanted - actual) ** 2;
      });
      if (weights) points[place] = [x / weights, y / weights];
    });
  }
  return { points, stress };
}

// Turned so that the long side lies along x.
function levelled(points) {
  const sum = (term) => points.reduce((total, point) => total + term(...point), 0);
  const [midX, midY] = [sum((x) => x) / points.length, sum((_, y) => y) / points.length];
  const angle =
    Math.atan2(
      2 * sum((x, y) => (x - midX) * (y - midY)),
      sum((x, y) => (x - midX) ** 2 - (y - midY) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
  return turned[0][0] > turned.at(-1)[0] ? turned.map(([x, y]) => [-x, y]) : turned;
}
