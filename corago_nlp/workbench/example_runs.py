"""Running the examples of rules."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from corago_nlp.engine.examples import Example, read_examples
from corago_nlp.engine.rule import Rule
from corago_nlp.findings.kind import Findings
from corago_nlp.findings.registry import KINDS
from corago_nlp.pipeline.chunks import examinations
from corago_nlp.pipeline.extraction import Examination, Extractor
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import near
from corago_nlp.workbench.terminal import aligned, counted, section


@dataclass(frozen=True, slots=True)
class Outcome:
    failures: list[str]
    summary: str


def run_examples(extractor: Extractor, names: Sequence[str] = ()) -> Outcome:
    """Those of the rules in `names`, or of all."""
    rules = _chosen(extractor.rulebook.rules, names)
    examples = {example.work.work_id: example for rule in rules for example in read_examples(rule, KINDS)}
    failures, fired = [], set()
    for examination in examinations(extractor, [example.work for example in examples.values()]):
        for work_id, findings in examination.findings.items():
            example = examples[work_id]
            if (found := found_for(example, findings)) != example.expected:
                failures.append(_side_by_side(example, found))
        fired |= {
            rule
            for rule in rules
            if not rule.is_bundled and any(examples[id_].rule is rule for id_ in _works_of(rule, examination))
        }
    summary = f"{counted(len(examples), 'example')} of {counted(len(rules), 'rule')}: "
    summary += f"{len(examples) - len(failures):,} passed, {len(failures):,} failed"
    if idle := [rule for rule in rules if not rule.is_bundled and rule not in fired]:
        failures += (
            f"FAILED {rule.name} ({rule.path})\n  It fires on none of its examples; add one that it fits."
            for rule in idle
        )
        summary += f"; {counted(len(idle), 'rule')} never fired"
    return Outcome(failures, summary)


def worded(table: str, findings: Findings) -> list[str]:
    """The rows of a table as examples write them."""
    return sorted(" ".join(KINDS[table].wording(row).split()) for row in findings[table])


def found_for(example: Example, findings: Findings) -> dict[str, list[str]]:
    return {table: worded(table, findings) for table in example.expected}


def _chosen(rules: list[Rule], names: Sequence[str]) -> list[Rule]:
    by_name = {rule.name: rule for rule in rules}
    for name in names:
        if name.lower() not in by_name:
            remedy = near(name, by_name, "give its folder with --rules, or see `corago-nlp rules list`")
            raise InputError(f"no rule {name!r} is in use; {remedy}")
    return [rule for rule in rules if not names or rule.name in map(str.lower, names)]


def _works_of(rule: Rule, examination: Examination) -> Iterator[str]:
    """The ids of the works on which a rule made something."""
    graph = examination.graph
    by_character = {each: work.work_id for work in graph.works for each in work.cast}
    for node in chain.from_iterable(examination.inferences.made[rule]):
        if node.value in graph.nodes.tokens:
            yield graph.nodes.tokens[node.value][0].line.work.work_id
        elif node.value in graph.sentences:
            yield graph.sentences[node.value].line.work.work_id
        elif node.value in graph.nodes.characters:
            yield by_character[graph.nodes.characters[node.value]]


def _side_by_side(example: Example, found: dict[str, list[str]]) -> str:
    work = example.work
    lines = [*filter(None, (work.setting, work.place, work.title_page)), *(each.line for each in work.cast)]
    rows = [("", "expected", "found")]
    for table, expected in example.expected.items():
        unexpected = list(found[table])
        for row in expected:
            is_found = row in unexpected
            rows.append((table, row, row if is_found else "(nothing)"))
            if is_found:
                unexpected.remove(row)
        rows += ((table, "(nothing)", row) for row in unexpected)
    title = f"FAILED {example.rule.name}, example {example.number} ({example.rule.examples})"
    return section(title, [*(f"> {line}" for line in lines), *aligned(rows)])
