"""The text of a query: what it mentions, whether it is sound, and whether it would reach the network."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, Store

from corago_nlp.engine.time_limit import LimitPassed, within_limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import PREFIXES
from corago_nlp.support.text import decode, read_bytes, shown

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

Functions = dict[NamedNode, Callable[..., Any]]  # which a query may call, besides those of SPARQL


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


# On one line, so that a syntax error keeps its line number.
PROLOGUE = " ".join(f"PREFIX {prefix}: <{iri}>" for prefix, iri in PREFIXES.items()) + " "

_LONGEST, _DEEPEST = 100_000, 100  # the parser overflows its stack far beyond these
_BRACKETS = {"{": 1, "(": 1, "[": 1, "}": -1, ")": -1, "]": -1}
# The parser reports an error up to a keyword's length past it, which must not be on the next line.
_LINE_END = " " * 24 + "\n"
_NEVER_VALID = "\x01"
# "serv", in any case, and with any letter as a \u escape.
_START_OF_SERVICE = re.compile(
    "".join(rf"(?:{each}|\\u0*(?:{ord(each):x}|{ord(each.upper()):x}))" for each in "serv"), re.IGNORECASE
)


def read_query(path: Path) -> str:
    text = re.sub(r"\r\n?", "\n", decode(read_bytes(path), str(path), None, []))
    if len(text) > _LONGEST:
        raise InputError(f"{path}: over the limit of {_LONGEST:,} characters; split the query")
    return text


def check_syntax(
    path: Path, text: str, lexemes: list[Lexeme], allow_service: bool, functions: Functions | None = None
) -> None:
    """Raises `InputError` for a syntax error or a forbidden SERVICE. No SERVICE is ever run here."""
    depths = list(accumulate(_BRACKETS[each.value] for each in lexemes if each.is_a(*_BRACKETS)))
    if max(depths, default=0) > _DEEPEST:
        raise InputError(f"{path}: brackets nested over {_DEEPEST} deep; simplify the query")
    lines = text.rstrip().split("\n")
    padded = "".join(line + _LINE_END for line in lines)
    # With this ending it is parsed but cannot run.
    line, _ = _first_error(path, padded + _NEVER_VALID, functions)
    if line <= len(lines):
        raise InputError(f"{path}, line {line}: {_mistake(lines[line - 1], line, lexemes)}")
    line, complaint = _first_error(path, _without_service(padded), functions)
    if 0 < line <= len(lines) and not allow_service:
        raise InputError(
            f"{path}, line {line}: SERVICE would reach the network; "
            "remove it, or add --allow-service if you trust this file"
        )
    if line > len(lines) or (line and any(depths[-1:])):
        cause = re.search(r"(The SELECT|SELECT \*)[a-z A-Z]*", complaint)
        remedy = cause[0] if cause else "the query ends too early; close every bracket"
        raise InputError(f"{path}, line {len(lines)}: syntax error: {remedy}")


def _without_service(text: str) -> str:
    """Misspell the word throughout. Names, strings, IRIs and comments stay valid; the keyword does not."""
    # The filler is new to the text, so no two names become one.
    filler = "q" * (1 + max(map(len, re.findall("q+", text.lower())), default=0))
    return _START_OF_SERVICE.sub(lambda match: match[0] + filler, text)


def _first_error(path: Path, text: str, functions: Functions | None) -> tuple[int, str]:
    """The line and the parser's words; line 0 if there is no error."""

    def parse() -> None:
        Store().query(PROLOGUE + text, custom_functions=functions)

    try:
        within_limits(parse)
    except SyntaxError as error:
        where = re.match(r"error at (\d+):", str(error))
        return error.lineno or (int(where[1]) if where else 1), str(error)
    except LimitPassed as limit:
        raise InputError(f"{path}: {path.stem} was stopped {limit}, with no data; simplify it") from None
    except RuntimeError as error:  # such as a function that the engine lacks
        raise InputError(f"{path}: {error}; keep to SPARQL 1.1") from None
    return 0, ""


def _mistake(text: str, line: int, lexemes: list[Lexeme]) -> str:
    here = [each for each in lexemes if each.line == line]
    for each in here:
        if each.kind == "name" and not each.value.startswith("_:"):
            prefix = each.value.partition(":")[0]
            return f"syntax error: unknown prefix {prefix}:; declare it, or use {', '.join(PREFIXES)}"
    if any(each.is_a(*"“”‘’") for each in here):
        return 'syntax error: curly quotes; type straight ones (")'
    return f"syntax error in {shown(text.strip())}; check this line, and the end of the one above"
