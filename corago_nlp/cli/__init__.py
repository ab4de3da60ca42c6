"""The command line: arguments in, one library call, a summary out.

Command modules import the library inside their functions, so that `--help` stays quick.
"""

import sys
from typing import Annotated

import typer

from corago_nlp.cli import curator, maintainer, researcher, rules, train
from corago_nlp.cli.streams import print_any_text
from corago_nlp.support.errors import InputError
from corago_nlp.version import __version__

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"corago-nlp {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Turn the cast lists and settings of Italian librettos into linked data."""


for _module in (researcher, curator, maintainer, rules, train):
    app.add_typer(_module.commands)


def main() -> None:
    print_any_text()
    try:
        app()
    except InputError as error:
        typer.echo(f"error: {error}", err=True)
        sys.exit(2)
    except MemoryError:
        typer.echo(
            "error: out of memory; close other programs, use fewer --jobs, or split the input", err=True
        )
        sys.exit(2)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        typer.echo(
            f"error: {where}{error.strerror or error}; check the path, its permissions and the disk", err=True
        )
        sys.exit(2)
