"""report.html: one file that holds its data, script and style, and may fetch nothing."""

import base64
import hashlib
import json
import zlib
from collections.abc import Mapping
from pathlib import Path
from string import Template

from corago_nlp.curation.reviewed_run import read_reviewed
from corago_nlp.findings.proposals.related import RELATED
from corago_nlp.output.run_folder import Run
from corago_nlp.report.contents import contents_of
from corago_nlp.support.files import write_text
from corago_nlp.support.garbage_collection import collector_relaxed
from corago_nlp.version import __version__

REPORT_FILE = "report.html"

_ASSETS = Path(__file__).with_name("assets")
_STYLES = ("page", "charts", "work", "views")
_VIEWS = ("works", "events", "stagings", "librettos", "ties", "reworkings", "word")
_SCRIPTS = ["dom", "text", "data", "search", "map", "timeline", "csv", "results", "layout", "drawing", "work"]
_SCRIPTS += [*(f"views/{name}" for name in _VIEWS), "main"]


@collector_relaxed()
def write_report(folder: Path) -> Path:
    reviewed = read_reviewed(folder)
    run = reviewed.as_run()
    run.findings[RELATED.name] = [each.row for each in reviewed.rows(RELATED)]
    write_text(folder / REPORT_FILE, page_of(run, reviewed.verdicts()))
    return folder / REPORT_FILE


def page_of(run: Run, verdicts: Mapping[str, str]) -> str:
    """Undecided related works are found afresh, so that none is older than the run or its review."""
    contents = contents_of(run, verdicts)
    style = "".join(_asset(f"{name}.css") for name in _STYLES)
    script = "".join(_asset(f"{name}.js") for name in _SCRIPTS)
    return Template(_asset("page.html")).substitute(
        style=style,
        style_hash=_hash(style),
        script=script,
        script_hash=_hash(script),
        coastline=_asset("coastline.txt"),
        version=__version__,
        data=_packed(contents),
    )


def _packed(contents: object) -> str:
    """Deflated, and in base 64, so that no text can end the element that holds it."""
    text = json.dumps(contents, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(zlib.compress(text.encode())).decode()


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
