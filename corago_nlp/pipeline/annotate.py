"""The stages in order, and the Python API."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Export, Work
from corago_nlp.corpus.readers import Source
from corago_nlp.curation.opening import open_for_run
from corago_nlp.findings.kind import Findings
from corago_nlp.nlp.language import language_notices
from corago_nlp.nlp.token_graph import lexicon_turtle
from corago_nlp.output.graph import GRAPH_FILE, MAP_FILE, closing_turtle, write_graph_and_records, write_map
from corago_nlp.output.read_tables import write_read_tables
from corago_nlp.output.run_folder import FORMAT_VERSION
from corago_nlp.pipeline.annotations import Annotations
from corago_nlp.pipeline.chunks import PARSES_FILE, TOKENS_FILE, extract
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.pipeline.given_back import read_sources
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.rdf import DEFAULT_BASE_IRI, TURTLE_HEADER
from corago_nlp.support.workers import Workers, usable_cores
from corago_nlp.version import __version__

PathLike = str | os.PathLike[str]

# A worker takes seconds and half a gigabyte to load the models, which fewer lines do not repay.
_LINES_A_WORKER = 1000


@collector_relaxed()
def annotate(
    *sources: Source,
    out: PathLike | None = None,
    rules: PathLike | Sequence[PathLike] = (),
    gazetteer: PathLike | Sequence[PathLike] = (),
    model: PathLike | None = None,
    ner: PathLike | None = None,
    base_iri: str = DEFAULT_BASE_IRI,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    xlsx: bool = False,
    tokens: bool = True,
    online: bool = False,
    endpoint: str | None = None,
    allow_service: bool = False,
    jobs: int | None = 1,
    progress: bool = False,
) -> Annotations:
    """Find the relations, places, periods and features in an export.

    `sources` are files, folders, DataFrames or SPARQL endpoints. The other arguments are the options of
    `corago-nlp annotate`; files are written only if `out` is given, and `jobs=None` uses every core.
    Raises `InputError`, before any model loads, for anything that the caller can mend.
    """
    if endpoint and not online:
        raise InputError("--endpoint is used only with --online; add that to allow the network")
    if delimiter not in (None, ",", ";", "\t"):
        raise InputError(f"--delimiter {delimiter!r}: use ',' or ';' or a tab")
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs {jobs}: give 1 or more, or leave it out to use every core")
    export, given_back = read_sources(sources, columns, encoding, Path(out) if out else None)
    setup = Setup(
        model=os.fspath(model) if model else None,
        rules=_paths(rules),
        gazetteers=_paths(gazetteer),
        base_iri=base_iri,
        allow_service=allow_service,
        ner=Path(ner) if ner else None,
    )
    extractor = Extractor(setup)
    notices = [*export.notices, *extractor.notices]
    notices += language_notices(export.works, extractor.rulebook.lexicon)
    with ExitStack() as stack:
        opening = partial(open_for_run, delimiter=delimiter, xlsx=xlsx, given_back=given_back)
        folder = stack.enter_context(opening(Path(out))) if out else None
        with Workers(worker_count(export.works, jobs, setup)) as workers:
            by_work = _extract(
                export.works, extractor, workers, progress, folder.staged if folder else None, tokens
            )
        if online:
            notices += _consult_dbpedia(by_work, endpoint)
            if folder:  # again, now that the places have changed
                write_graph_and_records(folder.staged, export.works, by_work, extractor.resources)
        findings = Findings()
        for own in by_work.values():
            findings.extend(own)
        if folder:
            about = _describe_run(extractor, export, folder.delimiter, online)
            write_map(folder.staged(MAP_FILE), findings)
            write_read_tables(folder.staged, export.works, folder.delimiter)
            if not tokens:
                (folder.path / TOKENS_FILE).unlink(missing_ok=True)  # it would be that of an earlier run
            folder.write_sheets(export.works, findings, about)
            folder.staged(RUN_FILE).write_text(
                json.dumps(about, indent=2) + "\n", encoding="utf-8", newline=""
            )
    notices += folder.notices if folder else []
    return Annotations(export.works, by_work, findings, extractor.resources, export.problems, notices)


def _paths(given: PathLike | Sequence[PathLike]) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | os.PathLike) else tuple(map(Path, given))


def worker_count(works: list[Work], jobs: int | None, setup: Setup) -> int:
    count = jobs or min(usable_cores(), sum(len(work.cast) + 1 for work in works) // _LINES_A_WORKER)
    # A maintainer's rule may run away, and only a process of its own can be stopped.
    return count if count > 1 else int(bool(setup.rules))


def _extract(
    works: list[Work],
    extractor: Extractor,
    workers: Workers,
    progress: bool,
    staged: Callable[[str], Path] | None,
    tokens: bool,
) -> dict[str, Findings]:
    """Parses are too many to keep, so they go straight to their files."""
    by_work: dict[str, Findings] = {}
    lexicon = lexicon_turtle(extractor.rulebook.lexicon.entries)
    openings = {
        TOKENS_FILE: TURTLE_HEADER + lexicon,
        PARSES_FILE: "",
        GRAPH_FILE: TURTLE_HEADER,
        RECORDS_FILE: "",
    }
    if not tokens:
        del openings[TOKENS_FILE]
    with ExitStack() as stack:
        files = {name: stack.enter_context(staged(name).open("wb")) for name in openings} if staged else {}
        for name, file in files.items():
            file.write(openings[name].encode())
        for done in extract(works, extractor, workers, progress, list(files)):
            by_work |= done.findings
            for name, file in files.items():
                file.write(done.texts[name])
        if files:
            files[GRAPH_FILE].writelines(map(str.encode, closing_turtle(works, by_work, extractor.resources)))
    return by_work


def _consult_dbpedia(by_work: dict[str, Findings], endpoint: str | None) -> list[str]:
    from corago_nlp.findings.places.online import DEFAULT_ENDPOINT, consult_dbpedia

    offline = [place for findings in by_work.values() for place in findings["places"]]
    places, warning = consult_dbpedia(offline, endpoint or DEFAULT_ENDPOINT)
    updated = iter(places)
    for findings in by_work.values():
        findings["places"] = [next(updated) for _ in findings["places"]]
    return [warning] if warning else []


def _describe_run(extractor: Extractor, export: Export, delimiter: str, online: bool) -> dict[str, Any]:
    rulebook = extractor.rulebook
    return {
        "format": FORMAT_VERSION,
        "package": {"name": "corago-nlp", "version": __version__},
        "model": {"name": extractor.model.name, "version": extractor.model.fingerprint},
        "ner": {"version": extractor.places.ner.fingerprint},
        "rules": {"version": rulebook.fingerprint, "names": [rule.name for rule in rulebook.rules]},
        "base_iri": extractor.resources.base,
        "delimiter": delimiter,
        "online": online,
        "works": len(export.works),
        "characters": sum(len(work.cast) for work in export.works),
        "relations": extractor.predicates,
    }
