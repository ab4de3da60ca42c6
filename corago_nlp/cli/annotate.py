"""`annotate`: the main job."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.vocabulary import DEFAULT_BASE_IRI

commands = typer.Typer()


@commands.command()
def annotate(
    exports: options.Exports,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path("out"),
    delimiter: Annotated[
        str | None,
        typer.Option(metavar="CHAR", help="Of the sheets: ',' at first, or ';' for Italian Excel."),
    ] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write a workbook for curators.")] = False,
    column: options.Column = None,
    encoding: options.Encoding = None,
    rules: options.Rules = None,
    gazetteer: options.Gazetteer = None,
    model: options.Model = None,
    ner: Annotated[Path | None, typer.Option(metavar="DIR", help="A folder written by `train ner`.")] = None,
    base_iri: Annotated[
        str, typer.Option(metavar="IRI", help="The base of new resources.")
    ] = DEFAULT_BASE_IRI,
    online: Annotated[bool, typer.Option("--online", help="Ask DBpedia about places.")] = False,
    endpoint: Annotated[str | None, typer.Option(metavar="URL", help="Another DBpedia endpoint.")] = None,
    allow_service: options.AllowService = False,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Processes.  [default: every core]")] = None,
) -> None:
    """Find the relations, places, periods and features in an export.

    Example: corago-nlp annotate characters.csv works.csv --out out
    """
    from corago_nlp import pipeline

    result = pipeline.annotate(
        *exports,
        out=out,
        rules=rules or (),
        gazetteer=gazetteer or (),
        model=model,
        ner=ner,
        base_iri=base_iri,
        columns=options.column_map(column),
        encoding=encoding,
        delimiter="\t" if delimiter in ("tab", "\\t") else delimiter,
        xlsx=xlsx,
        online=online,
        endpoint=endpoint,
        allow_service=allow_service,
        jobs=jobs,
        progress=True,
    )
    for notice in result.notices:
        typer.echo(f"warning: {notice}", err=True)
    for problem in result.problems:
        typer.echo(f"left out: {problem}", err=True)
    typer.echo(f"{result.summary()}\nWritten to {out}; start with {out / 'relations.csv'}")
    if result.problems:
        raise typer.Exit(1)
