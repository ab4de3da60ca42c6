"""`publish`: the facts that curators validated, in every format that the folder has or is asked for."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pyoxigraph import RdfFormat, parse, serialize

from corago_nlp.corpus.run_folder import Run, read_run, read_settings
from corago_nlp.curation.cells import REJECT, read_decision
from corago_nlp.curation.desk import Desk
from corago_nlp.curation.docket import Docket
from corago_nlp.curation.entry import UNCLEAR
from corago_nlp.curation.fact import SHEETS, fact_of
from corago_nlp.curation.notices import PUBLISHED_FILES
from corago_nlp.curation.provenance import published_turtle, review_of
from corago_nlp.curation.shelf import Shelf, open_shelf
from corago_nlp.curation.standing import CONFLICT, STALE, UNDECIDED, UNSIGNED, VALIDATED, Standing
from corago_nlp.errors import InputError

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
    with open_shelf(folder) as shelf:
        desk, run = Desk(shelf), read_run(folder)
        edited, recorder = desk.read_edited(), desk.open_docket(run)
        desk.take_in(edited, recorder)
        if desk.outcome.recorded:
            desk.save_ledger(recorder.docket)
        facts = list(_publishable(recorder.docket, include_unreviewed))
        # A format left from an earlier day would still assert what has been rejected since.
        formats = [
            each
            for each, file in PUBLISHED_FILES.items()
            if each in (name, "turtle") or (folder / file).exists()
        ]
        _write(shelf, formats, run, facts)

    notices = [*desk.outcome.problems, *desk.outcome.notices]
    counts = recorder.docket.counts()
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
    files = [folder / PUBLISHED_FILES[each] for each in formats]
    return Publication(files, Counter(map(review_of, facts)), notices)


def _publishable(docket: Docket, include_unreviewed: bool) -> Iterator[Standing]:
    """An undecided row is left out if anyone rejected it, or if a decided row speaks of the same fact."""
    decided = {fact_of(each.row).identity for each in docket.standings.values() if each.row.decision}
    for each in (standing for sheet in SHEETS.values() for standing in docket.rows(sheet)):
        if each.state in VALIDATED:
            yield each
        elif include_unreviewed and each.state in (UNDECIDED, STALE, UNCLEAR):
            is_doubted = any(entry.decision == REJECT for entry in each.deciders) or _corrects(each)
            if not is_doubted and (fact_of(each.row).mention or fact_of(each.row).identity not in decided):
                yield each


def _corrects(standing: Standing) -> bool:
    """Whether its unclear cells say that the row is wrong as it stands."""
    typed = standing.typed
    return bool(set(typed) - {"decision"}) or read_decision(typed.get("decision", "")) == REJECT


def _write(shelf: Shelf, formats: list[str], run: Run, facts: list[Standing]) -> None:
    turtle = shelf.staged(PUBLISHED_FILES["turtle"])
    with turtle.open("w", encoding="utf-8", newline="") as file:
        file.writelines(published_turtle(run, facts))
    for name in formats:
        path = shelf.staged(PUBLISHED_FILES[name])
        if name in _RDF:
            quads = dict.fromkeys(parse(path=turtle, format=RdfFormat.TURTLE))
            serialize(quads, path, _RDF[name])
        elif name != "turtle":
            from corago_nlp.curation.network import write_network

            write_network(path, name, run, facts)
        shelf.flush(PUBLISHED_FILES[name])
    for name in formats:
        shelf.install(PUBLISHED_FILES[name])
