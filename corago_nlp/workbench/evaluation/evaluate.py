"""Measuring a run against labels, or against its curators' decisions."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from corago_nlp.corpus.readers import read_export
from corago_nlp.curation.reviewed_run import ReviewedRun, read_reviewed
from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Findings, Kind
from corago_nlp.findings.registry import KINDS
from corago_nlp.output.run_folder import read_run
from corago_nlp.pipeline.chunks import examinations
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RUN_FILE
from corago_nlp.workbench.evaluation.labels import Labels, label_files, label_tables, read_labels
from corago_nlp.workbench.evaluation.scores import Judged, as_text, judge, scores_of
from corago_nlp.workbench.terminal import aligned, section


@dataclass(frozen=True, slots=True)
class Evaluation:
    index: RunIndex
    kinds: dict[Kind[Any], Judged]
    has_labels: bool
    notices: list[str]

    def as_json(self) -> str:
        scores = {kind.name: scores_of(kind, judged, self.has_labels) for kind, judged in self.kinds.items()}
        return json.dumps(scores, indent=2)

    def as_text(self, with_errors: bool) -> str:
        sections = [] if self.has_labels else ["Against the curators' decisions, which give precision only."]
        for kind, judged in self.kinds.items():
            sections += as_text(kind, scores_of(kind, judged, self.has_labels))
            if with_errors:
                sections.append(
                    section(f"{kind.name.capitalize()} in error", aligned(self._errors(kind, judged)))
                )
        return "\n\n".join(sections)

    def _errors(self, kind: Kind[Any], judged: Judged) -> Iterator[tuple[str, ...]]:
        works = self.index.works
        cast = {each.character_id: each for work in works.values() for each in work.cast}
        texts = {id_: work.setting for id_, work in works.items()} | {
            id_: each.line for id_, each in cast.items()
        }
        for row in judged.wrong:
            owner = kind.fact_of(row)["subject_id"] or row.work_id
            yield "wrong", owner, kind.wording(row), texts[owner]
        for label in judged.missed:
            owner = label["subject_id"] or label["character_id"] or label["work_id"]
            said = [label[name] for name in kind.label_columns if not name.endswith("_id")]
            other = cast[label["object_id"]].name if label["object_id"] in cast else label["object"]
            yield "missed", owner, " ".join((*said, other)).strip(), texts.get(owner, "")


def evaluate(folder: Path, labels: Sequence[Path], setup: Setup, only_labelled: bool) -> Evaluation:
    """`folder` holds a run, or an export to extract from as `setup` says."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder; give one written by `corago-nlp annotate --out`")
    tables = [table for path in labels for table in _tables_in(path)] or label_tables(folder)
    if not (folder / RUN_FILE).exists():
        return _of_export(folder, tables, setup, only_labelled)
    if setup.rules or setup.gazetteers or setup.model:
        raise InputError(
            f"{folder}: a finished run, which --rules, --gazetteer and --model cannot change; "
            "annotate again with them, or give the export's folder"
        )
    if not tables:
        return _by_decisions(folder, read_reviewed(folder))
    run, notices = read_run(folder), list[str]()
    index = RunIndex(run.works, run.findings, run.predicates)
    return _by_labels(index, read_labels(tables, index, notices), only_labelled, notices)


def _tables_in(path: Path) -> list[Path]:
    if not (tables := label_tables(path)):
        raise InputError(f"--labels {path}: no {label_files()} here; name the table")
    return tables


def _of_export(folder: Path, tables: list[Path], setup: Setup, only_labelled: bool) -> Evaluation:
    if not tables:
        raise InputError(
            f"{folder}: neither a run nor labels here; give a folder written by `corago-nlp annotate`, "
            f"or an export with {label_files()}"
        )
    extractor, export, findings = Extractor(setup), read_export([folder]), Findings()
    about_others = (each for each in export.problems if not each.startswith(tuple(map(str, tables))))
    index, notices = (
        RunIndex(export.works, findings, extractor.predicates),
        [*extractor.notices, *about_others],
    )
    labels = read_labels(tables, index, notices)  # before the slow part
    for examination in examinations(extractor, export.works):
        for own in examination.findings.values():
            findings.extend(own)
    return _by_labels(index, labels, only_labelled, notices)


def _by_labels(index: RunIndex, labels: Labels, only_labelled: bool, notices: list[str]) -> Evaluation:
    labelled = {label["work_id"] for each in labels.values() for label in each}
    counted = labelled if only_labelled else index.works
    kinds = {
        KINDS[name]: judge(KINDS[name], (row for row in index.findings[name] if row.work_id in counted), each)
        for name, each in labels.items()
    }
    if outside := sum(row.work_id not in labelled for each in kinds.values() for row in each.wrong):
        notices.append(
            f"rows in works that have no label count as wrong ({outside:,} here); "
            "if those works were not read, add --only-labelled"
        )
    return Evaluation(index, kinds, True, notices)


def _by_decisions(folder: Path, reviewed: ReviewedRun) -> Evaluation:
    verdicts, kinds = reviewed.verdicts(), {}
    for name, kind in KINDS.items():
        if rows := [row for row in reviewed.run.findings[name] if row.id in verdicts]:
            kinds[kind] = Judged(
                right=[(row, {}) for row in rows if verdicts[row.id] == "accept"],
                wrong=[row for row in rows if verdicts[row.id] != "accept"],
            )
    if not kinds:
        raise InputError(
            f"{folder}: no decisions to measure by; give --labels, or record some with `corago-nlp review`"
        )
    return Evaluation(reviewed.index, kinds, False, [])
