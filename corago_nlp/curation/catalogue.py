"""Finding a run's works, characters and rows by what a spreadsheet has left of their ids, or by name."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import TypeVar

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.run_folder import Run
from corago_nlp.curation.cells import id_key, is_same_text, is_spoilt_id
from corago_nlp.curation.fact import Fact, Row, fact_of
from corago_nlp.spelling import plain

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

_ARTICLES = {"il", "lo", "la", "l", "i", "gli", "le", "un", "uno", "una"}


def grouped(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def name_key(name: str) -> tuple[str, ...]:
    words = re.findall(r"\w+", plain(name))
    return tuple(words[1:] if len(words) > 1 and words[0] in _ARTICLES else words)


def name_of(character: Character) -> str:
    return character.name.rstrip(",.;: ") or character.name


def members_named(work: Work, name: str) -> list[Character]:
    key = name_key(name)
    return [each for each in work.cast if name_key(each.name) == key]


def member(work: Work, character_id: str, name: str = "") -> Character | None:
    """`name` helps only where the id is damaged."""
    if not character_id:
        return None
    found = [each for each in work.cast if each.character_id == character_id]
    if not found or (name and name_key(found[0].name) != name_key(name)):
        alike = [each for each in work.cast if id_key(each.character_id) == id_key(character_id)]
        if len(alike) > 1 or (not alike and is_spoilt_id(character_id)):
            alike = [each for each in alike or work.cast if is_same_text(name, name_of(each))]
        found = alike or found
    return found[0] if len(found) == 1 else None


class Catalogue:
    """Every index is built on first use: a run that nobody has reviewed needs none."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.predicates = run.predicates

    def all_rows(self) -> Iterable[Row]:
        return chain(self.run.findings.relations, self.run.findings.places)

    @cached_property
    def rows(self) -> dict[str, Row]:
        return {row.id: row for row in self.all_rows()}

    @cached_property
    def works(self) -> dict[str, Work]:
        return {work.work_id: work for work in self.run.works}

    @cached_property
    def _rows_by_work(self) -> dict[str, list[Row]]:
        return grouped(self.all_rows(), lambda row: row.work_id)

    @cached_property
    def _works_by_key(self) -> dict[str, list[Work]]:
        return grouped(self.run.works, lambda work: id_key(work.work_id))

    @cached_property
    def _works_by_title(self) -> dict[tuple[str, ...], list[Work]]:
        return grouped(self.run.works, lambda work: name_key(work.title))

    def works_titled(self, title: str) -> list[Work]:
        return self._works_by_title.get(name_key(title), [])

    def works_with_id(self, work_id: str, title: str = "") -> list[Work]:
        if work_id in self.works:
            return [self.works[work_id]]
        found = self._works_by_key.get(id_key(work_id), [])
        return self.works_titled(title) if not found and title and is_spoilt_id(work_id) else found

    def row_stating(self, fact: Fact) -> Row | None:
        identity = fact.identity
        rows = self._rows_by_work.get(fact.work_id, ())
        return next((row for row in rows if fact_of(row).identity == identity), None)

    def with_whole_ids(self, fact: Fact, row_id: str) -> Fact:
        """`fact` with the ids of this run in place of a spreadsheet's versions of them."""
        row = self.rows.get(row_id)
        works = [self.works[row.work_id]] if row else self.works_with_id(fact.work_id, fact.title)
        if len(works) != 1:
            return fact
        subject = member(works[0], fact.subject_id, fact.subject)
        other = member(works[0], fact.object_id, fact.object)
        return replace(
            fact,
            work_id=works[0].work_id,
            subject_id=subject.character_id if subject else fact.subject_id,
            object_id=other.character_id if other else fact.object_id,
        )

    def line_of(self, fact: Fact) -> str:
        """The text on which an addition rests."""
        work = self.works[fact.work_id]
        if character := member(work, fact.subject_id):
            return character.line if fact.mention else character.caption or character.line
        return work.place if fact.source == "place" else work.setting

    def lack(self, fact: Fact) -> str:
        """What this run lacks to hold `fact`, if anything."""
        work = self.works.get(fact.work_id)
        if work is None:
            return "its work is not in this run"
        for id_, name in ((fact.subject_id, fact.subject), (fact.object_id, fact.object)):
            if id_ and not any(each.character_id == id_ for each in work.cast):
                return f"{name} is no longer in the cast"
        if not fact.mention and fact.relation not in self.predicates:
            return f"this run has no relation {fact.relation}"
        return "" if fact.mention or (fact.subject_id and fact.object) else "it names nobody"
