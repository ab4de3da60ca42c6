import pytest

from corago_nlp.corpus.model import Character, Work
from corago_nlp.pipeline.extraction import Extractor, Setup


@pytest.fixture(scope="session")
def examine():
    """Examine one work. Cast lines are written "NAME | caption"."""
    extractors = {}

    def run(setting="", *cast, place="", gazetteers=()):
        if gazetteers not in extractors:
            extractors[gazetteers] = Extractor(Setup(gazetteers=gazetteers))
        members = (Character(f"c{n}", n, *map(str.strip, line.split("|"))) for n, line in enumerate(cast, 1))
        return extractors[gazetteers].examine([Work("w", setting=setting, cast=tuple(members), place=place)])

    return run


@pytest.fixture(scope="session")
def rows(examine):
    return lambda *lines, **more: examine(*lines, **more).findings["w"]["places"]
