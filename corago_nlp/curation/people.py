"""Following a character from one version of a cast to another, by name and words, and never by position."""

from collections.abc import Callable, Collection, Hashable
from functools import partial

from corago_nlp.corpus.model import Character, Work
from corago_nlp.findings.index import member, name_key, name_of
from corago_nlp.findings.kind import ROLES, Fact
from corago_nlp.support.keys import grouped
from corago_nlp.support.spelling import letters_of
from corago_nlp.support.tables.cells import is_same_text

GONE = "~"  # ends the id of a work or a person that today's run lacks, since another may have that id now


def _name(text: str) -> str:
    return "".join(name_key(text))


def _is_called(character: Character, name: str) -> bool:
    return _name(character.name) == _name(name) or is_same_text(name, name_of(character))


def is_named_rightly(fact: Fact, work: Work) -> bool:
    """Whether the fact's ids are those of the people whom it names."""
    pairs = (
        (member(work, fact[f"{role}_id"], fact[role]), fact[role]) for role in ROLES if fact[f"{role}_id"]
    )
    return all(character and (not name or _is_called(character, name)) for character, name in pairs)


def carried(fact: Fact, seen: Work | None, today: Work | None) -> tuple[Fact, str]:
    """`fact` with today's ids and names, and why it may be about someone else, if it may."""
    if not (seen and today):
        return fact.but(work_id=fact["work_id"] + GONE), ""
    fact, doubts = fact.but(work_id=today.work_id, title=today.title), list[str]()
    for role in (each for each in ROLES if fact[f"{each}_id"]):
        old, doubt = _in_seen(fact[f"{role}_id"], fact[role], seen)
        new, later_doubt = _successor(old, seen, today) if old else (None, "")
        doubts += (doubt, later_doubt)
        if new:
            is_as_printed = old is not None and fact[role] == old.name != name_of(old)
            fact = fact.but(
                **{role: new.name if is_as_printed else name_of(new), f"{role}_id": new.character_id}
            )
        else:
            fact = fact.but(**{f"{role}_id": fact[f"{role}_id"] + GONE})
    return fact, next(filter(None, doubts), "")


def by_its_words(fact: Fact, work: Work, chosen: Collection[str]) -> tuple[Fact, str]:
    """For a fact of format 1, whose ids may have changed hands among namesakes before we knew of it.

    The caption tells whose line it was. Nothing vouches for a namesake whom the curator chose.
    """
    caption, doubt = letters_of(fact["caption"]), ""
    for role in (each for each in ROLES if fact[f"{each}_id"] and fact[each]):
        named = [each for each in work.cast if _is_called(each, fact[role])]
        own = [each for each in named if caption in (letters_of(each.caption), letters_of(each.line))]
        if len(named) > 1 and role == "subject" and len(own) == 1:
            fact = fact.but(subject_id=own[0].character_id)
        elif len(named) > 1 and role in chosen and fact[f"{role}_id"].startswith(f"{work.work_id}."):
            doubt = f"the cast has {len(named)} called {fact[role]}, and their ids may have changed"
    return fact, doubt


def _in_seen(id_: str, name: str, work: Work) -> tuple[Character | None, str]:
    """The name is what the curator read, so it counts over the id."""
    by_id = member(work, id_, name)
    if by_id and (not name or _is_called(by_id, name)):
        return by_id, ""
    named = [each for each in work.cast if _is_called(each, name)]
    if len(named) > 1:
        return named[0], f"the ids of the cast changed, and it has {len(named)} called {name}"
    return next(iter(named), None), ""


def _successor(old: Character, seen: Work, today: Work) -> tuple[Character | None, str]:
    if seen.cast == today.cast:
        return old, ""

    def above(each: Character, work: Work) -> str:
        place = work.cast.index(each)
        return _name(work.cast[place - 1].name) if place else ""

    # Namesakes are told apart by their captions, and "SERVO, suo" from its like by the line above.
    keys: tuple[Callable[..., Hashable], ...] = (
        lambda each, work: _name(each.name),
        lambda each, work: letters_of(each.caption),
        above,
    )
    ours, theirs = list(seen.cast), list(today.cast)
    for key in keys:
        old_by, new_by = grouped(ours, partial(key, work=seen)), grouped(theirs, partial(key, work=today))
        if (wanted := key(old, seen)) not in new_by:
            if key is keys[0]:
                return _renamed(old, seen, today)
            # Those who still fit another of the namesakes are not this one.
            ours = [each for shared, own in old_by.items() if shared not in new_by for each in own]
            theirs = [each for shared, own in new_by.items() if shared not in old_by for each in own]
            break
        ours, theirs = old_by[wanted], new_by[wanted]
        if len(ours) == len(theirs) == 1:
            return theirs[0], ""
    # Order decides only which row shows the stale decision.
    if likely := theirs[ours.index(old) :]:
        return likely[0], f"the cast changed, and {name_of(old)} cannot be told from a namesake"
    return None, ""


def _renamed(old: Character, seen: Work, today: Work) -> tuple[Character | None, str]:
    """A new name with the same id or the same caption may be a mended spelling, or may be another person."""
    known = {_name(each.name) for each in seen.cast}
    newcomers = [each for each in today.cast if _name(each.name) not in known]
    alike = [
        each for each in newcomers if old.caption and letters_of(each.caption) == letters_of(old.caption)
    ]
    alike = alike or [each for each in newcomers if each.character_id == old.character_id]
    return (alike[0], f"the name changed from {name_of(old)}") if len(alike) == 1 else (None, "")
