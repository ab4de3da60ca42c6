// Which works answer a question, and in which fields.

const SOURCES = {
  setting: ["setting"],
  caption: ["caption"],
  both: ["setting", "caption"],
  place: ["place"],
};
const SOURCE_NAMES = { setting: "Setting", caption: "Character’s place", place: "Staged in" };

const fieldsOf = (work) => [
  ["Title", work.title],
  ["Setting", work.setting],
  ["Composer", work.composer],
  ["Staged in", work.staged],
  ["Date", work.date],
  ["Id", work.id],
  ...work.cast.map((role) => ["Cast", role.line]),
];
const namesOf = ([name, , features]) => [
  name,
  ...features.map(([kind, , text, value = ""]) => (kind === "disguise" ? `${text} ${value}` : "")),
];
const featureWords = (feature) => feature.join(" ");

// Keys are made when first needed, or while the page is idle.
function keysOf(work) {
  work.keys ??= {
    all: keyOf(
      fieldsOf(work)
        .map(([, text]) => text)
        .join(" "),
    ),
    names: work.castRows.map((row) => keyOf(namesOf(row).join(" "))),
    features: work.castRows.map(([, , features]) => keyOf(features.map(featureWords).join(" "))),
  };
  return work.keys;
}

function prepareKeys(start = 0) {
  WORKS.slice(start, start + 200).forEach(keysOf);
  if (start < WORKS.length) setTimeout(prepareKeys, 0, start + 200);
}

// A full name stands alone ("Asia" is not "Asia Minor"); otherwise the start of a name will do.
function placesIn(area) {
  const key = keyOf(area);
  if (!key.trim()) return null;
  const alike = () => [...PLACES_BY_NAME].filter(([name]) => name.includes(key.trimEnd()));
  return PLACES_BY_NAME.get(key) ?? new Set(alike().flatMap(([, places]) => [...places]));
}

class Question {
  constructor(state) {
    this.state = state;
    this.words = termsOf(state.words);
    this.character = termsOf(state.character);
    // "re" is a feature of its own, and must not find "regina".
    this.feature = termsOf(state.feature).map((term) =>
      FEATURE_WORDS.has(term.trim()) ? `${term.trimEnd()} ` : term,
    );
    this.area = placesIn(state.area);
    this.picked = new Set(state.picked ? state.picked.split("|") : []);
    const [from, to] = [state.from === "" ? -Infinity : +state.from, state.to === "" ? Infinity : +state.to];
    [this.from, this.to] = [Math.min(from, to), Math.max(from, to)];
    this.hasYears = state.from !== "" || state.to !== "";
    this.hasRole = this.character.length + this.feature.length > 0;
  }

  // The map leaves its own choice out of account, and so does the timeline: each shows what else could be chosen.
  answer() {
    const [works, forMap, forTimeline] = [[], [], []];
    for (const work of WORKS) {
      if (this.area && !work.mentions.some((each) => this.isInArea(each))) continue;
      if (this.words.length && !hasAll(keysOf(work).all, this.words)) continue;
      if (this.hasRole && !work.castRows.some((_, role) => this.fitsRole(work, role))) continue;
      const isInYears = !this.hasYears || work.years[this.state.time].some((each) => this.isInYears(each));
      const isPicked = !this.picked.size || work.mentions.some((each) => this.isPicked(each));
      if (isInYears) forMap.push(work);
      if (isPicked) forTimeline.push(work);
      if (isInYears && isPicked) works.push(work);
    }
    return { works, forMap, forTimeline };
  }

  isInArea({ place, source }) {
    return this.area.has(place) && SOURCES[this.state.source].includes(source);
  }

  isPicked({ place, source }) {
    return source !== "place" && this.picked.has(place.key);
  }

  isInYears({ start, end }) {
    return start <= this.to && end >= this.from;
  }

  fitsRole(work, role) {
    const { names, features } = keysOf(work);
    return hasAll(names[role], this.character) && hasAll(features[role], this.feature);
  }

  // Why a work was found: pairs of a field's name and its marked text.
  matches(work) {
    return [
      ...this.wordMatches(work),
      ...this.roleMatches(work),
      ...this.placeMatches(work),
      ...this.timeMatches(work),
    ];
  }

  // For each word, the first field that has it, unless one field has them all.
  wordMatches(work) {
    if (!this.words.length) return [];
    const fields = fieldsOf(work);
    const having = (terms) => fields.filter(([, text]) => hasAll(keyOf(text), terms));
    const whole = having(this.words).slice(0, 3);
    const shown = whole.length
      ? whole
      : [...new Set(this.words.flatMap((term) => having([term]).slice(0, 1)))];
    return shown.map(([field, text]) => [field, marked(text, spansOfTerms(text, this.words))]);
  }

  roleMatches(work) {
    const roles = this.hasRole ? work.cast.filter((_, role) => this.fitsRole(work, role)) : [];
    return roles.slice(0, 3).map(({ line, features }) => {
      const isMeant = ({ kind, lemma, text, value }) =>
        this.feature.some((term) => keyOf(featureWords([kind, lemma, text, value])).includes(term));
      const spans = features.filter(isMeant).flatMap(({ text }) => spanOf(line, text, "hit"));
      const field = this.character.length ? "Character" : "Feature";
      return [field, marked(line, [...spans, ...spansOfTerms(line, this.character)])];
    });
  }

  placeMatches(work) {
    const meant = work.mentions.filter((each) => (this.area && this.isInArea(each)) || this.isPicked(each));
    const texts = new Map();
    for (const { source, role, text } of meant) {
      const whole =
        source === "caption" ? work.cast[role].line : source === "setting" ? work.setting : work.staged;
      if (!texts.has(whole)) texts.set(whole, { source, spans: [] });
      texts.get(whole).spans.push(...spanOf(whole, text, "hit"));
    }
    return [...texts]
      .slice(0, 3)
      .map(([whole, { source, spans }]) => [SOURCE_NAMES[source], marked(whole, spans)]);
  }

  timeMatches(work) {
    if (!this.hasYears) return [];
    if (this.state.time === "work") return [["Premiere", html("mark", { class: "hit" }, work.date)]];
    return work.periods
      .filter((each) => this.isInYears(each))
      .map(({ text, start, end }) => [
        "Time of action",
        [html("mark", { class: "hit" }, text), ` (${yearsText(start, end)})`],
      ]);
  }

  // The area and the years in words, since each has more than one meaning.
  get wording() {
    const { area, source, time } = this.state;
    const where = {
      setting: "set in",
      caption: "with characters of",
      both: "set in or with characters of",
      place: "staged in",
    };
    const years =
      this.to === Infinity
        ? `from ${yearText(this.from)}`
        : this.from === -Infinity
          ? `up to ${yearText(this.to)}`
          : `in ${yearsText(this.from, this.to)}`;
    const parts = [
      this.hasYears && `${time === "work" ? "first staged or printed" : "whose action falls"} ${years}`,
      this.area && `${where[source]} ${area.trim()}`,
    ].filter(Boolean);
    if (this.area?.size === 0)
      return `No place of these works lies in “${area.trim()}”. Choose an area from the list.`;
    return parts.length ? `Works ${parts.join(", ")}.` : "";
  }
}
