"""Entering a curator's acts in the ledger: each once, and none over a later one."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, datetime

from corago_nlp.curation.docket import Docket
from corago_nlp.curation.entry import DECIDE, NOTE, Entry, still_standing
from corago_nlp.curation.ledger import write_date


@dataclass(frozen=True, slots=True)
class Origin:
    file: str  # as the ledger names it
    curator: str
    is_own: bool = False  # a sheet of the folder itself
    edition: int | None = None  # the last entry known to the sheet that we last wrote under this name


@dataclass(slots=True)
class Outcome:
    recorded: list[Entry] = field(default_factory=list)
    claimed: list[Entry] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # rows that need a curator's hand
    notices: list[str] = field(default_factory=list)

    def summary(self) -> str:
        counts = Counter(filter(None, map(_kind, self.recorded)))
        return ", ".join(f"{count:,} {kind}" for kind, count in sorted(counts.items())) or "nothing new"


def _kind(entry: Entry) -> str:
    if entry.action != DECIDE:
        return "noted" if entry.action == NOTE else ""
    if entry.is_extension:
        return "extended to identical rows"
    if entry.decision != "accept":
        return "rejected" if entry.decision else "cleared"
    return "added" if entry.is_addition else "corrected" if entry.changed else "accepted"


class Recorder:
    def __init__(self, docket: Docket, outcome: Outcome) -> None:
        self.docket, self.outcome = docket, outcome
        self.date = write_date(datetime.now(UTC))

    def add(self, entry: Entry) -> None:
        entry.date = entry.date or self.date
        self.docket.record(entry)
        self.outcome.recorded.append(entry)

    def enter(
        self, entry: Entry, origin: Origin, where: str, is_blind: bool, is_outdated: bool = False
    ) -> None:
        """`is_outdated` says that the row's text has changed since its sheet was written."""
        history = self.docket.history(entry.id)
        standing = still_standing(history)
        # A sheet that we could not write again holds its old edits, and whatever was saved over them.
        is_continued = origin.is_own and origin.edition == entry.seen
        for earlier in reversed(standing if is_continued else history):
            is_theirs = earlier.is_by(entry.curator) or not entry.curator
            is_same_sheet = is_blind or earlier.seen == entry.seen
            if (is_theirs or (is_continued and earlier.file == entry.file)) and earlier.says_the_same(entry):
                if is_same_sheet and earlier not in standing:
                    self._pass_over(entry, where)
                    return
                if earlier in standing and (is_same_sheet or (is_theirs and not entry.replaces)):
                    return
        for own in standing:
            is_unseen = own.action == entry.action == DECIDE and own.number > entry.seen
            is_theirs = own.is_by(entry.curator) and not own.is_extension
            is_newer = own.seen > entry.seen or (is_outdated and own.fact.caption != entry.fact.caption)
            if is_unseen and is_theirs and is_newer:
                own.replaces += (self.docket.last_number + 1,)
                entry.date, entry.replaces = self.date, ()
                self.docket.record(entry)
                self._pass_over(entry, where)
                return
        self.add(entry)

    def _pass_over(self, entry: Entry, where: str) -> None:
        if entry.action == DECIDE:
            self.outcome.notices.append(
                f"{where}: a later decision stands over this one; change that in the present sheet"
            )
