"""Makers' assessed tables of thickness, from files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from xlthermal.checks.steel.loading import LoadingTable
from xlthermal.errors import Refusal, ThermalError
from xlthermal.importers.model import Row, Uncalculated, as_text
from xlthermal.importers.source import read_table
from xlthermal.inputs.products import product_key
from xlthermal.inputs.protection import read_loading_tables
from xlthermal.inputs.values import Cell

MAX_ROWS = 20_000


def read_loading_files(paths: Iterable[Path]) -> dict[str, LoadingTable]:
    """Each product's table, by the name in its column headed Product, or else by its file's name."""
    found: dict[str, LoadingTable] = {}
    for path in paths:
        for product, table in _read(path).items():
            name = product or path.stem
            if product_key(name) in map(product_key, found):
                raise Refusal(f'{path} is a second table for "{name}". Give one table for each product.')
            found[name] = table
    return found


def _read(path: Path) -> dict[str, LoadingTable]:
    table = read_table(path, _width, max_rows=MAX_ROWS)
    rows: list[list[Cell]] = [[] for _ in range(table.rows[-1].line)]
    for row in table.rows:
        fault = row.flaw or next((str(cell) for cell in row.cells if isinstance(cell, Uncalculated)), "")
        if fault or row.struck:
            raise table.refusal(f"{fault or 'some text is struck through. Delete it'}.", row.line)
        rows[row.line - 1] = [cell if type(cell) is float else as_text(cell) for cell in row.cells]
    try:
        return read_loading_tables(rows, str(path))
    except ThermalError as error:
        raise Refusal(str(error)) from None


def _width(rows: Sequence[Row]) -> int:
    """The separator that gives the most numbers a cell each is the right one."""
    return sum(as_text(cell).replace(",", "", 1).replace(".", "", 1).isdigit() for row in rows for cell in row.cells)
