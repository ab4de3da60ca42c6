"""What a column holds, where its header does not say."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping

from corago_nlp.corpus.readers.markup import unmarked_lines
from corago_nlp.corpus.readers.performers import FULL_SINGER, voice_in
from corago_nlp.corpus.readers.settings import PLAIN_SETTING
from corago_nlp.corpus.readers.tabular.cast_cells import members_in
from corago_nlp.corpus.readers.values import slug
from corago_nlp.support.tables.grid import Table, column_key
from corago_nlp.support.text import shown

_SAMPLE = 200  # filled cells
_TIE = re.compile(
    r"\b(figli\w+|padre|madre|zi[oa]|nipote|fratello|sorella|moglie|marito|spos[oa]|amante|confidente|serv[oa]|re|regina)"
    r" d[i'’e]",
    re.IGNORECASE,
)
_BY_TEXT: dict[str, Callable[[str], object]] = {
    "setting": PLAIN_SETTING.match,
    "voice": voice_in,
    "singer": FULL_SINGER.match,
    "caption": _TIE.search,
}
_BY_HEADER = {
    "setting": r"ambient|scen[ae]$|setting|(^|_)(azione|epoca|action)",
    "name": r"personagg|interlocutor|character|dramatis",
    "caption": r"qualific|didascal|caption",
    "title": r"tit(le|olo)$",
    "year": r"(^|_)(anno|year)",
    "composer": r"composit|composer|^musica",
    "librettist": r"librettist|^poeta",
    "title_page": r"frontesp|title_?page",
    "voice": r"vocal|voice",
    "singer": r"interpret|cantant|singer",
}


def point_out_unread(
    table: Table, places: dict[str, int], chosen: Mapping[str, str], rivals: set[int]
) -> None:
    """Name the unread columns that look useful. `rivals` have a known header, and are dealt with."""
    has_cast = "name" in places or "line" in places
    place = places.get("place", -1) if "place" not in chosen else -1
    if "setting" not in places and place >= 0 and _likely_column(table, place, set()) == "setting":
        places["setting"] = places.pop("place")
        table.notices.append(f"{table.source}: {table.header[place]!r} is read as the setting")
    absent = _BY_HEADER.keys() - places.keys() - ({"name"} if has_cast else set())
    unread = {i: header for i, header in enumerate(table.header) if i not in places.values()}
    for place in sorted(unread.keys() - rivals):
        column = _likely_column(table, place, absent)
        if column == "caption" and not has_cast:
            column = "line"
        if column and chosen.get(column) != "":
            table.notices.append(
                f"{table.source}: {shown(unread.pop(place) or f'column {place + 1}')} is not read; "
                f"if it holds the {column}, name it with --column {column}=HEADER"
            )
    wanted = "caption" if has_cast else "setting"
    if any(unread.values()) and places.keys().isdisjoint((wanted, "line", "title_page")):
        table.notices.append(
            f"{table.source}: no {wanted} column; if it is among "
            f"{shown(', '.join(filter(None, unread.values())))}, name it with --column {wanted}=HEADER"
        )


def _likely_column(table: Table, place: int, absent: set[str]) -> str:
    """The column of ours that an unread one resembles. Its header counts only for those that are `absent`."""
    texts = [cells[place][:300] for _, cells in table.rows[: _SAMPLE * 10] if cells[place]][:_SAMPLE]
    if not texts:
        return ""
    for column, fits in _BY_TEXT.items():
        if 4 * sum(bool(fits(text)) for text in texts) >= len(texts):
            return column
    key = column_key(table.header[place])
    return next(
        (column for column, stem in _BY_HEADER.items() if column in absent and re.search(stem, key)), ""
    )


def is_id_of_work(table: Table, place: int, name: int, title: int | None) -> bool:
    """Whether each value of a column headed `id` stands for a cast, and not for one member."""
    names: dict[str, set[str]] = defaultdict(set)
    titles: dict[str, set[str]] = defaultdict(set)
    is_with_title = title is not None
    for _, cells in table.rows:
        is_with_title = is_with_title and title is not None and bool(cells[place]) == bool(cells[title])
        if cells[place]:
            names[cells[place]].add(cells[name])
            titles[cells[place]] |= {slug(cells[title])} - {""} if title is not None else set()
    if is_with_title and sum(not cells[place] for _, cells in table.rows) >= len(names) > 0:
        return True  # given on a work's first row only
    if not names or 2 * sum(len(each) > 1 for each in titles.values()) >= len(titles):
        return False
    of_casts = sum(len(each) > 1 or _is_cast(min(each)) for each in names.values())
    return 2 * of_casts > len(names)


def _is_cast(cell: str) -> bool:
    return len(members_in("\n".join(unmarked_lines(cell)), is_only_row=True)) > 1
