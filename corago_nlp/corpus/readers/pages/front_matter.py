"""The title, the cast and the setting in the opening pages of a printed work."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, dropwhile, takewhile

from corago_nlp.corpus.readers.drafts import Draft, NotAnExport, Part, Role
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.cast_list import CastList, TooLong
from corago_nlp.corpus.readers.pages.parts import parts_of
from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, paragraphs, running_text
from corago_nlp.corpus.readers.pages.title import title_in
from corago_nlp.corpus.readers.pages.title_page import tells_of_performance, title_page_in
from corago_nlp.corpus.readers.settings import PLAIN_SETTING, SETTING, TIME_OF_ACTION
from corago_nlp.corpus.readers.values import slug
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError

_RUN_IN = re.compile(r"[\s_*=]*+(\w[^:.—]{5,45})[:.—][\W_]*?\s(?![\W\d]*(?:pag\W+\d+)?$)(\S.*)")
_SENTENCE_END = re.compile(r"(?<=[a-zà-ù]{3}[.!?]) +")
_NEAR_THE_CAST = 200  # lines
_LONGEST_PART = 400  # characters, beyond which a part is probably a note
_SHORT_SETTING = 100
_MOST_HEADINGS = 100  # with no list, as in the contents of a volume
_NO_CAST = "no cast under a heading such as PERSONAGGI or INTERLOCUTORI"


def read_front_matter(pages: Pages, source: str, work_id: str) -> Part:
    draft = Draft(source, work_id)
    part, empty = Part([draft]), list[PrintedLine]()
    try:
        heading, lists = _lists_of_work(pages, empty)
    except TooLong as error:
        raise InputError(
            f"{source}, {error}: the cast runs over the limit of {limits.PRINTED_CAST_CHARACTERS:,} "
            f"characters, or of {limits.FIELD_CHARACTERS:,} in a line; put ATTO PRIMO where it ends"
        ) from None
    above = [line for _, line in pages.numbered(0, heading if lists else _NEAR_THE_CAST)]
    if lists and (line := pages.get(heading)):
        _add_roles(part, lists, line, source)
    settings = (
        [text for each in lists for text in each.settings]
        or _settings_below(_below(pages, lists[0].end if lists else 0), has_cast=bool(lists))
        or [*_settings_in(above[-_NEAR_THE_CAST:])][-1:]
    )
    facts = {"title": title_in(above, pages.title), "setting": " ".join(dict.fromkeys(settings))}
    facts["title_page"] = title_page_in(above, facts["title"])
    draft.facts = {column: text for column, text in facts.items() if text}
    if not draft.roles:
        where = empty[0].where if empty else f"{above[0].where if above else 'line 1'} onwards"
        cause = "no cast follows this heading" if empty else _NO_CAST
        if not settings and not tells_of_performance(facts["title_page"]):
            raise NotAnExport(
                f"{source}, {where}: {cause}, and no setting; put the cast straight below such a heading",
                f"it has no setting, and {cause} ({where})",
            )
        part.notices.append(
            f"{source}, {where}: {cause}; only the {'setting' if settings else 'title page'} is read"
        )
    return part


def _lists_of_work(pages: Pages, empty: list[PrintedLine]) -> tuple[int, list[CastList]]:
    """The index of the first heading, and its list with those that are printed where later acts begin."""
    heading, cast = _next_list(pages, 0, empty)
    lists = [cast] if cast else []
    while cast and cast.acts and "work" not in cast.acts:
        _, cast = _next_list(pages, cast.end, [])
        if not (cast and cast.acts) or any(cast.acts[0] in each.acts for each in lists):
            break
        lists.append(cast)
    return heading, lists


def _next_list(pages: Pages, start: int, empty: list[PrintedLine]) -> tuple[int, CastList | None]:
    """`empty` gains the headings that have no list, as in a table of contents."""
    for index, line in pages.numbered(start, limits.PRINTED_LINES):
        text = line.text
        is_set_off = line.gap or line.is_heading or text.isupper() or " " not in text or not index
        if is_set_off and headings.opens_cast(text):
            cast = CastList(pages, index + 1, headings.act_named(text))
        elif (run_in := _RUN_IN.fullmatch(line.raw)) and headings.opens_cast(run_in[1]):
            rest = (each for _, each in pages.numbered(index + 1, limits.PRINTED_LINES))
            cast = CastList(Pages(chain([replace(line, raw=run_in[2], is_heading=False)], rest)), 0)
            cast.end += index
        else:
            continue
        if cast.lines:
            return index, cast
        empty.append(line)
        if len(empty) > _MOST_HEADINGS:
            break
    return 0, None


def _add_roles(part: Part, lists: list[CastList], heading: PrintedLine, source: str) -> None:
    has_performers = headings.names_performers(heading.text) and " " in heading.text
    known: dict[str, Role] = {}
    for cast in lists:
        part.notices += (f"{source}, {where}: {doubt}" for where, doubt in cast.doubts)
        for role in parts_of(cast.lines, source, has_performers):
            first = known.setdefault(slug(role.name), role)
            is_other = first.caption and role.caption and slug(first.caption) != slug(role.caption)
            if first is role or is_other or not cast.acts:
                part.admit(role, part.drafts[0])
            else:
                first.caption = first.caption or role.caption
            if len(role.name + role.caption) > _LONGEST_PART:
                part.notices.append(f"{role.where}: a very long part; check it in characters-read.csv")
    if len(part.drafts[0].roles) == 1:
        part.notices.append(f"{source}, {heading.where}: a cast of one part; check it in characters-read.csv")


def _below(pages: Pages, start: int) -> list[PrintedLine]:
    """Past the dancers and the credits, as far as the first paragraph of the text."""
    lines: list[PrintedLine] = []
    is_in_scenes = False
    for index, line in pages.numbered(start, _NEAR_THE_CAST):
        is_in_scenes = is_in_scenes or headings.lists_scenes(line.text)
        if headings.begins_text(line.text) and (not is_in_scenes or line.text.lower().startswith("scena")):
            opening = pages.paragraph(index + 1)
            return lines + (opening if PLAIN_SETTING.match(running_text(opening)) else [])
        lines.append(line)
    return lines


def _settings_below(lines: list[PrintedLine], has_cast: bool) -> list[str]:
    """The first, with the paragraphs that continue it. A later one is that of a ballet."""

    def is_setting(text: str) -> bool:
        is_dated = TIME_OF_ACTION.match(text) and len(text) < _SHORT_SETTING
        return bool(SETTING.match(text) or is_dated) and not headings.is_other_matter(text)

    from_first = dropwhile(lambda text: not is_setting(text), paragraphs(lines, _opens_setting))
    found = [text for text in takewhile(is_setting, from_first) if len(text) <= _LONGEST_PART]
    return (found if has_cast else []) or [*_settings_in(lines)][:1]


def _opens_setting(text: str) -> bool:
    return text[0].isupper() and bool(PLAIN_SETTING.match(text))


def _settings_in(lines: list[PrintedLine]) -> Iterator[str]:
    """Sentences that open or close a paragraph. One in its midst is a critic's remark."""
    for text in paragraphs(lines, _opens_setting):
        sentences = _SENTENCE_END.split(text)
        if PLAIN_SETTING.match(text):
            yield text if len(text) <= _LONGEST_PART else sentences[0]
        elif PLAIN_SETTING.match(sentences[-1]):
            yield sentences[-1]
