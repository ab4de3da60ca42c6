"""The open classes of words in generated title pages."""

import random
from collections.abc import Callable

from corago_nlp.gazetteers.bundled import core_places, town_lines
from corago_nlp.nlp.lexicon import TITLE_PAGE
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.inflection import inflect

_SURNAME_ENDINGS = (
    "i",
    "i",
    "ini",
    "elli",
    "etti",
    "ani",
    "oni",
    "ari",
    "ucci",
    "o",
    "a",
    "ieri",
    "er",
    "in",
)
_LATIN_ENDINGS = ("us", "um", "is", "ae", "orum", "ibus", "am", "io", "es", "ente", "o", "i", "ium", "a")
_ROMAN = ("MDCLX", "MDCXCIV", "MDCCXVI", "MDCCLXXXII", "MDCCC", "M.DC.LXV", "M.DCC.XX", "MDCCCXII")


def word_sources(chance: random.Random) -> dict[str, Callable[[], str]]:
    """By name. One with a capital gives capitalised words, and `@class` those of a class of the lexicon."""
    lists = _lists()
    stems = lists["noun"] + lists["given"]

    def unknown(endings: tuple[str, ...] = ("o", "a", "e", "i")) -> str:
        first, second = chance.choice(stems), chance.choice(stems)
        return (first[: chance.randint(2, 4)] + second[-4:-1]).lower() + chance.choice(endings)

    def surname() -> str:
        if chance.random() < 0.25:  # Rossi, Porta, Romani
            return chance.choice(lists[chance.choice(("noun", "adjective", "people", "town"))]).capitalize()
        return unknown(_SURNAME_ENDINGS).capitalize()

    def given() -> str:
        return chance.choice(lists["given"]) if chance.random() < 0.75 else unknown().capitalize()

    def city() -> str:
        kind = chance.choices(("capital", "city", "town", ""), (5, 3, 2, 0.5))[0]
        return chance.choice(lists[kind]) if kind else unknown().capitalize()

    sources: dict[str, Callable[[], str]] = {
        name: lambda words=words: chance.choice(words)  # type: ignore[misc]
        for name, words in lists.items()
    }
    sources |= {"unknown": unknown, "surname": surname, "given": given, "city": city}
    sources |= {
        "latin": lambda: unknown(_LATIN_ENDINGS),
        "initial": lambda: chance.choice("ABCDEFGLMNPRSTV") + ".",
        "number": lambda: str(chance.randint(1, 99)),
        "digits": lambda: str(chance.randint(1600, 1920)),
        "roman": lambda: chance.choice(_ROMAN),
    }
    for name in ("noun", "adjective", "people", "latin"):
        sources[name.capitalize()] = lambda source=sources[name]: source().capitalize()  # type: ignore[misc]
    return sources


def _lists() -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {}
    for entry in bundled_lexicon().entries:
        spellings = [entry.lemma, entry.lemma, *entry.forms]
        forms = [each.text for each in inflect(entry.lemma, entry.gender)] if entry.inflects else []
        if TITLE_PAGE in entry.classes:
            names = [f"@{name}" for name in sorted(entry.classes)]
            forms = spellings + (forms if entry.pos != "NOUN" else forms[:1])
        else:
            kinds = {"NOUN": "noun", "ADJ": "adjective", "PROPN": "given", "VERB": "participle"}
            names = ["rank"] * ("rank" in entry.classes) + [kinds.get(entry.pos, "other")]
            forms = forms or [entry.lemma] * (entry.pos == "PROPN")
        for name in names:
            lists.setdefault(name, []).extend(form for form in forms if " " not in form)
    places = core_places()
    cities = [place for place in places if place.kind == "city" and place.era != "ancient"]
    lines = (each[0].split("\t") for each in town_lines().values())
    return lists | {
        "place": [place.names[0] for place in places if place.weight > 1],
        "capital": [name for place in cities if place.weight > 2 for name in place.names],
        "city": [place.names[0] for place in cities],
        "town": [cells[0] for cells in lines if cells[3] == "Italy" and cells[0].count(" ") < 2],
        "people": [
            form.text for place in places for each in place.demonyms[:1] for form in inflect(each, "")
        ],
    }
