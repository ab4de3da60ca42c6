"""What an MEI score or catalogue record says of its work. Its cast list is built like that of TEI."""

import re

from corago_nlp.corpus.readers.tei.text import Element, tag_of, text_of
from corago_nlp.corpus.readers.values import title_of

_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def mei_cast_lists(root: Element) -> list[Element]:
    """The first list, and any beside it. Versions, numbers and front matter repeat it."""
    first = next((each for each in root.iter("{*}castList") if each.find(".//{*}castItem") is not None), None)
    lists = [] if first is None else [first, *first.itersiblings("{*}castList")]
    for cast_list in lists:
        for parent in list(cast_list.iter("{*}castItem", "{*}role")):
            _drop_translations(parent)
    return lists


def _drop_translations(parent: Element) -> None:
    """Catalogues give a name in several languages. The Italian one stays, or else the first."""
    for tag in ("role", "roleDesc", "name", "perfRes"):
        marked = [child for child in parent.iterfind(f"{{*}}{tag}") if child.get(_LANGUAGE)]
        kept = min(marked, key=_is_foreign).get(_LANGUAGE) if marked else ""
        for child in marked:
            if child.get(_LANGUAGE) != kept:
                child.tag = "rdg"  # another reading, which is no part of the text


def _is_foreign(element: Element) -> bool:
    return not element.get(_LANGUAGE, "it").startswith("it")


def has_several_works(root: Element) -> bool:
    works = root.iterfind(".//{*}workList/{*}work")
    return sum(work.find(".//{*}castItem") is not None for work in works) > 1


def mei_facts(root: Element) -> dict[str, str]:
    """From the description of the work, or failing that of the file."""
    described = [each for path in (".//{*}work", ".//{*}fileDesc") if (each := root.find(path)) is not None]
    heads = [head for each in described for head in (each, *each.iterfind("{*}titleStmt"))]
    return {
        "title": next(filter(None, map(_title, heads)), ""),
        "composer": next(filter(None, map(_composer, heads)), ""),
        "year": _year(root),
    }


def _title(head: Element) -> str:
    titles = sorted(
        head.iterfind("{*}title"),
        key=lambda title: (title.get("type") not in (None, "main"), _is_foreign(title)),
    )
    for title in titles:
        parts = [part for part in title.iterfind("{*}titlePart") if part.get("type") == "main"]
        if text := text_of(parts[0]) if parts else text_of(title, without="titlePart") or text_of(title):
            return title_of(text)
    return ""


def _composer(head: Element) -> str:
    named = [*head.iterfind("{*}respStmt/{*}persName"), *head.iterfind("{*}contributor/{*}persName")]
    composers = head.findall("{*}composer") or [
        each for each in named if each.get("role") in ("composer", "cmp")
    ]
    return "; ".join(filter(None, map(text_of, composers)))


def _year(root: Element) -> str:
    """Of the work's creation. Any other date may be that of the edition."""
    for creation in root.iterfind(".//{*}work//{*}creation"):
        for date in (each for each in creation if tag_of(each) == "date"):
            when = date.get("isodate") or date.get("enddate") or date.get("notafter") or text_of(date)
            if year := re.search(r"\d{4}", when):
                return year[0]
    return ""
