"""Entering a curator's acts in the record: each once, and none over a later one."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime

from corago_nlp.curation.decision import DECIDE, MENDED, NOTE, UNCLEAR, Entry, in_force
from corago_nlp.curation.record import write_date
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.reading import SheetRow


@dataclass(frozen=True, slots=True)
class Origin:
    file: str  # as the record names it
    curator: str
    is_own: bool = False  # a sheet of the folder itself
    last_entry: int | None = None  # the last entry known to the sheet that we last wrote under this name
    known: int = 0  # the last entry before this intake

    def is_continued(self, seen: int) -> bool:
        """Whether it is the sheet that we last wrote, which holds any edits taken in since."""
        return self.is_own and self.last_entry == seen

    def gave_earlier(self, entry: Entry, seen: int) -> bool:
        is_from_here = (entry.file, entry.seen) == (self.file, seen)
        return is_from_here and self.is_continued(seen) and entry.number <= self.known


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

    def take_back(self, earlier: Entry) -> None:
        """Undo what an earlier save of a sheet said, and a later one no longer says."""
        before = in_force([each for each in self.reviewed.history(earlier.id) if each.number <= earlier.seen])
        own = [each for each in before if each.action == earlier.action and each.is_by(earlier.curator)]
        if earlier.action == UNCLEAR:
            entry = replace(earlier, action=MENDED, note="", typed={})
        else:
            entry = replace(own[-1]) if own else replace(earlier, decision="", changed=())
        self.add(replace(entry, date="", file="", seen=self.reviewed.last_number, replaces=(earlier.number,)))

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
        self.add(entry)

    def _pass_over(self, entry: Entry, row: SheetRow) -> None:
        if entry.action == DECIDE:
            row.tell("a later decision stands over this one; change that in the present sheet")


def _changes_nothing(entry: Entry, current: list[Entry]) -> bool:
    """For an entry that repeats one that stands: whether it also leaves the others current."""
    rivals = [each for each in current if each.action == entry.action and not each.says_the_same(entry)]
    is_overruled = (each.number in entry.replaces or each.is_by(entry.curator) for each in rivals)
    return not any(is_overruled)
