"""Finding the names of a line that may be places or peoples. The rules decide which are."""

import re
from collections.abc import Sequence

from corago_nlp.gazetteers.gazetteer import Gazetteer, spells
from corago_nlp.gazetteers.keys import key_of
from corago_nlp.nlp.sentence import PlaceName, Sentence, Token, head_of
from corago_nlp.support.spelling import APOSTROPHES

_FUNCTION_WORDS = ("ADP", "DET", "PRON", "CCONJ", "AUX")


def is_function_word(token: Token) -> bool:
    return token.entry is not None and token.entry.pos in _FUNCTION_WORDS


def _read_context(name: PlaceName, tokens: Sequence[Token], earlier: Sequence[PlaceName]) -> None:
    """From the tree. `earlier` are the names before it in the line."""
    head, first = head_of(name.tokens, tokens), name.tokens[0]
    following = tokens[name.tokens[-1].index : name.tokens[-1].index + 1]
    is_numeral = any(re.fullmatch("[IVX]{2,}|[VX]", token.text) for token in following)
    name.is_numbered = is_numeral and name.standing != "major"
    for token in tokens[: first.index - 1]:
        if token.head == head.index and token.has_class("definite", "indefinite"):
            name.article = "plural" if token.plural else "singular"
        elif token.head == head.index and token.pos == "ADP":  # the first of "presso di", "fuori di"
            name.preposition = name.preposition or token.lemma
    governor = tokens[head.head - 1] if head.head else None
    before = tokens[first.index - 2] if first.index > 1 else None
    if before and before.text[0].isalpha() and not is_function_word(before) and not name.preposition:
        name.before = before
    if head.label == "conj":
        name.listed_after = next((each for each in earlier if governor in each.tokens), None)
    elif name.preposition:
        name.governor = governor


_LONGEST_NAME = 7  # tokens
_SHORTEST_FOLDED_WORD = 6  # "Tera" is an island and "terra" is not; "Ferara" can only be Ferrara
_SAINT = "san"


def find_mentions(sentence: Sentence, gazetteer: Gazetteer) -> list[PlaceName]:
    tokens, found, start = sentence.tokens, list[PlaceName](), 0
    while start < len(tokens):
        name = _name_at(sentence, start, gazetteer) if tokens[start].text[0].isalpha() else None
        if name:
            _read_context(name, tokens, found)
            found.append(name)
        start += len(name.tokens) if name else 1
    return found


def _name_at(sentence: Sentence, start: int, gazetteer: Gazetteer) -> PlaceName | None:
    tokens = sentence.tokens
    token = tokens[start]
    if not token.capitalised and (is_function_word(token) or not _may_open(token, gazetteer)):
        return None
    if name := _of_several_words(sentence, start, gazetteer):
        return name
    if is_function_word(token) or token.part_of or token.parts or re.fullmatch(".|[IVX]+", token.text):
        return None
    if token.text[-1] in APOSTROPHES and token.entry is None and token.capitalised:  # "Vall'Oscura"
        return _unlisted(sentence, start, gazetteer)
    listing = gazetteer.look_up(token.text) if token.capitalised or gazetteer.is_core(token.text) else None
    standing = listing.standing if listing else "none"
    if _is_people(tokens, start, gazetteer.is_core(token.text), gazetteer):
        token.demonym = True
        return PlaceName([token], token.text, "people")
    is_word = token.entry is not None and token.entry.pos != "PROPN"
    if listing and standing != "none":
        is_spelt = any(spells(place, token.text) for place in listing.places)
        if not token.capitalised:
            is_plain = standing == "major" or sentence.line.source == "place"
            return PlaceName([token], token.text, standing) if is_plain and not is_word else None
        if not is_word or (standing != "town" and (is_spelt or len(token.text) >= _SHORTEST_FOLDED_WORD)):
            return PlaceName([token], token.text, standing, is_word=is_word)
    return _unlisted(sentence, start, gazetteer) if token.capitalised else None


def _may_open(token: Token, gazetteer: Gazetteer) -> bool:
    return key_of(token.text) in gazetteer.openings or gazetteer.people(token.text) is not None


def _printed(sentence: Sentence, tokens: Sequence[Token]) -> str:
    return sentence.line.text[tokens[0].start : tokens[-1].end]


def _of_several_words(sentence: Sentence, start: int, gazetteer: Gazetteer) -> PlaceName | None:
    """The longest listed name of two words or more that begins here."""
    run = sentence.tokens[start : start + _LONGEST_NAME]
    first, size = run[0], 1
    while size < len(run) and _continues(run[size - 1], run[size]):
        size += 1
    for tokens in (run[:length] for length in range(size, 1, -1)):
        last = tokens[-1]
        if not last.text[0].isalpha() or is_function_word(last):
            continue
        text = _printed(sentence, tokens)
        # "impero romano" is a noun with its adjective; "A Sti" is not Asti.
        if not last.capitalised and (not gazetteer.is_core(text) or gazetteer.people(last.text)):
            continue
        if not first.capitalised and not gazetteer.is_core(text):
            continue
        listing = gazetteer.look_up(text)
        if listing.places and (not is_function_word(first) or spells(listing.places[0], text)):
            if _is_qualified(tokens, listing.places[0].names, gazetteer):
                return PlaceName([first], first.text, listing.standing, whole=text)
            return PlaceName(tokens, text, listing.standing)
    return None


def _continues(token: Token, following: Token) -> bool:
    is_abbreviation = following.text == "." and len(token.text) <= 2
    return is_abbreviation or (following.text[0].isalpha() and following.lemma != "e")


def _is_qualified(tokens: Sequence[Token], names: Sequence[str], gazetteer: Gazetteer) -> bool:
    """Whether it is two toponyms, as "Tebe d'Egitto" is and "Lago di Como" is not."""
    is_own = key_of(tokens[0].text) in map(key_of, names)
    return is_own and len(tokens) == 3 and tokens[1].lemma == "di" and gazetteer.is_core(tokens[2].text)


def _is_people(tokens: Sequence[Token], start: int, is_place_too: bool, gazetteer: Gazetteer) -> bool:
    token = tokens[start]
    people = gazetteer.people(token.text)
    previous = tokens[start - 1] if start else None
    if not people:
        return False
    has_article = previous is not None and previous.pos == "DET"
    if previous and previous.text.lower() == "le" and token.text[-1] in "iI" and token.entry:
        return False  # "delle Nubi" are not the Nubians
    if token.entry and token.entry.pos != "PROPN":  # "re de' Parti", but "in tre parti"
        return token.text[-1] in "iI" and has_article and start > 2 and _leads_a_people(tokens[start - 3])
    if previous and previous.has_class("territory") and is_place_too:
        return not token.capitalised  # "fiume Indo", "città greca"
    if people.plural and not has_article and (token.entry or (not previous and token.text[-1] not in "iI")):
        return False  # Amore and Fenice
    if people.plural:
        return has_article or not is_place_too or (previous is not None and previous.plural)
    if previous is None or previous.has_class("honorific"):
        return not token.capitalised
    if previous.pos in ("ADP", "DET"):  # "nel Trentino", "figlia di Latino", "il Veneziano"
        return not is_place_too and (has_article or not token.capitalised) and not token.entry
    if not token.capitalised:
        return True
    is_described = previous.entry is not None and previous.entry.pos in ("NOUN", "ADJ")
    if token.in_name or token.entry:  # "UN SOLDATO ROMANO", but not "Floria TOSCA" or "Giulio Sabino"
        return is_described and not token.entry and not (token.in_name and previous.has_class("rank"))
    return not is_place_too or previous.has_class("rank", "occupation", "age", "person")


def _leads_a_people(word: Token) -> bool:
    return word.has_class("rank", "post", "group", "retinue") or bool(word.entry and word.entry.relation)


def _unlisted(sentence: Sentence, start: int, gazetteer: Gazetteer) -> PlaceName | None:
    """Capitalised words that no lexicon has, perhaps after San, Monte or the like."""
    tokens = sentence.tokens
    first, end = tokens[start], start + 1
    is_prefix = key_of(first.text) == _SAINT or first.has_class("prefix")
    if first.entry and first.entry.pos != "PROPN" and not is_prefix:
        return None
    if is_prefix and len(first.text) <= 2 and end < len(tokens) and tokens[end].text == ".":
        end += 1
    opening = end
    while end < len(tokens) and end - start < 3 and _extends(tokens[end], first, gazetteer):
        end += 1
    if is_prefix and end == opening:
        return None
    if first.has_class("prefix") and gazetteer.is_core(_printed(sentence, tokens[opening:end])):
        return None  # "Monte Parnaso": the name follows
    text = _printed(sentence, tokens[start:end])
    if re.fullmatch("[IVXLCDM]+", text):
        return None
    is_own = first.in_name and start == 0
    return PlaceName(tokens[start:end], text, "none" if is_own else gazetteer.near(text).standing)


def _extends(token: Token, first: Token, gazetteer: Gazetteer) -> bool:
    is_name = token.entry is None or token.entry.pos == "PROPN"
    if not (token.capitalised and is_name) or token.in_name != first.in_name or token.part_of:
        return False
    return not re.fullmatch("[IVXLCDM]+", token.text) and (
        bool(first.entry) or not gazetteer.people(token.text)
    )
