"""Whole answers of an online service, kept on disk. A cache that cannot be read or written is empty."""

import hashlib
import json
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.support.files import cache_folder, write_text

Rows = list[list[str]]

_FORMAT_VERSION = 1
_LIFETIME = 30 * 24 * 3600


@dataclass(frozen=True, slots=True)
class AnswerCache:
    service: str  # names the folder
    scope: str  # what, besides the key, decides an answer: the address and the form of the question
    columns: int

    def get(self, key: str) -> Rows | None:
        path = self._path(key)
        with suppress(OSError, ValueError, TypeError):
            if time.time() - path.stat().st_mtime < _LIFETIME:
                rows = json.loads(path.read_bytes())
                if isinstance(rows, list) and all(map(self._is_row, rows)):
                    return rows
        return None

    def put(self, key: str, rows: Rows) -> None:
        path = self._path(key)
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_text(path, json.dumps(rows))

    def _is_row(self, row: object) -> bool:
        return isinstance(row, list) and [type(cell) for cell in row] == [str] * self.columns

    def _path(self, key: str) -> Path:
        digest = hashlib.sha256(json.dumps([_FORMAT_VERSION, self.scope, key]).encode()).hexdigest()
        return cache_folder() / self.service / f"{digest[:32]}.json"
