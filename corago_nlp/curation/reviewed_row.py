"""One row with all that curators have said of it: its state, its corrections and its notes."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from corago_nlp.curation.decision import ACCEPT, ADDED, DECIDE, REJECT, UNCLEAR, Entry, in_force, notes_in
from corago_nlp.curation.matching import is_same_words, lack_of
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Fact, Reviewable
from corago_nlp.support.text import shown

ACCEPTED, CORRECTED = "accepted", "corrected"
VALIDATED = (ACCEPTED, CORRECTED, ADDED)
REJECTED, STALE, CONFLICT, UNSIGNED = "rejected", "stale", "conflict", "unsigned"
UNDECIDED, CLOSED = "", "closed"  # an unmatched word is closed by any decision
SETTLED = (*VALIDATED, REJECTED, CLOSED)
DECIDED, RETYPED = "decided", "retyped"  # marks of a row, beside its corrected aspects


@dataclass(slots=True)
class ReviewedRow:
    kind: Reviewable[Any]
    found: Any  # as the rules made it; None for an addition
    row: Any  # with corrections; its `decision` is set only where that is settled
    state: str = UNDECIDED
    cell: str = ""  # what the sheet shows under `decision`
    explanation: str = ""
    deciders: list[Entry] = field(default_factory=list)
    marks: frozenset[str] = frozenset()
    extra: dict[str, str] = field(default_factory=dict)  # the curators' own columns
    typed: dict[str, str] = field(default_factory=dict)  # unclear cells, to show again

    @property
    def fact(self) -> Fact:
        return self.kind.fact_of(self.row)

    @property
    def is_by_sample(self) -> bool:
        """Whether it was accepted with the rest of its rule's rows, and not read."""
        return self.state == ACCEPTED and all(each.is_by_sample for each in self.deciders)


class _Opinion(NamedTuple):
    entry: Entry
    fact: Fact  # today's, with the entry's corrections
    staleness: str

    def agrees_with(self, other: "_Opinion") -> bool:
        decision = self.entry.decision
        if self.entry.kind.closing_words:
            return True
        return decision == other.entry.decision and (
            decision == REJECT or not self.fact.differences(other.fact)
        )


def reviewed_row(id_: str, found: Any, history: Sequence[Entry], index: RunIndex) -> ReviewedRow | None:
    """None if the row is not in this run."""
    entries, kind = in_force(history), history[0].kind
    decisions = [each for each in entries if each.action == DECIDE and each.decision]
    additions = [each for each in decisions if each.is_addition and not lack_of(each.fact, index)]
    if not found and not additions:
        return None
    row = found or kind.added_row(id_, additions[0].fact, index)
    reviewed = ReviewedRow(kind, found, row)
    opinions = [_opinion(each, reviewed, index) for each in (decisions if found else additions)]
    fresh = [each for each in opinions if not each.staleness]
    if unsigned := _unsigned_change(entries, fresh, reviewed, index):
        _show(reviewed, unsigned, index)
        names = _names([each.entry for each in fresh if each.entry.curator])
        reviewed.state, reviewed.cell = UNSIGNED, unsigned.entry.decision
        reviewed.explanation = f"unsigned: changes a decision by {names}, and waits for `review --curator`"
    elif fresh and all(fresh[0].agrees_with(each) for each in fresh):
        _settle(reviewed, fresh, index)
    elif fresh:
        sides = "; ".join(_side(each, reviewed.fact) for each in fresh)
        reviewed.state, reviewed.cell, reviewed.marks = CONFLICT, CONFLICT, frozenset({CONFLICT})
        reviewed.explanation = f"conflict: {sides}"
    elif opinions:
        last = opinions[-1]
        _show(reviewed, last, index)
        reviewed.state, reviewed.cell = STALE, f"{STALE}: {last.entry.decision}"
        reviewed.explanation = f"stale: {last.entry.name} decided, but {last.staleness}"
    reviewed.deciders = [each.entry for each in fresh or opinions]
    reviewed.marks |= set() if found else {ADDED}
    _add_remarks(reviewed, entries)
    return reviewed


def _opinion(entry: Entry, reviewed: ReviewedRow, index: RunIndex) -> _Opinion:
    today, is_found = reviewed.fact, reviewed.found is not None
    fact = today.taking(entry.fact, entry.corrected if is_found else entry.kind.aspects)
    if lack := lack_of(fact, index):
        return _Opinion(entry, today, lack)
    lines = [today["caption"]]
    if entry.is_addition:
        lines.append(entry.kind.source_text(fact, index.works[fact["work_id"]]))
    if entry.doubt:
        return _Opinion(entry, fact, entry.doubt)
    if not any(is_same_words(entry.fact["caption"], line) for line in lines):
        return _Opinion(entry, fact, f"the text changed from {shown(entry.fact['caption'])}")
    if (moved := entry.kind.drift(entry.fact, fact)) and not entry.is_addition:
        return _Opinion(entry, fact, f"the row changed from {entry.fact.say(moved)}")
    return _Opinion(entry, fact, "")


def _unsigned_change(
    entries: list[Entry], fresh: list[_Opinion], reviewed: ReviewedRow, index: RunIndex
) -> _Opinion | None:
    """A change typed over named decisions by nobody yet named: a change of mind, or else a conflict."""
    named = [each for each in fresh if each.entry.curator]
    last = max(
        (each for each in entries if each.action == DECIDE), key=lambda each: each.number, default=None
    )
    if not named or not last or last.curator or any(each.entry.number > last.seen for each in named):
        return None
    opinion = _opinion(last, reviewed, index)
    return None if opinion.staleness or all(map(opinion.agrees_with, named)) else opinion


def _show(reviewed: ReviewedRow, opinion: _Opinion, index: RunIndex) -> None:
    if reviewed.found:
        reviewed.row = reviewed.kind.corrected_row(reviewed.found, opinion.fact, index)
        reviewed.marks = frozenset(opinion.fact.differences(reviewed.kind.fact_of(reviewed.found)))
    else:
        reviewed.row = reviewed.kind.added_row(reviewed.row.id, opinion.fact, index)


def _settle(reviewed: ReviewedRow, opinions: list[_Opinion], index: RunIndex) -> None:
    last = opinions[-1].entry
    _show(reviewed, opinions[-1], index)
    if reviewed.kind.closing_words:
        reviewed.state = CLOSED
    elif last.decision != ACCEPT:
        reviewed.state = REJECTED
    else:
        reviewed.state = ADDED if not reviewed.found else CORRECTED if reviewed.marks else ACCEPTED
    reviewed.cell = CLOSED if reviewed.state == CLOSED else last.decision
    reviewed.row = replace(reviewed.row, decision=last.decision)
    reviewed.explanation = (
        f"{reviewed.state} by {_names([each.entry for each in opinions])}, {last.date[:10]}"
    )
    if last.is_by_sample:
        reviewed.explanation += f"; by sample: {last.note}"
    if reviewed.found and reviewed.marks:
        reviewed.explanation += (
            f"; the rules gave {reviewed.kind.fact_of(reviewed.found).say(sorted(reviewed.marks))}"
        )
    reviewed.marks |= {DECIDED}


def _names(entries: list[Entry]) -> str:
    return " & ".join(dict.fromkeys(each.curator for each in entries if each.curator)) or entries[0].name


def _side(opinion: _Opinion, today: Fact) -> str:
    entry, changes = opinion.entry, opinion.fact.differences(today)
    how = f" with {opinion.fact.say(changes)}" if changes and entry.decision == ACCEPT else ""
    return f"{entry.name} says {entry.decision}{how} ({entry.file or entry.date[:10]})"


def _add_remarks(reviewed: ReviewedRow, entries: list[Entry]) -> None:
    reviewed.extra = notes_in(entries)
    if note := reviewed.extra.pop("", ""):
        reviewed.row = replace(reviewed.row, note=note)
    unclear = next((each for each in reversed(entries) if each.action == UNCLEAR), None)
    if not unclear:
        return
    if any(each.number > unclear.seen for each in reviewed.deciders):
        reviewed.explanation += f"; not understood in {unclear.file}: {unclear.note}"
        return
    # Whoever typed over a decision doubts it, so it no longer counts.
    reviewed.state, reviewed.typed, reviewed.explanation = UNCLEAR, unclear.typed, f"unclear: {unclear.note}"
    reviewed.row, reviewed.marks = replace(reviewed.row, decision=""), reviewed.marks | {RETYPED}
