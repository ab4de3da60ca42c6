"""Keys under which the spellings of one word, from 1500 on, come together."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache, reduce

APOSTROPHES = "'’‘´`ʼ′"
_PLAIN_APOSTROPHE = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))


def plain_apostrophes(text: str) -> str:
    return text.translate(_PLAIN_APOSTROPHE)


@lru_cache(maxsize=1 << 16)
def plain(text: str) -> str:
    """Lower case, with no accents and one kind of apostrophe."""
    if text.isascii():
        return text.lower().replace("`", "'")
    letters = unicodedata.normalize("NFKD", plain_apostrophes(text).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def words_of(text: str) -> list[str]:
    return re.findall(r"\w+", plain(text))


def letters_of(text: str) -> str:
    """What stays of a text through changes of case, accents, spacing and punctuation."""
    return "".join(words_of(text))


def is_same_name(found: str, known: str) -> bool:
    """The known name with up to two more words, or a part of it that is more than a particle."""
    ours, theirs = set(words_of(found)), set(words_of(known))
    if theirs and ours >= theirs:
        return len(ours) - len(theirs) <= 2
    return ours < theirs and any(len(word) > 2 for word in ours)


def substitutions(*pairs: tuple[str, str]) -> Callable[[str], str]:
    """A function that replaces each pattern in turn."""
    compiled = [(re.compile(pattern), modern) for pattern, modern in pairs]
    return lambda text: reduce(lambda done, each: each[0].sub(each[1], done), compiled, text)


_modernised = substitutions(
    *((r"[jy]", "i"), (r"v", "u"), (r"ph", "f"), (r"(?<![cg])h|h(?![ei])", "")),
    *((r"(?<=[^s ])c?t+i(?=[aeou])", "zi"), (r"[cp]t", "t"), (r"([a-z])\1+", r"\1")),
)


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """`plain`, with j/i, y/i, u/v, ph/f, mute h, ti/zi, ct/tt and doubled letters levelled."""
    return _modernised(plain(text))
