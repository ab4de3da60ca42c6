"""Reading the cells of an edited row: whom and which work they name, and which of a few values."""

from collections.abc import Sequence
from typing import Protocol

from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings.index import RunIndex, member, members_named, name_key, name_of
from corago_nlp.findings.italian_words import relation_named, value_named
from corago_nlp.support.spelling import fold, plain
from corago_nlp.support.tables import column_key
from corago_nlp.support.tables.cells import UnclearError, is_same_text
from corago_nlp.support.text import shown

_NOBODY = ("none", "nessuno", "nessuna")


class EditedRow(Protocol):
    """A row that has come back from a spreadsheet. Cells are asked for by the fields of its kind."""

    @property
    def changes(self) -> list[str]: ...
    @property
    def is_ours(self) -> bool:
        """Whether we wrote it, or the row from which it was copied."""

    def column(self, name: str) -> str: ...
    def cell(self, name: str) -> str: ...
    def is_changed(self, name: str) -> bool: ...
    def showed(self, name: str, value: str) -> bool:
        """Whether we wrote this value in that cell."""

    def degrees_shown(self, name: str) -> float | None: ...
    def tell(self, notice: str) -> None: ...


def one_of(row: EditedRow, name: str, allowed: Sequence[str]) -> str:
    """The value that a cell names, as we write it or in Italian."""
    cell = row.cell(name)
    for each in allowed:
        if column_key(each) == column_key(cell):
            return each
    try:
        meant = relation_named(cell) if name == "relation" else value_named(cell)
    except UnclearError as error:
        raise UnclearError(f"{row.column(name)} {shown(cell)} {error}") from None
    if meant in allowed:
        return meant
    cause = f"{shown(cell)} is unknown" if cell else "is empty"
    raise UnclearError(f"{row.column(name)} {cause}; use one of {', '.join(allowed)}")


def printed_words(row: EditedRow, is_new: bool) -> str:
    """The words of the source that a row is about. They, and whose they are, cannot be corrected."""
    column = row.column("mention")
    if not is_new and {"mention", "subject", "subject_id"} & set(row.changes):
        raise UnclearError(f"{column} and character are as printed; for others, add a row with no id")
    if is_new and not row.cell("mention"):
        raise UnclearError(f"{column} is empty; give the words as they are printed")
    return row.cell("mention")


def work_of(row: EditedRow, index: RunIndex) -> Work:
    """The work of a new row, from whichever of its id, its title and its subject are given."""
    work_id, title = row.cell("work_id"), row.cell("title")
    titled = index.works_titled(title) if title else []
    works = (
        index.works_with_id(work_id, title) if work_id else titled if title else list(index.works.values())
    )
    if work_id and works and titled and not any(work in titled for work in works):
        raise UnclearError(
            f"work_id {work_id} is not {shown(title)}; empty the cells of the other work's ids"
        )
    if not works:
        raise UnclearError(f"no work here is {shown(work_id or title)}; copy title or work_id from its rows")
    for name in ("year", "composer"):
        if len(works) > 1 and (given := plain(row.cell(name))):
            works = [work for work in works if plain(getattr(work, name)) == given]
    subject_id, subject = row.cell("subject_id"), row.cell("subject")
    if len(works) > 1 and (subject_id or subject):
        works = [
            work
            for work in works
            if (member(work, subject_id) if subject_id else members_named(work, subject))
        ]
    if len(works) != 1:
        raise UnclearError("the row does not tell which work it is about; fill in work_id")
    return works[0]


def person_in(row: EditedRow, role: str, work: Work) -> tuple[str, str]:
    """The name and id under `role`. Where only one of the two cells was changed, that one counts."""
    id_column = f"{role}_id"
    name, id_ = row.cell(role), row.cell(id_column)
    is_new_name, is_new_id = row.is_changed(role), row.is_changed(id_column)
    if role == "object" and name and (plain(id_) in _NOBODY or (is_new_id and not id_ and not is_new_name)):
        return name, ""
    if id_ and (is_new_id or not is_new_name):
        character = _by_id(work, id_, name if is_new_name else "", row.column(id_column))
        return name_of(character), character.character_id
    if not name:
        raise UnclearError(f"{row.column(role)} is empty; give a name, or reject the row")
    namesakes = members_named(work, name)
    if len(namesakes) == 1:
        return name_of(namesakes[0]), namesakes[0].character_id
    if alike := namesakes or [each for each in work.cast if _is_alike(name, each)]:
        choices = " or ".join(f"{name_of(each)} ({each.character_id})" for each in alike)
        outside = ", or `none` for someone outside the cast" if role == "object" else ""
        raise UnclearError(f"{shown(name)} may be {choices}; put the id in {row.column(id_column)}{outside}")
    if role != "object":
        raise UnclearError(f"{shown(name)} is not in the cast of {work.title or work.work_id}; mend the name")
    return name, ""


def _by_id(work: Work, id_: str, name: str, column: str) -> Character:
    character = member(work, id_, name)
    if not character:
        raise UnclearError(
            f"{column} {shown(id_)} is nobody in {work.title or work.work_id}; empty it and give the name"
        )
    if name and not _is_alike(name, character) and not is_same_text(name, name_of(character)):
        raise UnclearError(f"{column} {id_} is {name_of(character)}, not {shown(name)}; empty one of the two")
    return character


def _is_alike(name: str, character: Character) -> bool:
    """Part of a name is not enough to choose: POMPEO is the father of SESTO POMPEO."""
    from rapidfuzz.distance import OSA

    words, own = ([fold(word) for word in name_key(each)] for each in (name, character.name))
    is_slip = len(name) > 4 and OSA.distance(" ".join(words), " ".join(own)) <= 1
    return is_slip or (bool(words and own) and (set(words) <= set(own) or set(own) <= set(words)))
