"""Tables of labels, in the format of docs/evaluation.md."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from corago_nlp.corpus.findings import STATUSES
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.tables import column_key, read_table
from corago_nlp.corpus.readers.text import shown
from corago_nlp.corpus.sheets import unguard
from corago_nlp.errors import InputError
from corago_nlp.rules.hints import near

_STEMS, _SUFFIXES = ("relation_labels", "place_labels"), (".csv", ".tsv", ".xlsx")
_YES = ("yes", "y", "true", "1", "x", "si", "sì", "vero")
_NO = ("", "no", "n", "false", "0", "falso")


@dataclass(frozen=True, slots=True, eq=False)
class RelationLabel:
    work_id: str
    subject_id: str
    relation: str
    object_id: str
    object: str  # "?" for an unnamed person
    status: str
    optional: bool


@dataclass(frozen=True, slots=True, eq=False)
class PlaceLabel:
    work_id: str
    character_id: str
    mention: str
    titles: list[str]
    circle: tuple[float, float, float] | None  # latitude, longitude, and radius in kilometres
    optional: bool


@dataclass(slots=True)
class Labels:
    """A kind is None where no table labels it."""

    relations: list[RelationLabel] | None = None
    places: list[PlaceLabel] | None = None
    notices: list[str] = field(default_factory=list)


def label_tables(path: Path) -> list[Path]:
    """`path` itself, or the tables in that folder that are named as labels are."""
    if not path.is_dir():
        return [path]
    tables = (each for each in sorted(path.iterdir()) if each.suffix.lower() in _SUFFIXES)
    return [each for each in tables if column_key(each.stem) in _STEMS and each.name[0].isalpha()]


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


def read_labels(paths: Sequence[Path], works: Sequence[Work], relations: Iterable[str]) -> Labels:
    owners = {each.character_id: work.work_id for work in works for each in work.cast}
    characters, work_ids, labels = _Ids(owners), _Ids(work.work_id for work in works), Labels()
    known = set(relations)
    for path in paths:
        table = read_table(path, _is_header, expected="subject_id and relation, or work_id and mention")
        is_relations = "relation" in map(column_key, table.header)
        if (labels.relations if is_relations else labels.places) is not None:
            raise InputError(f"{path}: a second table of the same kind of labels; keep them in one")
        found_relations, found_places, strangers = [], [], []
        for number, record in table.records():
            row, where = {key: unguard(value) for key, value in record.items()}, table.at(number)
            for key in ("subject_id", "object_id", "character_id"):
                row[key] = characters.restored(row.get(key, ""))
            row["work_id"] = owners.get(row["subject_id"]) or work_ids.restored(row.get("work_id", ""))
            named = [row[key] for key in ("subject_id", "object_id", "character_id") if row[key]]
            if row["work_id"] not in work_ids.known or not characters.known.issuperset(named):
                strangers.append(number)
            if is_relations:
                found_relations.append(label := _relation(row, where))
                if label.relation not in known:
                    remedy = near(label.relation, known, "no lexicon of the run has it")
                    labels.notices.append(
                        f"{where}: relation {shown(label.relation)} counts as missed; {remedy}"
                    )
                    known.add(label.relation)
            else:
                found_places.append(_place(row, where))
        if strangers and len(strangers) == len(table.rows):
            raise InputError(f"{path}: none of its ids is in the run; give the labels of the same export")
        if strangers:
            labels.notices.append(
                f"{table.at(strangers[0])}: an id is not in the run ({len(strangers):,} such labels)"
            )
        labels.relations = found_relations if is_relations else labels.relations
        labels.places = labels.places if is_relations else found_places
    return labels


def _is_header(cells: list[str]) -> bool:
    keys = set(map(column_key, cells))
    return {"subject_id", "relation"} <= keys or {"work_id", "mention"} <= keys


def _relation(row: dict[str, str], where: str) -> RelationLabel:
    status, name = row.get("status", "").lower() or "stated", row.get("object", "")
    if not (row["subject_id"] and row["relation"] and (row["object_id"] or name)):
        raise InputError(f"{where}: incomplete; fill in subject_id, relation, and object_id or object")
    if status not in STATUSES:
        raise InputError(f"{where}: unknown status {shown(status)}; use one of {', '.join(STATUSES)}")
    relation = row["relation"].lower()
    return RelationLabel(
        row["work_id"], row["subject_id"], relation, row["object_id"], name, status, _optional(row, where)
    )


def _place(row: dict[str, str], where: str) -> PlaceLabel:
    if not (row["work_id"] and row["mention"]):
        raise InputError(f"{where}: incomplete; fill in work_id and mention")
    circle = None
    if row.get("lat") or row.get("lon"):
        limits = {"lat": 90, "lon": 180, "radius_km": 20_000}
        lat, lon, radius = (_number(row.get(key, ""), key, most, where) for key, most in limits.items())
        circle = lat, lon, radius
    titles = row.get("dbpedia", "").split()
    return PlaceLabel(
        row["work_id"], row["character_id"], row["mention"], titles, circle, _optional(row, where)
    )


def _number(text: str, column: str, most: int, where: str) -> float:
    try:
        if abs(value := float(text.replace(",", ".").replace("−", "-"))) <= most:
            return value
    except ValueError:
        pass
    raise InputError(f"{where}: {column} {shown(text)} is not a number up to {most:,}; write it as in 45.43")


def _optional(row: dict[str, str], where: str) -> bool:
    if (text := row.get("optional", "").lower()) not in (*_YES, *_NO):
        raise InputError(f"{where}: optional is {shown(text)}; write yes, or leave it empty")
    return text in _YES
