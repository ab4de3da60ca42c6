"""Guessing which two words of a line the maintainer means, and what the lexicon must say of the first."""

from corago_nlp.findings.unmatched import NO_OBJECT, UNEXPLAINED_NAME, distance
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.pipeline.extraction import Examination
from corago_nlp.support.errors import InputError
from corago_nlp.support.spelling import plain
from corago_nlp.support.text import shown
from corago_nlp.workbench.new_rule.patterns import Tie


def choose_tie(
    examination: Examination, iri: str, sentence: Sentence, word: str | None, relation: str | None
) -> Tie:
    """The first miss of the line, or else its first tie, unless the maintainer named a word or a relation."""
    misses = [each for each in examination.misses if each.sentence is sentence]
    persons = [each for each in sentence.units if _is_other_person(each, iri, sentence, examination)]
    if word:
        terms = [each for each in sentence.units if plain(word) in (plain(each.text), plain(each.lemma))]
        if not terms:
            raise InputError(f"--word {shown(word)}: not in the line; give one word as it is printed there")
    else:
        terms = [each.word for each in misses if each.reason not in (UNEXPLAINED_NAME, NO_OBJECT)]
        terms += (each for each in sentence.units if each.entry and each.entry.relation and not each.name)
        terms += reversed([each for each in sentence.units if _may_govern(each, persons, sentence)])
        terms.sort(key=lambda each: each.has_class("thing", "retinue", "dwelling"))  # "pigionale in casa di"
        terms.sort(key=lambda each: not (each.entry and relation) or each.entry.relation != relation)
    used = {each.get("objectWord") for each in examination.inferences.findings["Relation"]}
    for term in terms:
        takes_place = term.has_class("rank", "thing", "office", "occupation", "governing")
        others = [each for each in persons if each is not term and not (takes_place and _is_place(each))]
        named = [each.object for each in misses if each.word is term and each.object in others]
        others.sort(key=lambda each: (token_iri(iri, each) in used, _is_place(each), *distance(term, each)))
        itself = [term] if term in persons and term.name and term.entry and term.entry.relation else []
        if other := next(iter((*named, *others, *itself)), None):
            return Tie(examination, iri, sentence, term, other)
    raise InputError(
        "--from: no word of this line leads to another person's name, title or pronoun; "
        "if one does, name it with --word, and give that person's line with --after"
    )


def _is_place(token: Token) -> bool:
    return token.known_place and not (token.known_person or token.names)


def _is_other_person(token: Token, iri: str, sentence: Sentence, examination: Examination) -> bool:
    def has(mark: str) -> bool:
        return bool(examination.inferences.marks(token_iri(iri, token), mark))

    if token.has_class("possessive", "pronoun") or token.names or token.names_nearly or has("denotes"):
        return True
    if token.name:
        return has("preposition") or not token.in_name
    is_title = has("preposition") and token.has_class("rank", "occupation") and not token.plural
    return is_title or (token.pos == "ADP" and token is sentence.units[-1])  # "padre di", then the next line


def _may_govern(token: Token, persons: list[Token], sentence: Sentence) -> bool:
    if token.name:  # any unknown word with a capital counts as a name, "Pigionale" too
        is_speaker = token.in_name and not sentence.tokens[-1].in_name
        following = sentence.tokens[token.index : token.index + 1]
        if (
            is_speaker
            or token.known_person
            or token.names
            or not any(each.pos == "ADP" for each in following)
        ):
            return False
    elif token in persons or (token.entry and token.pos not in ("NOUN", "VERB", "ADJ")):
        return False
    return token.text.isalpha() and any(token.index < each.index for each in persons)


def lexicon_row(tie: Tie, relation: str | None, lexicon: Lexicon) -> dict[str, str]:
    """The row that gives the term its relation; empty if the lexicon does so already."""
    term, entry = tie.term, tie.term.entry
    if entry and entry.relation and relation in (None, entry.relation):
        return {}
    lemma = entry.lemma if entry else term.lemma.lower()
    letters = "".join(each if each.isascii() and each.isalpha() else "_" for each in plain(lemma))
    relation = relation or f"{letters.strip('_') or 'tie'}_of"
    first, *others = relation.split("_")
    preposition = tie.word.lemma if tie.word.pos == "ADP" else tie.preposition(tie.word)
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
