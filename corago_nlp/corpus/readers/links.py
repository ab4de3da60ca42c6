"""Hanging performances, singers, librettos and authors on their works, by the ids that they give."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from corago_nlp.corpus.model import Copy, Libretto, Performance, Singer, Work
from corago_nlp.corpus.readers.drafts import Entry, natural_order
from corago_nlp.corpus.readers.values import SEVERAL, as_number, author_role, slug
from corago_nlp.support.keys import grouped
from corago_nlp.support.text import shown

_DETAILS = {
    "performance": ("date", "season", "city", "theatre", "iri"),
    "libretto": ("performance_id", "year", "city", "publisher", "language", "iri"),
    "person": ("surname", "forename"),
}


class _LeftOut(Exception):
    """Why a row cannot be used, and the remedy."""


class _Ids:
    """Known ids. A spreadsheet may have dropped the zeros in one table and not in another."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = set(ids)
        self._by_number = grouped(self._ids, as_number)

    def find(self, given: str) -> str:
        if given in self._ids:
            return given
        alike = self._by_number.get(as_number(given) or "none", [])
        return alike[0] if len(alike) == 1 else ""


class Links:
    def __init__(self, works: list[Work], problems: list[str]) -> None:
        self._works = {work.work_id: work for work in works}
        self._work_ids = _Ids(self._works)
        self._by_title = grouped(works, lambda work: slug(work.title))
        self._has_works = bool(works)
        self._problems = problems
        self._known: dict[str, dict[str, Entry]] = {kind: {} for kind in _DETAILS}
        self._ids: dict[str, _Ids] = {}
        self._singers: dict[str, set[Singer]] = {}
        self._copies: dict[str, set[Copy]] = {}

    def linked(self, entries: list[Entry]) -> list[Work]:
        """The works with all that hangs on them. A row whose id leads nowhere becomes a problem."""
        by_kind = grouped(entries, lambda entry: entry.kind)
        for entry in entries:
            if entry.kind != "person" and "surname" in entry.cells and "person_id" in entry.cells:
                by_kind.setdefault("person", []).append(entry)
        steps = {
            "person": self._add_person,
            "performance": self._add_performance,
            "singer": self._add_singer,
            "libretto": self._add_libretto,
            "author": self._add_author,
        }
        for kind, add in steps.items():
            for entry in by_kind.get(kind, ()):
                with self._reporting(entry):
                    add(entry)
            self._ids[kind] = _Ids(self._known.get(kind, ()))
        performances, librettos = self._by_work("performance"), self._by_work("libretto")
        return [
            self._with(work, performances.get(key, []), librettos.get(key, [])) if entries else work
            for key, work in sorted(self._works.items())
        ]

    @contextmanager
    def _reporting(self, entry: Entry) -> Iterator[None]:
        try:
            yield
        except _LeftOut as cause:
            self._problems.append(f"{entry.where}: {cause}")

    def _keep(self, kind: str, entry: Entry, **settled: str) -> str:
        """Rows with one id are one thing, and must agree."""
        if not (key := entry.cells.get(f"{kind}_id", "")):
            raise _LeftOut(f"no {kind}_id; fill it in")
        first = self._known[kind].setdefault(key, Entry(kind, entry.where, {}))
        cells = {column: entry.cells.get(column, "") for column in _DETAILS[kind]} | settled
        cells = {column: text for column, text in cells.items() if text}
        for column, text in cells.items():
            earlier = first.cells.get(column, text)
            if earlier != text and (column.endswith("_id") or slug(earlier) != slug(text)):
                raise _LeftOut(
                    f"{kind}_id {shown(key)} has the {column} {shown(text)}, but {shown(earlier)} in "
                    f"{first.where}; mend one of them, or give each {kind} its own id"
                )
        first.cells = cells | first.cells
        return key

    def _find(self, kind: str, entry: Entry) -> str:
        if not (given := entry.cells.get(f"{kind}_id", "")):
            raise _LeftOut(f"no {kind}_id; fill it in")
        if found := self._ids[kind].find(given):
            return found
        table = "people" if kind == "person" else "performances"
        remedy = "mend the id, or add its row there" if self._known[kind] else "give that table too"
        raise _LeftOut(f"{kind}_id {shown(given)} is not among the {table}; {remedy}")

    def _work_of(self, entry: Entry) -> str:
        """A row may bring its own work: if it has an id and a title, or if no works were given."""
        given, title = entry.cells.get("work_id", ""), entry.cells.get("title", "")
        if not given and not title:
            raise _LeftOut("names no work; fill in its work_id")
        key = self._work_ids.find(given)
        if not key and not (given and title):
            namesakes = self._by_title.get(slug(given or title), [])
            if len(namesakes) > 1:
                raise _LeftOut(f"several works have the title {shown(given or title)}; give the work_id")
            key = namesakes[0].work_id if namesakes else ""
        if not key and self._has_works and given not in self._works and not (given and title):
            column = "work_id" if given else "title"
            raise _LeftOut(
                f"{column} {shown(given or title)} is not among the works; mend it, or add the work's row"
            )
        key = key or given or slug(title)
        work = self._works.setdefault(key, Work(key))
        if title and not work.title:
            self._works[key] = replace(work, title=title)
        return key

    def _name_in(self, entry: Entry) -> str:
        cells = entry.cells
        if "singer" in cells:
            return cells["singer"]
        if "surname" not in cells and "person_id" in cells:
            cells = self._known["person"][self._find("person", entry)].cells
        if name := ", ".join(cells[column] for column in _DETAILS["person"] if column in cells):
            return name
        raise _LeftOut(f"no {entry.kind}'s name; fill it in, or delete the row")

    def _add_person(self, entry: Entry) -> None:
        self._keep("person", entry)

    def _add_performance(self, entry: Entry) -> None:
        first = self._known["performance"].get(entry.cells.get("performance_id", ""))
        is_more = first and entry.cells.keys().isdisjoint(("work_id", "title"))
        self._keep("performance", entry, work_id="" if is_more else self._work_of(entry))

    def _performance_of(self, entry: Entry) -> tuple[str, str]:
        """Its id and its work's."""
        key = self._find("performance", entry)
        work_id = self._known["performance"][key].cells["work_id"]
        if "work_id" in entry.cells and self._work_of(entry) != work_id:
            raise _LeftOut(f"performance_id {shown(key)} is of another work, {shown(work_id)}; mend an id")
        return key, work_id

    def _add_singer(self, entry: Entry) -> None:
        key, work_id = self._performance_of(entry)
        singer = Singer(
            self._name_in(entry), _part(entry, self._works[work_id]), entry.cells.get("voice", "")
        )
        self._singers.setdefault(key, set()).add(singer)

    def _add_libretto(self, entry: Entry) -> None:
        cells, performance_id, work_id = entry.cells, "", ""
        if "performance_id" in cells:
            performance_id, work_id = self._performance_of(entry)
        elif "work_id" in cells or cells.get("libretto_id") not in self._known["libretto"]:
            work_id = self._work_of(entry)
        key = self._keep("libretto", entry, work_id=work_id, performance_id=performance_id)
        if "library" in cells or "shelfmark" in cells:
            copy = Copy(cells.get("library", ""), cells.get("shelfmark", ""))
            self._copies.setdefault(key, set()).add(copy)

    def _add_author(self, entry: Entry) -> None:
        work, name = self._works[self._work_of(entry)], self._name_in(entry)
        if not (role := author_role(entry.cells.get("role", ""))):
            raise _LeftOut(
                f"{shown(name)} is not said to be the composer or the librettist; "
                "write compositore or librettista in a column role"
            )
        names = {name, *filter(None, getattr(work, role).split(SEVERAL))}
        joined = SEVERAL.join(sorted(names))
        self._works[work.work_id] = (
            replace(work, composer=joined) if role == "composer" else replace(work, librettist=joined)
        )

    def _by_work(self, kind: str) -> dict[str, list[tuple[str, dict[str, str]]]]:
        """In the order of their ids, so that no output depends on the order of the rows."""
        rows = [
            (key, self._known[kind][key].cells)
            for key in sorted(sorted(self._known[kind]), key=natural_order)
        ]
        return grouped(rows, lambda row: row[1].pop("work_id"))

    def _with(
        self,
        work: Work,
        performances: list[tuple[str, dict[str, str]]],
        librettos: list[tuple[str, dict[str, str]]],
    ) -> Work:
        places = {each.character_id: each.position for each in work.cast}

        def singers(key: str) -> tuple[Singer, ...]:
            found = self._singers.get(key, ())
            return tuple(sorted(found, key=lambda s: (places.get(s.character_id, 1e9), s.name, s.voice)))

        def copies(key: str) -> tuple[Copy, ...]:
            return tuple(sorted(self._copies.get(key, ()), key=lambda each: (each.library, each.shelfmark)))

        return replace(
            work,
            performances=tuple(
                Performance(key, singers=singers(key), **cells) for key, cells in performances
            ),
            librettos=tuple(Libretto(key, copies=copies(key), **cells) for key, cells in librettos),
        )


def _part(entry: Entry, work: Work) -> str:
    """The character that a singer played, by its id or else by its name."""
    column = "character_id" if "character_id" in entry.cells else "name"
    if not (given := entry.cells.get(column, "")):
        return ""
    if found := column == "character_id" and _Ids(each.character_id for each in work.cast).find(given):
        return found
    named = [each.character_id for each in work.cast if slug(each.name) == slug(given)]
    if len(named) == 1:
        return named[0]
    remedy = "mend it, or leave it empty" if work.cast else "give the table of characters too"
    fault = "fits several in" if named else "is not in"
    raise _LeftOut(f"{column} {shown(given)} {fault} the cast of work {shown(work.work_id)}; {remedy}")
