"""Training a spaCy model for PER and LOC."""

import random
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.nlp.places.ner import NER_FORMAT, doc_of
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import replacing, write_text
from corago_nlp.training.ner_data import Labelled, generated_lines, label_works

_HELD_OUT_ONE_IN = 5
_LINES_A_BATCH = 32
_LABELS = ("PER", "LOC")
_NETWORK = {
    "@architectures": "spacy.TransitionBasedParser.v2",
    "state_type": "ner",
    "extra_state_tokens": False,
    "hidden_width": 32,
    "maxout_pieces": 2,
    "use_upper": True,
    "tok2vec": {
        "@architectures": "spacy.HashEmbedCNN.v2",
        "pretrained_vectors": None,
        "width": 48,
        "depth": 3,
        "embed_size": 1500,
        "window_size": 1,
        "maxout_pieces": 2,
        "subword_features": True,
    },
}


@dataclass(frozen=True, slots=True)
class NerReport:
    trained_lines: int
    held_out_works: list[str]
    scores: dict[
        str, tuple[float, float]
    ]  # precision and recall, for each label that the held-out works have


def train_ner(
    works: Sequence[Work],
    out: Path,
    gazetteers: Sequence[Path] = (),
    *,
    generated: int,
    epochs: int,
    seed: int,
) -> NerReport:
    """Write the two labelled sets and `out/model`."""
    extractor, chance = Extractor(Setup(gazetteers=tuple(gazetteers))), random.Random(seed)
    by_work = {work_id: lines for work_id, lines in label_works(works, extractor).items() if lines}
    if len(by_work) < 2:
        raise InputError("train ner needs two works with a cast or a setting, to hold one out; add an export")
    held_ids = sorted(chance.sample(sorted(by_work), max(1, len(by_work) // _HELD_OUT_ONE_IN)))
    held = [line for work_id in held_ids for line in by_work.pop(work_id)]
    lines = [line for own in by_work.values() for line in own] + list(generated_lines(generated, seed))
    folder = out / "model"
    if folder.exists() and not (folder / "config.cfg").is_file():
        raise InputError(f"{folder}: exists and is no NER model; move it, or choose another --out")
    out.mkdir(parents=True, exist_ok=True)
    nlp = _blank(seed)
    _write_set(nlp, lines, out / "train")
    _write_set(nlp, held, out / "held-out")
    _fit(nlp, _examples(nlp, lines), epochs, chance)
    by_label = nlp.evaluate(_examples(nlp, held))["ents_per_type"] or {}
    present = [label for label in _LABELS if any(f"B-{label}" in line.tags for line in held)]
    scores = {label: (round(by_label[label]["p"], 4), round(by_label[label]["r"], 4)) for label in present}
    nlp.meta.update(format=NER_FORMAT, seed=seed, epochs=epochs, generated=generated, held_out=scores)
    _save(nlp, folder)
    return NerReport(len(lines), held_ids, scores)


def _blank(seed: int) -> Any:
    import spacy

    spacy.util.fix_random_seed(seed)  # type: ignore[attr-defined]
    nlp = spacy.blank("it")
    recogniser: Any = nlp.add_pipe("ner", config={"model": _NETWORK})
    for label in _LABELS:
        recogniser.add_label(label)
    return nlp


def _examples(nlp: Any, lines: Sequence[Labelled]) -> list[Any]:
    from spacy.training import Example

    return [Example(doc_of(nlp, line.words), doc_of(nlp, line.words, line.tags)) for line in lines]


def _fit(nlp: Any, examples: list[Any], epochs: int, chance: random.Random) -> None:
    optimiser = nlp.initialize(lambda: examples[:100])
    size = max(4, min(_LINES_A_BATCH, len(examples) // 40))  # a small set needs enough updates too
    for _ in range(epochs):
        chance.shuffle(examples)
        for start in range(0, len(examples), size):
            nlp.update(examples[start : start + size], sgd=optimiser, drop=0.3)


def _write_set(nlp: Any, lines: Sequence[Labelled], stem: Path) -> None:
    from spacy.tokens import DocBin

    rows = ("".join(f"{word}\t{tag}\n" for word, tag in zip(*line, strict=True)) for line in lines)
    write_text(stem.with_suffix(".tsv"), "\n".join(rows))
    with replacing(stem.with_suffix(".spacy")) as path:
        DocBin(docs=(doc_of(nlp, *line) for line in lines)).to_disk(path)


def _save(nlp: Any, folder: Path) -> None:
    with tempfile.TemporaryDirectory(dir=folder.parent) as name:
        scratch = Path(name)
        nlp.to_disk(scratch / "new")
        if folder.exists():
            shutil.move(folder, scratch / "old")
        (scratch / "new").rename(folder)
