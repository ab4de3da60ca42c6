"""A SPARQL query over the token graph and the results of a run."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from pyoxigraph import BlankNode, Literal, QueryBoolean, QuerySolutions, RdfFormat, Store, serialize

from corago_nlp.engine.syntax import PROLOGUE, check_syntax, lexemes_of, read_query
from corago_nlp.output.run_folder import read_settings
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import PREFIXES, expand
from corago_nlp.support.tables.writing import guard
from corago_nlp.workbench.terminal import aligned
from corago_nlp.workbench.triples import prefixed

GRAPHS = ("tokens.ttl", "graph.ttl")
_FORMATS = {"SELECT": ("table", "csv"), "ASK": ("table", "csv"), "CONSTRUCT": ("turtle", "table", "csv")}
_FORMATS["DESCRIBE"] = _FORMATS["CONSTRUCT"]
_UPDATES = ("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY")
_NUMBERS = tuple(expand(f"xsd:{name}") for name in ("integer", "decimal", "double", "float"))
_NUMBER = re.compile(r"[+-]?[0-9.]+([eE][+-]?[0-9]+)?")


def run_query(folder: Path, path: Path, out: IO[str], format_: str | None, allow_service: bool) -> None:
    """Writes the answer to `out`: by default a table for SELECT, and Turtle for CONSTRUCT."""
    read_settings(folder)
    text = read_query(path)
    lexemes = lexemes_of(text)
    if lexemes and lexemes[0].is_a(*_UPDATES):
        raise InputError(f"{path}: an update, and `query` only reads; write a SELECT or a CONSTRUCT")
    check_syntax(path, text, lexemes, allow_service)
    form = next(each for each in _FORMATS if lexemes[0].value.startswith(each))
    if (format_ := format_ or _FORMATS[form][0]) not in _FORMATS[form]:
        raise InputError(f"--format {format_}: for {form}, use {' or '.join(_FORMATS[form])}")
    store = _loaded(folder)
    try:
        result: Any = store.query(PROLOGUE + text)
        if format_ == "turtle":
            triples = sorted(set(result), key=str)
            out.write((serialize(triples, format=RdfFormat.TURTLE, prefixes=PREFIXES) or b"").decode())
        elif format_ == "csv":
            csv.writer(out, lineterminator="\n").writerows(map(_csv_cell, row) for row in _rows(result))
        else:
            out.writelines(f"{line}\n" for line in aligned([*map(_table_cell, row)] for row in _rows(result)))
    except BrokenPipeError:
        raise
    except (OSError, RuntimeError, SyntaxError) as error:
        cause = str(error).partition("\n")[0][:200]
        raise InputError(f"{path}: the query failed ({cause}); mend it, or its SERVICE") from None


def _loaded(folder: Path) -> Store:
    store = Store()
    for path in (folder / name for name in GRAPHS):
        try:
            store.bulk_load(path=path, format=RdfFormat.TURTLE)
        except (FileNotFoundError, SyntaxError):
            raise InputError(
                f"{path}: missing or damaged; run `corago-nlp annotate` into this folder again"
            ) from None
    return store


def _rows(result: Any) -> Iterator[list[Any]]:
    """A header, then terms."""
    if isinstance(result, QueryBoolean):
        yield from (["answer"], [str(bool(result)).lower()])
    elif isinstance(result, QuerySolutions):
        yield [variable.value for variable in result.variables]
        yield from map(list, result)
    else:
        yield ["subject", "predicate", "object"]
        yield from map(list, sorted(set(result), key=str))


def _text(term: Any) -> str:
    if term is None:
        return ""
    return str(term if isinstance(term, BlankNode) else getattr(term, "value", term))


def _table_cell(term: Any) -> str:
    return _text(term) if isinstance(term, Literal) else prefixed(_text(term)) or _text(term)


def _csv_cell(term: Any) -> str:
    is_number = (
        isinstance(term, Literal) and term.datatype.value in _NUMBERS and _NUMBER.fullmatch(term.value)
    )
    return _text(term) if is_number else guard(_text(term))
