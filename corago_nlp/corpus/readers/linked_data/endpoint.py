"""Corago linked data from a SPARQL endpoint."""

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.linked_data import statements as shape
from corago_nlp.corpus.readers.linked_data.statements import BLANK, Statements
from corago_nlp.corpus.readers.linked_data.works import read_statements
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.online.sparql_client import EndpointError, Row, SparqlClient
from corago_nlp.support.rdf import expand

_ABOUT_A_WORK = (shape.SETTING, shape.YEARS, shape.CHORUS, shape.TITLE_PAGE)
_NEED_IRIS = (shape.CHARACTER, *shape.WORK_CLASSES)
_LEAD_ON = (
    "frbroo:F27_Work_Conception",
    "corago:C18_Author_Role",
    "corago:C6_Performer_Role",
    "frbroo:F25_Performance_Plan",
    "frbroo:F24_Publication_Expression",
    "frbroo:F30_Publication_Event",
    shape.PERFORMANCE,
    shape.LIBRETTO,
    shape.COPY,
)
_TEXT = "FILTER(isLiteral(?value)) BIND(STR(?value) AS ?text) BIND(LANG(?value) AS ?language)"


def read_endpoint(client: SparqlClient) -> Part:
    try:
        download = _Download(client)
        part = read_statements(download.statements(), client.url)
    except EndpointError as error:
        raise InputError(f"{error}; check the address, try again later, or read a dump instead") from None
    except KeyError:
        raise InputError(f"{client.url}: did not answer the query it was sent; check the address") from None
    part.problems += download.problems
    return part


def _iri(name: str) -> str:
    return f"<{expand(name)}>"


class _Download:
    """A blank node's label holds within one answer only, so what is said of one must come in one row."""

    def __init__(self, client: SparqlClient) -> None:
        self._client, self._graph = client, Statements()
        self.problems: list[str] = []

    def _rows(self, variables: str, pattern: str) -> list[Row]:
        return self._client.select_all(variables.split(), pattern, most=limits.ENDPOINT_ROWS)

    def statements(self) -> Statements:
        for name in shape.PROPERTIES:
            self._property(name)
        self._check_for_blank_nodes()
        self._classes()
        return self._graph

    def _property(self, name: str) -> None:
        """Its literals, and its nodes with their labels."""
        pattern = (
            f"?node {_iri(name)} ?object FILTER(isIRI(?node)) "
            f"OPTIONAL {{ ?object {_iri(shape.LABEL)} ?label }} "
            'BIND(IF(isIRI(?object), STR(?object), "") AS ?link) '
            'BIND(IF(isLiteral(?object), ?object, COALESCE(?label, "")) AS ?value) '
        )
        for row in self._rows("node link text language", pattern + _TEXT):
            link, text, language = row.get("link", ""), row["text"], row.get("language", "")
            if link:
                self._graph.link(row["node"], name, link)
            if text:
                self._graph.add(link or row["node"], shape.LABEL if link else name, text, language)

    def _check_for_blank_nodes(self) -> None:
        blank = {
            row["class"]
            for row in self._rows("class", "?node a ?class FILTER(isBlank(?node) && isIRI(?class))")
        }
        if blank & self._graph.kinds(*_NEED_IRIS):
            raise InputError(f"{self._client.url}: has works or characters with no IRI; read a dump instead")
        self.problems += [
            f"{self._client.url}: each {name} that has no IRI; read a dump instead"
            for name in _LEAD_ON
            if expand(name) in blank
        ]

    def _classes(self) -> None:
        graph, label = self._graph, _iri(shape.LABEL)
        # Whatever has a cast or a setting may be a work, whichever its class.
        holders = (
            f"{{ ?node {_iri(shape.HAS_MEMBER)} ?member }} UNION "
            f"{{ ?setting a {_iri(shape.SETTING)} ; {_iri(shape.REFERS_TO)} ?node }}"
        )
        classes = ", ".join(
            f"<{each}>" for each in sorted(graph.kinds(*_NEED_IRIS, *_ABOUT_A_WORK, *_LEAD_ON))
        )
        nodes = f"{{ {{ ?node a ?kind FILTER(?kind IN ({classes})) }} UNION {holders} }} FILTER(isIRI(?node))"
        for row in self._rows("node class", f"{nodes} ?node a ?class FILTER(isIRI(?class))"):
            graph.link(row["node"], shape.TYPE, row["class"])
        for row in self._rows("node text language", f"{nodes} ?node {label} ?value {_TEXT}"):
            graph.add(row["node"], shape.LABEL, row["text"], row.get("language", ""))
        for kind in _ABOUT_A_WORK:
            pattern = f"?node a {_iri(kind)} ; {_iri(shape.REFERS_TO)} ?work ; {label} ?value"
            for row in self._rows("work text language", f"{pattern} FILTER(isBlank(?node)) {_TEXT}"):
                node = f"{BLANK}{kind} {row['work']}"
                graph.link(node, shape.TYPE, expand(kind))
                graph.link(node, shape.REFERS_TO, row["work"])
                graph.add(node, shape.LABEL, row["text"], row.get("language", ""))
        # One instance is enough to say that a class is not read.
        for row in self._rows("class", "?node a ?class FILTER(isIRI(?class))"):
            if row["class"] not in graph.kinds(*_NEED_IRIS, *_ABOUT_A_WORK, *_LEAD_ON):
                graph.link(BLANK, shape.TYPE, row["class"])
