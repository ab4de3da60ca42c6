"""A whole export, worked through in chunks of whole works."""

import gc
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

from corago_nlp.collector import collector_relaxed
from corago_nlp.corpus.findings import Findings
from corago_nlp.corpus.model import Work
from corago_nlp.extraction import Analyses, Extractor, Setup
from corago_nlp.nlp.analyses import progress_bar
from corago_nlp.nlp.conllu_text import conllu_text
from corago_nlp.workers import Workers

LINES_A_CHUNK = 200


@dataclass(frozen=True, slots=True)
class Done:
    findings: dict[str, Findings]  # by work id
    tokens: bytes  # Turtle, with no header
    conllu: bytes


def chunks_of(works: Sequence[Work], lines: int = LINES_A_CHUNK) -> Iterator[list[Work]]:
    chunk: list[Work] = []
    size = 0
    for work in works:
        chunk.append(work)
        size += len(work.cast) + 1
        if size >= lines:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def extract(works: Sequence[Work], extractor: Extractor, workers: Workers, progress: bool) -> Iterator[Done]:
    """The results of each chunk, in the order of `works`."""
    chunks = list(chunks_of(works))
    analyses = extractor.analyse(works, workers, progress)
    tasks = ((chunk, analyses.of(chunk)) for chunk in chunks)
    examine = partial(_in_worker, extractor.setup) if workers.count else partial(_examine, extractor)
    with progress_bar("Reading" if progress else None, sum(len(work.cast) for work in works)) as bar:
        for chunk, done in zip(chunks, workers.map(examine, tasks), strict=True):
            yield done
            bar.update(sum(len(work.cast) for work in chunk))


def _examine(extractor: Extractor, task: tuple[list[Work], Analyses]) -> Done:
    examination = extractor.examine(*task)
    conllu = "".join(map(conllu_text, examination.graph.sentences.values()))
    return Done(examination.findings, examination.graph.turtle.encode(), conllu.encode())


@lru_cache(maxsize=1)
def _extractor(setup: Setup) -> Extractor:
    extractor = Extractor(setup)
    gc.freeze()  # or every collection would walk the lexicon, the gazetteer and torch again
    return extractor


@collector_relaxed()
def _in_worker(setup: Setup, task: tuple[list[Work], Analyses]) -> Done:
    return _examine(_extractor(setup), task)
