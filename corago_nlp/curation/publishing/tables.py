"""The published facts for those who use no RDF: a CSV file for each kind, and the places as GeoJSON."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from corago_nlp.curation.publishing.formats import review_of, signature
from corago_nlp.curation.reviewed_row import ReviewedRow
from corago_nlp.findings.kind import Kind
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.output.graph import write_places
from corago_nlp.support.tables.writing import write_sheet

MAP_FILE = "published.geojson"
_PROVENANCE = ("review", "curator", "date", "rule")


def table_file(kind: Kind[Any]) -> str:
    return f"published-{kind.name}.csv"


def write_table(path: Path, kind: Kind[Any], facts: Iterable[ReviewedRow], delimiter: str) -> None:
    """Only what a curator judges. With no `decision` it is no sheet, and with no `setting` no export."""
    judged = {*map(kind.column, kind.judged), "id"}
    columns = [name for name in kind.columns if name in judged]
    rows = (
        [*(getattr(each.row, name) for name in columns), *_provenance(each).values()]
        for each in facts
        if each.kind is kind
    )
    header = ["source_text" if name == kind.column("caption") else name for name in columns]
    write_sheet(path, [*header, *_PROVENANCE], rows, delimiter)


def write_map(path: Path, facts: Iterable[ReviewedRow]) -> None:
    write_places(
        path, ((each.row, _provenance(each)) for each in facts if isinstance(each.row, PlaceMention))
    )


def _provenance(fact: ReviewedRow) -> dict[str, str]:
    values = review_of(fact), *signature(fact), fact.row.rule if fact.found else ""
    return dict(zip(_PROVENANCE, values, strict=True))
