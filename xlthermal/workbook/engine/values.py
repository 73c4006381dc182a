"""The values that formulas pass around, and Excel's conversions between them."""

import math
import re
from dataclasses import dataclass

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.syntax import literal

MAX_ARRAY_CELLS = 2_000_000
MAX_TEXT_LENGTH = 32_767
MAX_TOTAL_TEXT = 50_000_000

NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?", re.ASCII)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REGIONAL = re.compile(rf"(?=.*\d)(?:[\d\s.,:/()$€£%+-]|{_MONTH}|(?<=\d)[et](?=[\d+-])|[ap]m$)+", re.IGNORECASE)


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
    return type(cell) is float or (isinstance(cell, (int, float)) and not isinstance(cell, bool))


def finite(value: float) -> float:
    if not math.isfinite(value):
        raise fail("#NUM!", "The result is too large for a cell.")
    return value


def to_number(cell: Cell) -> float:
    if type(cell) is float:
        return cell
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


def to_strict_number(cell: Cell) -> float:
    if isinstance(cell, bool):
        raise fail("#VALUE!", f"{literal(cell)} is given where a number is wanted.")
    return to_number(cell)


def to_integer(cell: Cell) -> int:
    number = to_number(cell)
    return int(number if number.is_integer() else significant(number))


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
    if type(cell) is bool:
        return cell
    value = checked(cell)
    if isinstance(value, str):
        if value.upper() not in ("TRUE", "FALSE"):
            raise fail("#VALUE!", f"The text {literal(value[:60])} is neither TRUE nor FALSE.")
        return value.upper() == "TRUE"
    return bool(value)


def significant(number: float) -> float:
    """The 15 digits by which a spreadsheet compares numbers."""
    return float(f"{number:.15g}")


def check_length(characters: int) -> None:
    if characters > MAX_TEXT_LENGTH:
        raise fail("#VALUE!", f"The text is longer than the {MAX_TEXT_LENGTH:,} characters that a cell holds.")


def fitting(text: str) -> str:
    check_length(len(text))
    return text


def check_size(cells: int) -> None:
    if cells > MAX_ARRAY_CELLS:
        raise Unsupported(f"works on an array of {cells:,} cells, and the limit is {MAX_ARRAY_CELLS:,}")


def check_text(characters: int) -> None:
    if characters > MAX_TOTAL_TEXT:
        raise Runaway(f"builds text beyond the limit of {MAX_TOTAL_TEXT:,} characters")


def as_rows(value: Cell | Rows) -> Rows:
    return value if isinstance(value, list) else [[value]]
