"""A table with a column for each member of the cast: `personaggio 1`, `qualifica 1`, `personaggio 2`…"""

from corago_nlp.support.tables.grid import Table


def stack(table: Table, members: list[dict[str, int]], dropped: set[int]) -> None:
    """Give each member a row. `members` holds, for each, the places of its columns."""
    columns = {column: place for member in reversed(members) for column, place in member.items()}
    taken = dropped.union(*(member.values() for member in members))
    common = [place for place in range(len(table.header)) if place not in taken]
    rows = []
    for number, cells in table.rows:
        own = [
            [cells[member[column]] if column in member else "" for column in columns] for member in members
        ]
        work = [cells[place] for place in common]
        rows += [(number, work + each) for each in list(filter(any, own)) or own[:1] if any(work + each)]
    table.header = [table.header[place] for place in (*common, *columns.values())]
    table.rows = rows
