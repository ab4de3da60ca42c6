"""`corago-nlp explain`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.cli.workbench import After, Before, extractor_of, setup_of, works_of
from corago_nlp.errors import InputError

commands = typer.Typer()


@commands.command()
def explain(
    given: Annotated[
        list[str], typer.Argument(metavar="LINE | EXPORT...", help="A cast line in quotes, or an export.")
    ],
    character: Annotated[str | None, typer.Option(metavar="ID", help="The export's line to explain.")] = None,
    after: After = None,
    before: Before = None,
    setting: Annotated[
        bool, typer.Option("--setting", help="The text is a setting, not a cast line.")
    ] = False,
    rules: options.Rules = None,
    gazetteer: options.Gazetteer = None,
    model: options.Model = None,
    column: options.Column = None,
    encoding: options.Encoding = None,
    allow_service: options.AllowService = False,
) -> None:
    """Show the tree of a line, the rules that fired on it, and why something was missed.

    Example: corago-nlp explain "Silvio, di lui figliuolo" --after "Il Dottore Lombardi"
    """
    from corago_nlp.workbench import bench, explain

    if character is not None and (after or before or setting):
        raise InputError(
            "--after, --before and --setting are for typed text; leave them out with --character"
        )
    if character is None and (len(given) > 1 or _is_export(given[0])):
        raise InputError("give one line in quotes, or an export with --character ID")
    extractor = extractor_of(setup_of(rules, gazetteer, model, allow_service))
    if character is not None:
        text = explain.explain(
            extractor, *explain.find_character(works_of(given, column, encoding), character)
        )
    elif setting:
        text = explain.explain(extractor, bench.typed_work([*(after or ()), *(before or ())], given[0]), None)
    else:
        work = bench.typed_work([*(after or ()), given[0], *(before or ())])
        text = explain.explain(extractor, work, work.cast[len(after or ())])
    typer.echo(text)


def _is_export(text: str) -> bool:
    try:
        return bool(text) and Path(text).exists()
    except OSError:  # too long for a file's name
        return False
