// What the views of stagings and of librettos share: each row has a work, and may have a place and a year.

const MOST_CITIES = 8;

// As with works, the map and the timeline each leave their own choice out of account.
function eventsView(question, all, fits, { noun, mapTitle, timelineTitle, legend }) {
  const { area, picked, hasYears } = question;
  const found = all.filter(
    (row) => question.isAbout(row.work) && (!area || area.has(row.place)) && fits(row),
  );
  const isInYears = (row) => !hasYears || yearSpan(row).some((each) => question.isInYears(each));
  const isPicked = (row) => !picked.size || picked.has(row.place?.key);
  const inYears = found.filter(isInYears);
  const rows = inYears.filter(isPicked);
  const located = inYears.filter((row) => row.place?.isLocated);
  const names = new Map(located.map(({ place }) => [place.key, place.name]));
  const cities = commonest(located.map((row) => row.place.key)).slice(0, MOST_CITIES);
  const unplaced = rows.filter((row) => !row.place?.isLocated).length;
  const lack = question.unknownArea ?? `No ${noun} ${all.length ? "matches" : "is known"}.`;
  return {
    rows,
    heading: someOf(rows, all, noun),
    wording: !rows.length ? lack : unplaced ? `${counted(unplaced, noun)} cannot be put on the map.` : "",
    narrowing: choices(
      cities.length > 1 ? cities : [],
      (key) => picked.has(key),
      (key) => ask({ picked: picked.size === 1 && picked.has(key) ? "" : key }),
      (key) => names.get(key),
    ),
    map: {
      title: mapTitle,
      noun,
      legend,
      areCities: true,
      points: located.map((item) => ({
        item,
        place: item.place,
        shade: item.isInferred ? "inferred" : "city",
      })),
    },
    timeline: { title: timelineTitle, noun, items: found.filter(isPicked), all, yearsOf: yearSpan },
  };
}
