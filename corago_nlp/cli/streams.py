"""Printing to a pipe whose code page lacks some of our letters, as on Windows."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "corago-nlp-nearest"


def print_any_text() -> None:
    """The code page stays, since the program at the other end expects it."""
    codecs.register_error(_HANDLER, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _nearest(error: UnicodeError) -> tuple[str, int]:
    """One sign for one, so that columns stay aligned: ř as r, and ? where there is nothing alike."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    bare = "".join(unicodedata.normalize("NFKD", letter)[0] for letter in lacking)
    return bare.encode("ascii", "replace").decode(), error.end
