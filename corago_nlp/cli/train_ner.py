"""`train ner`, which joins the `train` group."""

from pathlib import Path
from typing import Annotated

import typer

from corago_nlp.cli import options
from corago_nlp.cli.train import train


@train.command()
def ner(
    exports: options.Exports,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")] = Path("ner-model"),
    gazetteer: options.Gazetteer = None,
    column: options.Column = None,
    encoding: options.Encoding = None,
    generated: Annotated[int, typer.Option(min=0, help="Lines to add from the caption grammar.")] = 0,
    epochs: Annotated[int, typer.Option(min=1, help="Passes over the training set.")] = 20,
    seed: Annotated[int, typer.Option(min=0, max=2**32 - 1, help="The same seed gives the same model.")] = 1,
) -> None:
    """Train a recogniser of persons and places, with no manual labelling.

    Example: corago-nlp train ner characters.csv works.csv --out my-ner
    """
    from corago_nlp.corpus.readers import read_export
    from corago_nlp.training.ner import train_ner

    export = read_export(exports, options.column_map(column), encoding)
    for message in (*export.notices, *export.problems):
        typer.echo(f"warning: {message}", err=True)
    report = train_ner(export.works, out, gazetteer or (), generated=generated, epochs=epochs, seed=seed)
    typer.echo(f"Trained on {report.trained_lines} lines. Works held out: {len(report.held_out_works)}")
    for label, (precision, recall) in report.scores.items():
        typer.echo(f"{label}: precision {precision:.3f}, recall {recall:.3f}")
    typer.echo(f"The labelled sets and the model are in {out}; use it with: --ner {out}")
