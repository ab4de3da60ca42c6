"""The earlier versions of the works in a folder, each with the version that took its place.

A decision names the version that its curator saw. Ids may be renumbered at any run, so only these links can
say which of today's works that is. They are made when both runs are at hand, and kept for good.
"""

import hashlib
import json
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.values import slug
from corago_nlp.findings.index import name_key
from corago_nlp.findings.kind import Findings
from corago_nlp.output.run_folder import FORMAT_VERSION, findings_in, work_in
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RECORDS_FILE
from corago_nlp.support.keys import grouped
from corago_nlp.support.spelling import letters_of

EARLIER_FILE = "earlier-works.jsonl"


def version_of(work: Work) -> str:
    """Records and sheets hold this digest, so what goes into it must never change."""
    cast = [(each.character_id, each.name, each.caption) for each in work.cast]
    content = [work.work_id, work.title, work.year, work.composer, work.setting, work.place, cast]
    return "w" + hashlib.sha256(json.dumps(content).encode()).hexdigest()[:11]


@dataclass
class Earlier:
    record: dict[str, Any]  # its line of findings.jsonl
    successor: str = ""  # empty while no later work is known to be this one
    doubt: str = ""  # why the successor may be another work

    @cached_property
    def work(self) -> Work:
        return work_in(self.record)

    @cached_property
    def findings(self) -> Findings:
        return findings_in(self.record, self.work)


def read_earlier(folder: Path) -> dict[str, Earlier]:
    """By version, oldest first."""
    path, earlier = folder / EARLIER_FILE, {}
    try:
        for record in _records(path):
            if record.pop("format") > FORMAT_VERSION:
                raise InputError(f"{path}: this file is from a later corago-nlp; upgrade to open it")
            link = record.pop("successor"), record.pop("doubt")
            earlier[version_of(work_in(record))] = Earlier(record, *link)
    except (ValueError, KeyError, TypeError):
        raise InputError(
            f"{path}: damaged; restore it from a backup, or delete it and check the rows that go stale"
        ) from None
    return earlier


def _records(path: Path) -> Iterator[dict[str, Any]]:
    if path.is_file():
        with path.open(encoding="utf-8-sig", newline="\n") as file:
            yield from map(json.loads, file)


def write_earlier(path: Path, earlier: dict[str, Earlier]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for each in earlier.values():
            link = {"format": FORMAT_VERSION, "successor": each.successor, "doubt": each.doubt}
            file.write(json.dumps(link | each.record, ensure_ascii=False) + "\n")


def link_to_new_run(earlier: dict[str, Earlier], folder: Path, works: Sequence[Work]) -> bool:
    """Add the works that the folder's run has and the new run lacks. Returns whether anything changed."""
    new, before, replaced = {version_of(work): work for work in works}, set(), {}
    try:
        for record in _records(folder / RECORDS_FILE):
            before.add(version := version_of(work_in(record)))
            if version not in new:
                replaced[version] = Earlier(record)
    except (ValueError, KeyError, TypeError):
        return False  # the new run mends it; decisions then go by their own names and words
    earlier |= replaced
    appeared = [work for version, work in new.items() if version not in before]
    waiting = {
        version: each
        for version, each in earlier.items()
        if version not in new and version not in replaced and not each.successor
    }
    is_changed = bool(replaced)
    for group in (replaced, waiting):
        for old, work in _pairs(group.values(), appeared):
            old.successor, old.doubt, is_changed = version_of(work), _doubt(old.work, work), True
    return is_changed


def _facts(work: Work) -> tuple[str, ...]:
    return _title(work), _year(work), _composer(work)


def _names(work: Work) -> frozenset[tuple[str, ...]]:
    return frozenset(name_key(each.name) for each in work.cast)


def _text(work: Work) -> Hashable:
    return frozenset(letters_of(each.line) for each in work.cast), letters_of(work.setting)


def _year(work: Work) -> str:
    return letters_of(work.year)


def _title(work: Work) -> str:
    return letters_of(work.title)


def _composer(work: Work) -> str:
    return letters_of(work.composer)


def _id(work: Work) -> str:
    return work.work_id


# What two versions of a work may share, the surest first. Their casts must be alike too.
_KEYS: tuple[tuple[Callable[[Work], Hashable], ...], ...] = (
    *((_facts, *more) for more in ((_text, _id), (_text,), (_names,), (), (_id,))),
    *(
        (*two, *more)
        for more in ((_text,), (_names,), (), (_id,))
        for two in ((_title, _composer), (_year, _composer), (_title, _year))
    ),
    *((_composer, _names), (_title, _id), (_title, _names), (_composer,), (_id,), (_title,), (_names,)),
)


def _key(parts: Sequence[Callable[[Work], Hashable]], work: Work) -> Hashable:
    return tuple(part(work) for part in parts)


def _pairs(old: Collection[Earlier], new: list[Work]) -> Iterator[tuple[Earlier, Work]]:
    """Only where a key fits one work on each side. The works that are paired leave `new`."""
    left = list(old)
    for parts in _KEYS:
        if not (left and new):
            return
        key = partial(_key, parts)
        ours, theirs = grouped(left, lambda each: key(each.work)), grouped(new, key)  # noqa: B023
        pairs = [
            (own[0], theirs[shared][0])
            for shared, own in ours.items()
            if len(own) == len(theirs.get(shared, ())) == 1 and _are_alike(own[0].work, theirs[shared][0])
        ]
        yield from pairs
        taken = {id(each) for pair in pairs for each in pair}
        left = [each for each in left if id(each) not in taken]
        new[:] = [each for each in new if id(each) not in taken]


def _are_alike(old: Work, new: Work) -> bool:
    ours, theirs = _names(old), _names(new)
    if ours and theirs:
        # Two works may well share a servant and a chorus, so another title needs more in common.
        return 2 * len(ours & theirs) >= (min if _title(old) == _title(new) else max)(len(ours), len(theirs))
    return _title(old) == _title(new) or _text(old) == _text(new)


def _doubt(old: Work, new: Work) -> str:
    """A libretto was set many times, so another year or composer under another id may be another work."""
    changes = [ours != theirs for ours, theirs in zip(_facts(old), _facts(new), strict=True)]
    has_own_id = not all(work.title and work.work_id.startswith(slug(work.title)) for work in (old, new))
    if old.work_id != new.work_id and has_own_id:
        changes.append(any(changes[1:]))
    if sum(changes) < 2 + (old.work_id == new.work_id):
        return ""
    return (
        f"the work changed from {', '.join(filter(None, (old.work_id, old.title, old.year, old.composer)))}"
    )
