"""The key under which every spelling of a place's name is filed."""

from collections.abc import Iterable
from functools import lru_cache

from corago_nlp.support.spelling import fold, substitutions

# On top of `fold`, which has already levelled j, y, v (to u), ph, th, ti and doubled letters.
_levelled = substitutions(
    (r"[^\w\n]+", " "),
    (r"w", "u"),
    (r"x", "s"),
    (r"ae", "e"),
    (r"n(?=[bp])", "m"),
    (r"(?<=[cg])ie", "e"),
    (r"\b(?:s|st|sant[oa]?)\b", "san"),
    (r"\b(?:d|de|dei|del[aeo]?|degli)\b", "di"),
    (r"\bmare\b", "mar"),
    (r"\bcastelo\b", "castel"),
    (r"\buale\b", "ual"),
)


def keys_of(names: Iterable[str]) -> list[str]:
    """In one pass, which is ten times quicker for a whole table than name by name."""
    text = _levelled(fold.__wrapped__(" " + " \n ".join(names)))
    return [key.strip() for key in text.split("\n")]


@lru_cache(maxsize=1 << 16)
def key_of(name: str) -> str:
    return " ".join(filter(None, map(_key_of_word, name.split())))


@lru_cache(maxsize=1 << 16)
def _key_of_word(word: str) -> str:
    return _levelled(fold(word)).strip()
