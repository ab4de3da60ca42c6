"""What one set of rules finds and another does not."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from corago_nlp.corpus.model import Work
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.chunks import examinations
from corago_nlp.pipeline.extraction import Examination, Extractor
from corago_nlp.support.keys import grouped
from corago_nlp.workbench.sharing import summaries
from corago_nlp.workbench.switching_off import Switchboard
from corago_nlp.workbench.terminal import aligned, section

_SIGNS = {"gained": "+", "lost": "-", "changed": "~"}


@dataclass(frozen=True, slots=True)
class Change:
    table: str
    kind: str  # gained, lost or changed
    work: Work
    row: Any
    was: str = ""


def changes_of(
    works: Sequence[Work], before: Mapping[str, Findings], after: Mapping[str, Findings]
) -> Iterator[Change]:
    """A row that differs only in its rules, confidence or warning has not changed."""
    for work in works:
        for table in KINDS:
            if before[work.work_id][table] == after[work.work_id][table]:
                continue
            old, new = (_by_key(table, each[work.work_id]) for each in (before, after))
            yield from (Change(table, "lost", work, row) for key, row in old.items() if key not in new)
            for key, row in new.items():
                if key not in old:
                    yield Change(table, "gained", work, row)
                elif was := _difference(old[key], row):
                    yield Change(table, "changed", work, row, was)


def _by_key(table: str, findings: Findings) -> dict[object, Any]:
    """A line may name two places of one name, so rows of one identity are numbered."""
    groups = grouped(findings[table], lambda row: KINDS[table].fact_of(row).identity)
    return {(identity, place): row for identity, rows in groups.items() for place, row in enumerate(rows)}


def _difference(old: Any, new: Any) -> str:
    values = {
        name: getattr(old, name)
        for name in ("status", "predicate", "dbpedia", "start", "end")
        if hasattr(old, name)
    }
    differing = {name: value for name, value in values.items() if value != getattr(new, name)}
    return "; ".join(f"{name} was {value or 'empty'}" for name, value in differing.items())


def diff(before: Extractor, after: Extractor, works: Sequence[Work]) -> str:
    changes = [
        change
        for old, new in zip(examinations(before, works), examinations(after, works), strict=True)
        for change in changes_of(old.graph.works, old.findings, new.findings)
    ]
    sections: list[str] = []
    totals = []
    for table in KINDS:
        own = {
            kind: [each for each in changes if (each.table, each.kind) == (table, kind)] for kind in _SIGNS
        }
        sections += (
            section(f"{table.capitalize()} {kind}", (line for each in listed for line in _described(each)))
            for kind, listed in own.items()
            if listed
        )
        totals.append(f"{table}: " + ", ".join(f"{len(listed):,} {kind}" for kind, listed in own.items()))
    return "\n\n".join([*sections, "\n".join(totals)])


def _described(change: Change) -> Iterator[str]:
    row, work = change.row, change.work
    fact = KINDS[change.table].fact_of(row)
    was = f"  ({change.was})" if change.was else ""
    yield f"{_SIGNS[change.kind]} {KINDS[change.table].wording(row)}{was}"
    yield f"    {fact['caption']}  [{fact['subject_id'] or work.work_id}]  by {row.rule}"


def usage(extractor: Extractor, works: Sequence[Work]) -> str:
    """For each rule, what it made, and what becomes of the findings when it alone is switched off."""
    uses = {rule: Counter[str]() for rule in extractor.rulebook.rules}
    for chunk in summaries(extractor, works, _uses, effort=4):
        for rule, use in uses.items():
            use.update(chunk.get(rule.name))
    rows: list[tuple[object, ...]] = [
        ("stage", "rule", "triples", "its alone", "adds", "prevents", "changes", "")
    ]
    for rule, use in uses.items():
        counts = [use[kind] for kind in _SIGNS]
        verdict = "" if any(counts) else "decides nothing" if use["triples"] else "never fires"
        rows.append((rule.stage, rule.name, use["triples"], use["alone"], *counts, verdict))
    return "\n".join(aligned(rows))


def _uses(extractor: Extractor, examination: Examination) -> dict[str, Counter[str]]:
    made = {rule: set(triples) for rule, triples in examination.inferences.made.items() if triples}
    makers = Counter(triple for triples in made.values() for triple in triples)
    switchboard, uses = Switchboard(extractor, examination), {}
    for rule, triples in made.items():
        without = switchboard.findings_without(rule)
        works = [work for work in examination.graph.works if work.work_id in without]
        uses[rule.name] = Counter(each.kind for each in changes_of(works, without, examination.findings))
        uses[rule.name].update(triples=len(triples), alone=sum(makers[each] == 1 for each in triples))
    return uses
