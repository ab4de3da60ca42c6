"""What a model made of a text, kept on disk. A cache that fails is passed over: it only saves time."""

import sqlite3
import zlib
from collections.abc import Collection, Iterator, Mapping
from contextlib import closing, contextmanager, suppress

from corago_nlp.files import cache_folder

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
