"""A file's cell as a number, with the unit that is written beside it or that its format shows."""

import re

from xlthermal.errors import InputError
from xlthermal.importers.model import Cell, Measure, Uncalculated, quoted
from xlthermal.inputs.headings import unit_of
from xlthermal.inputs.numbers import Unreadable, fold, leading_number

_PLAIN = re.compile(r"[-+]?[0-9]+(?:([.,])[0-9]+)?")
_FRACTION = re.compile(r"\d[/⁄]\d")  # In a file, 5/8 may be a date that a spreadsheet made of 5.8.


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number under either decimal mark."""
    try:
        read_number(cell, ".")
    except InputError:
        return False
    return True


def read_number(cell: Cell, decimal: str) -> tuple[float, str]:
    """A number and the unit written beside it. `decimal` settles 1,234 and 1.234, which otherwise read two ways."""
    if isinstance(cell, float):
        return (float(cell), cell.unit) if isinstance(cell, Measure) else (cell, "")
    if isinstance(cell, Uncalculated):
        raise InputError(str(cell))
    if not isinstance(cell, str):
        raise InputError(f"{quoted(cell)} is a date or a time, not a number. A spreadsheet may have converted it")
    plain = _PLAIN.fullmatch(cell)
    if plain and (plain[1] is None or plain[1] == decimal):
        return float(cell.replace(",", ".")), ""
    text = fold(cell).replace("’", "'")
    if text.startswith("(") and text.endswith(")"):
        raise InputError(f"{quoted(cell)} is in brackets. Write it with a minus sign, or without the brackets")
    try:
        found = None if _FRACTION.search(text) else leading_number(text, decimal)
    except Unreadable as error:
        raise InputError(f"{quoted(cell)} {error}") from None
    if found and found[1] == "-" and text[0] not in "+-":  # Some programs put the sign last.
        return -found[0], ""
    if found is None or found[1] and (re.search(r"\d|^-", found[1]) or not unit_of(found[1])):
        raise InputError(f"{quoted(cell)} is not a number")
    return found[0], unit_of(found[1])
