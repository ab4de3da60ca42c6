"""A run as its curators left it."""

from pathlib import Path

from corago_nlp.corpus.run_folder import Run, read_run


def read_reviewed(folder: Path) -> Run:
    """The run with recorded decisions applied: each row's `decision` is "accept", "reject" or ""."""
    return read_run(folder)


def read_verdicts(folder: Path) -> dict[str, str]:
    """Accept, reject or corrected, for each decided row that the rules found."""
    findings = read_reviewed(folder).findings
    return {
        row.id: row.decision for rows in (findings.relations, findings.places) for row in rows if row.decision
    }
