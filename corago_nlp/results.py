"""What `annotate` returns."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from corago_nlp.corpus.findings import Findings
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.output import graph_turtle
from corago_nlp.corpus.run_folder import ROW_TYPES
from corago_nlp.corpus.sheets import columns_of
from corago_nlp.vocabulary import Resources

if TYPE_CHECKING:
    import pandas
    import rdflib

_COMMONEST = 5


class Annotations:
    """The findings of a run as the rules made them. Tables and graph are built on first use."""

    def __init__(
        self,
        works: Sequence[Work],
        by_work: Mapping[str, Findings],
        findings: Findings,
        resources: Resources,
        problems: list[str],
        notices: list[str],
    ) -> None:
        self._works, self._by_work, self._findings, self._resources = works, by_work, findings, resources
        self.problems = problems  # files and rows left out
        self.notices = notices

    @cached_property
    def relations(self) -> "pandas.DataFrame":
        return self._frame("relations")

    @cached_property
    def places(self) -> "pandas.DataFrame":
        return self._frame("places")

    @cached_property
    def periods(self) -> "pandas.DataFrame":
        return self._frame("periods")

    @cached_property
    def features(self) -> "pandas.DataFrame":
        return self._frame("features")

    @cached_property
    def unmatched(self) -> "pandas.DataFrame":
        return self._frame("unmatched")

    @cached_property
    def graph(self) -> "rdflib.Graph":
        import rdflib

        turtle = "".join(graph_turtle(self._works, self._by_work, self._resources))
        return rdflib.Graph().parse(data=turtle, format="turtle")

    def summary(self) -> str:
        found = self._findings
        doubtful = sum(bool(row.warning) for row in found.relations)
        located = sum(row.lat is not None for row in found.places)
        counts = [
            ("works", len(self._works), f"{sum(len(work.cast) for work in self._works):,} cast lines"),
            ("relations", len(found.relations), f"{doubtful:,} with a warning"),
            ("places", len(found.places), f"{located:,} with coordinates"),
            ("periods", len(found.periods), ""),
            ("features", len(found.features), _commonest([row.lemma for row in found.features])),
            ("unmatched", len(found.unmatched), "words and names that gave no relation"),
        ]
        return "\n".join(f"{name:<10}{count:>8,}  {more}".rstrip() for name, count, more in counts)

    def _frame(self, table: str) -> "pandas.DataFrame":
        import pandas

        columns = columns_of(ROW_TYPES[table])
        rows = [[getattr(row, column) for column in columns] for row in getattr(self._findings, table)]
        return pandas.DataFrame(rows, columns=columns)


def _commonest(words: list[str]) -> str:
    listed = ", ".join(f"{word} {count:,}" for word, count in Counter(words).most_common(_COMMONEST))
    return f"commonest: {listed}" if words else ""
