// Who is what to whom. An arrow reads from its tail: "Sesto, child of, Cornelia".

const LONGEST_NAME = 20;
const BEND = 26; // between ties of the same two people

// Two people who are the same to each other share one line, with two heads.
function linesOf(ties) {
  const byPair = new Map();
  for (const tie of ties) {
    const pair = JSON.stringify([tie.subject, tie.object].sort());
    if (!byPair.has(pair)) byPair.set(pair, []);
    const twin = byPair.get(pair).find((line) => relationText(line) === relationText(tie));
    if (twin) twin.isMutual ||= twin.subject !== tie.subject;
    else byPair.get(pair).push({ ...tie, isMutual: false });
  }
  return [...byPair.values()].flatMap((lines) =>
    lines.map((line, place) => ({
      ...line,
      bend: (place - (lines.length - 1) / 2) * (line.subject === lines[0].subject ? 1 : -1),
    })),
  );
}

function drawLine(line, from, to) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [acrossX, acrossY] = [(from.y - to.y) / length, (to.x - from.x) / length];
  const middle = [
    (from.x + to.x) / 2 + acrossX * BEND * line.bend,
    (from.y + to.y) / 2 + acrossY * BEND * line.bend,
  ];
  const control = [middle[0] + acrossX * BEND * line.bend, middle[1] + acrossY * BEND * line.bend];
  const edgeOf = ({ x, y, width }) => {
    const [right, down] = [control[0] - x, control[1] - y];
    const share = Math.min((width / 2 + 3) / Math.abs(right), 15 / Math.abs(down), 0.9);
    return { at: [x + right * share, y + down * share], angle: (Math.atan2(down, right) * 180) / Math.PI };
  };
  const [start, end] = [edgeOf(from), edgeOf(to)];
  const head = ({ at, angle }) =>
    svg("path", { class: "head", d: "M0 0l9 -3.5v7z", transform: `translate(${at}) rotate(${angle})` });
  const [x, y] = [0, 1].map((axis) => (start.at[axis] + 2 * control[axis] + end.at[axis]) / 4);
  // Labels of steep ties would meet side by side, so each goes a line higher or lower.
  const drop = Math.abs(acrossX) > 0.6 ? 18 * line.bend * Math.sign(acrossY || acrossX) : 0;
  const text = relationText(line);
  return {
    arrow: svg(
      "g",
      { class: `tie ${line.status}` },
      svg("path", { class: "line", d: `M${start.at}Q${control} ${end.at}` }),
      head(end),
      line.isMutual && head(start),
    ),
    label: svg(
      "g",
      { class: `label ${line.status}`, transform: `translate(${x} ${y + drop})` },
      svg("rect", { x: -3 * text.length, y: -7, width: 6 * text.length, height: 14 }),
      svg("text", { y: 4 }, text),
    ),
  };
}

function drawGroup(work, points, ties, room) {
  const people = [...points].map(([person, point]) => {
    const name = shortened(work.nameOf(person), LONGEST_NAME);
    return { person, point, name, width: 16 + name.length * (name === name.toUpperCase() ? 8.6 : 7) };
  });
  const extent = (axis) =>
    Math.max(...people.map((each) => each.point[axis])) - Math.min(...people.map((each) => each.point[axis]));
  const widest = Math.max(...people.map((each) => each.width));
  const stepFor = (axis) => Math.min(140 + widest, (room - Math.max(widest, 140) - 10) / extent(axis));
  const isUpright = stepFor(0) < 70 + widest; // too long for the room, so it runs down the page
  const [across, down] = isUpright ? [1, 0] : [0, 1];
  const step = Math.max(stepFor(across), 50 + widest);
  for (const each of people) [each.x, each.y] = [each.point[across] * step, each.point[down] * 95];
  const left = Math.min(...people.map(({ x, width }) => x - Math.max(width / 2, 70))) - 4;
  const width = Math.max(...people.map(({ x, width }) => x + Math.max(width / 2, 70))) + 4 - left;
  const [top, height] = [Math.min(...people.map(({ y }) => y)) - 28, extent(down) * 95 + 56];
  const byPerson = new Map(people.map((each) => [each.person, each]));
  const lines = linesOf(ties).map((line) =>
    drawLine(line, byPerson.get(line.subject), byPerson.get(line.object)),
  );
  const box = ({ person, name, x, y, width }) =>
    svg(
      "g",
      { class: typeof person === "string" ? "person outside" : "person" },
      svg("title", {}, work.nameOf(person)),
      svg("rect", { x: x - width / 2, y: y - 12, width, height: 24, rx: 12 }),
      svg("text", { x, y: y + 4 }, name),
    );
  const label = ties
    .map((tie) => `${work.nameOf(tie.subject)}, ${relationText(tie)} ${work.nameOf(tie.object)}`)
    .join("; ");
  return svg(
    "svg",
    { role: "img", "aria-label": label, width, height, viewBox: [left, top, width, height].join(" ") },
    lines.map((line) => line.arrow),
    people.map(box),
    lines.map((line) => line.label),
  );
}

function drawTies(work, ties, room) {
  return layOut(ties).map((points) =>
    drawGroup(
      work,
      points,
      ties.filter((tie) => points.has(tie.subject)),
      room,
    ),
  );
}

function tiesLegend() {
  const sample = (status) =>
    svg(
      "svg",
      { width: 30, height: 10, class: `tie ${status}`, "aria-hidden": true },
      svg("path", { class: "line", d: "M1 5h28" }),
    );
  return html(
    "p",
    { class: "legend" },
    ["stated", "supposed", "secret", "former"].map((status) => [sample(status), `${status} `]),
    html("span", { class: "dot outside" }),
    "not in the cast",
  );
}
