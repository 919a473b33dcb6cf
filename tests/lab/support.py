from nnxl import CellError

STARCH_RATES = [rate for rate in (538.1, 971.6, 1610, 2705) for _ in range(5)]
STARCH_STRESSES = [
    *(5.551, 6.788, 6.497, 6.243, 6.606),
    *(10.7, 12.12, 12.34, 11.39, 12.16),
    *(20.25, 21.88, 22.57, 20.98, 22.39),
    *(40, 40.4, 41.56, 38.94, 41.59),
]


def rows(table):
    """A table's rows by their first cell."""
    assert not isinstance(table, CellError), table.reason
    return {row[0]: row[1:] for row in table[1:]}


def values(table):
    return {name: row[0] for name, row in rows(table).items()}


def columns(table):
    assert not isinstance(table, CellError), table.reason
    return {name: list(cells) for name, *cells in zip(*table, strict=True)}
