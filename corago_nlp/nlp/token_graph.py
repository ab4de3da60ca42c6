"""Parses, the order of the cast and the lexicon as Turtle: all that a rule can see."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.nlp.gender import likely_gender, stated_gender
from corago_nlp.nlp.lexicon import TITLE_PAGE, Entry
from corago_nlp.nlp.sentence import PlaceName, Sentence, Token
from corago_nlp.support.rdf import describe, literal, reference

_ENTRY = "urn:corago-nlp:lexicon:"
_literal = lru_cache(maxsize=1 << 16)(literal)


def sentence_iri(sentence: Sentence, resources: Resources) -> str:
    line = sentence.line
    owner = line.character.character_id if line.character else line.work.work_id
    return resources.mint("sentence", line.source, owner)


def owners_in(works: Iterable[Work], resources: Resources) -> dict[str, str]:
    """The work id for the IRI of each work, character and sentence."""
    owners: dict[str, str] = {}
    for work in works:
        iris = [resources.work(work), *(resources.role(each, work) for each in work.cast)]
        iris += (
            resources.mint("sentence", source, work.work_id) for source in ("setting", "place", TITLE_PAGE)
        )
        iris += (resources.mint("sentence", "caption", each.character_id) for each in work.cast)
        owners |= dict.fromkeys(iris, work.work_id)
    return owners


def token_iri(sentence_iri: str, token: Token) -> str:
    return f"{sentence_iri}/{token.index}"


def lexicon_turtle(entries: Iterable[Entry]) -> str:
    return "".join(
        describe(
            f"<{_ENTRY}{entry.key}>",
            ("cn:lemma", literal(entry.lemma)),
            ("cn:pos", literal(entry.pos)),
            ("cn:class", ", ".join(map(literal, sorted(entry.classes)))),
            ("cn:relation", entry.relation and literal(entry.relation)),
            ("cn:family", entry.family and literal(entry.family)),
            ("cn:takes", ", ".join(map(literal, entry.takes))),
        )
        for entry in entries
    )


def work_turtle(work: Work, sentences: Sequence[Sentence], resources: Resources) -> str:
    node = reference(resources.work(work))
    cast = {each.character_id: reference(resources.role(each, work)) for each in work.cast}
    nodes = list(cast.values())
    turtle = [
        describe(
            nodes[place],
            ("cn:work", node),
            ("cn:position", str(place + 1)),
            ("cn:previous", nodes[place - 1] if place else None),
            ("crm:P3_has_note", character.caption and literal(character.caption)),
        )
        for place, character in enumerate(work.cast)
    ]
    for sentence in sentences:
        turtle += _sentence(sentence, sentence_iri(sentence, resources), node, cast)
    return "".join(turtle)


def _sentence(sentence: Sentence, iri: str, work: str, cast: dict[str, str]) -> Iterator[str]:
    line, units = sentence.line, sentence.units
    speaker = cast[line.character.character_id] if line.character else ""
    nodes = {token: f"<{token_iri(iri, token)}>" for token in sentence.tokens}
    own_name = next((token for token in units if token.in_name and token.pos not in ("DET", "ADJ")), None)
    gender = stated_gender(sentence) if speaker else ""
    likely = gender or (likely_gender(own_name) if own_name else "")
    yield describe(
        speaker or work,
        ("corago:hasSentence", f"<{iri}>"),
        ("cn:gender", gender and _literal(gender)),
        ("cn:likelyGender", likely and _literal(likely)),
    )
    yield describe(
        f"<{iri}>",
        ("rdfs:label", literal(line.text)),
        ("cn:source", _literal(line.source)),
        ("ud:hasToken", ", ".join(nodes.values())),
        ("ud:root", ", ".join(node for token, node in nodes.items() if not token.head)),
    )
    more: dict[Token, list[str]] = {token: [] for token in sentence.tokens}
    for token in sentence.tokens:
        if token.head:
            more[sentence.tokens[token.head - 1]].append(f"ud:{_edge(token.label)} {nodes[token]}")
        if token.part_of:
            more[token.part_of].append(f"cn:part {nodes[token]}")
        if token.place:
            more[token] += _place_facts(token.place, line.source, nodes)
    for token, following in zip(units, units[1:], strict=False):
        more[token].append(f"cn:next {nodes[following]}")
    if own_name:
        more[own_name].append(f"corago:CNLP1_refers_to_character {speaker}")
    for token, node in nodes.items():
        facts = " ;\n    ".join((*_facts(token, speaker, cast), *more[token]))
        yield (
            f"{node} a ud:TOKEN ; ud:word {_literal(token.text)} ; ud:lemma {_literal(token.lemma)} ; "
            f"ud:POS {_literal(token.upos)} ;\n    cn:index {token.index} ; cn:start {token.start} ; "
            f"cn:end {token.end}{' ; ' if facts else ''}{facts} .\n"
        )


@lru_cache(maxsize=256)
def _edge(label: str) -> str:
    """Parsers differ in their subtypes (det:poss, flat:name), so rules see the universal label alone."""
    universal = label.partition(":")[0]
    return universal if universal.isascii() and universal.isalpha() else "dep"


@lru_cache(maxsize=1 << 12)
def _entry_facts(entry: Entry) -> str:
    """cn:is repeats the entry on the token: inside EXISTS, one triple is far quicker than a path."""
    kinds = [entry.pos, *sorted(entry.classes), *filter(None, (entry.relation, entry.family))]
    return f"cn:entry <{_ENTRY}{entry.key}> ; cn:is {', '.join(map(literal, kinds))}"


def _facts(token: Token, speaker: str, cast: dict[str, str]) -> Iterator[str]:
    if speaker:
        yield f"cn:lineOf {speaker}"
    if token.entry and not token.part_of:
        yield _entry_facts(token.entry)
    if token.ner:
        yield f"ud:NER {_literal(token.ner)}"
    if token.gender:
        yield f"cn:gender {_literal(token.gender)}"
    if token.plural:
        yield "cn:plural true"
    if token.in_name:
        yield "cn:inName true"
    if token.known_place:
        yield "cn:knownPlace true"
    if token.demonym:
        yield "cn:demonym true"
    if token.name:
        yield f"cn:name {_literal(token.name)} ; cn:nameKey {', '.join(map(_literal, token.name_keys))}"
        if token.known_person:
            yield "cn:knownPerson true"
        if likely := likely_gender(token):
            yield f"cn:likelyGender {_literal(likely)}"
    for predicate, characters in (("cn:names", token.names), ("cn:namesNearly", token.names_nearly)):
        if characters:
            yield f"{predicate} {', '.join(cast[each.character_id] for each in characters)}"
    if token.name and len(token.names) == 1:
        yield f"corago:CNLP1_refers_to_character {cast[token.names[0].character_id]}"


def _place_facts(name: PlaceName, source: str, nodes: Mapping[Token, str]) -> Iterator[str]:
    """Statements about the name's first token. None is optional that a rule would have to ask for twice."""
    also = name.also
    if also in ("person", "cast") and name.standing == "none" and not name.preposition:
        return  # most names are such, and no rule can want them
    kind = "peopleName" if name.standing == "people" else "placeName"
    yield (
        f'cn:{kind} {literal(name.text)} ; cn:standing "{name.standing}" ; cn:foundIn "{source}" ; '
        f'cn:also "{also}" ; cn:introducedBy {literal(name.preposition)} ; cn:article "{name.article}"'
    )
    for predicate, word in (("follows", name.before), ("governor", name.governor)):
        if word:
            yield f"cn:{predicate} {nodes[word.part_of or word]}"
    if name.listed_after:
        yield f"cn:listedAfter {nodes[name.listed_after.tokens[0]]}"
