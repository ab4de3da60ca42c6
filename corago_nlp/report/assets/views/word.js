// The view of a word: where it occurs, and as what.

// Each is the part played, the text, and, where the text names a place, that place and its words.
function occurrencesIn(work) {
  const lines = work.cast.map((role) => role.line);
  return [
    ...work.mentions
      .filter(isOfTheStory)
      .map(({ source, role, place, text }) =>
        source === "setting" ? ["setting", work.setting, place, text] : ["origin", lines[role], place, text],
      ),
    ...work.stagings.map((row) => {
      const text = stagingText(row) + (row.isInferred ? ` (inferred from ${row.theatre})` : "");
      return ["place of staging", text, row.place, cityOf(row)];
    }),
    ...work.librettos.map((row) => {
      const text = [row.city, row.publisher, row.date].filter(Boolean).join(", ");
      return ["place of printing", text, row.place, row.city];
    }),
    ["title", work.title],
    ...work.authors.map(({ role, person }) => [role, person.name]),
    ...work.stagings.flatMap((row) => [
      ["theatre", row.theatre],
      ...row.singers.map(({ person }) => ["singer", person.name]),
    ]),
    ...work.librettos.flatMap((row) => [
      ["publisher", row.publisher],
      ...row.copies.map(({ library }) => ["library", library]),
    ]),
    ...work.castRows.map(([name], role) => ["character", lines[role], null, name]),
    ...lines.map((line) => ["word of a cast line", line]),
    ["word of the setting", work.setting],
  ];
}

// A place is found under any of its names: "Venezia" also finds "Vinegia" and "veneziano".
function wordRows(word) {
  const key = keyOf(word);
  if (!key.trim()) return [];
  const places = [...(PLACES_BY_OWN_NAME.get(key) ?? [])].map((place) => place.key);
  return WORKS.flatMap((work) => {
    const isPossible =
      keysOf(work).all.includes(key) || work.mentions.some(({ place }) => places.includes(place.key));
    const rows = [];
    for (const [part, text, place, words = text] of isPossible ? occurrencesIn(work) : []) {
      const isPlace = places.includes(place?.key);
      if (!isPlace && !keyOf(words).includes(key)) continue;
      if (rows.some((row) => row.text === text && (row.part === part || part.startsWith("word")))) continue;
      rows.push({ work, part, text, words: isPlace ? words : "" });
    }
    if (isPossible && !rows.length && keyOf(work.titlePage).includes(key))
      rows.push({ work, part: "word of the title page", text: work.titlePage });
    return rows;
  });
}

function wordView({ state }) {
  const all = wordRows(state.word);
  const parts = commonest(all.map((row) => row.part));
  const rows = parts.some(([part]) => part === state.part)
    ? all.filter((row) => row.part === state.part)
    : all;
  const hits = ({ text, words }) =>
    marked(text, words ? spanOf(text, words, "hit") : spansOfTerms(text, [keyOf(state.word)]));
  const lack = state.word.trim() ? "No work has this whole word." : "Type a word or a name, such as Venezia.";
  return {
    rows,
    heading: someOf(rows, all, "occurrence"),
    wording: all.length ? "" : lack,
    narrowing: choices(
      parts,
      (part) => part === state.part,
      (part) => ask({ part: part === state.part ? "" : part }),
    ),
    columns: [
      ["Work", ({ work }) => [workLink(work), remark(byline(work))]],
      ["As", (row) => row.part],
      ["Text", (row) => html("span", { lang: "it" }, hits(row))],
    ],
    record: ({ work, part, text }) => ({ ...workRecord(work), year: work.date, as: part, text }),
  };
}
