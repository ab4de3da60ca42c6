"""What the rules made, in terms of tokens and characters: marks on the graph, and findings."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product

from pyoxigraph import BlankNode

from corago_nlp.corpus.model import Character
from corago_nlp.engine.rule import Rule
from corago_nlp.engine.running import Made
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import CN, expand

_TYPE = expand("rdf:type")
_OF_EVERY_PHRASE = ("preposition", "of", "states")  # their rules are behind every row, so they go unsaid


@dataclass(frozen=True, slots=True)
class Nodes:
    """What the IRIs of a token graph stand for."""

    tokens: Mapping[str, tuple[Sentence, Token]]
    characters: Mapping[str, Character]


@dataclass(slots=True)
class Construct:
    """A blank node that a rule made, such as `[] a cn:Relation`. Values are IRIs or the text of literals."""

    rule: Rule
    values: dict[str, list[str]] = field(default_factory=dict)  # by local name: "term", "subject"

    def get(self, name: str) -> str:
        return min(self.values.get(name, [""]))

    def require(self, name: str, allowed: Iterable[str], what: str) -> str:
        if (value := self.get(name)) not in allowed:
            raise InputError(f"{self.rule.path}: cn:{name} must be {what}, not {value!r}; mend the rule")
        return value


class Inferences:
    def __init__(self, made: Made) -> None:
        self.made = made
        self.findings: dict[str, list[Construct]] = defaultdict(list)  # by class: "Relation", "Feature"
        self.triples: list[tuple[Rule, str, str, str]] = []  # those of a maintainer's rules
        self._marks: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._rules: dict[tuple[str, str], dict[str, Rule]] = defaultdict(dict)
        # Where two rules make one mark, the surer has the credit.
        for rule in sorted(made, key=lambda rule: -rule.confidence):
            nodes: dict[str, Construct] = defaultdict(lambda: Construct(rule))  # noqa: B023
            for subject, predicate, value in made[rule]:
                if not isinstance(subject, BlankNode):
                    name = predicate.value.removeprefix(CN)
                    self._marks[subject.value, name].append(value.value)
                    if not rule.is_bundled:
                        self.triples.append((rule, subject.value, predicate.value, value.value))
                    if name not in _OF_EVERY_PHRASE:
                        self._rules[subject.value, value.value].setdefault(name, rule)
                elif predicate.value == _TYPE:
                    self.findings[value.value.removeprefix(CN)].append(nodes[subject.value])
                else:
                    name = predicate.value.removeprefix(CN)
                    nodes[subject.value].values.setdefault(name, []).append(value.value)

    def marks(self, iri: str, name: str) -> list[str]:
        """The values of `cn:name` that rules put on a node."""
        return sorted(set(self._marks.get((iri, name), ())))

    def rules_behind(self, finding: Construct) -> list[Rule]:
        """The rules that tied the finding's nodes to one another, then the one that made it."""
        nodes = {value for values in finding.values.values() for value in values}
        rules = {rule for pair in product(nodes, nodes) for rule in self._rules.get(pair, {}).values()}
        earlier = {rule for rule in rules if rule.stage < finding.rule.stage}
        return sorted(earlier | {finding.rule}, key=lambda rule: (rule.stage, rule.name))
