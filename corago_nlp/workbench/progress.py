"""`progress`: how far the review of a folder has come."""

from collections import Counter, defaultdict
from pathlib import Path

from corago_nlp.curation.opening import read_with_edits
from corago_nlp.curation.reviewed_row import CONFLICT, SETTLED, STALE, UNSIGNED, ReviewedRow
from corago_nlp.curation.sampling import samples_in
from corago_nlp.workbench.terminal import aligned, section

_COLUMNS = ("decided", "by sample", "open", "stale", "disputed")


def _column(row: ReviewedRow) -> str:
    if row.state in SETTLED:
        return "by sample" if row.is_by_sample else "decided"
    return "stale" if row.state == STALE else "disputed" if row.state in (CONFLICT, UNSIGNED) else "open"


def progress(folder: Path) -> str:
    reviewed = read_with_edits(folder)
    by_sheet = {kind.name: Counter(map(_column, reviewed.rows(kind))) for kind in reviewed.kinds}
    by_curator: dict[str, Counter[str]] = defaultdict(Counter)
    for row in reviewed.touched.values():
        for name in {entry.name for entry in row.deciders}:
            by_curator[name][_column(row)] += 1
    sections = [_table("Rows by sheet", by_sheet, _COLUMNS)]
    if by_curator:
        columns = tuple(each for each in _COLUMNS if each != "open")
        sections.append(_table("Rows by curator", dict(sorted(by_curator.items())), columns))
    if samples := [each for each in samples_in(reviewed) if each.drawn]:
        rows = [
            (each.kind.name, each.rule, len(each.drawn), each.result if each.read else "", len(each.rest))
            for each in samples
        ]
        sections.append(
            section("Samples", aligned([("sheet", "rule", "drawn", "read so far", "the rest"), *rows]))
        )
    if gone := reviewed.counts()["gone"]:
        sections.append(f"Decided or noted rows that this run lacks: {gone:,}")
    return "\n\n".join(sections)


def _table(title: str, counts: dict[str, Counter[str]], columns: tuple[str, ...]) -> str:
    rows = ((name, *(f"{own[each]:,}" for each in columns)) for name, own in counts.items())
    return section(title, aligned([("", *columns), *rows]))
