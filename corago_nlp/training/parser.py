"""Training a Stanza tagger and dependency parser."""

import contextlib
import io
import json
import logging
import multiprocessing
import random
import shutil
import tempfile
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from corago_nlp.nlp.parser import MODEL_FORMAT, Parser, ParserModel
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import replacing, write_text
from corago_nlp.training.treebank import Tree, generated_trees, read_trees, write_trees

_HELD_OUT_AT_MOST = 500
_SHARED_OPTIONS = (
    "--lang it --shorthand it_captions --cpu --no_pretrain --no_second_optim --optim adam --lr 0.003 "
    "--hidden_dim 64 --num_layers 2 --deep_biaff_hidden_dim 64 --word_emb_dim 48 --tag_emb_dim 16 "
    "--char_emb_dim 24 --char_hidden_dim 48 --transformed_dim 48 --word_cutoff 4 "
    "--word_dropout 0.1 --dropout 0.2 --eval_interval 250 --log_step 100000"
)
_OWN_OPTIONS = {
    "tagger": "--batch_size 64 --composite_deep_biaff_hidden_dim 8 --fix_eval_interval",
    "parser": "--batch_size 800 --no_checkpoint --no_xpos --no_ufeats --no_use_arc_embedding",
}


def train_parser(
    out: Path, treebanks: Sequence[Path] = (), *, generated: int, steps: int, seed: int
) -> dict[str, float]:
    """Write a model folder, and return its accuracy on trees held out from training."""
    trees = [tree for path in treebanks for tree in read_trees(path)]
    trees += generated_trees(generated, seed)
    if len(trees) < 20:
        raise InputError(f"only {len(trees)} trees to train on; add CoNLL-U files or raise --generated")
    random.Random(seed).shuffle(trees)
    size = min(len(trees) // 10, _HELD_OUT_AT_MOST)
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        write_trees(scratch / "dev.conllu", trees[size : 2 * size])
        write_trees(scratch / "train.conllu", trees[2 * size :])
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            for job in [pool.submit(_train, part, scratch, steps, seed) for part in _OWN_OPTIONS]:
                job.result()
        for part in _OWN_OPTIONS:
            with replacing(out / f"{part}.pt") as path:
                shutil.copyfile(scratch / f"{part}.pt", path)
    scores = _accuracy(Parser(ParserModel.find(out)), trees[:size])
    about = {"format": MODEL_FORMAT, "seed": seed, "steps": steps, "generated": generated}
    more = {"treebanks": [path.name for path in treebanks], "held_out": scores}
    write_text(out / "model.json", json.dumps(about | more, indent=2) + "\n")
    return scores


def _train(part: str, scratch: Path, steps: int, seed: int) -> None:
    import torch
    from stanza.models import parser, tagger

    torch.set_num_threads(1)  # a second thread gains nothing, and one keeps the result repeatable
    logging.disable(logging.WARNING)
    options: list[object] = [*_SHARED_OPTIONS.split(), *_OWN_OPTIONS[part].split()]
    options += ["--train_file", scratch / "train.conllu", "--eval_file", scratch / "dev.conllu"]
    options += ["--save_dir", scratch, "--save_name", f"{part}.pt", "--seed", seed, "--max_steps", steps]
    with contextlib.redirect_stdout(io.StringIO()):
        (tagger if part == "tagger" else parser).main(list(map(str, options)))


def _accuracy(parser: Parser, trees: list[Tree]) -> dict[str, float]:
    parses = parser.parse([[form for form, *_ in tree] for tree in trees])
    pairs = [
        (list(wanted[1:]), list(found))
        for tree, parse in zip(trees, parses, strict=True)
        for wanted, found in zip(tree, parse, strict=True)
    ]
    columns = {"tags": slice(1), "heads": slice(1, 2), "labelled_heads": slice(1, 3)}
    return {
        name: round(sum(wanted[part] == found[part] for wanted, found in pairs) / len(pairs), 4)
        for name, part in columns.items()
    }
