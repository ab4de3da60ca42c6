"""The spaCy model of `--ner`, for PER and LOC. spaCy is imported only when a text is not in the cache."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from corago_nlp.nlp.model_cache import analyse
from corago_nlp.nlp.tokenise import Word
from corago_nlp.support.errors import InputError
from corago_nlp.support.workers import Workers

NER_FORMAT = 1


@dataclass(frozen=True, slots=True)
class NerModel:
    folder: Path
    fingerprint: str

    @classmethod
    def find(cls, folder: Path) -> "NerModel":
        """`folder` is a spaCy pipeline, or the folder of `train ner` that holds one."""
        folder = folder / "model" if (folder / "model").is_dir() else folder
        try:
            weights = (folder / "ner" / "model").read_bytes()
            is_newer = json.loads((folder / "meta.json").read_bytes()).get("format", 1) > NER_FORMAT
        except (OSError, ValueError, AttributeError, TypeError):
            raise InputError(
                f"{folder}: no NER model here; give the folder that `corago-nlp train ner` writes"
            ) from None
        if is_newer:
            raise InputError(f"{folder}: this model is from a later corago-nlp; upgrade to use it")
        return cls(folder, hashlib.sha256(weights).hexdigest()[:16])


NO_NER = NerModel(Path(), "none")  # as run.json names it


def ner_input(words: Iterable[Word]) -> str:
    """Today's spelling with one word for each token, so that capitals and elisions do not matter."""
    return " ".join(word.modern for word in words)


def recognise_texts(
    texts: Iterable[str], model: NerModel, workers: Workers, progress: bool
) -> dict[str, str]:
    """For each `ner_input`, the label of each word in the form that `labels_of` opens."""
    label = "Recognising names" if progress else None
    return analyse(texts, f"entities-{model.fingerprint}", partial(_recognise, model), workers, label)


def labels_of(stored: str) -> list[str]:
    return stored.split(" ")


def doc_of(nlp: Any, words: Sequence[str], tags: Sequence[str] | None = None) -> Any:
    from spacy.tokens import Doc

    return Doc(nlp.vocab, list(words), ents=list(tags) if tags else None)


@cache
def _load(model: NerModel) -> Any:
    import spacy

    try:
        return spacy.load(model.folder)
    except (OSError, ValueError) as error:
        raise InputError(f"{model.folder}: damaged ({type(error).__name__}); train the model again") from None


def _recognise(model: NerModel, texts: list[str]) -> list[str]:
    nlp = _load(model)
    docs = nlp.pipe(doc_of(nlp, text.split(" ")) for text in texts)
    return [" ".join(token.ent_type_ for token in doc) for doc in docs]
