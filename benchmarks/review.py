"""The time and memory of `review` when every relation is decided: python -m benchmarks.review"""

import csv
import tempfile
from pathlib import Path

from benchmarks.annotate import Cost, annotate, report, run
from benchmarks.exports import generate, write_export

ROWS = (4_000, 40_000)
_LEAST_RELATIONS_A_WORK = 6


def reviewed(rows: int, folder: Path) -> Cost:
    """The sheet comes back sorted, with a decision in each of its first `rows` rows and some corrections."""
    write_export(generate(rows // _LEAST_RELATIONS_A_WORK), folder)
    annotate(folder)
    path = folder / "out/relations.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        sheet = sorted(csv.DictReader(file), key=lambda row: row["confidence"])
    for number, row in enumerate(sheet[:rows]):
        row |= {"decision": "sì"} if number % 20 else {"status": "former", "note": "da rivedere"}
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, list(sheet[0]))
        writer.writeheader()
        writer.writerows(sheet)
    cost = run(folder / "cache", "corago_nlp", "review", folder / "out", "--curator", "first")
    print(
        f"{min(rows, len(sheet)):,} of {len(sheet):,} relations decided: {cost.megabytes:.0f} MB", flush=True
    )
    return cost


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (reviewed(rows, Path(scratch, str(rows))) for rows in ROWS)
    report("review of 40,000 rows against 4,000", large.seconds, small.seconds, "12 or less")
