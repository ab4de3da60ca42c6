"""A maintainer's rule may construct a tie outright: `?a famtree:isSonOf ?b`."""

from collections.abc import Iterator

from corago_nlp.corpus.model import Character
from corago_nlp.engine.inferences import Construct, Inferences, Nodes
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.support.keys import grouped


def as_findings(inferences: Inferences, nodes: Nodes, lexicon: Lexicon) -> Iterator[Construct]:
    """Each as a `cn:Relation`, whose evidence is the subject's whole line."""
    triples = [each for each in inferences.triples if each[2] in lexicon.predicates]
    if not triples:
        return
    iris = {character: iri for iri, character in nodes.characters.items()}
    lines = grouped(nodes.tokens, lambda iri: nodes.tokens[iri][0].line.character)
    for rule, subject, predicate, other in triples:
        relation, written = lexicon.predicates[predicate]
        character, member = _character(subject, nodes), _character(other, nodes)
        if not (character in iris and character in lines and (member or other in nodes.tokens)):
            continue
        words = lines[character]
        terms = (iri for iri in words if (entry := nodes.tokens[iri][1].entry) and entry.relation == relation)
        values = {"subject": iris[character], "relation": relation, "term": next(terms, words[0])}
        values |= {"predicate": written, "object": iris[member] if member else ""}
        values |= {"objectWord": other} if other in nodes.tokens else {}
        yield Construct(rule, {name: [value] for name, value in values.items()} | {"word": words})


def _character(iri: str, nodes: Nodes) -> Character | None:
    """A rule may give a character, or the word that names one."""
    if iri not in nodes.tokens:
        return nodes.characters.get(iri)
    sentence, token = nodes.tokens[iri]
    if token.names:
        return token.names[0] if len(token.names) == 1 else None
    return sentence.line.character if token.in_name else None
