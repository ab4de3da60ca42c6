"""The curator's commands: `review` and `publish`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()


@commands.command()
def review(
    folder: options.RunFolder,
    curator: Annotated[str, typer.Option(metavar="NAME", help="Who decided.")],
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Copies sent back.  [default: the sheets in DIR]"),
    ] = None,
    same: Annotated[
        bool, typer.Option("--same", help="Extend the decisions to identical lines and place names.")
    ] = False,
) -> None:
    """Record the decisions in edited sheets.

    Example: corago-nlp review out --curator "Your Name"
    """
    from corago_nlp.curation import review as library

    result = library.review(folder, files or (), curator=curator, same=same)
    outcome = result.outcome
    options.warn((*outcome.problems, *outcome.notices))
    typer.echo(f"Taken in: {outcome.summary()}")
    if outcome.signed:
        typer.echo(f"Earlier edits now signed by {curator}: {len(outcome.signed):,}")
    counts = (*sorted(result.counts.items()), ("undecided", result.undecided))
    typer.echo(f"In {folder}: {', '.join(f'{count:,} {state}' for state, count in counts)}")
    if outcome.problems or result.counts["conflict"] or result.counts["unclear"]:
        raise typer.Exit(1)


@commands.command()
def publish(
    folder: options.RunFolder,
    format_name: Annotated[
        str,
        typer.Option("--format", metavar="NAME", help="Beside turtle: jsonld, ntriples, gexf or graphml."),
    ] = "turtle",
    include_unreviewed: Annotated[
        bool, typer.Option("--include-unreviewed", help="Add the facts that nobody has decided.")
    ] = False,
) -> None:
    """Write the facts that curators validated, with their provenance.

    Example: corago-nlp publish out --format gexf
    """
    from corago_nlp.curation.publishing import publish as library

    result = library.publish(folder, format_name, include_unreviewed)
    options.warn(result.notices)
    counts = ", ".join(f"{count:,} {state}" for state, count in sorted(result.counts.items()))
    typer.echo(f"Published: {counts or 'no facts'}\nWritten to {', '.join(map(str, result.files))}")
