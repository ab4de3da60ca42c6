"""A small export, and a maintainer's folder to run over it."""

import pytest

from benchmarks.exports import write_export
from corago_nlp.workbench.typed_lines import typed_work

CAST = (
    "LUCIA | figlia di Bortolo",
    "BORTOLO | oste",
    "TADDEO | pigionale di Bortolo",
    "MOMO | pigionale di Lucia",
    "NINO | servo di Bortollo, amante di Lucja",
    "TITA | marito per procura di Lucia",
)


@pytest.fixture
def export(tmp_path):
    write_export([typed_work(CAST)], tmp_path / "export")
    return tmp_path / "export"


@pytest.fixture
def folder_of(tmp_path):
    """A maintainer's folder. `own_rq="…"` writes own.rq."""

    def write(**files):
        (tmp_path / "rules").mkdir(exist_ok=True)
        for name, text in files.items():
            stem, _, suffix = name.rpartition("_")
            (tmp_path / "rules" / f"{stem.replace('_', '-')}.{suffix}").write_text(text, encoding="utf-8")
        return tmp_path / "rules"

    return write
