"""What a maintainer's lexicons change in the reading of a work."""

from dataclasses import replace
from functools import lru_cache

from corago_nlp.corpus.model import Work
from corago_nlp.nlp.language import foreign_language
from corago_nlp.nlp.lexicon import Entry, Lexicon
from corago_nlp.nlp.lexicon_tables import bundled_lexicon
from corago_nlp.nlp.lines import lines_of
from corago_nlp.nlp.tokenise import spelling_of


def own_readings(work: Work, lexicon: Lexicon) -> str:
    """A text that changes whenever the work would be read otherwise. Empty if nothing differs."""
    usual, found = bundled_lexicon(), list[str]()
    for line in lines_of(work):
        pair = (lexicon.of_title_pages, usual.of_title_pages) if line.is_title_page else (lexicon, usual)
        found += (_difference(*pair, word.text) for word in line.words)
        modern = [word.modern for word in line.words]
        for start in range(len(modern)):
            own, bundled = (each.phrase_at(modern, start) for each in pair)
            found += [repr(own and (_in_order(own[0]), own[1]))] if own != bundled else []
    language = foreign_language(work, lexicon)
    return "".join(found) + (f"{language}?" if language != foreign_language(work, usual) else "")


@lru_cache(maxsize=1 << 16)
def _difference(own: Lexicon, bundled: Lexicon, word: str) -> str:
    readings, usual = (list(each.readings(spelling_of(word))) for each in (own, bundled))
    return "" if readings == usual else repr((word, [(_in_order(each.entry), each[1:]) for each in readings]))


def _in_order(entry: Entry) -> tuple[Entry, list[str]]:
    """The order of a set differs from one process to the next."""
    return replace(entry, classes=frozenset()), sorted(entry.classes)
