"""`train parser` and `train ner`."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options

commands = typer.Typer()
train = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Train a model of your own.")
commands.add_typer(train, name="train")


@train.command()
def parser(
    treebanks: Annotated[list[Path] | None, typer.Argument(help="CoNLL-U files to add.")] = None,
    out: Annotated[Path, typer.Option(help="The model folder to write.")] = Path("parser-model"),
    title_pages: Annotated[
        bool, typer.Option("--title-pages", help="Train the parser of title pages.")
    ] = False,
    generated: Annotated[
        int | None,
        typer.Option(
            min=0, help="Generated trees; 0 for none.  [default: 50,000 lines, or 30,000 title pages]"
        ),
    ] = None,
    steps: Annotated[int, typer.Option(min=250, help="Training steps.")] = 4500,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="The same seed gives the same model.")] = 1,
) -> None:
    """Train a tagger and a dependency parser.

    Example: corago-nlp train parser my-trees.conllu --out my-model
    """
    from corago_nlp.training.parser import train_parser

    typer.echo("Training; with the default options this takes some minutes.", err=True)
    if generated is None:
        generated = 30_000 if title_pages else 50_000
    scores = train_parser(
        out, treebanks or [], generated=generated, steps=steps, seed=seed, title_pages=title_pages
    )
    figures = ", ".join(f"{name.replace('_', ' ')} {score:.1%}" for name, score in scores.items())
    typer.echo(f"Right on held-out trees: {figures}\nUse it with: --model {out}")


@train.command()
@options.with_groups
def ner(
    exports: options.Exports,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path("ner-model"),
    gazetteer: options.Gazetteer = None,
    generated: Annotated[int, typer.Option(min=0, help="Lines to add from the bundled treebank.")] = 0,
    epochs: Annotated[int, typer.Option(min=1, help="Passes over the training set.")] = 20,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="The same seed gives the same model.")] = 1,
    *,
    reading: options.Reading,
) -> None:
    """Train a recogniser of persons and places, with no manual labelling.

    Example: corago-nlp train ner characters.csv works.csv --out my-ner
    """
    from corago_nlp.training.ner import train_ner

    report = train_ner(
        reading.works(exports), out, gazetteer or (), generated=generated, epochs=epochs, seed=seed
    )
    typer.echo(f"Trained on {report.trained_lines} lines. Works held out: {len(report.held_out_works)}")
    for label, (precision, recall) in report.scores.items():
        typer.echo(f"{label}: precision {precision:.3f}, recall {recall:.3f}")
    typer.echo(f"The labelled sets and the model are in {out}; use it with: --ner {out}")
