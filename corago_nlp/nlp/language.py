"""Telling a work that is not in Italian, of which the parser and the rules would make nonsense.

`languages.csv` lists common words of other languages' casts, without accents. One that is `ambiguous` may
also be Italian, dialect or a loan, and so proves nothing alone.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.support.spelling import plain
from corago_nlp.support.text import shown

_WORD = re.compile(r"[^\W\d_]+")
_FEWEST = 2  # one word may be a loan, or part of a name


@cache
def _languages() -> dict[str, dict[str, bool]]:
    """For each language, whether each of its words is ambiguous."""
    languages: dict[str, dict[str, bool]] = defaultdict(dict)
    with Path(__file__).with_name("languages.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            languages[row["language"]] |= dict.fromkeys(row["words"].split(), row["ambiguous"] == "yes")
    return languages


def foreign_language(work: Work, lexicon: Lexicon) -> str:
    """The language whose words outnumber the Italian ones in the captions and the setting, if any."""
    texts = [_WORD.findall(text) for text in (work.setting, *(each.caption for each in work.cast))]
    counts = {name: sum(sum(_signs(words, own)) for words in texts) for name, own in _languages().items()}
    language = max(counts, key=counts.__getitem__)
    if counts[language] < _FEWEST:
        return ""
    others = (word for words in texts for word in words if plain(word) not in _languages()[language])
    italian = sum(_is_italian(word, lexicon) for word in others)
    return language if counts[language] > italian else ""


def _signs(words: Sequence[str], own: dict[str, bool]) -> Iterator[bool]:
    """An ambiguous word counts after a sure one: "fille d'Ormonde"."""
    after_sure = False
    for index, word in enumerate(words):
        is_ambiguous = own.get(plain(word))
        is_sure = is_ambiguous is False and (after_sure or not _joins_a_name(words, index))
        yield is_sure or bool(is_ambiguous and after_sure)
        after_sure = is_sure


def _joins_a_name(words: Sequence[str], index: int) -> bool:
    """An Italian text may well name the Isle of Wight, or Madame du Barry."""
    is_inner = 0 < index < len(words) - 1 and words[index].islower()
    return is_inner and words[index - 1].istitle() and words[index + 1].istitle()


def _is_italian(word: str, lexicon: Lexicon) -> bool:
    return any(each.entry.pos != "PROPN" for each in lexicon.readings(word))


def language_notices(works: Sequence[Work], lexicon: Lexicon) -> list[str]:
    return [
        f"work {shown(work.work_id)}{f' ({shown(work.title)})' if work.title else ''}: the text seems to be "
        f"{language}, not Italian, so it gives no findings; give the Italian cast and setting"
        for work in works
        if (language := foreign_language(work, lexicon))
    ]
