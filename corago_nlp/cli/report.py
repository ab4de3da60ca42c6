"""`corago-nlp report`."""

import typer

from corago_nlp.cli import options

commands = typer.Typer()


@commands.command()
def report(
    folder: options.RunFolder,
) -> None:
    """Write a page with a map, a timeline, a search and every cast.

    Example: corago-nlp report out
    """
    from corago_nlp.report.page import write_report

    typer.echo(f"Open {write_report(folder)} in a browser; it needs no network")
