"""A decision: one act of one curator, and which acts are still in force."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from corago_nlp.findings.kind import Fact, Reviewable
from corago_nlp.support.spelling import plain
from corago_nlp.support.tables.cells import is_same_text

ACCEPT, REJECT = "accept", "reject"
_WORDS = {
    ACCEPT: "accept accepted yes y ok okay si s accetta accetto accettato accettata approva approvato "
    "conferma confermo confermato confermata giusto vero true",
    REJECT: "reject rejected no n scarta scarto scartato scartata scartare rifiuta rifiuto rifiutato "
    "rifiutata respinto respinta errato errata sbagliato sbagliata falso false",
}
_DECISIONS = {word: decision for decision, words in _WORDS.items() for word in words.split()}
ADDED = "added"
DECIDE, NOTE, UNCLEAR, MENDED, DRAWN = ACTIONS = ("decide", "note", "unclear", "mended", "drawn")
# How the `file` of an entry begins, where it comes from no sheet of the folder.
SAME_AS, COPY, BY_SAMPLE = "same as ", "copy ", "sample of "
UNNAMED = "an unnamed curator"


def read_decision(cell: str) -> str | None:
    """Accept, reject, "" for an empty cell, and None for anything else."""
    return _DECISIONS.get(plain(cell).strip(" .!'")) if cell else ""


@dataclass(slots=True, kw_only=True)
class Entry:
    id: str
    action: str
    fact: Fact  # as its curator saw and left it
    decision: str = ""  # an empty one withdraws the curator's earlier decision
    changed: tuple[str, ...] = ()  # the aspects that were corrected, or "added"
    note: str = ""  # for an unclear row, why it is
    column: str = ""  # of a note in a column of the curator's own
    typed: dict[str, str] = field(default_factory=dict)  # the cells of an unclear row
    curator: str = ""
    date: str = ""
    file: str = ""
    copy: str = ""  # of a copy: its batch, a slash, and a digest of the file
    version: str = ""  # of its work, as the curator saw it; format 1 had none
    number: int = 0
    seen: int = 0  # the last entry that the curator's sheet knew of
    replaces: tuple[int, ...] = ()
    extra: dict[str, str] = field(default_factory=dict)  # columns that someone added to decisions.csv
    # Once an entry is followed into today's run, `id` and `fact` are today's. The record keeps these.
    as_left: tuple[str, Fact] | None = None
    doubt: str = ""  # why it may be about another work or person today

    @property
    def kind(self) -> Reviewable[Any]:
        return self.fact.kind

    @property
    def is_addition(self) -> bool:
        return ADDED in self.changed

    @property
    def is_extension(self) -> bool:
        return self.file.startswith(SAME_AS)

    @property
    def is_by_sample(self) -> bool:
        return self.file.startswith(BY_SAMPLE)

    @property
    def corrected(self) -> list[str]:
        """The aspects in which the curator's word counts over the rules'."""
        if self.is_addition:
            return [
                each for each, names in self.kind.aspects.items() if self.fact[names[0]] not in ("", None)
            ]
        return list(self.changed)

    @property
    def name(self) -> str:
        return self.curator or UNNAMED

    def is_by(self, curator: str) -> bool:
        return plain(self.curator) == plain(curator)

    def says_the_same(self, other: "Entry") -> bool:
        if (self.action, self.column, self.decision) != (other.action, other.column, other.decision):
            return False
        if self.action == DECIDE:
            is_same_line = is_same_text(self.fact["caption"], other.fact["caption"])
            is_as_sure = (self.doubt, self.is_by_sample) == (other.doubt, other.is_by_sample)
            return is_same_line and is_as_sure and not self.fact.differences(other.fact)
        return is_same_text(self.note, other.note) and self.typed == other.typed

    def follows(self, other: "Entry") -> bool:
        """Whether this is a later word of the same curator, who knew of `other`."""
        if other.is_by_sample and self.action == DECIDE:  # anyone who has read the row knows better
            return self.number > other.number
        is_later_save = self.file == other.file and self.seen >= other.seen
        return (
            self.number > other.number
            and self.number not in other.replaces
            and (self.action, self.column) == (other.action, other.column)
            and self.is_by(other.curator)
            and (other.number <= self.seen or is_later_save or other.is_extension)
        )


def in_force(history: Sequence[Entry]) -> list[Entry]:
    """Those entries of one row that no other has replaced."""
    replaced = {number for entry in history for number in entry.replaces}
    return [
        entry
        for entry in history
        if entry.number not in replaced and not any(other.follows(entry) for other in history)
    ]


def notes_in(entries: Sequence[Entry]) -> dict[str, str]:
    """The text of each column. Notes written unknown to each other stand side by side."""
    texts: dict[str, dict[str, None]] = {}
    for entry in entries:
        if entry.action == NOTE and entry.note:
            texts.setdefault(entry.column, {})[entry.note] = None
    return {column: " | ".join(each) for column, each in texts.items()}
