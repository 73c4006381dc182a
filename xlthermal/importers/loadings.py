"""Makers' assessed tables of thickness, from files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from xlthermal.checks.steel.loading import LoadingTable
from xlthermal.errors import Refusal, ThermalError
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.model import Row, Table, Uncalculated, as_text, joined
from xlthermal.importers.source import read_table
from xlthermal.inputs.loading_table import read_loading_tables
from xlthermal.inputs.products import product_key
from xlthermal.inputs.queries import USING
from xlthermal.inputs.values import Cell

MAX_ROWS = 20_000


def read_loading_files(paths: Iterable[Path], ledger: Ledger) -> dict[str, LoadingTable]:
    """Each product's table, by the name in its column headed Product, or else by its file's name.

    The `ledger` is told of their titles and notes.
    """
    found: dict[str, LoadingTable] = {}
    for path in paths:
        source = read_table(path, _width, max_rows=MAX_ROWS)
        others = [(f"sheet {other.title}", joined(other.head[0])) for other in source.others]
        others += [(f"comments in {path.name}", text) for _, text in source.asides]
        for product, table in _read(source, path).items():
            name = product or path.stem
            if product_key(name) in map(product_key, found):
                raise Refusal(f'{path} is a second table for "{name}". Give one table for each product.')
            found[name] = table
            ledger.note(*(f'{path.name}: "{text}"' for text in table.texts))
            for text, value in [*((text, "") for text in table.unread), *others]:
                ledger.ask(text, f"In the maker's table {path.name}", value, USING + name)
    return found


def _read(table: Table, path: Path) -> dict[str, LoadingTable]:
    rows: list[list[Cell]] = [[] for _ in range(table.rows[-1].line)]
    for row in table.rows:
        fault = row.flaw or next((str(cell) for cell in row.cells if isinstance(cell, Uncalculated)), "")
        if fault or row.struck:
            raise table.refusal(f"{fault or 'some text is struck through. Delete it'}.", row.line)
        rows[row.line - 1] = [cell if type(cell) is float else as_text(cell) for cell in row.cells]
    try:
        return read_loading_tables(rows, str(path), [path.stem], table.title)
    except ThermalError as error:
        raise Refusal(str(error)) from None


def _width(rows: Sequence[Row]) -> int:
    """The separator that gives the most numbers a cell each is the right one."""
    return sum(as_text(cell).replace(",", "", 1).replace(".", "", 1).isdigit() for row in rows for cell in row.cells)
