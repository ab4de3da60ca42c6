"""What a run read, as input tables, for a user to check, mend and give back."""

from collections.abc import Callable, Collection, Iterator, Sequence
from operator import attrgetter
from pathlib import Path

from corago_nlp.corpus.model import Character, Copy, Work
from corago_nlp.output.staging import LockedFolder, fingerprint
from corago_nlp.support.files import CHARACTERS_FILE, LINKED_FILES, WORKS_FILE
from corago_nlp.support.tables.writing import columns_of, write_sheet

_NO_INPUT_COLUMNS = ("cast", "iri", "performances", "librettos")


def write_read_tables(staged: Callable[[str], Path], works: Sequence[Work], delimiter: str) -> None:
    of_works, of_cast = (
        [name for name in columns_of(each) if name not in _NO_INPUT_COLUMNS] for each in (Work, Character)
    )
    write_sheet(staged(WORKS_FILE), of_works, map(attrgetter(*of_works), works), delimiter)
    cells = attrgetter(*of_cast)
    rows = ((work.work_id, *cells(each)) for work in works for each in work.cast)
    write_sheet(staged(CHARACTERS_FILE), ["work_id", *of_cast], rows, delimiter)
    for name, (columns, rows_of) in zip(LINKED_FILES, _LINKED_TABLES, strict=True):
        write_sheet(
            staged(name), columns.split(), (row for work in works for row in rows_of(work)), delimiter
        )


def _performances(work: Work) -> Iterator[tuple[str, ...]]:
    for each in work.performances:
        yield each.performance_id, work.work_id, each.date, each.season, each.city, each.theatre


def _singers(work: Work) -> Iterator[tuple[str, ...]]:
    for performance in work.performances:
        for each in performance.singers:
            yield performance.performance_id, each.character_id, each.name, each.voice


def _librettos(work: Work) -> Iterator[tuple[str, ...]]:
    for each in work.librettos:
        edition = each.performance_id, each.year, each.city, each.publisher, each.language
        for copy in each.copies or (Copy(),):
            yield each.libretto_id, work.work_id, *edition, copy.library, copy.shelfmark


_LINKED_TABLES = (
    ("performance_id work_id date season city theatre", _performances),
    ("performance_id character_id singer voice", _singers),
    ("libretto_id work_id performance_id year city publisher language library shelfmark", _librettos),
)


def is_bare_header(path: Path) -> bool:
    return path.suffix == ".csv" and len(path.read_bytes().strip().splitlines()) == 1


def install_read_table(files: LockedFolder, name: str, given_back: Collection[str]) -> list[str]:
    """Put it in place without losing a user's version, and return the notices."""
    path = files.path / name
    now = fingerprint(path)
    if not now and name in LINKED_FILES and is_bare_header(files.staged(name)):
        files.discard(name)
        return []
    if not now or files.is_as_written(name, now):
        files.install(name, entry=0)
        return []
    is_same = now == fingerprint(files.staged(name))
    copy = None if is_same else files.keep_copy(name, now)
    if is_same or now in given_back:
        files.install(name)  # it still holds the user's changes, so it is not remembered as ours
        return []
    files.install(name, entry=0)
    return [
        f"{path}: your changes were not read, as this file was not the input; your version is kept as "
        f"{copy}; to use it, annotate it with the other tables"
    ]
