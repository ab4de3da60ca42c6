// The view of works: which have these words, characters, places and years.

function worksView(question) {
  const { time } = question.state;
  const { works, forMap, forTimeline } = question.answer();
  const why = (work, matches) =>
    matches.length
      ? html(
          "dl",
          {},
          matches.map(([field, text]) => [html("dt", {}, field), html("dd", { lang: "it" }, text)]),
        )
      : html("small", { lang: "it" }, shortened(work.setting || work.titlePage, 140));
  return {
    rows: works,
    heading: someOf(works, WORKS, "work"),
    wording: question.wording || (works.length ? "" : "No work matches. Try fewer words."),
    item: (work) =>
      html(
        "li",
        {},
        workLink(work),
        " ",
        html("span", { class: "quiet" }, byline(work)),
        why(work, question.matches(work)),
      ),
    record: (work) => ({
      ...workRecord(work),
      year: work.date,
      composer: work.composer,
      librettist: work.namesOf("librettist"),
      place: work.staged,
      setting: work.setting,
      characters: work.castRows.map((_, role) => work.nameOf(role)).join(" | "),
    }),
    map: {
      title: "Places",
      noun: "work",
      legend: { setting: "setting", caption: "character’s place" },
      points: forMap.flatMap((item) =>
        item.mentions.filter(isOfTheStory).map(({ place, source }) => ({ item, place, shade: source })),
      ),
    },
    timeline: {
      title: time === "work" ? "Year of premiere or print" : "Time of the action",
      noun: "work",
      items: forTimeline,
      all: WORKS,
      yearsOf: (work) => work.years[time],
    },
  };
}
