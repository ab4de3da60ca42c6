"""Examining an export on several cores, for the tools that keep only a summary of each chunk."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from corago_nlp.corpus.model import Work
from corago_nlp.pipeline.annotate import worker_count
from corago_nlp.pipeline.chunks import chunks_of, extractor_of, get_ready
from corago_nlp.pipeline.extraction import Analyses, Examination, Extractor, Setup
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.workers import Workers

Summary = TypeVar("Summary")
Summarise = Callable[[Extractor, Examination], Summary]


@collector_relaxed()
def summaries(
    extractor: Extractor, works: Sequence[Work], summarise: Summarise[Summary], effort: int = 1
) -> list[Summary]:
    """In the order of the chunks. `effort` is about how many times `summarise` reads each again."""
    parsers, readers = (worker_count([*works] * times, None, extractor.setup) for times in (1, effort))
    with Workers(readers) as workers:
        workers.prepare(partial(get_ready, extractor.setup))
        # Each process that parses must load the models, which few lines do not repay.
        analyses = extractor.analyse(works, workers if parsers > 1 else Workers(0), progress=True)
        do = partial(_summary, extractor.setup if workers.count else extractor, summarise)
        return list(workers.map(do, ((chunk, analyses.of(chunk)) for chunk in chunks_of(works))))


@collector_relaxed()
def _summary(
    given: Extractor | Setup, summarise: Summarise[Summary], task: tuple[list[Work], Analyses]
) -> Summary:
    extractor = extractor_of(given) if isinstance(given, Setup) else given
    return summarise(extractor, extractor.examine(*task))
