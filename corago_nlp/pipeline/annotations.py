"""What `annotate` returns."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.resources import Resources
from corago_nlp.findings.kind import Findings, Table
from corago_nlp.findings.registry import tables
from corago_nlp.output.graph import graph_turtle

if TYPE_CHECKING:
    import pandas
    import rdflib


def _attribute(table: Table[Any]) -> str:
    return table.name.replace("-", "_")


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

    def __getattr__(self, name: str) -> "pandas.DataFrame":
        """Each table, such as `relations`, is an attribute."""
        table = next((each for each in tables() if _attribute(each) == name), None)
        if table is None:
            raise AttributeError(f"no table {name!r}; there are {', '.join(map(_attribute, tables()))}")
        import pandas

        rows = list(map(attrgetter(*table.columns), self._findings[table.name]))
        setattr(self, name, frame := pandas.DataFrame(rows, columns=table.columns))
        return frame

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(name for name in map(_attribute, tables()) if name not in vars(self))]

    @cached_property
    def graph(self) -> "rdflib.Graph":
        import rdflib

        turtle = "".join(graph_turtle(self._works, self._by_work, self._resources))
        return rdflib.Graph().parse(data=turtle, format="turtle")

    def summary(self) -> str:
        counts = [("works", len(self._works), f"{sum(len(work.cast) for work in self._works):,} cast lines")]
        counts += (
            (each.name, len(rows := self._findings[each.name]), each.summary(rows)) for each in tables()
        )
        return "\n".join(f"{name:<11}{count:>7,}  {more}".rstrip() for name, count, more in counts)


def first_sheet(result: Annotations) -> str:
    """The file to open first: a run of title pages alone has no relations."""
    is_of_pages = result._findings["title-pages"] and not result._findings["relations"]
    return "title-pages.csv" if is_of_pages else "relations.csv"
