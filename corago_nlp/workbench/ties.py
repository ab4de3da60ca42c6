"""Guessing which two words of a line the maintainer means, and what the lexicon must say of the first."""

from corago_nlp.corpus.readers.text import shown
from corago_nlp.errors import InputError
from corago_nlp.extraction import Examination
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.rules.misses import UNEXPLAINED_NAME, distance
from corago_nlp.spelling import plain
from corago_nlp.workbench.patterns import Tie


def choose_tie(examination: Examination, iri: str, sentence: Sentence, word: str | None) -> Tie:
    """The first miss of the line, or else its first tie. `word` is the term, if the maintainer named it."""
    misses = [each for each in examination.misses if each.sentence is sentence]
    persons = [each for each in sentence.units if _is_other_person(each, iri, examination)]
    if word:
        terms = [each for each in sentence.units if plain(word) in (plain(each.text), plain(each.lemma))]
        if not terms:
            raise InputError(f"--word {shown(word)}: not in the line; give one word as it is printed there")
    else:
        terms = [each.word for each in misses if each.reason != UNEXPLAINED_NAME]
        terms += (each for each in sentence.units if each.entry and each.entry.relation and not each.name)
        terms += reversed([each for each in sentence.units if _may_govern(each, persons)])
    used = {each.get("objectWord") for each in examination.inferences.findings["Relation"]}
    for term in terms:
        others = [each for each in persons if each is not term]
        named = [each.object for each in misses if each.word is term and each.object in others]
        others.sort(key=lambda each: (token_iri(iri, each) in used, *distance(term, each)))
        if other := next(iter((*named, *others)), None):
            return Tie(examination, iri, sentence, term, other)
    raise InputError(
        f"--from {shown(sentence.line.text)}: no word here leads to another person; give a caption with a "
        "name, a title or a pronoun, and add a person who is named like a place with --after"
    )


def _is_other_person(token: Token, iri: str, examination: Examination) -> bool:
    if token.has_class("possessive") or (token.has_class("pronoun") and not token.name):
        return True
    if token.names or token.names_nearly or examination.inferences.marks(token_iri(iri, token), "denotes"):
        return True
    has_preposition = bool(examination.inferences.marks(token_iri(iri, token), "preposition"))
    if token.name:
        return (has_preposition or not token.in_name) and (token.known_person or not token.known_place)
    return has_preposition and token.has_class("rank") and not token.plural


def _may_govern(token: Token, persons: list[Token]) -> bool:
    is_content = token.pos in ("NOUN", "VERB", "ADJ") or (token.entry is None and token.text.isalpha())
    return is_content and token not in persons and any(token.index < each.index for each in persons)


def lexicon_row(tie: Tie, relation: str | None, lexicon: Lexicon) -> dict[str, str]:
    """The row that gives the term its relation; empty if the lexicon does so already."""
    term, entry = tie.term, tie.term.entry
    if entry and entry.relation and relation in (None, entry.relation):
        return {}
    lemma = entry.lemma if entry else term.lemma.lower()
    letters = "".join(each if each.isascii() and each.isalpha() else "_" for each in plain(lemma))
    relation = relation or f"{letters.strip('_') or 'tie'}_of"
    first, *others = relation.split("_")
    preposition = tie.preposition(tie.word)
    is_verb = term.pos == "VERB" and not lemma.endswith(("o", "a", "i")) or _governs_outright(tie)
    is_feminine = not entry and not is_verb and lemma.endswith("a") and not lemma.endswith("ista")
    return {
        "lemma": lemma,
        "pos": "VERB" if is_verb else "NOUN",
        "gender": "f" if is_feminine else "",
        "relation": relation,
        "predicate": "" if relation in lexicon.relations else f"cn:{first}{''.join(map(str.title, others))}",
        "takes": "object" if _governs_outright(tie) else preposition or "di",
    }


def _governs_outright(tie: Tie) -> bool:
    """As in "che protegge Lucia"."""
    is_bare = bool(tie.word.name) and not tie.preposition(tie.word)
    return tie.term.pos == "VERB" and is_bare and tie.word.index > tie.term.index
