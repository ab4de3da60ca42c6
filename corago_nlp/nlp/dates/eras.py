"""The reigns, events and ages that have names, and the words that speak of time."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corago_nlp.nlp.dates import grammar
from corago_nlp.support.spelling import fold, plain

ERA_KINDS = ("reign", "event", "age")
WORD_KINDS = ("present", "cue", "title", "imprint", "house", "thing")  # docs/periods.md explains them

Key = tuple[str, ...]

# Colons and quotation marks are passed over: "Epoca: medioevale".
_WORD = re.compile(rf"\b(?:decim[oa][ -](?:{grammar.UNIT}))\b|\w+°?|[^\w\s':\"«»“”]")
_OF = re.compile(r"d|d[ei]|de(?:l|ll|ll[oae]|i|gli)")
_ENDING = re.compile(r"(?<=al|ic|an)[aeio]$")  # of an adjective
_TIME = re.compile(r"epoca|eta|era|temp[oi]|periodo")


@dataclass(frozen=True, slots=True)
class Era:
    name: str
    forms: tuple[str, ...]  # the name among them
    kind: str
    start: int
    end: int
    land: str  # the DBpedia title of a place of the gazetteer, or empty
    is_own: bool = False  # from a maintainer's table


class Word(NamedTuple):
    key: str
    start: int
    end: int


def words_in(simple: str) -> Iterator[Word]:
    """Keyed so that XIV is decimoquarto, de' is dei, and "tempi feudali" is "epoca feudale"."""
    key = ""
    for match in _WORD.finditer(simple):
        word = match[0]
        if re.fullmatch(grammar.ORDINAL, masculine := re.sub(r"(?<=\w{3})a\b", "o", word)):
            key = str(grammar.ordinal(masculine) or word)
        elif _OF.fullmatch(word):
            key = "di"
        elif _TIME.fullmatch(word):
            key = "epoca"
        else:
            key = fold(_ENDING.sub("", word) if key == "epoca" else word)
        yield Word(key, *match.span())


def key_of(name: str) -> Key:
    return tuple(word.key for word in words_in(plain(name)))


class Eras:
    def __init__(self, eras: Sequence[Era], words: Mapping[str, Sequence[str]]) -> None:
        """Of namesakes, the likeliest comes first. A maintainer's shut out the bundled ones of their land."""
        self.named: dict[Key, list[Era]] = {}
        for era in eras:
            for key in dict.fromkeys(map(key_of, era.forms)):
                known = self.named.setdefault(key, [])
                if era.is_own or not any(each.is_own and each.land in ("", era.land) for each in known):
                    known.append(era)
        self.longest = max(map(len, self.named))
        self.words = {kind: _any_of(words[kind]) for kind in WORD_KINDS}  # each as a pattern


def _any_of(phrases: Sequence[str]) -> str:
    escaped = (
        re.escape(plain(each)).replace("'", "' ?") for each in sorted({*phrases}, key=len, reverse=True)
    )
    return rf"(?<!\w)(?:{'|'.join(escaped)})(?!\w)"
