"""Reading every source of an export."""

import gc
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from corago_nlp.corpus.model import Export
from corago_nlp.corpus.readers.assembly import Assembly
from corago_nlp.corpus.readers.drafts import NotAnExport, Part
from corago_nlp.corpus.readers.folders import files_in, is_new
from corago_nlp.corpus.readers.formats import FileReader
from corago_nlp.corpus.readers.tabular.columns import Columns
from corago_nlp.corpus.readers.tabular.export import read_export_tables
from corago_nlp.corpus.readers.tabular.records import read_frame
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import READ_FILES
from corago_nlp.support.tables.grid import NoHeaderError

if TYPE_CHECKING:
    import pandas

Source: TypeAlias = "str | os.PathLike[str] | pandas.DataFrame"

_URL = re.compile(r"https?://", re.IGNORECASE)


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """Rows hold no cycles, and searching them for some would take a third of the time."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_collecting_seldom()
def read_export(
    sources: Sequence[Source], columns: Mapping[str, str] | None = None, encoding: str | None = None
) -> Export:
    """The works in files, folders, DataFrames and SPARQL endpoints, given in any order.

    `columns` maps our column names to the tables' headers. `encoding` is the code page of files that are
    not Unicode. A source named directly that cannot be read raises `InputError`; a file within a folder,
    or a single row, is listed in `Export.problems` instead.
    """
    if not sources:
        raise InputError("no export given; name a file, a folder or a SPARQL endpoint")
    known, assembly = Columns(columns or {}), Assembly()
    reader, log = FileReader(known, encoding), Export([], assembly.problems, assembly.notices)
    folders: list[Path] = []
    seen: set[Path] = set()
    for number, source in enumerate(sources, 1):
        if not isinstance(source, str | os.PathLike):
            assembly.add(_read_frame(source, f"DataFrame {number}", known))
        elif isinstance(source, str) and _URL.match(source):
            assembly.add(_read_endpoint(source))
        elif _is_folder(source):
            folders.append(Path(source))
        elif is_new(Path(source), seen):
            assembly.add(reader.read(Path(source)))
    is_graph_named = reader.graph is not None
    for folder in folders:
        for path in files_in(folder, log, seen) if is_new(folder, seen) else ():
            _add_if_readable(partial(reader.read, path), str(path), assembly)
    if reader.graph and is_graph_named:
        assembly.add(reader.graph.part())
    elif reader.graph and reader.graph.sources:
        _add_if_readable(reader.graph.part, ", ".join(reader.graph.sources), assembly)
    export = assembly.export()
    if not export.works:
        raise InputError(_why_nothing(export, folders))
    if not export.problems:
        known.check_all_seen()
    return export


def _is_folder(source: str | os.PathLike[str]) -> bool:
    if not os.fspath(source):
        raise InputError("an empty path was given; name a file, a folder or a SPARQL endpoint")
    try:
        return Path(source).is_dir()
    except OSError as error:
        raise InputError(f"{source}: cannot be read ({error.strerror}); check the path and rights") from None


def _add_if_readable(read: Callable[[], Part], source: str, assembly: Assembly) -> None:
    try:
        assembly.add(read())
    except NotAnExport as error:
        assembly.notices.append(f"{source}: passed over, as {error.reason}")
    except InputError as error:
        assembly.problems.append(str(error))


def _why_nothing(export: Export, folders: list[Path]) -> str:
    if export.problems:
        more = len(export.problems) - 1
        return export.problems[0] + (f" (and {more:,} more problems)" if more else "")
    if (folders[0] / "graph.ttl").exists():
        tables = " and ".join(str(folders[0] / name) for name in READ_FILES if (folders[0] / name).exists())
        return f"{folders[0]}: the output of a run; to read it back, give {tables}, or its graph.ttl"
    return f"{folders[0]}: no export in this folder; give tables, printed pages, TEI, MEI, IIIF or RDF files"


def _read_frame(frame: "pandas.DataFrame", source: str, columns: Columns) -> Part:
    if not hasattr(frame, "columns"):
        raise InputError(f"cannot read a {type(frame).__name__}; give a path, a URL or a pandas DataFrame")
    try:
        return read_export_tables([read_frame(frame, source, columns.is_header)], columns)
    except NoHeaderError as error:
        raise columns.explain(error) from None


def _read_endpoint(url: str) -> Part:
    from corago_nlp.corpus.readers.linked_data.endpoint import read_endpoint
    from corago_nlp.support.online.sparql_client import SparqlClient

    return read_endpoint(SparqlClient(url))
