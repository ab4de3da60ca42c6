"""The rules and the lexicon of a run: the bundled ones, with a maintainer's folders on top."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from corago_nlp.errors import InputError
from corago_nlp.nlp.lexicon import Lexicon
from corago_nlp.nlp.lexicon_tables import bundled_lexicon, bundled_tables, read_lexicon
from corago_nlp.rules.rule import Rule, read_rule

BUNDLED_RULES = Path(__file__).parent


@dataclass(frozen=True, slots=True)
class Rulebook:
    rules: list[Rule]  # by stage, then by name
    lexicon: Lexicon
    fingerprint: str
    notices: list[str]


def read_rulebook(folders: Sequence[Path] = (), allow_service: bool = False) -> Rulebook:
    rules = {path.stem: read_rule(path, is_bundled=True) for path in BUNDLED_RULES.rglob("*.rq")}
    tables = {path.stem: path for path in bundled_tables()}
    notices = []
    for folder in folders:
        if not folder.is_dir():
            raise InputError(f"--rules {folder}: no such folder; give the folder that holds your rules")
        rules |= {path.stem: read_rule(path) for path in sorted(folder.rglob("*.rq"))}
        for path in sorted(folder.rglob("*.csv")):
            if tables.pop(path.stem, None):
                notices.append(f"{path} replaces the lexicon {path.stem}; to add to it, rename the file")
            tables = {path.stem: path} | tables
    paths = list(tables.values())
    ordered = sorted(rules.values(), key=lambda rule: (rule.stage, rule.name))
    contents = [*(rule.text.encode() for rule in ordered), *(path.read_bytes() for path in paths)]
    lexicon = bundled_lexicon() if paths == bundled_tables() else read_lexicon(paths)
    return Rulebook(ordered, lexicon, hashlib.sha256(b"\0".join(contents)).hexdigest()[:16], notices)
