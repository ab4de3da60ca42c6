"""Turtle, N-Triples and RDF/XML. All such files of an export make one graph."""

import io
import re
import sys
from dataclasses import dataclass, field
from typing import IO, cast

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.linked_data.statements import LABEL, PROPERTIES, TYPE, Statements
from corago_nlp.corpus.readers.linked_data.works import nothing_in, read_statements
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import DEFAULT_BASE_IRI, expand
from corago_nlp.support.text import clean

_PIECE = 1 << 16
_NAMES = {expand(name): name for name in (TYPE, LABEL, *PROPERTIES)}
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
    _statements: Statements = field(default_factory=Statements)

    def add(self, text: str, source: str, is_xml: bool) -> None:
        """Keep the statements that matter: all of a file's, or none if it is broken."""
        if is_xml and _UNSAFE_ENTITY.search(text):
            raise InputError(f"{source}: declares a nested, long or external XML entity; write out its text")
        if is_xml:
            text = re.sub(r"\A\s*<\?xml[^>]*>", "", text)  # it may name an encoding that is now undone
        found = Statements()
        syntax = RdfFormat.RDF_XML if is_xml else RdfFormat.TRIG  # TriG includes Turtle and N-Triples
        stream = cast(IO[bytes], _Utf8Stream(text))
        try:
            # Lenient, since dumps have IRIs with spaces in them.
            for quad in parse(
                stream, syntax, base_iri=DEFAULT_BASE_IRI, rename_blank_nodes=True, lenient=True
            ):
                if not (name := _NAMES.get(quad.predicate.value)):
                    continue
                node, value = _node(quad.subject), quad.object
                if isinstance(value, Literal):
                    found.add(node, name, value.value, value.language or "")
                else:
                    found.link(node, name, _node(value))
        except (SyntaxError, ValueError) as error:
            cause = clean(str(getattr(error, "msg", error)))[:200]
            raise InputError(f"{source}: not valid {'RDF/XML' if is_xml else 'Turtle'} ({cause})") from None
        if not found.links and not found.literals:
            raise nothing_in(source)
        if self.sources:
            self._statements.extend(found)
        else:
            self._statements = found
        self.sources.append(source)

    def part(self) -> Part:
        first, *others = self.sources
        source = f"{first} (with {len(others)} more RDF files)" if others else first
        return read_statements(self._statements, source)


def _node(term: object) -> str:
    return sys.intern(term.value if isinstance(term, NamedNode) else str(term))
