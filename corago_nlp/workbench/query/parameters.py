"""What a user types for parameters. It reaches a query through functions, and never as its text."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode

from corago_nlp.engine.syntax import Functions
from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.gazetteers.dbpedia.resources import iri_of
from corago_nlp.gazetteers.keys import key_of
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import CN
from corago_nlp.support.spelling import fold, letters_of, plain, words_of
from corago_nlp.support.text import clean, near, shown

_DECLARED = re.compile(r"^# *(\w+)= *(\(optional\))? *(.*)", re.MULTILINE)
_WORD = re.compile(r"(\w+)([.:]?)")
_YEARS = re.compile(r"(\d{4})(?: ?[-–] ?(\d{4}))?")


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    is_optional: bool
    meaning: str


def parameters_of(query: str) -> list[Parameter]:
    """Each is declared by a comment: `# year= (optional) a year`."""
    return [Parameter(name, bool(optional), meaning) for name, optional, meaning in _DECLARED.findall(query)]


def read_values(title: str, declared: Sequence[Parameter], typed: Sequence[str]) -> dict[str, list[str]]:
    """A value with no name is the first parameter's."""
    values: dict[str, dict[str, str]] = {each.name: {} for each in declared}
    for argument in map(clean, typed):
        if not declared:
            raise InputError(
                f"{title} has no parameters; remove {shown(argument)}, or declare one in the file"
            )
        named = re.fullmatch(r"(\w+)=(.*)", argument)
        name, value = (named[1], named[2].strip()) if named else (declared[0].name, argument)
        if name not in values:
            raise InputError(f"{title} has no parameter {shown(name)}; {near(name, values, 'see its file')}")
        if not letters_of(value):
            raise InputError(f"{title}: {name}={shown(value)} has no letter or digit; give a value")
        if name == "year" and not _YEARS.fullmatch(value):
            raise InputError(f"{title}: {shown(value)} is no year; write year=1816 or year=1810-1819")
        values[name].setdefault(fold(letters_of(value)), value)
    for each in declared:
        if not (each.is_optional or values[each.name]):
            raise InputError(f'{title} needs {each.name}="…": {each.meaning}')
    return {name: list(each.values()) for name, each in values.items()}


def functions_for(values: Mapping[str, Sequence[str]]) -> Functions:
    """docs/questions.md describes them. An undeclared parameter is an error, which matches nothing."""

    def matched(term: Any, name: Literal) -> Literal | None:
        fits = _is_place if isinstance(term, NamedNode) else _is_named
        found = [value for value in values.get(name.value, ()) if fits(value, term.value)]
        return Literal(max(found, key=len)) if found else None

    def matches(term: Any, name: Literal) -> Literal:
        return Literal(values.get(name.value) == [] or matched(term, name) is not None)

    def given(name: Literal) -> Literal:
        return Literal(len(values.get(name.value, ())))

    return {NamedNode(CN + each.__name__): each for each in (matched, matches, given)}


def _is_named(typed: str, label: str) -> bool:
    """Every typed word is in the label, in any order. One that ends in a full stop may be cut short."""
    if label.isdecimal() and len(label) == 4 and (years := _YEARS.fullmatch(typed)):
        return bool(years[1] <= label <= (years[2] or years[1]))
    words = [fold(word) for word in words_of(label)]
    return "".join(word for word, _ in _words(typed)) == "".join(words) or all(
        any(each.startswith(word) for each in words) if is_cut else word in words
        for word, is_cut in _words(typed)
    )


@cache
def _words(typed: str) -> list[tuple[str, bool]]:
    return [(fold(word), bool(stop)) for word, stop in _WORD.findall(plain(typed))]


def _is_place(typed: str, iri: str) -> bool:
    return iri == typed or iri in _places_named(typed)


@cache
def _places_named(typed: str) -> set[str]:
    key = key_of(typed)
    return {iri_of(each.title) for each in core_places() if key in map(key_of, (each.label, *each.names))}
