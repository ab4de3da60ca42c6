"""The files of a folder that may be part of an export."""

import re
from collections.abc import Iterator
from pathlib import Path

from corago_nlp.corpus.model import Export
from corago_nlp.corpus.run_folder import RECORDS_FILE, RUN_FILE

_RUN_OUTPUT = (RUN_FILE, RECORDS_FILE, "graph.ttl", "tokens.ttl")
_HIDDEN = re.compile(r"\.|~\$|__MACOSX$|__pycache__$|Thumbs\.db$|desktop\.ini$|.*(~|\.bak|\.tmp|\.lock)$")
_PROSE = re.compile(r"(readme|leggimi|licen[cs]e|copying|changelog)\b", re.IGNORECASE)
_OTHER_KINDS = re.compile(
    r"\.(md|rst|html?|pdf|docx?|odt|rtf|py|ipynb|sh|rq|ya?ml|toml|conllu|log|css|js|xslt?|xsd|rng|dtd"
    r"|png|jpe?g|gif|svg|tiff?|mp[34]|wav)",
    re.IGNORECASE,
)


def files_in(folder: Path, log: Export, seen: set[Path]) -> Iterator[Path]:
    """At any depth, by name. `log` is told what is passed over, and `seen` keeps links from looping."""
    try:
        entries = sorted(folder.iterdir())
    except OSError as error:
        log.problems.append(f"{folder}: cannot be read ({error.strerror}); check its rights")
        return
    holds_run = any(entry.name == RUN_FILE for entry in entries)
    for entry in entries:
        try:
            if reason := _reason_to_pass(entry, holds_run):
                log.notices.append(f"{entry}: passed over, as {reason}")
            elif is_new(entry, seen):
                yield from files_in(entry, log, seen) if entry.is_dir() else [entry]
        except OSError as error:
            log.problems.append(f"{entry}: cannot be read ({error.strerror}); check its rights")


def is_new(path: Path, seen: set[Path]) -> bool:
    size = len(seen)
    seen.add(path.resolve() if path.exists() else path)
    return len(seen) > size


def _reason_to_pass(entry: Path, beside_run: bool) -> str:
    if _HIDDEN.match(entry.name):
        return "it is a hidden, lock or backup file"
    if (beside_run and entry.name in _RUN_OUTPUT) or (entry.is_dir() and (entry / RUN_FILE).exists()):
        return "it is the output of a run"
    if entry.is_dir() or not entry.exists():
        return ""
    is_blank_note = entry.suffix.lower() in ("", ".txt") and not entry.stat().st_size
    if (
        _PROSE.match(entry.name)
        or _OTHER_KINDS.fullmatch(entry.suffix)
        or is_blank_note
        or not entry.is_file()
    ):
        return "it is no export"
    return ""
