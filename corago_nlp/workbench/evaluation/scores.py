"""Pairing rows with labels, and precision, recall and F1: overall, by column and by rule."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from corago_nlp.findings.kind import Kind, Label
from corago_nlp.support.keys import grouped
from corago_nlp.workbench.terminal import aligned, section

Scores = dict[str, Any]
_COLUMNS = ("right", "wrong", "missed", "precision", "recall", "f1")


@dataclass(slots=True)
class Judged:
    """A row that fits only an optional label, or one already taken, is in none of these."""

    right: list[tuple[Any, Label]] = field(default_factory=list)  # each row with its label
    wrong: list[Any] = field(default_factory=list)
    missed: list[Label] = field(default_factory=list)


def judge(kind: Kind[Any], rows: Iterable[Any], labels: Sequence[Label]) -> Judged:
    groups = grouped(labels, lambda label: tuple(label[name] for name in kind.label_key))
    judged, waiting = Judged(), {id(label): label for label in labels if not label["optional"]}
    for row in filter(kind.is_scored, rows):
        alike = groups.get(tuple(getattr(row, name) for name in kind.label_key), ())
        fitting = [label for label in alike if kind.fits(row, label)]
        if label := next((each for each in fitting if id(each) in waiting), None):
            judged.right.append((row, waiting.pop(id(label))))
        elif not fitting:
            judged.wrong.append(row)
    judged.missed = list(waiting.values())
    return judged


def scores_of(kind: Kind[Any], judged: Judged, has_labels: bool) -> Scores:
    """Without labels, nothing is known of what was missed."""
    right = [row for row, _ in judged.right]
    required = len(right) + len(judged.missed)
    scores = _figures(len(right), len(judged.wrong), required if has_labels else None)
    if has_labels:
        scores |= {name: _share(*kind.share(name, judged.right, required)) for name in kind.shares}
    for column in kind.scored_by:
        good, bad = (Counter(getattr(row, column) for row in rows) for rows in (right, judged.wrong))
        missed = Counter(label[column] for label in judged.missed)
        scores[f"by_{column}"] = {
            name: _figures(good[name], bad[name], good[name] + missed[name] if has_labels else None)
            for name in sorted({*good, *bad, *missed})
        }
    scores["confidence"] = ranking(right, judged.wrong)
    good, bad = _by_rule(right), _by_rule(judged.wrong)
    # No label belongs to a rule, so a rule's recall is its share of them all.
    scores["by_rule"] = {
        name: _figures(good[name], bad[name], required if has_labels else None) | {"missed": None}
        for name in sorted({*good, *bad})
    }
    return scores


def ranking(right: Sequence[Any], wrong: Sequence[Any]) -> Scores:
    """How many errors a curator meets in the least confident fifth. Among equals, the errors come last."""
    rows = sorted([(row.confidence, False) for row in right] + [(row.confidence, True) for row in wrong])
    fifth, values = rows[: len(rows) // 5], Counter(value for value, _ in rows)
    return {
        "rows": len(rows),
        "errors": len(wrong),
        "rows_in_lowest_fifth": len(fifth),
        "errors_in_lowest_fifth": sum(is_wrong for _, is_wrong in fifth),
        "distinct_values": len(values),
        "rows_with_commonest_value": max(values.values(), default=0),
    }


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


def as_text(kind: Kind[Any], scores: Scores) -> Iterator[str]:
    title = kind.name.capitalize()
    columns = [
        each for each in _COLUMNS if scores["missed"] is not None or each in ("right", "wrong", "precision")
    ]
    shares = [
        f"{scores[key]:.3f} {words}" for key, words in kind.shares.items() if scores.get(key) is not None
    ]
    yield section(title, [*_table("", {"overall": scores}, columns), *shares])
    counts = ((name.replace("_", " "), _cell(count)) for name, count in scores["confidence"].items())
    yield section(f"{title} by confidence", aligned(counts))
    for by in (*kind.scored_by, "rule"):
        if parts := scores[f"by_{by}"]:
            shown = [each for each in columns if (by, each) != ("rule", "missed")]
            yield section(f"{title} by {by}", _table(by, parts, shown))


def _table(title: str, parts: dict[str, Scores], columns: list[str]) -> list[str]:
    header = (title, *("F1" if each == "f1" else each for each in columns))
    return aligned(
        [header, *((name, *(_cell(part[each]) for each in columns)) for name, part in parts.items())]
    )


def _cell(value: float | None) -> str:
    return "-" if value is None else f"{value:.3f}" if isinstance(value, float) else f"{value:,}"
