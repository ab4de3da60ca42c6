"""A whole export, worked through in chunks of whole works."""

import gc
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import chain
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.engine.edits import trace_of, works_affected
from corago_nlp.findings.kind import Findings
from corago_nlp.nlp.conllu_text import conllu_text
from corago_nlp.nlp.model_cache import progress_bar
from corago_nlp.nlp.token_graph import owners_in
from corago_nlp.output.graph import GRAPH_FILE, turtle_of
from corago_nlp.output.run_folder import read_records, record_of
from corago_nlp.pipeline import chunk_cache
from corago_nlp.pipeline.chunk_cache import ChunkCache, Stored, Texts
from corago_nlp.pipeline.extraction import Analyses, Examination, Extractor, Setup
from corago_nlp.support.files import RECORDS_FILE
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.rdf import TURTLE_HEADER
from corago_nlp.support.workers import Workers

LINES_A_CHUNK = 200
_LINES_A_TITLE_PAGE, _WORKS_A_FIXED_CUT = 5, 100
_MANY_CHUNKS = 200
TOKENS_FILE, PARSES_FILE = "tokens.ttl", "parses.conllu"


@dataclass(frozen=True, slots=True)
class Done:
    findings: dict[str, Findings]  # by work id
    texts: dict[str, bytes]  # its part of each large file, by the file's name


@dataclass(frozen=True, slots=True)
class _Task:
    works: list[Work]
    cached: Path | None
    digests: dict[str, str]  # by work id
    analyses: Analyses  # of the works that the cache lacks
    files: Sequence[str]


def chunks_of(works: Sequence[Work], lines: int = LINES_A_CHUNK) -> Iterator[list[Work]]:
    """Some ids always end a chunk, so that a work that is added or dropped moves only the cuts near it."""
    chunk: list[Work] = []
    size = 0
    for work in works:
        chunk.append(work)
        size += len(work.cast) + 1 + _LINES_A_TITLE_PAGE * bool(work.title_page)
        if size >= lines or not zlib.crc32(work.work_id.encode()) % _WORKS_A_FIXED_CUT:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


def examinations(extractor: Extractor, works: Sequence[Work]) -> Iterator[Examination]:
    """Chunk by chunk, so that a large export fits in memory."""
    analyses = extractor.analyse(works, Workers(0), progress=True)
    for chunk in chunks_of(works):
        yield extractor.examine(chunk, analyses.of(chunk))


def extract(
    works: Sequence[Work], extractor: Extractor, workers: Workers, progress: bool, files: Sequence[str]
) -> Iterator[Done]:
    """The results of each chunk, in the order of `works`, with its part of each of `files`."""
    workers.prepare(partial(get_ready, extractor.setup))
    cache, chunks = ChunkCache(extractor), list(chunks_of(works))
    paths = list(map(cache.path_of, chunks))
    digests = [{work.work_id: cache.digest(work) for work in chunk} for chunk in chunks]
    new = [_new_in(*each) for each in zip(chunks, paths, digests, strict=True)]
    analyses = extractor.analyse(list(chain.from_iterable(new)), workers, progress)
    if len(chunks) > _MANY_CHUNKS:
        workers.stop()  # the findings will need the memory that the models hold
    tasks = (
        _Task(chunk, path, own, analyses.of(unread), files)
        for chunk, path, own, unread in zip(chunks, paths, digests, new, strict=True)
    )
    do = partial(_in_worker, extractor.setup) if workers.count else partial(_do, extractor)
    with progress_bar("Reading" if progress else None, sum(len(work.cast) for work in works)) as bar:
        for chunk, done in zip(chunks, workers.map(do, tasks), strict=True):
            yield done
            bar.update(sum(len(work.cast) for work in chunk))
    cache.trim()


def _new_in(chunk: list[Work], path: Path | None, digests: dict[str, str]) -> list[Work]:
    """The works that the entry lacks. One that is mostly out of date is made again."""
    stored = chunk_cache.digests_in(path)
    new = [work for work in chunk if stored.get(work.work_id) != digests[work.work_id]]
    return chunk if len(new) > len(chunk) / 2 else new


def _do(extractor: Extractor, task: _Task) -> Done:
    works = task.works
    texts = _still_good(extractor, task)
    findings = {id_: read_records([own[RECORDS_FILE]])[1] for id_, own in texts.items()}
    if unread := [work for work in works if work.work_id not in texts]:
        examination = extractor.examine(
            unread, task.analyses if len(unread) == len(task.analyses.parses) else None
        )
        findings |= examination.findings
        texts |= _texts_of(examination, extractor)
        # After a narrower edit the entry stays, and the next edit is compared with the same rules.
        if task.cached and len(unread) == len(works):
            trace = trace_of(examination.inferences.made)
            chunk_cache.save(task.cached, Stored(trace, examination.graph.lexicon, texts, task.digests))
    return Done(
        {work.work_id: findings[work.work_id] for work in works},
        {name: "".join(texts[work.work_id][name] for work in works).encode() for name in task.files},
    )


def _still_good(extractor: Extractor, task: _Task) -> dict[str, Texts]:
    """The stored results of the works that no edit of the rules has reached since."""
    wanted = {id_: digest for id_, digest in task.digests.items() if id_ not in task.analyses.parses}
    if not wanted or not task.cached or not (stored := chunk_cache.load(task.cached)):
        return {}
    texts = {id_: stored.texts[id_] for id_, digest in wanted.items() if stored.digests.get(id_) == digest}
    turtle = "".join((TURTLE_HEADER, stored.lexicon, *(own[TOKENS_FILE] for own in texts.values())))
    owners = owners_in(task.works, extractor.resources)
    reached = works_affected(turtle, stored.trace, extractor.rulebook.rules, owners)
    return {id_: own for id_, own in texts.items() if id_ not in reached}


def _texts_of(examination: Examination, extractor: Extractor) -> dict[str, Texts]:
    graph = examination.graph
    parses: dict[str, list[str]] = {work.work_id: [] for work in graph.works}
    for sentence in graph.sentences.values():
        parses[sentence.line.work.work_id].append(conllu_text(sentence))
    return {
        work.work_id: {
            TOKENS_FILE: graph.turtles[work.work_id],
            PARSES_FILE: "".join(parses[work.work_id]),
            GRAPH_FILE: turtle_of(work, examination.findings[work.work_id], extractor.resources),
            RECORDS_FILE: record_of(work, examination.findings[work.work_id]),
        }
        for work in graph.works
    }


@lru_cache(maxsize=1)
def extractor_of(setup: Setup) -> Extractor:
    extractor = Extractor(setup)
    gc.freeze()  # or every collection would walk the lexicon and the gazetteer again
    return extractor


def get_ready(setup: Setup) -> None:
    extractor_of(setup)


@collector_relaxed()
def _in_worker(setup: Setup, task: _Task) -> Done:
    return _do(extractor_of(setup), task)
