"""From the `cn:Place` and `cn:Demonym` nodes that rules made to the rows of places.csv."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.engine.inferences import Inferences, Nodes
from corago_nlp.engine.rule import Rule
from corago_nlp.findings.confidence import confidence, place_doubts
from corago_nlp.findings.kind import Finding
from corago_nlp.gazetteers.dbpedia.resources import iri_of
from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.homonyms import Choice, Clues, choose, is_far
from corago_nlp.gazetteers.keys import key_of
from corago_nlp.gazetteers.place import REACH, Place
from corago_nlp.nlp.dates.spans import find_spans
from corago_nlp.nlp.sentence import PlaceName, Sentence, Token
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain

_END_OF_ANTIQUITY, _MODERN_FROM = 600, 1000
_WORDS_TO_A_QUALIFIER = 7
NEAR_MATCH = 0.6
_SHORTEST_NEAR_FIEF = 9
_LESSER_TITLES = ("conte", "contessa", "marchese", "marchesa", "barone", "baronessa", "cavaliere", "visconte")


@dataclass(frozen=True, slots=True, kw_only=True)
class PlaceMention(Finding):
    character: str
    mention: str
    place: str
    text: str  # the whole setting, cast line or place of staging
    dbpedia: str = ""
    lat: float | None = None
    lon: float | None = None
    candidates: str = ""  # DBpedia titles of the homonyms not chosen, joined by " | "
    region: str = ""  # the areas that hold the place, innermost first, joined by " | "
    coordinates_from: str = ""  # core, geonames, user, dbpedia or curator
    link_from: str = ""  # core, guessed, user, dbpedia, theatre or curator
    kind: str  # toponym or demonym
    source: str  # setting, caption, place, title_page, performance or printing
    evidence: str
    character_id: str


@dataclass(slots=True, eq=False)
class _Found:
    sentence: Sentence
    name: PlaceName
    kind: str
    rule: Rule
    places: tuple[Place, ...]


def place_rows(inferences: Inferences, nodes: Nodes, gazetteer: Gazetteer) -> list[PlaceMention]:
    best: dict[Token, _Found] = {}
    for kind, node_class in (("toponym", "Place"), ("demonym", "Demonym")):
        for finding in sorted(inferences.findings[node_class], key=lambda each: _rank(each.rule)):
            sentence, token = nodes.tokens[finding.require("word", nodes.tokens, "a token")]
            if token not in best and sentence.line.source != "title_page":  # its cities come as its facts
                name = token.place or _as_name(sentence, token)
                best[token] = _Found(sentence, name, kind, finding.rule, _places(name, kind, gazetteer))
    ordered = sorted(best.values(), key=_order)
    works = groupby(ordered, lambda each: each.sentence.line.work.work_id)
    return [row for _, found in works for row in _rows_of_work(list(found), gazetteer)]


def _rank(rule: Rule) -> tuple[float, int, str]:
    return -rule.confidence, rule.stage, rule.name


def _order(found: _Found) -> tuple[str, bool, str, int, str, int]:
    line = found.sentence.line
    position, id_ = (line.character.position, line.character.character_id) if line.character else (0, "")
    return line.work.work_id, line.source != "setting", line.source, position, id_, found.name.tokens[0].index


def _as_name(sentence: Sentence, token: Token) -> PlaceName:
    """A maintainer's rule may pick any word."""
    return PlaceName(list(token.parts or [token]), sentence.printed(token), "none")


def _places(name: PlaceName, kind: str, gazetteer: Gazetteer) -> tuple[Place, ...]:
    if kind == "demonym":
        people = gazetteer.people(name.text)
        return tuple(people.places) if people else ()
    return (gazetteer.near if name.standing == "near" else gazetteer.look_up)(name.text).places


def _rows_of_work(found: list[_Found], gazetteer: Gazetteer) -> Iterator[PlaceMention]:
    # Where it was staged says nothing of where it is set.
    sure = [each for each in found if each.sentence.line.source != "place" and _core(each)]
    company = {each.places: places[0] for each in sure if len(places := _core(each)) == 1}
    era = _era(found[0].sentence.line.work, list(company.values()))
    qualifiers = {each: _qualifiers(each, after) for each, after in zip(found, found[1:], strict=False)}
    # "Salamina, città di Cipro" in the setting settles the Salamina of a caption too.
    settled = {each.places: areas for each, areas in reversed(qualifiers.items()) if areas}
    seen: dict[tuple[str, ...], list[Place | None]] = {}
    for each in found:
        line, key = each.sentence.line, key_of(each.name.text)
        is_staging = line.source == "place"
        clues = Clues(
            qualifiers.get(each) or (() if is_staging else settled.get(each.places, ())),
            "city" if is_staging else _kind_said(each),
            () if is_staging else [place for places, place in company.items() if places != each.places],
            "modern" if is_staging else era,
            line.source,
            is_fief=bool(each.name.governor and each.name.governor.lemma in _LESSER_TITLES),
        )
        choice = _choose(each, clues, gazetteer)
        owner = line.character.character_id if line.character else ""
        where = (line.work.work_id, line.source, owner, each.kind)
        earlier = seen.setdefault((*where, key), [])
        if choice.place not in earlier:
            id_ = stable_id("p", *where, plain(each.name.text), str(len(earlier)))
            earlier.append(choice.place)
            yield _row(each, choice, clues, id_, gazetteer)


def _core(found: _Found) -> list[Place]:
    """The likely meanings of a name that can vouch for other names."""
    places = [place for place in found.places if place.layer != "geonames" and found.name.standing != "near"]
    return [place for place in places if place.weight + 2 > max(each.weight for each in places)]


def _choose(found: _Found, clues: Clues, gazetteer: Gazetteer) -> Choice:
    is_short = len(found.name.text) < _SHORTEST_NEAR_FIEF
    if found.name.standing == "near" and clues.is_fief and is_short:
        return Choice(None, list(found.places), 0.2, "the spelling is near, but the fief may be invented")
    meant = gazetteer.look_up(found.name.whole).places[0] if found.name.whole else None
    if not meant or (found.places and found.places[0].layer == "user" != meant.layer):
        return choose(found.places, clues, gazetteer)
    return Choice(meant, [place for place in found.places if place != meant], 1.0)


def _era(work: Work, places: Sequence[Place]) -> str:
    periods = find_spans(work.setting)
    if periods and all(period.end < _END_OF_ANTIQUITY for period in periods):
        return "ancient"
    if periods and all(period.start >= _MODERN_FROM for period in periods):
        return "modern"
    eras = Counter(place.era for place in set(places) if place.kind != "mythical")
    return "" if eras["ancient"] == eras["modern"] else max("ancient", "modern", key=eras.__getitem__)


def _qualifiers(found: _Found, after: _Found) -> Sequence[Place]:
    """The areas that the next name may stand for, if it says where this one is."""
    if after.sentence is not found.sentence or found.kind == "demonym":
        return ()
    if after.name.listed_after and after.name.preposition in ("", "di"):  # "re di Tebe, d'Argo e ..."
        return ()
    between = found.sentence.tokens[found.name.tokens[-1].index : after.name.tokens[0].index - 1]
    moves_on = any(
        token.text in ".;" or token.lemma in ("e", "o", "parte", "atto") or token.has_class("later", "rank")
        for token in between
    )
    is_about_a_person = any(
        token.has_class("occupation") or token.entry and token.entry.relation for token in between
    )
    return () if moves_on or is_about_a_person or len(between) > _WORDS_TO_A_QUALIFIER else _core(after)


def _kind_said(found: _Found) -> str:
    """From "l'isola di X" or "il fiume X", and else from "X, città ..."."""
    name = found.name
    after = found.sentence.tokens[name.tokens[-1].index :][:2]
    gloss = after[1:] if after and after[0].text == "," else after[:1]
    said = name.before or (name.governor if name.preposition == "di" else None)
    for word in (said, *gloss):
        kinds = (
            word.entry.classes & REACH.keys() - {"site"} if word and word.entry and not word.plural else ()
        )
        # "città di Candia" is the town of that name, but "monte di Tracia" is no mountain named Tracia.
        if kinds and (word is not name.governor or any(place.kind in kinds for place in found.places)):
            return min(kinds)
    return ""


def _row(found: _Found, choice: Choice, clues: Clues, id_: str, gazetteer: Gazetteer) -> PlaceMention:
    line, name, place = found.sentence.line, found.name, choice.place
    is_near = name.standing == "near" and place is not None
    warnings = (found.rule.warning, "a near spelling" if is_near else "", choice.warning)
    opening = name.governor or name.before or name.tokens[0]
    if opening is name.governor and opening.pos in ("VERB", "AUX"):
        opening = found.sentence.tokens[opening.index]
    ceiling = min(found.rule.confidence, choice.confidence, NEAR_MATCH if is_near else 1.0)
    doubts = place_doubts(name, line.source, place is not None and is_far(place, clues, gazetteer))
    return PlaceMention(
        title=line.work.title,
        character=line.character.name if line.character else "",
        mention=name.text,
        text=line.text,
        confidence=confidence(ceiling, doubts),
        warning="; ".join(filter(None, warnings)),
        kind=found.kind,
        source=line.source,
        evidence=line.text[opening.start : name.tokens[-1].end],
        rule=found.rule.name,
        work_id=line.work.work_id,
        character_id=line.character.character_id if line.character else "",
        id=id_,
        **cells_of_choice(choice, gazetteer),
    )


def cells_of_choice(choice: Choice, gazetteer: Gazetteer) -> dict[str, Any]:
    """The columns that say which place is meant."""
    place = choice.place
    titles = dict.fromkeys(
        each.title for each in choice.others if each.title and not (place and each.title == place.title)
    )
    cells: dict[str, Any] = {"place": "", "candidates": " | ".join(titles)}
    if place:
        cells |= {
            "place": place.label,
            "region": " | ".join(each.label for each in gazetteer.ancestors(place)),
        }
    if place and place.point:
        cells |= {"lat": place.point[0], "lon": place.point[1], "coordinates_from": place.layer}
    if place and place.title:
        cells |= {
            "dbpedia": iri_of(place.title),
            "link_from": "guessed" if place.layer == "geonames" else place.layer,
        }
    return cells
