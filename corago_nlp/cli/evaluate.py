"""`corago-nlp evaluate`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.support.errors import InputError

commands = typer.Typer()


@commands.command()
@options.with_groups
def evaluate(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="A folder written by `annotate`, or one with an export.")
    ],
    labels: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="PATH", help="A label table, or their folder.  [default: DIR's, or its decisions]"
        ),
    ] = None,
    only_labelled: Annotated[
        bool, typer.Option("--only-labelled", help="Leave out the works that have no label.")
    ] = False,
    misses: Annotated[bool, typer.Option("--misses", help="List the wrong rows and missed labels.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
    rules: options.Rules = None,
    *,
    analysis: options.Analysis,
) -> None:
    """Measure precision, recall and F1 against labels or the curators' decisions.

    Example: corago-nlp evaluate out --labels relation-labels.csv
    """
    from corago_nlp.workbench.evaluation.evaluate import evaluate

    if misses and as_json:
        raise InputError("--json prints the figures alone; leave out --misses")
    result = evaluate(folder, labels or (), analysis.setup(rules), only_labelled)
    options.warn(result.notices)
    typer.echo(result.as_json() if as_json else result.as_text(misses))
