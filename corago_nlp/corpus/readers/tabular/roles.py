"""The members of a cast, from the rows of its work."""

from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.drafts import Part, Role
from corago_nlp.corpus.readers.settings import PLAIN_SETTING
from corago_nlp.corpus.readers.tabular.cast_cells import members_in, values_in
from corago_nlp.corpus.readers.values import id_of, present, slug, stated, whole_number
from corago_nlp.support.text import shown

OF_A_MEMBER = ("caption", "voice", "singer")


def roles_in(
    where: str, cells: dict[str, str], is_whole_line: bool, is_only_row: bool, part: Part
) -> list[Role]:
    """One role, or several if the row holds a cast. A setting printed among them is moved to its own cell."""
    text = present(cells.get("name") or cells.get("line", ""))
    is_one = "character_id" in cells or not (is_whole_line or is_only_row)
    lines = [text] if is_one else members_in(text, is_only_row)
    if len(lines) == 1:
        return [_role(where, lines[0], cells, is_whole_line, part)]
    if settings := [line for line in lines if PLAIN_SETTING.match(line)]:
        cells.setdefault("setting", " ".join(settings))
    roles = [Role(where, *split_line(line)) for line in lines if not PLAIN_SETTING.match(line)]
    for column in OF_A_MEMBER:
        if not (cell := stated(cells.get(column, ""))):
            continue
        values = values_in(cell, len(roles)) or ([cell] * len(roles) if column == "caption" else None)
        if values is None or any(getattr(role, column) for role in roles):
            part.notices.append(
                f"{where}: the {column} {shown(cell)} is not read, as the row holds {len(roles):,} "
                "characters; give each its own row"
            )
        else:
            for role, value in zip(roles, values, strict=True):
                setattr(role, column, value)
    return roles


def _role(where: str, name: str, cells: dict[str, str], is_whole_line: bool, part: Part) -> Role:
    caption, voice, singer = (stated(cells.get(column, "")) for column in OF_A_MEMBER)
    if is_whole_line and not caption:
        name, caption = split_line(name.replace("\n", " "))
    written = stated(cells.get("position", ""))
    position = whole_number(written)
    if written and position is None and name:
        part.notices.append(f"{where}: position {shown(written)} is no whole number; the row's order is used")
    return Role(where, name, caption, id_of(cells.get("character_id", "")), position, "", voice, singer)


def without_repeats(roles: list[Role], repeats: list[Role]) -> list[Role]:
    """A database repeats a character's row for each voice or singer. `repeats` gains the rows that go."""
    kept: list[Role] = []
    firsts: dict[tuple[str, str, int | None], Role] = {}
    for role in roles:
        key = (slug(role.name), role.character_id, role.position)
        first = firsts.get(key)
        # A position that comes again further down may begin another work.
        is_near = first and (role.position is None or role.character_id or first is kept[-1])
        if first and is_near and _is_same(first, role):
            first.caption = first.caption or role.caption
            first.add_performer(role.voice, role.singer)
            repeats.append(role)
        else:
            firsts[key] = role
            kept.append(role)
    return kept


def _is_same(first: Role, role: Role) -> bool:
    if first.where == role.where:
        return False
    has_reason = role.character_id or (first.voice, first.singer) != (role.voice, role.singer)
    return slug(first.caption) == slug(role.caption) or bool(
        has_reason and not (first.caption and role.caption)
    )
