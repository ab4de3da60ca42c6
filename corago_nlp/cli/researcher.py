"""The researcher's commands: `annotate`, `related`, `link-rism` and `report`."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.support.files import CHARACTERS_FILE, TABLE_SUFFIXES, WORKS_FILE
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
    no_tokens: Annotated[
        bool, typer.Option("--no-tokens", help="Leave out tokens.ttl, nearly half of the folder.")
    ] = False,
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
    from corago_nlp.pipeline.annotations import first_sheet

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
        tokens=not no_tokens,
        online=online,
        endpoint=endpoint,
        allow_service=analysis.allow_service,
        jobs=jobs,
        progress=True,
    )
    options.warn(result.notices, result.problems)
    typer.echo(f"{result.summary()}\nWritten to {out}; start with {out / first_sheet(result)}")
    # Only a table says outright which words are a name, a caption or a setting.
    if (
        result.notices
        or result.problems
        or not all(each.lower().endswith(TABLE_SUFFIXES) for each in exports)
    ):
        typer.echo(
            f"Check what was read in {out / CHARACTERS_FILE} and {out / WORKS_FILE}; "
            "to mend it, edit them and annotate all the files that end in -read.csv"
        )
    if result.problems:
        raise typer.Exit(1)


@commands.command()
def related(
    folder: options.RunFolder,
    work: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID",
            help="Only print this work's cast beside its closest. Give it twice for any two works.",
        ),
    ] = None,
) -> None:
    """Group characters into dramatic figures, and find works with related casts.

    Example: corago-nlp related out
    """
    from corago_nlp.repertoire import output, side_by_side

    if work:
        typer.echo(side_by_side.compare(folder, work, shutil.get_terminal_size((110, 24)).columns))
        return
    found = output.write_related(folder)
    options.warn(found.notices)
    recurring = sum(len(figure.members) > 1 for figure in found.figures)
    typer.echo(
        f"Figures: {len(found.figures):,}, of which {recurring:,} recur, "
        f"in {folder / output.FIGURES_TABLE} and {folder / output.FIGURES_GRAPH}"
    )
    typer.echo(f"Pairs of related works: {len(found.pairs):,}, in {folder / output.RELATED_TABLE}")
    typer.echo(f"Spellings that may be one person: {len(found.people):,}, in {folder / output.PEOPLE_TABLE}")


@commands.command("link-rism")
def link_rism(
    folder: options.RunFolder,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this server instead of rism.online.")
    ] = None,
) -> None:
    """Match works to their sources in RISM Online, by title and composer.

    Example: corago-nlp link-rism out
    """
    from corago_nlp.repertoire.rism import links as rism
    from corago_nlp.repertoire.rism.client import DEFAULT_ENDPOINT, RismClient

    links = rism.link_rism(folder, RismClient(DEFAULT_ENDPOINT if endpoint is None else endpoint))
    options.warn(links.warnings)
    sure = [row for row in links.candidates if row.sure]
    typer.echo(f"Works with a sure source: {len({row.work_id for row in sure}):,} of {links.works:,}")
    typer.echo(f"Candidates: {len(links.candidates):,}, in {folder / rism.TABLE_FILE}")
    typer.echo(f"Sure links: {len(sure):,}, in {folder / rism.GRAPH_FILE}")
    if links.without_title:
        typer.echo(f"Not searched, for want of a title: {links.without_title:,}")
    if links.without_composer:
        typer.echo(
            f"Never sure, for want of a composer: {links.without_composer:,} "
            "(fill the works table's `composer` column and annotate again)"
        )


@commands.command()
def report(
    folder: options.RunFolder,
) -> None:
    """Write a page with a map, a timeline, a search and every cast.

    Example: corago-nlp report out
    """
    from corago_nlp.report.page import write_report

    typer.echo(f"Open {write_report(folder)} in a browser; it needs no network")
