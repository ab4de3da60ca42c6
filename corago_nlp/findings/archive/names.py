"""A person's name, told from the honorifics before it and the town or patron after it."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

from corago_nlp.gazetteers.bundled import core_places
from corago_nlp.support.spelling import fold, plain, plain_apostrophes, words_of

_HONORIFICS = re.compile(
    r"(?i)(?:(?:(?:il|la|del|della|dal)\s+|(?:l|dell)')?"
    r"(?:sig(?:n|g|nn)?\s?\.\s?(?:(?:r[aei]?|na|a)\b\.?|d\.)?|m\.?[°º]|m\.r?o\b\.?|n\.\s?[hd]\."
    r"|(?:ab|abb|avv|cav|co|dott|dr|ill|illustriss|mad|mons|mr|prof|rev)\."
    r"|(?:signor(?:ina|a|e)?|sig(?:r[ae]?|na)?|madam(?:igella|a|e)|monsieur|monsù|maestro|abb?ate|dottore?"
    r"|don|donna|conte|marchese|cavali?ere?|avvocato|padre|poeta|celebre|illustrissim[oa])\.?(?=\s))\s*)+"
)
_CAREER = re.compile(
    r"(?i)[\s,.(]+(?:virtuos[oa]|dett[oa]|music[oa]|cantante|cantatrice|maestro|poeta|accademic[oa]|attual\w*"
    r"|servit\w+|prim[oa] (?:donna|uomo|buff[oa]|tenore)|(?:al|in|all')\s?(?:attual\w* )?servi\w+"
    r"|past(?:\.|ore?) arc\w*|(?-i:P\. ?A)(?=\.?$))\b.*"
)
_INSERTED = re.compile(r" (?:\[(?:!|sic)\]|conte|marchese|barone)(?= )|(?<=\w{7})\.(?= )")
# What tells a son from his father stays with the name.
_QUALIFIER = re.compile(
    r"(?i)[\s,]+[(<\[]?(junior|senior|[js]r\.?|il giovane|il vecchio|figlio|padre|(?-i:II+)"
    r"|\d{4}\??\s?[-–]\s?\d{0,4}\??)[)>\]]?\.?$"
)
_NOBODY = re.compile(
    r"(?i)(?:n\W*[nd]|anon\w*|ignot[oa]|sconosciut[oa]|non indicato|unknown|un[oa]?|aa\W*vv"
    r"|(?:autori )?(?:vari|diversi)(?: autori)?)\W*|\W*"
)
_PARTICLES = {"d'", "da", "dal", "dall'", "dalla", "de", "de'", "degli", "dei", "del", "dell'", "della", "di"}
_PARTICLES |= {"du", "la", "le", "lo", "van", "von"}
_SECOND_FORENAMES = {"andrea", "antonia", "antonio", "battista", "carlo", "cesare", "domenico", "francesca"}
_SECOND_FORENAMES |= {"francesco", "giacomo", "giuseppe", "luigi", "maddalena", "maria", "paolo", "teresa"}
_WORD = re.compile(r"(?i:d|dall|dell)'|[^\s.:]+[.:]?")


@dataclass(frozen=True, slots=True)
class Name:
    """Where the surname cannot be told, it holds the whole name."""

    surname: str = ""
    forenames: str = ""
    qualifier: str = ""
    is_full: bool = False  # a forename and a surname, neither cut short

    @property
    def label(self) -> str:
        name = ", ".join(filter(None, (self.surname, self.forenames)))
        return f"{name} ({self.qualifier})" if self.qualifier else name

    @property
    def words(self) -> list[str]:
        return words_of(f"{self.forenames} {self.surname} {self.qualifier}")


def names_in(cell: str) -> list[str]:
    """Each person of a cell, as printed: "Ricci, Luigi; Ricci, Federico", or "Luigi e Federico Ricci"."""
    names: list[str] = []
    for part in filter(None, map(str.strip, re.split(r"[;|]", cell))):
        pieces = re.split(r"\s(?:ed?|and|&|/)\s", part)
        listed = [each for piece in pieces for each in piece.split(", ")]
        if all(_is_forename(each.partition(" ")[0]) and name_of(each).is_full for each in listed):
            names += listed
        elif len(pieces) == 2 and _is_forename(pieces[0]) and name_of(pieces[1]).forenames:
            names += [f"{pieces[0]} {name_of(pieces[1]).surname}", pieces[1]]
        elif _CAREER.search(part) or not all(name_of(each).surname[:1].isupper() for each in pieces):
            names.append(part)
        else:
            names += pieces
    return [each for each in names if name_of(each).surname]


@lru_cache(maxsize=1 << 16)
def name_of(printed: str) -> Name:
    text = " ".join(plain_apostrophes(printed).split()).lstrip("*[")
    if (honorifics := _HONORIFICS.match(text)) and text[honorifics.end() :]:
        text = text[honorifics.end() :]
    text = _INSERTED.sub("", _CAREER.sub("", text))
    qualifier = found[1] if (found := _QUALIFIER.search(text)) else ""
    text = re.sub(r"\s\(.*", "", text[: found.start()] if found else text).strip(" ,]")
    if _NOBODY.fullmatch(text):
        return Name()
    text = re.sub(r"(?<=\w{4})\.$", "", text)
    before, _, after = (each.strip() for each in (text.title() if text.isupper() else text).partition(","))
    words = _without_origin(_WORD.findall(before))
    given = _WORD.findall(re.sub(r",.*| di [A-Z].*", "", after))
    is_plain_order = len(words) > 1 and _is_forename(words[0]) and not (given and _is_forename(given[0]))
    is_origin = bool(given) and (_is_particle(given[0]) or _is_demonym(given[0]))
    if given and given[0][0].isupper() and not is_plain_order and (_is_forename(given[0]) or not is_origin):
        return _name(words, given, qualifier)
    return _in_plain_order(words, qualifier)


def _in_plain_order(words: list[str], qualifier: str) -> Name:
    count = next((at for at, word in enumerate(words) if not _is_given(word)), len(words))
    if len(words) < 2 or words[0].islower() or _is_particle(words[0]) or plain(words[0]) in ("il", "un"):
        return Name(_joined(words), "", qualifier)
    if count == len(words):  # "Anna Maria" is half a name, and "Benedetto Marcello" a whole one
        if _is_short(words[-1]) or plain(words[-1]) in _SECOND_FORENAMES:
            return Name(_joined(words), "", qualifier)
        count -= 1
    if not count and len(words) == 2 and _is_given(words[1]):  # "Caldara Antonio"
        return _name(words[:1], words[1:], qualifier)
    if not count and (words[-1].islower() or (len(words) > 2 and not _is_particle(words[1]))):
        return Name(_joined(words), "", qualifier, not any(_is_short(w) or w.islower() for w in words))
    return _name(words[count or 1 :], words[: count or 1], qualifier)


def _name(surname: list[str], forenames: list[str], qualifier: str) -> Name:
    last = _joined(surname)
    last = last.capitalize() if len(surname) == 1 and last.islower() else last
    is_full = bool(surname) and not any(map(_is_short, (*surname, *forenames)))
    return Name(last, _joined(forenames), qualifier, is_full)


def _without_origin(words: list[str]) -> list[str]:
    """The end goes from "Pio Neri di Roma" and "Pio Neri romano", but not from "Rinaldo di Capua"."""
    for at, word in enumerate(words[1:], 1):
        is_named = not _is_given(words[at - 1]) and not _is_particle(words[at - 1])
        is_town = plain(word) in ("di", "da", "d'") and plain(_joined(words[at + 1 :])) in _origins()
        is_other = word == "di" or _is_demonym(word) or (word.islower() and not _is_particle(word))
        if is_named and (is_town or (at > 1 and is_other)):
            return words[:at]
    return words


def _joined(words: list[str]) -> str:
    return re.sub(r"(?i)\b(d|dall|dell)' ", r"\1'", " ".join(words))


def _is_short(word: str) -> bool:
    return word.endswith((".", ":")) or len(word) == 1


def _is_given(word: str) -> bool:
    return _is_short(word) or _is_forename(word)


def _is_particle(word: str) -> bool:
    return plain(word) in _PARTICLES


def _is_forename(word: str) -> bool:
    return fold(word) in _forenames()


def _is_demonym(word: str) -> bool:
    return plain(word)[:-1] + "*" in _origins()


@cache
def _forenames() -> frozenset[str]:
    return frozenset(map(fold, (files(__package__) / "forenames.txt").read_text("utf-8").split()))


@cache
def _origins() -> frozenset[str]:
    """The names of cities, and the words for their people with `*` for the ending."""
    cities = [each for each in core_places() if each.kind == "city" and each.era != "ancient"]
    peoples = (plain(word)[:-1] + "*" for each in cities for word in each.demonyms)
    return frozenset((*peoples, *(plain(name) for each in cities for name in each.names)))
