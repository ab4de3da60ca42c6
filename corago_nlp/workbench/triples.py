"""Triples in short, with words and names in place of IRIs."""

from collections.abc import Iterable
from typing import Any

from pyoxigraph import BlankNode, Literal

from corago_nlp.nlp.sentence import Token
from corago_nlp.pipeline.extraction import TokenGraph
from corago_nlp.support.rdf import DEFAULT_BASE_IRI, PREFIXES, expand, literal

_BARE = (expand("xsd:integer"), expand("xsd:boolean"))
Statements = dict[Any, dict[Any, list[Any]]]


def label_of(token: Token) -> str:
    return f"{token.text}/{token.index}"


def prefixed(iri: str) -> str | None:
    known = (f"{prefix}:{iri[len(start) :]}" for prefix, start in PREFIXES.items() if iri.startswith(start))
    return next(known, None)


def by_subject(triples: Iterable[Any]) -> Statements:
    statements: Statements = {}
    for triple in triples:
        values = statements.setdefault(triple.subject, {}).setdefault(triple.predicate, [])
        if triple.object not in values:
            values.append(triple.object)
    return statements


def in_short(subject: Any, properties: dict[Any, list[Any]], graph: TokenGraph) -> list[str]:
    """The subject, then each property with its values."""
    said = (
        f"{_short(predicate, graph)} {', '.join(_short(value, graph) for value in values)}"
        for predicate, values in properties.items()
    )
    return [_short(subject, graph), *said]


def _short(node: Any, graph: TokenGraph) -> str:
    if isinstance(node, BlankNode):
        return "[]"
    if isinstance(node, Literal):
        return node.value if node.datatype.value in _BARE else literal(node.value)
    iri: str = node.value
    if iri in graph.nodes.tokens:
        return label_of(graph.nodes.tokens[iri][1])
    if iri in graph.nodes.characters:
        return f"<{graph.nodes.characters[iri].name}>"
    if iri in graph.sentences:
        return "<sentence>"
    if iri == expand("rdf:type"):
        return "a"
    return prefixed(iri) or f"<{iri.removeprefix('urn:corago-nlp:').removeprefix(DEFAULT_BASE_IRI)}>"
