"""`--same`: one decision for identical lines, and for every row of a place name."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from corago_nlp.curation.decision import ACCEPT, ADDED, DECIDE, SAME_AS, Entry, in_force
from corago_nlp.curation.reviewed_row import STALE, ReviewedRow
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.taking_in.recorder import Recorder
from corago_nlp.findings.index import RunIndex, member, members_named, name_key, name_of
from corago_nlp.findings.kind import ROLES, Fact, Kind
from corago_nlp.findings.registry import KINDS
from corago_nlp.support.keys import grouped
from corago_nlp.support.spelling import plain


def extend_to_same(decisions: Sequence[Entry], recorder: Recorder) -> None:
    """Rows that somebody has decided are left as they are."""
    reviewed, chosen = recorder.reviewed, {entry.number for entry in decisions}
    settled = [each for each in reviewed.touched.values() if each.row.decision and each.kind.name in KINDS]
    direct = [
        each
        for each in settled
        if not all(entry.is_extension or entry.is_by_sample for entry in each.deciders)
    ]
    twins = {kind: grouped(reviewed.run.findings[name], kind.twin_key) for name, kind in KINDS.items()}
    for (kind, key), group in grouped(direct, _twin_key).items():
        models = [entry for each in group for entry in each.deciders if entry.number in chosen]
        if not models:
            continue
        model, fact = models[-1], group[0].fact
        if len(set(map(_verdict, group))) > 1:
            what = fact["mention"] or f"{fact['subject']} {fact['caption']}"
            recorder.outcome.notices.append(
                f"--same: {what!r} is decided in different ways, so it is not extended"
            )
            continue
        targets = [(row.id, kind.fact_of(row)) for row in twins[kind].get(key, ())]
        if model.is_addition and "subject" in kind.aspects:
            targets = list(_additions(model, reviewed))
        for id_, today in targets:
            _extend(model, id_, today, recorder)


def _twin_key(reviewed: ReviewedRow) -> tuple[Kind[Any], tuple[object, ...]]:
    kind = KINDS[reviewed.kind.name]
    return kind, kind.twin_key(reviewed.found or reviewed.row)


def _verdict(reviewed: ReviewedRow) -> tuple[object, ...]:
    """What was decided, without the ids, which differ from work to work."""
    names = [name for each in reviewed.kind.aspects.values() for name in each if not name.endswith("_id")]
    values = (reviewed.fact[name] for name in names if reviewed.row.decision == ACCEPT)
    return reviewed.row.decision, *(name_key(each) if isinstance(each, str) else each for each in values)


def _extend(model: Entry, id_: str, today: Fact, recorder: Recorder) -> None:
    reviewed, unasked = recorder.reviewed, KINDS[model.kind.name].always_extended
    row, earlier = (
        reviewed.row(id_),
        [each for each in in_force(reviewed.history(id_)) if each.action == DECIDE],
    )
    is_free = all(each.is_extension and each.is_by(model.curator) for each in earlier)
    if not is_free and not (row and row.state == STALE):
        return
    aspects = model.corrected if not unasked else unasked if model.decision == ACCEPT else ()
    if not (fact := _in_its_own_cast(today.taking(model.fact, aspects), aspects, reviewed.index)):
        return
    changed = tuple(fact.differences(today)) if id_ in reviewed.found else (ADDED,)
    entry = replace(model, id=id_, fact=fact, changed=changed, file=SAME_AS + model.id, date="", extra={})
    entry.seen, entry.replaces, entry.as_left, entry.copy = reviewed.last_number, (), None, ""
    if not any(entry.says_the_same(each) for each in earlier):
        recorder.add(entry)
        if lost := [each for each in unasked[:1] if today[each] and each in {*changed} - {*model.changed}]:
            recorder.outcome.notices.append(
                f"--same: {today['mention']} in {today['title']} changes "
                f"from {today.say(lost)} to {fact.say(lost)}"
            )


def _in_its_own_cast(fact: Fact, aspects: Sequence[str], index: RunIndex) -> Fact | None:
    """With its own work's ids for the people taken from another; None if a name is not there just once."""
    for role in set(ROLES) & set(aspects):
        found = members_named(index.works[fact["work_id"]], fact[role])
        if len(found) != bool(fact[f"{role}_id"]):
            return None
        if found:
            fact = fact.but(**{role: name_of(found[0]), f"{role}_id": found[0].character_id})
    return fact


def _additions(model: Entry, reviewed: ReviewedRun) -> Iterator[tuple[str, Fact]]:
    index, matching = reviewed.index, reviewed.matching
    kind, speaker = model.kind, member(index.works[model.fact["work_id"]], model.fact["subject_id"])
    if not speaker or not speaker.caption:  # a bare name states nothing that another work repeats
        return
    line = plain(speaker.line)
    for work in index.works.values():
        if any(len(each.line) == len(speaker.line) and plain(each.line) == line for each in work.cast):
            fact = _in_its_own_cast(
                model.fact.but(title=work.title, work_id=work.work_id), model.corrected, index
            )
            if fact and not kind.row_stating(fact, index):
                yield (
                    matching.id_for_addition(fact, matching.versions[work.work_id]),
                    fact.but(caption=kind.source_text(fact, work)),
                )
