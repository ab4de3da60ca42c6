"""Measuring a run against labels, or against its curators' decisions."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corago_nlp.corpus.findings import Findings
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.run_folder import RUN_FILE, read_run
from corago_nlp.curation.reviewed import read_verdicts
from corago_nlp.errors import InputError
from corago_nlp.workbench.labels import Labels, label_tables, read_labels
from corago_nlp.workbench.layout import aligned, section
from corago_nlp.workbench.matching import Judged, match_places, match_relations
from corago_nlp.workbench.scores import as_text, scores_of

if TYPE_CHECKING:
    from corago_nlp.extraction import Setup


@dataclass(frozen=True, slots=True)
class Evaluation:
    works: Sequence[Work]
    tables: dict[str, Judged]
    has_labels: bool
    notices: list[str]

    def as_json(self) -> str:
        scores = {table: scores_of(table, judged, self.has_labels) for table, judged in self.tables.items()}
        return json.dumps(scores, indent=2)

    def as_text(self, with_errors: bool) -> str:
        sections = [] if self.has_labels else ["Against the curators' decisions, which give precision only."]
        for table, judged in self.tables.items():
            sections += as_text(table, scores_of(table, judged, self.has_labels))
            if with_errors:
                sections.append(section(f"{table.capitalize()} in error", aligned(self._errors(judged))))
        return "\n\n".join(sections)

    def _errors(self, judged: Judged) -> Iterator[tuple[str, ...]]:
        cast = {each.character_id: each for work in self.works for each in work.cast}
        for verdict, rows in (("wrong", judged.wrong), ("missed", judged.missed)):
            for row in rows:
                if hasattr(row, "relation"):
                    other = cast[row.object_id].name if row.object_id in cast else row.object or row.object_id
                    owner, what = row.subject_id, f"{row.relation} {other}"
                else:
                    owner, what = row.character_id or row.work_id, row.mention
                yield verdict, owner, what, cast[owner].line if owner in cast else ""


def evaluate(folder: Path, labels: Sequence[Path], setup: "Setup", only_labelled: bool) -> Evaluation:
    """`folder` holds a run, or an export to extract from as `setup` says."""
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder; give one written by `corago-nlp annotate --out`")
    tables = [table for path in labels for table in _tables_in(path)] or label_tables(folder)
    if (folder / RUN_FILE).exists():
        if setup.rules or setup.gazetteers or setup.model:
            raise InputError(
                f"{folder}: a finished run, which --rules, --gazetteer and --model cannot change; "
                "annotate again with them, or give the export's folder"
            )
        run = read_run(folder)
        if not tables:
            return Evaluation(run.works, _by_decisions(folder, run.findings), False, [])
        return _by_labels(
            run.works, run.findings, read_labels(tables, run.works, run.predicates), only_labelled
        )
    if not tables:
        raise InputError(
            f"{folder}: neither a run nor labels here; give a folder written by `corago-nlp annotate`, "
            "or an export with relation-labels.csv"
        )
    return _of_export(folder, tables, setup, only_labelled)


def _tables_in(path: Path) -> list[Path]:
    if not (tables := label_tables(path)):
        raise InputError(f"--labels {path}: no relation-labels.csv or place-labels.csv here; name the table")
    return tables


def _of_export(folder: Path, tables: list[Path], setup: "Setup", only_labelled: bool) -> Evaluation:
    from corago_nlp.corpus.readers import read_export
    from corago_nlp.extraction import Extractor
    from corago_nlp.workbench.bench import examinations

    extractor, export = Extractor(setup), read_export([folder])
    labels = read_labels(tables, export.works, extractor.rulebook.lexicon.relations)
    about_others = (each for each in export.problems if not each.startswith(tuple(map(str, tables))))
    labels.notices += [*extractor.notices, *about_others]
    findings = Findings()
    for examination in examinations(extractor, export.works):
        for own in examination.findings.values():
            findings.extend(own)
    return _by_labels(export.works, findings, labels, only_labelled)


def _by_labels(works: Sequence[Work], findings: Findings, labels: Labels, only_labelled: bool) -> Evaluation:
    every: list[Any] = [*(labels.relations or ()), *(labels.places or ())]
    labelled = {label.work_id for label in every}
    counted = labelled if only_labelled else {work.work_id for work in works}
    tables, notices = {}, list(labels.notices)
    if labels.relations is not None:
        relations = [row for row in findings.relations if row.work_id in counted]
        tables["relations"] = match_relations(relations, labels.relations)
    if labels.places is not None:
        tables["places"] = match_places(
            [row for row in findings.places if row.work_id in counted], labels.places
        )
    if outside := sum(row.work_id not in labelled for each in tables.values() for row in each.wrong):
        notices.append(
            f"rows in works that have no label count as wrong ({outside:,} here); "
            "if those works were not read, add --only-labelled"
        )
    return Evaluation(works, tables, True, notices)


def _by_decisions(folder: Path, findings: Findings) -> dict[str, Judged]:
    verdicts, tables = read_verdicts(folder), {}
    for table in ("relations", "places"):
        if rows := [row for row in getattr(findings, table) if row.id in verdicts]:
            tables[table] = Judged(
                right=[(row, None) for row in rows if verdicts[row.id] == "accept"],
                wrong=[row for row in rows if verdicts[row.id] != "accept"],
            )
    if not tables:
        raise InputError(
            f"{folder}: no decisions to measure by; give --labels, or record some with `corago-nlp review`"
        )
    return tables
