"""Writing files so that they appear whole or not at all."""

import os
import time
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

# A folder that holds these is one that we wrote, and no input.
RUN_FILE, RECORDS_FILE = "run.json", "findings.jsonl"
WORKS_FILE, CHARACTERS_FILE = "works-read.csv", "characters-read.csv"
LINKED_FILES = "performances-read.csv", "singers-read.csv", "librettos-read.csv"  # only if they have rows
READ_FILES = (WORKS_FILE, CHARACTERS_FILE, *LINKED_FILES)
KEPT_FOLDER = "taken-in"
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".jsonl", ".ndjson")

_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5)  # seconds


def move_over(source: Path, target: Path) -> None:
    """Windows moves no file that is open, and a virus scanner or OneDrive opens each new one for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path beside `path`, which takes its place if the block succeeds."""
    scratch = path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")
    try:
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        try:
            move_over(scratch, path)
        except OSError as error:
            error.filename = str(path)  # the user knows nothing of the scratch file
            raise
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding=encoding, newline="")


def name_of(path: Path) -> str:
    """Without its suffix, and alike on every system: macOS may store à as a letter and an accent."""
    return unicodedata.normalize("NFC", path.stem).lower()


def cache_folder() -> Path:
    """Where parses and answers of online services are kept. Everything in it can be rebuilt."""
    from platformdirs import user_cache_path

    chosen = os.environ.get("CORAGO_NLP_CACHE")
    return Path(chosen) if chosen else user_cache_path("corago-nlp")
