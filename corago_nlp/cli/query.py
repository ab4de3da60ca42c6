"""`corago-nlp query`."""

import io
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()


@commands.command()
def query(
    folder: options.RunFolder,
    file: Annotated[Path, typer.Argument(metavar="FILE.rq", help="A SELECT or CONSTRUCT query.")],
    format_: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="NAME", help="table, csv or turtle.  [default: table; turtle for CONSTRUCT]"
        ),
    ] = None,
    allow_service: Annotated[
        bool, typer.Option("--allow-service", help="Let the query reach the network (SERVICE).")
    ] = False,
) -> None:
    """Run a SPARQL query over the token graph and the results of a run.

    Example: corago-nlp query out children.rq --format csv
    """
    from corago_nlp.workbench.query import run_query

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    # Python would hear Ctrl-C only when the engine returns.
    usual = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        run_query(folder, file, sys.stdout, format_ and format_.lower(), allow_service)
    finally:
        signal.signal(signal.SIGINT, usual)
