"""Where a setting names a reign, an event or an age as the time of its action."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from corago_nlp.gazetteers.gazetteer import Gazetteer
from corago_nlp.gazetteers.place import Place
from corago_nlp.nlp.dates import grammar
from corago_nlp.nlp.dates.asides import is_of_a_thing
from corago_nlp.nlp.dates.eras import Era, Eras, Key, Word, words_in
from corago_nlp.nlp.dates.text import Stretch, Text

_LINK = r"(?:[ :,'\"«“–—-]|\b(?:d|di|de|del|dell[oae]?|dei|degli|il|lo|la|l|i|gli|le|e|quell[ao])\b)"
_EDGE = re.compile(
    r"(?<!anni )(?<!secolo )(?<!secoli )(?<!molto )\b(?:(?P<eve>(?:poco )?prima|alla vigilia)"
    rf"|(?:poco |subito )?dopo|all' ?indomani){_LINK}+$"
)
_WITHIN = re.compile(rf"\b(?:nel(?:l[aoe]?)?|nei|in pien[oa]|(?:{grammar.PART}) del\w*)[ ']+$")
_CITY_OF = re.compile(r"\bnell(?:a |' ?)(\w+) (?:di|del\w*|dei|degli|d)[ ']+$")  # "nella Roma dei Cesari"
_ALONE = re.compile(r"(?:^|[^\w' ]) ?(?:il |la |le |l')?$")
_ENDS = re.compile(
    r" ?(?:$|[^\w ']|(?:ed?|o|ad?|in|[tf]ra|presso|quando|circa|verso|(?:ne|a|su)(?:l\w*|i|gli))\b)"
)
_KNOWN = ("major", "minor")


@dataclass(frozen=True, slots=True)
class Naming:
    at: Stretch  # with its cue and its qualifier
    key: Key
    eras: Sequence[Era]  # all that it may mean
    lands: Sequence[Place] = ()  # what "d'Inghilterra" or "inglese" says


def find_namings(text: Text, eras: Eras, gazetteer: Gazetteer) -> Iterator[Naming]:
    words = list(words_in(text.simple))
    done = 0
    for index, first in enumerate(words):
        keys = tuple(word.key for word in words[index : index + eras.longest])
        key = next((keys[:size] for size in range(len(keys), 0, -1) if keys[:size] in eras.named), None)
        if key and first.start >= done:
            name = Naming((first.start, words[index + len(key) - 1].end), key, eras.named[key])
            cued = _cued(name, text, eras, gazetteer)
            rest = words[index + len(key) :][: eras.longest]
            whole = cued and _qualified(cued, rest, text, eras, gazetteer)
            if whole and not is_of_a_thing(text, whole.at[0], eras):
                done = whole.at[1]
                yield whole


def places_beside(naming: Naming, text: Text, gazetteer: Gazetteer) -> list[Place]:
    """The usual meaning of each well-known name of a place in the rest of the setting."""
    rest = f"{text.printed[: naming.at[0]]} {text.printed[naming.at[1] :]}"
    listings = (gazetteer.look_up(word) for word in re.findall(r"\w{3,}", rest) if word[0].isupper())
    return [listing.places[0] for listing in listings if listing.standing in _KNOWN]


def _cued(name: Naming, text: Text, eras: Eras, gazetteer: Gazetteer) -> Naming | None:
    """The name with the words that make it a time: "la reggia di Nerone" has none."""
    start, end = name.at
    before, printed, likeliest = text.before(start), text.printed[start:end], name.eras[0]
    if len(name.key) == 1 and printed.islower() and likeliest.kind != "age":
        return None  # "sotto il tasso", "durante i vespri"
    links = rf"(?:{_LINK}|{eras.words['title']})*"
    if cue := re.search(rf"(?<!\w)(?:{grammar.ARTICLE})?(?:{eras.words['cue']}{links})+$", before):
        return replace(name, at=(start - len(cue[0]), end))
    if name.key[0] == "epoca":
        return name
    if (city := _CITY_OF.search(before)) and gazetteer.is_core(city[1]):
        return name
    if likeliest.kind == "reign":
        return None
    if likeliest.kind == "event" and (edge := _EDGE.search(before)):
        ends = ((era, era.start if edge["eve"] else era.end) for era in name.eras)
        narrowed = [replace(era, start=year, end=year) for era, year in ends]
        return Naming((start - len(edge[0]), end), name.key, narrowed)
    # "Nel Medio Evo" is a time, but "nel Consolato" and "nell'impero romano" are places.
    if (within := _WITHIN.search(before)) and not (likeliest.land and within[0].startswith("ne")):
        return replace(name, at=(start - len(within[0]), end))
    is_alone = _ALONE.search(before) and grammar.PUNCTUATION.match(text.simple, end)
    return name if is_alone and not gazetteer.look_up(printed).places else None


def _qualified(
    name: Naming, rest: Sequence[Word], text: Text, eras: Eras, gazetteer: Gazetteer
) -> Naming | None:
    """The name with what follows it. None where that makes it another: "Claudio Monteverdi", "Tito II"."""
    start, end = name.at
    is_reign = name.eras[0].kind == "reign"
    title = rf"(?:,? {eras.words['title']})?" if is_reign else ""
    of = re.compile(rf"{title} (?:d' ?|di |de' ?|de(?:l|lla|i|gli) )(\w+)").match(text.simple, end)
    if of and text.printed[of.start(1)].isupper():
        whole = replace(name, at=(start, of.end()))
        # "Alfonso I d'Este" is in the table as Alfonso I and as Alfonso d'Este.
        house = (*(each for each in name.key if not each.isdecimal()), "di")
        house += tuple(word.key for word in rest if word.end == of.end())
        if both := [era for era in name.eras if era in eras.named.get(house, ())]:
            return replace(whole, eras=both)
        is_double = is_reign and len(house) > 3  # there is one Carlo Alberto, wherever Savoia may be
        if not is_double and gazetteer.is_core(land := text.printed[slice(*of.span(1))]):
            return replace(whole, lands=gazetteer.look_up(land).places)
        return whole if is_double or (is_reign and name.key[-1].isdecimal()) else None
    if not rest or _ENDS.match(text.simple, end):
        return name
    following = text.printed[rest[0].start : rest[0].end]
    if people := gazetteer.people(following):
        return replace(name, at=(start, rest[0].end), lands=people.places)
    is_numbered = rest[0].key.isdecimal() and following != "i"
    is_titled = re.fullmatch(eras.words["title"], following.lower())
    return name if is_reign and (is_titled or not (is_numbered or following[0].isupper())) else None
