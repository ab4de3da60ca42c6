"""Statements in the Corago shape as drafts, whether they came from files or from an endpoint."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from urllib.parse import quote, unquote

from pyoxigraph import NamedNode

from corago_nlp.corpus.readers.drafts import Draft, Part, Role, natural_order
from corago_nlp.corpus.readers.values import join_settings, present, title_of, whole_number, year_of
from corago_nlp.corpus.resources import Resources
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import expand
from corago_nlp.support.text import clean

CHARACTER, SETTING = expand("frbroo:F38_Character"), expand("corago:C10_Scene_Setting")
HAS_MEMBER, REFERS_TO = expand("crm:P129_is_about"), expand("crm:P67_refers_to")
WORK_CLASSES = tuple(
    expand(f"frbroo:{name}")
    for name in (
        "F1_Work",
        "F14_Individual_Work",
        "F15_Complex_Work",
        "F16_Container_Work",
        "F17_Aggregation_Work",
    )
)
# Each value is a literal, or a node with an rdfs:label.
PROPERTIES = {
    expand("rdfs:label"): "label",
    expand("dcterms:identifier"): "id",
    expand("dcterms:title"): "title",
    expand("crm:P102_has_title"): "title",
    expand("dcterms:date"): "year",
    expand("cn:stagedAt"): "place",
    expand("cn:composer"): "composer",
    expand("crm:P3_has_note"): "caption",
    expand("corago:CPAN1_priority"): "position",
}

_UNFIT_FOR_IRI = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|\\^`\[\]\ufff0-\uffff]|%(?![0-9A-Fa-f]{2})')
_BLANK = "_:"


@dataclass(slots=True)
class Statements:
    """Nodes are IRIs, or start with `_:`."""

    works: set[str] = field(default_factory=set)  # typed as such
    members: set[tuple[str, str]] = field(default_factory=set)  # work, character
    values: dict[tuple[str, str], list[tuple[str, str]]] = field(default_factory=dict)
    strays: set[str] = field(default_factory=set)  # characters of no work

    def add(self, node: str, name: str, text: str, language: str = "") -> None:
        self.values.setdefault((node, name), []).append((language.lower().partition("-")[0], text))

    def texts(self, node: str, name: str) -> list[str]:
        """Those in Italian or in no language, else those in one other language."""
        values = self.values.get((node, name), ())
        found = {(tag, text) for tag, raw in values if (text := present(clean(raw)))}
        if len(found) < 2:
            return [text for _, text in found]
        italian = {text for tag, text in found if tag in ("it", "")}
        return sorted(italian or {text for tag, text in found if tag == min(found)[0]})

    def text(self, node: str, name: str) -> str:
        return next(iter(self.texts(node, name)), "")


def read_statements(statements: Statements, source: str) -> Part:
    part = Part()
    casts = _casts(statements)
    works = statements.works | casts.keys() | {node for node, name in statements.values if name == "setting"}
    characters = [character for cast in casts.values() for character in cast]
    work_ids, character_ids = _ids(works, statements), _ids(set(characters), statements)
    shared = _repeats(characters)
    for work in sorted(works):
        draft = Draft(f"{source}, {_shown(work)}", work_ids[work], _facts(work, statements))
        if not draft.work_id:
            part.problems.append(f"{draft.where}: a work with no IRI; give it one, or a dcterms:identifier")
            continue
        draft.iri = _iri(work, "BRANI", draft.work_id, draft.where, part)
        for node in sorted(casts.get(work, ()), key=natural_order):
            role = _role(node, f"{source}, {_shown(node)}", character_ids[node], statements)
            if node in shared and role.character_id:
                role.character_id = _shared_id(node, role.character_id, draft.work_id, statements)
            role.iri = _iri(node, "PERSONAG", role.character_id, role.where, part)
            part.admit(role, draft)
        # A graph has no order, so those without a position go last.
        draft.roles.sort(key=lambda role: (role.position is None, role.position, not role.iri and role.name))
        part.drafts.append(draft)
    if unordered := [role for draft in part.drafts for role in draft.roles if role.position is None]:
        part.notices.append(
            f"{unordered[0].where}: no corago:CPAN1_priority ({len(unordered):,} such in all); "
            "the order of the IRIs is used"
        )
    part.problems += [
        f"{source}, {_shown(node)}: a character of no work; link it with crm:P129_is_about"
        for node in sorted(statements.strays)
    ]
    if not part.drafts:
        raise InputError(part.problems[0] if part.problems else nothing_in(source))
    return part


def nothing_in(source: str) -> str:
    return f"{source}: no work, character or setting in the Corago shape; check its classes and namespaces"


def _casts(statements: Statements) -> dict[str, list[str]]:
    """Other things than works can be about a character; they count only if no work is."""
    in_a_work = {character for work, character in statements.members if work in statements.works}
    casts = defaultdict(list)
    for work, character in statements.members:
        if work in statements.works or character not in in_a_work:
            casts[work].append(character)
    return casts


def _repeats(values: list[str]) -> set[str]:
    ordered = sorted(values)
    return {one for one, other in zip(ordered, ordered[1:], strict=False) if one == other}


def _ids(nodes: set[str], statements: Statements) -> dict[str, str]:
    """The identifier, else the end of the IRI, else (where two ends are alike) the whole IRI."""
    ends = {
        node: clean(unquote(re.split("[/#]", node.rstrip("/#"))[-1]))
        for node in nodes
        if not node.startswith(_BLANK)
    }
    alike = _repeats(list(ends.values())) | {""}
    ends |= {node: clean(node) for node, end in ends.items() if end in alike}
    return {node: statements.text(node, "id") or ends.get(node, "") for node in nodes}


def _shared_id(node: str, character_id: str, work_id: str, statements: Statements) -> str:
    """An id for each appearance of a character that is in several casts."""
    own = (each for each in statements.texts(node, "id") if each.endswith(f"@{work_id}"))
    return next(own, f"{character_id}@{work_id}")


def _facts(work: str, statements: Statements) -> dict[str, str]:
    facts = {
        "title": title_of(statements.text(work, "label") or statements.text(work, "title")),
        "year": year_of(statements.text(work, "year")),
        "setting": join_settings(statements.texts(work, "setting")),
        "place": statements.text(work, "place"),
        "composer": statements.text(work, "composer"),
    }
    return {column: value for column, value in facts.items() if value}


def _role(node: str, where: str, character_id: str, statements: Statements) -> Role:
    caption = "; ".join(statements.texts(node, "caption"))
    position = whole_number(statements.text(node, "position"))
    return Role(where, statements.text(node, "label"), caption, character_id, position)


def _shown(node: str) -> str:
    return "a blank node" if node.startswith(_BLANK) else f"<{clean(node)[:200]}>"


def _iri(node: str, kind: str, node_id: str, where: str, part: Part) -> str:
    """The source's IRI, made valid. One that we minted by default is left to be minted again."""
    if node.startswith(_BLANK) or node == Resources().mint(kind, node_id):
        return ""
    iri = _UNFIT_FOR_IRI.sub(lambda unfit: quote(unfit[0], safe=""), node)
    try:
        NamedNode(iri)
    except ValueError:
        iri = ""
    if iri != node:
        part.notices.append(f"{where}: not a valid IRI; {f'<{iri}>' if iri else 'a new one'} is used")
    return iri
