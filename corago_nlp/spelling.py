"""Keys under which the spellings of one word, from 1500 on, come together."""

import re
import unicodedata
from functools import lru_cache

APOSTROPHES = "'’‘´`ʼ′"
_PLAIN_APOSTROPHE = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))

_OLD_SPELLINGS = [
    (re.compile(pattern), modern)
    for pattern, modern in (
        (r"[jy]", "i"),
        (r"v", "u"),
        (r"ph", "f"),
        (r"(?<![cg])h|h(?![ei])", ""),
        (r"(?<=[^s ])c?t+i(?=[aeou])", "zi"),
        (r"[cp]t", "t"),
        (r"([a-z])\1+", r"\1"),
    )
]


def plain_apostrophes(text: str) -> str:
    return text.translate(_PLAIN_APOSTROPHE)


@lru_cache(maxsize=1 << 16)
def plain(text: str) -> str:
    """Lower case, with no accents and one kind of apostrophe."""
    if text.isascii():
        return text.lower().replace("`", "'")
    letters = unicodedata.normalize("NFKD", plain_apostrophes(text).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """`plain`, with j/i, y/i, u/v, ph/f, mute h, ti/zi, ct/tt and doubled letters levelled."""
    key = plain(text)
    for pattern, modern in _OLD_SPELLINGS:
        key = pattern.sub(modern, key)
    return key
