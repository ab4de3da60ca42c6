// Names for the rows that contents.py writes. What only the page of one work needs is unpacked on demand.

async function unpacked(node) {
  const text = atob(node.textContent);
  node.remove();
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

const DATA = await unpacked(byId("data")).catch((error) => {
  byId("totals").textContent =
    "The data cannot be read. The file is damaged, or the browser is older than 2023.";
  throw error;
});

const PEOPLE = DATA.people.map((name) => ({ name }));
const PLACES = DATA.places.map(([name, title, link, lat, lon, areas]) => ({
  name,
  title,
  link,
  lat,
  lon,
  areas,
  key: link || `${name} ${lat} ${lon}`,
  isLocated: lat !== null && lon !== null,
}));

const reviewOf = ([verdict = "", note = "", warning = ""]) => ({ verdict, note, warning });
const stands = (row) => row.verdict !== "reject";
const isOfTheStory = ({ source }) => source === "setting" || source === "caption";
const yearSpan = ({ year }) => (year === null ? [] : [{ start: year, end: year }]);

// The order of stagings within a year, as month and day. A season stands at its usual opening.
const SEASONS = { carn: 101, inve: 101, quar: 301, prim: 401, asce: 515, esta: 701, autu: 1001 };
function dayOf(date, season) {
  const [, month, day = "00"] = date.match(/^\d{4}-(\d\d)(?:-(\d\d))?$/) ?? [];
  const named = Object.keys(SEASONS).find((start) => keyOf(`${season} ${date}`).includes(` ${start}`));
  return month ? +(month + day) : (SEASONS[named] ?? 0);
}

class Work {
  constructor(row) {
    [this.id, this.title, this.date, this.year, this.setting, this.staged, this.composer] = row;
    [this.titlePage, this.castRows, this.tieRows, this.mentionRows, this.periodRows] = row.slice(7);
    [this.otherRows, this.factRows] = row.slice(12);
    const [authors, stagings, librettos] = row.slice(14);
    this.authors = authors.map(([role, person]) => ({ role, person: PEOPLE[person] }));
    this.composer ||= this.namesOf("composer");
    this.stagings = stagings.map((each) => this.staging(each));
    this.librettos = librettos.map((each) => this.libretto(each));
    this.title ||= this.id;
    this.allMentions = this.mentionRows.map(([place, source, role, text, isInferred, ...review]) => ({
      place: PLACES[place],
      source,
      role,
      text,
      isInferred,
      ...reviewOf(review),
    }));
    this.mentions = this.allMentions.filter(stands);
    this.periods = this.periodRows.map(([text, start, end, isApproximate]) => ({
      text,
      start,
      end,
      isApproximate,
    }));
    this.years = {
      work: yearSpan(this),
      action: this.periods,
    };
  }

  staging([
    source,
    date,
    year,
    season,
    city,
    theatre,
    asPrinted,
    venue,
    place,
    isInferred,
    isPremiere,
    singers,
  ]) {
    return {
      ...{ work: this, source, date, year, season, city, theatre, asPrinted, venue, isInferred, isPremiere },
      day: dayOf(date, season),
      place: PLACES[place],
      singers: singers.map(([person, role, voice]) => ({
        person: PEOPLE[person],
        part: role === null ? "" : this.nameOf(role),
        voice,
      })),
    };
  }

  libretto([id, date, year, city, place, publisher, language, staging, copies]) {
    return {
      ...{ work: this, id, date, year, city, publisher, language },
      place: PLACES[place],
      staging: this.stagings[staging],
      copies: copies.map(([library, shelfmark]) => ({ library, shelfmark })),
    };
  }

  namesOf(role) {
    return this.authors.flatMap((each) => (each.role === role ? each.person.name : [])).join("; ");
  }

  get facts() {
    return this.factRows.map(([field, value, ...review]) => ({ field, value, ...reviewOf(review) }));
  }

  get cast() {
    return this.castRows.map(([name, caption, features]) => ({
      name,
      line: name && caption ? `${name} ${caption}` : name || caption,
      features: features.map(([kind, lemma, text, value]) => ({ kind, lemma, text, value })),
    }));
  }

  // `object` is a number in the cast, or the name of someone outside it.
  get allTies() {
    return this.tieRows.map(([subject, relation, object, status, role, evidence, ...review]) => ({
      subject,
      relation,
      object,
      status,
      role,
      evidence,
      ...reviewOf(review),
    }));
  }

  get others() {
    return this.otherRows.map(([kind, text, ...review]) => ({ kind, text, ...reviewOf(review) }));
  }

  get related() {
    return PAIRS.filter(({ earlier, later }) => earlier === this || later === this);
  }

  nameOf(person) {
    if (typeof person === "string") return person;
    const [name, caption] = this.castRows[person];
    return name.replace(/[,.;: ]+$/, "") || caption;
  }
}

const WORKS = DATA.works.map((row) => new Work(row));
const WORKS_BY_ID = new Map(WORKS.map((work) => [work.id, work]));
const REVIEW_ORDER = { accept: 0, "": 1, reject: 2 };
const PAIRS = DATA.pairs
  .map(([earlier, later, score, evidence, kind, ...review]) => ({
    ...{ earlier: WORKS[earlier], later: WORKS[later], score, evidence, kind },
    ...reviewOf(review),
  }))
  .sort((a, b) => REVIEW_ORDER[a.verdict] - REVIEW_ORDER[b.verdict] || b.score - a.score);

const byDate = (a, b) => (a.year ?? 9999) - (b.year ?? 9999) || (a.day ?? 0) - (b.day ?? 0);
const STAGINGS = WORKS.flatMap((work) => work.stagings).sort(byDate);
const LIBRETTOS = WORKS.flatMap((work) => work.librettos).sort(byDate);

// The names that a field suggests, each with the number of its rows.
const tally = (names) => new Map(commonest(names.filter(Boolean)));
const SINGERS = tally(STAGINGS.flatMap((row) => row.singers.map(({ person }) => person.name)));
const VENUES = tally(STAGINGS.map((row) => row.venue));
const VENUE_SPELLINGS = new Map([...VENUES.keys()].map((venue) => [venue, new Set([venue])]));
for (const { venue, asPrinted } of STAGINGS) VENUE_SPELLINGS.get(venue)?.add(asPrinted);
const LIBRARIES = tally(LIBRETTOS.flatMap((row) => row.copies.map(({ library }) => library)));
const LIBRETTISTS = tally(
  WORKS.flatMap((work) => (work.castRows.length ? work.authors : [])).map(
    ({ role, person }) => role === "librettist" && person.name,
  ),
);

// Every area and place with the number of its mentions, and the places that each name stands for.
const AREAS = new Map();
const [PLACES_BY_NAME, PLACES_BY_OWN_NAME] = [new Map(), new Map()];
{
  const add = (places, names, place) => {
    for (const key of [...new Set(names)].map(keyOf))
      places.set(key, (places.get(key) ?? new Set()).add(place));
  };
  const mentions = new Map();
  for (const { place, text, isInferred } of WORKS.flatMap((work) => work.mentions)) {
    if (!mentions.has(place)) mentions.set(place, []);
    mentions.get(place).push(isInferred ? place.name : text);
  }
  for (const [place, texts] of mentions) {
    const names = new Set([place.title, place.name, ...place.areas].filter(Boolean));
    for (const name of names) AREAS.set(name, (AREAS.get(name) ?? 0) + texts.length);
    add(PLACES_BY_NAME, [...names, ...texts], place);
    add(PLACES_BY_OWN_NAME, [place.title, place.name, ...texts], place);
  }
}

const FEATURE_WORDS = new Map();
for (const [, , features] of WORKS.flatMap((work) => work.castRows)) {
  for (const [kind, lemma] of features) {
    FEATURE_WORDS.set(kind, (FEATURE_WORDS.get(kind) ?? 0) + 1);
    FEATURE_WORDS.set(lemma, (FEATURE_WORDS.get(lemma) ?? 0) + 1);
  }
}
