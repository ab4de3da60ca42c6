"""Tables of labels, in the format of docs/evaluation.md."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from corago_nlp.findings.index import RunIndex
from corago_nlp.findings.kind import Kind, Label
from corago_nlp.findings.registry import KINDS
from corago_nlp.support.errors import InputError
from corago_nlp.support.tables import Table, column_key, has_columns, read_table
from corago_nlp.support.tables.cells import UnclearError, read_flag
from corago_nlp.support.tables.writing import unguard
from corago_nlp.support.text import near, shown

_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods")
_CHARACTER_IDS = ("subject_id", "character_id", "object_id")

Labels = dict[str, list[Label]]  # by kind


def label_files() -> str:
    return " or ".join(f"{kind.noun}-labels.csv" for kind in KINDS.values())


def label_tables(path: Path) -> list[Path]:
    """`path` itself, or the tables in that folder that are named as labels are."""
    if not path.is_dir():
        return [path]
    stems = {column_key(f"{kind.noun}-labels") for kind in KINDS.values()}
    tables = (each for each in sorted(path.iterdir()) if each.suffix.lower() in _SUFFIXES)
    return [each for each in tables if column_key(each.stem) in stems and each.name[0].isalpha()]


class _Ids:
    """Finds an id again where a spreadsheet dropped its leading zeros."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.known = set(ids)
        self._by_number: dict[str, list[str]] = {}
        for each in filter(str.isdigit, self.known):
            self._by_number.setdefault(each.lstrip("0"), []).append(each)

    def restored(self, text: str) -> str:
        alike = self._by_number.get(text.lstrip("0"), []) if text and text not in self.known else []
        return alike[0] if len(alike) == 1 else text


def read_labels(paths: Sequence[Path], index: RunIndex, notices: list[str]) -> Labels:
    labels: Labels = {}
    expected = ", or ".join(" and ".join(kind.label_columns) for kind in KINDS.values())
    for path in paths:
        table = read_table(path, lambda cells: bool(_kinds_of(cells)), expected=expected)
        kind = _kinds_of(table.header)[0]
        if kind.name in labels:
            raise InputError(f"{path}: a second table of the same kind of labels; keep them in one")
        labels[kind.name] = _labels_in(table, kind, index, notices)
    return {name: labels[name] for name in KINDS if name in labels}


def _kinds_of(header: list[str]) -> list[Kind[Any]]:
    """The likeliest first: the one that the most columns point to."""
    fitting = (kind for kind in KINDS.values() if has_columns(*kind.label_columns)(header))
    return sorted(fitting, key=lambda kind: -len(kind.label_columns))


def _labels_in(table: Table, kind: Kind[Any], index: RunIndex, notices: list[str]) -> list[Label]:
    owners = {each.character_id: work.work_id for work in index.works.values() for each in work.cast}
    characters, works, labels, strangers = _Ids(owners), _Ids(index.works), [], []
    known = {
        column: set(values) for column, values in kind.choices(index).items() if column in kind.label_key
    }
    spellings = {column: {column_key(each): each for each in values} for column, values in known.items()}
    for number, record in table.records():
        label: Label = defaultdict(str, {key: unguard(value) for key, value in record.items()})
        label |= {key: characters.restored(label[key]) for key in _CHARACTER_IDS}
        label |= {key: each.get(column_key(label[key]), label[key]) for key, each in spellings.items()}
        named = [label[key] for key in _CHARACTER_IDS if label[key]]
        label["work_id"] = owners.get(label["subject_id"] or label["character_id"]) or works.restored(
            label["work_id"]
        )
        if label["work_id"] not in works.known or not characters.known.issuperset(named):
            strangers.append(number)
        try:
            if not all(label[column] for column in kind.label_columns):
                raise UnclearError(f"incomplete; fill in {' and '.join(kind.label_columns)}")
            label["optional"] = "yes" if read_flag(label["optional"], "optional") else ""
            labels.append(label := kind.checked_label(label))
        except UnclearError as error:
            raise InputError(f"{table.at(number)}: {error}") from None
        for column, values in known.items():
            if (value := label[column]) not in values:
                remedy = near(value, values, "this run does not know it")
                notices.append(f"{table.at(number)}: {column} {shown(value)} counts as missed; {remedy}")
                values.add(value)
    if strangers and len(strangers) == len(table.rows):
        raise InputError(f"{table.source}: none of its ids is in the run; give the labels of the same export")
    if strangers:
        notices.append(f"{table.at(strangers[0])}: an id is not in the run ({len(strangers):,} such labels)")
    return labels
