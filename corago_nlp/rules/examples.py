"""The examples beside a rule: small casts, each with all that must be found in it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from corago_nlp.corpus.findings import Feature, Findings, PlaceMention, Relation
from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers.text import decode, read_bytes
from corago_nlp.errors import InputError
from corago_nlp.rules.rule import Rule
from corago_nlp.vocabulary import DBPEDIA_RESOURCE

_TEXTS = ("setting", "place", "year")


def _relation(row: Relation, work: Work) -> str:
    notes = [note for note in ("" if row.object_id else "outside", row.status) if note not in ("", "stated")]
    return f"{row.subject} {row.relation} {row.object}" + (f" ({', '.join(notes)})" if notes else "")


def _place(row: PlaceMention, work: Work) -> str:
    title = row.dbpedia.removeprefix(DBPEDIA_RESOURCE) or "?"
    return f"{row.mention} = {title}" + (" (demonym)" if row.kind == "demonym" else "")


def _feature(row: Feature, work: Work) -> str:
    name = next(each.name for each in work.cast if each.character_id == row.character_id)
    return f"{name} {row.kind} {row.lemma}" + (f" = {row.value}" if row.value else "")


_WORDINGS: dict[str, Callable[[Any, Work], str]] = {
    "relations": _relation,
    "places": _place,
    "features": _feature,
}


def worded(table: str, findings: Findings, work: Work) -> list[str]:
    """The rows of a table as examples write them."""
    return sorted(_WORDINGS[table](row, work) for row in getattr(findings, table))


@dataclass(frozen=True, slots=True)
class Example:
    rule: Rule
    number: int
    work: Work
    expected: dict[str, list[str]]  # by table; a table that is left out is not checked

    def found(self, findings: Findings) -> dict[str, list[str]]:
        return {table: worded(table, findings, self.work) for table in self.expected}


def examples_path(rule: Rule) -> Path:
    return rule.path.with_suffix(".yaml")


def read_examples(rule: Rule) -> list[Example]:
    path = examples_path(rule)
    try:
        # The base loader keeps "NO" and "1573" as text.
        cases = yaml.load(decode(read_bytes(path), str(path), None, []), yaml.BaseLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        raise InputError(f"{where}: not YAML; indent with spaces, and put each text in quotes") from None
    if not isinstance(cases, list) or not all(isinstance(case, dict) for case in cases):
        raise InputError(f"{path}: no examples; begin each with `- cast:` or `- setting:`")
    return [_example(rule, number, case) for number, case in enumerate(cases, 1)]


def _example(rule: Rule, number: int, case: dict[str, Any]) -> Example:
    where, keys = f"{examples_path(rule)}, example {number}", ("cast", *_TEXTS, *_WORDINGS)
    for key, value in case.items():
        if key not in keys:
            raise InputError(f"{where}: unknown key {key!r}; use {', '.join(keys)}")
        is_list = isinstance(value, list) and all(isinstance(each, str) for each in value)
        if not (isinstance(value, str) if key in _TEXTS else is_list):
            wanted = "one text in quotes" if key in _TEXTS else "a list of texts in quotes, or [] for none"
            raise InputError(f"{where}: {key} must be {wanted}")
    expected = {
        table: sorted(" ".join(row.split()) for row in case[table]) for table in _WORDINGS if table in case
    }
    if not expected:
        raise InputError(f"{where}: expects nothing; add {' or '.join(_WORDINGS)}, with [] for none")
    work_id = f"{rule.name}-{number}"
    texts = {key: case.get(key, "") for key in _TEXTS}
    return Example(
        rule, number, Work(work_id, cast=tuple(_cast(work_id, case.get("cast", []))), **texts), expected
    )


def _cast(work_id: str, lines: list[str]) -> Iterator[Character]:
    for position, line in enumerate(lines, 1):
        name, caption = (*re.split(r"\s*\|\s*", line.strip(), maxsplit=1), "")[:2]
        yield Character(f"{work_id}.{position}", position, name, caption)
