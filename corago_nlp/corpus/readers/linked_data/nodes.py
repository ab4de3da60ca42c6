"""The id and the IRI of a node, and how messages speak of it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from urllib.parse import quote, unquote

from pyoxigraph import NamedNode

from corago_nlp.corpus.readers.drafts import Part
from corago_nlp.corpus.readers.linked_data.statements import BLANK, Statements
from corago_nlp.corpus.resources import Resources
from corago_nlp.support.text import clean

_UNFIT_FOR_IRI = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|\\^`\[\]\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})')
IDENTIFIER = "dcterms:identifier"


def end_of(node: str) -> str:
    return clean(unquote(re.split("[/#]", node.rstrip("/#"))[-1]))


class Ids:
    """The identifier, else the end of the IRI, else (where two ends are alike) the whole IRI."""

    def __init__(self, appearances: Iterable[str], statements: Statements) -> None:
        self._counts, self._statements = Counter(appearances), statements
        ends = {node: end_of(node) for node in self._counts if not node.startswith(BLANK)}
        alike = Counter(ends.values())
        self._ends = {node: end if end and alike[end] == 1 else clean(node) for node, end in ends.items()}

    def of(self, node: str, work_id: str = "") -> str:
        """What several works share has an id in each."""
        given = self._statements.texts(node, IDENTIFIER)
        own = given[0] if given else self._ends.get(node, "")
        if not own or self._counts[node] < 2:
            return own
        return next((each for each in given if each.endswith(f"@{work_id}")), f"{own}@{work_id}")


def at(source: str, node: str) -> str:
    return f"{source}, " + ("a blank node" if node.startswith(BLANK) else f"<{clean(node)[:200]}>")


def mention(part: Part, source: str, nodes: Collection[str], what: str) -> None:
    """One notice for all the nodes of which `what` is true."""
    if nodes:
        part.notices.append(f"{at(source, min(nodes))}: {what} ({len(nodes):,} such in all)")


def iri_of(node: str, path: tuple[str, ...], where: str, part: Part) -> str:
    """The source's IRI, made valid. One that we minted by default, at `path`, is left to be minted again."""
    if node.startswith(BLANK) or node == Resources().mint(*path):
        return ""
    iri = _UNFIT_FOR_IRI.sub(lambda unfit: quote(unfit[0], safe=""), node)
    try:
        NamedNode(iri)
    except ValueError:
        iri = ""
    if iri != node:
        part.notices.append(f"{where}: not a valid IRI; {f'<{iri}>' if iri else 'a new one'} is used")
    return iri
