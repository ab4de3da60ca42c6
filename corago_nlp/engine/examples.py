"""The examples beside a rule: small casts, each with all that must be found in it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from corago_nlp.corpus.model import Character, Work
from corago_nlp.engine.rule import Rule
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import clean, decode, read_bytes

_TEXTS = ("setting", "place", "year", "title_page")
_BLANK, _BLANK_BYTES = b"\xef\xbb\xbf \t\r\n", 100


@dataclass(frozen=True, slots=True)
class Example:
    rule: Rule
    number: int
    work: Work
    expected: dict[str, list[str]]  # by table; a table that is left out is not checked


class _Loader(yaml.BaseLoader):
    """Keeps "NO" and "1573" as text, and refuses a repeated key, which would silently hide the first."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = [key.value for key, _ in node.value]
        for place, (key, _) in enumerate(node.value):
            if key.value in keys[:place]:
                raise _RepeatedKey(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


class _RepeatedKey(yaml.MarkedYAMLError):
    pass


def read_yaml(path: Path) -> object:
    """Lists, mappings and texts; None for an empty file."""
    if path.is_file() and path.stat().st_size < _BLANK_BYTES and not path.read_bytes().strip(_BLANK):
        return None
    try:
        return yaml.load(decode(read_bytes(path), str(path), None, []), _Loader)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        if isinstance(error, _RepeatedKey):
            raise InputError(f"{where}: {error.problem}; join the two") from None
        raise InputError(f"{where}: not YAML; indent with spaces, and put each text in quotes") from None


def read_examples(rule: Rule, tables: Collection[str]) -> list[Example]:
    """`tables` name the kinds of finding that an example may expect."""
    if not rule.examples.exists():
        raise InputError(
            f"{rule.path}: rule {rule.name} has no examples; write them in {rule.examples.name} beside it"
        )
    cases = read_yaml(rule.examples)
    if not cases or not isinstance(cases, list) or not all(isinstance(case, dict) for case in cases):
        raise InputError(
            f"{rule.examples}: rule {rule.name} has no examples; begin each with `- cast:` or `- setting:`"
        )
    return [_example(rule, number, case, tables) for number, case in enumerate(cases, 1)]


def _example(rule: Rule, number: int, case: dict[str, Any], tables: Collection[str]) -> Example:
    where, keys = f"{rule.examples}, example {number}", ("cast", *_TEXTS, *tables)
    for key, value in case.items():
        if key not in keys:
            raise InputError(f"{where}: unknown key {key!r}; use {', '.join(keys)}")
        is_list = isinstance(value, list) and all(isinstance(each, str) for each in value)
        if not (isinstance(value, str) if key in _TEXTS else is_list):
            wanted = "one text in quotes" if key in _TEXTS else "a list of texts in quotes, or [] for none"
            raise InputError(f"{where}: {key} must be {wanted}")
    expected = {
        table: sorted(" ".join(clean(row).split()) for row in case[table])
        for table in tables
        if table in case
    }
    if not expected:
        raise InputError(f"{where}: expects nothing; add {' or '.join(tables)}, with [] for none")
    texts: dict[str, Any] = {key: checked(case.get(key, ""), where) for key in _TEXTS}
    work_id = f"{rule.name}-{number}"
    cast = cast_of(work_id, case.get("cast", []), where)
    if not cast and not any(texts.values()):
        raise InputError(f"{where}: has no text; add cast, setting or title_page")
    return Example(rule, number, Work(work_id, cast=cast, **texts), expected)


def cast_of(work_id: str, lines: Sequence[str], where: str) -> tuple[Character, ...]:
    """From lines written as "NAME | caption", or as a name alone."""
    cast = []
    for position, line in enumerate((checked(each, where) for each in lines), 1):
        name, caption = map(str.strip, line.split("|", 1)) if "|" in line else (line, "")
        if not (name or caption):
            raise InputError(f'{where}: an empty cast line; write it as "NAME | caption"')
        cast.append(Character(f"{work_id}.{position}", position, name, caption))
    return tuple(cast)


def checked(text: str, where: str) -> str:
    if len(text) > limits.CAST_LINE_CHARACTERS:
        raise InputError(f"{where}: over the limit of {limits.CAST_LINE_CHARACTERS:,} characters; shorten it")
    return clean(text)
