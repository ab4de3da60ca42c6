"""How often `related` finds the source of a reworking, and what it costs: python -m benchmarks.related"""

import argparse
import os
import random
import re
import shutil
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.exports import generate, write_export
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers import read_export
from corago_nlp.findings.proposals.related import RelatedPair
from corago_nlp.pipeline.annotate import annotate
from corago_nlp.repertoire.output import write_related
from corago_nlp.repertoire.words import is_distinctive, proper_name, words_in
from corago_nlp.support.files import RECORDS_FILE, RUN_FILE

Reworking = Callable[[Work, random.Random], Work]

# Some of these are levelled by `spelling.fold`, and some are not.
_RESPELLINGS = [
    pair.split(">")
    for pair in ["i>j", "f>ph", "t>th", "l>ll", "r>rr", "e>i", "o>u", "a>e", "s>z", "c>g", "d>t", "n>m"]
]


def _rewritten(work: Work, rewrite: Callable[[str], str]) -> Work:
    def text(old: str) -> str:
        return re.sub(r"[^\W\d_]+", lambda word: _cased(rewrite(word[0].lower()), word[0]), old)

    return replace(
        work, cast=tuple(replace(c, name=text(c.name), caption=text(c.caption)) for c in work.cast)
    )


def _cased(new: str, old: str) -> str:
    return new.upper() if old.isupper() else new.capitalize() if old.istitle() else new


def _names(work: Work) -> list[str]:
    words = (word for each in work.cast for word in words_in(proper_name(each.name).printed))
    return sorted({word.lower() for word in words if is_distinctive(word)})


def renamed(work: Work, draw: random.Random) -> Work:
    """Every name of the cast gives way to one of those that the distractors have."""
    names = _names(work)
    fresh = [
        each.name.lower() for other in generate(len(names), draw.randrange(10**9)) for each in other.cast
    ]
    new = dict(zip(names, dict.fromkeys(fresh), strict=False))
    return _rewritten(work, lambda word: new.get(word, word))


def respelled(work: Work, draw: random.Random) -> Work:
    """A letter changes in every name, and in one other long word out of five."""

    def changed(word: str) -> str:
        old, new = draw.choice([pair for pair in _RESPELLINGS if pair[0] in word[:-1]] or [["", ""]])
        return word.replace(old, new, 1)

    names = {name: changed(name) for name in _names(work)}
    return _rewritten(
        work,
        lambda word: names.get(word) or (changed(word) if len(word) > 4 and draw.random() < 0.2 else word),
    )


def cut_down(work: Work, draw: random.Random) -> Work:
    """A third of the cast goes, and one caption in three ends at its first comma."""
    kept = sorted(draw.sample(work.cast, round(len(work.cast) * 2 / 3)), key=lambda each: each.position)
    cast = (replace(c, caption=c.caption.split(",")[0]) if draw.random() < 1 / 3 else c for c in kept)
    return replace(work, cast=tuple(cast))


KINDS: dict[str, tuple[Reworking, ...]] = {
    "renamed": (renamed,),
    "respelled": (respelled,),
    "cut down": (cut_down,),
    "respelled, cut down": (respelled, cut_down),
    "renamed, cut down": (renamed, cut_down),
}


def reworkings(sources: Sequence[Work], seed: int) -> list[Work]:
    """One of each kind for each source, with the id KIND/SOURCE."""
    draw, made = random.Random(seed), []
    for kind, steps in KINDS.items():
        for work in sources:
            work_id = f"{kind}/{work.work_id}"
            for step in steps:
                work = step(work, draw)
            cast = tuple(replace(each, character_id=f"{kind}/{each.character_id}") for each in work.cast)
            made.append(Work(work_id, year="1950", cast=cast))
    return made


def sources_first(pairs: Sequence[RelatedPair]) -> dict[str, int]:
    """By kind, the reworkings whose source beats every work that is not another reworking of it."""
    scores: dict[str, dict[str, float]] = defaultdict(dict)
    for pair in pairs:
        scores[pair.work_id][pair.other_work_id] = scores[pair.other_work_id][pair.work_id] = pair.score
    found = dict.fromkeys(KINDS, 0)
    for work_id, others in scores.items():
        kind, _, source = work_id.partition("/")
        rivals = [score for other, score in others.items() if other.rpartition("/")[2] != source]
        if kind in found and others.get(source, 0) > max(rivals, default=0):
            found[kind] += 1
    return found


def annotated(works: Sequence[Work], folder: Path) -> Path:
    write_export(works, folder)
    annotate(folder / "characters.csv", folder / "works.csv", out=folder / "out")
    return folder / "out"


def enlarge(run: Path, works: int, folder: Path) -> Path:
    """Copies of a run of generated works, without parsing again. Each copy has its own ids and names."""
    records = (run / RECORDS_FILE).read_text(encoding="utf-8").splitlines(keepends=True)
    folder.mkdir()
    shutil.copy(run / RUN_FILE, folder)
    with (folder / RECORDS_FILE).open("w", encoding="utf-8", newline="") as file:
        for number in range(works):
            copy, place = divmod(number, len(records))
            record = re.sub(r'(_id": "|"id": ")(?!")', rf"\g<1>{copy}-", records[place])
            ending = "".join(("bcdfglmnpr"[int(digit)] + "a") * 2 for digit in str(copy))
            for name in sorted(re.findall(r'"name": "([A-Z]+)"', record)) if copy else ():
                record = record.replace(name, name + ending.upper()).replace(
                    name.title(), name.title() + ending
                )
            file.write(record)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("export", nargs="*", help="rework these works instead of 100 generated ones")
    parser.add_argument("--works", type=int, default=2000, help="how many to annotate, distractors included")
    parser.add_argument("--scale", type=int, default=20_000, help="how many to time; 0 for none")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    generated = generate(options.works, options.seed)
    sources = read_export(options.export, None, None).works if options.export else generated[-100:]
    sources = [work for work in sources if work.cast]
    works = [*sources, *reworkings(sources, options.seed)]
    works += generated[: max(0, options.works - len(works))]
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["CORAGO_NLP_CACHE"] = scratch
        start = time.process_time()
        run = annotated(works, Path(scratch))
        annotating = time.process_time() - start
        pairs = write_related(run).pairs
        relating = time.process_time() - start - annotating
        for kind, count in sources_first(pairs).items():
            print(f"{kind:<20} source first for {count} of {len(sources)}")
        print(f"{len(works):,} works: {relating:.1f} s of CPU, {relating / annotating:.2f} of annotate's")
        if options.scale:
            large = enlarge(run, options.scale, Path(scratch) / "large")
            start = time.process_time()
            write_related(large)
            seconds = time.process_time() - start
            print(f"{options.scale:,} works: {seconds:.0f} s, {seconds / relating:.1f} times as long")


if __name__ == "__main__":
    main()
