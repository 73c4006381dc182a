"""What a cell can hold, and ranges of cells."""

import enum
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np

from xlthermal.errors import InputError, RangeError, ThermalError

MAX_CELLS = 1_000_000


class Omitted(enum.Enum):
    """An argument that was left out, which is not the same as an empty cell (None)."""

    OMITTED = "omitted"

    def __repr__(self) -> str:
        return "<omitted>"


OMITTED = Omitted.OMITTED


@dataclass(frozen=True)
class CellError:
    """A spreadsheet error, such as #VALUE!, with its reason where that is known."""

    code: str
    reason: str = field(default="", compare=False)

    @classmethod
    def of(cls, error: ThermalError) -> "CellError":
        return cls(error.code, str(error))

    def __str__(self) -> str:
        return self.code


Cell: TypeAlias = float | int | str | bool | None | CellError
Rows: TypeAlias = list[list[Cell]]


def is_range(value: object) -> bool:
    return isinstance(value, (list, tuple, range)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def is_blank(cell: object) -> bool:
    """Whether a cell is empty, or holds the empty text that a formula gives in place of nothing."""
    return cell is None or cell is OMITTED or (isinstance(cell, str) and not cell.strip())


def as_rows(value: Any, name: str = "range") -> Rows:
    """A cell, a flat list (one row) or a list of rows, as rows of equal length."""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not is_range(value):
        return [[value]]
    if not any(is_range(row) for row in value):
        return [list(value)]
    rows = [list(row) if is_range(row) else [row] for row in value]
    width = max(map(len, rows))
    check_size(name, len(rows) * width)
    return [row + [None] * (width - len(row)) for row in rows]


def filled_rows(value: Any, name: str) -> list[tuple[int, list[Cell]]]:
    """The rows of a table that hold anything, each with its number from 1. An error in any cell is refused."""
    found = []
    for number, row in enumerate(as_rows(value, name), 1):
        for cell in row:
            if isinstance(cell, CellError):
                raise error_in_input(f"{name}, row {number},", cell)
        if not all(map(is_blank, row)):
            found.append((number, row))
    return found


def single(value: Any, name: str) -> Cell:
    """The one cell of an argument that takes no range."""
    rows = as_rows(value, name)
    if len(rows) != 1 or len(rows[0]) != 1:
        raise InputError(f"{name} is a range of {len(rows)} × {len(rows[0])} cells. Give one cell.")
    if isinstance(rows[0][0], CellError):
        raise error_in_input(name, rows[0][0])
    return rows[0][0]


def check_size(name: str, cells: int) -> None:
    if cells > MAX_CELLS:
        raise RangeError(f"{name} has {cells:,} cells, and the limit is {MAX_CELLS:,}. Use a smaller range.")


def error_in_input(name: str, cell: CellError) -> InputError:
    """Always #VALUE!, so that a broken look-up's #N/A cannot read as "never reached"."""
    return InputError(f"{name} holds the error {cell.code}. Mend the cell that it comes from.")


def empty_input(name: str, optional: bool = False) -> InputError:
    remedy = "Fill it in, or leave the argument out for its default." if optional else "Fill it in."
    return InputError(f"{name} is empty, and an empty cell is never taken as zero. {remedy}")


def show(cell: object) -> str:
    """A cell's value as a message quotes it."""
    if isinstance(cell, (bool, np.bool_)):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return f"{cell:.10g}"
    text = " ".join(str(cell).split())
    text = text if len(text) <= 80 else text[:77] + "..."
    return f'"{text}"' if isinstance(cell, str) else text
