"""`corago-nlp rules`: write, test, list and compare rules."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.support.errors import InputError

commands = typer.Typer()
group = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Write, test, list and compare rules.")
commands.add_typer(group, name="rules")


@group.command()
@options.with_groups
def new(
    name: Annotated[str, typer.Argument(metavar="NAME", help="Letters, digits and hyphens.")],
    folder: Annotated[
        Path, typer.Option("--dir", metavar="DIR", help="Your folder of rules; made if need be.")
    ],
    line: Annotated[str, typer.Option("--from", metavar="LINE", help="The cast line or caption to mend.")],
    relation: Annotated[str | None, typer.Option(metavar="NAME", help="The relation, known or new.")] = None,
    word: Annotated[str | None, typer.Option(metavar="TEXT", help="The word that states it.")] = None,
    *,
    neighbours: options.Neighbours,
    analysis: options.Analysis,
) -> None:
    """Write a working rule and its examples from the parse of one line.

    Example: corago-nlp rules new godfather --dir my-rules --from "padrino di Lucia" --relation godparent_of
    """
    from corago_nlp.workbench.new_rule.files import Request, write_rule

    request = Request(name, folder, line, neighbours.after or (), neighbours.before or (), relation, word)
    typer.echo("\n".join(write_rule(request, analysis.setup(None))))
    typer.echo(f"Check that this is right, then run: corago-nlp rules test --rules {folder}")


@group.command()
@options.with_groups
def test(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Only these rules.")] = None,
    rules: options.Rules = None,
    *,
    analysis: options.Analysis,
) -> None:
    """Run the examples of every rule, and exit with 1 if one fails.

    Example: corago-nlp rules test --rules my-rules
    """
    from corago_nlp.workbench.example_runs import run_examples

    outcome = run_examples(analysis.extractor(rules), names or ())
    typer.echo("\n\n".join([*outcome.failures, outcome.summary]))
    if outcome.failures:
        raise typer.Exit(1)


@group.command("list")
@options.with_groups
def list_(
    exports: Annotated[
        list[str] | None, typer.Argument(metavar="[EXPORT]...", help="Count what each rule decides in these.")
    ] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print the catalogue as a page.")] = False,
    rules: options.Rules = None,
    *,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """List the rules in the order in which they run.

    Example: corago-nlp rules list --rules my-rules
    """
    from corago_nlp.engine.rulebook import read_rulebook
    from corago_nlp.findings.registry import KINDS
    from corago_nlp.workbench import catalogue

    if exports and markdown:
        raise InputError("--markdown prints the catalogue alone; leave out the export")
    if exports:
        from corago_nlp.workbench.changes import usage

        extractor = analysis.extractor(rules)
        typer.echo(usage(extractor, reading.works(exports)))
        return
    rulebook = read_rulebook(KINDS, rules or (), analysis.allow_service)
    options.warn(rulebook.notices)
    # As bytes, so that the page is UTF-8 on every system.
    typer.echo(catalogue.as_markdown(rulebook).encode() if markdown else catalogue.as_table(rulebook))


@group.command()
@options.with_groups
def gaps(
    exports: options.Exports,
    top: Annotated[int, typer.Option(metavar="N", min=1, help="How many of each to show.")] = 20,
    rules: options.Rules = None,
    *,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """Rank the head words and tree shapes that gave no relation.

    Example: corago-nlp rules gaps characters.csv works.csv
    """
    from corago_nlp.workbench.gaps import gaps

    extractor = analysis.extractor(rules)
    typer.echo(gaps(extractor, reading.works(exports), top))


@group.command()
@options.with_groups
def diff(
    exports: options.Exports,
    rules: Annotated[
        list[Path], typer.Option(metavar="DIR", help="The folder whose effect you want to see.")
    ],
    against: Annotated[
        list[Path] | None, typer.Option(metavar="DIR", help="Compare with this folder, not with no folder.")
    ] = None,
    *,
    reading: options.Reading,
    analysis: options.Analysis,
) -> None:
    """Show the rows that your rules gain, lose and change.

    Example: corago-nlp rules diff characters.csv works.csv --rules my-rules
    """
    from corago_nlp.workbench.changes import diff

    before, after = (analysis.extractor(each) for each in (against, rules))
    typer.echo(diff(before, after, reading.works(exports)))
