"""What one source says of a work, and how it is finished: its cast in order, with positions and ids."""

import re
from dataclasses import dataclass, field
from itertools import count

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers.markup import unmarked
from corago_nlp.corpus.readers.performers import split_performer
from corago_nlp.corpus.readers.values import slug, stated
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError


class NotAnExport(InputError):
    """A readable file of another kind, which a folder may well hold. `reason` says which."""

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message)
        self.reason = reason


@dataclass(slots=True)
class Role:
    where: str  # file and row, for messages
    name: str
    caption: str = ""
    character_id: str = ""
    position: int | None = None
    iri: str = ""
    voice: str = ""
    singer: str = ""

    def set_performer_apart(self) -> None:
        """Until none is left in the caption, so that the caption reads back as it stands."""
        while len(self.caption) <= limits.CAST_LINE_CHARACTERS:
            caption, voice, singer = split_performer(self.caption)
            if caption == self.caption:
                break
            self.caption, self.voice, self.singer = (
                stated(caption),
                self.voice or voice,
                self.singer or singer,
            )

    def add_performer(self, voice: str, singer: str) -> None:
        self.voice, self.singer = _either(self.voice, voice), _either(self.singer, singer)

    def fault(self) -> str:
        """Why this cannot be a member of a cast, if it cannot."""
        if not self.name:
            return "no name; fill it in, or delete the entry"
        if len(self.name) + len(self.caption) > limits.CAST_LINE_CHARACTERS:
            return f"name and caption are over the limit of {limits.CAST_LINE_CHARACTERS:,} characters"
        return ""


def _either(known: str, other: str) -> str:
    return " / ".join(filter(None, dict.fromkeys((*known.split(" / "), other))))


@dataclass(slots=True)
class Draft:
    where: str
    work_id: str
    facts: dict[str, str] = field(default_factory=dict)  # by the fields of Work; none empty
    roles: list[Role] = field(default_factory=list)
    is_id_derived: bool = False
    iri: str = ""


@dataclass(slots=True)
class Entry:
    """A performance, a singer, a libretto, an author or a person, before its ids are followed."""

    kind: str
    where: str
    cells: dict[str, str]  # none empty


@dataclass(slots=True)
class Part:
    drafts: list[Draft] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    lacks_content: str = ""  # the error to give if no other source has a name or a setting either
    entries: list[Entry] = field(default_factory=list)

    def admit(self, role: Role, draft: Draft) -> None:
        role.name, role.caption = unmarked(role.name), stated(unmarked(role.caption))
        role.voice, role.singer = stated(unmarked(role.voice)), stated(unmarked(role.singer))
        if fault := role.fault():
            self.problems.append(f"{role.where}: {fault}")
        else:
            role.set_performer_apart()
            draft.roles.append(role)

    def extend(self, other: "Part") -> None:
        self.drafts += other.drafts
        self.entries += other.entries
        self.problems += other.problems
        self.notices += other.notices
        self.lacks_content = self.lacks_content or other.lacks_content


def finish_work(draft: Draft, taken_ids: set[str], notices: list[str]) -> Work:
    """`taken_ids` holds every character id so far, and gains those derived here."""
    cast = tuple(
        Character(
            role.character_id or _derive_id(draft.work_id, role, taken_ids),
            position,
            role.name,
            role.caption,
            role.iri,
            role.voice,
            role.singer,
        )
        for position, role in _in_order(draft.roles, notices)
    )
    facts = {column: unmarked(text) for column, text in draft.facts.items()}
    return Work(draft.work_id, cast=cast, iri=draft.iri, performances=(), librettos=(), **facts)


def natural_order(text: str) -> list[str]:
    """A key under which `c2` comes before `c10`."""
    return [piece.zfill(20) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text)]


def _in_order(roles: list[Role], notices: list[str]) -> list[tuple[int, Role]]:
    given = {role.position: role for role in roles if role.position is not None}
    if len(given) == len(roles):
        return sorted(given.items())
    if shared := [role for role in roles if role.position is not None and given[role.position] is not role]:
        notices.append(
            f"{shared[0].where}: position {shared[0].position} is repeated; the cast is renumbered"
        )
    # A role with no position follows the one listed before it.
    keys, position, tie = [], -1, [""]
    for index, role in enumerate(roles):
        if role.position is not None:
            position, tie = role.position, natural_order(role.character_id)
        keys.append((position, tie, index))
    return [(number, roles[key[-1]]) for number, key in enumerate(sorted(keys), 1)]


def _derive_id(work_id: str, role: Role, taken_ids: set[str]) -> str:
    """From the name and not the position, so that a new row or a corrected caption changes no id."""
    chosen = f"{work_id}.{slug(role.name)}"
    if chosen in taken_ids and role.caption:
        chosen += f".{slug(role.caption)[:60]}"
    if chosen in taken_ids:
        chosen = next(each for number in count(2) if (each := f"{chosen}.{number}") not in taken_ids)
    taken_ids.add(chosen)
    return chosen
