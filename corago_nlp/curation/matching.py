"""Which row of a run each decision is about. Nothing else in `curation` decides that."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.curation.decision import DECIDE, Entry, in_force
from corago_nlp.curation.people import GONE, by_its_words, carried, is_named_rightly
from corago_nlp.curation.versions import Earlier, version_of
from corago_nlp.findings.index import RunIndex, member
from corago_nlp.findings.kind import ROLES, Fact, Findings
from corago_nlp.findings.registry import PROPOSALS, sheets, tables
from corago_nlp.support.keys import grouped, stable_id
from corago_nlp.support.spelling import letters_of
from corago_nlp.support.tables.cells import id_key, is_same_text

# An addition's id gets this ending in a run where a finding about other people has come to have that id.
_ASIDE = "_2"
# The id of a new row that could not be understood begins with this, until it is mended.
UNPLACED = "u"


def is_unplaced(id_: str) -> bool:
    return id_.startswith(f"{UNPLACED}_")


def is_same_words(old: str, new: str) -> bool:
    return old == new or letters_of(old) == letters_of(new) or is_same_text(old, new)


class Matching:
    """Carries an entry from the version of its work that the curator saw to today's."""

    def __init__(self, index: RunIndex, earlier: Mapping[str, Earlier]) -> None:
        self.index, self._earlier = index, earlier
        self._added: dict[str, tuple[str, ...]] = {}  # what each addition first stated, in today's terms
        self._addition_ids: dict[tuple[object, ...], str] = {}

    @cached_property
    def found(self) -> dict[str, Any]:
        """The rows as the rules made them, by id."""
        return {row.id: row for name in sheets() for row in self.index.findings[name]}

    @cached_property
    def versions(self) -> dict[str, str]:
        """Today's, by work id."""
        return {work_id: version_of(work) for work_id, work in self.index.works.items()}

    @cached_property
    def _today(self) -> dict[str, Work]:
        return {version: self.index.works[work_id] for work_id, version in self.versions.items()}

    @cached_property
    def _earlier_by_id(self) -> dict[str, list[Earlier]]:
        return grouped(self._earlier.values(), lambda each: id_key(each.work.work_id))

    def is_todays(self, version: str) -> bool:
        return version in self._today

    def work_in(self, version: str) -> Work | None:
        return self._today.get(version) or (self._earlier[version].work if version in self._earlier else None)

    def as_seen(self, versions: Iterable[str], with_the_rest: bool = False) -> RunIndex:
        """The run as it was in these versions, where they are not today's."""
        old = [self._earlier[each] for each in versions if each in self._earlier and each not in self._today]
        if not old:
            return self.index
        findings, works = Findings(), [each.work for each in old]
        for each in old:
            findings.extend(each.findings)
        if with_the_rest:
            later = (self._successor(version_of(work))[0] for work in works)
            hidden = {work.work_id for work in (*works, *later) if work}
            works += (work for work in self.index.works.values() if work.work_id not in hidden)
            for name, rows in self.index.findings.items():
                findings[name] += (row for row in rows if row.work_id not in hidden)
        return RunIndex(works, findings, self.index.predicates)

    def _successor(self, version: str) -> tuple[Work | None, str]:
        doubt, passed = "", set()
        while version not in self._today and version in self._earlier and version not in passed:
            passed.add(version)
            doubt, version = doubt or self._earlier[version].doubt, self._earlier[version].successor
        return self._today.get(version), doubt

    def carry(self, fact: Fact, version: str) -> tuple[Fact, str]:
        """A fact of that version with today's ids, and why it may be about something else, if it may."""
        today, doubt = self._successor(version)
        if version not in self._today:
            fact, people_doubt = carried(fact, self.work_in(version), today)
            doubt = doubt or people_doubt
        if not fact["other_version"]:
            return fact, doubt
        other, other_doubt = self._successor(fact["other_version"])
        if not other:
            return fact.but(other_work_id=fact["other_work_id"] + GONE), doubt
        fact = fact.but(other_work_id=other.work_id, other_version=self.versions[other.work_id])
        return fact, doubt or other_doubt

    def version_for(self, version: str, fact: Fact) -> tuple[str, str]:
        """With a doubt, if any. Format 1 named no version, so there the fact's own names and words tell."""
        if self.work_in(version):
            return version, ""
        works = [each.work for each in self._earlier_by_id.get(id_key(fact["work_id"]), ())]
        works += self.index.works_with_id(fact["work_id"], fact["title"])
        if fitting := [
            work for work in works if is_same_words(fact["title"], work.title) or _prints(work, fact)
        ]:
            return version_of(
                max(fitting, key=lambda work: (is_named_rightly(fact, work), _prints(work, fact)))
            ), ""
        titled = [work for work in self.index.works_titled(fact["title"]) if _prints(work, fact)]
        if len(titled) == 1:
            return self.versions[titled[0].work_id], f"the work's id changed from {fact['work_id']}"
        return "", ""

    def follow_all(self, entries: Sequence[Entry]) -> list[Entry]:
        # Additions go first: a note on one may stand before it in the record.
        ordered = sorted(entries, key=lambda each: not each.is_addition)
        followed = {id(each): self.follow(each) for each in ordered}
        # A withdrawal or a note does not say what was corrected, so it goes where the decision went.
        decided: dict[tuple[str, ...], str] = {}
        for entry in entries:
            row = entry.id, entry.version, letters_of(entry.fact["caption"])
            if entry.decision:
                decided[row] = followed[id(entry)].id
            followed[id(entry)].id = decided.get(row, followed[id(entry)].id)
        return [followed[id(each)] for each in entries]

    def follow(self, entry: Entry) -> Entry:
        """`entry`, which is as its curator left it, with today's ids. It remembers the former."""
        if is_unplaced(entry.id):
            return entry
        version, doubt = self.version_for(entry.version, entry.fact)
        seen, (today, work_doubt) = self.work_in(version), self._successor(version)
        is_todays, left, namesake_doubt = entry.version in self._today, entry.fact, ""
        if seen and version != entry.version:
            left, namesake_doubt = by_its_words(left, seen, ROLES if entry.is_addition else entry.changed)
        fact, people_doubt = (left, "") if is_todays else carried(left, seen, today)
        followed = replace(entry, fact=fact, as_left=(entry.id, entry.fact))
        followed.doubt = doubt or work_doubt or namesake_doubt or people_doubt
        if entry.kind.name in PROPOSALS:  # the row is carried too, and keeps its id
            followed.fact, later_doubt = self.carry(left, version)
            followed.doubt = followed.doubt or later_doubt
            return followed
        is_its_row = not entry.is_addition and left["subject_id"] == entry.fact["subject_id"]
        original = self._original(entry, version) if is_its_row else None
        if not original and (id_ := self._addition_id(followed)):
            followed.id = id_
        elif not is_todays:
            row = self._row_for(original, version) if original else _row_like(followed, self.index)
            followed.id = row.id if row else f"{entry.id}~{version}"
        return followed

    def row_id(self, id_: str, version: str) -> str:
        """Today's id for one of which nothing else is known."""
        original = None if version in self._today else self.row_in(version, id_)
        row = self._row_for(original, version) if original else None
        return row.id if row else "" if original else id_

    def meant_others(self, id_: str) -> bool:
        """Whether an earlier run had this id for another finding than today's."""
        return any(self.row_id(id_, version) != id_ for version in self._earlier_rows.get(id_, ()))

    @cached_property
    def _earlier_rows(self) -> dict[str, dict[str, Any]]:
        rows: dict[str, dict[str, Any]] = {}
        for version, each in self._earlier.items():
            for row in (row for own in each.findings.values() for row in own):
                rows.setdefault(row.id, {})[version] = row
        return rows

    def row_in(self, version: str, id_: str) -> Any:
        if version not in self._today:
            return self._earlier_rows.get(id_, {}).get(version)
        row = self.found.get(id_)
        return row if row and self.versions[row.work_id] == version else None

    def _original(self, entry: Entry, version: str) -> Any:
        """The row as the rules made it in that version. An inferred version must bear out the names."""
        row = self.row_in(version, entry.id)
        if not row or version == entry.version:
            return row
        original = entry.kind.fact_of(row)
        roles = set(ROLES if entry.action == DECIDE else ROLES[:1]) - set(entry.changed)
        names = ((entry.fact[role], original[role]) for role in roles if entry.fact[role])
        return row if all(is_same_words(*pair) for pair in names) else None

    def _row_for(self, original: Any, version: str) -> Any:
        kind = next(each for each in tables() if isinstance(original, each.row_type))
        fact, today = kind.fact_of(original), self._successor(version)[0]
        if version in self._today or not today:
            return original if today else None
        key = _key(carried(fact, self.work_in(version), today)[0])
        rows = [row for row in self.index.rows_of(kind.name, today.work_id) if _key(kind.fact_of(row)) == key]
        # One line may have a name twice, for two places.
        twins = [
            row for row in self._earlier[version].findings[kind.name] if _key(kind.fact_of(row)) == _key(fact)
        ]
        return rows[twins.index(original)] if len(rows) == len(twins) else None

    def _addition_id(self, entry: Entry) -> str:
        """An addition keeps its id for good. Empty if the entry is about none."""
        id_ = entry.id.removesuffix(_ASIDE)
        if entry.is_addition and id_ not in self._added:
            self._added[id_] = entry.fact.identity
            self._addition_ids.setdefault((entry.kind, entry.fact.identity), id_)
        if id_ not in self._added:
            return ""
        row = self.found.get(id_)
        return id_ + _ASIDE if row and entry.kind.fact_of(row).identity != self._added[id_] else id_

    def id_for_addition(self, fact: Fact, version: str) -> str:
        """That of the same addition by anyone before, or else one that no other addition has."""
        today = carried(fact, self.work_in(version), self._successor(version)[0])[0]
        id_ = stable_id(fact.kind.id_prefix, *fact.identity)
        free = stable_id(fact.kind.id_prefix, *fact.identity, version) if id_ in self._added else id_
        return self._addition_ids.get((fact.kind, today.identity), free)


def _prints(work: Work, fact: Fact) -> bool:
    """Whether the work has the text on which the fact rests."""
    texts = (work.setting, work.place, *(text for each in work.cast for text in (each.caption, each.line)))
    return bool(fact["caption"]) and any(is_same_words(fact["caption"], text) for text in texts)


def _key(fact: Fact) -> tuple[str, ...]:
    ids = {fact[name] for name in ("work_id", "subject_id", "object_id")}
    return tuple(part if part in ids else letters_of(part) for part in fact.identity)


def _row_like(entry: Entry, index: RunIndex) -> Any:
    """Where the original row is not known: the one row of that text that differs only where corrected."""
    kind, fact = entry.kind, entry.fact
    facts = ((row, kind.fact_of(row)) for row in index.rows_of(kind.name, fact["work_id"]))
    rows = [
        row
        for row, own in facts
        if _key(fact.taking(own, entry.corrected)) == _key(own)
        and (not entry.corrected or is_same_words(fact["caption"], own["caption"]))
    ]
    return rows[0] if len(rows) == 1 else None


def row_id_for(id_: str, history: Sequence[Entry], found: Mapping[str, Any], index: RunIndex) -> str:
    """Once the rules find what a curator added or corrected, the decision goes to that row."""
    if id_ in found or is_unplaced(id_):
        return id_
    fact = ([each for each in in_force(history) if each.action == DECIDE] or history)[-1].fact
    row = fact.kind.row_stating(fact, index)
    return row.id if row else id_


def with_whole_ids(fact: Fact, work: Work) -> Fact:
    """`fact` with the work's own ids in place of a spreadsheet's versions of them."""
    people = {f"{role}_id": member(work, fact[f"{role}_id"], fact[role]) for role in ROLES}
    return fact.but(
        work_id=work.work_id, **{name: each.character_id for name, each in people.items() if each}
    )


def lack_of(fact: Fact, index: RunIndex) -> str:
    """What this run lacks to hold `fact`, if anything."""
    work = index.works.get(fact["work_id"])
    if work is None:
        return "its work is not in this run"
    for role in ROLES:
        if (id_ := fact[f"{role}_id"]) and not any(each.character_id == id_ for each in work.cast):
            return f"{fact[role]} is no longer in the cast"
    return fact.kind.lack(fact, index)
