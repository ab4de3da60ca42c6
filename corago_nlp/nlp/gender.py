"""Whether a cast line is a man's or a woman's, which pronouns need."""

from corago_nlp.nlp.sentence import Sentence, Token

_ARTICLES = {"il": "m", "lo": "m", "un": "m", "uno": "m", "la": "f", "una": "f"}


def stated_gender(sentence: Sentence) -> str:
    """From the first word that tells, up to the first other person named; "" if none does."""
    units, is_governed = sentence.units, False
    for token in units:
        if is_governed and token.name and not token.known_place:
            break
        is_governed = token.pos == "ADP" or (is_governed and token.upos != "PUNCT")
        if token is units[0] and token.text.lower() in _ARTICLES:
            return _ARTICLES[token.text.lower()]
        if token.gender and not is_governed and token.pos != "PRON" and not token.has_class("thing", "group"):
            return token.gender
    return ""


def likely_gender(name: Token) -> str:
    """A guess from the ending of a name: Enea and Licida show that it is no more."""
    first = name.name_keys[0] if name.name_keys else ""
    return name.gender or {"a": "f", "o": "m"}.get(first[-1:], "")
