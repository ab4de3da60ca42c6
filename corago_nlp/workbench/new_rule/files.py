"""Writing a new rule, its examples and its lexicon row from one line."""

import csv
import io
import json
import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from corago_nlp.engine.folder import FOLDER_FORMAT, SETTINGS_FILE, SETTINGS_STEM, RuleFolder, read_folder
from corago_nlp.engine.rulebook import bundled_rules, read_rulebook
from corago_nlp.findings.registry import KINDS
from corago_nlp.nlp.lexicon_tables import bundled_tables
from corago_nlp.pipeline.extraction import Extractor, Setup
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import write_text
from corago_nlp.support.text import shown
from corago_nlp.workbench.example_runs import worded
from corago_nlp.workbench.explain import sentence_of
from corago_nlp.workbench.new_rule.patterns import Tie, rule_texts
from corago_nlp.workbench.new_rule.words import choose_tie, lexicon_row
from corago_nlp.workbench.typed_lines import STAND_IN, parted, typed_work

_SETTINGS = f"format: {FOLDER_FORMAT}\n# The rules to switch off, such as [by-near-name, by-title]\noff: []\n"


@dataclass(frozen=True, slots=True)
class Request:
    name: str
    folder: Path
    line: str
    after: Sequence[str] = ()
    before: Sequence[str] = ()
    relation: str | None = None
    word: str | None = None

    @property
    def lines(self) -> list[str]:
        return [parted(each) for each in (*self.after, self.line, *self.before)]


def write_rule(request: Request, setup: Setup) -> list[str]:
    """Returns what to tell the maintainer. Nothing is written until the rule has passed its examples."""
    exists = request.folder.exists()
    present = read_folder(request.folder) if exists else RuleFolder()
    _check_names(request, present)
    extractor = Extractor(replace(setup, rules=(request.folder,) if exists else ()))
    with TemporaryDirectory() as scratch:
        files, notes = _drafted(request, _Trial(extractor, present, Path(scratch), request.name))
    request.folder.mkdir(parents=True, exist_ok=True)
    if not present.settings:
        files[SETTINGS_FILE] = _SETTINGS
    for name, text in files.items():
        # Excel needs the mark to show accents.
        write_text(request.folder / name, text, "utf-8-sig" if name.endswith(".csv") else "utf-8")
    return [*(f"Wrote {request.folder / name}" for name in files), *notes]


def _check_names(request: Request, present: RuleFolder) -> None:
    name = request.name.lower()
    if not re.fullmatch(r"[^\W_][\w-]{0,79}", name):
        raise InputError(
            f"{shown(request.name)}: a rule's name is letters, digits and hyphens; choose another"
        )
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9¹²³]", name):  # a folder of rules travels between systems
        raise InputError(f"{name}: Windows allows no file of this name; choose another")
    if request.relation is not None and not re.fullmatch(r"[a-z][a-z0-9_]*", request.relation):
        raise InputError(f"--relation {shown(request.relation)}: write it in lower case, as in godparent_of")
    if taken := present.rules.get(name) or present.examples.get(name) or present.tables.get(name):
        raise InputError(f"{taken}: exists already; choose another name, or remove the file")
    if name in (
        SETTINGS_STEM,
        *(rule.name for rule in bundled_rules()),
        *(each.stem for each in bundled_tables()),
    ):
        raise InputError(f"{name}: a bundled file has this name, and yours would replace it; choose another")


class _Trial:
    """A copy of the maintainer's folder, in which drafts are run."""

    def __init__(self, extractor: Extractor, present: RuleFolder, scratch: Path, name: str) -> None:
        self.extractor, self._scratch, self.name = extractor, scratch, name
        for path in (
            *present.rules.values(),
            *present.examples.values(),
            *present.tables.values(),
            present.settings,
        ):
            if path:
                shutil.copyfile(path, scratch / path.name)

    def add(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            (self._scratch / name).write_text(text, encoding="utf-8", newline="")
        self.extractor.rulebook = read_rulebook(KINDS, [self._scratch], self.extractor.setup.allow_service)

    def tie(self, request: Request, like: Tie | None = None) -> Tie:
        work = typed_work(request.lines)
        examination = self.extractor.examine([work])
        iri, sentence = sentence_of(examination, work.cast[len(request.after)])
        if like is None:
            return choose_tie(examination, iri, sentence, request.word, request.relation)
        term, word = (sentence.tokens[each.index - 1] for each in (like.term, like.word))
        return Tie(examination, iri, sentence, term.part_of or term, word.part_of or word)

    def relations(self, lines: list[str]) -> list[str]:
        work = typed_work(lines)
        return worded("relations", self.extractor.examine([work]).findings[work.work_id])


def _drafted(request: Request, trial: _Trial) -> tuple[dict[str, str], list[str]]:
    name, tie = request.name, trial.tie(request)
    request, files, notes = _with_object(request, tie), {}, []
    if row := lexicon_row(tie, request.relation, trial.extractor.rulebook.lexicon):
        files[f"{name}.csv"] = _table(row)
        trial.add(files)
    if row and (entry := tie.term.entry) and entry.relation:
        notes.append(
            f"{name}.csv turns {entry.lemma} from {entry.relation} to {row['relation']} in every line."
        )
    if row.get("predicate"):
        notes.append(
            f"{row['relation']} is a new relation; its predicate, {row['predicate']}, is in {name}.csv."
        )
    tie = trial.tie(request, tie)
    if tie.is_found:
        notes.append(
            f"The row in {name}.csv is enough for this line: you may delete the rule and its examples."
            if row
            else "The other rules find this already, so this one is only a model to edit."
        )
    relation = tie.term.entry.relation if tie.term.entry else ""
    for text in rule_texts(tie, relation) if relation else ():
        trial.add({f"{name}.rq": text, f"{name}.yaml": _example(request.lines, [])})
        result = trial.tie(request, tie)
        made = result.examination.inferences.made
        if result.is_found and any(made[rule] for rule in made if rule.name == name.lower()):
            found = trial.relations(request.lines)
            examples = _example(request.lines, found) + next(_near_misses(request, result, trial), "")
            notes.insert(0, f"Its example finds: {'; '.join(found)}")
            return {f"{name}.rq": text, f"{name}.yaml": examples} | files, notes
    raise InputError(
        f"--from {shown(request.line)}: no rule ties {tie.term.text!r} to {tie.word.text!r}, as the word is "
        "negated or the person is unclear; name the word with --word, or give the person's line with --after"
    )


def _with_object(request: Request, tie: Tie) -> Request:
    """The cast, with a line for the other person if it has none."""
    word = tie.word
    if word.names or word.names_nearly or tie.marks(word, "denotes"):
        return request
    if word.has_class("pronoun", "possessive") and not word.name:
        above = (
            ["Lelio", "Rosaura, sua moglie"]
            if word.plural
            else ["Rosaura" if word.gender == "f" else "Lelio"]
        )
        return request if request.after else replace(request, after=above)
    printed = word.name if word is tie.term else tie.sentence.printed(word)
    printed = "Lelio" if word.pos == "ADP" else printed
    return replace(request, before=[*request.before, printed[0].upper() + printed[1:]])


def _near_misses(request: Request, tie: Tie, trial: _Trial) -> Iterator[str]:
    """Examples in which the line, slightly changed, must give less."""
    text, place = tie.sentence.line.text, len(request.after)
    (start, end), cut = tie.term.span, tie.sentence.line.name_end
    name = STAND_IN if tie.term.in_name else text[:cut]
    opening = text[0 if tie.term.in_name else cut : start]
    usual = trial.relations(request.lines)
    negated, cut_short = f"{opening}non {text[start:]}", opening + text[start : min(end, tie.term.end)]
    for caption in (cut_short, negated) if tie.marks(tie.term, "preposition") else (negated, cut_short):
        lines = [*request.lines[:place], f"{name} | {caption.strip()}", *request.lines[place + 1 :]]
        if len(found := trial.relations(lines)) < len(usual):
            yield "# A near miss.\n" + _example(lines, found)


def _example(lines: list[str], relations: list[str]) -> str:
    def listed(texts: list[str]) -> str:
        return "".join(f"\n    - {json.dumps(each, ensure_ascii=False)}" for each in texts) or " []"

    return f"- cast:{listed(lines)}\n  relations:{listed(relations)}\n"


def _table(row: dict[str, str]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows((row.keys(), row.values()))
    return text.getvalue()
