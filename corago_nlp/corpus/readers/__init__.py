"""A reader for each format. `read_export` is the way in; `tables.read_table` reads any other table."""

from corago_nlp.corpus.readers.sources import Source, read_export

__all__ = ["Source", "read_export"]
