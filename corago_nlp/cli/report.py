"""`corago-nlp report`."""

from pathlib import Path
from typing import Annotated

import typer

commands = typer.Typer()


@commands.command()
def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder written by `annotate`.")],
) -> None:
    """Write a page with a map, a timeline, a search and every cast.

    Example: corago-nlp report out
    """
    from corago_nlp.report.page import write_report

    typer.echo(f"Open {write_report(folder)} in a browser; it needs no network")
