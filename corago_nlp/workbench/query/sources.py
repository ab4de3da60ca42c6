"""Which triples of a folder a query runs over."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from pathlib import Path

from pyoxigraph import Quad, RdfFormat, parse

from corago_nlp.curation.notices import PUBLISHED_FILES
from corago_nlp.curation.proposals import PROPOSALS_FILE
from corago_nlp.curation.publishing.publish import publishable
from corago_nlp.curation.record import RECORD_FILE
from corago_nlp.curation.reviewed_run import read_reviewed
from corago_nlp.engine import terms
from corago_nlp.engine.syntax import Lexeme
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.proposals.proposal import Judged, RunGraph
from corago_nlp.findings.registry import KINDS, PROPOSALS
from corago_nlp.output.graph import GRAPH_FILE, graph_turtle
from corago_nlp.output.run_folder import DamagedRunError
from corago_nlp.pipeline.chunks import TOKENS_FILE
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.rdf import expand
from corago_nlp.support.workers import Workers

_DRAFTS = tuple(f"{name}.ttl" for name in PROPOSALS)
_LARGE = 20_000_000  # bytes of findings
_LEXICON = "urn:corago-nlp:lexicon:"
# Findings have cn:relation and cn:lemma too. tokens.ttl has them only in its lexicon, which is always loaded.
_OF_TOKENS = {expand(f"cn:{name}") for name in terms.FACTS if name not in ("relation", "lemma")}
_OF_TOKENS |= {expand(f"corago:{name}") for name in terms.CORAGO_TERMS}


@dataclass(frozen=True, slots=True)
class Sources:
    folder: Path
    is_reviewed: bool  # the findings as curators left them, in place of graph.ttl and published.ttl
    has_tokens: bool

    @property
    def files(self) -> list[Path]:
        """Every file on which the triples depend."""
        recorded = (RUN_FILE, RECORDS_FILE, RECORD_FILE, PROPOSALS_FILE)
        names = recorded if self.is_reviewed else (GRAPH_FILE, PUBLISHED_FILES["turtle"])
        return [self.folder / name for name in (*names, *_DRAFTS, TOKENS_FILE)]

    def quads(self, scratch: Path, notices: list[str]) -> Iterator[Quad]:
        """`scratch` is a file that may be written meanwhile."""
        if self.is_reviewed:
            # A large run is read in another process, whose memory is free again when the store needs it.
            records = self.folder / RECORDS_FILE
            with Workers(int(records.exists() and records.stat().st_size > _LARGE)) as workers:
                list(workers.map(partial(_write_reviewed, self.folder), [scratch]))
        yield from _needed(scratch if self.is_reviewed else self.folder / GRAPH_FILE)
        tokens = self.folder / TOKENS_FILE
        if self.has_tokens and not tokens.exists():
            raise InputError(
                f"{tokens}: missing, and this query needs it; annotate again without --no-tokens"
            )
        if self.has_tokens:
            yield from _needed(tokens)
        elif not self.is_reviewed:
            yield from _lexicon(tokens)
        for name in _DRAFTS if self.is_reviewed else (*_DRAFTS, PUBLISHED_FILES["turtle"]):
            yield from _optional(self.folder / name, notices)


def needs_tokens(lexemes: Sequence[Lexeme]) -> bool:
    """Whether it names a term of the token graph, or leaves a property open and so may meet any."""
    iris = [each.value for each in lexemes if each.kind == "iri"]
    body = lexemes[next((at for at, each in enumerate(lexemes) if each.is_a("{")), 0) :]
    return (
        lexemes[0].is_a("DESCRIBE")
        or any(iri in _OF_TOKENS or iri.startswith(expand("ud:")) or "/sentence/" in iri for iri in iris)
        or any(map(_is_open_property, body, body[1:], body[2:]))
    )


def _is_open_property(before: Lexeme, middle: Lexeme, after: Lexeme) -> bool:
    nodes = ("variable", "iri", "name")
    is_object = (
        after.kind in (*nodes, "string") or after.is_a("[", "TRUE", "FALSE") or after.value.isdecimal()
    )
    is_open = middle.is_a("!") or (middle.kind == "variable" and is_object)
    return is_open and (before.kind in nodes or before.is_a(";", "[", "]"))


@collector_relaxed()
def _write_reviewed(folder: Path, path: Path) -> None:
    """From the record, since published.ttl may be older than a rejection, or not yet written."""
    try:
        reviewed = read_reviewed(folder)
    except DamagedRunError as error:  # which would not cross between processes whole
        raise InputError(str(error)) from None
    run, facts = reviewed.run, list(publishable(reviewed, include_unreviewed=True))
    by_work = {work.work_id: Findings() for work in run.works}
    for each in facts:
        if each.kind.name in KINDS:
            by_work[each.row.work_id][each.kind.name].append(each.row)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.writelines(graph_turtle(run.works, by_work, run.resources))
        for kind in PROPOSALS.values():
            confirmed = [Judged(each.row, each.found) for each in facts if each.kind is kind]
            file.writelines(kind.published(confirmed, RunGraph(reviewed.index.works, run.resources)))


def _needed(path: Path) -> Iterator[Quad]:
    try:
        yield from parse(path=path, format=RdfFormat.TURTLE, rename_blank_nodes=True)
    except (OSError, SyntaxError):
        raise DamagedRunError(path) from None


def _lexicon(path: Path) -> Iterator[Quad]:
    """The head of the token graph."""
    try:
        yield from takewhile(lambda quad: str(quad.subject).startswith(f"<{_LEXICON}"), _needed(path))
    except DamagedRunError:
        return  # a query that needs the file says so


def _optional(path: Path, notices: list[str]) -> Iterator[Quad]:
    """All of a file or none of it."""
    try:
        if path.exists():
            deque(_needed(path), maxlen=0)  # read to the end before any of it is used
            yield from _needed(path)
    except DamagedRunError:
        command = "publish" if path.name not in _DRAFTS else "review"
        notices.append(f"{path}: damaged, and left out; run `corago-nlp {command}` to write it again")
