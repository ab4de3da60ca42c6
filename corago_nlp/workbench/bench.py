"""The works that a tool looks at: a whole export, or a few typed lines."""

from collections.abc import Iterator, Sequence

from corago_nlp.chunks import chunks_of
from corago_nlp.corpus.model import Work
from corago_nlp.corpus.readers.cast_lines import split_line
from corago_nlp.corpus.readers.text import clean
from corago_nlp.extraction import Examination, Extractor
from corago_nlp.rules.examples import cast_of, checked
from corago_nlp.workers import Workers

# "So-and-so", whose ending tells no gender.
STAND_IN = "Taldeitali"


def examinations(extractor: Extractor, works: Sequence[Work]) -> Iterator[Examination]:
    """Chunk by chunk, so that a large export fits in memory."""
    analyses = extractor.analyse(works, Workers(0), progress=True)
    for chunk in chunks_of(works):
        yield extractor.examine(chunk, analyses.of(chunk))


def typed_work(lines: Sequence[str], setting: str = "") -> Work:
    where = "the text given"
    return Work("typed", setting=checked(setting, where), cast=cast_of("typed", [*map(parted, lines)], where))


def parted(line: str) -> str:
    """A line as it is printed, or a caption alone, as "NAME | caption"."""
    line = clean(line)
    name, caption = map(str.strip, line.split("|", 1)) if "|" in line else split_line(line)
    if "|" not in line and line[:1].islower() and not any(map(str.isupper, name if caption else "")):
        name, caption = STAND_IN, line
    return f"{name} | {caption}" if caption else name
