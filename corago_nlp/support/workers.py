"""Running tasks on several cores, with results in order and no process left behind."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from types import TracebackType
from typing import Any, Self, TypeVar

from tqdm import tqdm

from corago_nlp.support.errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

_BYTES_A_WORKER = 500_000_000  # with the parser loaded


class Workers:
    """`count` processes, started on first use. With a count of 0, tasks run in this process."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._pool: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: BaseException | None, trace: TracebackType | None) -> None:
        self.stop()

    def stop(self) -> None:
        """Later tasks start new processes."""
        if self._pool is not None:
            # Killing is quicker than letting torch unload, and it ends a rule that ran away.
            self._pool.shutdown(wait=True, kill_workers=True)
            self._pool = None

    def prepare(self, function: Callable[[], None]) -> None:
        """Let the processes start and load while this one is busy. If it fails, so will their tasks."""
        for _ in range(self.count):
            self._started().submit(function)

    def map(self, function: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
        if not self.count:
            yield from map(function, tasks)
            return
        waiting: deque[Any] = deque()
        try:
            for task in tasks:
                waiting.append(self._started().submit(function, task))
                if len(waiting) > 3 * self.count:  # finished chunks must not pile up in memory
                    yield waiting.popleft().result()
            while waiting:
                yield waiting.popleft().result()
        except BrokenExecutor:
            raise InputError(
                "a worker process was killed, perhaps for lack of memory; run again with fewer --jobs"
            ) from None

    def _started(self) -> Any:
        if self._pool is None:
            import loky

            # loky would take the loading of a model for a leak, and restart the process.
            environment = {"OMP_NUM_THREADS": "1", "LOKY_MAX_MEMORY_LEAK_SIZE": "1e12"}
            self._pool = loky.ProcessPoolExecutor(
                self.count, initializer=_follow, initargs=(os.getpid(),), env=environment
            )
        return self._pool


def usable_cores() -> int:
    """A laptop may have more cores than memory for their workers. Half of it is left to other programs."""
    import loky
    import psutil

    return max(1, min(int(loky.cpu_count()), psutil.virtual_memory().total // 2 // _BYTES_A_WORKER))


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tqdm.set_lock(threading.RLock())  # its own is a semaphore, which a killed process leaks
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def _end_with(parent: int) -> None:
    if sys.platform == "win32":  # where an orphan keeps its parent's id
        import psutil

        with suppress(psutil.NoSuchProcess):
            psutil.Process(parent).wait()
    else:
        while os.getppid() == parent:
            time.sleep(0.3)
    os._exit(1)
