"""No text crashes the pipeline, and what it quotes is always in the source."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse

from corago_nlp.corpus.model import Character, Work
from corago_nlp.nlp.conllu_text import conllu_text
from corago_nlp.nlp.tokenise import tokenise
from corago_nlp.output.graph import graph_turtle
from corago_nlp.pipeline.extraction import Extractor, Setup

WORDS = (
    "figlio|MOGLIE|amante|servo|re|di|d'|de'|dell’|del|e|poi|suo|loro|lui|medesimo|creduto|non|"
    "che ama|Tito|Anna|Tebe|in Venezia|romano|sotto nome di|promessa sposa|amata da|"
    'Don|S.|ex-|1573|secolo XV|,|.|(|"|\\|<a>|=1|İ|e\u0300'
)
odd = st.text(st.characters(codec="utf-8"), max_size=6)
texts = st.lists(st.sampled_from(WORDS.split("|")) | odd, max_size=9).flatmap(
    lambda words: st.sampled_from([" ".join(words), " ".join(words).upper(), "".join(words)])
)


@pytest.fixture(scope="module")
def extractor():
    return Extractor(Setup())


@given(texts)
def test_words_lie_in_order_and_cover_the_text(text):
    spans = list(dict.fromkeys((word.start, word.end) for word in tokenise(text)))
    assert spans == sorted(spans)
    assert "".join("".join(text[start:end] for start, end in spans).split()) == "".join(text.split())


@given(st.lists(st.tuples(st.sampled_from(["Tito", "Anna"]) | texts, texts), max_size=6), texts, odd)
def test_evidence_is_part_of_the_source_and_the_output_is_well_formed(extractor, lines, setting, id_):
    cast = tuple(Character(f"{id_}{number}", number, *line) for number, line in enumerate(lines))
    work = Work(f"w{id_}", title=setting, setting=setting, place=setting, cast=cast)
    examination = extractor.examine([work])
    found = examination.findings[work.work_id]
    quoted = [row.evidence for row in (*found["relations"], *found["places"])]
    quoted += [row.text for row in (*found["features"], *found["periods"])]
    for words in quoted:
        assert any(words in source for source in (setting, *(each.line for each in cast)))
    for turtle in (
        examination.graph.document,
        "".join(graph_turtle([work], examination.findings, extractor.resources)),
    ):
        list(parse(turtle, RdfFormat.TURTLE))
    for sentence in examination.graph.sentences.values():
        assert all(row.count("\t") == 9 for row in conllu_text(sentence).split("\n")[:-2] if row[0] != "#")
