"""The printed text of a TEI element."""

from collections.abc import Iterator
from typing import TypeAlias

from lxml import etree

from corago_nlp.support.text import clean

Element: TypeAlias = etree._Element

_NOT_TEXT = ("note", "del", "fw", "actor", "figure", "rdg")
_SUPERSEDED = ("sic", "abbr", "reg")  # within <choice>
_BLOCKS = ("p", "l", "ab", "item", "lb", "pb", "cb", "role", "roleDesc", "actor")


class UnexpandedEntity(Exception):
    """Text that we need is behind an entity."""


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def squeeze(text: str) -> str:
    """In XML a run of white space is layout."""
    return " ".join(clean(text).split())


def refuse_entity(element: Element) -> None:
    if element.tag is etree.Entity:
        raise UnexpandedEntity(
            f"line {element.sourceline}: the entity {element.text} is not expanded; write its text instead"
        )


def pieces_of(element: Element, without: str = "") -> Iterator[tuple[str, str]]:
    """Each stretch of text, with "role" or "roleDesc" if it lies within one."""
    refuse_entity(element)
    yield "", element.text or ""
    for child in element:
        tag = tag_of(child)
        gap = " " if tag in _BLOCKS and child.get("break") != "no" else ""
        if tag in ("role", "roleDesc"):
            yield tag, "".join(text for _, text in pieces_of(child))
        elif not (tag in _NOT_TEXT or (without and tag == without) or _is_superseded(tag, element)):
            yield "", gap
            yield from pieces_of(child)
        yield "", gap + (child.tail or "")


def _is_superseded(tag: str, parent: Element) -> bool:
    return tag in _SUPERSEDED and tag_of(parent) == "choice"


def text_of(element: Element, without: str = "") -> str:
    return squeeze("".join(text for _, text in pieces_of(element, without)))
