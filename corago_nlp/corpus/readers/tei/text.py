"""The printed text of an element of TEI or MEI."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from lxml import etree

from corago_nlp.corpus.readers.markup import unmarked

Element: TypeAlias = etree._Element
Piece = tuple[str, str]  # a stretch of text, after the element of a cast item that it lies within, if any

PERFORMERS = ("actor", "perfRes")
_OF_A_PART = ("role", "roleDesc", *PERFORMERS)
_NOT_TEXT = ("note", "annot", "del", "fw", "figure", "rdg")
_SUPERSEDED = ("sic", "abbr", "reg")  # within <choice>
_BREAKS = ("lb", "pb", "cb")
_BLOCKS = ("p", "l", "ab", "item", "titlePart", *_BREAKS, *_OF_A_PART)
# Stands for <lb break="no"/> until the layout around it is known. XML cannot hold this character.
_WITHIN_A_WORD = "\0"
_BROKEN_WORD = re.compile(r"[-¬‐\xad]?\s*\0[\s\0]*")


class UnexpandedEntity(Exception):
    """Text that we need is behind an entity."""


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def squeeze(text: str) -> str:
    """In XML a run of white space is layout."""
    text = re.sub(r"\s+", lambda space: "\n" if "\n" in space[0] else " ", text)
    return " ".join(unmarked(_BROKEN_WORD.sub("", text)).split())


def refuse_entity(element: Element) -> None:
    if element.tag is etree.Entity:
        raise UnexpandedEntity(
            f"line {element.sourceline}: the entity {element.text} is not expanded; write its text instead"
        )


def pieces_of(element: Element, without: str = "") -> Iterator[Piece]:
    refuse_entity(element)
    yield "", element.text or ""
    for child in element:
        tag = tag_of(child)
        gap = "\n" if tag in _BLOCKS else ""
        if tag in _BREAKS and child.get("break") == "no":
            gap = _WITHIN_A_WORD
        if tag in _OF_A_PART:
            inner = list(pieces_of(child))
            yield tag, "".join(text for within, text in inner if within not in PERFORMERS)
            yield from (piece for piece in inner if piece[0] in PERFORMERS)
        elif not (tag in _NOT_TEXT or (without and tag == without) or _is_superseded(tag, element)):
            yield "", gap
            yield from pieces_of(child)
        yield "", gap + (child.tail or "")


def _is_superseded(tag: str, parent: Element) -> bool:
    return tag in _SUPERSEDED and tag_of(parent) == "choice"


def text_of(element: Element, without: str = "") -> str:
    return squeeze("".join(text for tag, text in pieces_of(element, without) if tag not in PERFORMERS))
