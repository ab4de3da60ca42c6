"""Corago linked data from a SPARQL endpoint."""

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.linked_data import statements as shape
from corago_nlp.corpus.readers.linked_data.statements import Statements, read_statements
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.online.sparql_client import EndpointError, Row, SparqlClient
from corago_nlp.support.rdf import expand

_LABEL, _SUBCLASS = f"<{expand('rdfs:label')}>", f"<{expand('rdfs:subClassOf')}>"
_CLASSES = ", ".join(f"<{name}>" for name in shape.WORK_CLASSES)
_TYPED_WORK = (
    f"{{ ?node a ?class FILTER(?class IN ({_CLASSES})) }} UNION "
    f"{{ ?class {_SUBCLASS} ?wider . ?node a ?class FILTER(?wider IN ({_CLASSES})) }}"
)
_MEMBER = f"?work <{shape.HAS_MEMBER}> ?node . ?node a <{shape.CHARACTER}> ."
_HAS_CAST = f"?node <{shape.HAS_MEMBER}> ?member . ?member a <{shape.CHARACTER}> ."
_HAS_SETTING = f"?setting a <{shape.SETTING}> ; <{shape.REFERS_TO}> ?node ."
_TEXT_AND_LANGUAGE = "FILTER(isLiteral(?value)) BIND(STR(?value) AS ?text) BIND(LANG(?value) AS ?language)"


def read_endpoint(client: SparqlClient) -> Part:
    try:
        return read_statements(_statements(client), client.url)
    except EndpointError as error:
        raise InputError(f"{error}; check the address, try again later, or read a dump instead") from None
    except KeyError:
        raise InputError(f"{client.url}: did not answer the query it was sent; check the address") from None


def _statements(client: SparqlClient) -> Statements:
    def rows(variables: str, pattern: str) -> list[Row]:
        found = client.select_all(variables.split(), pattern, most=limits.ENDPOINT_ROWS)
        # A blank node's label holds within one answer only, so pages cannot be joined on it.
        if any(row.get(name, "").startswith("_:") for row in found for name in ("work", "node")):
            raise InputError(f"{client.url}: has works or characters with no IRI; read a dump instead")
        return found

    statements = Statements(
        {row["node"] for row in rows("node", _TYPED_WORK)},
        {(row["work"], row["node"]) for row in rows("work node", _MEMBER)},
    )
    characters = {row["node"] for row in rows("node", f"?node a <{shape.CHARACTER}>")}
    statements.strays = characters - {character for _, character in statements.members}
    works = statements.works | {work for work, _ in statements.members}
    others = {row["node"] for row in rows("node", f"{_HAS_SETTING} ?node a ?class")} - works
    for row in rows("node text language", f"{_HAS_SETTING} ?setting {_LABEL} ?value {_TEXT_AND_LANGUAGE}"):
        if row["node"] not in others:
            statements.add(row["node"], "setting", row["text"], row.get("language", ""))
    holders = f"{{ ?node a <{shape.CHARACTER}> }} UNION {{ {_HAS_CAST} }} "
    holders += f"UNION {{ {_HAS_SETTING} }} UNION {_TYPED_WORK}"
    for predicate, name in shape.PROPERTIES.items():
        for path in (f"<{predicate}> ?value", f"<{predicate}> ?via . ?via {_LABEL} ?value"):
            pattern = f"{{ SELECT DISTINCT ?node WHERE {{ {holders} }} }} ?node {path} {_TEXT_AND_LANGUAGE}"
            for row in rows("node text language", pattern):
                statements.add(row["node"], name, row["text"], row.get("language", ""))
    return statements
