"""Linked data from the cast lists and settings of Italian opera librettos."""

from corago_nlp.errors import InputError
from corago_nlp.version import __version__

__all__ = ["InputError", "__version__"]
