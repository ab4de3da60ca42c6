import csv
import shutil
from pathlib import Path

import pytest

from benchmarks.exports import write_export
from corago_nlp.corpus.model import Character, Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.repertoire.output import write_related

EXAMPLES = Path(__file__).parents[2] / "examples"

# id: year, then the cast
CASTS = {
    "knight-late": ("1790", "MICCO PAPERA|cavalier errante", "ENEA|principe troiano", "TRITONE|zufolomastro"),
    "knight-early": ("carnevale 1750", "Don Micco Papera|cavaliere errante", "UN SERVO|"),
    "knight-undated": ("", "MICCO PAPERA|cavaliero errante", "ORLANDO|cavaliere errante"),
    "merchant": ("1740", "MICCO PAPERA|mercante", "UN SERVO|", "ALBERTO|vecchio", "ENEA|"),
    "aeneas": ("1724", "ENEA|amante di Didone", "DIDONE|regina di Cartagine", "ALBERTO|vecchio notaio"),
    "syria": ("1731", "CLEONICE|regina di Siria", "DEMETRIO|principe", "DEMETRIO|principe", "ENEA|"),
    "thrace": ("1732", "CLEONICE|regina di Tracia", "ZOTO|mago \"><x> .", "TRITONE|Zufolomastro."),
    "renamed": (
        "1700",
        "ORONTE|imperatore de' Tartari",
        "CLEARCO|imperatore de' Turchi, prigioniero di Oronte",
        "ZELINDA|figlia di Clearco, amante di Fidalmo",
        "FIDALMO|principe greco, amante di Zelinda",
        "ROSMENE|principessa di Trebisonda, promessa sposa di Oronte",
        "NICANDRO|confidente di Fidalmo",
    ),
    "servant-a": ("1800", "SERVO|", "CORO|"),
    "servant-b": ("1801", "SERVO|", "CORO|"),
    "no-cast": ("1802",),
}  # fmt: skip


def _work(work_id, year, *lines):
    cast = (Character(f"{work_id}.{n}", n, *line.split("|")) for n, line in enumerate(lines, 1))
    return Work(work_id, "Tamerlano" if work_id == "merchant" else work_id, year, cast=tuple(cast))


@pytest.fixture(scope="session")
def compared(tmp_path_factory):
    """The examples and CASTS, annotated and compared. Tests that write take `own_folder`."""
    folder = tmp_path_factory.mktemp("repertoire")
    examples = read_export([EXAMPLES / "characters.csv", EXAMPLES / "works.csv"], None, None).works
    write_export([*examples, *(_work(key, *rest) for key, rest in CASTS.items())], folder)
    annotate(folder / "characters.csv", folder / "works.csv", out=folder / "out")
    write_related(folder / "out")
    return folder / "out"


@pytest.fixture
def own_folder(compared, tmp_path):
    return shutil.copytree(compared, tmp_path / "out")


@pytest.fixture(scope="session")
def rows_of():
    def read(path, delimiter=","):
        with path.open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file, delimiter=delimiter))

    return read
