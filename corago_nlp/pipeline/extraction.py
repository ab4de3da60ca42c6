"""From a few works and their parses to their findings: every stage that follows the models."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from pathlib import Path

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.engine.inferences import Inferences, Nodes
from corago_nlp.engine.rulebook import read_rulebook
from corago_nlp.engine.running import Made, run_rules
from corago_nlp.findings.kind import Evidence, Findings
from corago_nlp.findings.registry import KINDS, tables
from corago_nlp.findings.unmatched import Miss, misses_in
from corago_nlp.nlp.language import foreign_language
from corago_nlp.nlp.lines import Line, lines_of
from corago_nlp.nlp.model_cache import parse_texts, unpack
from corago_nlp.nlp.names import find_names
from corago_nlp.nlp.parser import ParserModel, title_page_model
from corago_nlp.nlp.parser_input import ParserInput, without_comma
from corago_nlp.nlp.places.marking import PlaceMarker
from corago_nlp.nlp.sentence import Sentence, read_sentence
from corago_nlp.nlp.token_graph import lexicon_turtle, sentence_iri, token_iri, work_turtle
from corago_nlp.support.rdf import DEFAULT_BASE_IRI, TURTLE_HEADER
from corago_nlp.support.workers import Workers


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
    evidence: Evidence
    findings: dict[str, Findings]  # by work id

    @property
    def inferences(self) -> Inferences:
        return self.evidence.inferences

    @property
    def misses(self) -> list[Miss]:
        return misses_in(self.evidence)


class Extractor:
    """Checks the model, the rules and the gazetteers at once; loads a model only for text not yet cached."""

    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.resources = Resources(setup.base_iri)
        self.rulebook = read_rulebook(KINDS, setup.rules, setup.allow_service)
        self.predicates = {name: each.predicate for name, each in self.rulebook.lexicon.relations.items()}
        self.model = ParserModel.find(setup.model)
        self.title_page_model = title_page_model(setup.model)
        self.places = PlaceMarker(setup.gazetteers, setup.ner)
        self.parser_input = ParserInput(self.rulebook.lexicon, self.places.gazetteer)
        self.notices = [*self.rulebook.notices, *self.places.notices]

    @cached_property
    def _title_page_input(self) -> ParserInput:
        return ParserInput(self.rulebook.lexicon.of_title_pages, self.places.gazetteer)

    def _input_of(self, line: Line) -> tuple[bool, str]:
        maker = self._title_page_input if line.is_title_page else self.parser_input
        return line.is_title_page, maker.of(line.words, line.in_name)

    def _sentence(self, line: Line, parse: str) -> Sentence:
        lexicon = self.rulebook.lexicon.of_title_pages if line.is_title_page else self.rulebook.lexicon
        return read_sentence(line, without_comma(unpack(parse), line.words, line.in_name), lexicon)

    def examine(self, works: Sequence[Work], analyses: Analyses | None = None) -> Examination:
        """Everything about a few works; `chunks.chunks_of` gives a good size."""
        graph = self.token_graph(works, analyses or self.analyse(works, Workers(0)))
        return self.interpret(graph, run_rules(graph.document, self.rulebook.rules))

    def analyse(self, works: Sequence[Work], workers: Workers, progress: bool = False) -> Analyses:
        inputs, doubtful = {}, {}
        for work in works:
            lines = list(lines_of(work))
            inputs[work.work_id] = list(map(self._input_of, lines))
            doubtful[work.work_id] = self.places.texts_to_recognise(lines)
        parses = {}
        for of_pages, model in ((False, self.model), (True, self.title_page_model)):
            texts = (text for own in inputs.values() for is_page, text in own if is_page == of_pages)
            parses[of_pages] = parse_texts(texts, model, workers, progress)
        entities = self.places.recognise(chain.from_iterable(doubtful.values()), workers, progress)
        return Analyses(
            {id_: [parses[is_page][text] for is_page, text in own] for id_, own in inputs.items()},
            {work_id: {text: entities[text] for text in texts} for work_id, texts in doubtful.items()},
        )

    def token_graph(self, works: Sequence[Work], analyses: Analyses) -> TokenGraph:
        resources = self.resources
        sentences: dict[str, Sentence] = {}
        turtles = {}
        for work in works:
            pairs = zip(lines_of(work), analyses.parses[work.work_id], strict=True)
            own = [self._sentence(line, parse) for line, parse in pairs]
            self.places.mark(own, analyses.entities[work.work_id])
            find_names([each for each in own if not each.line.is_title_page])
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
        evidence = Evidence(
            graph.works,
            graph.sentences,
            graph.nodes,
            Inferences(made),
            self.rulebook.lexicon,
            self.places.gazetteer,
            self.rulebook.eras,
        )
        by_work = Findings({table.name: list(table.find(evidence)) for table in tables()}).by_work()
        for work in graph.works:
            if foreign_language(work, self.rulebook.lexicon):
                by_work.pop(work.work_id, None)
        return Examination(
            graph, evidence, {work.work_id: by_work.get(work.work_id, Findings()) for work in graph.works}
        )
