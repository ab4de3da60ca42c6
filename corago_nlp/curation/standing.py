"""Where one row stands, given all that curators have said of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from corago_nlp.corpus.readers.text import shown
from corago_nlp.curation import stamp
from corago_nlp.curation.catalogue import Catalogue
from corago_nlp.curation.cells import ACCEPT, REJECT, is_same_text
from corago_nlp.curation.entry import DECIDE, UNCLEAR, Entry, notes_in, still_standing
from corago_nlp.curation.fact import ASPECTS, Fact, Row, fact_of
from corago_nlp.curation.rows import added_row, corrected_row

ACCEPTED, CORRECTED, ADDED = VALIDATED = ("accepted", "corrected", "added")
REJECTED, STALE, CONFLICT, UNSIGNED = "rejected", "stale", "conflict", "unsigned"
UNDECIDED = ""


@dataclass(slots=True)
class Standing:
    found: Row | None  # as the rules made it
    row: Row  # with corrections; its `decision` is set only where that is settled
    state: str = UNDECIDED
    cell: str = ""  # what the sheet shows under `decision`
    explanation: str = ""
    deciders: list[Entry] = field(default_factory=list)
    marks: frozenset[str] = frozenset()
    extra: dict[str, str] = field(default_factory=dict)  # the curators' own columns
    typed: dict[str, str] = field(default_factory=dict)  # unclear cells, to show again


class _Opinion(NamedTuple):
    entry: Entry
    fact: Fact  # today's, with the entry's corrections
    staleness: str

    def agrees_with(self, other: "_Opinion") -> bool:
        decision = self.entry.decision
        return decision == other.entry.decision and (
            decision == REJECT or not self.fact.differences(other.fact)
        )


def standing_of(id_: str, history: Sequence[Entry], catalogue: Catalogue) -> Standing | None:
    """None if the row is not in this run."""
    entries, found = still_standing(history), catalogue.rows.get(id_)
    decisions = [each for each in entries if each.action == DECIDE and each.decision]
    additions = [each for each in decisions if each.is_addition and not catalogue.lack(each.fact)]
    if not found and not additions:
        return None
    row = found or added_row(id_, additions[0].fact, catalogue)
    standing = Standing(found, row)
    opinions = [_opinion(each, standing, catalogue) for each in (decisions if found else additions)]
    fresh = [each for each in opinions if not each.staleness]
    if unsigned := _unsigned_change(entries, fresh, standing, catalogue):
        _show(standing, unsigned, catalogue)
        names = _names([each.entry for each in fresh if each.entry.curator])
        standing.state, standing.cell = UNSIGNED, unsigned.entry.decision
        standing.explanation = f"unsigned: changes a decision by {names}, and waits for `review --curator`"
    elif fresh and all(fresh[0].agrees_with(each) for each in fresh):
        _settle(standing, fresh, catalogue)
    elif fresh:
        sides = "; ".join(_side(each, fact_of(row)) for each in fresh)
        standing.state, standing.cell, standing.marks = CONFLICT, CONFLICT, frozenset({stamp.CONFLICT})
        standing.explanation = f"conflict: {sides}"
    elif opinions:
        last = opinions[-1]
        _show(standing, last, catalogue)
        standing.state, standing.cell = STALE, f"{STALE}: {last.entry.decision}"
        standing.explanation = f"stale: {last.staleness} since {last.entry.name} decided"
    standing.deciders = [each.entry for each in fresh or opinions]
    standing.marks |= set() if found else {stamp.ADDED}
    _add_remarks(standing, entries)
    return standing


def _opinion(entry: Entry, standing: Standing, catalogue: Catalogue) -> _Opinion:
    today, is_found = fact_of(standing.row), standing.found is not None
    fact = today.taking(entry.fact, entry.corrected if is_found else ASPECTS)
    if lack := catalogue.lack(fact):
        return _Opinion(entry, today, lack)
    lines = [today.caption, catalogue.line_of(fact)] if entry.is_addition else [today.caption]
    if not any(is_same_text(entry.fact.caption, line) for line in lines):
        return _Opinion(entry, fact, f"the text changed from {shown(entry.fact.caption)}")
    moved = [
        each for each in entry.fact.differences(fact) if each != "coordinates" or not fact.is_near(entry.fact)
    ]
    if moved and not entry.is_addition:
        return _Opinion(entry, fact, f"the row changed from {entry.fact.say(moved)}")
    return _Opinion(entry, fact, "")


def _unsigned_change(
    entries: list[Entry], fresh: list[_Opinion], standing: Standing, catalogue: Catalogue
) -> _Opinion | None:
    """A change typed over named decisions by nobody yet named: a change of mind, or else a conflict."""
    named = [each for each in fresh if each.entry.curator]
    last = max(
        (each for each in entries if each.action == DECIDE), key=lambda each: each.number, default=None
    )
    if not named or not last or last.curator or any(each.entry.number > last.seen for each in named):
        return None
    opinion = _opinion(last, standing, catalogue)
    return None if opinion.staleness or all(map(opinion.agrees_with, named)) else opinion


def _show(standing: Standing, opinion: _Opinion, catalogue: Catalogue) -> None:
    if standing.found:
        standing.row = corrected_row(standing.found, opinion.fact, catalogue)
        standing.marks = frozenset(opinion.fact.differences(fact_of(standing.found)))
    else:
        standing.row = added_row(standing.row.id, opinion.fact, catalogue)


def _settle(standing: Standing, opinions: list[_Opinion], catalogue: Catalogue) -> None:
    last = opinions[-1].entry
    _show(standing, opinions[-1], catalogue)
    if last.decision != ACCEPT:
        standing.state = REJECTED
    else:
        standing.state = ADDED if not standing.found else CORRECTED if standing.marks else ACCEPTED
    standing.cell, standing.row = last.decision, replace(standing.row, decision=last.decision)
    standing.explanation = (
        f"{standing.state} by {_names([each.entry for each in opinions])}, {last.date[:10]}"
    )
    if standing.found and standing.marks:
        standing.explanation += f"; the rules gave {fact_of(standing.found).say(sorted(standing.marks))}"
    standing.marks |= {stamp.DECIDED}


def _names(entries: list[Entry]) -> str:
    return " & ".join(dict.fromkeys(each.curator for each in entries if each.curator)) or entries[0].name


def _side(opinion: _Opinion, today: Fact) -> str:
    entry, changes = opinion.entry, opinion.fact.differences(today)
    how = f" with {opinion.fact.say(changes)}" if changes and entry.decision == ACCEPT else ""
    return f"{entry.name} says {entry.decision}{how} ({entry.file or entry.date[:10]})"


def _add_remarks(standing: Standing, entries: list[Entry]) -> None:
    standing.extra = notes_in(entries)
    if note := standing.extra.pop("", ""):
        standing.row = replace(standing.row, note=note)
    unclear = next((each for each in reversed(entries) if each.action == UNCLEAR), None)
    if not unclear:
        return
    if any(each.number > unclear.seen for each in standing.deciders):
        standing.explanation += f"; not understood in {unclear.file}: {unclear.note}"
        return
    # Whoever typed over a decision doubts it, so it no longer counts.
    standing.state, standing.typed, standing.explanation = UNCLEAR, unclear.typed, f"unclear: {unclear.note}"
    standing.row, standing.marks = replace(standing.row, decision=""), standing.marks | {stamp.RETYPED}
