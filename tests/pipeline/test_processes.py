"""What a run loads, and how it stops."""

import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress

import psutil
import pytest

from benchmarks.exports import generate, write_export

pytestmark = pytest.mark.slow

HEAVY = {"torch", "stanza", "spacy", "pandas"}


def imported(result):
    return {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}


def test_help_loads_nothing_heavy(cli):
    modules = imported(cli("--help", env={"PYTHONPROFILEIMPORTTIME": "1"}))
    assert "typer" in modules
    assert not HEAVY & modules


def test_a_second_run_loads_no_model(cli, tmp_path):
    write_export(generate(3), tmp_path / "export")
    env = {"PYTHONPROFILEIMPORTTIME": "1", "CORAGO_NLP_CACHE": str(tmp_path / "cache")}
    first, second = (imported(cli("annotate", "export", cwd=tmp_path, env=env)) for _ in range(2))
    assert "stanza" in first
    assert not HEAVY & second


def parses_kept(cache):
    for path in cache.glob("parses-*.sqlite"):
        with suppress(sqlite3.Error), closing(sqlite3.connect(path)) as database:
            return database.execute("SELECT count(*) FROM known").fetchone()[0]
    return 0


@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"], ids=["ctrl-c", "kill"])
def test_a_stopped_run_leaves_no_process_and_keeps_its_parses(tmp_path, stop):
    stop = signal.Signals[stop]  # by name, since Windows lacks one of them
    write_export(generate(3000), tmp_path / "export")
    process = psutil.Popen(
        [sys.executable, "-m", "corago_nlp", "annotate", "export", "--jobs", "2"],
        cwd=tmp_path,
        env=os.environ | {"CORAGO_NLP_CACHE": str(tmp_path / "cache")},
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not parses_kept(tmp_path / "cache"):
        assert process.poll() is None
        time.sleep(0.1)
    workers = process.children(recursive=True)
    assert len(workers) >= 2
    (os.killpg if stop == signal.SIGINT else os.kill)(process.pid, stop)  # a terminal signals the whole group
    errors = process.communicate(timeout=120)[1]  # ends when every process has closed the pipe
    assert process.returncode != 0
    assert "Traceback" not in errors
    assert all(each.status() == psutil.STATUS_ZOMBIE for each in psutil.wait_procs(workers, timeout=5)[1])
    assert not (tmp_path / "out/relations.csv").exists()
    assert parses_kept(tmp_path / "cache") > 0
