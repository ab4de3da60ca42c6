// The view of librettos: where each was printed, and who keeps it.

const stagingText = (staging) =>
  staging ? [cityOf(staging), staging.year ?? staging.date].filter(Boolean).join(", ") : "";

const LIBRETTO_COLUMNS = [
  [
    "Printed",
    (row) => [
      [row.city, row.date].filter(Boolean).join(", "),
      remark([row.publisher, row.language].filter(Boolean).join(" · ")),
    ],
  ],
  ["For the staging", (row) => stagingText(row.staging)],
  [
    "Kept by",
    (row) =>
      row.copies.map(({ library, shelfmark }) =>
        html(
          "span",
          { class: "part" },
          library && viewLink({ view: "librettos", library }, library),
          remark(shelfmark),
        ),
      ),
  ],
];

function librettosView(question) {
  const libraries = namesLike(question.state.library, LIBRARIES);
  const isMeant = ({ library }) => !libraries || libraries.has(library);
  return {
    ...eventsView(question, LIBRETTOS, (row) => !libraries || row.copies.some(isMeant), {
      noun: "libretto",
      mapTitle: "Places of printing",
      timelineTitle: "Year of printing",
      legend: {},
    }),
    columns: [["Work", (row) => workLink(row.work)], ...LIBRETTO_COLUMNS],
    record: (row) =>
      (row.copies.length ? row.copies.filter(isMeant) : [{}]).map(({ library, shelfmark }) => ({
        ...workRecord(row.work),
        libretto_id: row.id,
        year: row.date,
        city: row.city,
        ...placeRecord(row.place),
        publisher: row.publisher,
        language: row.language,
        staging: stagingText(row.staging),
        library,
        shelfmark,
      })),
  };
}
