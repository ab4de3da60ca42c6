"""The rules, the lexicon and the eras of a run: the bundled ones, with a maintainer's folders on top."""

import hashlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from corago_nlp.engine.checks import Checker
from corago_nlp.engine.examples import read_examples
from corago_nlp.engine.folder import RuleFolder, read_folder
from corago_nlp.engine.retired import retired
from corago_nlp.engine.rule import Rule, read_rule
from corago_nlp.nlp.dates.era_tables import BUNDLED_ERAS, bundled_eras, is_era_table, read_eras
from corago_nlp.nlp.dates.eras import Eras
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.lexicon_tables import RELATIONS_TABLE, bundled_lexicon, bundled_tables, read_lexicon
from corago_nlp.support.errors import InputError
from corago_nlp.support.text import near

BUNDLED_RULES = Path(__file__).parents[1] / "rules"


@dataclass(frozen=True, slots=True)
class Rulebook:
    rules: list[Rule]  # by stage, then by name
    lexicon: Lexicon
    fingerprint: str
    common_fingerprint: str  # of the tables, but for those words that a maintainer adds
    notices: list[str]
    switched_off: list[Rule]
    eras: Eras


def bundled_rules() -> list[Rule]:
    return [read_rule(path, is_bundled=True) for path in sorted(BUNDLED_RULES.rglob("*.rq"))]


def read_rulebook(
    kinds: Collection[str], folders: Sequence[Path] = (), allow_service: bool = False
) -> Rulebook:
    """Checks all that `folders` hold; the error has a line for each mistake. A later folder wins.

    `kinds` name the findings that examples may expect.
    """
    own = [read_folder(folder) for folder in folders]
    notices = [notice for folder in own for notice in folder.notices]
    bundled = bundled_rules()
    rules, off = _rules(bundled, own, kinds, notices)
    own_eras = [path for folder in reversed(own) for path in folder.tables.values() if is_era_table(path)]
    eras = read_eras(own_eras, notices) if own_eras else bundled_eras()
    base_tables, own_tables = _tables(own, own_eras, notices)
    lexicon = read_lexicon(base_tables, own_tables, notices) if own_tables else bundled_lexicon()
    if unchecked := [rule for rule in rules if not rule.is_bundled]:
        checker = Checker(rules, bundled, lexicon, allow_service)
        if problems := [problem for rule in unchecked for problem in checker.problems(rule, kinds)]:
            raise InputError("\n".join(problems))
        notices += (doubt for rule in unchecked for doubt in checker.doubts(rule))
    if own_tables:
        notices += _idle_classes(lexicon, rules)
    texts = [f"{rule.name}\n{rule.text}".encode() for rule in rules]
    # A table's place counts too, since the maintainer's rows win.
    tables = [*map(Path.read_bytes, own_tables), b"", *map(Path.read_bytes, base_tables)]
    tables += map(Path.read_bytes, (*own_eras, *BUNDLED_ERAS))
    ties = repr((sorted(lexicon.relations.items()), sorted(lexicon.predicates.items()))).encode()
    common = _digest([ties, *tables[len(own_tables) :]])
    return Rulebook(rules, lexicon, _digest([*texts, *tables]), common, notices, off, eras)


def _digest(contents: list[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:16]


def _rules(
    bundled: list[Rule], own: list[RuleFolder], kinds: Collection[str], notices: list[str]
) -> tuple[list[Rule], list[Rule]]:
    """Those that run, and those that are switched off."""
    rules = {rule.name: rule for rule in bundled}
    for folder in own:
        for name, path in folder.rules.items():
            rule = read_rule(path)
            if replaced := rules.get(name):
                notices.append(f"{path} replaces the rule {name}")
                rule = replace(rule, examples=replaced.examples)
            elif successor := retired("rules").get(name):
                notices.append(f"{path} runs beside {successor}, which has taken the place of {name}")
                rule = replace(rule, examples=rules[successor].examples)
            rules[name] = rule
        for name, path in folder.examples.items():
            if name not in rules:
                notices.append(f"{path}: passed over, as there is no rule {path.stem}.rq")
                continue
            rules[name] = replace(rules[name], examples=path)
            if rules[name].is_bundled:
                read_examples(rules[name], kinds)
    for folder in own:
        for name in folder.off:
            if name not in rules and (successor := retired("rules").get(name)):
                notices.append(
                    f"{folder.settings}: the rule {name} is retired, and {successor} does its work; "
                    f"name {successor} under `off` to switch that off"
                )
            elif name not in rules:
                remedy = near(name, rules, "`corago-nlp rules list` gives the names")
                raise InputError(f"{folder.settings}: no rule {name!r} to switch off; {remedy}")
    off = [rules.pop(name) for name in sorted({name for folder in own for name in folder.off} & rules.keys())]
    return sorted(rules.values(), key=lambda rule: (rule.stage, rule.name)), off


def _tables(own: list[RuleFolder], eras: list[Path], notices: list[str]) -> tuple[list[Path], list[Path]]:
    """The bundled lexicons that remain, and the maintainer's, with the one that wins first."""
    base = {path.stem: path for path in bundled_tables()}
    added: dict[str, Path] = {}
    for folder in own:
        lexicons = {name: path for name, path in folder.tables.items() if path not in eras}
        for name, path in lexicons.items():
            # Every other table depends on the bundled relations, so they are only ever added to.
            if added.pop(name, None) or (name != RELATIONS_TABLE and base.pop(name, None)):
                notices.append(f"{path} replaces the lexicon {name}; to add to it, rename the file")
        added = lexicons | added
    return list(base.values()), list(added.values())


def _idle_classes(lexicon: Lexicon, rules: list[Rule]) -> Iterator[str]:
    known = bundled_lexicon().classes
    for name in sorted(lexicon.classes - known):
        if not any(name in rule.text for rule in rules):
            word = next(entry.lemma for entry in lexicon.entries if name in entry.classes)
            remedy = near(name, known, "see docs/rule-reference.md")
            yield f"no rule uses the class {name!r} that your lexicon gives to {word!r}; {remedy}"
