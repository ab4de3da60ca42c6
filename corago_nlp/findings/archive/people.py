"""Authors and singers: which spellings are surely one person, and which only may be."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from rapidfuzz.distance import OSA

from corago_nlp.corpus.model import Work
from corago_nlp.findings.archive.names import Name, name_of, names_in
from corago_nlp.findings.archive.title_page import TITLE_PAGE, printed
from corago_nlp.findings.kind import Findings
from corago_nlp.support.spelling import fold, words_of

ROLES = ("composer", "librettist")
_SHORTEST_NEAR_SURNAME = 5


@dataclass(frozen=True, slots=True)
class Author:
    role: str  # composer or librettist
    name: str
    source: str  # "work" or "title_page"
    printed: str = ""


@dataclass(frozen=True, slots=True)
class Proposal:
    """Two persons who may be one. `other` is the fuller name."""

    name: str
    other: str
    reason: str
    key: str
    other_key: str
    work_id: str  # a work in which each occurs
    other_work_id: str


def person_name(printed: str) -> str:
    """As "Surname, Forename" where that can be told. Empty for "N. N." and the like."""
    return name_of(printed).label


def person_key(name: str, work_id: str) -> str:
    """A name that is not whole stands for one person only within its work."""
    parts = name_of(name)
    return "-".join(parts.words) + ("" if parts.is_full else f"@{work_id}")


def authors_of(work: Work, findings: Findings) -> list[Author]:
    """One for each role and person; the works table goes before the title page."""
    authors: dict[tuple[str, str], Author] = {}
    for each in credits_of(work, findings):
        authors.setdefault((each.role, person_key(each.printed, work.work_id)), each)
    return list(authors.values())


def credits_of(work: Work, findings: Findings) -> Iterator[Author]:
    """Every mention of an author."""
    for role in ROLES:
        for source, cells in (("work", [getattr(work, role)]), (TITLE_PAGE, printed(work, findings, role))):
            for name in (name for cell in cells for name in names_in(cell)):
                yield Author(role, person_name(name), source, name)


def person_labels(works: Sequence[Work], findings: Findings | Mapping[str, Findings]) -> dict[str, str]:
    """One label for each key, whichever way its works spell it."""
    return {key: name.label for key, (name, _) in _persons(works, findings).items()}


def proposals(works: Sequence[Work], findings: Findings | Mapping[str, Findings]) -> list[Proposal]:
    """`findings` are those of all the works, together or by work."""
    persons = _persons(works, findings)
    keys: dict[Name, list[str]] = defaultdict(list)
    for key, (name, _) in sorted(persons.items()):
        keys[name].append(key)
    pairs = [
        (key, keys[other][0], reason)
        for name, other in _candidates(keys)
        if (reason := _likeness(name, other))
        for key in keys[name]
    ]
    # With no whole name to join, the namesakes are proposed to the first of them.
    joined = {key for key, _, _ in pairs}
    for first, *rest in keys.values():
        pairs += [(key, first, "the same short name in another work") for key in rest if key not in joined]
    return [
        Proposal(persons[a][0].label, persons[b][0].label, reason, a, b, persons[a][1], persons[b][1])
        for a, b, reason in sorted(pairs)
    ]


def _persons(
    works: Sequence[Work], findings: Findings | Mapping[str, Findings]
) -> dict[str, tuple[Name, str]]:
    """By key, the best spelling and the first work."""
    by_work = findings.by_work() if isinstance(findings, Findings) else findings
    spellings: dict[str, Counter[tuple[bool, Name]]] = defaultdict(Counter)
    first_work: dict[str, str] = {}
    for work in works:
        cells = [each.singer for each in work.cast]
        cells += [singer.name for each in work.performances for singer in each.singers]
        authors = (each.printed for each in credits_of(work, by_work.get(work.work_id, Findings())))
        for text in (*authors, *(name for cell in cells if cell for name in names_in(cell))):
            key, name = person_key(text, work.work_id), name_of(text)
            # A cataloguer who wrote "Surname, Forename" knew better than we can guess.
            spellings[key][bool(name.forenames) and text == name.label, name] += 1
            first_work.setdefault(key, work.work_id)
    return {
        key: (max(found, key=lambda each: (each[0], found[each], each[1].label))[1], first_work[key])
        for key, found in spellings.items()
    }


def _surname(name: Name) -> str:
    return fold("".join(words_of(name.surname)))


def _candidates(names: Iterable[Name]) -> set[tuple[Name, Name]]:
    """Only names whose surnames are equal but for one letter are compared."""
    blocks: dict[tuple[str, str], list[Name]] = defaultdict(list)
    bare: dict[str, list[Name]] = defaultdict(list)
    names = sorted(names, key=lambda each: (each.is_full, len(each.label), each.label))
    for name in names:
        surname = _surname(name)
        if not name.forenames:
            bare[surname].append(name)
        stems = {surname[:at] + surname[at + 1 :] for at in range(len(surname) + 1)}
        for stem in stems if len(surname) >= _SHORTEST_NEAR_SURNAME else (surname,):
            blocks[stem, fold(name.forenames)[:1]].append(name)
    pairs = {pair for block in blocks.values() for pair in combinations(block, 2)}
    return pairs | {(each, name) for name in names if name.forenames for each in bare[_surname(name)]}


def _likeness(name: Name, other: Name) -> str:
    if name.qualifier and other.qualifier and words_of(name.qualifier) != words_of(other.qualifier):
        return ""
    distance = OSA.distance(_surname(name), _surname(other))
    ours, theirs = (words_of(fold(each.forenames)) for each in (name, other))
    if distance > 1 or (distance and not ours):
        return ""
    if not ours:
        return "a bare surname" if theirs else "a near spelling"
    if not name.is_full:
        fits = all(two.startswith(one) or one.startswith(two) for one, two in zip(ours, theirs, strict=False))
        return "initials" if fits and not distance else ""
    if ours == theirs:
        return "a near spelling" if name.qualifier == other.qualifier else "a namesake, or the same person"
    if set(ours) < set(theirs):
        return "" if distance else "a forename more"
    # Antonio and Antonia are two people.
    one, two = "".join(ours), "".join(theirs)
    ends_alike = one[-1:] == two[-1:] or two == f"{one}e"
    return "a near spelling" if ends_alike and OSA.distance(one, two) <= 1 else ""
