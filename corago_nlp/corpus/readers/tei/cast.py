"""The members of a cast list in TEI or MEI."""

import re
from collections.abc import Iterator

from corago_nlp.corpus.readers.cast_lines import split_cast, split_line, trim_caption
from corago_nlp.corpus.readers.drafts import Role
from corago_nlp.corpus.readers.performers import PROFESSION, split_performer, voice_in
from corago_nlp.corpus.readers.tei.setting import is_setting
from corago_nlp.corpus.readers.tei.text import (
    PERFORMERS,
    Element,
    Piece,
    pieces_of,
    refuse_entity,
    squeeze,
    tag_of,
    text_of,
)

_GROUPS = ("castGroup", "castGrp")
_JOINER = re.compile(r"[\W_]*((e|ed|et)[\W_]*)?", re.IGNORECASE)
_HONORIFIC = re.compile(
    r"\b(?:(?:il|la) )?(?:sig\w{0,2}\. ?\w{0,2}\.?|signor(?:a|ina)?|madama)\Z", re.IGNORECASE
)
_HOME_TOWN = re.compile(r"[ ,]*(?:d[ia] |d['’])[A-Z]")
_EMPTIED = re.compile(r"[(\[][ ,;]*[)\]]|[,;] ?(?=[,;.])")  # what stood around a voice or a singer


def cast_of(element: Element, source: str, shared: str = "") -> Iterator[Role]:
    """The members under a castList or a group. `shared` describes them all."""
    refuse_entity(element)
    describing = ("roleDesc", "head", "trailer") if tag_of(element) in _GROUPS else ()
    own = " ".join(text_of(child) for child in element if tag_of(child) in describing)
    shared = _both(trim_caption(own.strip("{} ")), shared)
    for child in element:
        if is_setting(child):
            continue
        if tag_of(child) == "castItem":
            for role in _roles(child, f"{source}, line {child.sourceline}"):
                role.set_performer_apart()
                caption, voice, _ = split_performer(shared)
                role.caption, role.voice = _both(role.caption, caption), role.voice or voice
                yield role
        elif tag_of(child) not in describing:
            yield from cast_of(child, source, shared)


def _both(caption: str, shared: str) -> str:
    return f"{caption.removesuffix('.')}, {shared}" if caption and shared else caption or shared


def _roles(item: Element, where: str) -> list[Role]:
    pieces = _with_performers([(tag if text.strip() else "", text) for tag, text in pieces_of(item)])
    printed = [piece for piece in pieces if piece[0] not in PERFORMERS]
    has_role = any(tag == "role" for tag, _ in pieces)
    roles = _with_role(printed, where) if has_role else _without_role(printed, where)
    for role, voice in _owners("perfRes", pieces, roles):
        role.add_performer(voice, "")
    for role, singer in _owners("actor", pieces, roles):
        role.add_performer("", singer)
    return roles


def _with_performers(pieces: list[Piece]) -> list[Piece]:
    """A voice that is marked as a description, and a singer's honorific, town and patron, get their tag."""
    runs = [["", ""]]
    for tag, text in pieces:
        if tag:
            runs += [["perfRes" if tag == "roleDesc" and voice_in(squeeze(text)) else tag, text], ["", ""]]
        else:
            runs[-1][1] += text
    for before, run, after in zip(runs[::2], runs[1::2], runs[2::2], strict=False):
        if run[0] != "actor":
            continue
        if honorific := _HONORIFIC.search(text := squeeze(before[1])):
            before[1], run[1] = f" {text[: honorific.start()]}", f"{honorific[0]} {run[1]}"
        if _HOME_TOWN.match(text := squeeze(after[1])) or PROFESSION.search(text):
            after[1], run[1] = " ", f"{run[1]} {text}"
    return [(tag, text) for tag, text in runs]


def _owners(tag: str, pieces: list[Piece], roles: list[Role]) -> Iterator[tuple[Role, str]]:
    """Performers pair off with the roles if they are as many; else each is of the role before it."""
    found, seen = [], 0
    for within, text in pieces:
        seen += within == "role"
        if within == tag:
            text = trim_caption(squeeze(text)).rstrip(".")
            found.append((max(seen - 1, 0), voice_in(text) or text))
    for number, (before, text) in enumerate(found if roles else ()):
        yield roles[number if len(found) == len(roles) else before], text


def _tidy(text: str) -> str:
    return _EMPTIED.sub("", squeeze(text)).replace("  ", " ").strip()


def _with_role(pieces: list[Piece], where: str) -> list[Role]:
    tags = [tag for tag, _ in pieces]
    first = tags.index("role")
    roles: list[Role] = []
    for tag, text in pieces[first:]:
        if tag == "role":
            roles.append(Role(where, text))
        else:
            roles[-1].caption += text
    before = "".join(text for _, text in pieces[:first])
    if "roleDesc" in tags[:first]:
        roles[-1].caption = f"{before} {roles[-1].caption}"
    elif any(map(str.isalpha, before)):
        roles[0].name = before + roles[0].name  # Il <role>Conte</role>
    # Roles with nothing but "e" or a comma between them share the description that follows.
    following = ""
    for role in reversed(roles):
        role.name, caption = squeeze(role.name).rstrip(" ,;:"), _tidy(role.caption)
        role.caption = following = following if _JOINER.fullmatch(caption) else trim_caption(caption)
    return roles


def _without_role(pieces: list[Piece], where: str) -> list[Role]:
    description = next((index for index, (tag, _) in enumerate(pieces) if tag == "roleDesc"), 0)
    name = _tidy("".join(text for _, text in pieces[:description]))
    caption = _tidy("".join(text for _, text in pieces[description:]))
    if name.endswith(("(", "[")):
        name, caption = name[:-1], name[-1] + caption
    lines = [(name, caption)] if name.strip() else [*map(split_line, split_cast(caption))]
    return [Role(where, name.rstrip(" ,;:"), trim_caption(caption)) for name, caption in lines if name]
