"""Running a model over each distinct text once. A cache that fails is passed over: it only saves time."""

import json
import sqlite3
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from functools import cache, partial
from typing import NoReturn

from tqdm import tqdm

from corago_nlp.nlp.parser import Parse, Parser, ParserModel
from corago_nlp.support.files import cache_folder
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.support.workers import Workers

_FORMAT = 1
_TEXTS_A_QUERY = 500


class ModelCache:
    def __init__(self, model: str) -> None:
        self._path = cache_folder() / f"{model}-v{_FORMAT}.sqlite"

    def get(self, texts: Collection[str]) -> dict[str, str]:
        found: dict[str, str] = {}
        wanted = list(texts)
        with suppress(sqlite3.Error, OSError), self._open() as database:
            for start in range(0, len(wanted), _TEXTS_A_QUERY):
                some = wanted[start : start + _TEXTS_A_QUERY]
                query = f"SELECT text, value, checksum FROM known WHERE text IN ({','.join('?' * len(some))})"
                rows = database.execute(query, some)
                found |= {text: value for text, value, checksum in rows if checksum == _checksum(text, value)}
        return found

    def put(self, values: Mapping[str, str]) -> None:
        rows = [(text, value, _checksum(text, value)) for text, value in values.items()]
        with suppress(sqlite3.Error, OSError), self._open() as database, database:
            database.executemany("INSERT OR REPLACE INTO known VALUES (?, ?, ?)", rows)

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with closing(sqlite3.connect(self._path, timeout=10)) as database:
                database.text_factory = lambda raw: raw.decode(errors="replace")
                database.execute("PRAGMA synchronous = OFF")  # the checksums catch what a crash leaves
                database.execute("CREATE TABLE IF NOT EXISTS known (text TEXT PRIMARY KEY, value, checksum)")
                yield database
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            if getattr(error, "sqlite_errorcode", None) != sqlite3.SQLITE_BUSY:
                self._path.unlink(missing_ok=True)
            raise sqlite3.DatabaseError(error) from None


def _checksum(text: object, value: object) -> int:
    return zlib.crc32(f"{text}\n{value}".encode())


_LARGEST_BATCH = 500  # also how much work an interruption can lose


def analyse(
    texts: Iterable[str],
    model: str,
    compute: Callable[[list[str]], list[str]],
    workers: Workers,
    progress: str | None = None,
) -> dict[str, str]:
    """`compute` for each text. `model` names the cache; `progress` labels a bar for long runs."""
    distinct, stored = set(texts), ModelCache(model)
    values = stored.get(distinct)
    # Texts of one length need no padding.
    missing = sorted(distinct - values.keys(), key=lambda text: (-text.count(" "), text))
    size = max(1, min(_LARGEST_BATCH, -(-len(missing) // max(1, 2 * workers.count))))
    batches = [missing[start : start + size] for start in range(0, len(missing), size)]
    with progress_bar(progress, len(missing)) as bar:
        for batch, results in zip(batches, workers.map(compute, batches), strict=True):
            computed = dict(zip(batch, results, strict=True))
            stored.put(computed)
            values |= computed
            bar.update(len(batch))
    return values


def progress_bar(label: str | None, lines: int) -> "tqdm[NoReturn]":
    return tqdm(desc=label, total=lines, unit=" lines", delay=3, leave=False, disable=None if label else True)


def parse_texts(texts: Iterable[str], model: ParserModel, workers: Workers, progress: bool) -> dict[str, str]:
    """Parses, in the stored form that `unpack` opens."""
    label = "Parsing" if progress else None
    return analyse(texts, f"parses-{model.fingerprint}", partial(_parse, model), workers, label)


def unpack(stored: str) -> Parse:
    return [(tag, head, label) for tag, head, label in json.loads(stored)]


@cache
def _parser(model: ParserModel) -> Parser:
    return Parser(model)


@collector_relaxed()
def _parse(model: ParserModel, texts: list[str]) -> list[str]:
    parses = _parser(model).parse(texts)
    return [json.dumps(parse, separators=(",", ":")) for parse in parses]
