"""A newer export, newer rules, and accidents."""

import errno
import itertools
import os
import re
import shutil
from pathlib import Path

import pytest

from corago_nlp.output.staging import lock_folder
from corago_nlp.support.errors import InputError

EVERY_KIND = [
    "CLORI rival_of LICORI: added",
    "NICOLÒ child_of ORONTE: accepted",
    "TIRSI friend_of LICORI: corrected",
]


@pytest.fixture
def edited(archive):
    sheet = archive.sheet().edit("NICOLÒ", decision="ok", note="sicuro").edit("TIRSI", relation="friend_of")
    sheet.edit("MOMO", decision="no").add(
        title="Oronte", subject="CLORI", relation="rival_of", object="LICORI"
    ).save()
    return archive


def assert_nothing_is_lost(archive):
    archive.annotate()
    archive.review()
    assert archive.ties() == EVERY_KIND
    assert (archive.sheet().row("NICOLÒ")["note"], archive.sheet().row("MOMO")["decision"]) == (
        "sicuro",
        "reject",
    )
    assert len(archive.decisions()) == 5


def test_annotate_takes_in_edits_that_were_never_reviewed(edited):
    assert "kept with no name" in " ".join(edited.annotate().notices)
    assert_nothing_is_lost(edited)
    assert {curator for curator, *_ in edited.decisions()} == {"first"}


def test_a_changed_caption_makes_a_decision_stale_until_it_is_given_again(edited):
    edited.review()
    edited.recaption("NICOLÒ", "principe, figlio d'Oronte")
    edited.annotate()
    assert edited.sheet().row("NICOLÒ")["decision"] == "stale: accept"
    assert EVERY_KIND[1] not in edited.ties()
    edited.sheet().edit("NICOLÒ", decision="ok").save()
    edited.review()
    assert edited.ties() == EVERY_KIND


def test_a_decision_outlives_its_finding(edited):
    edited.review()
    edited.recaption("NICOLÒ", "principe")
    edited.annotate()
    assert {(row["subject"], row["why"]) for row in edited.sheet("gone").rows} == {
        ("NICOLÒ", "the rules no longer find it")
    }
    assert EVERY_KIND[1] not in edited.ties()
    edited.recaption("NICOLÒ", "figlio d'Oronte")
    assert_nothing_is_lost(edited)


def test_a_copy_may_come_back_after_the_export_changed(archive, tmp_path):
    copy = archive.sheet().edit("NICOLÒ", decision="ok").save(tmp_path / "copy.csv")
    archive.recaption("TIRSI", "amante occulto di Licori")
    archive.annotate()
    archive.review(copy)
    assert archive.decisions() == [("first", "NICOLÒ", "accept", "")]


@pytest.mark.parametrize("content", [b"\x00\x01\x02\xff" * 9, b"title,subject\nOronte,MOMO\n"])
@pytest.mark.parametrize("name", ["relations.csv", "decisions.csv"])
def test_a_sheet_that_cannot_be_read_is_not_overwritten(archive, name, content):
    (archive.out / name).write_bytes(content)
    with pytest.raises(InputError, match=name):
        archive.annotate()
    assert (archive.out / name).read_bytes() == content


def test_a_lost_record_is_restored_from_the_sheets(edited):
    edited.review()
    (edited.out / "decisions.csv").unlink()
    edited.annotate()
    assert edited.ties() == EVERY_KIND


@pytest.mark.skipif(not hasattr(os, "fork"), reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("command", ["annotate", "review"])
def test_a_kill_before_any_file_is_put_in_place_loses_nothing(edited, tmp_path, command):
    """The child ends with no clean-up, before the first rename, then the second, until it finishes."""
    shutil.copytree(edited.out, tmp_path / "before")
    for moment in itertools.count():
        if not (child := os.fork()):
            renames, rename = itertools.count(), Path.replace
            Path.replace = lambda *paths: os._exit(9) if next(renames) == moment else rename(*paths)  # noqa: B023
            try:
                getattr(edited, command)()
                os._exit(0)
            finally:
                os._exit(1)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, 9)
        assert_nothing_is_lost(edited)
        if status == 0:
            break
        shutil.rmtree(edited.out)
        shutil.copytree(tmp_path / "before", edited.out)
    assert moment > 4


@pytest.mark.parametrize("command", ["annotate", "review"])
def test_a_disk_that_fills_at_any_file_loses_nothing(edited, tmp_path, monkeypatch, command):
    shutil.copytree(edited.out, tmp_path / "before")
    for moment in itertools.count():
        flushes = itertools.count()

        def flush(descriptor, flushes=flushes, moment=moment):
            if next(flushes) >= moment:
                os.ftruncate(descriptor, 10)
                raise OSError(errno.ENOSPC, "No space left on device")

        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", flush)
            try:
                getattr(edited, command)()
                break
            except OSError:
                pass
        assert_nothing_is_lost(edited)
        shutil.rmtree(edited.out)
        shutil.copytree(tmp_path / "before", edited.out)
    assert moment > 4


@pytest.mark.parametrize("command", ["annotate", "review"])
def test_a_sheet_locked_by_excel_is_named_and_loses_nothing(edited, monkeypatch, command):
    rename, before = Path.replace, edited.sheet().path.read_bytes()

    def as_on_windows(scratch, path):
        if path == edited.out / "relations.csv":
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(scratch, path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", as_on_windows)
        with pytest.raises(InputError, match="relations.csv: open in another program"):
            getattr(edited, command)()
    assert edited.sheet().path.read_bytes() == before
    assert_nothing_is_lost(edited)


def test_a_sheet_saved_during_a_run_is_taken_in(archive, monkeypatch):
    from corago_nlp.pipeline import annotate as pipeline

    write = pipeline.write_map

    def save_meanwhile(*arguments):
        archive.sheet().edit("NICOLÒ", decision="ok").save()
        write(*arguments)

    monkeypatch.setattr(pipeline, "write_map", save_meanwhile)
    archive.annotate()
    assert archive.ties() == [EVERY_KIND[1]]


def test_a_second_run_at_once_is_refused(cli, edited):
    commands = [("annotate", *edited.tables, "--out"), ("review", "--curator", "first"), ("publish",)]
    with lock_folder(edited.out):
        for command in commands:
            result = cli(*command, edited.out)
            assert result.returncode == 2
            assert "another corago-nlp is writing here" in result.stderr
    assert_nothing_is_lost(edited)


@pytest.mark.parametrize(("name", "old"), [("run.json", '"format": 3'), ("decisions.csv", ",2\r\n")])
def test_a_later_format_is_refused_untouched(edited, name, old):
    edited.review()
    later = (edited.out / name).read_bytes().replace(old.encode(), re.sub(r"\d", "9", old).encode())
    (edited.out / name).write_bytes(later)
    with pytest.raises(InputError, match="from a later corago-nlp"):
        edited.annotate()
    assert (edited.out / name).read_bytes() == later
