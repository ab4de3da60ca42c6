"""From the `cn:TitlePageFact` nodes that rules made to the rows of title-pages.csv."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from corago_nlp.engine.inferences import Construct
from corago_nlp.findings.confidence import confidence
from corago_nlp.findings.kind import Evidence, Finding
from corago_nlp.nlp.dates.grammar import roman
from corago_nlp.nlp.places.mentions import is_function_word
from corago_nlp.nlp.sentence import Sentence, Token
from corago_nlp.support.keys import stable_id
from corago_nlp.support.spelling import plain

ID_PREFIX = "b"
SCORED = ("title", "genre", "theatre", "city", "season", "year", "composer", "librettist")
FIELDS = (*SCORED, "printing_city", "printing_year")
_SEVERAL = ("composer", "librettist")  # of any other field, the first counts
_YEARS = range(1400, 2100)


@dataclass(frozen=True, slots=True, kw_only=True)
class TitlePageFact(Finding):
    field: str
    value: str  # as printed, but for a season and a year
    title_page: str


def title_page_facts(evidence: Evidence) -> list[TitlePageFact]:
    """Findings with the same head and field make one row."""
    tokens = evidence.nodes.tokens
    groups: dict[tuple[str, str], list[Construct]] = {}
    for finding in evidence.inferences.findings["TitlePageFact"]:
        if finding.get("head"):  # an optional part of a rule may leave it unbound
            field = finding.require("field", FIELDS, "one of " + ", ".join(FIELDS))
            groups.setdefault((field, finding.require("head", tokens, "a token")), []).append(finding)
    rows: dict[tuple[str, ...], TitlePageFact] = {}
    for field, head in sorted(groups, key=lambda each: (FIELDS.index(each[0]), tokens[each[1]][1].index)):
        findings, (sentence, token) = groups[field, head], tokens[head]
        words = {tokens[each][1] for own in findings for each in own.values.get("word", ()) if each in tokens}
        best = min(findings, key=lambda each: (-each.rule.confidence, each.rule.name))
        if row := _row(sentence, token, words, field, best):
            rows.setdefault((row.work_id, field, row.id if field in _SEVERAL else ""), row)
    return list(rows.values())


def _unbroken(sentence: Sentence, head: Token, words: set[Token]) -> list[Token]:
    """Those words that nothing but punctuation parts from the head."""

    def reached(tokens: list[Token]) -> Iterator[Token]:
        for token in tokens:
            if token in words:
                yield token
            elif token.text[0].isalnum():
                return

    before, after = sentence.tokens[: head.index - 1], sentence.tokens[head.index :]
    own = [*reached(before[::-1]), head, *reached(after)]
    while own[-1] is not head and is_function_word(own[-1]) and not own[-1].capitalised:
        own.pop()
    return own


def _row(
    sentence: Sentence, head: Token, words: set[Token], field: str, finding: Construct
) -> TitlePageFact | None:
    work, own = sentence.line.work, _unbroken(sentence, head, words)
    value = finding.get("value") or sentence.printed(*own)
    closing = re.match(r"[!?)]", sentence.line.text[max(each.end for each in own) :])
    if closing and field == "title":
        value += closing[0]
    if field.endswith("year"):
        year = int(head.text) if head.text.isdecimal() else roman(value.lower())
        value = str(year) if year in _YEARS else ""
    if not value or (field == "theatre" and len(own) == 1) or sentence.line.source != "title_page":
        return None
    is_broken = not words <= set(own) and not field.endswith("year") and field != "genre"
    return TitlePageFact(
        title=work.title,
        field=field,
        value=value,
        title_page=work.title_page,
        confidence=confidence(finding.rule.confidence, ["broken name"] * is_broken),
        warning="; ".join(filter(None, (finding.rule.warning, "it may run on" * is_broken))),
        rule=finding.rule.name,
        work_id=work.work_id,
        id=stable_id(ID_PREFIX, work.work_id, field, plain(value)),
    )
