"""Characters of different works as one dramatic figure, and the wider groups above figures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from corago_nlp.corpus.model import Work
from corago_nlp.repertoire.casts import Cast, Role
from corago_nlp.repertoire.words import is_employment, meaning_of, words_in
from corago_nlp.support.keys import stable_id

_STATION = ("rank", "occupation")
_TYPICAL = (*_STATION, "age", "trait")
# Of the figures of one name that share a fact, only the earliest are tried, so that no name costs all pairs.
_MOST_HEADS = 200


class _Facts(NamedTuple):
    stations: frozenset[str]
    homes: frozenset[str]
    telling: frozenset[str]  # two old men of one name may well be two people
    all: frozenset[str]


@dataclass(slots=True, eq=False)
class Figure:
    figure_id: str
    label: str
    name_group: str
    archetype: str
    members: dict[str, tuple[Work, Role]] = field(default_factory=dict)  # by work id, earliest first


def figures_of(casts: Sequence[Cast]) -> list[Figure]:
    """Every character is in one figure. Each is compared with heads only, so likeness cannot drift."""
    figures: list[Figure] = []
    heads: dict[tuple[str, str], list[tuple[int, _Facts]]] = defaultdict(list)
    name_groups: dict[tuple[str, ...], str] = {(): ""}
    archetypes: dict[frozenset[str], str] = {}
    for cast in casts:
        work = cast.work
        for role in cast.roles:
            name, facts = role.key, _facts(role)
            known = {head for fact in facts.all for head in heads.get((name, fact), ())}
            fits = [(-fit, number) for number, head in known if (fit := _agreement(facts, head))]
            free = (figures[number] for _, number in sorted(fits))
            figure: Figure | None = next((each for each in free if work.work_id not in each.members), None)
            if figure is None:
                typical = _typical_words(role)
                figure = Figure(
                    stable_id("g", work.work_id, role.character.character_id),
                    ", ".join(filter(None, (role.character.name.rstrip(",.;: "), role.character.caption))),
                    name_groups.setdefault(role.name.keys, role.name.printed),
                    archetypes.setdefault(frozenset(typical), " ".join(typical)),
                )
                for fact in facts.all:
                    if len(heads[name, fact]) < _MOST_HEADS:
                        heads[name, fact].append((len(figures), facts))
                figures.append(figure)
            figure.members[work.work_id] = work, role
    return figures


def _facts(role: Role) -> _Facts:
    stations = frozenset(each.word for each in role.attributes if each.kind in _STATION)
    homes = frozenset(
        f"of {each.value}" for each in role.attributes if each.value and each.kind != "disguise"
    )
    facts = stations | homes | frozenset(_other_facts(role))
    if not role.name.keys:  # one "Servo" is not another, unless they are tied to the same person
        ties = frozenset(f"{tie.relation} {tie.other_name}" for tie in role.ties if tie.is_to_named)
        return _Facts(stations, homes, ties, facts if ties else frozenset())
    vague = {each.word for each in role.attributes if each.kind in ("age", "trait")}
    if facts <= vague:  # the rules made little of the caption, so its own words must agree
        facts |= frozenset(filter(None, map(meaning_of, words_in(role.character.caption))))
        return _Facts(stations, homes, frozenset(), facts)
    return _Facts(stations, homes, facts - vague, facts)


def _other_facts(role: Role) -> Iterator[str]:
    for each in role.attributes:
        if each.kind == "disguise":
            yield f"as {each.value}"
        elif each.word and not (each.kind == "relation" and role.ties):
            yield each.word
    yield from (f"{tie.relation} {tie.other_name}" for tie in role.ties)
    if not role.attributes and not role.ties:  # known only by what other lines say
        yield from (f"{tie.other_name} {tie.relation}" for tie in role.ties_to)


def _agreement(first: _Facts, second: _Facts) -> float:
    """The share of facts in common, if that is half or more and neither station nor home is in conflict."""
    for own, other in ((first.stations, second.stations), (first.homes, second.homes)):
        if own and other and own.isdisjoint(other):
            return 0
    share = len(first.all & second.all) / len(first.all | second.all)
    return share if share == 1 or (share >= 0.5 and first.telling & second.telling) else 0


def _typical_words(role: Role) -> list[str]:
    """What is left of a character without names and places; failing that, the word of its first tie."""
    own = [each.word for each in role.attributes if each.kind in _TYPICAL or is_employment(each.word)]
    return list(dict.fromkeys(own)) or [each.word for each in role.attributes if each.kind == "relation"][:1]
