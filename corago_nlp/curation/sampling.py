"""Reviewing by sample: draw some of each rule's rows, measure them, and accept the rest in one act."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from corago_nlp.curation.batches import kinds_for, write_batch
from corago_nlp.curation.decision import ACCEPT, BY_SAMPLE, DECIDE, DRAWN, Entry
from corago_nlp.curation.opening import open_for_review
from corago_nlp.curation.review import curator_name
from corago_nlp.curation.reviewed_row import ACCEPTED, SETTLED, UNDECIDED, ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.taking_in.recorder import Outcome, Recorder
from corago_nlp.findings.kind import Reviewable
from corago_nlp.findings.registry import KINDS
from corago_nlp.support.errors import InputError
from corago_nlp.support.keys import grouped, stable_id
from corago_nlp.support.text import near

_Z = 1.96  # of a 95% interval


@dataclass(frozen=True, slots=True)
class Sample:
    """The rows of one sheet that have one value under `rule`."""

    kind: Reviewable[Any]
    rule: str
    drawn: list[ReviewedRow]
    rest: list[ReviewedRow]  # undecided, and not drawn
    accepted: list[ReviewedRow]  # by sample

    @property
    def read(self) -> int:
        return sum(each.state in SETTLED for each in self.drawn)

    @property
    def right(self) -> int:
        """A row that had to be corrected was wrong."""
        return sum(each.state == ACCEPTED for each in self.drawn)

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's, which holds for small samples and for a precision near 1."""
        share, spread = self.right / self.read, _Z**2 / self.read
        margin = _Z * math.sqrt((share * (1 - share) + spread / 4) / self.read)
        low, high = ((share + spread / 2 + each) / (1 + spread) for each in (-margin, margin))
        return max(0, low), min(1, high)

    @property
    def result(self) -> str:
        low, high = self.interval
        return f"{self.right} of {self.read} right, precision {low:.2f} to {high:.2f}"


def samples_in(reviewed: ReviewedRun) -> list[Sample]:
    def has(row: ReviewedRow, action: str) -> bool:
        return any(each.action == action and not each.is_by_sample for each in reviewed.history(row.row.id))

    withheld = reviewed.withheld()
    return [
        Sample(
            kind,
            rule,
            drawn=[each for each in rows if has(each, DRAWN)],
            rest=[
                each
                for each in rows
                if each.state == UNDECIDED
                and not (has(each, DRAWN) or has(each, DECIDE) or each.row.id in withheld)
            ],
            accepted=[each for each in rows if any(entry.is_by_sample for entry in each.deciders)],
        )
        for kind in KINDS.values()
        for rule, rows in sorted(
            grouped((x for x in reviewed.rows(kind) if x.found), lambda x: x.row.rule).items()
        )
    ]


def _of_rules(samples: list[Sample], rules: Sequence[str]) -> list[Sample]:
    known = {each.rule for each in samples}
    for name in (each for each in rules if each not in known):
        remedy = near(name, known, "copy a whole cell of the column `rule`")
        raise InputError(f"--rule {name}: no row has just this under `rule`; {remedy}")
    return [each for each in samples if not rules or each.rule in rules]


def draw(
    folder: Path, out: Path, kind: str | None, rules: Sequence[str], size: int, seed: int
) -> tuple[list[Sample], list[str]]:
    """Bring each rule's sample up to `size`, and write those of its rows that are still open."""
    kinds = kinds_for(out, folder, kind)
    if kind and kinds[0].name not in KINDS:
        raise InputError(f"--kind {kind}: its rows are no rule's findings; use one of {', '.join(KINDS)}")
    with open_for_review(folder) as (files, recorder):
        reviewed, samples = recorder.reviewed, []
        for sample in _of_rules([each for each in samples_in(reviewed) if each.kind in kinds], rules):
            shuffled = sorted(sample.rest, key=lambda each: stable_id("", str(seed), each.row.id))
            more = shuffled[: max(0, size - len(sample.drawn))]
            for row in more:
                recorder.add(_entry(row, recorder, DRAWN, file=f"seed {seed}"))
            samples.append(replace(sample, drawn=[*sample.drawn, *more], rest=shuffled[len(more) :]))
        reviewed.refresh()
    rows = grouped(
        (row for each in samples for row in each.drawn if row.state not in SETTLED), lambda x: x.kind
    )
    if not rows:
        raise InputError(
            "no row is left to read in these samples; see `corago-nlp progress`, or raise --size"
        )
    write_batch(out, reviewed, rows)
    return [each for each in samples if each.drawn], [*files.outcome.problems, *files.outcome.notices]


def _entry(row: ReviewedRow, recorder: Recorder, action: str, **more: Any) -> Entry:
    return Entry(id=row.row.id, action=action, fact=row.fact, seen=recorder.reviewed.last_number, **more)


def accept_rest(folder: Path, rules: Sequence[str], curator: str, at_least: float, undo: bool) -> Outcome:
    curator = curator_name(curator)
    with open_for_review(folder) as (files, recorder):
        for sample in _of_rules(samples_in(recorder.reviewed), rules):
            common = {"curator": curator, "file": BY_SAMPLE + sample.rule}
            if not undo:
                _check(sample, at_least)
                common |= {"decision": ACCEPT, "note": sample.result}
            # A row that contradicts another cannot be right on the strength of the others.
            rest = [each for each in sample.rest if "contradiction" not in each.row.warning]
            if not undo and (left := len(sample.rest) - len(rest)):
                files.outcome.notices.append(f"{sample.rule}: {left:,} rows with a contradiction stay open")
            for row in sample.accepted if undo else rest:
                recorder.add(_entry(row, recorder, DECIDE, **common))
        recorder.reviewed.refresh()
    return files.outcome


def _check(sample: Sample, at_least: float) -> None:
    where = f"--rule {sample.rule}"
    if not sample.drawn:
        raise InputError(f"{where}: no sample of it is drawn; run `corago-nlp sample` first")
    # Rows left open may be the hard ones, so a part of a sample says nothing.
    if left := len(sample.drawn) - sample.read:
        raise InputError(
            f"{where}: {left:,} rows of its sample are open; decide them and run `corago-nlp review`"
        )
    if sample.interval[0] < at_least:
        raise InputError(
            f"{where}: {sample.result}, which may be under {at_least:g}; "
            "read a larger sample (--size), read every row, or lower --at-least"
        )
