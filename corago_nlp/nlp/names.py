"""Which words of a line are names, and which members of the cast each may name."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from rapidfuzz.distance import OSA

from corago_nlp.corpus.model import Character
from corago_nlp.nlp.sentence import Sentence, Token, head_of, join
from corago_nlp.nlp.tokenise import spelling_of
from corago_nlp.support.spelling import fold

_TITLES = ("honorific", "rank", "occupation", "age", "person")
_FUNCTION_WORDS = ("ADP", "DET", "PRON", "CCONJ", "AUX", "ADV")
_SHORTEST_NEAR, _SHORTEST_TWO_OFF = 5, 9


@dataclass(slots=True)
class _Member:
    """What the name field calls a member of the cast."""

    character: Character
    names: list[str]
    initials: str
    titles: set[str]
    family: set[str]  # what follows the name: "de' Bisognosi", "di Folleville"
    cited: set[str]  # names after "di" in the member's own caption
    gender: str
    is_junior: bool  # "la Contessina"
    is_listed: bool  # has a name that the lexicon knows


def find_names(sentences: Sequence[Sentence]) -> None:
    """Mark the names in all the sentences of one work."""
    for sentence in sentences:
        _free_surnames(sentence)
    _free_false_plurals(sentences)
    cast = [_member(each, each.line.character) for each in sentences if each.line.character]
    by_word: dict[str, list[_Member]] = {}
    for member in cast:
        for key in {*member.names, *member.titles}:
            by_word.setdefault(key, []).append(member)
    cast_names = {key for member in cast for key in member.names}
    for sentence in sentences:
        _join_names(sentence, cast_names)
        units = sentence.units
        for place, token in enumerate(units):
            is_own_name = token.in_name and not any(each.pos == "ADP" for each in units[:place])
            if token.name or (_is_title(token) and not token.plural):
                _fit(token, units[place + 1 :], sentence.line.character, {} if is_own_name else by_word)
            if token.name and (token.names or token.known_person or is_own_name):
                for part in token.parts or [token]:
                    part.ner = "PER" if _key(part) in token.name_keys else part.ner


def _free_surnames(sentence: Sentence) -> None:
    """In "Antonietta Visconti" and "Carlo Pastori" the plural is a family, not a title."""
    for first, second in zip(sentence.tokens, sentence.tokens[1:], strict=False):
        follows_name = first.capitalised and (first.entry is None or first.pos == "PROPN")
        if follows_name and second.in_name and second.capitalised and second.plural and not second.parts:
            second.forget_entry()


def _free_false_plurals(sentences: Sequence[Sentence]) -> None:
    """In "AMASI, re d'Egitto" the name is one man's, though the lexicon reads a plural in it."""
    names = {
        first.text.lower()
        for first, *rest in (each.units for each in sentences if each.tokens)
        if first.in_name and first.plural and not first.parts and _opens_singular_caption(rest)
    }
    for sentence in sentences:
        for token in sentence.tokens:
            if token.capitalised and token.text.lower() in names:
                token.forget_entry()


def _opens_singular_caption(tokens: list[Token]) -> bool:
    word = next((token for token in tokens if token.text[0].isalpha() and token.pos != "DET"), None)
    if word is None or word.in_name or word.plural:
        return False
    return _is_title(word) and not word.has_class("group")


def _is_diminutive(token: Token) -> bool:
    return token.text.lower().endswith(("ino", "ina")) and not token.lemma.endswith(("ino", "ina"))


def _is_initial(token: Token) -> bool:
    return len(token.text) == 1 and token.text.isupper()


def _key(token: Token) -> str:
    if _is_title(token) and token.entry:
        return f"{token.entry.key} {token.gender}"
    return fold(spelling_of(token.text)).rstrip("'")


def _is_title(token: Token) -> bool:
    entry = token.entry
    return entry is not None and entry.pos == "NOUN" and (bool(entry.relation) or token.has_class(*_TITLES))


def _is_word(token: Token) -> bool:
    return token.text[0].isalpha() and not (token.entry and token.entry.pos in _FUNCTION_WORDS)


def _member(sentence: Sentence, character: Character) -> _Member:
    units = sentence.units
    field = [token for token in units if token.in_name]
    if len(field) == 1 and field[0].has_class("honorific"):  # the rest of the name fell into the caption
        field = list(takewhile(lambda token: token.capitalised, units))
    ghost = next((place for place, token in enumerate(field) if token.has_class("apparition")), len(field))
    if ghost == len(field) - 1 and len(units) > ghost + 2 and units[ghost + 1].lemma == "di":
        field = [*field, *units[ghost + 1 : ghost + 3]]  # "Ombra | di Nino"
    if ghost + 2 < len(field) and field[ghost + 1].lemma == "di":
        field = field[ghost + 2 :]
    own = list(takewhile(lambda token: token.pos != "ADP" and token.lemma != "che", field))
    words = [token for token in own if _is_word(token) and not token.plural and not token.has_class("group")]
    names = [token for token in words if not _is_title(token) and (token.capitalised or not token.entry)]
    # In "Il grande Inquisitore" the adjective is no name; in "FEDELE" it is.
    names = [token for token in names if token.pos != "ADJ" or token is words[-1] or not token.entry]
    after_di = [second for first, second in zip(units, units[1:], strict=False) if first.lemma == "di"]
    names = [token for token in names if not _is_initial(token) or token is names[-1]]
    return _Member(
        character,
        names=[_key(token) for token in names],
        initials="".join(token.text[0].upper() for token in words if not _is_title(token)),
        titles={_key(token) for token in words if _is_title(token)},
        family={_key(token) for token in units[len(own) :] if _is_word(token)},
        cited={_key(token) for token in after_di if not token.in_name},
        gender=next((token.gender for token in words if _is_title(token)), ""),
        is_junior=any(_is_title(token) and _is_diminutive(token) for token in words),
        is_listed=any(token.pos == "PROPN" and token.entry for token in names),
    )


def _is_name(token: Token, previous: Token | None, cast_names: set[str]) -> bool:
    if not _is_word(token) or _is_title(token) or token.parts or token.part_of:
        return False
    if token.entry is None:
        return _key(token) in cast_names or (token.capitalised and not token.demonym)
    # A common word is a name where the cast has it, and it stands where a name can: "di Prudenza".
    is_placed = token.in_name or previous is None or previous.pos in ("ADP", "DET", "CCONJ", "VERB")
    is_placed = is_placed or (previous is not None and previous.has_class("honorific", "rank", "person"))
    # Or where the tree makes an adjective a complement: "figlia di Zelante".
    is_complement = token.entry.pos == "ADJ" and token.upos == "PROPN" and token.label in ("nmod", "obl")
    is_known = is_complement or _key(token) in cast_names
    return token.entry.pos == "PROPN" or (token.capitalised and is_placed and is_known)


def _join_names(sentence: Sentence, cast_names: set[str]) -> None:
    tokens = sentence.tokens
    is_name = [_is_name(*pair, cast_names) for pair in zip(tokens, [None, *tokens], strict=False)]
    for place in reversed(range(len(tokens) - 2)):  # "G. B. Neri" is one name
        if _is_initial(tokens[place]) and tokens[place + 1].text == "." and is_name[place + 2]:
            is_name[place] = is_name[place + 1] = True
            tokens[place].forget_entry()
    end = 0
    for start, first in enumerate(tokens):
        follows_honorific = start > 0 and tokens[start - 1].has_class("honorific") and _is_title(first)
        if start < end or not (
            is_name[start] or follows_honorific and not any(is_name[start + 1 : start + 2])
        ):
            continue
        taken, end = end, start + 1
        while end < len(tokens) and is_name[end] and tokens[end].in_name == first.in_name:
            end += 1
        words = tokens[start:end] if is_name[start] else []
        if not words and (first.parts or not first.has_class("rank", "occupation") or not first.capitalised):
            continue
        while start > taken and _is_title_of(tokens[start - 1], tokens[start], is_name[start]):
            start -= 1
        parts = tokens[start:end]
        head = head_of(parts, tokens)
        title = next((part for part in reversed(parts) if _is_title(part)), None)
        if len(parts) > 1:
            join(parts, head, tokens)
        head.name_keys = [_key(word) for word in words if len(word.text) > 1 or word is words[-1]]
        head.name = sentence.line.text[words[0].start : words[-1].end] if words else ""
        head.known_person = any(word.pos == "PROPN" and word.entry for word in words)
        head.known_place = any(word.known_place for word in words)
        if title:
            head.entry, head.gender, head.plural = title.entry, title.gender, title.plural
        elif head.entry and head.entry.pos != "PROPN":
            head.forget_entry()


def _is_title_of(title: Token, word: Token, is_name: bool) -> bool:
    is_free = not title.parts and not title.part_of and title.in_name == word.in_name
    return is_free and _is_title(title) and (is_name or title.has_class("honorific"))


def _fit(
    token: Token, after: list[Token], speaker: Character | None, by_word: dict[str, list[_Member]]
) -> None:
    keys = list(token.name_keys)
    titles = {_key(token)} if _is_title(token) else set()
    family = {key for each in _family_name(after) for key in each.name_keys or [_key(each)]}

    def fitting(words: list[str]) -> list[tuple[tuple[int, ...], _Member]]:
        members = {id(each): each for key in words or titles for each in by_word.get(key, ())}.values()
        return [
            (score, each)
            for each in members
            if each.character is not speaker and (score := _score(each, words, titles, family, token))
        ]

    scored = fitting(keys)
    token.names, token.bearers = _best(scored), len(scored)
    if scored:
        own = max(scored, key=lambda each: each[0])[1].names
        token.says_more, token.says_less = not set(keys) <= set(own), not set(own) <= set(keys)
    if keys and not token.names and (fellows := _run_together(keys, by_word, speaker)):
        token.names_nearly = fellows
    elif keys and not any(key in by_word for key in keys):
        near = [key for key in by_word if _is_near(keys[0], key)]
        # Two names that the lexicon lists are two people, however alike.
        near = [key for key in near if not (token.known_person and by_word[key][0].is_listed)]
        nearly = (each for key in near for each in _best(fitting([key, *keys[1:]])))
        token.names_nearly = list(dict.fromkeys(nearly))


def _best(scored: list[tuple[tuple[int, ...], _Member]]) -> list[Character]:
    top = max((score for score, _ in scored), default=None)
    return [member.character for score, member in scored if score == top]


def _run_together(
    keys: list[str], by_word: dict[str, list[_Member]], speaker: Character | None
) -> list[Character]:
    """Marc'Antonio, Marco Antonio and Marcantonio are one name."""
    members = {id(each): each for members in by_word.values() for each in members}.values()
    return [
        each.character
        for each in members
        if each.character is not speaker
        and max(len(keys), len(each.names)) > 1
        and (len(keys) != len(each.names) or keys[1:] == each.names[1:] and keys[0][:-1] == each.names[0])
        and _is_near("".join(keys), "".join(each.names))
    ]


def _family_name(after: list[Token]) -> list[Token]:
    if not after or after[0].lemma != "di":
        return []
    return [token for token in after[1:3] if token.pos != "DET" and token.capitalised][:1]


def _score(
    member: _Member, words: list[str], titles: set[str], family: set[str], token: Token
) -> tuple[int, ...] | None:
    """Higher is better. None where the member cannot be meant."""
    missing = [word for word in words if word not in member.names and word not in member.family]
    unsaid = [name for name in member.names if name not in words]
    if titles and token.gender and member.gender and token.gender != member.gender:
        return None
    initial = next((part.text for part in token.parts if _is_initial(part)), "")
    if unsaid and initial not in member.initials:  # G. Neri is not Carlo Neri
        return None
    if not words:
        is_same_generation = member.is_junior == _is_diminutive(token)
        return (len(family), is_same_generation, -len(member.names)) if family <= member.family else None
    # Federigo Rasponi is not Beatrice Rasponi, and Sesto Pompeo, son of Pompeo, is not Pompeo.
    if unsaid and (missing or member.cited.intersection(words) and member.names[0] not in words):
        return None
    said_first = member.names[0] in words
    is_whole = not unsaid and titles == member.titles  # Macbeth, beside Lady Macbeth
    return (
        -len(missing),
        len(family & member.family),
        len(titles & member.titles),
        not unsaid,
        said_first,
        is_whole,
    )


def _is_near(first: str, second: str) -> bool:
    length = min(len(first), len(second))
    if length < _SHORTEST_NEAR or " " in second or {first[-1], second[-1]} in ({"o", "a"}, {"o", "i"}):
        return False
    allowed = 2 if length >= _SHORTEST_TWO_OFF else 1
    return OSA.distance(first, second, score_cutoff=allowed) <= allowed
