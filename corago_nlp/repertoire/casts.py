"""Each cast as comparisons see it: normalised, in order of date, and without what curators rejected."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings.features import Feature
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.places.rows import PlaceMention
from corago_nlp.repertoire.words import (
    Name,
    is_distinctive,
    meaning_of,
    modern_form,
    name_key,
    name_keys,
    proper_name,
    words_in,
)

_SYNONYMS = {"sovrano": "re", "monarca": "re", "sovrana": "regina", "servitore": "servo"} | dict.fromkeys(
    ("innamorato", "innamorata", "invaghito", "invaghita"), "amante"
)


class Attribute(NamedTuple):
    """A feature, normalised."""

    kind: str
    word: str
    value: str  # a key for what completes it; empty for the other person of a relation, who is in a Tie


class Tie(NamedTuple):
    relation: str
    other: "Role | None"  # None outside the cast
    other_name: str  # as a key

    @property
    def is_to_named(self) -> bool:
        return self.other is None or bool(self.other.name.keys)


@dataclass(slots=True, eq=False)
class Role:
    character: Character
    name: Name
    attributes: list[Attribute] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)  # as printed
    ties: list[Tie] = field(default_factory=list)  # those of which this is the subject
    ties_to: list[Tie] = field(default_factory=list)  # and the object

    @property
    def key(self) -> str:
        return " ".join(self.name.keys or map(meaning_of, words_in(self.character.name))).strip()


@dataclass(frozen=True, slots=True, eq=False)
class Cast:
    work: Work
    roles: list[Role]


def by_date(works: Iterable[Work]) -> list[Work]:
    """Earliest first, and undated works last."""
    return sorted(works, key=lambda work: (work.first_year or 9999, work.work_id))


def casts_of(works: Sequence[Work], findings: Findings) -> list[Cast]:
    casts = [
        Cast(work, [Role(each, proper_name(each.name)) for each in work.cast]) for work in by_date(works)
    ]
    roles = {(cast.work.work_id, role.character.character_id): role for cast in casts for role in cast.roles}
    for row in findings["relations"]:
        if row.decision != "reject":
            subject, other = roles[row.work_id, row.subject_id], roles.get((row.work_id, row.object_id))
            name = other.key if other else " ".join(name_keys(row.object))
            subject.ties.append(Tie(row.relation, other, name))
            if other:
                other.ties_to.append(Tie(row.relation, subject, subject.key))
    places: dict[tuple[str, str], list[PlaceMention]] = defaultdict(list)
    for place in findings["places"]:
        places[place.work_id, place.character_id].append(place)
    for feature in findings["features"]:
        owner = feature.work_id, feature.character_id
        if feature.decision != "reject":
            _add_feature(roles[owner], feature, places.get(owner, ()))
    return casts


def _add_feature(role: Role, feature: Feature, places: Iterable[PlaceMention]) -> None:
    word = modern_form(feature.lemma, feature.text)
    word = _SYNONYMS.get(word, word)
    if feature.kind == "disguise":
        is_alias = feature.value[:1].isupper() and any(map(is_distinctive, words_in(feature.value)))
        alias = feature.value if is_alias else ""  # old printers capitalise "Filosofo" too
        role.aliases.append(alias)
        role.attributes.append(Attribute("disguise", "", " ".join(name_keys(alias))))
    elif feature.kind == "relation":
        if role.ties or not feature.value:
            role.attributes.append(Attribute("relation", word, ""))
    elif feature.kind == "origin":
        if value := _value_key(feature.value or feature.text, places):
            role.attributes.append(Attribute("origin", "", value))
    else:
        role.attributes.append(Attribute(feature.kind, word, _value_key(feature.value, places)))


def _value_key(value: str, places: Iterable[PlaceMention]) -> str:
    """A place is known by its link, so that "di Roma" agrees with "romano"."""
    for place in places:
        if place.mention in value:
            return "" if place.decision == "reject" else place.dbpedia or name_key(place.mention)
    return " ".join(filter(None, map(meaning_of, words_in(value))))
