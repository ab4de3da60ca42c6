"""A folder's triples in a store on disk. It is kept in the cache, and built again when the files change."""

import json
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock
from pyoxigraph import Store
from tqdm import tqdm

from corago_nlp.support.errors import InputError
from corago_nlp.support.files import cache_folder, write_text
from corago_nlp.support.keys import stable_id
from corago_nlp.version import __version__
from corago_nlp.workbench.query.sources import Sources

_BATCH = 250_000  # triples; the engine's own batches take gigabytes
_STAMP = "stamp.json"  # written last, so a store that has one is whole


@contextmanager
def opened(sources: Sources, afresh: bool = False) -> Iterator[tuple[Store, list[str]]]:
    """The store, and what was left out of it. With no cache to write in, it lasts for one query."""
    name = stable_id("s", repr((sources.folder.resolve(), sources.is_reviewed, sources.has_tokens)))
    home = cache_folder() / "query" / name
    with ExitStack() as stack:
        try:
            home.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(home.with_suffix(".lock")):
                found = (not afresh and _kept(home, sources)) or _built(home, sources)
        except OSError:
            try:
                scratch = stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))
                found = _built(Path(scratch) / name, sources)
            except OSError as error:
                raise InputError(
                    f"{home.parent}: no store can be written ({error}); "
                    "free some space, or set CORAGO_NLP_CACHE to another folder"
                ) from None
        yield found


def _state(sources: Sources) -> str:
    stats = ((path.name, path.stat()) for path in sources.files if path.exists())
    return repr([__version__, *((name, x.st_size, x.st_mtime_ns, x.st_ino) for name, x in stats)])


def _kept(home: Path, sources: Sources) -> tuple[Store, list[str]] | None:
    with suppress(OSError, RuntimeError, ValueError, KeyError, TypeError):
        stamp = json.loads((home / _STAMP).read_bytes())
        if stamp["state"] == _state(sources):
            return Store.read_only(str(home / "store")), stamp["notices"]
    return None


def _built(home: Path, sources: Sources) -> tuple[Store, list[str]]:
    _drop_orphans(home.parent)
    if home.exists():
        (home / _STAMP).unlink(missing_ok=True)
        shutil.rmtree(home)
    home.mkdir()
    state, scratch, notices = _state(sources), home / "reviewed.ttl", list[str]()
    try:
        store, quads = Store(home / "store"), sources.quads(scratch, notices)
        for first in tqdm(quads, "Building the store", unit=" batches", delay=3, leave=False, disable=None):
            store.bulk_extend(chain([first], islice(quads, _BATCH)))
        store.optimize()
        store.flush()
        del store  # which closes it
    finally:
        scratch.unlink(missing_ok=True)
    stamp = {"folder": str(sources.folder.resolve()), "state": state, "notices": notices}
    write_text(home / _STAMP, json.dumps(stamp))
    return Store.read_only(str(home / "store")), notices


def _drop_orphans(stores: Path) -> None:
    """A store is large, and of no use once its folder is gone."""
    for stamp in stores.glob(f"*/{_STAMP}"):
        with suppress(OSError, ValueError, KeyError, TypeError):
            if not Path(json.loads(stamp.read_bytes())["folder"]).exists():
                shutil.rmtree(stamp.parent)
