"""The results of chunks, kept on disk with the rules that gave them. A cache that fails is passed over."""

import hashlib
import json
import os
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from pathlib import Path

import pyoxigraph

from corago_nlp.corpus.model import Work
from corago_nlp.engine.edits import Trace
from corago_nlp.engine.rule import Rule
from corago_nlp.pipeline.extraction import Extractor
from corago_nlp.support.files import cache_folder

_MOST_BYTES = 500_000_000  # several whole archives
_NOT_PART_OF_THE_KEY = (".rq", ".yaml", ".pyc")

Texts = dict[str, str]  # a work's part of each large file, by the file's name


@dataclass(frozen=True, slots=True)
class Stored:
    trace: Trace
    lexicon: str  # as Turtle: the entries that the works use
    texts: dict[str, Texts]  # by work id


class ChunkCache:
    """Keyed by the works, and by all but the rules that decides their results."""

    def __init__(self, extractor: Extractor) -> None:
        self._folder = cache_folder() / "results"
        setup, package = extractor.setup, Path(__file__).parents[1]
        files = sorted(each for each in package.rglob("*.*") if each.suffix not in _NOT_PART_OF_THE_KEY)
        self._circumstances = repr(
            (
                [(each.name, (status := each.stat()).st_size, status.st_mtime_ns) for each in files],
                [hashlib.sha256(each.read_bytes()).hexdigest() for each in setup.gazetteers],
                (extractor.rulebook.lexicon_fingerprint, extractor.model.fingerprint),
                extractor.title_page_model.fingerprint,
                (extractor.places.ner.fingerprint, extractor.resources.base, pyoxigraph.__version__),
            )
        )
        self._is_used = not setup.allow_service  # a service may answer otherwise today

    def path_of(self, works: Sequence[Work]) -> Path | None:
        key = hashlib.sha256(f"{self._circumstances}{list(works)!r}".encode()).hexdigest()
        return self._folder / key[:32] if self._is_used else None

    def trim(self) -> None:
        """Those that were used longest ago go first."""
        with suppress(OSError):
            files = sorted(
                ((each.stat(), each) for each in self._folder.iterdir()), key=lambda x: -x[0].st_mtime
            )
            size = 0
            for status, path in files:
                if (size := size + status.st_size) > _MOST_BYTES:
                    path.unlink()


def load(path: Path) -> Stored | None:
    """zlib's checksum catches a file that is damaged or cut short."""
    with suppress(OSError, zlib.error, ValueError):
        rules, marks, lexicon, texts = json.loads(zlib.decompress(path.read_bytes()))
        os.utime(path)
        paths = ({name: Path(each[name]) for name in ("path", "examples")} for each in rules)
        trace = Trace([Rule(**each | own) for each, own in zip(rules, paths, strict=True)], marks)
        return Stored(trace, lexicon, texts)
    return None


def save(path: Path, stored: Stored) -> None:
    rules = [{each.name: getattr(rule, each.name) for each in fields(rule)} for rule in stored.trace.rules]
    content = json.dumps([rules, stored.trace.marks, stored.lexicon, stored.texts], default=str)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(zlib.compress(content.encode(), 1))
