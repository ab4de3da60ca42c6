// The view of ties: which are commonest in one librettist's casts, and in another's.

// With no name, all works: something to compare one librettist with.
function tiesOf(query) {
  const names = namesLike(query, LIBRETTISTS);
  const isMeant = ({ role, person }) => role === "librettist" && names.has(person.name);
  const works = WORKS.filter((work) => work.castRows.length && (!names || work.authors.some(isMeant)));
  const ties = works.flatMap((work) => work.allTies.filter(stands).map(relationText));
  const name = names ? shortened([...names].join("; "), 60) || query.trim() : "All works";
  return { name, casts: works.length, total: ties.length, counts: new Map(commonest(ties)) };
}

function tiesView({ state }) {
  const sides = [state.librettist, state.other].filter((name) => name.trim()).map(tiesOf);
  if (sides.length < 2) sides.push(tiesOf(""));
  const count = (side, tie) => side.counts.get(tie) ?? 0;
  const share = (side, tie) => count(side, tie) / (side.total || 1);
  const rows = [...new Set(sides.flatMap((side) => [...side.counts.keys()]))];
  const most = Math.max(...sides.flatMap((side) => rows.map((tie) => share(side, tie))));
  const bar = (side) => (tie) => [
    html("meter", { value: share(side, tie) / most, "aria-hidden": true }),
    html("b", {}, numeral(count(side, tie))),
    html("span", { class: "quiet" }, ` (${Math.round(100 * share(side, tie))}%)`),
  ];
  const chosen = [state.librettist, state.other];
  const choose = (name) =>
    ask(
      chosen.includes(name)
        ? { [name === state.other ? "other" : "librettist"]: "" }
        : { [state.librettist ? "other" : "librettist"]: name },
    );
  return {
    rows,
    heading: "Ties by librettist",
    wording: sides
      .map(({ name, total, casts }) => `${name}: ${counted(total, "tie")} in ${counted(casts, "cast")}.`)
      .join(" "),
    narrowing: choices([...LIBRETTISTS].slice(0, 12), (name) => chosen.includes(name), choose),
    columns: [["Tie", (tie) => tie], ...sides.map((side) => [side.name, bar(side)])],
    record: (tie) =>
      sides.map((side) => ({
        librettist: side.name,
        tie,
        count: count(side, tie),
        share: +share(side, tie).toFixed(3),
        casts: side.casts,
      })),
  };
}
