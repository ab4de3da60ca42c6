"""Turtle, N-Triples and RDF/XML. All such files of an export make one graph."""

import io
import re
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from typing import IO, cast

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from corago_nlp.corpus.readers.drafts import NotAnExport, Part
from corago_nlp.corpus.readers.linked_data import statements as shape
from corago_nlp.corpus.readers.linked_data.statements import Statements, nothing_in, read_statements
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import DEFAULT_BASE_IRI, expand
from corago_nlp.support.text import clean

_PIECE = 1 << 16
_TYPE, _SUBCLASS = expand("rdf:type"), expand("rdfs:subClassOf")
_LINKS = frozenset((_TYPE, _SUBCLASS, shape.HAS_MEMBER, shape.REFERS_TO, *shape.PROPERTIES))
# RDF/XML commonly names its namespaces with entities. Any other entity could grow without bound.
_UNSAFE_ENTITY = re.compile(r"""<!ENTITY(?!\s+[\w.-]+\s+("[^"&%<]{0,200}"|'[^'&%<]{0,200}')\s*>)""")


class _Utf8Stream(io.RawIOBase):
    """A text in small pieces. Given whole, a dump would be copied twice more."""

    def __init__(self, text: str) -> None:
        self._pieces = (text[start : start + _PIECE].encode() for start in range(0, len(text), _PIECE))
        self._piece = io.BytesIO()

    def read(self, size: int = -1) -> bytes:
        if data := self._piece.read(size):
            return data
        self._piece = io.BytesIO(next(self._pieces, b""))
        return self._piece.read(size)


@dataclass(slots=True)
class RdfFiles:
    sources: list[str] = field(default_factory=list)
    _texts: list[tuple[str, str, str, str]] = field(default_factory=list)  # node, property, text, language
    _links: dict[str, list[tuple[str, str]]] = field(default_factory=lambda: defaultdict(list))

    def add(self, text: str, source: str, is_xml: bool) -> None:
        """Keep the statements that matter: all of a file's, or none if it is broken."""
        if is_xml and _UNSAFE_ENTITY.search(text):
            raise InputError(f"{source}: declares a nested, long or external XML entity; write out its text")
        if is_xml:
            text = re.sub(r"\A\s*<\?xml[^>]*>", "", text)  # it may name an encoding that is now undone
        texts, links = [], defaultdict(list)
        syntax = RdfFormat.RDF_XML if is_xml else RdfFormat.TRIG  # TriG includes Turtle and N-Triples
        stream = cast(IO[bytes], _Utf8Stream(text))
        try:
            # Lenient, since dumps have IRIs with spaces in them.
            for quad in parse(
                stream, syntax, base_iri=DEFAULT_BASE_IRI, rename_blank_nodes=True, lenient=True
            ):
                if (predicate := quad.predicate.value) not in _LINKS:
                    continue
                node, value = _node(quad.subject), quad.object
                if not isinstance(value, Literal):
                    links[predicate].append((node, _node(value)))
                elif name := shape.PROPERTIES.get(predicate):
                    texts.append((node, name, value.value, value.language or ""))
        except (SyntaxError, ValueError) as error:
            cause = clean(str(getattr(error, "msg", error)))[:200]
            raise InputError(f"{source}: not valid {'RDF/XML' if is_xml else 'Turtle'} ({cause})") from None
        if not texts and not links:
            raise NotAnExport(nothing_in(source), "it has nothing in the Corago shape")
        self.sources.append(source)
        self._texts += texts
        for predicate, pairs in links.items():
            self._links[predicate] += pairs

    def part(self) -> Part:
        first, *others = self.sources
        source = f"{first} (with {len(others)} more RDF files)" if others else first
        statements = self._statements()
        if not (statements.works or statements.members or statements.strays or statements.values):
            raise NotAnExport(nothing_in(source), "it has nothing in the Corago shape")
        return read_statements(statements, source)

    def _instances(self, *classes: str) -> set[str]:
        kinds = set(classes)
        while narrower := {kind for kind, wider in self._links[_SUBCLASS] if wider in kinds} - kinds:
            kinds |= narrower
        return {node for node, kind in self._links[_TYPE] if kind in kinds}

    def _statements(self) -> Statements:
        characters, settings = self._instances(shape.CHARACTER), self._instances(shape.SETTING)
        members = {pair for pair in self._links[shape.HAS_MEMBER] if pair[1] in characters}
        statements = Statements(self._instances(*shape.WORK_CLASSES), members)
        statements.strays = characters - {character for _, character in members}
        works = statements.works | {work for work, _ in members}
        typed = {node for node, _ in self._links[_TYPE]}
        # What a labelled node lends its label to: a setting to its work, a note to its character.
        borrowers = defaultdict(list)
        for node, work in self._links[shape.REFERS_TO]:
            if node in settings and (work in works or work not in typed):
                borrowers[node].append((work, "setting"))
                works.add(work)
        for predicate, name in shape.PROPERTIES.items():
            for node, value in self._links[predicate]:
                if node in works or node in characters:
                    borrowers[value].append((node, name))
        for node, name, text, language in self._texts:
            if node in works or node in characters:
                statements.add(node, name, text, language)
            for borrower, borrowed in borrowers.get(node, ()) if name == "label" else ():
                statements.add(borrower, borrowed, text, language)
        return statements


def _node(term: object) -> str:
    return sys.intern(term.value if isinstance(term, NamedNode) else str(term))
