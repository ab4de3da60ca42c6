"""The IRIs of works, characters and whatever else a run names."""

from dataclasses import dataclass
from urllib.parse import quote

from pyoxigraph import NamedNode

from corago_nlp.corpus.model import Character, Work
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import DEFAULT_BASE_IRI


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
