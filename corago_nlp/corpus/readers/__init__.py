"""Reading an export."""

import csv
import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from corago_nlp.corpus.model import Character, Export, Work
from corago_nlp.errors import InputError

if TYPE_CHECKING:
    import pandas


def read_export(
    sources: "Sequence[str | os.PathLike[str] | pandas.DataFrame]",
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Export:
    rows: list[dict[str, str]] = []
    for source in sources:
        if not isinstance(source, str | os.PathLike):
            rows += [{str(k): str(v) for k, v in row.items()} for row in source.fillna("").to_dict("records")]
        elif os.path.isdir(source):
            tables = [os.path.join(source, name) for name in ("characters.csv", "works.csv")]
            return read_export(tables, columns, encoding)
        elif not os.path.isfile(source):
            raise InputError(f"{source}: no such file")
        else:
            with open(source, encoding=encoding or "utf-8-sig", newline="") as file:
                rows += csv.DictReader(file)
    casts, facts = defaultdict(list), {}
    for row in rows:
        if "name" in row:
            casts[row["work_id"]].append(
                Character(row["character_id"], int(row["position"]), row["name"], row["caption"])
            )
        else:
            facts[row["work_id"]] = {
                k: row.get(k, "") for k in ("title", "year", "setting", "place", "composer")
            }
    return Export(
        [
            Work(key, cast=tuple(sorted(casts[key], key=lambda c: c.position)), **facts.get(key, {}))
            for key in sorted(casts.keys() | facts.keys())
        ]
    )
