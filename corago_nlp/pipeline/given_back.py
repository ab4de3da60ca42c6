"""Reading sources among which may be a run's own tables, such as works-read.csv."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from corago_nlp.corpus.model import Character, Export, Libretto, Performance, Work
from corago_nlp.corpus.readers import Source, read_export
from corago_nlp.output.read_tables import is_bare_header
from corago_nlp.output.run_folder import read_run
from corago_nlp.output.staging import fingerprint
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import LINKED_FILES, READ_FILES
from corago_nlp.support.keys import grouped
from corago_nlp.support.tables.cells import id_key

_STEMS = tuple(Path(name).stem for name in READ_FILES)


def read_sources(
    sources: Sequence[Source], columns: Mapping[str, str] | None, encoding: str | None, out: Path | None
) -> tuple[Export, set[str]]:
    """The export, and the fingerprints of the tables that were given back."""
    own = [path for path in map(_own_table, sources) if path]
    fingerprints = set(map(fingerprint, own))  # first, so that a later save is not taken for read
    # A run of settings alone has a table of characters with no rows, which is otherwise an error.
    filled = [each for each in sources if not ((path := _own_table(each)) and is_bare_header(path))]
    export = read_export(filled or sources, columns, encoding)
    export.notices += _forgotten(export.works, own[0].parent) if own else []
    for folder in (own[0].parent, *filter(None, [out])) if own else ():
        with suppress(InputError):
            export.works = _restored(export.works, read_run(folder).works)
            break
    return export, fingerprints


def _own_table(source: Source) -> Path | None:
    """It may have been saved as a workbook, or copied to taken-in with a date before its name."""
    path = Path(source) if isinstance(source, str | os.PathLike) else None
    return path if path and any(stem in path.stem for stem in _STEMS) and os.path.isfile(path) else None  # noqa: PTH113 - it never raises


def _forgotten(works: list[Work], folder: Path) -> list[str]:
    """A notice for each table of the run that was not given back with the others."""
    performances = [each for work in works for each in work.performances]
    given = performances, any(each.singers for each in performances), any(work.librettos for work in works)
    return [
        f"{path}: not given with the other tables, so its rows are not in this run; name it too"
        for name, is_given in zip(LINKED_FILES, given, strict=True)
        if not is_given and (path := folder / name).is_file() and not is_bare_header(path)
    ]


def _restored(works: list[Work], earlier: Sequence[Work]) -> list[Work]:
    """With what the run knows and a saved table cannot hold: the zeros of ids, and IRIs."""
    work_ids = _originals((each.work_id for each in works), (each.work_id for each in earlier))
    cast = {each.character_id: each for work in earlier for each in work.cast}
    character_ids = _originals((each.character_id for work in works for each in work.cast), cast)
    staged = {each.performance_id: each for work in earlier for each in work.performances}
    performance_ids = _originals(
        (each.performance_id for work in works for each in work.performances), staged
    )
    printed = {each.libretto_id: each for work in earlier for each in work.librettos}
    libretto_ids = _originals((each.libretto_id for work in works for each in work.librettos), printed)
    by_id = {each.work_id: each for each in earlier}

    def character(given: Character) -> Character:
        known = cast.get(character_ids.get(given.character_id, ""))
        return replace(given, character_id=known.character_id, iri=given.iri or known.iri) if known else given

    def performance(given: Performance) -> Performance:
        known = staged.get(performance_ids.get(given.performance_id, ""), given)
        singers = tuple(
            replace(each, character_id=character_ids.get(each.character_id, each.character_id))
            for each in given.singers
        )
        return replace(
            given, performance_id=known.performance_id, iri=given.iri or known.iri, singers=singers
        )

    def libretto(given: Libretto) -> Libretto:
        known = printed.get(libretto_ids.get(given.libretto_id, ""), given)
        of = performance_ids.get(given.performance_id, given.performance_id)
        return replace(given, libretto_id=known.libretto_id, iri=given.iri or known.iri, performance_id=of)

    def work(given: Work) -> Work:
        known = by_id.get(work_ids.get(given.work_id, ""), given)
        return replace(
            given,
            work_id=known.work_id,
            iri=given.iri or known.iri,
            cast=tuple(map(character, given.cast)),
            performances=tuple(map(performance, given.performances)),
            librettos=tuple(map(libretto, given.librettos)),
        )

    return sorted(map(work, works), key=lambda each: each.work_id)


def _originals(given: Iterable[str], earlier: Iterable[str]) -> dict[str, str]:
    """Each id as the run had it. Where two are one number, as 07 and 7 are, neither is changed."""
    ours, theirs = grouped(given, id_key), grouped(earlier, id_key)
    return {
        id_: theirs[key][0] if len(ids) == len(theirs[key]) == 1 else id_
        for key, ids in ours.items()
        if key in theirs
        for id_ in ids
    }
