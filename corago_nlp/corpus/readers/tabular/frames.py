"""A pandas DataFrame as a table."""

from typing import TYPE_CHECKING

from corago_nlp.support.tables.grid import HeaderTest, NoHeaderError, Table, fill
from corago_nlp.support.text import as_text, clean

if TYPE_CHECKING:
    import pandas


def read_frame(frame: "pandas.DataFrame", source: str, is_header: HeaderTest) -> Table:
    """Rows are numbered from 1. A named index counts as a column."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    header = [clean(str(name)) for name in frame.columns]
    if not is_header(header):
        raise NoHeaderError(source, [header] if header else [])
    values = frame.astype(object).where(frame.notna(), None).to_numpy()
    return fill(Table(source, header), enumerate(([as_text(each) for each in row] for row in values), 1))
