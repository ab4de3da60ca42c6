"""Joining what all sources say into one export."""

from collections import Counter, defaultdict
from dataclasses import replace

from corago_nlp.corpus.model import Export, Work
from corago_nlp.corpus.readers.drafts import Draft, Entry, Part, finish_work
from corago_nlp.corpus.readers.links import Links
from corago_nlp.corpus.readers.tabular.works import DETAILS
from corago_nlp.corpus.readers.values import as_number, slug
from corago_nlp.support import limits
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import shown


def _repeated(column: str, value: str, where: str, first: str) -> InputError:
    return InputError(f"{where}: {column} {shown(value)} is repeated (first in {first}); make each id unique")


def _differences(one: Draft, other: Draft) -> list[str]:
    both = (column for column in one.facts if column in other.facts)
    return [column for column in both if slug(one.facts[column]) != slug(other.facts[column])]


def _merge(earlier: Draft, later: Draft) -> Draft:
    """Two sources may share a work if they agree, and if ids and positions keep their rows apart."""
    roles = earlier.roles + later.roles
    positions = {role.position for role in roles if role.character_id} - {None}
    if _differences(earlier, later) or len(positions) < len(roles):
        error = _repeated("work_id", later.work_id, later.where, earlier.where)
        if 1 in (len(earlier.roles), len(later.roles)):
            raise InputError(f"{error}, or if one table lists works, head its titles 'title' and not 'name'")
        raise error
    return replace(earlier, facts=later.facts | earlier.facts, roles=roles, iri=earlier.iri or later.iri)


class Assembly:
    def __init__(self) -> None:
        self.problems: list[str] = []
        self.notices: list[str] = []
        self._casts: dict[str, Draft] = {}
        self._listed: dict[str, Draft] = {}  # works given without a cast, as in a table of works
        self._character_ids: dict[str, str] = {}  # each with where it was given
        self._entries: list[Entry] = []
        self._lacks_content = ""

    def add(self, part: Part) -> None:
        """Take a whole source, or none of it if it repeats an id."""
        ids: dict[str, str] = {}
        casts: dict[str, Draft] = {}
        listed: dict[str, Draft] = {}
        for draft in part.drafts:
            for role in draft.roles:
                if first := ids.get(role.character_id) or self._character_ids.get(role.character_id):
                    raise _repeated("character_id", role.character_id, role.where, first)
                if role.character_id:
                    ids[role.character_id] = role.where
            new, old = (casts, self._casts) if draft.roles else (listed, self._listed)
            earlier = new.get(draft.work_id) or old.get(draft.work_id)
            new[draft.work_id] = _merge(earlier, draft) if earlier else draft
        self._character_ids |= ids
        self._casts |= casts
        self._entries += part.entries
        self._listed |= listed
        self.problems += part.problems
        self.notices += part.notices
        self._lacks_content = self._lacks_content or part.lacks_content

    def export(self) -> Export:
        drafts = list(filter(self._is_within_limits, sorted(self._joined(), key=lambda draft: draft.work_id)))
        taken = set(self._character_ids)
        works = [finish_work(draft, taken, self.notices) for draft in drafts]
        works = Links(works, self.problems).linked(self._entries)
        if (drafts or self._entries) and not any(map(_has_content, works)):
            empty = (
                f"{(drafts or self._entries)[0].where}: no work has a cast or a setting, a title page, "
                "a performance or a libretto; add them, or give their file too"
            )
            raise InputError(self.problems[0] if self.problems else self._lacks_content or empty)
        return Export(works, self.problems, self.notices)

    def _is_within_limits(self, draft: Draft) -> bool:
        if len(draft.roles) > limits.CAST_SIZE:
            self.problems.append(
                f"{draft.where}: work {shown(draft.work_id)} has {len(draft.roles):,} characters, over the "
                f"limit of {limits.CAST_SIZE:,} in a cast; check that each row names its own work"
            )
            return False
        for column, text in list(draft.facts.items()):
            if len(text) > limits.FIELD_CHARACTERS:
                del draft.facts[column]
                self.problems.append(
                    f"{draft.where}: {column} is over the limit of {limits.FIELD_CHARACTERS:,} characters"
                )
        return True

    def _joined(self) -> list[Draft]:
        """Each cast with the row that lists its work: by id, or failing that by title."""
        listed = dict(self._listed)
        joined = [self._join(cast, listed.pop(key)) for key, cast in self._casts.items() if key in listed]
        loose = [cast for key, cast in self._casts.items() if key not in self._listed]
        fits = _fitting(loose, list(listed.values()))
        claims = Counter(row.work_id for rows in fits for row in rows)
        unlisted = []
        for cast, rows in zip(loose, fits, strict=True):
            if len(rows) == 1 and claims[rows[0].work_id] == 1:
                joined.append(self._join(cast, listed.pop(rows[0].work_id)))
            elif len(rows) > 1 and cast.is_id_derived:
                self.problems.append(
                    f"{cast.where}: {shown(cast.facts['title'])} fits both {rows[0].where} and "
                    f"{rows[1].where}; add a work_id or year column to both tables"
                )
            else:
                joined.append(cast)
                unlisted += [cast] if rows or not cast.facts else []
        if unlisted and self._listed:
            self.notices.append(
                f"{unlisted[0].where}: work {shown(unlisted[0].work_id)} matches no single row among the "
                f"works ({len(unlisted):,} such in all); its cast is read all the same"
            )
        return joined + list(listed.values())

    def _join(self, cast: Draft, row: Draft) -> Draft:
        work_id = row.work_id
        if not cast.is_id_derived and cast.work_id != row.work_id:
            if not row.is_id_derived:
                self.notices.append(f"{cast.where}: work {cast.work_id!r} is taken to be {row.work_id!r}")
            if row.is_id_derived or _fidelity(cast.work_id) > _fidelity(row.work_id):
                work_id = cast.work_id
        for column in _differences(cast, row):
            self.notices.append(f"{cast.where}: the {column} differs from that in {row.where}, which is used")
        return replace(cast, work_id=work_id, facts=cast.facts | row.facts, iri=cast.iri or row.iri)


def _has_content(work: Work) -> bool:
    return bool(work.cast or work.setting or work.title_page or work.performances or work.librettos)


def _fidelity(work_id: str) -> tuple[int, int]:
    """Of two forms of one number, the original has more zeros before it and none after."""
    return len(work_id.removesuffix(".0")), -len(work_id)


def _names(draft: Draft) -> set[str]:
    return {slug(draft.facts.get("title", "")), slug(draft.work_id)} - {""}


def _fitting(casts: list[Draft], rows: list[Draft]) -> list[list[Draft]]:
    """For each cast, the rows that may list its work although their ids differ."""
    by_name, by_number = defaultdict(list), defaultdict(list)
    for row in rows:
        for name in _names(row):
            by_name[name].append(row)
        if number := as_number(row.work_id):
            by_number[number].append(row)
    fits = []
    for cast in casts:
        found = {
            row.work_id: row
            for name in sorted(_names(cast))
            for row in by_name.get(name, ())
            if (cast.is_id_derived or row.is_id_derived) and set(DETAILS).isdisjoint(_differences(cast, row))
        }
        fits.append(list(found.values()) or by_number.get(as_number(cast.work_id), []))
    return fits
