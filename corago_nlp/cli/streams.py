"""Printing to a pipe on Windows, whose code page lacks some of our letters."""

import codecs
import errno
import io
import sys
import unicodedata
from typing import Any

_HANDLER = "corago-nlp-nearest"


def print_any_text() -> None:
    """The code page stays, since the program at the other end expects it."""
    codecs.register_error(_HANDLER, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
    if sys.platform == "win32" and isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        _report_closed_pipe(getattr(sys.stdout.buffer, "raw", sys.stdout.buffer))


def _report_closed_pipe(raw: Any) -> None:
    """When `more` or `head` has seen enough, Windows says "invalid argument". A broken pipe ends quietly."""
    usual = raw.write

    def write(data: bytes) -> Any:
        try:
            return usual(data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, "Broken pipe") from None
            raise

    raw.write = write


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """One sign for one, so that columns stay aligned: ř as r, and ? where there is nothing alike."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    bare = "".join(unicodedata.normalize("NFKD", letter)[0] for letter in lacking)
    return bare.encode("ascii", "replace").decode(), error.end
