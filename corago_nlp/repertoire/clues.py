"""What a cast may share with another: its names, and apart from them its captions and web of relations.

Stock words say little alone, so they are also joined into longer clues, which are rarer: a whole caption,
two captions in a row, a tie with the rank at each end, a character with all the ties around it.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from corago_nlp.repertoire.casts import Cast, Role
from corago_nlp.repertoire.words import is_distinctive, meaning_of, name_key, words_in


@dataclass(frozen=True, slots=True)
class Clues:
    names: dict[str, str]  # by key, as printed
    plot: list[str]  # no name of the cast is in these; a clue that recurs is numbered
    captions: dict[str, str]  # by key, as printed
    ties: Counter[str]  # by relation


def clues_of(cast: Cast) -> Clues:
    names = {
        name_key(word): word.capitalize()
        for role in cast.roles
        for text in (role.name.printed, *role.aliases)
        for word in words_in(text)
        if is_distinctive(word)
    }
    words = {role: caption_words(role, names) for role in cast.roles}
    lines = {role: " ".join(own) for role, own in words.items()}
    counts = Counter(_web(cast))
    for role, own in words.items():
        counts.update(f"word {word}" for word in own)
        counts.update(f"words {first} {second}" for first, second in pairwise(own))
        counts.update(
            f"feature {each.word} {each.value}"
            for each in role.attributes
            if each.value and _is_nameless(each.kind)
        )
    said = [line for role, line in lines.items() if line and role.character.caption]
    counts.update(f"line {line}" for line in said if " " in line)
    counts.update(f"lines {first}|{second}" for first, second in pairwise(said))
    return Clues(
        names,
        [f"{clue}#{number}" if number else clue for clue, count in counts.items() for number in range(count)],
        {
            f"line {line}": role.character.caption.rstrip(".,; ")
            for role, line in lines.items()
            if " " in line and role.character.caption
        },
        Counter(tie.relation for role in cast.roles for tie in role.ties),
    )


def _is_nameless(kind: str) -> bool:
    return kind not in ("relation", "disguise")


def caption_words(role: Role, names: dict[str, str]) -> list[str]:
    """What the line says once the names of the cast are taken out."""
    return [
        meaning
        for word in words_in(role.character.line)
        if (meaning := meaning_of(word)) and name_key(word) not in names
    ]


def _web(cast: Cast) -> Iterator[str]:
    kinds = {
        role: " ".join(sorted({each.word for each in role.attributes if _is_nameless(each.kind)}))
        for role in cast.roles
    }
    around = {role: ",".join(sorted(ends_of(role))) for role in cast.roles}
    for role in cast.roles:
        if around[role]:
            yield f"around {around[role]}"
        for tie in role.ties:
            yield f"tie {kinds[role]}|{tie.relation}|{kinds[tie.other] if tie.other else '?'}"
            if tie.other:
                yield f"web {around[role]}|{tie.relation}|{around[tie.other]}"
                for onward in tie.other.ties:
                    yield f"chain {tie.relation}|{onward.relation}|{onward.other is role}"


def ends_of(role: Role) -> list[str]:
    """The ties that start and end at a character."""
    return [tie.relation for tie in role.ties] + [f"<{tie.relation}" for tie in role.ties_to]
