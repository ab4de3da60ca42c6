"""Two casts in two columns, each character beside its counterpart."""

import difflib
import textwrap
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.curation.reviewed_run import read_reviewed
from corago_nlp.repertoire.casts import Cast, Role, casts_of
from corago_nlp.repertoire.clues import caption_words, clues_of, ends_of
from corago_nlp.repertoire.related import Repertoire
from corago_nlp.repertoire.words import are_near
from corago_nlp.support.errors import InputError
from corago_nlp.support.garbage_collection import collector_relaxed

_LEAST_LIKENESS = 0.4
_LEGEND = "= the same name   ~ another name, a like part"


@collector_relaxed()
def compare(folder: Path, work_ids: Sequence[str], width: int) -> str:
    """One work beside its closest, or two works beside each other."""
    if len(work_ids) > 2:
        raise InputError("--work: give it once, for a work and its closest, or twice, for two works")
    run = read_reviewed(folder).as_run()
    casts = casts_of(run.works, run.findings)
    work, *others = (_number_of(work_id, casts, folder) for work_id in work_ids)
    repertoire = Repertoire(casts)
    ranked = [(other, repertoire.score(work, other)) for other in others] or repertoire.closest(work)
    if not ranked:
        return _printable(f"No work is related to {_heading(casts[work].work)}.")
    (other, score), *rest = ranked
    column = max(20, (width - 3) // 2)
    lines = _row(_heading(casts[work].work), " ", _heading(casts[other].work), column)
    lines += _row("-" * column, " ", "-" * column, column)
    for left, right in counterparts(casts[work], casts[other]):
        sign = " " if not (left and right) else "=" if _same_name(left, right) else "~"
        lines += _row(
            left.character.line if left else "", sign, right.character.line if right else "", column
        )
    lines += ["", _LEGEND, *textwrap.wrap(f"Score {score:.3f}. {repertoire.evidence(work, other)}", width)]
    if rest:
        lines += [
            "",
            "Also related:",
            *(f"  {more:.3f}  {_heading(casts[each].work)}" for each, more in rest),
        ]
    return "\n".join(map(_printable, lines))


def counterparts(first: Cast, second: Cast) -> list[tuple[Role | None, Role | None]]:
    """The first cast in order, then whoever is left of the second."""
    left, right = _descriptions(first), _descriptions(second)
    likenesses = sorted(
        (-likeness, abs(row - other_row), row, other_row)
        for row, role in enumerate(first.roles)
        for other_row, other in enumerate(second.roles)
        if (likeness := 2 * _same_name(role, other) + _overlap(left[row], right[other_row]))
        >= _LEAST_LIKENESS
    )
    matched: dict[int, Role] = {}
    free = dict(enumerate(second.roles))
    for *_, row, other_row in likenesses:
        if row not in matched and other_row in free:
            matched[row] = free.pop(other_row)
    return [(role, matched.get(row)) for row, role in enumerate(first.roles)] + [
        (None, role) for role in free.values()
    ]


def _descriptions(cast: Cast) -> list[set[str]]:
    names = clues_of(cast).names
    return [{*caption_words(role, names), *ends_of(role)} for role in cast.roles]


def _overlap(first: set[str], second: set[str]) -> float:
    return len(first & second) / (len(first | second) or 1)


def _same_name(first: Role, second: Role) -> bool:
    shorter, longer = sorted((set(first.name.keys), set(second.name.keys)), key=len)
    return first.key == second.key or are_near(first.key, second.key) or bool(shorter and shorter <= longer)


def _number_of(work_id: str, casts: Sequence[Cast], folder: Path) -> int:
    ids = [cast.work.work_id for cast in casts]
    if work_id in ids:
        return ids.index(work_id)
    # A spreadsheet drops leading zeros, and a reader remembers titles.
    meant = [
        cast.work.work_id
        for cast in casts
        if work_id.casefold().lstrip("0") in (cast.work.work_id.lstrip("0"), cast.work.title.casefold())
    ] or difflib.get_close_matches(work_id, ids)
    advice = f"did you mean {' or '.join(meant[:3])}?" if meant else "give a work_id of your works table"
    raise InputError(f"--work {work_id}: no such work in {folder}; {advice}")


def _heading(work: Work) -> str:
    return f"{', '.join(filter(None, (work.title, work.year)))} [{work.work_id}]".lstrip()


def _row(left: str, sign: str, right: str, column: int) -> list[str]:
    cells = (textwrap.wrap(text, column, subsequent_indent="  ") for text in (left, right))
    return [
        f"{first:<{column}} {' ' if number else sign} {second}".rstrip()
        for number, (first, second) in enumerate(zip_longest(*cells, fillvalue=""))
    ]


def _printable(line: str) -> str:
    """No caption may steer the terminal."""
    return "".join(letter if letter.isprintable() else " " for letter in line)
