"""Cutting a line into syntactic words, each with its place in the text and a modern form for the parser."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.spelling import APOSTROPHES, plain_apostrophes

_LETTERS = rf"(?:[^\W\d_{APOSTROPHES}][\u0300-\u036f]*)+"
_PIECE = re.compile(
    rf"(?i:(?<!\w)(?:d|l|dell|all|dall|nell) [{APOSTROPHES}](?=\w))"  # d 'Emirena
    rf"|{_LETTERS}(?:-{_LETTERS})*[{APOSTROPHES}]?"
    rf"|[{APOSTROPHES}]l\b|\d+|\.{{2,}}|\S"
)
_ARTICLES = {"l": "il", "llo": "lo", "lla": "la", "ll'": "l'", "ll": "l'", "l'": "l'", "la": "la"}
_ARTICLES |= {"i": "i", "'": "i", "lli": "i", "gli": "gli", "gl'": "gli", "lle": "le"}
_CONTRACTIONS = {
    stem + ending: (preposition, article)
    for stem, preposition in {"de": "di", "a": "a", "da": "da", "ne": "in", "su": "su", "co": "con"}.items()
    for ending, article in _ARTICLES.items()
    if stem + ending not in ("colle", "collo", "colli", "cola", "col'", "ala")
} | {"pel": ("per", "il"), "pei": ("per", "i")}

_BEFORE_A_NAME = ("di", "a", "da", "don", "donna", "signore", "signora")
_SHORTENED = {"gl'": "gli", "li": "i", "'l": "il", "el": "il", "lor": "loro", "ch'": "che", "s'": "si"}


class Word(NamedTuple):
    text: str  # as printed; the two halves of a contraction are spelt out (di, il) and share its offsets
    start: int
    end: int
    modern: str


def tokenise(text: str, offset: int = 0, opens_line: bool = True) -> list[Word]:
    spans = list(_joined(text))
    pieces = [text[start:end] for start, end in spans]
    words: list[Word] = []
    for (start, end), printed, following in zip(spans, pieces, [*pieces[1:], ""], strict=False):
        previous = words[-1].modern if words else ""
        may_be_name = _may_be_name(previous, printed, following) and (opens_line or bool(words))
        halves = _halves(printed)
        # "moglie di Nello" and "degli Dei" hold no second contraction.
        if halves and not (may_be_name and printed[-1] in "aeoAEO" or previous in ("gli", "i")):
            words += (Word(half, offset + start, offset + end, half) for half in halves)
        else:
            words.append(Word(printed, offset + start, offset + end, _modern(printed, may_be_name)))
    return words


def as_words(forms: Sequence[str], in_name: int) -> list[Word]:
    """Words that a treebank has already cut. The first `in_name` of them are the name field."""
    words: list[Word] = []
    for place, (form, following) in enumerate(zip(forms, [*forms[1:], ""], strict=False)):
        previous = words[-1].modern if words else ""
        may_be_name = _may_be_name(previous, form, "" if place + 1 == in_name else following)
        words.append(Word(form, place, place + 1, _modern(form, may_be_name)))
    return words


def _may_be_name(previous: str, printed: str, following: str) -> bool:
    return previous in ("", *_BEFORE_A_NAME) and printed[0].isupper() and _ends_phrase(following)


@lru_cache(maxsize=1 << 16)
def _halves(printed: str) -> tuple[str, str] | None:
    return _CONTRACTIONS.get(plain_apostrophes(printed.lower()).replace(" ", ""))


def _joined(text: str) -> Iterator[tuple[int, int]]:
    """Offsets of the pieces, with "Sig." and "gentil'huomo" kept whole, and "ex-moglie" parted."""
    lexicon = bundled_lexicon()
    spans = [match.span() for match in _PIECE.finditer(text)][::-1]
    while spans:
        start, end = spans.pop()
        piece = text[start:end]
        if spans and spans[-1][0] == end:
            whole = text[start : spans[-1][1]]
            is_abbreviation = whole == piece + "." and len(spans) > 1 and lexicon.readings(whole)
            is_split_word = len(piece) > 5 and piece[-1] in APOSTROPHES and _is_one_word(piece, whole)
            if is_abbreviation or is_split_word:
                end = spans.pop()[1]
        if piece[:3].lower() == "ex-":
            spans.append((start + 3, end))
            end = start + 2
        yield start, end


def _is_one_word(first: str, whole: str) -> bool:
    return bool(bundled_lexicon().readings(first[:-1] + whole[len(first) :]))


@lru_cache(maxsize=1 << 16)
def spelling_of(printed: str) -> str:
    """A printed word as the lexicon is asked for it: composed, with no space or apostrophe inside."""
    text = plain_apostrophes(unicodedata.normalize("NFC", printed)).replace(" ", "")
    return re.sub(r"(?<=\w)'(?=\w)", "", text) or printed


@lru_cache(maxsize=1 << 16)
def _ends_phrase(following: str) -> bool:
    """Whether the word before `following` stands alone, as in "di Fedele," or "NELLO della Pietra"."""
    if not following[:1].isalpha() or _halves(following):
        return True
    return any(each.entry.pos in ("ADP", "CCONJ") for each in bundled_lexicon().readings(following.lower()))


@lru_cache(maxsize=1 << 16)
def _modern(printed: str, may_be_name: bool) -> str:
    spelling = "".join(spelling_of(printed).split()) or "?"  # a space parts the parser's words
    readings = bundled_lexicon().readings(spelling)
    if readings and not (may_be_name and readings[0].entry.pos == "ADJ" and len(readings) == 1):
        modern = readings[0].modern  # that of "realmente" is a phrase
        return spelling.lower() if " " in modern else _SHORTENED.get(modern, modern)
    is_numeral = re.fullmatch("[IVX]+", spelling)
    return spelling if is_numeral else spelling.capitalize() if spelling[0].isupper() else spelling.lower()
