"""What `annotate` is compared with: python -m benchmarks.baselines bare|plain EXPORT"""

import sys
from pathlib import Path

from corago_nlp.nlp.parser import Parser, ParserModel


def bare(export: Path) -> None:
    """Stanza and nothing else, on captions that were put in the parser's form beforehand."""
    lines = (export / "captions.words").read_text(encoding="utf-8").splitlines()
    Parser(ParserModel.find(), is_quick=False).parse(lines)


def plain(export: Path) -> None:
    """One Stanza batch, then the rules in an rdflib graph for each work. It writes nothing."""
    import json

    import rdflib
    from rdflib.plugins.sparql import prepareQuery

    from corago_nlp.corpus.readers import read_export
    from corago_nlp.nlp.lines import lines_of
    from corago_nlp.pipeline.extraction import Analyses, Extractor, Setup
    from corago_nlp.support.workers import Workers

    works = read_export([export / "characters.csv", export / "works.csv"], None, None).works
    extractor = Extractor(Setup())
    queries = [(rule.stage, prepareQuery(rule.query)) for rule in extractor.rulebook.rules]
    lines = {work.work_id: list(lines_of(work)) for work in works}
    inputs = [extractor.parser_input.of(line.words, line.in_name) for own in lines.values() for line in own]
    parses = iter(Parser(extractor.model, is_quick=False).parse(inputs))
    places = extractor.places
    analyses = Analyses(
        {id_: [json.dumps(next(parses)) for _ in own] for id_, own in lines.items()},
        {
            id_: places.recognise(places.texts_to_recognise(own), Workers(0), False)
            for id_, own in lines.items()
        },
    )
    for work in works:
        graph = rdflib.Graph().parse(data=extractor.token_graph([work], analyses).document, format="turtle")
        for stage in sorted({stage for stage, _ in queries}):
            for made in [graph.query(query).graph for own, query in queries if own == stage]:
                graph += made


if __name__ == "__main__":
    {"bare": bare, "plain": plain}[sys.argv[1]](Path(sys.argv[2]))
