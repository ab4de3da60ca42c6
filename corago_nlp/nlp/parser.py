"""The Stanza parser: found on disk at once, and loaded on first use."""

import hashlib
import json
import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from corago_nlp.support.errors import InputError

BUNDLED_MODEL = Path(__file__).with_name("models") / "parser"
MODEL_FORMAT = 2  # a parser of format 1 reads no hints
STOCK = "stanza"
TITLE_PAGES_FOLDER = "title-pages"  # within a model's folder


@dataclass(frozen=True, slots=True)
class ParserModel:
    name: str
    folder: Path
    files: tuple[Path, ...]  # a tagger and a parser, or every file of Stanza's own Italian models
    is_stock: bool
    fingerprint: str
    reads_hints: bool = False

    @classmethod
    def find(cls, choice: str | os.PathLike[str] | None = None) -> "ParserModel":
        """`choice` is a model folder, Stanza's resources folder, "stanza" for its usual place, or None."""
        folder = _stock_folder() if choice == STOCK else Path(choice or BUNDLED_MODEL)
        if (folder / TITLE_PAGES_FOLDER).is_dir() and not any(folder.glob("*.pt")):
            folder = BUNDLED_MODEL
        name = "bundled" if folder == BUNDLED_MODEL else folder.resolve().name
        pair = [sorted(folder.glob(f"*{part}.pt")) for part in ("tagger", "parser")]
        if all(len(found) == 1 for found in pair):
            files, version = tuple(found[0] for found in pair), _format(folder / "model.json")
            return cls(name, folder, files, False, _digest(file.read_bytes() for file in files), version > 1)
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


def title_page_model(choice: str | os.PathLike[str] | None = None) -> ParserModel:
    """That of the chosen folder if it has one, and else the bundled one."""
    own = Path(choice or BUNDLED_MODEL) / TITLE_PAGES_FOLDER
    return ParserModel.find(own if own.is_dir() else BUNDLED_MODEL / TITLE_PAGES_FOLDER)


def _stock_folder() -> Path:
    from stanza.resources.common import DEFAULT_MODEL_DIR

    return Path(DEFAULT_MODEL_DIR)


def _format(path: Path) -> int:
    try:
        version = int(json.loads(path.read_bytes())["format"]) if path.is_file() else 1
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path}: damaged; train the model again, or delete this file") from None
    if version > MODEL_FORMAT:
        raise InputError(f"{path}: this model is from a later corago-nlp; upgrade to use it")
    return version


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()[:16]


Parse = list[tuple[str, int, str]]  # for each word: its tag, its head (from 1; 0 for the root), its label

_NO_RESOURCES = BUNDLED_MODEL.with_name("resources.json")


class Parser:
    def __init__(self, model: ParserModel, is_quick: bool = True) -> None:
        """Without `is_quick`, Stanza runs as it comes, for comparison."""
        self.model, self._is_quick = model, is_quick

    @cached_property
    def _pipeline(self) -> Any:
        import stanza
        import torch

        from corago_nlp.nlp.best_heads import try_best_heads_first

        torch.set_num_threads(1)  # most of the time is Python's, so --jobs adds processes instead
        if self._is_quick:
            try_best_heads_first()
        options: dict[str, Any] = {"processors": "tokenize,pos,lemma,depparse"}
        if not self.model.is_stock:
            options = {
                "processors": "tokenize,pos,depparse",
                "package": None,
                "resources_filepath": str(_NO_RESOURCES),
                "pos_model_path": str(self.model.files[0]),
                "depparse_model_path": str(self.model.files[1]),
                "depparse_pretagged": True,  # lemmas come from the lexicon
                "pos_batch_size": 1000,
                "depparse_batch_size": 2500,
            }
        try:
            with warnings.catch_warnings(action="ignore"):
                return stanza.Pipeline(
                    "it",
                    dir=str(self.model.folder),
                    tokenize_pretokenized=True,
                    download_method=None,
                    use_gpu=False,
                    logging_level="CRITICAL",
                    **options,
                )
        except Exception as error:  # torch and Stanza raise all kinds for a damaged file
            cause = str(error).partition("\n")[0][:120] or type(error).__name__
            raise InputError(
                f"--model {self.model.folder}: Stanza cannot load it ({cause}); train or fetch it again"
            ) from None

    def parse(self, inputs: Sequence[str]) -> list[Parse]:
        """Each input is a line as `ParserInput` writes it."""
        if not inputs:
            return []
        lines = [[word.split("\t") for word in line.split(" ")] for line in inputs]
        forms = [[word[0] for word in line] for line in lines]
        if self.model.reads_hints:
            document = self._pipeline(forms, processors="tokenize,pos")
            # Stanza's parser has no input for features of our own, so they go in two that it has.
            hinted = [word for line in lines for word in line]
            for word, (_, kind, hints) in zip(document.iter_words(), hinted, strict=True):
                word.lemma, word.xpos = kind, hints
            document = self._pipeline(document, processors="depparse")
        else:
            document = self._pipeline(forms)
        return [[(word.upos, word.head, word.deprel) for word in each.words] for each in document.sentences]
