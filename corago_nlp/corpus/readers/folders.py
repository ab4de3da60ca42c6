"""The files of a folder that may be part of an export."""

import re
from collections.abc import Iterator
from pathlib import Path

from corago_nlp.corpus.model import Export
from corago_nlp.support.files import KEPT_FOLDER, READ_FILES, RECORDS_FILE, RUN_FILE

_RUN_OUTPUT = (RUN_FILE, RECORDS_FILE, "graph.ttl", "tokens.ttl", *READ_FILES)
_HIDDEN = re.compile(r"\.|~\$|__MACOSX$|__pycache__$|Thumbs\.db$|desktop\.ini$|.*(~|\.bak|\.tmp|\.lock)$")
_PROSE = re.compile(r"(readme|leggimi|licen[cs]e|copying|changelog)\b", re.IGNORECASE)
_OTHER_KINDS = re.compile(
    r"\.(md|rst|py|ipynb|sh|rq|ya?ml|toml|conllu|log|css|js|xslt?|xsd|rng|dtd"
    r"|png|jpe?g|gif|svg|tiff?|mp[34]|wav)",
    re.IGNORECASE,
)
_DOCUMENTS = re.compile(r"\.(doc|odt|rtf)", re.IGNORECASE)  # these may hold a cast list


def files_in(folder: Path, log: Export, seen: set[Path]) -> Iterator[Path]:
    """At any depth, by name. `log` is told what is passed over, and `seen` keeps links from looping."""
    try:
        entries = sorted(folder.iterdir(), key=str)  # paths would sort in another order on Windows
    except OSError as error:
        log.problems.append(f"{folder}: cannot be read ({error.strerror}); check its rights")
        return
    holds_run = any(entry.name == RUN_FILE for entry in entries)
    for entry in entries:
        try:
            if _is_clutter(entry, holds_run) or not is_new(entry, seen):
                continue
            if entry.is_dir():
                yield from files_in(entry, log, seen)
            elif _DOCUMENTS.fullmatch(entry.suffix):
                log.notices.append(f"{entry}: passed over; if it holds a cast, save it as .docx")
            elif entry.exists() and not entry.is_file():
                log.notices.append(f"{entry}: passed over, as it is no export")
            else:
                yield entry
        except OSError as error:
            log.problems.append(f"{entry}: cannot be read ({error.strerror}); check its rights")


def is_new(path: Path, seen: set[Path]) -> bool:
    size = len(seen)
    seen.add(path.resolve() if path.exists() else path)
    return len(seen) > size


def _is_clutter(entry: Path, beside_run: bool) -> bool:
    """What lies beside many an export, and nobody expects to be read."""
    if _HIDDEN.match(entry.name):
        return True
    if entry.is_dir():
        return (entry / RUN_FILE).exists() or (beside_run and entry.name == KEPT_FOLDER)
    is_blank_note = entry.suffix.lower() in ("", ".txt") and entry.is_file() and not entry.stat().st_size
    is_output = beside_run and entry.name in _RUN_OUTPUT
    return bool(
        is_output or is_blank_note or _PROSE.match(entry.name) or _OTHER_KINDS.fullmatch(entry.suffix)
    )
