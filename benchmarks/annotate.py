"""The speed and memory of `annotate`, as ratios from one run: python -m benchmarks.annotate"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.exports import CAST_SIZE, generate, write_export
from corago_nlp.corpus.model import Work
from corago_nlp.engine.rulebook import BUNDLED_RULES
from corago_nlp.nlp.lines import lines_of
from corago_nlp.pipeline.extraction import Extractor, Setup

CAPTIONS = 6000
EDITED_RULE = "complement"  # behind a row of every work
NEW_WORD = "lemma,class\nmedico,rank\n"


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float  # of all its processes
    megabytes: float  # the peak of all its processes together

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s ({self.processor_seconds:.1f} s of CPU)"


def run(cache: Path, *arguments: object) -> Cost:
    started, peak, used = time.perf_counter(), 0, dict[int, float]()
    environment = os.environ | {"CORAGO_NLP_CACHE": str(cache)}
    process = psutil.Popen(
        [sys.executable, "-m", *map(str, arguments)], env=environment, stdout=subprocess.DEVNULL
    )
    while process.poll() is None:
        with suppress(psutil.Error, psutil.TimeoutExpired):
            family = [process, *process.children(True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
            used |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
            process.wait(0.1)
    if process.returncode:
        raise SystemExit(f"failed: {arguments}")
    return Cost(time.perf_counter() - started, sum(used.values()), peak / 1e6)


def annotate(export: Path, *more: object) -> Cost:
    tables = (export / "characters.csv", export / "works.csv")
    return run(export / "cache", "corago_nlp", "annotate", *tables, "--out", export / "out", *more)


def report(measure: str, first: Cost, second: Cost, target: str) -> None:
    print(
        f"{measure}: {first} / {second} = {first.seconds / second.seconds:.2f} (target {target})", flush=True
    )


def distinct_captions(scratch: Path) -> None:
    export, works = scratch / "distinct", generate(-(-CAPTIONS // CAST_SIZE), distinct=True)
    write_export(works, export)
    inputs = Extractor(Setup()).parser_input
    lines = {inputs.of(line.words, line.in_name) for work in works for line in lines_of(work)}
    (export / "captions.words").write_text("\n".join(sorted(lines)), encoding="utf-8")
    baseline = (scratch / "baseline-cache", "benchmarks.baselines")
    plain = run(*baseline, "plain", export)  # also warms the disk cache
    bare, first = run(*baseline, "bare", export), annotate(export)
    report("the plain way / annotate", plain, first, "20 or more")
    report("annotate / bare Stanza", first, bare, "0.9 or less")
    second_runs(export, works, first)
    for command in ("list", "gaps"):
        cost = run(
            scratch / f"{command}-cache", "corago_nlp", "rules", command, *sorted(export.glob("*.csv"))
        )
        report(f"rules {command} / annotate", cost, first, "1 or less")
    explain = (scratch / "explain-cache", "corago_nlp", "explain", "Silvio, figlio di Pantalone")
    cold, warm = run(*explain), run(*explain)
    report("a warm explain / a cold one", warm, cold, "0.2 or less")


def second_runs(export: Path, works: list[Work], first: Cost) -> None:
    """Each starts from the cache and the folder that the first run left."""
    rule = (BUNDLED_RULES / "relations" / f"{EDITED_RULE}.rq").read_text(encoding="utf-8")
    changed = [_recaptioned(work) if not number % 100 else work for number, work in enumerate(works)]
    edits = {
        "no change": ({}, works, "5 or more"),
        "an edit to a rule": ({f"{EDITED_RULE}.rq": f"# warning: edited\n{rule}"}, works, "4 or more"),
        "a new word": ({"words.csv": NEW_WORD}, works, "6 or more"),
        "a change to 1% of the works": ({}, changed, "6 or more"),
    }
    for name, (files, own, target) in edits.items():
        again = shutil.copytree(export, export.with_name(name))
        write_export(own, again)
        (rules := again / "rules").mkdir()
        for file, text in files.items():
            (rules / file).write_text(text, encoding="utf-8")
        report(f"first run / after {name}", first, annotate(again, *["--rules", rules] * bool(files)), target)


def _recaptioned(work: Work) -> Work:
    first, *others = work.cast
    return replace(work, cast=(replace(first, caption=f"{first.caption}, e vecchio"), *others))


def whole_archive(scratch: Path) -> None:
    costs = []
    for works in (2_000, 20_000):
        write_export(generate(works), scratch / str(works))
        costs.append(annotate(scratch / str(works), "--no-tokens"))
    small, large = costs
    out = scratch / "20000" / "out"
    report("140,000 cast rows / 14,000", large, small, "10 or less")
    print(f"memory of all processes at 140,000 rows: {large.megabytes:,.0f} MB (target under 1,000)")
    size = sum(each.stat().st_size for each in out.iterdir()) / 1e6
    print(f"its folder, with --no-tokens: {size:,.0f} MB (target under 600)", flush=True)
    report(
        "related / annotate, 20,000 works",
        run(scratch / "cache", "corago_nlp", "related", out),
        large,
        "1 or less",
    )


if __name__ == "__main__":
    parts = {"captions": distinct_captions, "archive": whole_archive}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as folder:
        for name in [only] if only else parts:
            parts[name](Path(folder))
