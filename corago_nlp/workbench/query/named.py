"""The questions that come with the package: one SPARQL file each, whose first line says what it asks."""

from pathlib import Path

from corago_nlp.support.errors import InputError
from corago_nlp.support.text import near
from corago_nlp.workbench.query.parameters import parameters_of
from corago_nlp.workbench.terminal import aligned, section

FOLDER = Path(__file__).with_name("questions")


def questions() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.glob("*.rq"))}


def file_of(given: str) -> Path:
    """A user's own file comes before a question of the same name."""
    path, known = Path(given), questions()
    if path.is_file() or path.suffix or path.name != given:
        return path
    if given.lower() not in known:
        raise InputError(f"{given}: no such question or file; {near(given, known, 'run `corago-nlp query`')}")
    return known[given.lower()]


def listing() -> str:
    sections = []
    for name, path in questions().items():
        text = path.read_text("utf-8")
        rows = (
            (f"{each.name}=", f"{'(optional) ' * each.is_optional}{each.meaning}")
            for each in parameters_of(text)
        )
        sections.append(section(f"{name}: {text.splitlines()[0].lstrip('# ')}", aligned(rows)))
    example = 'Ask one: corago-nlp query DIR career singer="Giuditta Pasta"'
    return "\n\n".join([*sections, f"{example}\nTheir SPARQL files are in {FOLDER}"])
