// Which works answer a question, and in which fields.

const SOURCE_NAMES = {
  setting: "Setting",
  caption: "Character’s place",
  place: "Premiere",
  performance: "Staging",
  title_page: "Title page",
  printing: "Printing",
};

const fieldsOf = (work) => [
  ["Title", work.title],
  ["Setting", work.setting],
  ["Composer", work.composer],
  ...work.authors.map(({ role, person }) => [role === "composer" ? "Composer" : "Librettist", person.name]),
  ["Staged in", work.staged],
  ["Date", work.date],
  ["Id", work.id],
  ...work.cast.map((role) => ["Cast", role.line]),
  ...work.stagings.flatMap((row) => [
    ["Staged in", [cityOf(row), row.theatre].filter(Boolean).join(", ")],
    ...row.singers.map(({ person }) => ["Singer", person.name]),
  ]),
  ...work.librettos.map(({ city, publisher, copies }) => [
    "Libretto",
    [city, publisher, ...copies.map(({ library }) => library)].filter(Boolean).join(", "),
  ]),
  ["Title page", work.titlePage],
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

// The names that a query means, or null if it is empty. Here too a full name stands alone.
function namesLike(query, counts, spellingsOf = (name) => [name]) {
  const [key, terms, names] = [keyOf(query), termsOf(query), [...counts.keys()]];
  if (!terms.length) return null;
  const same = names.filter((name) => keyOf(name) === key);
  const isLike = (name) => [...spellingsOf(name)].some((each) => hasAll(keyOf(each), terms));
  return new Set(same.length ? same : names.filter(isLike));
}

// A different role for each name, from the roles that each fits; or null.
function castFor([roles, ...rest], taken = []) {
  if (!roles) return taken;
  for (const role of roles) {
    const cast = !taken.includes(role) && castFor(rest, [...taken, role]);
    if (cast) return cast;
  }
  return null;
}

class Question {
  constructor(state) {
    this.state = state;
    this.words = termsOf(state.words);
    this.characters = state.character
      .split(/[,;]/)
      .map(termsOf)
      .filter((terms) => terms.length);
    this.title = termsOf(state.title);
    this.work = WORKS_BY_ID.get(state.of);
    this.hasWork = Boolean(this.work) || this.title.length > 0;
    // "re" is a feature of its own, and must not find "regina".
    this.feature = termsOf(state.feature).map((term) =>
      FEATURE_WORDS.has(term.trim()) ? `${term.trimEnd()} ` : term,
    );
    this.area = placesIn(state.area);
    this.picked = new Set(state.picked ? state.picked.split("|") : []);
    const [from, to] = [state.from === "" ? -Infinity : +state.from, state.to === "" ? Infinity : +state.to];
    [this.from, this.to] = [Math.min(from, to), Math.max(from, to)];
    this.hasYears = state.from !== "" || state.to !== "";
    this.hasRole = this.characters.length + this.feature.length > 0;
  }

  // The map leaves its own choice out of account, and so does the timeline: each shows what else could be chosen.
  answer() {
    const [works, forMap, forTimeline] = [[], [], []];
    for (const work of WORKS) {
      if (this.area && !this.placesOf(work).some(({ place }) => this.area.has(place))) continue;
      if (this.words.length && !hasAll(keysOf(work).all, this.words)) continue;
      if (this.hasRole && !this.rolesIn(work).length) continue;
      const isInYears = !this.hasYears || work.years[this.state.time].some((each) => this.isInYears(each));
      const isPicked = !this.picked.size || work.mentions.some((each) => this.isPicked(each));
      if (isInYears) forMap.push(work);
      if (isPicked) forTimeline.push(work);
      if (isInYears && isPicked) works.push(work);
    }
    return { works, forMap, forTimeline };
  }

  isAbout(work) {
    return (
      (!this.work || work === this.work) && (!this.title.length || hasAll(keyOf(work.title), this.title))
    );
  }

  // The stagings or the mentions, one of which the area must hold.
  placesOf(work) {
    const { source } = this.state;
    if (source === "place") return work.stagings;
    return work.mentions.filter((each) => (source === "both" ? isOfTheStory(each) : each.source === source));
  }

  isPicked(mention) {
    return isOfTheStory(mention) && this.picked.has(mention.place.key);
  }

  isInYears({ start, end }) {
    return start <= this.to && end >= this.from;
  }

  // The roles that answer. Of several characters, the first must have the feature.
  rolesIn(work) {
    const { names, features } = keysOf(work);
    const named = (terms) => [...names.keys()].filter((role) => hasAll(names[role], terms));
    const [first = [...names.keys()], ...rest] = this.characters.map(named);
    const featured = first.filter((role) => hasAll(features[role], this.feature));
    if (!rest.length) return featured.slice(0, 3);
    const isEnough = new Set([...featured, ...rest.flat()]).size > rest.length;
    return (isEnough && castFor([featured, ...rest].sort((a, b) => a.length - b.length))) || [];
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
    // One field of a kind is enough to show, but for the cast: the others may only repeat it.
    const fields = fieldsOf(work);
    const having = (terms) => fields.filter(([, text]) => hasAll(keyOf(text), terms));
    const whole = having(this.words)
      .filter(([name], place, all) => name === "Cast" || all.findIndex(([each]) => each === name) === place)
      .slice(0, 3);
    const shown = whole.length
      ? whole
      : [...new Set(this.words.flatMap((term) => having([term]).slice(0, 1)))];
    return shown.map(([field, text]) => [field, marked(text, spansOfTerms(text, this.words))]);
  }

  roleMatches(work) {
    const roles = this.hasRole ? this.rolesIn(work).map((role) => work.cast[role]) : [];
    return roles.map(({ line, features }) => {
      const isMeant = ({ kind, lemma, text, value }) =>
        this.feature.some((term) => keyOf(featureWords([kind, lemma, text, value])).includes(term));
      const spans = features.filter(isMeant).flatMap(({ text }) => spanOf(line, text, "hit"));
      const field = this.characters.length ? "Character" : "Feature";
      return [field, marked(line, [...spans, ...spansOfTerms(line, this.characters.flat())])];
    });
  }

  placeMatches(work) {
    const inArea = this.area ? this.placesOf(work).filter(({ place }) => this.area.has(place)) : [];
    const meant = work.mentions.filter((each) => inArea.includes(each) || this.isPicked(each));
    const texts = new Map();
    for (const { source, role, text } of meant) {
      const whole = source === "caption" ? work.cast[role].line : work.setting;
      if (!texts.has(whole)) texts.set(whole, { source, spans: [] });
      texts.get(whole).spans.push(...spanOf(whole, text, "hit"));
    }
    for (const row of work.stagings.filter((each) => inArea.includes(each))) {
      const whole = stagingText(row) + (row.isInferred ? " (inferred)" : "");
      texts.set(whole, { source: "performance", spans: spanOf(whole, cityOf(row), "hit") });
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
      this.characters.length > 1 && `with all ${this.characters.length} characters`,
      this.hasYears && `${time === "work" ? "first staged or printed" : "whose action falls"} ${years}`,
      this.area && `${where[source]} ${area.trim()}`,
    ].filter(Boolean);
    return this.unknownArea ?? (parts.length ? `Works ${parts.join(", ")}.` : "");
  }

  get unknownArea() {
    if (this.area?.size !== 0) return null;
    return `No place of these works lies in “${this.state.area.trim()}”. Choose an area from the list.`;
  }
}
