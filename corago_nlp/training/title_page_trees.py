"""Trees of title pages, generated from the grammar in title-pages.txt."""

import random
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.parser import Parse
from corago_nlp.nlp.tokenise import Word, spelling_of, tokenise
from corago_nlp.nlp.trees import Tree
from corago_nlp.training.title_page_words import word_sources

GRAMMAR = Path(__file__).with_name("title-pages.txt")
_FORM = re.compile(r"\s+(?:(\d+(?:\.\d+)?) )?(.+)")
_ITEM = re.compile(r"(\*?)(=?)(.+?)(?:\?([\d.]+))?(?::([a-z]+))?")
_FUNCTION_LABELS = {"ADP": "case", "DET": "det", "CCONJ": "cc"}
_OF_PHRASES = ("obl", "nmod", "obj", "conj", "xcomp", "appos", "acl", "parataxis")
# The odds of each change to a word, and to a page.
_MISPRINTED, _CAPITALISED, _MARKED, _IN_CAPITALS = 0.025, 0.05, 0.003, 0.08
_LONGEST = 100  # words


@dataclass(slots=True, eq=False)
class _Piece:
    text: str
    label: str = ""
    head: "_Piece | None" = None
    is_name: bool = False


def generated_trees(count: int, seed: int) -> Iterator[Tree]:
    generator = _Generator(seed)
    while count:
        if len((tree := generator.tree()).forms) <= _LONGEST:
            count -= 1
            yield tree


def _function_label(piece: _Piece) -> str:
    if piece.is_name:  # the initial of "A. Boito" is no preposition
        return ""
    first = tokenise(piece.text)[0]
    if not first.text[0].isalnum() and first.text != "&":
        return "punct"
    return _FUNCTION_LABELS.get(_part_of_speech(first), "")


def _part_of_speech(word: Word) -> str:
    readings = bundled_lexicon().of_title_pages.readings(spelling_of(word.text).lower())
    return readings[0].entry.pos if readings else ""


class _Generator:
    def __init__(self, seed: int) -> None:
        self._chance = random.Random(seed)
        self._sources = word_sources(self._chance)
        self._phrases: dict[str, list[tuple[float, list[str]]]] = {}
        for line in GRAMMAR.read_text("utf-8").splitlines():
            if line[:1].isalpha():
                forms = self._phrases.setdefault(line, [])
            elif form := _FORM.fullmatch(line):
                forms.append((float(form[1] or 1), form[2].split()))

    def _odds(self, odds: float) -> bool:
        return self._chance.random() < odds

    def _phrase(self, name: str) -> list[_Piece]:
        if name not in self._phrases:
            return [_Piece(self._sources[name]())]
        weights, forms = zip(*self._phrases[name], strict=True)
        pieces, head = list[_Piece](), None
        for item in self._chance.choices(forms, weights)[0]:
            is_head, is_name, body, odds, label = _parts(item)
            if not self._odds(float(odds or 1)) or not (own := self._item(body, is_name, label)):
                continue
            pieces += own
            if is_head:
                loose = [each for each in own if not each.head]
                head = next((each for each in loose if not (each.label or _function_label(each))), loose[0])
        if head:
            _attach([each for each in pieces if not each.head], head)
        return pieces

    def _item(self, body: str, is_name: str, label: str) -> list[_Piece]:
        body = self._chance.choice(re.split(r"(?<=.)/(?=.)", body))
        if named := re.fullmatch(r"<([^<>]+)>", body):
            pieces = self._phrase(named[1])
        else:
            text = re.sub(r"<([^<>]+)>", lambda inner: self._phrase(inner[1])[0].text, body)
            pieces = [_Piece(text, label)] if text != "_" else []
        for place, piece in enumerate(pieces):
            if label == "flat" or (is_name and place):
                piece.head, piece.label = None if label == "flat" else pieces[0], "flat"
            elif is_name:
                piece.head, piece.label = None, label
            elif not (piece.head or piece.label or (label and _function_label(piece))):
                piece.label = label
            piece.is_name = piece.is_name or bool(is_name) or label == "flat"
        return pieces

    def _printed(self, text: str, in_capitals: bool) -> str:
        if len(text) > 4 and text.isalpha() and self._odds(_MISPRINTED):
            cut = self._chance.randrange(1, len(text) - 1)
            text = text[:cut] + self._chance.choice(("", "r", "u", "e")) + text[cut + 1 :]
        text = (
            text.upper() if in_capitals else text[0].upper() + text[1:] if self._odds(_CAPITALISED) else text
        )
        return f"{text} [!]" if self._odds(_MARKED) else text

    def tree(self) -> Tree:
        pieces = self._phrase("page")
        is_printed, in_capitals, texts = self._odds(_IN_CAPITALS), True, []
        for piece in pieces:  # a printed page sets some of its lines in capitals
            texts.append(self._printed(piece.text, is_printed and in_capitals))
            in_capitals ^= self._odds(0.2)
        ends = list(accumulate(len(text) + 1 for text in texts))
        words = tokenise(" ".join(texts))
        owners = [pieces[bisect_right(ends, word.start)] for word in words]
        return Tree([word.text for word in words], _parse(words, owners), 0)


def _attach(loose: list[_Piece], head: _Piece) -> None:
    """A function word hangs from the next noun or verb, and the rest from the head."""
    following = head
    for piece in reversed(loose):
        if piece is head or piece.label in _OF_PHRASES:
            following = piece
        if piece is not head:
            function = "" if piece.label else _function_label(piece)
            piece.head, piece.label = following if function else head, piece.label or function or "amod"


def _parts(item: str) -> tuple[str, ...]:
    found = _ITEM.fullmatch(item)
    assert found
    return found.groups("")


def _parse(words: list[Word], owners: list[_Piece]) -> Parse:
    """The first word of a piece takes its place in the tree. The root is the first word of the page."""
    first = {piece: index for index, piece in reversed(list(enumerate(owners, 1)))}
    parse: Parse = []
    for index, (word, piece) in enumerate(zip(words, owners, strict=True), 1):
        head, label = first.get(piece.head, 1) if piece.head else 0, piece.label or "root"
        if not word.text[0].isalnum() and word.text != "&" and index > 1:
            head, label = 1, "punct"
        elif index != first[piece] and label in ("case", "det"):
            label = "det"
        elif index != first[piece] and label != "flat":
            head, label = first[piece], "flat"
        is_number = word.text.isdigit() or re.fullmatch("M[MDCLXVI]{2,}", word.text)
        tag = "PROPN" if piece.is_name and word.text[0].isupper() else _part_of_speech(word) or "NOUN"
        parse.append(("PUNCT" if label == "punct" else "NUM" if is_number else tag, head, label))
    return parse
