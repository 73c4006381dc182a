"""The values that formulas pass around, and Excel's conversions between them."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xlthermal.cells.values import Cell, CellError, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.syntax import literal

MAX_ARRAY_CELLS = 2_000_000
MAX_TEXT_LENGTH = 32_767

NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?", re.ASCII)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REGIONAL = re.compile(rf"(?=.*\d)(?:[\d\s.,:/()$€£%+-]|{_MONTH}|(?<=\d)[et](?=[\d+-])|[ap]m$)+", re.IGNORECASE)
PADDING = CellError("#N/A", "The array formula covers more cells than its result fills.")


@dataclass(frozen=True)
class Areas:
    """A reference to several rectangles: a union, or the same cells on a span of sheets."""

    areas: tuple[Area, ...]


Value = Cell | Rows | Area | Areas


class Unsupported(Exception):
    """The formula cannot be evaluated faithfully. The message continues a sentence that begins with its cell.

    `for_office` is whether LibreOffice may give what Excel would.
    """

    def __init__(self, reason: str, remedy: str = "", *, for_office: bool = False) -> None:
        super().__init__(reason)
        self.remedy, self.for_office = remedy, for_office


class LinksOut(Unsupported):
    def __init__(self) -> None:
        super().__init__("reads another workbook")


class Runaway(Exception):
    """The formula would use memory without bound. The message continues a sentence that begins with its cell."""


class Failed(Exception):
    """The function or operator at work gives a spreadsheet error."""

    def __init__(self, error: CellError) -> None:
        self.error = error


def fail(code: str, reason: str) -> Failed:
    return Failed(CellError(code, reason))


def checked(cell: Cell) -> float | str | bool | None:
    if isinstance(cell, CellError):
        raise Failed(cell)
    return cell


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def finite(value: float) -> float:
    if not math.isfinite(value):
        raise fail("#NUM!", "The result is too large for a cell.")
    return value


def to_number(cell: Cell) -> float:
    value = checked(cell)
    if not isinstance(value, str):
        return float(value or 0)
    digits = value.strip(" ").removesuffix("%")
    if NUMBER.fullmatch(digits) and math.isfinite(float(digits)):
        return float(digits) / (100 if "%" in value else 1)
    if len(value) < 40 and _REGIONAL.fullmatch(value):
        raise Unsupported(
            f"uses the text {literal(value)} as a number, which depends on regional settings",
            "Enter a number, or read it with THERM_QUANTITY.",
        )
    raise fail("#VALUE!", f"The text {literal(value[:60])} is not a number.")


def to_integer(cell: Cell) -> int:
    return int(significant(to_number(cell)))


def to_count(cell: Cell) -> int:
    if to_number(cell) < 0:
        raise fail("#NUM!", f"{to_text(cell)} is given where a count of 0 or more is wanted.")
    return to_integer(cell)


def to_text(cell: Cell) -> str:
    value = checked(cell)
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return literal(value)
    text = f"{value + 0.0:.15G}"
    exponent = int(text.partition("E")[2] or 0)
    if -10 < exponent < 0 and len(plain := f"{value:.{14 - exponent}f}".rstrip("0")) <= 20 + (value < 0):
        return plain
    return text


def to_logical(cell: Cell) -> bool:
    value = checked(cell)
    if isinstance(value, str):
        if value.upper() not in ("TRUE", "FALSE"):
            raise fail("#VALUE!", f"The text {literal(value[:60])} is neither TRUE nor FALSE.")
        return value.upper() == "TRUE"
    return bool(value)


def significant(number: float) -> float:
    """The 15 digits by which a spreadsheet compares numbers."""
    return float(f"{number:.15g}")


def fitting(text: str) -> str:
    if len(text) > MAX_TEXT_LENGTH:
        raise fail("#VALUE!", f"The text is longer than the {MAX_TEXT_LENGTH:,} characters that a cell holds.")
    return text


def check_size(cells: int) -> None:
    if cells > MAX_ARRAY_CELLS:
        raise Unsupported(f"works on an array of {cells:,} cells, and the limit is {MAX_ARRAY_CELLS:,}")


def as_rows(value: Cell | Rows) -> Rows:
    return value if isinstance(value, list) else [[value]]


def element(value: Cell | Rows, row: int, column: int) -> Cell:
    """One element of a value stretched to a larger shape: a single row or column repeats, and the rest is #N/A."""
    if not isinstance(value, list):
        return value
    row, column = row * (len(value) > 1), column * (len(value[0]) > 1)
    return value[row][column] if row < len(value) and column < len(value[0]) else PADDING


def stretch(value: Cell | Rows, height: int, width: int) -> Rows:
    return [[element(value, row, column) for column in range(width)] for row in range(height)]


def each(function: Callable[..., Cell], arguments: Sequence[Cell | Rows]) -> Cell | Rows:
    """Apply a function of single values to arguments of which some may be arrays."""

    def attempt(cells: Sequence[object]) -> Cell:
        try:
            return function(*cells)
        except Failed as failure:
            return failure.error

    arrays = [argument for argument in arguments if isinstance(argument, list)]
    if not arrays:
        return attempt(arguments)
    height, width = max(len(rows) for rows in arrays), max(len(rows[0]) for rows in arrays)
    check_size(height * width)
    return [
        [attempt([element(argument, row, column) for argument in arguments]) for column in range(width)]
        for row in range(height)
    ]
