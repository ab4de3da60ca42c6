"""Linked data from the cast lists and settings of Italian opera librettos."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from corago_nlp.support.errors import InputError
from corago_nlp.version import __version__

if TYPE_CHECKING:
    from corago_nlp.pipeline.annotate import annotate
    from corago_nlp.pipeline.annotations import Annotations

__all__ = ["Annotations", "InputError", "__version__", "annotate"]

_HOMES = {"annotate": "corago_nlp.pipeline.annotate", "Annotations": "corago_nlp.pipeline.annotations"}


def __getattr__(name: str) -> Any:
    """Import the pipeline on first use, so that commands which do not need it start quickly."""
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
