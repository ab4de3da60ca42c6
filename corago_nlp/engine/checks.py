"""What can be told of a rule without running it."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, takewhile

from corago_nlp.engine import terms
from corago_nlp.engine.examples import read_examples
from corago_nlp.engine.retired import retired
from corago_nlp.engine.rule import Rule
from corago_nlp.engine.syntax import Lexeme, check_syntax, lexemes_of, template_of
from corago_nlp.engine.terms import STATUSES
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.support.errors import InputError
from corago_nlp.support.rdf import CN, PREFIXES, expand
from corago_nlp.support.text import near

_LOOK_UP = "see docs/rule-reference.md"
_TIES = (PREFIXES["famtree"], PREFIXES["relationship"])


class Checker:
    """`rules` are those that run. `bundled` include any that are replaced or off, whose terms stay known."""

    def __init__(
        self, rules: Sequence[Rule], bundled: Sequence[Rule], lexicon: Lexicon, allow_service: bool
    ) -> None:
        self._allow_service, self._predicates = allow_service, lexicon.predicates
        self._lexemes = {rule: lexemes_of(rule.text) for rule in rules}
        self._first_made: dict[str, int] = {}
        for rule in sorted(rules, key=lambda rule: rule.stage):
            for lexeme in template_of(self._lexemes[rule]):
                if lexeme.kind == "iri" and lexeme.value.startswith(CN):
                    self._first_made.setdefault(lexeme.value.removeprefix(CN), rule.stage)
        self._in_bundled = {name for rule in bundled for name in re.findall(r"\bcn:(\w+)", rule.text)}
        promised = (*terms.FACTS, *terms.MARKS, *terms.FINDINGS, *chain(*terms.FINDINGS.values()))
        self._terms = {
            "ud": set(terms.UD_TERMS),
            "corago": set(terms.CORAGO_TERMS),
            "cn": {*promised, *self._in_bundled, *self._first_made, *retired("marks")},
        }
        families = {relation.family for relation in lexicon.relations.values()}
        self._values = {
            expand("cn:class"): ("lexicon class", lexicon.classes),
            expand("cn:relation"): ("relation", set(lexicon.relations)),
            expand("cn:family"): ("family", families),
            expand("cn:is"): (
                "lexicon class",
                {*lexicon.classes, *lexicon.relations, *families, *terms.TAGS},
            ),
            expand("cn:pos"): ("part of speech", set(terms.TAGS)),
            expand("ud:POS"): ("part of speech", set(terms.TAGS)),
            expand("cn:status"): ("status", set(STATUSES)),
            expand("cn:gender"): ("gender", {"m", "f"}),
        }

    def problems(self, rule: Rule, tables: Collection[str]) -> list[str]:
        """One line for each thing that must be mended."""
        lexemes, found = self._lexemes[rule], []
        try:
            _check_form(rule, lexemes)
            check_syntax(rule.path, rule.text, lexemes, self._allow_service)
            unknown = sorted({*self._unknown_terms(lexemes), *self._unknown_values(lexemes)})
            found += [f"{rule.path}, line {line}: {problem}" for line, problem in unknown]
        except InputError as error:
            found.append(str(error))
        try:
            read_examples(rule, tables)
        except InputError as error:
            found.append(str(error))
        return found

    def doubts(self, rule: Rule) -> Iterator[str]:
        """Ties that would give no row, and marks that the rule looks for but cannot find."""
        lexemes = self._lexemes[rule]
        template = template_of(lexemes)
        for each in template:
            if each.kind == "iri" and each.value.startswith(_TIES) and each.value not in self._predicates:
                yield (
                    f"{rule.path}, line {each.line}: no lexicon has the property <{each.value}>, so it gives "
                    "no row; add a lexicon row with that predicate and a name for the relation"
                )
        # To look for its own mark is to make sure that no earlier rule made it.
        seen = {each.value for each in template}
        for each in lexemes[len(template) :]:
            name = each.value.removeprefix(CN)
            is_mark = name in terms.MARKS or name not in (*self._in_bundled, *terms.FACTS)
            stage = self._first_made.get(name, -1)
            if each.kind == "iri" and stage < 0 and name in retired("marks") and each.value not in seen:
                seen.add(each.value)
                instead = retired("marks")[name]
                yield f"{rule.path}, line {each.line}: no rule makes cn:{name} now; ask for {instead}"
            if each.kind == "iri" and is_mark and stage >= rule.stage and each.value not in seen:
                seen.add(each.value)
                later = terms.MARKS.get(name, stage + 1)
                yield (
                    f"{rule.path}, line {each.line}: cn:{name} is first made at stage {stage}, so a rule of "
                    f"stage {rule.stage} never sees it; add the line `# stage: {later}`"
                )

    def _unknown_terms(self, lexemes: list[Lexeme]) -> Iterator[tuple[int, str]]:
        for each in lexemes:
            for prefix, known in self._terms.items():
                name = each.value.removeprefix(PREFIXES[prefix])
                if each.kind == "iri" and name != each.value and name not in known:
                    remedy = near(f"{prefix}:{name}", (f"{prefix}:{term}" for term in known), _LOOK_UP)
                    yield each.line, f"unknown term {prefix}:{name}; {remedy}"

    def _unknown_values(self, lexemes: list[Lexeme]) -> Iterator[tuple[int, str]]:
        for place, each in enumerate(lexemes):
            if each.kind != "iri" or each.value not in self._values or lexemes[place - 1].is_a("|"):
                continue
            what, known = self._values[each.value]
            for value in _objects(lexemes, place):
                if value.value not in known:
                    yield value.line, f'unknown {what} "{value.value}"; {near(value.value, known, _LOOK_UP)}'


def _check_form(rule: Rule, lexemes: list[Lexeme]) -> None:
    if not lexemes or not lexemes[0].is_a("CONSTRUCT"):
        where = f"{rule.path}, line {lexemes[0].line}" if lexemes else rule.path
        raise InputError(
            f"{where}: not a CONSTRUCT query; write a rule as CONSTRUCT {{ ... }} WHERE {{ ... }}"
        )


def _objects(lexemes: list[Lexeme], place: int) -> Iterator[Lexeme]:
    """The strings that the property at `place` is asked for, outright or through a variable."""
    for each in _listed(lexemes[place + 1 :]):
        if each.kind == "string":
            yield each
        elif each.kind == "variable":
            yield from _values_of(each.value, lexemes, lexemes[place].value)


def _listed(lexemes: Sequence[Lexeme]) -> Iterator[Lexeme]:
    for each, following in zip(lexemes[::2], lexemes[1::2], strict=False):
        yield each
        if not following.is_a(","):
            return


def _values_of(variable: str, lexemes: list[Lexeme], property_: str) -> Iterator[Lexeme]:
    places = [place for place, each in enumerate(lexemes) if each[:2] == ("variable", variable)]
    if any(lexemes[place - 1].kind == "iri" and lexemes[place - 1].value != property_ for place in places):
        return  # it stands for other things too
    for place in places:
        after = lexemes[place + 1 :]
        if after and (after[0].is_a("IN", "NOT") or lexemes[place - 1].is_a("VALUES")):
            after = list(takewhile(lambda each: not each.is_a(")", "}"), after))
        else:
            after = after[1:2] if after and after[0].is_a("=", "!=") else []
        yield from (each for each in after if each.kind == "string")
