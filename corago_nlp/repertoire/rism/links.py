"""Links from the works of a run to their sources in RISM."""

from dataclasses import dataclass, field
from pathlib import Path

from tqdm import tqdm

from corago_nlp.corpus.model import Work
from corago_nlp.curation.opening import open_for_review
from corago_nlp.findings.proposals.rism import RISM, Candidate
from corago_nlp.output.run_folder import read_run
from corago_nlp.repertoire.rism.client import MOST_SOURCES, RismClient, RismError, SearchFailed, Source
from corago_nlp.repertoire.rism.matching import candidates_for, composers_in, surname_of, titles_in
from corago_nlp.support.errors import InputError

TABLE_FILE = "rism.csv"
GRAPH_FILE = "rism.ttl"

_MOST_FAILURES_IN_A_ROW = 3


@dataclass(slots=True)
class RismLinks:
    works: int
    candidates: list[Candidate] = field(default_factory=list)
    without_title: int = 0
    without_composer: int = 0
    warnings: list[str] = field(default_factory=list)


def link_rism(folder: Path, client: RismClient) -> RismLinks:
    """Write rism.csv and rism.ttl in `folder`. If the service fails, the folder stays as it was."""
    run = read_run(folder)
    try:
        links = _links(run.works, client)
    except RismError as error:
        raise InputError(
            f"{error}; nothing was written: check --endpoint, or run again later to go on from here"
        ) from None
    # Only now, so that curators are not locked out while the service is asked.
    with open_for_review(folder) as (sheets, recorder):
        if recorder.reviewed.run.works != run.works:
            raise InputError(f"{folder}: annotated again during the search; run the command once more")
        sheets.propose({RISM: links.candidates}, recorder.reviewed)
    sheets.mention_the_rest()
    links.warnings += (*sheets.outcome.problems, *sheets.outcome.notices)
    return links


def _links(works: list[Work], client: RismClient) -> RismLinks:
    titled = [work for work in works if titles_in(work.title)]
    links = RismLinks(
        works=len(works),
        without_title=len(works) - len(titled),
        without_composer=sum(not composers_in(work.composer) for work in titled),
    )
    failed: set[str] = set()  # titles since the last good answer
    for work in tqdm(titled, unit="work", disable=None, leave=False):
        try:
            sources, is_whole = _sources(work, client)
        except SearchFailed as error:
            failed.add(work.title)
            if len(failed) >= min(_MOST_FAILURES_IN_A_ROW, len(titled)):
                raise
            links.warnings.append(f"work {work.work_id} was left out: {error}")
            continue
        failed.clear()
        if not is_whole:
            links.warnings.append(f"work {work.work_id}: only the first {MOST_SOURCES:,} sources were read")
        links.candidates += candidates_for(work, sources)
    return links


def _sources(work: Work, client: RismClient) -> tuple[list[Source], bool]:
    """What the work's titles find, and whether that is all there is."""
    sources: list[Source] = []
    is_whole = True
    for title in titles_in(work.title):
        # The title alone serves every setting of a libretto; the composer narrows only a common one.
        searches = [client.search(title)]
        sources += searches[0]
        if len(searches[0]) >= MOST_SOURCES and (composers := composers_in(work.composer)):
            searches = [client.search(f"{title} {surname_of(name)}") for name in composers]
            sources += [source for found in searches for source in found]
        is_whole &= all(len(found) < MOST_SOURCES for found in searches)
    return sources, is_whole
