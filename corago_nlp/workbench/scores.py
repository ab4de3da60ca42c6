"""Precision, recall and F1: overall, by relation and by rule."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from corago_nlp.workbench.layout import aligned, section
from corago_nlp.workbench.matching import Judged, is_linked, is_placed

Scores = dict[str, Any]
_COLUMNS = ("right", "wrong", "missed", "precision", "recall", "f1")
_SHARES = {
    "status": "of the right rows have the label's status",
    "placed": "of the labels have coordinates near theirs",
    "linked": "of the labels have their DBpedia resource",
}


def scores_of(table: str, judged: Judged, has_labels: bool) -> Scores:
    """Without labels, nothing is known of what was missed."""
    right = [row for row, _ in judged.right]
    required = len(right) + len(judged.missed)
    scores = _figures(len(right), len(judged.wrong), required if has_labels else None)
    if has_labels and table == "relations":
        scores["status"] = _share(sum(row.status == label.status for row, label in judged.right), len(right))
    elif has_labels:
        scores["placed"] = _share(sum(is_placed(*pair) for pair in judged.right), required)
        scores["linked"] = _share(sum(is_linked(*pair) for pair in judged.right), required)
    if table == "relations":
        good, bad, missed = (
            Counter(each.relation for each in rows) for rows in (right, judged.wrong, judged.missed)
        )
        scores["by_relation"] = {
            name: _figures(good[name], bad[name], good[name] + missed[name] if has_labels else None)
            for name in sorted({*good, *bad, *missed})
        }
    good, bad = _by_rule(right), _by_rule(judged.wrong)
    # No label belongs to a rule, so a rule's recall is its share of them all.
    scores["by_rule"] = {
        name: _figures(good[name], bad[name], required if has_labels else None) | {"missed": None}
        for name in sorted({*good, *bad})
    }
    return scores


def _by_rule(rows: Iterable[Any]) -> Counter[str]:
    return Counter(name for row in rows for name in row.rule.split("+"))


def _figures(right: int, wrong: int, required: int | None) -> Scores:
    return {
        "right": right,
        "wrong": wrong,
        "missed": None if required is None else required - right,
        "precision": _share(right, right + wrong),
        "recall": None if required is None else _share(right, required),
        "f1": None if required is None else _share(2 * right, right + wrong + required),
    }


def _share(part: int, whole: int) -> float | None:
    return round(part / whole, 4) if whole else None


def as_text(table: str, scores: Scores) -> Iterator[str]:
    columns = [
        each for each in _COLUMNS if scores["missed"] is not None or each in ("right", "wrong", "precision")
    ]
    shares = [f"{scores[key]:.3f} {words}" for key, words in _SHARES.items() if scores.get(key) is not None]
    yield section(table.capitalize(), [*_table("", {"overall": scores}, columns), *shares])
    for kind in ("relation", "rule"):
        if parts := scores.get(f"by_{kind}"):
            shown = [each for each in columns if (kind, each) != ("rule", "missed")]
            yield section(f"{table.capitalize()} by {kind}", _table(kind, parts, shown))


def _table(title: str, parts: dict[str, Scores], columns: list[str]) -> list[str]:
    header = (title, *("F1" if each == "f1" else each for each in columns))
    return aligned(
        [header, *((name, *(_cell(part[each]) for each in columns)) for name, part in parts.items())]
    )


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}" if isinstance(value, float) else f"{value:,}"
