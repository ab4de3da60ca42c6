"""Entering a curator's acts in the record: each once, and none over a later one."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from corago_nlp.curation.decision import COPY, DECIDE, MENDED, NOTE, UNCLEAR, Entry, in_force
from corago_nlp.curation.record import write_date
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.reading import SheetRow


@dataclass(frozen=True, slots=True)
class Origin:
    file: str  # as the record names it
    curator: str
    is_own: bool = False  # a sheet of the folder itself
    last_entry: int | None = None  # the last entry known to the sheet that we last wrote under this name
    digest: str = ""  # of a copy
    batch: str = ""
    is_repeat: bool = False  # this very copy has been taken in before
    known: int = 0  # the last entry before this intake

    @property
    def copy(self) -> str:
        return f"{self.batch or 'all'}/{self.digest}" if self.digest else ""

    def is_continued(self, seen: int) -> bool:
        """Whether it is the sheet that we last wrote, which holds any edits taken in since."""
        return self.is_own and self.last_entry == seen

    def gave_earlier(self, entry: Entry, seen: int) -> bool:
        """Whether the entry is from an earlier save of this sheet, or this curator's earlier copy of it."""
        if entry.seen != seen or entry.number > self.known:
            return False
        if self.is_own:
            return entry.file == self.file and self.is_continued(seen)
        is_copy = bool(entry.copy) or entry.file.startswith(COPY)
        is_theirs = entry.is_by(self.curator) or (entry.file == self.file and not entry.file.startswith(COPY))
        is_same_batch = (entry.copy.partition("/")[0] or "all") == (self.batch or "all")
        return is_copy and is_theirs and is_same_batch and not self.is_repeat


@dataclass(slots=True)
class Outcome:
    recorded: list[Entry] = field(default_factory=list)
    signed: list[Entry] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # rows that need a curator's hand
    notices: list[str] = field(default_factory=list)

    def summary(self) -> str:
        counts = Counter(filter(None, map(_act, self.recorded)))
        return ", ".join(f"{count:,} {act}" for act, count in sorted(counts.items())) or "nothing new"


def _act(entry: Entry) -> str:
    if entry.action != DECIDE:
        return "noted" if entry.action == NOTE else ""
    if entry.is_extension:
        return "extended to identical rows"
    if entry.is_by_sample:
        return "accepted by sample" if entry.decision else "acceptances by sample undone"
    if entry.kind.closing_words:
        return "closed" if entry.decision else "reopened"
    if entry.decision != "accept":
        return "rejected" if entry.decision else "cleared"
    return "added" if entry.is_addition else "corrected" if entry.changed else "accepted"


class Recorder:
    def __init__(self, reviewed: ReviewedRun, outcome: Outcome) -> None:
        self.reviewed, self.outcome = reviewed, outcome
        self.date = write_date(datetime.now(UTC))

    def add(self, entry: Entry) -> None:
        entry.date = entry.date or self.date
        self.reviewed.add(entry)
        self.outcome.recorded.append(entry)

    def sign(self, files: Sequence[str], curator: str) -> None:
        for entry in self.reviewed.entries:
            if not entry.curator and entry.file in files:
                entry.curator = curator
                self.outcome.signed.append(entry)
        if self.outcome.signed:
            self.reviewed.refresh()

    def take_back(self, earlier: Entry, origin: Origin) -> None:
        """Undo what an earlier save of a sheet said, and a later one no longer says."""
        before = in_force([each for each in self.reviewed.history(earlier.id) if each.number <= earlier.seen])
        own = [each for each in before if each.action == earlier.action and each.is_by(earlier.curator)]
        if earlier.action == UNCLEAR:
            entry = replace(earlier, action=MENDED, note="", typed={})
        else:
            entry = replace(own[-1]) if own else replace(earlier, decision="", changed=())
        entry.seen, entry.replaces = self.reviewed.last_number, (earlier.number,)
        self.add(replace(entry, date="", file="", copy=origin.copy))
        self.tell_replaced(earlier, origin, "is withdrawn")

    def tell_replaced(self, earlier: Entry, origin: Origin, outcome: str) -> None:
        if not origin.is_own and earlier.action == DECIDE:
            older = "its earlier version" if earlier.file == origin.file else earlier.file
            names = ("title", "subject", "mention", "relation", "object")
            row = " ".join(filter(None, (earlier.fact[name] for name in names)))
            self.outcome.notices.append(
                f"{origin.file} replaces {older}: '{row}', {_act(earlier)} there, {outcome}"
            )

    def enter(self, entry: Entry, origin: Origin, row: SheetRow) -> None:
        history = self.reviewed.history(entry.id)
        current, is_continued = in_force(history), origin.is_continued(entry.seen)
        for earlier in reversed(current if is_continued else history):
            is_theirs = earlier.is_by(entry.curator) or not entry.curator
            if (is_theirs or (is_continued and earlier.file == entry.file)) and earlier.says_the_same(entry):
                is_same_sheet = row.lacks_seen or earlier.seen == entry.seen
                if earlier in current and (is_same_sheet or (is_theirs and _changes_nothing(entry, current))):
                    return
                if is_same_sheet:
                    self._pass_over(entry, row)
                    return
        for own in current:
            is_unseen = own.action == entry.action == DECIDE and own.number > entry.seen
            is_theirs = own.is_by(entry.curator) and not own.is_extension
            is_newer = own.seen > entry.seen or (
                row.is_outdated and own.fact["caption"] != entry.fact["caption"]
            )
            if is_unseen and is_theirs and is_newer:
                own.replaces += (self.reviewed.last_number + 1,)
                self.reviewed.add(replace(entry, date=self.date, replaces=()))
                self._pass_over(entry, row)
                return
        for earlier in current:
            is_alike = (earlier.action, earlier.column) == (entry.action, entry.column)
            if is_alike and not origin.is_own and origin.gave_earlier(earlier, entry.seen):
                entry.replaces += (earlier.number,)
                self.tell_replaced(earlier, origin, f"is now {_act(entry)}")
        self.add(entry)

    def _pass_over(self, entry: Entry, row: SheetRow) -> None:
        if entry.action == DECIDE:
            row.tell("a later decision stands over this one; change that in the present sheet")


def _changes_nothing(entry: Entry, current: list[Entry]) -> bool:
    """For an entry that repeats one that stands: whether it also leaves the others current."""
    rivals = [each for each in current if each.action == entry.action and not each.says_the_same(entry)]
    is_overruled = (each.number in entry.replaces or each.is_by(entry.curator) for each in rivals)
    return not any(is_overruled)
