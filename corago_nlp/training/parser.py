"""Training a Stanza tagger and dependency parser."""

import contextlib
import io
import json
import logging
import random
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.parser import MODEL_FORMAT, TITLE_PAGES_FOLDER, Parser, ParserModel
from corago_nlp.nlp.parser_input import ParserInput, with_comma, without_comma
from corago_nlp.nlp.trees import Tree, accuracy, read_trees
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import replacing, write_text
from corago_nlp.support.workers import Workers
from corago_nlp.training.title_page_trees import generated_trees
from corago_nlp.training.variation import bundled_trees, varied

_SET_ASIDE_AT_MOST = 150
_TIMES_A_TITLE_PAGE = 30  # that a maintainer's own tree is repeated
_STEPS_A_CHECK = 250  # the best model so far is saved at each check
_SHARED_OPTIONS = (
    "--lang it --shorthand it_captions --cpu --no_pretrain --optim adam --lr 0.003 "
    "--num_layers 2 --word_emb_dim 32 --word_cutoff 6 --log_step 100000"
)
_OWN_OPTIONS = {
    "tagger": "--batch_size 48 --hidden_dim 64 --deep_biaff_hidden_dim 64 "
    "--composite_deep_biaff_hidden_dim 8 --tag_emb_dim 16 --char_emb_dim 24 --char_hidden_dim 48 "
    "--transformed_dim 48 --word_dropout 0.1 --dropout 0.2 --fix_eval_interval --no_second_optim",
    "parser": "--batch_size 600 --hidden_dim 96 --deep_biaff_hidden_dim 64 --tag_emb_dim 64 --no_char "
    "--no_upos --no_ufeats --no_use_arc_embedding --word_dropout 0.05 --dropout 0.3 --no_checkpoint "
    "--augment_nopunct 0 --no_plateau --second_optim adam --second_lr 0.0005 --second_warmup_steps 0",
}


def train_parser(
    out: Path,
    treebanks: Sequence[Path] = (),
    *,
    generated: int,
    steps: int,
    seed: int,
    title_pages: bool = False,
) -> dict[str, float]:
    """Write a model folder, and return its accuracy on trees that were set aside."""
    own = [tree for path in treebanks for tree in read_trees(path)]
    # A maintainer's few corrections are all learnt, so the bundled trees are those set aside.
    trees = own
    if generated:
        trees = (
            list(generated_trees(generated + 2 * _SET_ASIDE_AT_MOST, seed))
            if title_pages
            else bundled_trees()
        )
    if len(trees) < 20:
        raise InputError(f"only {len(trees)} trees to train on; add CoNLL-U files or raise --generated")
    random.Random(seed).shuffle(trees)
    size = min(len(trees) // 10, _SET_ASIDE_AT_MOST)
    scored, watched, learnt = trees[:size], trees[size : 2 * size], trees[2 * size :]
    if generated and title_pages:
        learnt += own * _TIMES_A_TITLE_PAGE
    elif generated:
        times = 2 * max(1, generated // len(learnt))
        learnt = [*varied(learnt, generated, seed), *varied(own, times * len(own), seed)]
    lexicon = bundled_lexicon()
    inputs = ParserInput(lexicon.of_title_pages if title_pages else lexicon, Gazetteer())
    out = out / TITLE_PAGES_FOLDER if title_pages else out
    # A title page has five times the words of a cast line, and the tagger's batches count lines.
    lengths = {"tagger": max(steps // 5, _STEPS_A_CHECK) if title_pages else steps, "parser": steps}
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _write(scratch, "dev", watched, inputs)
        _write(scratch, "train", learnt, inputs)
        with Workers(2) as workers:
            list(workers.map(partial(_train, scratch, lengths, seed), _OWN_OPTIONS))
        for part in _OWN_OPTIONS:
            with replacing(out / f"{part}.pt") as path:
                shutil.copyfile(scratch / f"{part}.pt", path)
    about = {"format": MODEL_FORMAT, "seed": seed, "steps": steps, "generated": generated}
    write_text(out / "model.json", json.dumps(about))  # the format decides how the model is run
    parses = Parser(ParserModel.find(out)).parse([inputs.of(tree.words, tree.in_name) for tree in scored])
    pairs = zip(parses, scored, strict=True)
    scores = accuracy(scored, [without_comma(parse, tree.words, tree.in_name) for parse, tree in pairs])
    more = {"treebanks": [path.name for path in treebanks], "held_out": scores}
    write_text(out / "model.json", json.dumps(about | more, indent=2) + "\n")
    return scores


def _write(folder: Path, name: str, trees: Iterable[Tree], inputs: ParserInput) -> None:
    """The tagger gets no hints, or it would learn to predict them."""
    rows: dict[str, list[str]] = {part: [] for part in _OWN_OPTIONS}
    for tree in trees:
        words = inputs.of(tree.words, tree.in_name).split(" ")
        parse = with_comma(tree.parse, tree.words, tree.in_name)
        for index, (word, (tag, head, label)) in enumerate(zip(words, parse, strict=True), 1):
            form, kind, hints = word.split("\t")
            rows["tagger"].append(f"{index}\t{form}\t_\t{tag}\t_\t_\t{head}\t{label}\t_\t_\n")
            rows["parser"].append(f"{index}\t{form}\t{kind}\t{tag}\t{hints}\t_\t{head}\t{label}\t_\t_\n")
        for own in rows.values():
            own.append("\n")
    for part, own in rows.items():
        (folder / f"{part}-{name}.conllu").write_text("".join(own), encoding="utf-8")


def _train(scratch: Path, lengths: dict[str, int], seed: int, part: str) -> None:
    import torch
    from stanza.models import parser, tagger

    torch.set_num_threads(1)  # a second thread gains nothing, and one keeps the result repeatable
    logging.disable(logging.WARNING)
    steps = lengths[part]
    options: list[object] = [*_SHARED_OPTIONS.split(), *_OWN_OPTIONS[part].split()]
    options += [
        "--train_file",
        scratch / f"{part}-train.conllu",
        "--eval_file",
        scratch / f"{part}-dev.conllu",
    ]
    options += ["--save_dir", scratch, "--save_name", f"{part}.pt", "--seed", seed, "--max_steps", steps]
    options += ["--eval_interval", _STEPS_A_CHECK]
    if part == "parser":  # the last third settles, at a lower rate
        options += [
            "--second_optim_start_step",
            max(steps * 2 // 3, _STEPS_A_CHECK),
            "--max_steps_before_stop",
            steps,
        ]
    with contextlib.redirect_stdout(io.StringIO()):
        (tagger if part == "tagger" else parser).main(list(map(str, options)))
