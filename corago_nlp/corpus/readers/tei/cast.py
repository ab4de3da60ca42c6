"""The members of a TEI cast list, and the printed text of an element."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from lxml import etree

from corago_nlp.corpus.readers.cast_lines import split_line, trim_caption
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


Member = tuple[str, str, str]  # line of the file, name, caption

_SETTING = re.compile(r"\W*(la scena|l\W ?a[zt]+ione|il luogo dell\w?)\W+\w+\W+\w", re.IGNORECASE)
_JOINER = re.compile(r"[\W_]*((e|ed|et)[\W_]*)?", re.IGNORECASE)


@dataclass(slots=True)
class _Entry:
    name: str
    caption: str = ""


def is_setting(element: Element) -> bool:
    """Whether this is the setting, printed as one more line of the cast list or just below it."""
    is_line = tag_of(element) in ("castItem", "p", "stage", "trailer") and element.find(".//{*}role") is None
    return is_line and bool(_SETTING.match(text_of(element)))


def cast_of(element: Element, shared: str = "") -> Iterator[Member]:
    """The members under a castList or castGroup. `shared` describes them all."""
    refuse_entity(element)
    describing = ("roleDesc", "head", "trailer") if tag_of(element) == "castGroup" else ()
    own = " ".join(text_of(child) for child in element if tag_of(child) in describing)
    shared = _both(trim_caption(own.strip("{} ")), shared)
    for child in element:
        if is_setting(child):
            continue
        if tag_of(child) == "castItem":
            for entry in _entries(child):
                yield str(child.sourceline), entry.name, _both(entry.caption, shared)
        elif tag_of(child) not in describing:
            yield from cast_of(child, shared)


def _both(caption: str, shared: str) -> str:
    return f"{caption.removesuffix('.')}, {shared}" if caption and shared else caption or shared


def _entries(item: Element) -> list[_Entry]:
    pieces = [(tag if text.strip() else "", text) for tag, text in pieces_of(item)]
    tags = [tag for tag, _ in pieces]
    if "role" not in tags:
        return _without_role(pieces, tags.index("roleDesc") if "roleDesc" in tags else 0)
    first = tags.index("role")
    entries: list[_Entry] = []
    for tag, text in pieces[first:]:
        if tag == "role":
            entries.append(_Entry(text))
        else:
            entries[-1].caption += text
    before = "".join(text for _, text in pieces[:first])
    if "roleDesc" in tags[:first]:
        entries[-1].caption = f"{before} {entries[-1].caption}"
    elif any(map(str.isalpha, before)):
        entries[0].name = before + entries[0].name  # Il <role>Conte</role>
    # Roles with nothing but "e" or a comma between them share the description that follows.
    following = ""
    for entry in reversed(entries):
        entry.name, caption = squeeze(entry.name).rstrip(" ,;:"), squeeze(entry.caption)
        entry.caption = following = following if _JOINER.fullmatch(caption) else trim_caption(caption)
    return entries


def _without_role(pieces: list[tuple[str, str]], description: int) -> list[_Entry]:
    name = squeeze("".join(text for _, text in pieces[:description]))
    caption = squeeze("".join(text for _, text in pieces[description:]))
    if name.endswith(("(", "[")):
        name, caption = name[:-1], name[-1] + caption
    if not name.strip():
        name, caption = split_line(caption)
    return [_Entry(name.rstrip(" ,;:"), trim_caption(caption))] if name else []
