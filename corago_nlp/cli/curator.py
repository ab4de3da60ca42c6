"""The curator's commands: `review`, `batch`, `sample`, `accept`, `progress` and `publish`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()

Curator = Annotated[str, typer.Option(metavar="NAME", help="Who decided.")]
BatchFile = Annotated[
    Path, typer.Option(metavar="FILE", help="The file to write: .xlsx, or .csv for one sheet.")
]
SheetName = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="One sheet, such as places.  [default: all; relations for a .csv]"),
]


@commands.command()
def review(
    folder: options.RunFolder,
    curator: Curator,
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
def batch(
    folder: options.RunFolder,
    out: BatchFile,
    work: Annotated[list[str] | None, typer.Option(metavar="ID|TITLE", help="Rows of this work.")] = None,
    years: Annotated[str, typer.Option(metavar="FROM-TO", help="Rows of the works of these years.")] = "",
    rule: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Rows with this rule.")] = None,
    below: Annotated[float | None, typer.Option(metavar="N", help="Rows of a lower confidence.")] = None,
    kind: SheetName = None,
    with_decided: Annotated[bool, typer.Option("--with-decided", help="Add the decided rows.")] = False,
) -> None:
    """Write some open rows to one file, for a curator to send back.

    Example: corago-nlp batch out --years 1700-1749 --out early.xlsx
    """
    from corago_nlp.curation import batches

    choice = batches.Choice(work or (), years, rule or (), below, with_decided)
    counts, notices = batches.batch(folder, out, kind, choice)
    options.warn(notices)
    typer.echo(f"Rows: {', '.join(f'{count:,} {name}' for name, count in counts.items())}")
    _say_how_it_returns(folder, out)


def _say_how_it_returns(folder: Path, out: Path) -> None:
    typer.echo(f"Written to {out}; take it back with: corago-nlp review {folder} {out} --curator NAME")


@commands.command()
def sample(
    folder: options.RunFolder,
    out: BatchFile,
    size: Annotated[int, typer.Option(min=1, help="Rows to draw for each rule.")] = 40,
    seed: Annotated[int, typer.Option(min=0, help="The same seed draws the same rows.")] = 1,
    rule: Annotated[list[str] | None, typer.Option(metavar="CELL", help="Only this cell of `rule`.")] = None,
    kind: SheetName = None,
) -> None:
    """Draw a random sample of each rule's undecided rows.

    Example: corago-nlp sample out --out sample.csv
    """
    from corago_nlp.curation import sampling

    samples, notices = sampling.draw(folder, out, kind, rule or (), size, seed)
    options.warn(notices)
    drawn, rest = (sum(len(getattr(each, part)) for each in samples) for part in ("drawn", "rest"))
    typer.echo(f"Drawn: {drawn:,} rows of {len(samples):,} rules, which stand for {rest:,} more")
    _say_how_it_returns(folder, out)


@commands.command()
def accept(
    folder: options.RunFolder,
    curator: Curator,
    rule: Annotated[list[str], typer.Option(metavar="CELL", help="A whole cell of the column `rule`.")],
    at_least: Annotated[
        float, typer.Option(min=0, max=1, help="The least precision that the sample must show.")
    ] = 0.9,
    undo: Annotated[bool, typer.Option("--undo", help="Open the rows that were accepted by sample.")] = False,
) -> None:
    """Accept the rest of a rule's rows, once its sample is read.

    Example: corago-nlp accept out --rule complement+by-name+relation --curator "Your Name"
    """
    from corago_nlp.curation import sampling

    outcome = sampling.accept_rest(folder, rule, curator, at_least, undo)
    options.warn((*outcome.problems, *outcome.notices))
    typer.echo(f"Recorded: {outcome.summary()}")


@commands.command()
def progress(folder: options.RunFolder) -> None:
    """Count the decided, open, stale and disputed rows, by sheet and by curator.

    Example: corago-nlp progress out
    """
    from corago_nlp.workbench import progress as library

    typer.echo(library.progress(folder))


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
