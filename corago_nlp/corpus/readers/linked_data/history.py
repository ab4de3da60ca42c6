"""The performances, singers, librettos and copies of works in the Corago shape."""

from corago_nlp.corpus.readers.drafts import Entry, Part
from corago_nlp.corpus.readers.linked_data import statements as shape
from corago_nlp.corpus.readers.linked_data.nodes import IDENTIFIER, Ids, at, end_of, iri_of, mention
from corago_nlp.corpus.readers.linked_data.statements import REFERS_TO, Statements
from corago_nlp.corpus.readers.performers import voice_in
from corago_nlp.corpus.readers.values import SEVERAL, year_of
from corago_nlp.support.keys import stable_id

CARRIED_OUT, DERIVED_FROM = "corago:CP2_carried_out_role", "prov:wasDerivedFrom"
_WHEN, _WHERE = "crm:P4_has_time-span", "crm:P7_took_place_at"
_CARRIES, _COPY_OF = "frbroo:CLR6_should_carry", "frbroo:R7_is_example_of"


class History:
    def __init__(
        self, statements: Statements, source: str, work_ids: dict[str, str], character_ids: Ids, part: Part
    ) -> None:
        self._graph, self._source, self._part = statements, source, part
        self._work_ids, self._character_ids = work_ids, character_ids
        self._title_pages = statements.instances(shape.TITLE_PAGE)
        self._performance_ids: dict[tuple[str, str], str] = {}  # by work and node
        self._works_of: dict[str, set[str]] = {}  # by performance
        self._of_several: set[str] = set()

    def read(self) -> None:
        graph = self._graph
        staged = [(work, node) for work in self._work_ids for node in self._performances(work)]
        ids = Ids((node for _, node in staged), graph)
        for work, node in staged:
            self._works_of.setdefault(node, set()).add(work)
        for work, node in staged:
            if not self._is_derived(node, work):
                self._read_performance(work, node, ids.of(node, self._work_ids[work]))
        librettos = graph.instances(shape.LIBRETTO) | graph.links[_CARRIES].keys()
        printed = [(work, node) for node in sorted(librettos) for work in self._works_in(node)]
        ids = Ids((node for _, node in printed), graph)
        for work, node in printed:
            if not self._is_derived(node, work):
                self._read_libretto(work, node, ids.of(node, self._work_ids[work]))
        placed = {node for _, node in printed}
        for nodes, what in (
            (
                graph.instances(shape.PERFORMANCE) - self._works_of.keys(),
                "a performance of no work, so not read; link it with frbroo:R25_performed to a work's plan",
            ),
            (librettos - placed, f"a libretto of no work, so not read; link it with {_CARRIES}"),
            (
                {
                    each
                    for each in graph.instances(shape.COPY)
                    if placed.isdisjoint(graph.nodes(each, _COPY_OF))
                },
                f"a copy of no libretto, so not read; link it with {_COPY_OF}",
            ),
            (self._of_several, "a libretto of several performances, of which the first is kept"),
        ):
            mention(self._part, self._source, nodes, what)

    def _performances(self, work: str) -> list[str]:
        plans = self._graph.nodes(work, "frbroo:R9_is_realised_in")
        found = {node for plan in plans for node in self._graph.holders("frbroo:R25_performed", plan)}
        return sorted(found.union(self._graph.nodes(work, "corago:CP9_first_performed_in")))

    def _works_in(self, libretto: str) -> list[str]:
        """Those that its text refers to, or else those of its performances."""
        graph = self._graph
        works = {work for text in graph.nodes(libretto, _CARRIES) for work in graph.nodes(text, REFERS_TO)}
        staged = {work for node in graph.nodes(libretto, REFERS_TO) for work in self._works_of.get(node, ())}
        return sorted(filter(self._work_ids.__contains__, works)) or sorted(staged)

    def _is_derived(self, node: str, work: str) -> bool:
        """Whether we made it from a title page or from the work's own row, and will make it again."""
        is_from_page = not self._title_pages.isdisjoint(self._graph.nodes(node, DERIVED_FROM))
        is_from_row = end_of(node) == f"premiere@{self._work_ids[work]}"
        return (is_from_page or is_from_row) and not self._graph.text(node, IDENTIFIER)

    def _add(self, kind: str, node: str, **cells: str) -> None:
        filled = {column: text for column, text in cells.items() if text}
        self._part.entries.append(Entry(kind, at(self._source, node), filled))

    def _read_performance(self, work: str, node: str, key: str) -> None:
        graph, work_id = self._graph, self._work_ids[work]
        # Our own graph has these as they were written. Its nodes may add what was inferred.
        is_ours = graph.text(node, "cn:city", "cn:theatre")
        cells = {
            "date": year_of(graph.text(node, "dcterms:date", _WHEN)),
            "season": graph.text(node, "cn:season" if is_ours else "crm:P117_occurs_during"),
            "city": graph.text(node, "cn:city" if is_ours else _WHERE),
            "theatre": graph.text(node, "cn:theatre" if is_ours else "crm:P8_took_place_on_or_within"),
        }
        key = self._performance_ids[work, node] = key or stable_id("p", work_id, *cells.values())
        iri = iri_of(node, ("SPETTACOLI", work_id, key), at(self._source, node), self._part)
        self._add("performance", node, performance_id=key, work_id=work_id, iri=iri, **cells)
        for role in graph.nodes(node, CARRIED_OUT):
            self._read_singer(role, work, node)

    def _read_singer(self, role: str, work: str, performance: str) -> None:
        graph, performance_id = self._graph, self._performance_ids[work, performance]
        parts = graph.nodes(role, "corago:CP8_performed_character")
        if not set(parts).isdisjoint(graph.nodes(role, DERIVED_FROM)):
            return  # from the cast list, where it is read
        holders = {holder for each in parts for holder in graph.holders(shape.HAS_MEMBER, each)}
        if work not in holders and holders & self._works_of[performance]:
            return  # a part in the other work of a double bill
        written, kinds = graph.texts(role, "cn:singer"), graph.texts(role, "crm:P2_has_type")
        voice = " / ".join(kinds if written else filter(voice_in, kinds))
        for name in written or graph.texts(role, "corago:CP3_carried_out_actor") or [""]:
            for part in parts or [""]:
                key = self._character_ids.of(part, self._work_ids[work])
                known = (
                    {"character_id": key} if key else {"name": graph.text(part, shape.LABEL) or end_of(part)}
                )
                self._add("singer", role, performance_id=performance_id, singer=name, voice=voice, **known)

    def _read_libretto(self, work: str, node: str, key: str) -> None:
        graph, work_id = self._graph, self._work_ids[work]
        events = [
            e for text in graph.nodes(node, _CARRIES) for e in graph.holders("crm:P94_has_created", text)
        ]

        def printed(name: str) -> list[str]:
            return list(dict.fromkeys(text for event in events for text in graph.texts(event, name)))

        staged = [
            found
            for each in graph.nodes(node, REFERS_TO)
            if (found := self._performance_ids.get((work, each)))
        ]
        if len(staged) > 1:
            self._of_several.add(node)
        cells = {
            "performance_id": next(iter(staged), ""),
            "year": year_of(SEVERAL.join(printed(_WHEN))),
            "city": graph.text(node, "cn:city") or SEVERAL.join(printed(_WHERE)),
            "publisher": SEVERAL.join(printed("crm:P14_carried_out_by")),
            "language": SEVERAL.join(graph.texts(node, "crm:P72_has_language")),
        }
        key = key or stable_id("l", work_id, *cells.values())
        iri = iri_of(node, ("libretto", work_id, key), at(self._source, node), self._part)
        self._add("libretto", node, libretto_id=key, work_id=work_id, iri=iri, **cells)
        for copy in graph.holders(_COPY_OF, node):
            library = SEVERAL.join(graph.texts(copy, "crm:P49_has_former_or_current_keeper"))
            shelfmark = SEVERAL.join(graph.texts(copy, "crm:P1_is_identified_by"))
            self._add("libretto", copy, libretto_id=key, library=library, shelfmark=shelfmark)
