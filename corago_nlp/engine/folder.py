"""A maintainer's folder: rules, their examples, tables of words or of eras, and a file of settings."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from corago_nlp.engine.examples import read_yaml
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import RUN_FILE, name_of

FOLDER_FORMAT = 1
SETTINGS_STEM = "rulebook"
SETTINGS_FILE = f"{SETTINGS_STEM}.yaml"

# Hidden files, and the locks and backups of Excel, LibreOffice and editors.
_CLUTTER = re.compile(r"[.~#]|__MACOSX$|.*(~|\.bak|\.tmp)$")
_TABLES, _OTHER_TABLES = (".csv", ".tsv", ".xlsx", ".xls", ".ods"), (".xlsm", ".numbers")


@dataclass(slots=True)
class RuleFolder:
    """Files are by their name without its suffix, in lower case."""

    rules: dict[str, Path] = field(default_factory=dict)
    examples: dict[str, Path] = field(default_factory=dict)
    tables: dict[str, Path] = field(default_factory=dict)
    settings: Path | None = None
    off: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def read_folder(path: Path) -> RuleFolder:
    if not path.is_dir():
        raise InputError(f"--rules {path}: no such folder; give the folder that holds your rules")
    folder = RuleFolder()
    kinds = {".rq": folder.rules, ".yaml": folder.examples, ".yml": folder.examples}
    kinds |= dict.fromkeys(_TABLES, folder.tables)
    for file in _files(path):
        suffix = file.suffix.lower()
        if suffix in kinds:
            if (other := kinds[suffix].setdefault(name_of(file), file)) != file:
                raise InputError(f"{file}: has the same name as {other}; rename or remove one of them")
        elif suffix in _OTHER_TABLES:
            folder.notices.append(f"{file}: passed over; if it is a lexicon, save it as .xlsx or .csv")
        elif suffix == ".sparql" or Path(file.stem).suffix.lower() in kinds:  # Notepad's "mine.rq.txt"
            folder.notices.append(f"{file}: passed over; its name must end in .rq, .yaml or .csv")
    if settings := folder.examples.pop(SETTINGS_STEM, None):
        folder.settings, folder.off = settings, _switched_off(settings)
    elif not (folder.rules or folder.examples or folder.tables):
        folder.notices.append(f"--rules {path}: no rules or lexicons in this folder")
    return folder


def _files(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be read ({error.strerror}); check its rights")

    for parent, folders, files in os.walk(folder, onerror=refuse):
        if RUN_FILE in files:  # the sheets of a run are no lexicons
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if not _CLUTTER.match(name))
        yield from (Path(parent, name) for name in sorted(files) if not _CLUTTER.match(name))


def _switched_off(path: Path) -> list[str]:
    settings = read_yaml(path) or {}
    if not isinstance(settings, dict):
        raise InputError(f"{path}: not a list of settings; write lines such as `off: [by-near-name]`")
    version = settings.get("format", str(FOLDER_FORMAT))
    if not isinstance(version, str) or not re.fullmatch(r"[1-9][0-9]{0,5}", version):
        raise InputError(f"{path}: format must be a whole number; write `format: {FOLDER_FORMAT}`")
    if int(version) > FOLDER_FORMAT:
        raise InputError(f"{path}: format {version} is from a later corago-nlp; upgrade to open it")
    if unknown := settings.keys() - {"format", "off"}:
        raise InputError(f"{path}: unknown setting {min(unknown)!r}; the settings are format and off")
    names = settings.get("off", [])
    names = names.replace(",", " ").split() if isinstance(names, str) else names
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f"{path}: off must list rules by name, as in `off: [by-near-name]`")
    return [name.lower().removesuffix(".rq") for name in names]
