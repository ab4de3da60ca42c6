// The view of reworkings: which works may rework which, and what curators made of that.

const scoreOf = ({ score }) =>
  html("span", { class: "score" }, html("meter", { value: score, "aria-label": "Score" }), score.toFixed(2));
const evidenceOf = ({ evidence }) =>
  evidence
    .split(/ \| (?=captions: |ties: )/)
    .map((part) => remark(part.startsWith("ties") ? part.replaceAll("_", " ") : part));
const derivationOf = (pair) => [pair.kind && html("i", { lang: "it" }, `${pair.kind} `), verdictOf(pair)];

function reworkingsView(question) {
  const rows = PAIRS.filter(({ earlier, later }) => question.isAbout(earlier) || question.isAbout(later));
  const named = (work) => [workLink(work), remark(byline(work))];
  return {
    rows,
    heading: someOf(rows, PAIRS, "pair"),
    wording: rows.length
      ? "Until a curator accepts it, a pair only shows that two casts are alike."
      : "No two casts are alike here.",
    columns: [
      ["Later work", (pair) => named(pair.later)],
      ["Earlier work", (pair) => named(pair.earlier)],
      ["Likeness", scoreOf],
      ["In common", evidenceOf],
      ["Review", derivationOf],
    ],
    record: ({ earlier, later, score, evidence, kind, verdict, note }) => ({
      ...workRecord(later),
      year: later.date,
      earlier_work_id: earlier.id,
      earlier_title: earlier.title,
      earlier_year: earlier.date,
      score,
      evidence,
      kind,
      review: VERDICTS[verdict],
      note,
    }),
  };
}
