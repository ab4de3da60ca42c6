"""Running a named question or a user's SPARQL file, and writing its answer."""

import csv
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from pyoxigraph import BlankNode, Literal, QueryBoolean, QuerySolutions, RdfFormat, serialize

from corago_nlp.engine.syntax import PROLOGUE, check_syntax, lexemes_of, read_query
from corago_nlp.output.run_folder import read_settings
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import PREFIXES, expand
from corago_nlp.support.tables.writing import guard
from corago_nlp.workbench.query.named import FOLDER, file_of
from corago_nlp.workbench.query.parameters import functions_for, parameters_of, read_values
from corago_nlp.workbench.query.sources import Sources, needs_tokens
from corago_nlp.workbench.query.store import opened
from corago_nlp.workbench.terminal import aligned
from corago_nlp.workbench.triples import prefixed

_DAMAGE = re.compile("corrupt|IO error", re.IGNORECASE)  # in the words of the store
_IN_MEMORY = 1 << 24
_FORMATS = {"SELECT": ("table", "csv"), "ASK": ("table", "csv"), "CONSTRUCT": ("turtle", "table", "csv")}
_FORMATS["DESCRIBE"] = _FORMATS["CONSTRUCT"]
_UPDATES = ("INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY")
_NUMBERS = tuple(expand(f"xsd:{name}") for name in ("integer", "decimal", "double", "float"))
_NUMBER = re.compile(r"[+-]?[0-9.]+([eE][+-]?[0-9]+)?")


def run_query(
    folder: Path,
    question: str,
    typed: Sequence[str],
    out: IO[str],
    format_: str | None = None,
    *,
    allow_service: bool = False,
    reviewed: bool = False,
    tokens: bool = False,
) -> list[str]:
    """Writes the answer to `out`, by default as a table or, for CONSTRUCT, as Turtle. Returns notices."""
    read_settings(folder)
    path = file_of(question)
    text = read_query(path)
    lexemes = lexemes_of(text)
    if lexemes and lexemes[0].is_a(*_UPDATES):
        raise InputError(f"{path}: an update, and `query` only reads; write a SELECT or a CONSTRUCT")
    functions = functions_for(read_values(question, parameters_of(text), typed))
    check_syntax(path, text, lexemes, allow_service, functions)
    form = next(each for each in _FORMATS if lexemes[0].value.startswith(each))
    if (format_ := format_ or _FORMATS[form][0]) not in _FORMATS[form]:
        raise InputError(f"--format {format_}: for {form}, use {' or '.join(_FORMATS[form])}")
    is_named = path.resolve().parent == FOLDER.resolve()
    sources = Sources(folder, reviewed or is_named, tokens or (not is_named and needs_tokens(lexemes)))

    def answer(afresh: bool) -> list[str]:
        # Damage to a store may show in the middle of an answer, of which nothing must have been printed.
        with (
            SpooledTemporaryFile(_IN_MEMORY, "w+", encoding="utf-8", newline="") as spool,
            opened(sources, afresh) as (store, notices),
        ):
            _write(store.query(PROLOGUE + text, custom_functions=functions), format_, spool)
            spool.seek(0)
            shutil.copyfileobj(spool, out)
        return notices

    try:
        try:
            return answer(afresh=False)
        except (OSError, RuntimeError) as error:
            if not _DAMAGE.search(str(error)):
                raise
        return answer(afresh=True)
    except BrokenPipeError:
        raise
    except (OSError, RuntimeError, SyntaxError) as error:
        cause = str(error).partition("\n")[0][:200]
        raise InputError(f"{path}: the query failed ({cause}); mend it, or its SERVICE") from None


def _write(result: Any, format_: str, out: IO[str]) -> None:
    if format_ == "turtle":
        triples = sorted(set(result), key=str)
        out.write((serialize(triples, format=RdfFormat.TURTLE, prefixes=PREFIXES) or b"").decode())
    elif format_ == "csv":
        csv.writer(out, lineterminator="\n").writerows(map(_csv_cell, row) for row in _rows(result))
    else:
        out.writelines(f"{line}\n" for line in aligned([*map(_table_cell, row)] for row in _rows(result)))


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
