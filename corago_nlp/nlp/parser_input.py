"""A line as the parser gets it: modern words, each with what the lexicon and the gazetteer know of it."""

import re
from collections.abc import Sequence
from functools import lru_cache

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.lexicon import Lexicon, Reading
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.tokenise import Word, spelling_of

# Which name opens a line makes no difference to its tree, so one parse serves a caption's many bearers.
_ANY_NAME = {"m": "Orlando", "f": "Orlanda", "": "Orlande"}
# The classes that bear most on where a word attaches. Its first is a word's hint.
_CLASSES = (
    *("honorific", "rank", "post", "domestic", "occupation", "age", "group", "voice", "person", "guise"),
    *("territory", "dwelling", "retinue", "site", "thing", "belief", "requital", "governing", "later"),
    *("supposed", "secret", "former", "dead", "alias_cue", "modifier", "trait", "pronoun"),
)


class ParserInput:
    """Words are parted by spaces. Each is its form, its kind and its hints, parted by tabs."""

    def __init__(self, lexicon: Lexicon, gazetteer: Gazetteer) -> None:
        self._lexicon, self._gazetteer = lexicon, gazetteer
        self._hinted = lru_cache(maxsize=1 << 16)(self._with_hints)

    def of(self, words: Sequence[Word], in_name: int) -> str:
        hinted = [self._hinted(word.text, word.modern, place < in_name) for place, word in enumerate(words)]
        comma = _added_comma(words, in_name)
        if comma == 1 and words[0].modern.istitle():
            readings = self._lexicon.readings(words[0].modern)
            gender = readings[0].gender if readings else {"o": "m", "a": "f"}.get(words[0].modern[-1], "")
            hinted[0] = self._hinted(_ANY_NAME[gender], _ANY_NAME[gender], True)
        if comma:
            hinted.insert(comma, self._hinted(",", ",", True))
        return " ".join(hinted)

    def _with_hints(self, printed: str, modern: str, in_name: bool) -> str:
        readings = self._lexicon.readings(spelling_of(printed))
        is_place = printed[0].isupper() and self._gazetteer.is_core(printed)
        hints = (
            *(_known(readings) if readings else _unknown(modern)),
            "upper" if printed[1:].isupper() else "capital" if printed[0].isupper() else "lower",
            "name" if in_name else "caption",
            "place" * is_place + "people" * bool(self._gazetteer.people(printed)) or "none",
        )
        return f"{modern}\t{_kind(readings[0]) if readings else modern[-3:].lower()}\t{'-'.join(hints)}"


def _kind(reading: Reading) -> str:
    """What words that behave alike have in common."""
    entry = reading.entry
    return "+".join((entry.pos, entry.relation, *sorted(entry.classes)))


def _known(readings: Sequence[Reading]) -> tuple[str, ...]:
    first = readings[0]
    return (
        "+".join(sorted({each.entry.pos for each in readings})),
        next((each.entry.family for each in readings if each.entry.family), "none"),
        next((name for name in _CLASSES if name in first.entry.classes), "none"),
        first.gender or "none",
        "plural" if first.plural else "singular",
    )


def _unknown(word: str) -> tuple[str, ...]:
    """The ending stands in for gender and number."""
    if not word[0].isalpha():
        shape = "digits" if word[0].isdigit() else "mark"
    else:
        shape = "numeral" if re.fullmatch("[IVX]+", word) else "initial" if len(word) == 1 else "unknown"
    return shape, "none", "none", word[-1] if word[-1] in "aeio" else "none", "none"


def _added_comma(words: Sequence[Word], in_name: int) -> int:
    """A table drops the comma after the name. Gives the words before it; 0 where the caption runs on."""
    if in_name in (0, len(words)):
        return 0
    last, first = words[in_name - 1].modern, words[in_name].modern
    readings = bundled_lexicon().readings(last)
    is_honorific = in_name == 1 and bool(readings) and "honorific" in readings[0].entry.classes
    runs_on = "di" in (first, last) or (is_honorific and first.istitle())
    return 0 if runs_on or not last[-1].isalnum() or first in ",;:.-" else in_name


def with_comma(parse: Parse, words: Sequence[Word], in_name: int) -> Parse:
    """A tree of `words` as a tree of their parser input."""
    if not (comma := _added_comma(words, in_name)):
        return parse
    moved = [(tag, head + (head > comma), label) for tag, head, label in parse]
    root = next(index + (index > comma) for index, (_, head, _) in enumerate(parse, 1) if not head)
    return [*moved[:comma], ("PUNCT", root, "punct"), *moved[comma:]]


def without_comma(parse: Parse, words: Sequence[Word], in_name: int) -> Parse:
    """A tree of the parser input as a tree of `words`."""
    comma = _added_comma(words, in_name) + 1
    if comma == 1:
        return parse
    orphans = [index for index, (_, head, _) in enumerate(parse, 1) if head == comma]
    stand_in = parse[comma - 1][1] or orphans[0]
    kept = []
    for index, (tag, head, label) in enumerate(parse, 1):
        if head == comma:
            head, label = (0, "root") if index == stand_in else (stand_in, label)
        if index != comma:
            kept.append((tag, head - (head > comma), label))
    return kept
