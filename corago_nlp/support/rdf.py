"""Namespaces, and the pieces from which Turtle is written."""

from pyoxigraph import Literal, NamedNode

CN = "urn:corago-nlp:vocabulary#"
DEFAULT_BASE_IRI = "https://example.org/corago-nlp/"
DBPEDIA_RESOURCE = "http://dbpedia.org/resource/"
LAT_LON = "http://www.bigdata.com/rdf/geospatial/literals/v1#lat-lon"  # the archive's datatype for points

PREFIXES = {
    "cn": CN,
    "corago": "http://corago.unibo.it/sm/",
    "crm": "http://erlangen-crm.org/current/",
    "dcterms": "http://purl.org/dc/terms/",
    "famtree": "http://www.co-ode.org/roberts/family-tree.owl#",
    "frbroo": "http://erlangen-crm.org/efrbroo/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "pro": "http://purl.org/spar/pro/",
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "relationship": "http://purl.org/vocab/relationship/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "tvc": "http://www.essepuntato.it/2012/04/tvc/",
    "ud": "http://universaldependencies.org/u/dep#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
TURTLE_HEADER = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in PREFIXES.items()) + "\n"


def expand(name: str) -> str:
    """The full IRI of a prefixed name; a full IRI is returned as it is."""
    prefix, _, local = name.partition(":")
    return PREFIXES[prefix] + local if prefix in PREFIXES else name


def literal(text: str) -> str:
    return str(Literal(text))


def point(lat: float | None, lon: float | None) -> str:
    """Empty for a place with no coordinates."""
    return "" if lat is None or lon is None else f'"{lat}#{lon}"^^<{LAT_LON}>'


def reference(iri: str) -> str:
    """An IRI in Turtle. Raises ValueError for text that is no IRI, so none can break out of it."""
    return str(NamedNode(iri))


def describe(subject: str, *statements: tuple[str, str | None]) -> str:
    """Turtle for one subject. A statement with no object is left out."""
    body = " ;\n    ".join(f"{predicate} {value}" for predicate, value in statements if value)
    return f"{subject} {body} .\n" if body else ""
