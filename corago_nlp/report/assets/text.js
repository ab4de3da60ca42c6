// Matching, marking and wording.

const MARKS = /\p{M}/gu;
const NOT_WORDS = /[^\p{L}\p{N}]+/gu;
const WORDS = /[\p{L}\p{N}\p{M}]+/gu;

// Lower case with no accents, and a space around every word.
const keyOf = (text) =>
  ` ${text} `.toLowerCase().normalize("NFKD").replace(MARKS, "").replace(NOT_WORDS, " ");

// Each term is looked for in a key. A word matches the start of a word; a phrase in quotes matches whole.
function termsOf(query) {
  const parts = query.split(/["“”«»]/);
  const terms = parts.flatMap((part, place) =>
    place % 2
      ? [keyOf(part)]
      : keyOf(part)
          .split(" ")
          .map((word) => ` ${word}`),
  );
  return terms.filter((term) => term.trim());
}

const hasAll = (key, terms) => terms.every((term) => key.includes(term));

function spansOfTerms(text, terms) {
  const words = [...text.matchAll(WORDS)];
  return terms.flatMap((term) => {
    const length = term.trim().split(" ").length;
    return words.flatMap((first, place) => {
      const last = words[place + length - 1];
      const end = last && last.index + last[0].length;
      return last && keyOf(text.slice(first.index, end)).startsWith(term) ? [[first.index, end, "hit"]] : [];
    });
  });
}

// Where `part` stands in `text`, by preference as whole words.
function spanOf(text, part, kind) {
  if (!part || !text.includes(part)) return [];
  const isLetter = (place) => /\p{L}/u.test(text[place] ?? "");
  let start = text.indexOf(part);
  while (start >= 0 && (isLetter(start - 1) || isLetter(start + part.length)))
    start = text.indexOf(part, start + 1);
  if (start < 0) start = text.indexOf(part);
  return [[start, start + part.length, kind]];
}

// Spans may overlap. One of the kind "name" is set in bold rather than marked.
function marked(text, spans) {
  const cuts = [...new Set([0, text.length, ...spans.flatMap(([start, end]) => [start, end])])].sort(
    (a, b) => a - b,
  );
  return cuts.slice(1).map((end, place) => {
    const kinds = new Set(
      spans.filter((span) => span[0] <= cuts[place] && end <= span[1]).map((span) => span[2]),
    );
    const piece = text.slice(cuts[place], end);
    const node = kinds.delete("name") ? html("b", {}, piece) : piece;
    return kinds.size ? html("mark", { class: [...kinds].join(" ") }, node) : node;
  });
}

// Pairs of a value and how often it occurs.
function commonest(values) {
  const counts = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

const numeral = (number) => number.toLocaleString("en");
const counted = (number, noun) => `${numeral(number)} ${noun}${number === 1 ? "" : "s"}`;
const yearText = (year) => (year < 0 ? `${-year} BC` : `${year}`);
const yearsText = (start, end) =>
  start === end ? yearText(start) : `${yearText(start)} to ${yearText(end)}`;
const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;
const relationText = (tie) =>
  (tie.status === "stated" ? "" : `${tie.status}: `) + tie.relation.replaceAll("_", " ");
