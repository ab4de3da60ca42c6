"""The setting of a play in TEI or MEI, marked as such or merely printed near the cast."""

from collections.abc import Iterator
from itertools import chain, islice

from corago_nlp.corpus.readers.settings import PLAIN_SETTING, SETTING
from corago_nlp.corpus.readers.tei.text import Element, UnexpandedEntity, tag_of, text_of

_LINES = ("castItem", "p", "ab", "l", "stage", "trailer", "head", "titlePart")
_BESIDE = 4  # lines above or below the list
_LONGEST_LINE = 400  # characters; a longer paragraph is a preface


def outermost(root: Element, tag: str) -> list[Element]:
    """Those of the front matter if it has any, since acts may repeat them."""
    found = [each for each in root.iter(f"{{*}}{tag}") if not _is_within(each, tag)]
    return [each for each in found if _is_within(each, "front")] or found


def _is_within(element: Element, tag: str) -> bool:
    return next(element.iterancestors(f"{{*}}{tag}"), None) is not None


def is_setting(element: Element) -> bool:
    """Whether this line, in or beside a cast list, gives the setting."""
    return _is_line(element) and bool(SETTING.match(text_of(element)))


def _is_line(element: Element) -> bool:
    return tag_of(element) in _LINES and element.find(".//{*}role") is None


def setting_of(root: Element, cast_lists: list[Element]) -> str:
    divisions = [div for div in root.iterfind(".//{*}front//{*}div") if div.get("type") in ("set", "setting")]
    marked = [text_of(each, without="head") for each in outermost(root, "set") or divisions]
    printed = (text for cast_list in cast_lists for text in _beside(cast_list))
    texts = dict.fromkeys(filter(None, chain(marked, printed)))
    return " ".join(texts or _in_front_matter(root))


def _beside(cast_list: Element) -> Iterator[str]:
    above = [*islice(cast_list.itersiblings(preceding=True), _BESIDE)][::-1]
    below = islice(cast_list.itersiblings(), _BESIDE)
    lines = [*above, *(each for each in cast_list.iter() if not _is_within(each, "set")), *below]
    return _settings(line for each in lines for line in (each if _is_short_division(each) else [each]))


def _is_short_division(element: Element) -> bool:
    is_unmarked = tag_of(element) == "div" and element.get("type") not in ("set", "setting")
    return is_unmarked and len(element) <= _BESIDE and _is_within(element, "front") and not _is_acted(element)


def _is_acted(division: Element) -> bool:
    """The stage direction of a prologue is not the setting of the work."""
    return division.find("{*}sp") is not None


def _settings(lines: Iterator[Element]) -> Iterator[str]:
    """With the lines that go on from one: "Il primo atto a Tebe," and "il secondo ad Argo"."""
    before = ""
    for line in lines:
        text = _readable(line) if _is_line(line) else ""
        is_open = before.endswith((",", ";", ":")) or (before[-1:].isalpha() and text[:1].islower())
        before = text if SETTING.match(text) or (is_open and tag_of(line) != "castItem") else ""
        if before and (len(text) <= _LONGEST_LINE or PLAIN_SETTING.match(text)):
            yield text


def _in_front_matter(root: Element) -> list[str]:
    """From the first sure line, such as the last one of the argomento."""
    for front in root.iter("{*}front"):
        for line in filter(_is_line, front.iter()):
            if any(map(_is_acted, line.iterancestors("{*}div", "{*}prologue"))):
                continue
            if PLAIN_SETTING.match(text := _readable(line)) and len(text) <= _LONGEST_LINE:
                return list(_settings(chain([line], islice(line.itersiblings(), _BESIDE))))
    return []


def _readable(line: Element) -> str:
    """An entity in a preface must not make the play unreadable, but one in its setting does."""
    try:
        return text_of(line)
    except UnexpandedEntity:
        if SETTING.match((line.text or "").strip()):
            raise
        return ""
