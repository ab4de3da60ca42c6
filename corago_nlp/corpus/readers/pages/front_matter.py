"""The title, the cast and the setting in the opening pages of a printed work."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from corago_nlp.corpus.readers.drafts import Draft, NotAnExport, Part, Role
from corago_nlp.corpus.readers.pages import headings
from corago_nlp.corpus.readers.pages.cast_list import CastList, read_cast_list
from corago_nlp.corpus.readers.pages.parts import parts_of
from corago_nlp.corpus.readers.pages.printed import Pages, PrintedLine, running_text
from corago_nlp.corpus.readers.pages.title import title_in
from corago_nlp.corpus.readers.settings import PLAIN_SETTING
from corago_nlp.corpus.readers.values import slug
from corago_nlp.support import limits

_RUN_IN = re.compile(r"\s*(\W*\w[^:.—]{5,45})[:.—]+\W*?\s(\S.*)")  # "PERSONAGGI: Ezio, generale; …"
_SENTENCE = re.compile(r"(?<=[a-zà-ù]{3}[.!?]) +")
_NEAR_THE_CAST = 200  # lines
_LONGEST_PART = 400  # characters, beyond which a part is probably a note


def read_front_matter(pages: Pages, source: str, work_id: str) -> Part:
    draft = Draft(source, work_id)
    part = Part([draft])
    heading, cast = next(_cast_lists(pages, 0, part, source), (None, CastList()))
    above = [line for _, line in pages.numbered(0, _NEAR_THE_CAST if heading is None else heading)]
    lists = [cast]
    while lists[-1].acts and (later := _next_act(pages, lists, source)):
        lists.append(later)
    if heading is not None:
        line = pages.get(heading)
        assert line
        _add_roles(part, lists, line, source)
    settings = [text for each in lists for text in each.settings]
    settings = (
        settings or [*_setting_below(pages, cast.end)][:1] or [*_settings_in(above[-_NEAR_THE_CAST:])][-1:]
    )
    facts = {"title": title_in(above, pages.title), "setting": " ".join(dict.fromkeys(settings))}
    draft.facts = {column: text for column, text in facts.items() if text}
    if not draft.roles:
        last = above[-1].where if above else "line 1"
        missing = "no cast under a heading such as PERSONAGGI or INTERLOCUTORI"
        if not settings:
            raise NotAnExport(
                f"{source}, line 1 onwards: {missing}, and no setting; add that heading above the cast",
                f"it has {missing}, from line 1 onwards",
            )
        part.notices.append(f"{source}, line 1 to {last}: {missing}; only its setting is read")
    return part


def _cast_lists(pages: Pages, start: int, part: Part, source: str) -> Iterator[tuple[int, CastList]]:
    """Each list with the index of its heading. A table of contents has the heading, but no list."""
    for index, line in pages.numbered(start, limits.PRINTED_LINES):
        run_in = _RUN_IN.fullmatch(line.raw[:2000])
        if (
            headings.opens_cast(line.text)
            and not re.search(r"\d\W*$", line.text)
            or (headings.opens_cast(line.text) and headings.act_named(line.text))
        ):
            if not (
                line.gap or line.is_heading or line.text.isupper() or len(line.text.split()) == 1 or not index
            ):
                continue
            cast = read_cast_list(pages, index + 1, headings.act_named(line.text))
        elif (
            run_in
            and headings.opens_cast(run_in[1].strip(" _*="))
            and not re.match(r"[\W\d]*(pag\W+\d+)?$", run_in[2])
        ):
            rest = (each for _, each in pages.numbered(index + 1, limits.PRINTED_LINES))
            cast = read_cast_list(Pages(chain([replace(line, raw=run_in[2])], rest)), 0)
            cast.end += index
        else:
            continue
        if cast.lines:
            yield index, cast
        else:
            part.notices.append(f"{source}, {line.where}: no cast follows this heading")


def _next_act(pages: Pages, lists: list[CastList], source: str) -> CastList | None:
    """The list of a later act, which may be printed where that act begins."""
    _, later = next(_cast_lists(pages, lists[-1].end, Part(), source), (0, CastList()))
    is_new = later.acts and all(later.acts[0] not in each.acts for each in lists)
    return later if is_new else None


def _add_roles(part: Part, lists: list[CastList], heading: PrintedLine, source: str) -> None:
    has_performers = headings.names_performers(heading.text) and len(heading.text.split()) > 1
    known: dict[str, Role] = {}
    for cast in lists:
        part.notices += (f"{source}, {where}: {doubt}" for where, doubt in cast.doubts)
        for role in parts_of(cast.lines, source, has_performers):
            first = known.setdefault(slug(role.name), role)
            if (
                first is role
                or not cast.acts
                or (first.caption and slug(role.caption) not in ("", slug(first.caption)))
            ):
                part.admit(role, part.drafts[0])
            else:
                first.caption = first.caption or role.caption
            if len(role.name + role.caption) > _LONGEST_PART:
                part.notices.append(f"{role.where}: a very long part; check it in characters-read.csv")
    if len(part.drafts[0].roles) == 1:
        part.notices.append(f"{source}, {heading.where}: a cast of one part; check it in characters-read.csv")


def _setting_below(pages: Pages, start: int) -> Iterator[str]:
    """Past the dancers and the credits, as far as the first words of the text."""
    lines: list[PrintedLine] = []
    is_in_scenes = False
    for index, line in pages.numbered(start, _NEAR_THE_CAST):
        is_in_scenes = is_in_scenes or headings.lists_scenes(line.text)
        if headings.begins_text(line.text) and (not is_in_scenes or line.text.lower().startswith("scena")):
            lines += pages.paragraph(index + 1)
            break
        lines.append(line)
    return _settings_in(lines)


def _settings_in(lines: list[PrintedLine]) -> Iterator[str]:
    """Sentences that open or close a paragraph. One in its midst is a critic's remark."""
    starts = [
        index
        for index, line in enumerate(lines)
        if line.gap or not index or PLAIN_SETTING.match(line.text) and line.text[0].isupper()
    ]
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        sentences = _SENTENCE.split(text := running_text(lines[start:end]))
        if PLAIN_SETTING.match(text):
            yield text if len(text) <= _LONGEST_PART else sentences[0]
        elif PLAIN_SETTING.match(sentences[-1]):
            yield sentences[-1]
