"""The Italian that a curator may type in a cell that takes one of a few values."""

from collections.abc import Sequence

from corago_nlp.engine.terms import STATUSES
from corago_nlp.nlp.lexicon import Entry
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.support.inflection import inflect
from corago_nlp.support.spelling import words_of
from corago_nlp.support.tables.cells import UnclearError

# Not from the lexicon: in a cast line `ignoto` marks a secret, but under `status` it says "I do not know".
_WORDS = {
    "stated": "dichiarato, affermato, esplicito, palese",
    "supposed": "creduto, supposto, presunto, putativo, finto",
    "secret": "segreto, occulto, nascosto, segretamente, in segreto",
    "former": "già, ex, passato, precedente, un tempo",
    "relation": "relazione, parentela, legame",
    "disguise": "travestimento, travestito",
    "rank": "rango, titolo, grado",
    "occupation": "occupazione, mestiere, professione",
    "age": "età",
    "origin": "origine, provenienza",
    "trait": "tratto, carattere, qualità",
    "toponym": "toponimo, luogo",
    "demonym": "demonimo, etnonimo, etnico, popolo",
}
_VALUES = {
    tuple(words_of(form.text)): value
    for value, words in _WORDS.items()
    for word in words.split(", ")
    for form in inflect(word, "")
    if not form.plural
}
_OPENINGS = ("e", "al", "il", "lo", "la", "l", "un", "uno", "una")
_PREPOSITIONS = {each: each for each in ("di", "a", "da", "con", "per", "in")} | {"d": "di", "ad": "a"}
_PREPOSITIONS |= {
    stem + article: preposition
    for stem, preposition in (("de", "di"), ("a", "a"), ("da", "da"))
    for article in ("l", "ll", "llo", "lla")
}
# Senses that the lexicon leaves out, because librettos seldom have them.
_SECOND_SENSES = dict.fromkeys(("compagno", "donna", "favorito", "ragazzo"), "lover_of")
_SECOND_SENSES |= dict.fromkeys(("governante", "governatrice"), "serves")
_MASTERS = ("capo", "comandante", "condottiero", "duce")  # they serve a king, but are served by their men


def value_named(cell: str) -> str:
    """A status or a kind, or "" for a word that we do not know."""
    return _VALUES.get(tuple(words_of(cell)), "")


def relation_named(cell: str) -> str:
    """The relation of "SUBJECT `cell` OBJECT", or "". Where that is in doubt, `UnclearError` says why."""
    words = words_of(cell)
    while words and words[0] in _OPENINGS:
        del words[0]
    preposition = _PREPOSITIONS[words.pop()] if words and words[-1] in _PREPOSITIONS else ""
    if not (entries := _entries(words)):
        _refuse_status(words)
        return ""
    if any("passive" in each.classes for each in entries):
        raise UnclearError(f"runs from object to subject; swap the two, and write {entries[0].relation}")
    senses = {each.relation for each in entries if _is_one_way(each, preposition)}
    if not senses:
        raise UnclearError(
            f"does not tell who is what to whom; if you mean {entries[0].relation}, write that"
        )
    senses |= {_SECOND_SENSES[each.lemma] for each in entries if each.lemma in _SECOND_SENSES}
    if len(senses) > 1:
        raise UnclearError(f"may be {' or '.join(sorted(senses))}; write one of them")
    return senses.pop()


def _entries(words: Sequence[str]) -> list[Entry]:
    """Those that account for every word: `non amante` is no `amante`."""
    lexicon = bundled_lexicon()
    if len(words) == 1:
        entries = [reading.entry for reading in lexicon.readings(words[0])]
    else:
        phrase = lexicon.phrase_at(words, 0) if words else None
        entries = [phrase[0]] if phrase and phrase[1] == len(words) else []
    return [each for each in entries if each.relation]


def _is_one_way(entry: Entry, preposition: str) -> bool:
    """Without its `da`, `allevato` may be said of either person."""
    fits = preposition in entry.takes if preposition else entry.takes != ("da",)
    return fits and entry.lemma not in _MASTERS


def _refuse_status(words: Sequence[str]) -> None:
    """`creduta figlia` fills two cells, and to drop its first word would assert what the line denies."""
    for word, rest in ((words[:1], words[1:]), (words[-1:], words[:-1])):
        if (status := _VALUES.get(tuple(word))) in STATUSES and _entries(rest):
            raise UnclearError(f"holds a status; write {' '.join(rest)} here, and {status} under status")
