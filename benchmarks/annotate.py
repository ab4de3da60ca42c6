"""The speed and memory of `annotate`, as ratios from one run: python -m benchmarks.annotate"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.exports import CAST_SIZE, generate, write_export
from corago_nlp.engine.rulebook import BUNDLED_RULES
from corago_nlp.findings.relations import Relation
from corago_nlp.nlp.tokenise import tokenise
from corago_nlp.output.run_folder import read_run
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.keys import grouped

CAPTIONS = 6000
EDITED = ("outsider", "listed-objects", "complement")


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of all its processes together


def run(cache: Path, *arguments: object) -> Cost:
    started, peak = time.perf_counter(), 0
    environment = os.environ | {"CORAGO_NLP_CACHE": str(cache)}
    process = psutil.Popen(
        [sys.executable, "-m", *map(str, arguments)], env=environment, stdout=subprocess.DEVNULL
    )
    while process.poll() is None:
        with suppress(psutil.Error, psutil.TimeoutExpired):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(True)]))
            process.wait(0.25)
    if process.returncode:
        raise SystemExit(f"failed: {arguments}")
    return Cost(time.perf_counter() - started, peak / 1e6)


def annotate(export: Path, *more: object) -> Cost:
    tables = (export / "characters.csv", export / "works.csv")
    return run(export / "cache", "corago_nlp", "annotate", *tables, "--out", export / "out", *more)


def report(measure: str, first: float, second: float, target: str) -> None:
    print(f"{measure}: {first:.1f} s / {second:.1f} s = {first / second:.2f} (target {target})", flush=True)


def distinct_captions(scratch: Path) -> None:
    export, works = scratch / "distinct", generate(-(-CAPTIONS // CAST_SIZE), distinct=True)
    write_export(works, export)
    inputs = Extractor(Setup()).parser_input
    captions = (inputs.of(tokenise(each.caption), 0) for work in works for each in work.cast)
    (export / "captions.words").write_text("\n".join(captions), encoding="utf-8")
    baseline = (scratch / "baseline-cache", "benchmarks.baselines")
    plain = run(*baseline, "plain", export).seconds  # also warms the disk cache
    bare, first = run(*baseline, "bare", export), annotate(export)
    report("the plain way / annotate", plain, first.seconds, "10 or more")
    report("annotate / bare Stanza", first.seconds, bare.seconds, "1.5 or less")
    before = relations_by_work(export)
    for name in EDITED:
        rules = scratch / name
        rules.mkdir()
        text = (BUNDLED_RULES / "relations" / f"{name}.rq").read_text(encoding="utf-8")
        (rules / f"{name}.rq").write_text(
            text.replace("CONSTRUCT", "# warning: edited\nCONSTRUCT"), encoding="utf-8"
        )
        second = annotate(export, "--rules", rules)
        share = sum(rows != before[id_] for id_, rows in relations_by_work(export).items()) / len(works)
        report(
            f"first run / after an edit that changes {share:.0%} of works",
            first.seconds,
            second.seconds,
            "3 or more",
        )


def relations_by_work(export: Path) -> dict[str, list[Relation]]:
    return defaultdict(list, grouped(read_run(export / "out").findings["relations"], lambda row: row.work_id))


def whole_archive(scratch: Path) -> None:
    costs = []
    for works in (2_000, 20_000):
        write_export(generate(works), scratch / str(works))
        costs.append(annotate(scratch / str(works)))
    small, large = costs
    report("140,000 cast rows / 14,000", large.seconds, small.seconds, "11 or less")
    print(f"memory of all processes at 140,000 rows: {large.megabytes:,.0f} MB (target under 2,000)")
    related = run(scratch / "cache", "corago_nlp", "related", scratch / "20000" / "out")
    report("related / annotate, 20,000 works", related.seconds, large.seconds, "1 or less")


if __name__ == "__main__":
    parts = {"captions": distinct_captions, "archive": whole_archive}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory() as folder:
        for name in [only] if only else parts:
            parts[name](Path(folder))
