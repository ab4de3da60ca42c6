"""SPARQL text cut into lexemes, to name what a query mentions. The engine alone judges its syntax."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corago_nlp.support.rdf import PREFIXES

_LEXEME = re.compile(
    r"""
      (?P<comment> \#[^\n]* )
    | (?P<string> \"{3}(?:\\.|[^\\])*?\"{3} | '{3}(?:\\.|[^\\])*?'{3}
                | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' )
    | (?P<iri> <[^<>"{}|^`\s]*> )
    | (?P<variable> [?$]\w+ )
    | (?P<name> (?:[^\W\d][\w-]*)?:(?:[\w:.-]*[\w:-])? )
    | (?P<word> \w+ )
    | (?P<mark> != | \S )
    """,
    re.VERBOSE | re.DOTALL,
)


class Lexeme(NamedTuple):
    kind: str  # string, iri, variable, word, mark, or name for one whose prefix is unknown
    value: str  # with no quotes or sigil; an IRI in full; a word in capitals
    line: int

    def is_a(self, *texts: str) -> bool:
        """Whether it is one of these keywords or marks."""
        return self.kind in ("word", "mark") and self.value in texts


def lexemes_of(text: str) -> list[Lexeme]:
    """Those of the query proper, with its PREFIX lines applied."""
    lexemes, prefixes = list(_cut(text)), dict(PREFIXES)
    start = 0
    while start + 2 < len(lexemes) and lexemes[start].is_a("PREFIX", "BASE", "VERSION"):
        if lexemes[start].is_a("PREFIX"):
            start += 1
            prefixes[lexemes[start].value.removesuffix(":")] = lexemes[start + 1].value
        start += 2
    return [_expanded(lexeme, prefixes) for lexeme in lexemes[start:]]


def template_of(lexemes: Sequence[Lexeme]) -> Sequence[Lexeme]:
    """What stands in the first braces of a CONSTRUCT."""
    return lexemes[: next((place for place, each in enumerate(lexemes) if each.is_a("}")), 0)]


def _cut(text: str) -> Iterator[Lexeme]:
    line, counted = 1, 0
    for match in _LEXEME.finditer(text):
        line, counted = line + text.count("\n", counted, match.start()), match.start()
        kind, value = str(match.lastgroup), match[0]
        if kind in ("string", "iri"):
            width = 3 if value[:3] in ('"""', "'''") else 1
            yield Lexeme(kind, value[width:-width], line)
        elif kind == "variable":
            yield Lexeme(kind, value[1:], line)
        elif kind != "comment":
            yield Lexeme(kind, value.upper() if kind == "word" else value, line)


def _expanded(lexeme: Lexeme, prefixes: dict[str, str]) -> Lexeme:
    prefix, _, local = lexeme.value.partition(":")
    if lexeme.kind == "name" and prefix in prefixes:
        return Lexeme("iri", prefixes[prefix] + local, lexeme.line)
    return lexeme
