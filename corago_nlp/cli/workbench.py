"""What the maintainer's commands share."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from corago_nlp.cli import options

if TYPE_CHECKING:
    from corago_nlp.corpus.model import Work
    from corago_nlp.extraction import Extractor, Setup

After = Annotated[
    list[str] | None,
    typer.Option(metavar="LINE", help="A line of the cast that stands above; repeat in order."),
]
Before = Annotated[
    list[str] | None,
    typer.Option(metavar="LINE", help="A line of the cast that stands below; repeat in order."),
]


def warn(notices: Iterable[str]) -> None:
    for notice in notices:
        typer.echo(f"warning: {notice}", err=True)


def setup_of(
    rules: list[Path] | None, gazetteer: list[Path] | None, model: str | None, allow_service: bool
) -> "Setup":
    from corago_nlp.extraction import Setup

    return Setup(model, tuple(rules or ()), tuple(gazetteer or ()), allow_service=allow_service)


def extractor_of(setup: "Setup") -> "Extractor":
    from corago_nlp.extraction import Extractor

    extractor = Extractor(setup)
    warn(extractor.notices)
    return extractor


def works_of(exports: list[str], column: list[str] | None, encoding: str | None) -> "list[Work]":
    from corago_nlp.corpus.readers import read_export

    export = read_export(exports, options.column_map(column), encoding)
    warn(export.notices)
    for problem in export.problems:
        typer.echo(f"left out: {problem}", err=True)
    return export.works
