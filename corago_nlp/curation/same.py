"""`--same`: one decision for identical lines, and for every row of a place name."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from corago_nlp.corpus.findings import PlaceMention, Relation, stable_id
from corago_nlp.corpus.model import Work
from corago_nlp.curation.catalogue import grouped, member, members_named, name_key, name_of
from corago_nlp.curation.cells import ACCEPT, text_key
from corago_nlp.curation.entry import DECIDE, SAME_AS, Entry, still_standing
from corago_nlp.curation.fact import Fact, Row, fact_of
from corago_nlp.curation.recorder import Recorder
from corago_nlp.curation.standing import ADDED, STALE, Standing
from corago_nlp.spelling import plain

Key = tuple[object, ...]


def _key(row: Row) -> Key:
    if isinstance(row, PlaceMention):
        return row.kind, plain(row.mention)
    return name_key(row.subject), text_key(plain(row.caption)), row.relation, name_key(row.object), row.status


def _verdict(standing: Standing) -> Key:
    row = standing.row
    if row.decision != ACCEPT:
        return (row.decision,)
    return _key(row) if isinstance(row, Relation) else (row.dbpedia, row.lat, row.lon)


def extend_to_same(decisions: Sequence[Entry], recorder: Recorder) -> None:
    """Rows that somebody has decided are left as they are."""
    docket = recorder.docket
    settled = [each for each in docket.standings.values() if each.row.decision]
    direct = [each for each in settled if not all(entry.is_extension for entry in each.deciders)]
    chosen = {entry.number for entry in decisions}
    twins = grouped(docket.catalogue.all_rows(), _key)
    for key, group in grouped(direct, lambda each: _key(each.found or each.row)).items():
        models = [entry for each in group for entry in each.deciders if entry.number in chosen]
        if not models:
            continue
        model, row = models[-1], group[0].row
        if len(set(map(_verdict, group))) > 1:
            what = row.mention if isinstance(row, PlaceMention) else f"{row.subject} {row.caption}"
            recorder.outcome.notices.append(
                f"--same: {what!r} is decided in different ways, so it is not extended"
            )
            continue
        targets = [(row.id, fact_of(row)) for row in twins.get(key, ())]
        if model.is_addition and not model.fact.mention:
            targets = list(_additions(model, recorder))
        for id_, today in targets:
            _extend(model, id_, today, recorder)


def _extend(model: Entry, id_: str, today: Fact, recorder: Recorder) -> None:
    docket = recorder.docket
    standing = docket.standing(id_)
    earlier = [each for each in still_standing(docket.history(id_)) if each.action == DECIDE]
    is_free = all(each.is_extension and each.is_by(model.curator) for each in earlier)
    if not is_free and not (standing and standing.state == STALE):
        return
    if today.mention:
        fact = today.taking(model.fact, ("dbpedia", "coordinates")) if model.decision == ACCEPT else today
    elif not (fact := _in_the_cast_of(docket.catalogue.works[today.work_id], model, today)).relation:
        return
    changed = tuple(fact.differences(today)) if id_ in docket.catalogue.rows else (ADDED,)
    entry = replace(model, id=id_, fact=fact, changed=changed, file=SAME_AS + model.id, date="", extra={})
    entry.seen, entry.replaces = docket.last_number, ()
    if not any(entry.says_the_same(each) for each in earlier):
        recorder.add(entry)
        if today.dbpedia and "dbpedia" in changed and "dbpedia" not in model.changed:
            recorder.outcome.notices.append(
                f"--same: {today.mention} in {today.title} changes "
                f"from {today.place} to {fact.place or 'no place'}"
            )


def _in_the_cast_of(work: Work, model: Entry, today: Fact) -> Fact:
    """The model's corrections, with this work's ids; an empty fact if a name is not there just once."""
    fact = today.taking(model.fact, model.corrected)
    for role in {"subject", "object"} & set(model.corrected):
        found = members_named(work, getattr(fact, role))
        if len(found) != bool(getattr(fact, f"{role}_id")):
            return Fact()
        if found and role == "subject":
            fact = replace(fact, subject=name_of(found[0]), subject_id=found[0].character_id)
        elif found:
            fact = replace(fact, object=name_of(found[0]), object_id=found[0].character_id)
    return fact


def _additions(model: Entry, recorder: Recorder) -> Iterator[tuple[str, Fact]]:
    catalogue = recorder.docket.catalogue
    speaker = member(catalogue.works[model.fact.work_id], model.fact.subject_id)
    if not speaker or not speaker.caption:  # a bare name states nothing that another work repeats
        return
    line = plain(speaker.line)
    for work in catalogue.run.works:
        if any(len(each.line) == len(speaker.line) and plain(each.line) == line for each in work.cast):
            fact = _in_the_cast_of(work, model, Fact(work.title, work_id=work.work_id))
            if fact.relation and not catalogue.row_stating(fact):
                yield stable_id("r", *fact.identity), replace(fact, caption=catalogue.line_of(fact))
