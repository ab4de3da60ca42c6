"""From a few works and their parses to their findings: every stage that follows the models."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from corago_nlp.corpus.findings import Findings, Unmatched
from corago_nlp.corpus.model import Work
from corago_nlp.gazetteers.places import Places
from corago_nlp.nlp.analyses import parse_texts, unpack
from corago_nlp.nlp.gender import stated_gender
from corago_nlp.nlp.lines import lines_of
from corago_nlp.nlp.model import ParserModel
from corago_nlp.nlp.names import find_names
from corago_nlp.nlp.periods import find_periods
from corago_nlp.nlp.sentence import Sentence, read_sentence
from corago_nlp.nlp.token_graph import lexicon_turtle, sentence_iri, token_iri, work_turtle
from corago_nlp.rules.engine import Made, run_rules
from corago_nlp.rules.feature_rows import feature_rows
from corago_nlp.rules.inferences import Inferences, Nodes
from corago_nlp.rules.misses import Miss, misses_of
from corago_nlp.rules.relation_rows import flag_contradictions, relation_rows
from corago_nlp.rules.rulebook import read_rulebook
from corago_nlp.vocabulary import DEFAULT_BASE_IRI, TURTLE_HEADER, Resources
from corago_nlp.workers import Workers


@dataclass(frozen=True, slots=True)
class Setup:
    """All that a worker needs to build the same `Extractor`."""

    model: str | None = None
    rules: tuple[Path, ...] = ()
    gazetteers: tuple[Path, ...] = ()
    base_iri: str = DEFAULT_BASE_IRI
    allow_service: bool = False
    ner: Path | None = None


@dataclass(frozen=True, slots=True)
class Analyses:
    """What the models made of some lines."""

    parses: Mapping[str, Sequence[str]]  # by work id, one for each of its lines
    entities: Mapping[str, Mapping[str, str]]  # by work id, then by the text of the line

    def of(self, works: Sequence[Work]) -> "Analyses":
        ids = [work.work_id for work in works]
        return Analyses({id_: self.parses[id_] for id_ in ids}, {id_: self.entities[id_] for id_ in ids})


@dataclass(frozen=True, slots=True)
class TokenGraph:
    works: Sequence[Work]
    sentences: dict[str, Sentence]  # by IRI, in order
    nodes: Nodes
    turtles: dict[str, str]  # by work id
    lexicon: str  # the entries that they use

    @property
    def document(self) -> str:
        return TURTLE_HEADER + self.lexicon + "".join(self.turtles.values())


@dataclass(frozen=True, slots=True)
class Examination:
    graph: TokenGraph
    inferences: Inferences
    findings: dict[str, Findings]  # by work id
    misses: list[Miss]


class Extractor:
    """Checks the model, the rules and the gazetteers at once; loads a model only for text not yet cached."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.resources = Resources(setup.base_iri)
        self.rulebook = read_rulebook(setup.rules, setup.allow_service)
        self.model = ParserModel.find(setup.model)
        self.places = Places(setup.gazetteers, setup.ner)
        self.notices = [*self.rulebook.notices, *self.places.notices]

    def examine(self, works: Sequence[Work], analyses: Analyses | None = None) -> Examination:
        """Everything about a few works; `chunks.chunks_of` gives a good size."""
        graph = self.token_graph(works, analyses or self.analyse(works, Workers(0)))
        return self.interpret(graph, run_rules(graph.document, self.rulebook.rules))

    def analyse(self, works: Sequence[Work], workers: Workers, progress: bool = False) -> Analyses:
        inputs, doubtful = {}, {}
        for work in works:
            lines = list(lines_of(work))
            inputs[work.work_id] = [line.parser_input for line in lines]
            doubtful[work.work_id] = self.places.texts_to_recognise(lines)
        parses = parse_texts(chain.from_iterable(inputs.values()), self.model, workers, progress)
        entities = self.places.recognise(chain.from_iterable(doubtful.values()), workers, progress)
        return Analyses(
            {work_id: [parses[text] for text in texts] for work_id, texts in inputs.items()},
            {work_id: {text: entities[text] for text in texts} for work_id, texts in doubtful.items()},
        )

    def token_graph(self, works: Sequence[Work], analyses: Analyses) -> TokenGraph:
        lexicon, resources = self.rulebook.lexicon, self.resources
        sentences: dict[str, Sentence] = {}
        turtles = {}
        for work in works:
            own = [
                read_sentence(line, line.own_parse(unpack(parse)), lexicon)
                for line, parse in zip(lines_of(work), analyses.parses[work.work_id], strict=True)
            ]
            self.places.mark(own, analyses.entities[work.work_id])
            find_names(own)
            turtles[work.work_id] = work_turtle(work, own, resources)
            sentences |= {sentence_iri(sentence, resources): sentence for sentence in own}
        nodes = Nodes(
            {
                token_iri(iri, token): (each, token)
                for iri, each in sentences.items()
                for token in each.tokens
            },
            {resources.role(each, work): each for work in works for each in work.cast},
        )
        entries = {token.entry.key: token.entry for _, token in nodes.tokens.values() if token.entry}
        return TokenGraph(works, sentences, nodes, turtles, lexicon_turtle(entries.values()))

    def interpret(self, graph: TokenGraph, made: Made) -> Examination:
        inferences, nodes = Inferences(made), graph.nodes
        findings = {
            work.work_id: Findings(periods=find_periods(work.work_id, work.setting)) for work in graph.works
        }
        cast_lines = {
            iri: (each, each.line.character) for iri, each in graph.sentences.items() if each.line.character
        }
        genders = {character.character_id: stated_gender(each) for each, character in cast_lines.values()}
        for relation in flag_contradictions(relation_rows(inferences, nodes, self.rulebook.lexicon), genders):
            findings[relation.work_id].relations.append(relation)
        for place in self.places.rows(inferences, nodes):
            findings[place.work_id].places.append(place)
        for feature in feature_rows(inferences, nodes):
            findings[feature.work_id].features.append(feature)
        used = {each.get(name) for each in inferences.findings["Relation"] for name in ("term", "objectWord")}
        misses = []
        for iri, (sentence, character) in cast_lines.items():
            work = sentence.line.work
            for miss in misses_of(sentence, iri, inferences, nodes, used):
                misses.append(miss)
                findings[work.work_id].unmatched.append(
                    Unmatched(
                        title=work.title,
                        name=character.name,
                        caption=character.caption,
                        word=sentence.printed(miss.word),
                        reason=miss.reason,
                        work_id=work.work_id,
                        character_id=character.character_id,
                    )
                )
        return Examination(graph, inferences, findings, misses)
