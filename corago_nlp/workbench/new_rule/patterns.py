"""The text of a rule that ties one word of a parsed line to another."""

from collections.abc import Iterator
from dataclasses import dataclass

from corago_nlp.engine.rule import FINDING_STAGE, LINK_STAGE
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.nlp.token_graph import token_iri
from corago_nlp.pipeline.extraction import Examination
from corago_nlp.support.rdf import literal
from corago_nlp.workbench.trees import edge_of, steps_between

_LINK = "?term cn:pointsTo ?word"
_FINDING = (
    "\n  [] a cn:Relation ; cn:subject ?speaker ; cn:relation {} ; cn:object ?member ;"
    "\n     cn:term ?term ; cn:objectWord ?word .\n"
)
_NOT_NEGATED = 'FILTER NOT EXISTS { ?not cn:next ?term ; cn:is "negation" }'


@dataclass(frozen=True, slots=True)
class Tie:
    """A word of a line, and the word for the other person."""

    examination: Examination
    iri: str
    sentence: Sentence
    term: Token
    word: Token

    def marks(self, token: Token, name: str) -> list[str]:
        return self.examination.inferences.marks(token_iri(self.iri, token), name)

    def preposition(self, token: Token) -> str:
        tokens = self.examination.graph.nodes.tokens
        return next(
            (tokens[each][1].lemma for each in self.marks(token, "preposition") if each in tokens), ""
        )

    @property
    def is_found(self) -> bool:
        """Whether the two words gave a relation within the cast."""
        words = [token_iri(self.iri, token) for token in (self.term, self.word)]
        return any(
            [each.get("term"), each.get("objectWord")] == words and each.get("object")
            for each in self.examination.inferences.findings["Relation"]
        )


def rule_texts(tie: Tie, relation: str) -> Iterator[str]:
    """Rules to try in turn: first a bare link, then some that decide more for themselves."""
    of_relation, pattern = f"cn:entry/cn:relation {literal(relation)}", list(_pattern(tie))
    unstated = [f"?term {of_relation} ; cn:lineOf ?speaker .", *_left_context(tie), *pattern, _NOT_NEGATED]
    if tie.marks(tie.term, "states"):
        link, where = _LINK, [f"?term {of_relation} ; cn:states ?speaker .", *pattern]
    else:
        link, where = f"{_LINK} ; cn:states ?speaker", unstated
    yield _rule(tie, relation, LINK_STAGE, f" {link} ", where)
    is_pronoun = tie.word.has_class("pronoun", "possessive")
    member = ["?speaker cn:previous ?member ."] if is_pronoun else _only_member()
    yield _rule(tie, relation, LINK_STAGE, f" {link} . ?word cn:denotes ?member ", [*where, *member])
    yield _rule(tie, relation, FINDING_STAGE, _FINDING.format(literal(relation)), [*unstated, *member])


def _only_member() -> list[str]:
    return [
        "?word cn:names ?member .",
        "FILTER NOT EXISTS { ?word cn:names ?other FILTER (?other != ?member) }",
    ]


def _rule(tie: Tie, relation: str, stage: int, template: str, where: list[str]) -> str:
    body = "".join(f"  {line}\n" for line in where)
    return (
        f'# Finds {relation} in "{tie.sentence.printed(tie.term, tie.word)}".\n'
        f"# stage: {stage}\n# confidence: 0.8\n"
        f"CONSTRUCT {{{template}}}\nWHERE {{\n{body}}}\n"
    )


def _pattern(tie: Tie) -> Iterator[str]:
    """Along the tree, unless that leads through a name; then along the line."""
    if tie.term is tie.word:  # a title and its name are one word: "ha in moglie Lucia"
        yield from ("?term cn:name [] .", "BIND (?term AS ?word)")
        return
    steps = steps_between(tie.sentence, tie.term, tie.word)
    between = [reached for _, reached in steps[:-1]]
    by_tree = bool(steps) and not any(each.name or each.in_name != tie.term.in_name for each in between)
    if not by_tree:
        first, last = sorted((tie.term.index, tie.word.index))
        units = [each for each in tie.sentence.units if first <= each.index <= last]
        steps, between = list(zip(units, units[1:], strict=False)), units[1:-1]
    names = {tie.term: "?term", tie.word: "?word"} | {each: f"?w{each.index}" for each in between}
    for left, right in steps:
        if by_tree and right.head != left.index:
            left, right = right, left
        yield f"{names[left]} {f'ud:{edge_of(right)}' if by_tree else 'cn:next'} {names[right]} ."
    for token in (*between, tie.word):
        facts = [_kind(token) if token.name or token is tie.word else f"ud:lemma {literal(token.lemma)}"]
        if by_tree and (preposition := tie.preposition(token)):
            facts.append(f"cn:preposition/ud:lemma {literal(preposition)}")
        yield f"{names[token]} {' ; '.join(facts)} ."


def _kind(token: Token) -> str:
    if token.name:
        return "cn:name []"
    classes = (each for each in ("possessive", "pronoun", "rank") if token.has_class(each))
    return next((f"cn:is {literal(each)}" for each in classes), f"ud:lemma {literal(token.lemma)}")


def _left_context(tie: Tie) -> Iterator[str]:
    """The bundled rules had a reason to doubt this word, so the rule keeps to the same surroundings."""
    before = [each for each in tie.sentence.units if each.index < tie.term.index][-2:]
    for steps, token in enumerate(reversed(before), 1):
        if token.name or token.in_name != tie.term.in_name:
            return
        yield f"?term {'/'.join(['^cn:next'] * steps)}/ud:lemma {literal(token.lemma)} ."
