"""Which header stands for which column."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from corago_nlp.corpus.readers.tabular.guesses import is_id_of_work, point_out_unread
from corago_nlp.corpus.readers.tabular.linked_columns import (
    LINKED_COLUMNS,
    LINKED_HEADERS,
    LinkedLayout,
    linked_layout,
)
from corago_nlp.corpus.readers.tabular.numbered_columns import stack
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables.grid import NoHeaderError, Table, column_key
from corago_nlp.support.text import shown

# Where a table has several headers for one column, the earliest here is read.
HEADERS = {
    "work_id": "work_id cod_brano id_opera codice_opera cod_opera opera_id id_brano codice_brano",
    "work": "work opera brano",
    "title": "title titolo work_title titolo_opera dc_title",
    "year": "anno_1esec year anno date data",
    "setting": "setting ambientazione scene_setting luogo_dell_azione luogo_azione luogo_della_scena",
    "place": "loc_1esec place luogo city citta",
    "composer": "composer compositore",
    "librettist": "librettist librettista",
    "theatre": "edif_1esec theatre teatro theater edificio",
    "title_page": "title_page frontespizio",
    "character_id": "character_id cod_per id_personaggio codice_personaggio cod_personaggio personaggio_id",
    "position": "position posizione prog_p n order ordine",
    "name": "name personaggio personag character character_name nome_personaggio nome "
    "personaggi characters role ruolo interlocutori",
    "caption": "caption qualifica qualifica_per qualifica_personaggio didascalia description descrizione",
    "line": "line cast_line riga cast",
    "voice": "voice ruolo_vocale voce voice_type tipo_di_voce tipo_voce registro_vocale vocal_range",
    "singer": "singer interprete cantante performer interpreti cantanti actor attore",
}
WORK_FACTS = ("title", "year", "setting", "place", "composer", "librettist", "theatre", "title_page")
_OF_ONE_MEMBER = ("name", "line", "caption", "voice", "singer")
_NUMBERED = re.compile(r"(\D+)(\d{1,3})")
_RANK_OF_NUMBERED = 100
# Findings, labels, gazetteers and lexicons share some headers with an export.
_OTHER_TABLES = frozenset(("subject_id", "relation", "mention", "dbpedia", "lemma", "rule", "decision"))
_IN_FINDINGS = (
    ("relation", "subject_id"),
    ("mention", "dbpedia"),
    ("word", "reason"),
    ("lemma", "rule"),
    ("decision", "seen"),
    ("source_text", "review"),
)


@lru_cache(maxsize=1 << 10)
def _key(header: str) -> str:
    return column_key(header).replace("_", "") or header.strip()


def _is_of_findings(header: list[str]) -> bool:
    keys = set(map(column_key, header))
    return any(keys.issuperset(pair) for pair in _IN_FINDINGS)


@dataclass(frozen=True, slots=True)
class Layout:
    places: dict[str, int]  # our column -> its index in the table

    @property
    def has_work(self) -> bool:
        return not self.places.keys().isdisjoint(("work_id", "work", "title"))

    @property
    def has_cast(self) -> bool:
        return "name" in self.places or "line" in self.places

    def missing(self) -> str:
        """The column without which the table cannot be read."""
        if not self.has_work:
            return "work_id"
        if self.has_cast:
            return ""
        return "name" if "character_id" in self.places or self.places.keys().isdisjoint(WORK_FACTS) else ""


class Columns:
    """The known headers, and those chosen with `--column`."""

    def __init__(self, chosen: Mapping[str, str]) -> None:
        self._chosen = {}
        names = dict.fromkeys((*HEADERS, *LINKED_COLUMNS))
        for column, header in chosen.items():
            if column_key(column) not in names:
                raise InputError(f"--column: {column!r} is unknown; choose from {', '.join(names)}")
            self._chosen[column_key(column)] = header
        self._unseen = {column for column, header in self._chosen.items() if header}
        self._known = self._ranks(HEADERS)
        self._linked = {kind: self._ranks(headers) for kind, headers in LINKED_HEADERS.items()}

    def _ranks(self, columns: Mapping[str, str]) -> dict[str, list[tuple[str, int]]]:
        """For each header, the columns that it stands for, and how well."""
        known = {
            _key(header): [(column, rank)]
            for column, headers in columns.items()
            for rank, header in enumerate((headers or HEADERS[column]).split())
            if self._chosen.get(column) != ""
        }
        return known | {
            _key(header): [
                (c, -1) for c, h in self._chosen.items() if _key(h) == _key(header) and c in columns
            ]
            for header in self._chosen.values()
            if header
        }

    def linked(self, header: list[str]) -> LinkedLayout:
        """The columns of performances, singers, librettos and people."""
        found: dict[str, dict[str, list[int]]] = {kind: {} for kind in self._linked}
        for kind, known in self._linked.items():
            ranked = (
                (rank, i, column)
                for i, cell in enumerate(header)
                for column, rank in known.get(_key(cell), ())
            )
            for _, place, column in sorted(ranked):
                found[kind].setdefault(column, []).append(place)
        matches = self._matches(header)
        return linked_layout(found, {column: [place for _, place in matches[column]] for column in matches})

    def holds_works(self, header: list[str]) -> bool:
        """Whether these columns say more of a work than which it is."""
        layout = self._layout(header)
        return not layout.missing() and (
            layout.has_cast or bool((layout.places.keys() & WORK_FACTS) - {"title"})
        )

    def names_performances(self, header: list[str]) -> bool:
        known = self._linked["performance"]
        return any(column == "performance_id" for cell in header for column, _ in known.get(_key(cell), ()))

    def note_seen(self, header: list[str], read: set[int]) -> None:
        keys = {_key(header[place]) for place in read}
        self._unseen -= {column for column, chosen in self._chosen.items() if _key(chosen) in keys}

    def _matches(self, header: list[str]) -> dict[str, list[tuple[int, int]]]:
        """For each column, the rank and index of its headers, best first."""
        matches: dict[str, list[tuple[int, int]]] = {}
        keys = list(map(_key, header))
        for index, key in enumerate(keys):
            for column, rank in self._known.get(key) or self._numbered(key):
                matches.setdefault(column, []).append((rank, index))
        if "id" in keys and "id" not in self._known:
            has_work = not matches.keys().isdisjoint(("work_id", "work", "title"))
            column = "character_id" if has_work and ("name" in matches or "line" in matches) else "work_id"
            if self._chosen.get(column) != "":
                matches.setdefault(column, [(0, keys.index("id"))])
        if "name" in matches and "line" in matches:
            del matches["name" if min(matches["line"])[0] < 0 else "line"]
        elif "name" not in matches and "line" not in matches and not matches.keys().isdisjoint(WORK_FACTS):
            matches.pop("caption", None)  # the description of a work
        return {column: sorted(found) for column, found in matches.items()}

    def _numbered(self, key: str) -> list[tuple[str, int]]:
        """`personaggio 2` stands for a name too, after any header without a number."""
        if not (found := _NUMBERED.fullmatch(key)):
            return []
        rank = _RANK_OF_NUMBERED * (1 + int(found[2]))
        return [
            (column, rank + own) for column, own in self._known.get(found[1], ()) if column in _OF_ONE_MEMBER
        ]

    def _stack_numbered(self, table: Table) -> None:
        matches = self._matches(table.header)
        members: dict[int, dict[str, int]] = {}
        for column in _OF_ONE_MEMBER:
            for _, place in matches.get(column, ()):
                found = _NUMBERED.fullmatch(_key(table.header[place]))
                members.setdefault(int(found[2]) if found else 0, {}).setdefault(column, place)
        named = [each for _, each in sorted(members.items()) if "name" in each or "line" in each]
        if len(named) > 1:
            # What the row gives once, such as its number or its description, is not each member's.
            single = {place for each in members.values() if each not in named for place in each.values()}
            for place in sorted(single):
                table.notices.append(
                    f"{table.source}: {table.header[place]!r} is of no character, and is not read"
                )
            stack(table, named, single | {place for _, place in matches.get("position", ())})
            self._unseen -= {column for each in named for column in each}

    def _settle_id(self, table: Table, places: dict[str, int]) -> None:
        """Beside names, a column headed `id` is the work's or the character's, as its values show."""
        column = next((each for each, place in places.items() if _key(table.header[place]) == "id"), "")
        name, title = places.get("name", places.get("line")), places.get("title", places.get("work"))
        if not column or "id" in self._known or name is None or (column != "work_id" and "work_id" in places):
            return
        if self._chosen.get("work_id") != "" and is_id_of_work(table, places[column], name, title):
            places["work_id"] = places.pop(column)
        elif column == "work_id":
            raise InputError(
                f"{table.source}: no work_id or title column, and 'id' seems to be the character's; "
                "add one, or name it with --column work_id=HEADER"
            )

    def _layout(self, header: list[str]) -> Layout:
        return Layout({column: found[0][1] for column, found in self._matches(header).items()})

    def is_header(self, cells: list[str]) -> int:
        """How many columns the row names, if they are enough."""
        layout = self._layout(cells)
        named = {place for places in self.linked(cells).kinds.values() for place in places.values()}
        count = len(named.union(() if layout.missing() else layout.places.values()))
        is_enough = count > 1 or (len(layout.places) > 1 and not layout.missing())
        return count if is_enough and not _is_of_findings(cells) else 0

    def is_heading(self, cell: str) -> bool:
        return any(_key(cell) in known for known in (self._known, *self._linked.values()))

    def layout(self, table: Table) -> Layout:
        """The columns of a table that passed `is_header`. What is left unread goes to its notices."""
        self._stack_numbered(table)
        for column, ((rank, best), *others) in self._matches(table.header).items():
            if rank < 0:
                self._unseen.discard(column)
            for other_rank, other in others:
                if rank < 0 <= other_rank or all(
                    cells[other] in ("", cells[best]) for _, cells in table.rows
                ):
                    continue
                if not any(cells[other] and cells[best] for _, cells in table.rows):
                    # Rows gathered from several sources, each under its own header.
                    for _, cells in table.rows:
                        cells[best], cells[other] = cells[best] or cells[other], ""
                    continue
                if other_rank == rank:
                    raise InputError(
                        f"{table.source}: two columns are headed {table.header[best]!r}; rename or delete one"
                    )
                table.notices.append(
                    f"{table.source}: {column} is read from {table.header[best]!r}, and "
                    f"{table.header[other]!r} is not read; choose with --column {column}=HEADER"
                )
        layout = self._layout(table.header)
        self._settle_id(table, layout.places)
        rivals = {place for found in self._matches(table.header).values() for _, place in found}
        point_out_unread(table, layout.places, self._chosen, rivals)
        return layout

    def check_all_seen(self) -> None:
        for column in sorted(self._unseen):
            raise InputError(
                f"--column {column}={self._chosen[column]}: no table has this header; check its spelling"
            )

    def is_other_table(self, error: NoHeaderError) -> bool:
        """Whether the headers are those of something that is no export."""
        return any(
            _is_of_findings(cells)
            or (not _OTHER_TABLES.isdisjoint(map(column_key, cells)) and not self._layout(cells).has_cast)
            for cells in error.candidates
        )

    def resembles_export(self, error: NoHeaderError) -> bool:
        return any(len(self._matches(cells)) > 1 for cells in error.candidates)

    def explain(self, error: NoHeaderError) -> InputError:
        """Name the missing column, judging by the row that is most like a header."""
        if not error.candidates:
            return InputError(f"{error.source}: the table is empty; export or save it again")
        if self.is_other_table(error):
            return InputError(
                f"{error.source}: a table of findings, labels or words, with no cast; give the export instead"
            )
        header = max(error.candidates, key=lambda cells: (len(self._matches(cells)), sum(map(bool, cells))))
        if not self._matches(header):
            header = error.candidates[0]
        layout = self._layout(header)
        column = layout.missing() or "name"
        if not layout.has_work and self.names_performances(header):
            column = "singer"
        elif "singer" in layout.places and not layout.has_cast and not layout.has_work:
            column = "performance_id"
        others = {"work_id": " or title", "name": " or setting" * ("setting" not in layout.places)}
        wanted = column + others.get(column, "")
        if self._chosen.get(column):
            wanted = repr(self._chosen[column])
        found = ", ".join(shown(cell) for cell in header[:12] if cell)
        return InputError(
            f"{error.source}: no {wanted} column among {found}; "
            f"add it, or name it with --column {column}=HEADER"
        )
