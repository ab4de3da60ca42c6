"""`corago-nlp explain`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.support.errors import InputError

commands = typer.Typer()


@commands.command()
@options.with_groups
def explain(
    given: Annotated[
        list[str], typer.Argument(metavar="LINE | EXPORT...", help="A cast line in quotes, or an export.")
    ],
    character: Annotated[str | None, typer.Option(metavar="ID", help="The export's line to explain.")] = None,
    setting: Annotated[
        bool, typer.Option("--setting", help="The text is a setting, not a cast line.")
    ] = False,
    rules: options.Rules = None,
    *,
    neighbours: options.Neighbours,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """Show the tree of a line, the rules that fired on it, and why something was missed.

    Example: corago-nlp explain "Silvio, di lui figliuolo" --after "Il Dottore Lombardi"
    """
    from corago_nlp.workbench import explain, typed_lines

    if character is not None and (neighbours.after or neighbours.before or setting):
        raise InputError(
            "--after, --before and --setting are for typed text; leave them out with --character"
        )
    if character is None and (len(given) > 1 or _is_export(given[0])):
        raise InputError("give one line in quotes, or an export with --character ID")
    extractor = analysis.extractor(rules)
    if character is not None:
        text = explain.explain(extractor, *explain.find_character(reading.works(given), character))
    elif setting:
        text = explain.explain(
            extractor,
            typed_lines.typed_work([*(neighbours.after or ()), *(neighbours.before or ())], given[0]),
            None,
        )
    else:
        work = typed_lines.typed_work([*(neighbours.after or ()), given[0], *(neighbours.before or ())])
        text = explain.explain(extractor, work, work.cast[len(neighbours.after or ())])
    typer.echo(text)


def _is_export(text: str) -> bool:
    try:
        return bool(text) and Path(text).exists()
    except OSError:  # too long for a file's name
        return False
