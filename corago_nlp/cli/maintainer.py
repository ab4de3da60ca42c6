"""The maintainer's commands `explain`, `evaluate` and `query`."""

import io
import signal
import sys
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
    title_page: Annotated[bool, typer.Option("--title-page", help="The text is a title page.")] = False,
    rules: options.Rules = None,
    *,
    neighbours: options.Neighbours,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """Show the tree of a line, the rules that fired on it, and why something was missed.

    Example: corago-nlp explain "Silvio, di lui figliuolo" --after "Il Dottore Lombardi"
    """
    from corago_nlp.nlp.language import language_notices
    from corago_nlp.workbench import explain, typed_lines

    if character is not None and (neighbours.after or neighbours.before or setting or title_page):
        raise InputError(
            "--after, --before, --setting and --title-page are for typed text, and not for --character"
        )
    if character is None and (len(given) > 1 or _is_export(given[0])):
        raise InputError("give one line in quotes, or an export with --character ID")
    extractor = analysis.extractor(rules)
    if character is not None:
        work, member = explain.find_character(reading.works(given), character)
    elif title_page:
        work = typed_lines.typed_title_page(given[0])
    elif setting:
        work = typed_lines.typed_work([*(neighbours.after or ()), *(neighbours.before or ())], given[0])
    else:
        work = typed_lines.typed_work([*(neighbours.after or ()), given[0], *(neighbours.before or ())])
        member = work.cast[len(neighbours.after or ())]
    options.warn(language_notices([work], extractor.rulebook.lexicon))
    typer.echo(explain.explain(extractor, work, None if setting or title_page else member))


def _is_export(text: str) -> bool:
    try:
        return bool(text) and Path(text).exists()
    except OSError:  # too long for a file's name
        return False


@commands.command()
@options.with_groups
def evaluate(
    folder: Annotated[
        Path,
        typer.Argument(
            metavar="DIR | FILE.conllu",
            help="A folder written by `annotate`, one with an export, or trees to measure the parser by.",
        ),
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
    from corago_nlp.workbench.evaluation.trees import evaluate_trees

    if misses and as_json:
        raise InputError("--json prints the figures alone; leave out --misses")
    has_trees = folder.suffix.lower() in (".conllu", ".conll") and not folder.is_dir()
    if has_trees and (labels or only_labelled):
        raise InputError(f"{folder}: its trees are the labels; leave out --labels and --only-labelled")
    result = (
        evaluate_trees(folder, analysis.extractor(rules))
        if has_trees
        else evaluate(folder, labels or (), analysis.setup(rules), only_labelled)
    )
    options.warn(result.notices)
    typer.echo(result.as_json() if as_json else result.as_text(misses))


@commands.command()
def query(
    folder: Annotated[
        Path | None, typer.Argument(metavar="DIR", help="A folder written by `annotate`.")
    ] = None,
    question: Annotated[
        str | None,
        typer.Argument(
            metavar="QUESTION | FILE.rq", help="A question's name, or a SPARQL file. Omit it for the list."
        ),
    ] = None,
    values: Annotated[
        list[str] | None, typer.Argument(metavar="NAME=VALUE...", help="Its parameters.")
    ] = None,
    format_: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="NAME", help="table, csv or turtle.  [default: table; turtle for CONSTRUCT]"
        ),
    ] = None,
    allow_service: Annotated[
        bool, typer.Option("--allow-service", help="Let the query reach the network (SERVICE).")
    ] = False,
    reviewed: Annotated[
        bool, typer.Option("--reviewed", help="Apply curators' decisions, as the named questions always do.")
    ] = False,
    tokens: Annotated[
        bool, typer.Option("--tokens", help="Load the token graph even if the query names none of its terms.")
    ] = False,
) -> None:
    """Ask a run one of the named questions, or a SPARQL query of your own.

    Example: corago-nlp query out career singer="Giuditta Pasta" --format csv
    """
    from corago_nlp.workbench.query.named import listing, questions
    from corago_nlp.workbench.query.running import run_query

    if folder and str(folder) in questions() and not folder.exists():
        raise InputError(f"give the folder first, as in `corago-nlp query out {folder} ...`")
    if folder and folder.is_file():
        raise InputError(f"{folder}: not a folder; give the folder first, then the question or the file")
    if not (folder and question):
        typer.echo(listing())
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors=sys.stdout.errors)
    # Python would hear Ctrl-C only when the engine returns.
    usual = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        options.warn(
            run_query(
                folder,
                question,
                values or (),
                sys.stdout,
                format_ and format_.lower(),
                allow_service=allow_service,
                reviewed=reviewed,
                tokens=tokens,
            )
        )
    finally:
        signal.signal(signal.SIGINT, usual)
