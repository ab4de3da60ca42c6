"""A work made of a few lines typed on the command line."""

from collections.abc import Sequence

from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.engine.examples import cast_of, checked
from corago_nlp.support.text import clean

# "So-and-so", whose ending tells no gender.
STAND_IN = "Taldeitali"


def typed_work(lines: Sequence[str], setting: str = "") -> Work:
    where = "the text given"
    return Work("typed", setting=checked(setting, where), cast=cast_of("typed", [*map(parted, lines)], where))


def typed_title_page(text: str) -> Work:
    return Work("typed", title_page=checked(text, "the text given"))


def parted(line: str) -> str:
    """A line as it is printed, or a caption alone, as "NAME | caption"."""
    line = clean(line)
    name, caption = map(str.strip, line.split("|", 1)) if "|" in line else split_line(line)
    if "|" not in line and line[:1].islower() and not any(map(str.isupper, name if caption else "")):
        name, caption = STAND_IN, line
    return f"{name} | {caption}" if caption else name
