"""What a curator should be told about the folder after a command."""

from collections.abc import Iterable
from pathlib import Path

from corago_nlp.curation.decision import DECIDE, NOTE, UNCLEAR
from corago_nlp.curation.reviewed_row import CONFLICT, STALE, UNSIGNED
from corago_nlp.curation.reviewed_run import ReviewedRun
from corago_nlp.curation.sheets.order import SheetOrder
from corago_nlp.curation.taking_in.recorder import Outcome
from corago_nlp.findings.registry import KINDS, PROPOSALS

GONE_FILE = "gone.csv"
PUBLISHED_FILES = {
    "turtle": "published.ttl",
    "jsonld": "published.jsonld",
    "ntriples": "published.nt",
    "gexf": "published.gexf",
    "graphml": "published.graphml",
}
_TO_DO = {
    CONFLICT: "a conflict; see the column `review`, and write the decision over `conflict`",
    STALE: "stale; read the row again, and write the decision over `stale`",
    UNCLEAR: "unclear, and kept as typed; see the column `review`",
    UNSIGNED: "an unsigned change to a curator's decision; run `corago-nlp review` with --curator",
}
_ROWS_NAMED = 10
_SPREADSHEETS = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".numbers")


def open_row_notices(reviewed: ReviewedRun, order: SheetOrder) -> list[str]:
    """Rows are numbered as in the sheets that are written from `reviewed`."""
    counts, notices = reviewed.counts(), []
    for kind in reviewed.kinds if counts.keys() & _TO_DO else ():
        states = [each.state for each in order.rows(kind, reviewed)]
        states += [UNCLEAR for each in reviewed.unplaced() if each.kind is kind]
        for state, advice in _TO_DO.items():
            numbers = [str(number) for number, each in enumerate(states, 2) if each == state]
            more = f" and {len(numbers) - _ROWS_NAMED:,} more" if len(numbers) > _ROWS_NAMED else ""
            if numbers:
                rows = f"{'rows' if numbers[1:] else 'row'} {', '.join(numbers[:_ROWS_NAMED])}{more}"
                notices.append(f"{kind.name}.csv as it now is, {rows}: {advice}")
    if counts["gone"]:
        notices.append(
            f"decided or noted rows that this run lacks: {counts['gone']:,}; kept, and listed in {GONE_FILE}"
        )
    return notices


def unnamed_notices(folder: Path, outcome: Outcome) -> list[str]:
    unnamed = [each for each in outcome.recorded if not each.curator and each.action in (DECIDE, NOTE)]
    if not unnamed:
        return []
    return [
        f"edits in the folder's sheets are kept with no name ({Outcome(unnamed).summary()}); "
        f"to sign them, run `corago-nlp review {folder} --curator NAME`"
    ]


def stray_notices(folder: Path, read: Iterable[Path]) -> list[str]:
    """A sheet saved under another name is easily believed to have been taken in."""
    known = {path.resolve() for path in read}
    return [
        f"{path}: not read; to take it in, give it to `corago-nlp review` as CSV, XLSX or ODS"
        for path in sorted(folder.iterdir())
        if path.name.lower().startswith((*KINDS, *PROPOSALS, "review"))
        and path.suffix.lower() in _SPREADSHEETS
        if path.resolve() not in known
    ]


def outdated_notices(folder: Path) -> list[str]:
    path = folder / PUBLISHED_FILES["turtle"]
    return [f"{path}: written before this change; run `corago-nlp publish` again"] if path.exists() else []
