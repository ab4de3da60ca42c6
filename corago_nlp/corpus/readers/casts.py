"""A draft as a finished work: its cast in order, each member with a position and an id."""

import re
from itertools import count

from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers.drafts import Draft, Role
from corago_nlp.corpus.readers.values import slug


def finish_work(draft: Draft, taken_ids: set[str], notices: list[str]) -> Work:
    """`taken_ids` holds every character id so far, and gains those derived here."""
    cast = tuple(
        Character(
            role.character_id or _derive_id(draft.work_id, role, taken_ids),
            position,
            role.name,
            role.caption,
            role.iri,
        )
        for position, role in _in_order(draft.roles, notices)
    )
    return Work(draft.work_id, cast=cast, iri=draft.iri, **draft.facts)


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
