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

function table(headers, rows) {
  return html(
    "table",
    {},
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        headers.map((text) => html("th", { scope: "col" }, text)),
      ),
    ),
    html("tbody", {}, rows),
  );
}

function reviewedRow(row, ...cells) {
  const remarks = [row.note, row.warning && `Warning: ${row.warning}`].filter(Boolean);
  return html(
    "tr",
    { class: stands(row) ? null : "rejected" },
    cells.map((cell) => html("td", {}, cell)),
    html(
      "td",
      {},
      html("span", { class: `verdict ${VERDICTS[row.verdict]}` }, VERDICTS[row.verdict]),
      remarks.map((text) => html("small", {}, text)),
    ),
  );
}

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
  return rows.length > 0 && section("others", "Other findings", null, table(["Kind", "Finding", "Review"], rows));
}

function relatedSection(work) {
  const item = ({ other, score, evidence }) =>
    html(
      "li",
      {},
      workLink(other),
      " ",
      html("span", { class: "quiet" }, byline(other)),
      html(
        "span",
        { class: "score" },
        html("meter", { value: score, "aria-label": "Score" }),
        score.toFixed(2),
      ),
      evidence
        .split(/ \| (?=captions: |ties: )/)
        .map((part) => html("small", {}, part.startsWith("ties") ? part.replaceAll("_", " ") : part)),
    );
  return section(
    "related",
    "Related works",
    null,
    work.related.length ? html("ol", {}, work.related.map(item)) : nothing("No other cast is like this one."),
  );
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
  page.replaceChildren(
    html(
      "div",
      { class: "heading" },
      html("h2", { id: "work-title", tabindex: -1, lang: "it" }, work.title),
      html("p", { class: "quiet" }, [byline(work), work.id].filter(Boolean).join(" · ")),
      html("p", { id: "work-review" }, reviewState([...ties, ...work.allMentions, ...work.others])),
      html("button", { type: "button", onclick: close }, "Close"),
    ),
    settingOf(work),
    html(
      "div",
      { class: "columns" },
      castSection(work, ties.filter(stands)),
      tiesSection(work, ties),
      placesSection(work),
      othersSection(work),
      relatedSection(work),
    ),
  );
  byId("drawing")?.append(...drawTies(work, ties.filter(stands), byId("drawing").clientWidth));
}
