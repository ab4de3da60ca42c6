"""How well RISM's sources fit a work, by title and by composer."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from rapidfuzz import fuzz

from corago_nlp.corpus.model import Work
from corago_nlp.findings.proposals.rism import Candidate
from corago_nlp.repertoire.rism.client import Source
from corago_nlp.support.spelling import fold, plain_apostrophes

_ALTERNATIVE = re.compile(
    r"[,;:]?\s+(?:o ?s?sia(?:no)?|o[v ]?vero|overo)\b[,:]?\s*|[,;]\s*o\s+", re.IGNORECASE
)
_ARTICLE = re.compile(r"^(?:(?:il|lo|la|i|li|gli|le)\s+|g?l'\s*)", re.IGNORECASE)
_EXTRACT = re.compile(
    r"\s*[.,(–—-]\s*(?:Excerpts?|Fragments?|Sketch(?:es)?|Arr(?:angements?)?|Insert(?:ion)?s?)\b.*",
    re.IGNORECASE,
)
# A key or a church mode follows an en dash, as in "Ezio–D major".
_KEY = re.compile(
    r"–(?:[A-H](?:[ -]?(?:flat|sharp|[b#♭♯x]))?(?: (?:major|minor)\b.*|\s*$)|[^–]*\b(?:tone|mode)\b.*)",
    re.IGNORECASE,
)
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
    return titles_in(_KEY.sub("", title)), bool(extracts)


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


_LEAST_TITLE_SCORE = 0.75
_TITLE_WITHIN = 0.8
_EXTRACT_FACTOR = 0.9
_OTHER_FORENAME, _NO_COMPOSER, _OTHER_COMPOSER = 0.8, 0.7, 0.4
_MOST_UNSURE = 20


def candidates_for(work: Work, sources: Iterable[Source]) -> list[Candidate]:
    """Best first. Only the same title by the same composer is sure: one libretto had many composers."""
    titles = [key_of(title) for title in titles_in(work.title)]
    composers = composers_in(work.composer)
    rows = []
    for source in dict.fromkeys(sources):
        theirs, is_extract = source_titles(source.label)
        score = max((_title_score(one, key_of(other)) for one in titles for other in theirs), default=0)
        if score < _LEAST_TITLE_SCORE:
            continue
        score *= _composer_score(composers, composers_in(source.composer)) * (
            _EXTRACT_FACTOR if is_extract else 1
        )
        rows.append(
            Candidate(
                title=work.title,
                composer=work.composer,
                source_label=source.label,
                source_composer=source.composer,
                score=1.0 if score == 1 else min(round(score, 2), 0.99),
                sure=score == 1,
                rism=source.iri,
                work_id=work.work_id,
            )
        )
    # "Scarlatti" alone fits both Alessandro and Domenico.
    if len({forenames_of(row.source_composer) for row in rows if row.sure} - {""}) > len(composers):
        rows = [replace(row, sure=False, score=_OTHER_FORENAME) if row.sure else row for row in rows]
    rows.sort(key=lambda row: (-row.score, row.rism))
    return rows[: sum(row.sure for row in rows) + _MOST_UNSURE]


def _title_score(ours: str, theirs: str) -> float:
    is_within = f" {ours} " in f" {theirs} " or f" {theirs} " in f" {ours} "
    return max(fuzz.ratio(ours, theirs) / 100, _TITLE_WITHIN if is_within else 0)


def _composer_score(ours: list[str], theirs: list[str]) -> float:
    agreements = [compare_names(one, other) for one in ours for other in theirs]
    if not agreements:
        return _NO_COMPOSER
    if any(each.forenames for each in agreements):
        return 1
    return _OTHER_FORENAME if any(each.surname for each in agreements) else _OTHER_COMPOSER
