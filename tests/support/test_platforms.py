"""What Windows and macOS do otherwise, simulated."""

import errno
import io
import re
import subprocess
import sys
import textwrap
import threading
import unicodedata
from pathlib import Path
from types import SimpleNamespace

import loky
import psutil
import pytest

from corago_nlp import cli as command_line
from corago_nlp.cli.streams import print_any_text
from corago_nlp.engine.rulebook import BUNDLED_RULES, read_rulebook
from corago_nlp.engine.time_limit import LimitPassed, within_limits
from corago_nlp.findings.registry import KINDS
from corago_nlp.output.staging import lock_folder
from corago_nlp.pipeline.extraction import Setup
from corago_nlp.support import files
from corago_nlp.support.errors import InputError
from corago_nlp.support.workers import usable_cores
from corago_nlp.workbench.new_rule.files import Request, write_rule

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def refusals(monkeypatch):
    """Each item makes one move fail, as on Windows while another program has the file open."""
    left, usual = [], Path.replace

    def replace(source, target):
        if left and left.pop():
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return usual(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(files, "_PAUSES", (0, 0, 0))
    return left


def install(folder, text):
    with lock_folder(folder) as locked:
        locked.staged("relations.csv").write_text(text, "utf-8")
        locked.install("relations.csv")


def write(folder, text):
    files.write_text(folder / "relations.csv", text)


@pytest.mark.parametrize("save", [install, write])
def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_replaced(tmp_path, refusals, save):
    refusals += [True] * 2
    save(tmp_path, "new")
    assert (tmp_path / "relations.csv").read_text("utf-8") == "new"


@pytest.mark.parametrize(("save", "error"), [(install, InputError), (write, PermissionError)])
def test_a_file_that_stays_open_is_named_and_kept(tmp_path, refusals, save, error):
    save(tmp_path, "old")
    refusals += [True] * 100
    with pytest.raises(error) as raised:
        save(tmp_path, "new")
    assert ".part" not in str(raised.value)
    assert "relations.csv" in str(raised.value)
    assert {each.name for each in tmp_path.iterdir()} - {".lock"} == {"relations.csv"}
    assert (tmp_path / "relations.csv").read_text("utf-8") == "old"


@pytest.mark.parametrize("name", ["con", "AUX", "com1"])
def test_a_rule_takes_no_name_that_windows_reserves(tmp_path, name):
    with pytest.raises(InputError, match="Windows allows no file"):
        write_rule(Request(name, tmp_path / "mine", "Lelio, figlio di Pantalone"), Setup())
    assert not (tmp_path / "mine").exists()


def test_a_rule_whose_name_macos_has_decomposed_keeps_its_examples(tmp_path):
    rule = min(BUNDLED_RULES.glob("relations/*.rq"))
    (tmp_path / unicodedata.normalize("NFD", "Fedeltà.rq")).write_bytes(rule.read_bytes())
    (tmp_path / "fedeltà.yaml").write_bytes(rule.with_suffix(".yaml").read_bytes())
    examples = {each.name: each.examples for each in read_rulebook(KINDS, [tmp_path]).rules}
    assert examples["fedeltà"] == tmp_path / "fedeltà.yaml"


def test_a_pipe_that_windows_has_closed_is_a_broken_pipe(monkeypatch):
    class Closed(io.BytesIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BufferedWriter(Closed()), "cp1252"))
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    monkeypatch.setattr(sys, "platform", "win32")
    print_any_text()
    with pytest.raises(BrokenPipeError):
        print("Lelio " * 100_000, end="")


@pytest.mark.parametrize(("gigabytes", "count"), [(0.5, 1), (8, 8), (64, 16)])
def test_no_more_workers_start_than_memory_holds(monkeypatch, gigabytes, count):
    monkeypatch.setattr(loky, "cpu_count", lambda: 16)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=int(gigabytes * 2**30)))
    assert usable_cores() == count


def test_memory_that_windows_has_moved_to_the_disk_counts_against_a_rule(monkeypatch):
    looks = (SimpleNamespace(rss=10**8, private=each * 10**9) for each in range(100))
    monkeypatch.setattr(psutil.Process, "memory_info", lambda self: next(looks))
    stopped = threading.Event()
    with pytest.raises(LimitPassed, match="of memory"):
        within_limits(stopped.wait)
    stopped.set()


def test_a_lack_of_memory_is_one_line(monkeypatch, capsys):
    monkeypatch.setattr(command_line, "print_any_text", lambda: None)
    monkeypatch.setattr(command_line, "app", lambda: bytearray(sys.maxsize // 2))
    with pytest.raises(SystemExit, match="2"):
        command_line.main()
    assert capsys.readouterr().err.startswith("error: out of memory")


@pytest.mark.slow
def test_a_worker_ends_with_a_killed_parent_whose_id_it_keeps():
    script = """
        import os, sys, time
        from corago_nlp.support import workers
        import psutil

        parent = int(sys.argv[1])
        sys.platform, os.getppid = "win32", lambda: parent
        workers._follow(parent)
        print("watching", flush=True)
        time.sleep(120)
    """
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        command = [sys.executable, "-c", textwrap.dedent(script), str(parent.pid)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as worker:
            assert worker.stdout.readline() == "watching\n"
            assert worker.poll() is None
            parent.kill()
            parent.wait()
            assert worker.wait() == 1


def test_no_file_is_opened_in_the_code_page_of_the_system(cli, tmp_path):
    env = {"PYTHONWARNDEFAULTENCODING": "1", "CORAGO_NLP_CACHE": str(tmp_path / "cache di Niccolò")}
    out = tmp_path / "Città [1733] & più"
    (tmp_path / "all.rq").write_bytes(b"SELECT * { ?s ?p ?o } LIMIT 1\r\n")
    for command in (
        ("annotate", EXAMPLES, "--out", out),
        ("review", out, "--curator", "Niccolò"),
        ("publish", out),
        ("report", out),
        ("query", out, tmp_path / "all.rq"),
    ):
        result = cli(*command, env=env)
        assert result.returncode == 0, result.stderr
        assert not re.findall(r".*(?:corago_nlp|stanza)\S+ EncodingWarning", result.stderr)
