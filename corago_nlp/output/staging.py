"""The files of an output folder: one writer at a time, and nothing replaced that a curator has just saved."""

import errno
import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from corago_nlp.output.run_folder import FORMAT_VERSION
from corago_nlp.support.errors import InputError
from corago_nlp.support.files import KEPT_FOLDER, move_over, replacing, write_text

_STATE_FILE, _LOCK_FILE, _STAGING = ".sheets.json", ".lock", ".staging"


def fingerprint(path: Path) -> str:
    """Empty for a file that is not there."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return ""
    except PermissionError:
        raise in_use(path) from None


def in_use(path: Path) -> InputError:
    return InputError(f"{path}: open in another program, or read-only; close it and run the command again")


class LockedFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._staged: dict[str, Path] = {}
        # What we last wrote. Without it every sheet is read, which takes longer and loses nothing.
        self._written: dict[str, tuple[str, int]] = {}
        try:
            state = json.loads((path / _STATE_FILE).read_text("utf-8"))["files"]
            self._written = {name: (str(each["sha256"]), int(each["entry"])) for name, each in state.items()}
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            pass

    def is_as_written(self, name: str, now: str) -> bool:
        return now == self._written.get(name, ("", 0))[0]

    def last_entry(self, name: str) -> int | None:
        return self._written[name][1] if name in self._written else None

    def check_writable(self, name: str) -> None:
        """Windows lets nobody write a file that Excel has open."""
        try:
            (self.path / name).open("rb+").close()
        except FileNotFoundError:
            pass
        except PermissionError:
            raise in_use(self.path / name) from None

    def is_open_elsewhere(self, name: str) -> bool:
        return any((self.path / mark).exists() for mark in (f".~lock.{name}#", f"~${name}"))

    def keep_copy(self, name: str, now: str) -> Path:
        """An edited file may hold what we cannot read back, such as colours and comments."""
        folder = self.path / KEPT_FOLDER
        folder.mkdir(exist_ok=True)
        earlier = folder.glob(f"*-{now[:8]}-{name}")
        copy = next(earlier, folder / f"{datetime.now():%Y-%m-%d}-{now[:8]}-{name}")
        if not copy.exists():
            with replacing(copy) as scratch:
                shutil.copyfile(self.path / name, scratch)
        return copy

    def staged(self, name: str) -> Path:
        (self.path / _STAGING).mkdir(exist_ok=True)
        return self._staged.setdefault(name, self.path / _STAGING / name)

    def staged_names(self) -> list[str]:
        return list(self._staged)

    def discard(self, name: str) -> None:
        self._staged.pop(name).unlink()

    def flush(self, name: str) -> None:
        """A full disk may show only now, so flush every file before replacing any."""
        with self._staged[name].open("rb+") as file:
            os.fsync(file.fileno())

    def install(self, name: str, entry: int | None = None) -> None:
        """Put a staged file in place. With `entry`, remember it as written."""
        scratch = self._staged.pop(name)
        written = fingerprint(scratch) if entry is not None else ""
        try:
            move_over(scratch, self.path / name)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY):
                raise in_use(self.path / name) from None
            raise
        if entry is not None:
            self._written[name] = written, entry

    def remember(self, name: str, now: str) -> None:
        self._written[name] = now, 0

    def save_state(self) -> None:
        files = {
            name: {"sha256": each, "entry": entry} for name, (each, entry) in sorted(self._written.items())
        }
        write_text(self.path / _STATE_FILE, json.dumps({"format": FORMAT_VERSION, "files": files}) + "\n")


@contextmanager
def lock_folder(path: Path) -> Iterator[LockedFolder]:
    """The system frees the lock of a process that is killed, so none is ever left behind."""
    lock = FileLock(path / _LOCK_FILE, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"{path}: another corago-nlp is writing here; wait for it to end") from None
    try:
        shutil.rmtree(path / _STAGING, ignore_errors=True)
        yield LockedFolder(path)
    finally:
        shutil.rmtree(path / _STAGING, ignore_errors=True)
        lock.release()
