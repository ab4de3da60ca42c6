import os
import subprocess
import sys

import pytest
from hypothesis import settings

pytest_plugins = ["tests.servers", "tests.rule_folders"]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Each start of the command line or of a server takes seconds."""
    for item in items:
        if {"cli", "virtuoso"} & set(item.fixturenames):
            item.add_marker("slow")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CORAGO_NLP_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def cli():
    """Run the command line as a user does. Whatever happens, there must be no traceback."""

    def run(*arguments, cwd=None, env=None):
        command = [sys.executable, "-m", "corago_nlp", *map(str, arguments)]
        result = subprocess.run(
            command, capture_output=True, text=True, cwd=cwd, env=os.environ | (env or {})
        )
        assert "Traceback" not in result.stderr, result.stderr
        return result

    return run
