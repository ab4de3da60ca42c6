"""The forms of an Italian noun, adjective or participle, so that a lexicon row need list none."""

from collections.abc import Iterator
from typing import NamedTuple


class Form(NamedTuple):
    text: str
    gender: str  # "m", "f", or "" where the form does not tell
    plural: bool


def inflect(word: str, gender: str) -> Iterator[Form]:
    """Singulars, then plurals. A `gender` of "" asks for the feminine too; "mf" is one form for both."""
    singulars = _both_genders(word) if not gender else [(word, "" if gender == "mf" else gender)]
    yield from (Form(text, each, False) for text, each in singulars)
    yield from (Form(text, each, True) for single, each in singulars for text in _plurals(single, each))


def truncate(word: str) -> str | None:
    """The form without its last vowel (figliuol, servitor, fratel), where Italian allows one."""
    if len(word) < 5 or word[-1] not in "eo" or word[-2] not in "lrn":
        return None
    return word[:-2] if word[-3] == word[-2] else word[:-1] if word[-3] in "aeiou" else None


def _both_genders(word: str) -> list[tuple[str, str]]:
    for masculine, feminine in (("tore", "trice"), ("dore", "drice"), ("iere", "iera"), ("o", "a")):
        if word.endswith(masculine):
            return [(word, "m"), (word.removesuffix(masculine) + feminine, "f")]
    return [(word, "")]


def _plurals(word: str, gender: str) -> list[str]:
    stem, ending = word[:-1], word[-1:]
    if len(word) < 3 or ending not in "aeo":
        return []
    vowels = "e" if ending == "a" and gender == "f" else "ei" if ending == "a" and not gender else "i"
    stems = [stem + "h", stem] if stem[-1] in "cg" and ending != "e" else [stem]
    plurals = [each + vowel for each in stems for vowel in vowels]
    # figlio gives figli and the older figlii; moglie gives mogli; provincia gives province too.
    if stem.endswith("i") and "i" in vowels and len(stem) > 2:
        plurals.insert(0, stem)
    elif stem.endswith(("ci", "gi")):
        plurals.append(stem[:-1] + "e")
    return plurals
