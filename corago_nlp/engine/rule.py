"""A rule file: a SPARQL CONSTRUCT query under a header of comments."""

import re
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.engine.syntax import PROLOGUE, lexemes_of, read_query, template_of
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import name_of
from corago_nlp.support.rdf import CN

LINK_STAGE, FINDING_STAGE = 40, 130  # of a rule that names no stage
# Each is as late as docs/rule-reference.md allows, so that it sees the most of what users' rules make.
STAGES = {"phrases": 30, "links": 65, "persons": 110, "pronouns": 120, "antecedents": 125, "findings": 300}
_SETTING = re.compile(r"(stage|confidence|warning)\s*:\s*(.*)", re.IGNORECASE)
_LINK_MARKS = (f"{CN}pointsTo", f"{CN}states")


@dataclass(frozen=True, slots=True)
class Rule:
    path: Path
    text: str
    summary: str
    stage: int  # a rule sees what rules of lower stages made
    confidence: float
    warning: str
    is_bundled: bool
    examples: Path

    @property
    def name(self) -> str:
        return name_of(self.path)

    @property
    def query(self) -> str:
        """The text, for which the usual prefixes need no declaration."""
        return PROLOGUE + self.text


def read_rule(path: Path, is_bundled: bool = False) -> Rule:
    if not re.fullmatch(r"[\w.-]+", name_of(path)):
        raise InputError(f"{path}: a rule's name is letters, digits and hyphens; rename the file")
    text = read_query(path)
    summary, settings = [], {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#"):
            break
        comment = line.strip().lstrip("#").strip()
        if setting := _SETTING.fullmatch(comment):
            settings[setting[1].lower()] = (f"{path}, line {number}", setting[2])
        elif comment:
            summary.append(comment)
    return Rule(
        path,
        text,
        summary=" ".join(summary),
        stage=_stage(*settings["stage"]) if "stage" in settings else _usual_stage(text),
        confidence=_number(*settings["confidence"], 1) if "confidence" in settings else 1.0,
        warning=settings["warning"][1] if "warning" in settings else "",
        is_bundled=is_bundled,
        examples=path.with_suffix(".yaml"),
    )


def _stage(where: str, text: str) -> int:
    if text.isalpha() and text.lower() not in STAGES:
        raise InputError(f"{where}: no stage {text!r}; give a number, or one of {', '.join(STAGES)}")
    return STAGES.get(text.lower()) or int(_number(where, text, 1000))


def _usual_stage(text: str) -> int:
    makes_link = any(each.value in _LINK_MARKS for each in template_of(lexemes_of(text)))
    return LINK_STAGE if makes_link else FINDING_STAGE


def _number(where: str, text: str, highest: int) -> float:
    if re.fullmatch(r"\d+([.,]\d+)?", text) and (value := float(text.replace(",", "."))) <= highest:
        return value
    raise InputError(
        f"{where}: {text!r} is not a number from 0 to {highest}; put the number alone on the line"
    )
