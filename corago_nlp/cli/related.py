"""`corago-nlp related`."""

import shutil
from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()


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
    recurring = sum(len(figure.members) > 1 for figure in found.figures)
    typer.echo(
        f"Figures: {len(found.figures):,}, of which {recurring:,} recur, "
        f"in {folder / output.FIGURES_TABLE} and {folder / output.FIGURES_GRAPH}"
    )
    typer.echo(f"Pairs of related works: {len(found.pairs):,}, in {folder / output.RELATED_TABLE}")
