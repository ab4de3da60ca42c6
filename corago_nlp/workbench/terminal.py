"""Plain text for a terminal."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from corago_nlp.support.text import clean


def aligned(rows: Iterable[Sequence[object]]) -> list[str]:
    """Rows in columns. A control character in someone's text cannot reach the terminal."""
    texts = [[_printable(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip_longest(*texts, fillvalue="")]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in texts]


def section(title: str, lines: Iterable[str]) -> str:
    return "\n".join([title, *(f"  {line}" for line in list(lines) or ["(none)"])])


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _printable(text: str) -> str:
    return text if text.isprintable() else clean(text)
