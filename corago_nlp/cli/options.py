"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.errors import InputError

Exports = Annotated[
    list[str],
    typer.Argument(metavar="EXPORT...", help="Tables, TEI or RDF files, folders, or a SPARQL endpoint."),
]
Rules = Annotated[
    list[Path] | None, typer.Option(metavar="DIR", help="A folder of your own rules and words.")
]
Gazetteer = Annotated[list[Path] | None, typer.Option(metavar="FILE", help="A table of your own places.")]
Model = Annotated[
    str | None,
    typer.Option(metavar="DIR", help="A parser's folder, or 'stanza' for Stanza's Italian models."),
]
Column = Annotated[
    list[str] | None, typer.Option(metavar="NAME=HEADER", help="Say which header holds one of our columns.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The code page of files that are not Unicode.")
]
AllowService = Annotated[
    bool, typer.Option("--allow-service", help="Let your rules reach the network (SERVICE).")
]


def column_map(pairs: list[str] | None) -> dict[str, str]:
    for pair in pairs or ():
        if "=" not in pair:
            raise InputError(
                f"--column {pair}: write it as NAME=HEADER, such as --column caption=Descrizione"
            )
    return {name.strip(): header for name, _, header in (pair.partition("=") for pair in pairs or ())}
