"""The output folder while `annotate` writes into it."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from corago_nlp.corpus.findings import Findings, PlaceMention, Relation, Unmatched
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.run_folder import RUN_FILE, read_settings
from corago_nlp.corpus.sheets import write_rows
from corago_nlp.files import replacing


class RunFolder:
    def __init__(self, path: Path, delimiter: str, files: ExitStack) -> None:
        self.path, self.delimiter, self._files = path, delimiter, files
        self.notices: list[str] = []

    def staged(self, name: str) -> Path:
        """A scratch path, which becomes `name` when the run succeeds."""
        return self._files.enter_context(replacing(self.path / name))

    def write_sheets(self, works: list[Work], findings: Findings, predicates: dict[str, str]) -> None:
        write_rows(self.staged("relations.csv"), Relation, findings.relations, self.delimiter)
        write_rows(self.staged("places.csv"), PlaceMention, findings.places, self.delimiter)
        write_rows(self.staged("unmatched.csv"), Unmatched, findings.unmatched, self.delimiter)


@contextmanager
def open_for_run(out: Path, *, delimiter: str | None = None, xlsx: bool = False) -> Iterator[RunFolder]:
    out.mkdir(parents=True, exist_ok=True)
    earlier = read_settings(out)["delimiter"] if (out / RUN_FILE).exists() else ","
    with ExitStack() as files:
        yield RunFolder(out, delimiter or earlier, files)
