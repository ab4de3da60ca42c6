"""Arguments and options that several commands share."""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, is_dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from corago_nlp.support.errors import InputError

if TYPE_CHECKING:
    from corago_nlp.corpus.model import Work
    from corago_nlp.pipeline.extraction import Extractor, Setup

RunFolder = Annotated[Path, typer.Argument(metavar="DIR", help="A folder written by `annotate`.")]
Exports = Annotated[
    list[str],
    typer.Argument(metavar="EXPORT...", help="Tables, TEI or RDF files, folders, or a SPARQL endpoint."),
]
Rules = Annotated[
    list[Path] | None, typer.Option(metavar="DIR", help="A folder of your own rules and words.")
]
Gazetteer = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A table of your own places.")]


@dataclass(frozen=True)
class Reading:
    """How an export is read."""

    column: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=HEADER", help="Say which header holds one of our columns."),
    ] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The code page of files that are not Unicode.")
    ] = None

    @property
    def columns(self) -> dict[str, str]:
        if wrong := [pair for pair in self.column or () if "=" not in pair]:
            raise InputError(
                f"--column {wrong[0]}: write it as NAME=HEADER, such as --column caption=Descrizione"
            )
        return {
            name.strip(): header for name, _, header in (pair.partition("=") for pair in self.column or ())
        }

    def works(self, exports: list[str]) -> "list[Work]":
        from corago_nlp.corpus.readers import read_export

        export = read_export(exports, self.columns, self.encoding)
        warn(export.notices, export.problems)
        return export.works


@dataclass(frozen=True)
class Analysis:
    """What the rules work with."""

    gazetteer: Gazetteer = None
    model: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="A parser's folder, or 'stanza' for Stanza's Italian models."),
    ] = None
    allow_service: Annotated[
        bool, typer.Option("--allow-service", help="Let your rules reach the network (SERVICE).")
    ] = False

    def setup(self, rules: list[Path] | None) -> "Setup":
        from corago_nlp.pipeline.extraction import Setup

        return Setup(
            self.model, tuple(rules or ()), tuple(self.gazetteer or ()), allow_service=self.allow_service
        )

    def extractor(self, rules: list[Path] | None) -> "Extractor":
        from corago_nlp.pipeline.extraction import Extractor

        extractor = Extractor(self.setup(rules))
        warn(extractor.notices)
        return extractor


@dataclass(frozen=True)
class Neighbours:
    """The rest of a typed line's cast."""

    after: Annotated[
        list[str] | None,
        typer.Option(metavar="LINE", help="A line of the cast that stands above; repeat in order."),
    ] = None
    before: Annotated[
        list[str] | None,
        typer.Option(metavar="LINE", help="A line of the cast that stands below; repeat in order."),
    ] = None


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Typer has no groups of options, so a parameter of one of these classes is spread into its fields."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: each.annotation for name, each in own.items() if is_dataclass(each.annotation)
    }
    fields = {name: inspect.signature(group).parameters for name, group in groups.items()}

    @wraps(command)
    def run(**given: object) -> None:
        built = {name: groups[name](**{key: given.pop(key) for key in keys}) for name, keys in fields.items()}
        command(**given, **built)

    spread = [each for name in own for each in (fields[name].values() if name in groups else [own[name]])]
    run.__annotations__ = {each.name: each.annotation for each in spread}
    run.__signature__ = inspect.Signature([each.replace(kind=each.KEYWORD_ONLY) for each in spread])  # type: ignore[attr-defined]
    return run


def warn(notices: Iterable[str], left_out: Iterable[str] = ()) -> None:
    for notice in dict.fromkeys(notices):
        typer.echo(f"warning: {notice}", err=True)
    for problem in left_out:
        typer.echo(f"left out: {problem}", err=True)
