// The view of stagings: a work's travels, a singer's career, a theatre's seasons, a region's year.

const STAGING_SOURCES = { title_page: "title page" };

const singerLink = ({ name }) => viewLink({ view: "stagings", singer: name }, name);
const whenOf = ({ date, season }) =>
  keyOf(date).includes(keyOf(season)) ? date : `${date} ${season}`.trim();
const cityOf = ({ city, place }) => city || (place?.name ?? "");

// A theatre is shown as printed, since its standard name may be that of another age.
function stagingColumns(isMeant = () => true) {
  const part = (singer) =>
    html(
      "span",
      { class: "part" },
      singerLink(singer.person),
      singer.part && ` as ${singer.part}`,
      singer.voice && html("span", { class: "quiet" }, ` (${singer.voice})`),
    );
  return {
    when: ["When", (row) => [whenOf(row), remark(row.isPremiere ? "premiere" : STAGING_SOURCES[row.source])]],
    where: [
      "Where",
      (row) => [
        cityOf(row),
        row.isInferred && html("i", { class: "guess", title: "Inferred from the theatre" }, " (inferred)"),
        remark(row.theatre && viewLink({ view: "stagings", theatre: row.venue }, row.asPrinted)),
      ],
    ],
    singers: ["Singers", (row) => row.singers.filter(isMeant).map(part)],
  };
}

// A row for each singer, so that a career can be sorted and counted.
function stagingRecords(row, isMeant) {
  const singers = row.singers.filter(isMeant);
  return (singers.length ? singers : [{}]).map(({ person, part, voice }) => ({
    ...workRecord(row.work),
    year: row.year,
    date: row.date,
    season: row.season,
    city: cityOf(row),
    city_inferred: row.isInferred ? "yes" : "",
    theatre: row.theatre,
    theatre_as_printed: row.asPrinted,
    ...placeRecord(row.place),
    premiere: row.isPremiere ? "yes" : "",
    source: row.source,
    singer: person?.name,
    part,
    voice,
  }));
}

function stagingsView(question) {
  const singers = namesLike(question.state.singer, SINGERS);
  const venues = namesLike(question.state.theatre, VENUES, (venue) => VENUE_SPELLINGS.get(venue));
  const isMeant = ({ person }) => !singers || singers.has(person.name);
  const fits = (row) => (!singers || row.singers.some(isMeant)) && (!venues || venues.has(row.venue));
  const view = eventsView(question, STAGINGS, fits, {
    noun: "staging",
    mapTitle: "Stagings",
    timelineTitle: "Year of staging",
    legend: { city: "stated", inferred: "inferred from the theatre" },
  });
  const { rows, map } = view;
  const people = new Set(
    singers ? rows.flatMap((row) => row.singers.filter(isMeant).map((s) => s.person)) : [],
  );
  const isOneWork = question.hasWork && new Set(map.points.map(({ item }) => item.work)).size === 1;
  // Namesakes make no route: two operas of one title did not travel from one city to the other.
  map.isRoute = people.size === 1 || isOneWork;
  map.showsYears = map.isRoute || question.hasWork;
  const seasons = new Set(rows.filter((row) => row.year).map((row) => `${row.year} ${row.season}`));
  view.wording = [
    view.wording,
    people.size === 1 && `The career of ${[...people][0].name}.`,
    people.size > 1 && `${people.size} singers fit, who may be different people, so no route is drawn.`,
    venues?.size === 1 && seasons.size > 0 && `${counted(seasons.size, "season")} at ${[...venues][0]}.`,
    map.isRoute && "The arrows join the known stagings in order of date.",
  ]
    .filter(Boolean)
    .join(" ");
  const { when, where, singers: cast } = stagingColumns(isMeant);
  const credit = ({ work }) => [workLink(work), remark(work.composer)];
  const hasSingers = rows.some((row) => row.singers.length);
  return {
    ...view,
    columns: [when, ["Work", credit], where, ...(hasSingers ? [cast] : [])],
    record: (row) => stagingRecords(row, isMeant),
  };
}
