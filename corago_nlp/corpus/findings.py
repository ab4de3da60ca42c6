"""What a run finds. Each class is a table: its fields are the columns, in the order a reader wants."""

import base64
import hashlib
from dataclasses import dataclass, field, fields

STATUSES = ("stated", "supposed", "secret", "former")
# These ties do not hold, or no longer, so no graph may assert them.
QUALIFIED_STATUSES = ("supposed", "former")


def stable_id(prefix: str, *parts: str) -> str:
    """An id that depends on `parts` alone, and that no spreadsheet takes for a number or a date."""
    digest = hashlib.sha256("\x1f".join(parts).encode()).digest()
    return f"{prefix}_{base64.b32encode(digest[:10])[:12].decode().lower()}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Relation:
    title: str
    subject: str
    relation: str
    object: str
    caption: str
    decision: str = ""
    note: str = ""
    status: str = "stated"
    confidence: float = 1.0
    warning: str = ""
    evidence: str
    term: str
    predicate: str  # prefixed (famtree:isSonOf) or a full IRI
    rule: str  # the rules that led to it, joined by "+"
    work_id: str
    subject_id: str
    object_id: str  # empty for a person outside the cast, or a name that fits two
    id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class PlaceMention:
    title: str
    character: str
    mention: str
    place: str
    text: str  # the whole setting, cast line or place of staging
    decision: str = ""
    note: str = ""
    confidence: float = 1.0
    warning: str = ""
    dbpedia: str = ""
    lat: float | None = None
    lon: float | None = None
    candidates: str = ""  # DBpedia titles of the homonyms not chosen, joined by " | "
    region: str = ""  # the areas that hold the place, innermost first, joined by " | "
    coordinates_from: str = ""  # core, geonames, user, dbpedia or curator
    link_from: str = ""  # core, guessed, user, dbpedia or curator
    kind: str  # toponym or demonym
    source: str  # setting, caption or place
    evidence: str
    rule: str
    work_id: str
    character_id: str
    id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Period:
    work_id: str
    text: str
    start: int
    end: int
    approximate: bool


@dataclass(frozen=True, slots=True, kw_only=True)
class Feature:
    work_id: str
    character_id: str
    text: str  # as printed: "regina di Siria"
    lemma: str  # of its head word: "regina"
    kind: str  # rank, occupation, age, origin, trait, relation or disguise
    value: str  # what completes it: "Siria", the other person of a relation, the alias of a disguise
    rule: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Unmatched:
    title: str
    name: str
    caption: str
    word: str
    reason: str
    work_id: str
    character_id: str


@dataclass(slots=True)
class Findings:
    relations: list[Relation] = field(default_factory=list)
    places: list[PlaceMention] = field(default_factory=list)
    periods: list[Period] = field(default_factory=list)
    features: list[Feature] = field(default_factory=list)
    unmatched: list[Unmatched] = field(default_factory=list)

    def extend(self, other: "Findings") -> None:
        for table in fields(self):
            getattr(self, table.name).extend(getattr(other, table.name))
