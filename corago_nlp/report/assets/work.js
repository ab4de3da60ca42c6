// The page of one work.

const VERDICTS = {
  accept: "accepted",
  corrected: "corrected",
  added: "added",
  reject: "rejected",
  "": "unreviewed",
};

function section(name, title, legend, ...body) {
  return html(
    "section",
    { id: `work-${name}` },
    html("div", { class: "heading" }, html("h3", {}, title), legend),
    body,
  );
}

const nothing = (text) => html("p", { class: "quiet" }, text);

function verdictOf(row) {
  const remarks = [row.note, row.warning && `Warning: ${row.warning}`];
  return [
    html("span", { class: `verdict ${VERDICTS[row.verdict]}` }, VERDICTS[row.verdict]),
    remarks.map(remark),
  ];
}

const table = (headers, rows) =>
  html("table", {}, headOf(headers.map((name) => [name])), html("tbody", {}, rows));

const reviewedRow = (row, ...cells) =>
  html(
    "tr",
    { class: stands(row) ? null : "rejected" },
    [...cells, verdictOf(row)].map((cell) => html("td", {}, cell)),
  );

function reviewState(rows) {
  const count = (verdict) => rows.filter((row) => row.verdict === verdict).length;
  const decided = ["accept", "corrected", "added", "reject"]
    .filter(count)
    .map((verdict) => `${count(verdict)} ${VERDICTS[verdict]}`);
  if (!rows.length) return "Nothing to review.";
  return `${rows.length - count("")} of ${counted(rows.length, "finding")} reviewed${decided.length ? `: ${decided.join(", ")}` : ""}.`;
}

const placeSpans = (text, mentions) => mentions.flatMap((each) => spanOf(text, each.text, "place"));

function castSection(work, ties) {
  const row = ({ name, line, features }, role) => {
    const spans = [
      [0, name.length, "name"],
      ...ties.filter((tie) => tie.role === role).flatMap((tie) => spanOf(line, tie.evidence, "relation")),
      ...placeSpans(
        line,
        work.mentions.filter((each) => each.role === role),
      ),
      ...features
        .filter((each) => each.kind !== "relation")
        .flatMap((each) => spanOf(line, each.text, "feature")),
    ];
    const kinds = [...new Set(features.map((each) => each.kind))];
    return html(
      "li",
      {},
      html("span", { lang: "it" }, marked(line, spans)),
      html("small", {}, kinds.join(", ")),
    );
  };
  const legend = html(
    "p",
    { class: "legend" },
    ["relation", "feature", "place"].map((kind) => [html("mark", { class: kind }, kind), " "]),
  );
  return section(
    "cast",
    "Cast",
    legend,
    work.castRows.length ? html("ol", {}, work.cast.map(row)) : nothing("No cast is listed."),
  );
}

function tiesSection(work, ties) {
  const row = (tie) =>
    reviewedRow(
      tie,
      [work.nameOf(tie.subject), " ", html("i", {}, relationText(tie)), " ", work.nameOf(tie.object)],
      html("span", { lang: "it" }, tie.evidence),
    );
  const list = html(
    "details",
    {},
    html("summary", {}, `${counted(ties.length, "relation")}, with evidence and review`),
    table(["Relation", "Evidence", "Review"], ties.map(row)),
  );
  return section(
    "ties",
    "Who is what to whom",
    ties.length > 0 && tiesLegend(),
    ties.length ? [html("div", { id: "drawing" }), list] : nothing("No relation was found in this cast."),
  );
}

function placesSection(work) {
  const row = (mention) => {
    const { name, link, areas, isLocated } = mention.place;
    const named = /^https?:\/\//.test(link)
      ? html("a", { href: link, rel: "noreferrer", target: "_blank" }, name)
      : name;
    return reviewedRow(
      mention,
      [named, html("small", {}, isLocated ? areas.join(" › ") : "not on the map")],
      [
        html("span", { lang: "it" }, mention.text),
        html(
          "small",
          {},
          mention.source === "caption"
            ? work.nameOf(mention.role)
            : SOURCE_NAMES[mention.source].toLowerCase(),
        ),
      ],
    );
  };
  return section(
    "places",
    "Places",
    null,
    work.allMentions.length
      ? table(["Place", "As printed", "Review"], work.allMentions.map(row))
      : nothing("No place was found."),
  );
}

function othersSection({ others }) {
  const rows = others.map((each) => reviewedRow(each, each.kind, each.text));
  return (
    rows.length > 0 && section("others", "Other findings", null, table(["Kind", "Finding", "Review"], rows))
  );
}

function relatedSection(work) {
  const item = (pair) => {
    const [other, way] = pair.later === work ? [pair.earlier, "its source"] : [pair.later, "reworks it"];
    const review = [pair.verdict === "accept" && `${way}: `, derivationOf(pair)];
    return html(
      "li",
      { class: stands(pair) ? null : "rejected" },
      workLink(other),
      " ",
      html("span", { class: "quiet" }, byline(other)),
      scoreOf(pair),
      evidenceOf(pair),
      (pair.verdict || pair.note) && html("div", {}, review),
    );
  };
  const { related } = work;
  return section(
    "related",
    "Related works",
    null,
    related.length ? html("ol", {}, related.map(item)) : nothing("No other cast is like this one."),
  );
}

function titlePageSection({ titlePage, facts }) {
  const spans = facts.filter(stands).flatMap(({ value }) => spanOf(titlePage, value, "feature"));
  const rows = facts.map((each) =>
    reviewedRow(each, each.field.replace("_", " "), html("span", { lang: "it" }, each.value)),
  );
  return section(
    "title-page",
    "Title page",
    null,
    html("p", { lang: "it" }, marked(titlePage, spans)),
    rows.length ? table(["Fact", "Value", "Review"], rows) : nothing("No fact was found in it."),
  );
}

// A work's stagings or librettos, with a link to the view that has them on the map.
function eventsSection(work, view, linkText, columns) {
  const rows = work[view].toSorted(byDate);
  const filled = columns.filter(([, cell]) => rows.some((row) => html("p", {}, cell(row)).textContent));
  const link = viewLink({ view, of: work.id }, linkText);
  return rows.length > 0 && section(view, VIEWS[view][0], link, tableOf(filled, rows));
}

function authorsOf(work) {
  const credit = ({ role, person: { name } }) =>
    role === "librettist" && work.castRows.length
      ? viewLink({ view: "ties", librettist: name }, name)
      : viewLink({ words: `"${name}"` }, name);
  const credits = Object.entries({ composer: "Music by ", librettist: "Libretto by " }).flatMap(
    ([role, words]) => {
      const authors = work.authors.filter((each) => each.role === role);
      return authors.length ? [[words, listed(authors.map(credit), "; ")]] : [];
    },
  );
  return html("p", { id: "work-authors" }, listed(credits, " · "));
}

function saveWork(work) {
  const record = (kind, text, row) => ({ ...workRecord(work), kind, text, review: VERDICTS[row?.verdict] });
  saveCsv("work", [
    record("title", work.title),
    ...work.authors.map(({ role, person }) => record(role, person.name)),
    ...work.cast.map(({ line }) => record("character", line)),
    ...work.allTies.map((tie) =>
      record("relation", `${work.nameOf(tie.subject)} ${relationText(tie)} ${work.nameOf(tie.object)}`, tie),
    ),
    ...work.allMentions.map((row) => record(SOURCE_NAMES[row.source].toLowerCase(), row.place.name, row)),
    ...work.facts.map((row) => record(`title page: ${row.field}`, row.value, row)),
    ...work.others.map((row) => record(row.kind, row.text, row)),
  ]);
}

function settingOf(work) {
  const spans = [
    ...placeSpans(
      work.setting,
      work.mentions.filter((each) => each.source === "setting"),
    ),
    ...work.periods.flatMap((each) => spanOf(work.setting, each.text, "feature")),
  ];
  const years = work.periods.map(
    (each) => (each.isApproximate ? "about " : "") + yearsText(each.start, each.end),
  );
  return html(
    "p",
    { id: "work-setting" },
    html("span", { lang: "it" }, marked(work.setting, spans)),
    years.length > 0 && html("span", { class: "quiet" }, ` (action: ${years.join("; ")})`),
  );
}

function showWork(work, close) {
  const page = byId("work");
  page.hidden = !work;
  if (!work) return page.replaceChildren();
  const ties = work.allTies;
  const hasCast = work.castRows.length > 0;
  page.replaceChildren(
    html(
      "div",
      { class: "heading" },
      html("h2", { id: "work-title", tabindex: -1, lang: "it" }, work.title),
      html("p", { class: "quiet" }, [byline(work), work.id].filter(Boolean).join(" · ")),
      html(
        "p",
        { id: "work-review" },
        reviewState([...ties, ...work.allMentions, ...work.facts, ...work.others]),
      ),
      html("button", { id: "save-work", type: "button", onclick: () => saveWork(work) }, "Save as CSV"),
      html("button", { type: "button", onclick: close }, "Close"),
    ),
    authorsOf(work),
    settingOf(work),
    html(
      "div",
      { class: "columns" },
      (hasCast || !work.titlePage) && castSection(work, ties.filter(stands)),
      hasCast && tiesSection(work, ties),
      work.titlePage && titlePageSection(work),
      eventsSection(work, "stagings", "Follow them on the map", Object.values(stagingColumns())),
      eventsSection(work, "librettos", "See where they were printed", LIBRETTO_COLUMNS),
      placesSection(work),
      othersSection(work),
      (hasCast || work.related.length > 0) && relatedSection(work),
    ),
  );
  byId("drawing")?.append(...drawTies(work, ties.filter(stands), byId("drawing").clientWidth));
}
