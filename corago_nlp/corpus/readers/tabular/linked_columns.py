"""The columns of the tables that hang on works by ids: performances, singers, librettos and people."""

from collections.abc import Mapping
from dataclasses import dataclass, field

_PERSON = {"person_id": "person_id cod_resp", "surname": "surname cognome_r", "forename": "forename nome_r"}
_PERFORMANCE_ID = "performance_id id_spet id_spettacolo id_rappresentazione"
# Where a table has several headers for one column, the earliest here is read. "" means those of a cast.
LINKED_HEADERS = {
    "libretto": {
        "libretto_id": "libretto_id id_doc id_libretto",
        "performance_id": _PERFORMANCE_ID,
        "year": "doc_data year anno date data",
        "city": "doc_luogo city citta luogo place",
        "publisher": "publisher doc_editore editore printer stampatore",
        "language": "language lingua",
        "library": "library biblioteca",
        "shelfmark": "shelfmark segnatura collocazione",
    },
    "singer": {"performance_id": _PERFORMANCE_ID, "character_id": "", "name": "", "singer": "", "voice": ""}
    | _PERSON,
    "performance": {
        "performance_id": _PERFORMANCE_ID,
        "date": "date data year anno",
        "season": "season stagione",
        "city": "city citta luogo place",
        "theatre": "theatre teatro theater edificio",
    },
    "author": _PERSON | {"role": "role ruolo funzione responsabilita"},
    "person": _PERSON,
}
OF_THE_WORK = ("work_id", "work", "title")
LINKED_COLUMNS = tuple(dict.fromkeys(column for each in LINKED_HEADERS.values() for column in each))

Found = Mapping[str, list[int]]  # a column's places in a table, the best first


@dataclass(slots=True)
class LinkedLayout:
    kinds: dict[str, dict[str, int]] = field(default_factory=dict)  # kind -> our column -> its index
    taken: set[int] = field(default_factory=set)  # these say nothing of the work or its cast


def linked_layout(found: Mapping[str, Found], of_export: Found) -> LinkedLayout:
    """What a table holds besides works and casts. A database may join several kinds in one table."""
    layout = LinkedLayout()
    work = {column: of_export[column][0] for column in OF_THE_WORK if column in of_export}
    kinds = _kinds(found, bool(work))
    is_cast = _is_cast(kinds, found, of_export)
    if is_cast and work.keys() <= {"title"}:
        return layout  # here the year and the place tell works apart
    known = {place for places in of_export.values() for place in places}
    used: set[int] = set()
    for kind in kinds:
        own = {}
        for column, places in found[kind].items():
            if is_cast and (kind in ("libretto", "author") or column in ("name", "character_id")):
                free = places if kind == "singer" else [place for place in places if place not in known]
            else:
                free = [place for place in places if place not in used or column == "performance_id"]
                layout.taken.update(places)
            if free:
                own[column] = free[0]
        used.update(own.values())
        # Beside singers or librettos, a performance's id alone only points to another table.
        if kind != "performance" or len(own) > 1 or len(kinds) == 1:
            layout.kinds[kind] = own | work
        layout.taken.update(set(own.values()) - known)
    return layout


def _kinds(found: Mapping[str, Found], has_work: bool) -> list[str]:
    has_person = "person_id" in found["person"] or "surname" in found["person"]
    kinds = ["libretto"] if "libretto_id" in found["libretto"] else []
    if "performance_id" in found["performance"]:
        return kinds + ["singer"] * (has_person or "singer" in found["singer"]) + ["performance"]
    return kinds + ["author" if has_work else "person"] * has_person


def _is_cast(kinds: list[str], found: Mapping[str, Found], of_export: Found) -> bool:
    """Whether the table gives casts or settings, and does not just name the part that a singer had."""
    names = set(of_export.get("name", ()))
    if "author" in kinds:
        names -= set(found["author"].get("role", ()))
    if "singer" in kinds and ("caption" not in of_export or of_export.keys().isdisjoint(OF_THE_WORK)):
        names.clear()
    return bool(names) or "line" in of_export or "setting" in of_export
