"""Works in the Corago shape as drafts, with their casts, their settings and their premieres."""

from collections import defaultdict

from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.drafts import Draft, NotAnExport, Part, Role, natural_order
from corago_nlp.corpus.readers.linked_data import statements as shape
from corago_nlp.corpus.readers.linked_data.history import CARRIED_OUT, DERIVED_FROM, History
from corago_nlp.corpus.readers.linked_data.nodes import Ids, at, iri_of, mention
from corago_nlp.corpus.readers.linked_data.statements import LABEL, Statements
from corago_nlp.corpus.readers.values import (
    SEVERAL,
    author_role,
    join_settings,
    title_of,
    whole_number,
    year_of,
)
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import expand

_NOTE, _CONCEPTION = "crm:P3_has_note", "frbroo:R16i_was_initiated_by"
_OF_A_CATALOGUER = "/PERSONAG/NOTE/"
_ON_THE_WAY = (
    "F27_Work_Conception",
    "F25_Performance_Plan",
    "F24_Publication_Expression",
    "F30_Publication_Event",
    "F9_Place",
)


def read_statements(statements: Statements, source: str) -> Part:
    return _Reading(statements, source).part()


def nothing_in(source: str) -> NotAnExport:
    return NotAnExport(
        f"{source}: no work, character or setting in the Corago shape; check its classes and namespaces",
        "it has nothing in the Corago shape",
    )


class _Reading:
    def __init__(self, statements: Statements, source: str) -> None:
        self._graph, self._source, self._part = statements, source, Part()
        self._characters = statements.instances(shape.CHARACTER)
        self._works = statements.instances(*shape.WORK_CLASSES)
        self._casts = self._find_casts()
        self._works |= self._casts.keys()
        self._texts = {
            kind: statements.instances(kind)
            for kind in (shape.SETTING, shape.YEARS, shape.CHORUS, shape.TITLE_PAGE)
        }
        self._works |= {
            work
            for node in self._texts[shape.SETTING] | self._texts[shape.TITLE_PAGE]
            for work in statements.nodes(node, shape.REFERS_TO)
            if work not in statements.links[shape.TYPE]
        }
        self._character_ids = Ids((each for cast in self._casts.values() for each in cast), statements)
        self._passed_over: dict[str, set[str]] = defaultdict(set)  # nodes, by what is said of them

    def _find_casts(self) -> dict[str, list[str]]:
        """Other things than works can be about a character; they count only if no work is."""
        casts = defaultdict(list)
        for character in sorted(self._characters, key=natural_order):
            holders = self._graph.holders(shape.HAS_MEMBER, character)
            for work in self._works.intersection(holders) or holders:
                casts[work].append(character)
            if not holders:
                self._part.problems.append(
                    f"{at(self._source, character)}: a character of no work; link it with {shape.HAS_MEMBER}"
                )
        return casts

    def part(self) -> Part:
        part, ids, drafts = self._part, Ids(self._works, self._graph), {}
        for work in sorted(self._works):
            draft = Draft(at(self._source, work), ids.of(work), self._facts(work))
            if not draft.work_id:
                part.problems.append(
                    f"{draft.where}: a work with no IRI; give it one, or a dcterms:identifier"
                )
                continue
            draft.iri = iri_of(work, ("BRANI", draft.work_id), draft.where, part)
            self._add_cast(work, draft)
            drafts[work] = draft
        if not drafts:
            raise InputError(part.problems[0]) if part.problems else nothing_in(self._source)
        part.drafts += drafts.values()
        work_ids = {work: draft.work_id for work, draft in drafts.items()}
        History(self._graph, self._source, work_ids, self._character_ids, part).read()
        self._mention_the_rest()
        return part

    def _add_cast(self, work: str, draft: Draft) -> None:
        for node in self._casts.get(work, ()):
            self._part.admit(self._role(node, draft.work_id), draft)
        # A graph has no order, so those without a position go last.
        draft.roles.sort(key=lambda role: (role.position is None, role.position, not role.iri and role.name))
        last = max((role.position or 0 for role in draft.roles), default=0)
        is_numbered = all(role.position is not None for role in draft.roles)
        for position, line in enumerate(self._graph.names(self._about(work, shape.CHORUS)), last + 1):
            chorus = Role(draft.where, *split_line(line), position=position if is_numbered else None)
            self._part.admit(chorus, draft)

    def _role(self, node: str, work_id: str) -> Role:
        graph, notes = self._graph, self._graph.nodes(node, _NOTE)
        captions = [each for each in notes if _OF_A_CATALOGUER not in each]
        self._passed_over["a cataloguer's note, which is not read as a caption"].update(
            set(notes) - set(captions)
        )
        role = Role(
            at(self._source, node),
            graph.text(node, LABEL),
            "; ".join(graph.texts(node, _NOTE, captions)),
            self._character_ids.of(node, work_id),
            whole_number(graph.text(node, "corago:CPAN1_priority")),
            voice=" / ".join(graph.texts(node, "crm:P2_has_type")),
            singer=graph.text(node, "cn:singer"),
        )
        role.iri = iri_of(node, ("PERSONAG", role.character_id), role.where, self._part)
        if role.position is None:
            self._passed_over["no corago:CPAN1_priority, so the order of the IRIs is used"].add(node)
        return role

    def _about(self, work: str, kind: str) -> list[str]:
        return [each for each in self._graph.holders(shape.REFERS_TO, work) if each in self._texts[kind]]

    def _facts(self, work: str) -> dict[str, str]:
        graph = self._graph
        titles = () if graph.text(work, "cn:untitled") else (LABEL, "dcterms:title", "crm:P102_has_title")
        pages = graph.names(self._about(work, shape.TITLE_PAGE))
        if len(pages) > 1:
            self._passed_over["several title pages, of which one is read"].add(work)
        facts = {
            "title": title_of(graph.text(work, *titles)),
            "setting": self._setting(work),
            "title_page": next(iter(pages), ""),
            **self._premiere(work),
            **self._authors(work),
        }
        return {column: value for column, value in facts.items() if value}

    def _setting(self, work: str) -> str:
        graph = self._graph
        settings = graph.names(self._about(work, shape.SETTING))
        # A period that we found is in the setting already.
        spans = [each for each in self._about(work, shape.YEARS) if not graph.text(each, "cn:approximate")]
        years = [f"Epoca: {text}" for text in graph.names(spans) if text not in " ".join(settings)]
        return join_settings(settings + years)

    def _premiere(self, work: str) -> dict[str, str]:
        graph = self._graph
        conceptions, firsts = (
            graph.nodes(work, _CONCEPTION),
            graph.nodes(work, "corago:CP9_first_performed_in"),
        )

        def first(of_conception: str, of_performance: str = "") -> str:
            found = (graph.text(each, of_conception) for each in conceptions)
            return next(filter(None, found), "") or next(
                (graph.text(each, of_performance) for each in firsts), ""
            )

        year = (
            graph.text(work, "dcterms:date")
            or first("corago:CP13_first_performance_date", "crm:P4_has_time-span")
            or first("corago:CP14_conception_date")
        )
        # Our own graph has these as they were written. Its nodes may add what was inferred.
        place, theatre = graph.text(work, "cn:stagedAt"), graph.text(work, "cn:theatre")
        if not place and not theatre:
            place = first("corago:CP11_first_performance_place", "crm:P7_took_place_at")
            theatre = first("corago:CP12_first_performance_location", "crm:P8_took_place_on_or_within")
        return {"year": year_of(year), "place": place, "theatre": theatre}

    def _authors(self, work: str) -> dict[str, str]:
        graph = self._graph
        names: dict[str, set[str]] = {"composer": set(), "librettist": set()}
        for node in (
            node for each in graph.nodes(work, _CONCEPTION) for node in graph.nodes(each, CARRIED_OUT)
        ):
            if self._texts[shape.TITLE_PAGE].isdisjoint(graph.nodes(node, DERIVED_FROM)):
                kinds = (*graph.texts(node, LABEL), *graph.texts(node, "crm:P2_has_type"))
                roles = set(map(author_role, kinds)) - {""}
                for role in roles:
                    names[role].update(graph.texts(node, "corago:CP3_carried_out_actor"))
                if not roles:
                    self._passed_over[
                        "an author who is not read, being neither compositore nor librettista"
                    ].add(node)
        return {role: graph.text(work, f"cn:{role}") or SEVERAL.join(sorted(names[role])) for role in names}

    def _mention_the_rest(self) -> None:
        graph = self._graph
        for kind in (shape.SETTING, shape.CHORUS, shape.TITLE_PAGE):
            self._passed_over[f"a {kind} of no work, so not read; link it with {shape.REFERS_TO}"] = {
                node
                for node in self._texts[kind]
                if self._works.isdisjoint(graph.nodes(node, shape.REFERS_TO))
            }
        self._passed_over[f"no {LABEL}, so not read"] = graph.unnamed
        for what, nodes in self._passed_over.items():
            mention(self._part, self._source, nodes, what)
        read = (*shape.WORK_CLASSES, shape.CHARACTER, shape.PERFORMANCE, shape.LIBRETTO, shape.COPY)
        others = {kind for kinds in graph.links[shape.TYPE].values() for kind in kinds}
        others -= graph.kinds(*read, *(f"frbroo:{name}" for name in _ON_THE_WAY))
        if unread := sorted(
            each for each in others if each.startswith((expand("frbroo:"), expand("corago:C5_")))
        ):
            names = ", ".join(each.rpartition("/")[2] for each in unread)
            self._part.notices.append(f"{self._source}: things of these classes are not read: {names}")
