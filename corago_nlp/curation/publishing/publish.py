"""`publish`: the facts that curators validated, in every format that the folder has or is asked for."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import RdfFormat, parse, serialize

from corago_nlp.curation.decision import REJECT, UNCLEAR, read_decision
from corago_nlp.curation.folder import SheetFolder
from corago_nlp.curation.notices import PUBLISHED_FILES
from corago_nlp.curation.proposing import stage_drafts
from corago_nlp.curation.publishing.formats import published_turtle, review_of, write_network
from corago_nlp.curation.publishing.tables import MAP_FILE, table_file, write_map, write_table
from corago_nlp.curation.reviewed_row import CONFLICT, STALE, UNDECIDED, UNSIGNED, VALIDATED, ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.findings.registry import KINDS, PROPOSALS
from corago_nlp.output.run_folder import Run, read_run, read_settings
from corago_nlp.output.staging import LockedFolder, lock_folder
from corago_nlp.support.errors import InputError

_WAITING = (CONFLICT, STALE, UNCLEAR, UNSIGNED, "gone")
_ALIASES = {"ttl": "turtle", "nt": "ntriples"}
_RDF = {"jsonld": RdfFormat.JSON_LD, "ntriples": RdfFormat.N_TRIPLES}


@dataclass(frozen=True, slots=True)
class Publication:
    files: list[Path]
    counts: Counter[str]  # accepted, corrected, added and unreviewed
    notices: list[str]


def publish(folder: Path, format_name: str = "turtle", include_unreviewed: bool = False) -> Publication:
    """Edits not yet reviewed are taken in first: what a sheet rejects must not be published."""
    name = format_name.lower().replace("-", "")
    if (name := _ALIASES.get(name, name)) not in PUBLISHED_FILES:
        raise InputError(f"--format {format_name}: use one of {', '.join(PUBLISHED_FILES)}")
    read_settings(folder)
    with lock_folder(folder) as files:
        sheets, run = SheetFolder(files), read_run(folder)
        edited, recorder = sheets.read_edited(), sheets.open_record(run)
        sheets.take_in(edited, recorder)
        if sheets.outcome.recorded:
            sheets.save_record(recorder.reviewed)
        facts = list(publishable(recorder.reviewed, include_unreviewed))
        # A format left from an earlier day would still assert what has been rejected since.
        formats = [
            each
            for each, file in PUBLISHED_FILES.items()
            if each in (name, "turtle") or (folder / file).exists()
        ]
        written = _write(files, formats, run, facts)
        for draft in stage_drafts(files, recorder.reviewed):
            files.install(draft)

    notices = [*sheets.outcome.problems, *sheets.outcome.notices]
    counts = recorder.reviewed.counts()
    if waiting := [f"{counts[state]:,} {state}" for state in _WAITING if counts[state]]:
        notices.append(f"not validated: {', '.join(waiting)}; `corago-nlp review` lists them")
    validated = [each for each in facts if each.state in VALIDATED]
    if unnamed := sum(not any(entry.curator for entry in each.deciders) for each in validated):
        notices.append(
            f"no curator is named for {unnamed:,} of the facts; "
            f"run `corago-nlp review {folder} --curator NAME` and publish again"
        )
    if not facts:
        notices.append("nothing is accepted yet; decide in the sheets, or add --include-unreviewed")
    return Publication([folder / each for each in written], Counter(map(review_of, facts)), notices)


def publishable(reviewed: ReviewedRun, include_unreviewed: bool) -> Iterator[ReviewedRow]:
    """An undecided row is left out if anyone rejected it, or if a decided row speaks of the same fact."""
    decided, withheld = [each for each in reviewed.touched.values() if each.row.decision], reviewed.withheld()
    stated = {
        (each.kind, each.fact.identity)
        for each in decided
        if not each.found or each.kind.fact_of(each.found).identity != each.fact.identity
    }
    for each in (row for kind in KINDS.values() for row in reviewed.rows(kind)):
        if each.state in VALIDATED:
            yield each
        elif include_unreviewed and each.state in (UNDECIDED, STALE, UNCLEAR):
            is_doubted = any(entry.decision == REJECT for entry in each.deciders) or _corrects(each)
            if not (is_doubted or each.row.id in withheld or (each.kind, each.fact.identity) in stated):
                yield each
    for kind in PROPOSALS.values():  # a guess is never published unreviewed
        yield from (each for each in reviewed.rows(kind) if each.state in VALIDATED)


def _corrects(reviewed: ReviewedRow) -> bool:
    """Whether its unclear cells say that the row is wrong as it stands."""
    typed = reviewed.typed
    return bool(set(typed) - {"decision"}) or read_decision(typed.get("decision", "")) == REJECT


def _write(files: LockedFolder, formats: list[str], run: Run, facts: list[ReviewedRow]) -> list[str]:
    turtle = files.staged(PUBLISHED_FILES["turtle"])
    with turtle.open("w", encoding="utf-8", newline="") as file:
        file.writelines(published_turtle(run, facts))
    for name in formats:
        path = files.staged(PUBLISHED_FILES[name])
        if name in _RDF:
            quads = dict.fromkeys(parse(path=turtle, format=RdfFormat.TURTLE))
            serialize(quads, path, _RDF[name])
        elif name != "turtle":
            write_network(path, name, run, facts)
    for kind in KINDS.values():
        write_table(files.staged(table_file(kind)), kind, facts, run.delimiter)
    write_map(files.staged(MAP_FILE), facts)
    names = [*(PUBLISHED_FILES[each] for each in formats), *map(table_file, KINDS.values()), MAP_FILE]
    # A table may be open in Excel. Find that out first, or the files would disagree.
    for name in names:
        files.flush(name)
        files.check_writable(name)
    for name in names:
        files.install(name)
    return names
