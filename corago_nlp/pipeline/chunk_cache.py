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
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.own_words import own_readings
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
    digests: dict[str, str]  # by work id


class ChunkCache:
    """An entry is named by its first work, and by what decides the results of every work.

    A digest of each work tells whether its own result still holds, the rules aside.
    """

    def __init__(self, extractor: Extractor) -> None:
        self._folder = cache_folder() / "results"
        setup, package = extractor.setup, Path(__file__).parents[1]
        files = sorted(each for each in package.rglob("*.*") if each.suffix not in _NOT_PART_OF_THE_KEY)
        self._circumstances = repr(
            (
                [(each.name, (status := each.stat()).st_size, status.st_mtime_ns) for each in files],
                [hashlib.sha256(each.read_bytes()).hexdigest() for each in setup.gazetteers],
                (extractor.rulebook.common_fingerprint, extractor.model.fingerprint),
                extractor.title_page_model.fingerprint,
                (extractor.places.ner.fingerprint, extractor.resources.base, pyoxigraph.__version__),
            )
        )
        self._lexicon = extractor.rulebook.lexicon
        self._is_used = not setup.allow_service  # a service may answer otherwise today

    def path_of(self, works: Sequence[Work]) -> Path | None:
        key = hashlib.sha256(f"{self._circumstances}{works[0].work_id}".encode()).hexdigest()
        return self._folder / key[:32] if self._is_used else None

    def digest(self, work: Work) -> str:
        """Of the work, and of what a maintainer's lexicons say of its words."""
        own = self._lexicon is not bundled_lexicon() and own_readings(work, self._lexicon)
        return hashlib.sha256(f"{work!r}{own or ''}".encode()).hexdigest()[:20]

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


def digests_in(path: Path | None) -> dict[str, str]:
    """From the entry's first line, which is quick to read."""
    if path:
        with suppress(OSError, ValueError, TypeError), path.open("rb") as file:
            return dict(json.loads(file.readline()))
    return {}


def load(path: Path) -> Stored | None:
    """zlib's checksum catches a file that is damaged or cut short."""
    with suppress(OSError, zlib.error, ValueError):
        rules, marks, lexicon, texts, digests = json.loads(
            zlib.decompress(path.read_bytes().partition(b"\n")[2])
        )
        os.utime(path)
        paths = ({name: Path(each[name]) for name in ("path", "examples")} for each in rules)
        trace = Trace([Rule(**each | own) for each, own in zip(rules, paths, strict=True)], marks)
        return Stored(trace, lexicon, texts, digests)
    return None


def save(path: Path, stored: Stored) -> None:
    rules = [{each.name: getattr(rule, each.name) for each in fields(rule)} for rule in stored.trace.rules]
    content = json.dumps(
        [rules, stored.trace.marks, stored.lexicon, stored.texts, stored.digests], default=str
    )
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(json.dumps(stored.digests).encode() + b"\n" + zlib.compress(content.encode(), 1))
