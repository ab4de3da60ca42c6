"""`corago-nlp link-rism`."""

from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()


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
    for warning in links.warnings:
        typer.echo(f"warning: {warning}", err=True)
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
