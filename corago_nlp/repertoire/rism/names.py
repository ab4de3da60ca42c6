"""Titles and composers' names, as an export and RISM each write them."""

import re
from dataclasses import dataclass

from corago_nlp.support.spelling import fold, plain_apostrophes

_ALTERNATIVE = re.compile(
    r"[,;:]?\s+(?:o ?s?sia(?:no)?|o[v ]?vero|overo)\b[,:]?\s*|[,;]\s*o\s+", re.IGNORECASE
)
_ARTICLE = re.compile(r"^(?:(?:il|lo|la|i|li|gli|le)\s+|g?l'\s*)", re.IGNORECASE)
_EXTRACT = re.compile(r"\s*[.(–—-]\s*(?:Excerpts?|Fragments?|Sketches|Arr|Insertions?)\b.*", re.IGNORECASE)
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_PARTICLES = set(fold("von van de di da del della").split())
_NOBODY = set(fold("anonimo anonymus anonymous ignoto autori vari diversi").split())
_LONGEST_TITLE = 200


def key_of(text: str) -> str:
    return " ".join(re.findall(r"\w+", fold(text)))


def titles_in(title: str) -> list[str]:
    """The title and its alternative ("…, ossia …"), each with no article and no search operator."""
    text = plain_apostrophes(title).replace("*", "")  # the archive puts * before the sorting word
    text = _BRACKETS.sub(" ", text).strip() or text
    parts = (" ".join(re.findall(r"[\w'\u0300-\u036f]+", part)) for part in _ALTERNATIVE.split(text, 2))
    return [_ARTICLE.sub("", part)[:_LONGEST_TITLE] for part in parts if key_of(_ARTICLE.sub("", part))]


def source_titles(label: str) -> tuple[list[str], bool]:
    """The titles in a label such as "Ezio–Excerpts; Print; I-Nc 1", and whether it is an extract."""
    title, extracts = _EXTRACT.subn("", label.partition(";")[0])
    return titles_in(title), bool(extracts)


def _name_words(text: str) -> list[str]:
    words = key_of(re.sub(r"\b[dD]'", "", plain_apostrophes(text))).split()
    return [word for word in words if word not in _PARTICLES and word.isalpha()]


def composers_in(text: str) -> list[str]:
    names = re.split(r"[;/&]| ed? ", _BRACKETS.sub(" ", text))
    return [name.strip() for name in names if set(_name_words(name)) - _NOBODY]


def surname_of(name: str) -> str:
    words = re.findall(r"[^\W\d]+", name.partition(",")[0])
    return words[-1] if words else ""


@dataclass(frozen=True, slots=True)
class Agreement:
    surname: bool
    forenames: bool  # nothing in them disagrees


def compare_names(ours: str, theirs: str) -> Agreement:
    """`theirs` is RISM's "Surname, Forename"; `ours` may be in either order, with initials or no forename."""
    words = _name_words(ours)
    surname, _, forename = theirs.partition(",")
    surnames = _name_words(surname if forename else surname_of(theirs))
    if not surnames or not set(surnames) <= set(words):
        return Agreement(False, False)
    given = [word for word in words if word not in surnames]
    recorded = [word for word in _name_words(theirs) if word not in surnames]
    fewer, more = sorted((given, recorded), key=len)
    # In order, so that "G. B." is not "Benedetto Giuseppe"; "Adolf" begins "Adolfo".
    rest = iter(more)
    fits = all(any(word.startswith(other) or other.startswith(word) for other in rest) for word in fewer)
    return Agreement(True, fits)


def forenames_of(theirs: str) -> str:
    return " ".join(_name_words(_BRACKETS.sub("", theirs).partition(",")[2]))
