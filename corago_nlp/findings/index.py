"""Finding a run's works, characters and rows by what a spreadsheet has left of their ids, or by name."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Any

from corago_nlp.corpus.model import Character, Work
from corago_nlp.support.keys import grouped
from corago_nlp.support.spelling import words_of
from corago_nlp.support.tables.cells import id_key, is_same_text, is_spoilt_id

_ARTICLES = {"il", "lo", "la", "l", "i", "gli", "le", "un", "uno", "una"}
_WORK_ID = attrgetter("work_id")


def name_key(name: str) -> tuple[str, ...]:
    words = words_of(name)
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


class RunIndex:
    """Every index is built on first use: a run that nobody has reviewed needs none."""

    def __init__(
        self, works: Sequence[Work], findings: Mapping[str, list[Any]], predicates: dict[str, str]
    ) -> None:
        self.works = {work.work_id: work for work in works}
        self.findings = findings
        self.predicates = predicates  # every relation that the run's lexicons know
        self._groups: dict[tuple[str, object], dict[str, list[Any]]] = {}

    def rows_by(self, table: str, key: Callable[[Any], str]) -> dict[str, list[Any]]:
        if (table, key) not in self._groups:
            self._groups[table, key] = grouped(self.findings[table], key)
        return self._groups[table, key]

    def rows_of(self, table: str, work_id: str) -> list[Any]:
        return self.rows_by(table, _WORK_ID).get(work_id, [])

    @cached_property
    def _works_by_key(self) -> dict[str, list[Work]]:
        return grouped(self.works.values(), lambda work: id_key(work.work_id))

    @cached_property
    def _works_by_title(self) -> dict[tuple[str, ...], list[Work]]:
        return grouped(self.works.values(), lambda work: name_key(work.title))

    def works_titled(self, title: str) -> list[Work]:
        return self._works_by_title.get(name_key(title), [])

    def works_with_id(self, work_id: str, title: str = "") -> list[Work]:
        if work_id in self.works:
            return [self.works[work_id]]
        found = self._works_by_key.get(id_key(work_id), [])
        return self.works_titled(title) if not found and title and is_spoilt_id(work_id) else found
