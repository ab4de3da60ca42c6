// Names for the rows that contents.py writes. What only the page of one work needs is unpacked on demand.

const DATA = JSON.parse(byId("data").textContent);
byId("data").remove();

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

class Work {
  constructor(row) {
    [this.id, this.title, this.date, this.year, this.setting, this.staged, this.composer] = row;
    [this.castRows, this.tieRows, this.mentionRows, this.periodRows] = row.slice(7);
    [this.otherRows, this.relatedRows] = row.slice(11);
    this.title ||= this.id;
    this.allMentions = this.mentionRows.map(([place, source, role, text, ...review]) => ({
      place: PLACES[place],
      source,
      role,
      text,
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
      work: this.year === null ? [] : [{ start: this.year, end: this.year }],
      action: this.periods,
    };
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
    return this.relatedRows.map(([other, score, evidence]) => ({ other: WORKS[other], score, evidence }));
  }

  nameOf(person) {
    if (typeof person === "string") return person;
    const [name, caption] = this.castRows[person];
    return name.replace(/[,.;: ]+$/, "") || caption;
  }
}

const WORKS = DATA.works.map((row) => new Work(row));
const WORKS_BY_ID = new Map(WORKS.map((work) => [work.id, work]));

// Every area and place with the number of its mentions, and the places that each name stands for.
const AREAS = new Map();
const PLACES_BY_NAME = new Map();
{
  const mentions = new Map();
  for (const { place, text } of WORKS.flatMap((work) => work.mentions)) {
    if (!mentions.has(place)) mentions.set(place, []);
    mentions.get(place).push(text);
  }
  for (const [place, texts] of mentions) {
    const names = new Set([place.title, place.name, ...place.areas].filter(Boolean));
    for (const name of names) AREAS.set(name, (AREAS.get(name) ?? 0) + texts.length);
    for (const key of [...new Set([...names, ...texts])].map(keyOf)) {
      if (!PLACES_BY_NAME.has(key)) PLACES_BY_NAME.set(key, new Set());
      PLACES_BY_NAME.get(key).add(place);
    }
  }
}

const FEATURE_WORDS = new Map();
for (const [, , features] of WORKS.flatMap((work) => work.castRows)) {
  for (const [kind, lemma] of features) {
    FEATURE_WORDS.set(kind, (FEATURE_WORDS.get(kind) ?? 0) + 1);
    FEATURE_WORDS.set(lemma, (FEATURE_WORDS.get(lemma) ?? 0) + 1);
  }
}
