import pytest

from corago_nlp.corpus.readers import read_export
from corago_nlp.support.errors import InputError


@pytest.fixture
def save(tmp_path):
    """Write text as UTF-8, or bytes as they are."""

    def write(content, name="export.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def read(save):
    """The export in one file."""
    return lambda content, name="export.csv", **options: read_export([save(content, name)], **options)


@pytest.fixture
def refusal():
    """The one line with which sources are refused."""

    def message(*sources, **options):
        with pytest.raises(InputError) as caught:
            read_export(sources, **options)
        assert len(str(caught.value).splitlines()) == 1
        return str(caught.value)

    return message
