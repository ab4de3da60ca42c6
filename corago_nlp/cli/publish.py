"""`corago-nlp publish`."""

from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()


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
