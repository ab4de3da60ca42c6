"""What `annotate` is compared with: python -m benchmarks.baselines bare|plain EXPORT [WORKS]"""

import sys
import time
from pathlib import Path

from corago_nlp.nlp.model import ParserModel
from corago_nlp.nlp.parser import Parser


def bare(export: Path) -> None:
    """Stanza and nothing else, on captions that were cut into words beforehand."""
    lines = (export / "captions.words").read_text(encoding="utf-8").splitlines()
    Parser(ParserModel.find()).parse([line.split() for line in lines])


def plain(export: Path, sample: int) -> float:
    """Seconds for one Stanza batch, and for an rdflib graph a work, scaled up from `sample` works."""
    import json

    import rdflib
    from rdflib.plugins.sparql import prepareQuery

    from corago_nlp.corpus.readers import read_export
    from corago_nlp.extraction import Analyses, Extractor, Setup
    from corago_nlp.nlp.lines import lines_of
    from corago_nlp.workers import Workers

    started = time.perf_counter()
    works = read_export([export / "characters.csv", export / "works.csv"], None, None).works
    extractor = Extractor(Setup())
    queries = [(rule.stage, prepareQuery(rule.query)) for rule in extractor.rulebook.rules]
    lines = {work.work_id: list(lines_of(work)) for work in works}
    parses = iter(
        Parser(extractor.model).parse([x.parser_input.split() for own in lines.values() for x in own])
    )
    places = extractor.places
    analyses = Analyses(
        {id_: [json.dumps(next(parses)) for _ in own] for id_, own in lines.items()},
        {
            id_: places.recognise(places.texts_to_recognise(own), Workers(0), False)
            for id_, own in lines.items()
        },
    )
    parsed = time.perf_counter()
    for work in works[:sample]:
        graph = rdflib.Graph().parse(data=extractor.token_graph([work], analyses).document, format="turtle")
        for stage in sorted({stage for stage, _ in queries}):
            for made in [graph.query(query).graph for own, query in queries if own == stage]:
                graph += made
    return parsed - started + (time.perf_counter() - parsed) * len(works) / len(works[:sample])


if __name__ == "__main__":
    if sys.argv[1] == "bare":
        bare(Path(sys.argv[2]))
    else:
        print(plain(Path(sys.argv[2]), int(sys.argv[3])))
