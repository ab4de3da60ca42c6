"""`annotate`: the main job."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.support.rdf import DEFAULT_BASE_IRI

commands = typer.Typer()


@commands.command()
@options.with_groups
def annotate(
    exports: options.Exports,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path("out"),
    delimiter: Annotated[
        str | None,
        typer.Option(metavar="CHAR", help="Of the sheets: ',' at first, or ';' for Italian Excel."),
    ] = None,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write a workbook for curators.")] = False,
    rules: options.Rules = None,
    ner: Annotated[Path | None, typer.Option(metavar="DIR", help="A folder written by `train ner`.")] = None,
    base_iri: Annotated[
        str, typer.Option(metavar="IRI", help="The base of new resources.")
    ] = DEFAULT_BASE_IRI,
    online: Annotated[bool, typer.Option("--online", help="Ask DBpedia about places.")] = False,
    endpoint: Annotated[str | None, typer.Option(metavar="URL", help="Another DBpedia endpoint.")] = None,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="Processes.  [default: every core]")] = None,
    *,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """Find the relations, places, periods and features in an export.

    Example: corago-nlp annotate characters.csv works.csv --out out
    """
    from corago_nlp.pipeline import annotate as pipeline

    result = pipeline.annotate(
        *exports,
        out=out,
        rules=rules or (),
        gazetteer=analysis.gazetteer or (),
        model=analysis.model,
        ner=ner,
        base_iri=base_iri,
        columns=reading.columns,
        encoding=reading.encoding,
        delimiter="\t" if delimiter in ("tab", "\\t") else delimiter,
        xlsx=xlsx,
        online=online,
        endpoint=endpoint,
        allow_service=analysis.allow_service,
        jobs=jobs,
        progress=True,
    )
    options.warn(result.notices, result.problems)
    typer.echo(f"{result.summary()}\nWritten to {out}; start with {out / 'relations.csv'}")
    if result.problems:
        raise typer.Exit(1)
