"""Namespaces, the IRIs of resources, and the pieces from which Turtle is written."""

from dataclasses import dataclass
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode

from corago_nlp.corpus.model import Character, Work
from corago_nlp.errors import InputError

CN = "urn:corago-nlp:vocabulary#"
DEFAULT_BASE_IRI = "https://example.org/corago-nlp/"
DBPEDIA_RESOURCE = "http://dbpedia.org/resource/"

PREFIXES = {
    "cn": CN,
    "corago": "http://corago.unibo.it/sm/",
    "crm": "http://erlangen-crm.org/current/",
    "dcterms": "http://purl.org/dc/terms/",
    "famtree": "http://www.co-ode.org/roberts/family-tree.owl#",
    "frbroo": "http://erlangen-crm.org/efrbroo/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "prov": "http://www.w3.org/ns/prov#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "relationship": "http://purl.org/vocab/relationship/",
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


def reference(iri: str) -> str:
    """An IRI in Turtle. Raises ValueError for text that is no IRI, so none can break out of it."""
    return str(NamedNode(iri))


def describe(subject: str, *statements: tuple[str, str | None]) -> str:
    """Turtle for one subject. A statement with no object is left out."""
    body = " ;\n    ".join(f"{predicate} {value}" for predicate, value in statements if value)
    return f"{subject} {body} .\n" if body else ""


@dataclass(frozen=True, slots=True)
class Resources:
    """Mints IRIs under one base, with the archive's paths for works and characters."""

    base: str = DEFAULT_BASE_IRI

    def __post_init__(self) -> None:
        try:
            NamedNode(self.base + "x/x")
        except ValueError:
            raise InputError(
                f"--base-iri: {self.base!r} is not an absolute IRI; give one like {DEFAULT_BASE_IRI}"
            ) from None
        if not self.base.endswith(("/", "#", ":")):
            object.__setattr__(self, "base", self.base + "/")

    def mint(self, kind: str, *ids: str) -> str:
        return self.base + "/".join((kind, *map(_segment, ids)))

    def work(self, work: Work) -> str:
        return work.iri or self.mint("BRANI", work.work_id)

    def character(self, character: Character) -> str:
        return character.iri or self.mint("PERSONAG", character.character_id)

    def role(self, character: Character, work: Work) -> str:
        """In the token graph, a character that the source puts in several casts has a node for each."""
        is_shared = character.character_id.endswith(f"@{work.work_id}")
        return self.mint("PERSONAG", character.character_id) if is_shared else self.character(character)


def _segment(text: str) -> str:
    # RDF readers resolve "." and ".." away.
    return text.replace(".", "%2E") if text in (".", "..") else quote(text, safe="")
