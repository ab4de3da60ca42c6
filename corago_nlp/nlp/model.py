"""Finding a parser model on disk, without loading it."""

import hashlib
import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.errors import InputError

BUNDLED_MODEL = Path(__file__).with_name("models") / "parser"
MODEL_FORMAT = 1
STOCK = "stanza"


@dataclass(frozen=True, slots=True)
class ParserModel:
    name: str
    folder: Path
    files: tuple[Path, ...]  # a tagger and a parser, or every file of Stanza's own Italian models
    is_stock: bool
    fingerprint: str

    @classmethod
    def find(cls, choice: str | os.PathLike[str] | None = None) -> "ParserModel":
        """`choice` is a model folder, Stanza's resources folder, "stanza" for its usual place, or None."""
        folder = _stock_folder() if choice == STOCK else Path(choice or BUNDLED_MODEL)
        name = "bundled" if folder == BUNDLED_MODEL else folder.resolve().name
        pair = [sorted(folder.glob(f"*{part}.pt")) for part in ("tagger", "parser")]
        if all(len(found) == 1 for found in pair):
            _check_format(folder / "model.json")
            files = tuple(found[0] for found in pair)
            return cls(name, folder, files, False, _digest(file.read_bytes() for file in files))
        if (folder / "resources.json").is_file() and any(folder.glob("it/depparse/*.pt")):
            files = tuple(sorted(folder.glob("it/*/*.pt")))
            # These run to gigabytes, so their names, sizes and dates stand in for their content.
            stamps = (f"{file.name} {file.stat().st_size} {file.stat().st_mtime}".encode() for file in files)
            return cls(STOCK, folder, files, True, _digest(stamps))
        if choice == STOCK:
            raise InputError(
                f"--model {STOCK}: no Italian models in {folder}; "
                "fetch them with: python -c \"import stanza; stanza.download('it')\""
            )
        raise InputError(
            f"--model {folder}: no model here; give a folder with one tagger.pt and one parser.pt, "
            "as `corago-nlp train parser` writes it"
        )


def _stock_folder() -> Path:
    from stanza.resources.common import DEFAULT_MODEL_DIR

    return Path(DEFAULT_MODEL_DIR)


def _check_format(path: Path) -> None:
    try:
        is_newer = path.is_file() and json.loads(path.read_bytes())["format"] > MODEL_FORMAT
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path}: damaged; train the model again, or delete this file") from None
    if is_newer:
        raise InputError(f"{path}: this model is from a later corago-nlp; upgrade to use it")


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()[:16]
