"""The context of a name, from the order of the words before it."""

import re
from collections.abc import Sequence

from corago_nlp.nlp.sentence import PlaceName, Token
from corago_nlp.support.spelling import plain

_FUNCTION_WORDS = ("ADP", "DET", "PRON", "CCONJ", "AUX")
_PLURAL_ARTICLES = ("i", "gli", "gl'", "li", "le")
_ADJECTIVES_SKIPPED, _WORDS_READ = 3, 12


def is_function_word(token: Token) -> bool:
    return token.entry is not None and token.entry.pos in _FUNCTION_WORDS


def _is(token: Token, pos: str) -> bool:
    return token.entry is not None and token.entry.pos == pos


def read_context(name: PlaceName, tokens: Sequence[Token], last: PlaceName | None) -> None:
    """Fill in the context of `name`. `last` is the name before it in the line."""
    start = name.tokens[0].index - 1
    left = [token for token in tokens[max(0, start - _WORDS_READ) : start] if token.text not in '"«“‘']
    following = tokens[name.tokens[-1].index : name.tokens[-1].index + 1]
    is_numeral = any(re.fullmatch("[IVX]{2,}|[VX]", token.text) for token in following)
    name.is_numbered = is_numeral and name.standing != "major"
    if len(left) > 1 and _is(left[-1], "ADJ") and _is(left[-2], "DET"):  # "dell'antica Tebe"
        left.pop()
    if left and left[-1].has_class("definite"):
        name.article = "plural" if plain(left.pop().text) in _PLURAL_ARTICLES else "singular"
    if left and _is(left[-1], "ADP"):
        name.preposition = left.pop().lemma
        while left and _is(left[-1], "ADP"):  # "presso di", "fuori di", "sopra a"
            name.preposition = left.pop().lemma
    elif left and not name.article and left[-1].text[0].isalpha() and not is_function_word(left[-1]):
        name.before = left[-1]
        return
    joined = len(left)
    while left and (left[-1].text == "," or _is(left[-1], "CCONJ") or left[-1].has_class("later")):
        left.pop()
    if len(left) < joined:
        is_next = last and left and left[-1] is last.tokens[-1] and last.standing != "people"
        if last and is_next and name.preposition in ("", last.preposition, "di"):
            name.listed_after = last
    elif name.preposition:
        name.governor = _governor(left)


def _governor(left: list[Token]) -> Token | None:
    for token in reversed(left[-1 - _ADJECTIVES_SKIPPED :]):
        if not token.text[0].isalpha():
            break
        describes = token.demonym or _is(token, "ADV") or token.has_class("requital", "dead", "possessive")
        if not describes and not (_is(token, "ADJ") and not token.has_class("governing")):
            return token
    return None
