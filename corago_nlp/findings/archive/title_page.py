"""What the rows of one work's title page say."""

from corago_nlp.corpus.model import Work
from corago_nlp.findings.kind import Findings

TITLE_PAGE = "title_page"  # as a source


def printed(work: Work, findings: Findings, field: str) -> list[str]:
    rows = findings.get("title-pages", ())
    return [row.value for row in rows if row.field == field and row.work_id == work.work_id]


def first_printed(work: Work, findings: Findings, field: str) -> str:
    return next(iter(printed(work, findings, field)), "")
