"""A listed row's required period. Hours taken for minutes would pass almost any wall."""

import datetime as dt
import re
from collections.abc import Collection

from xlthermal.errors import InputError
from xlthermal.importers.model import Cell, as_text, quoted
from xlthermal.inputs.guards import LOWEST_CLASS
from xlthermal.inputs.headings import MINUTES, unit_of
from xlthermal.inputs.numbers import is_lost
from xlthermal.inputs.periods import Requirement, is_burnout, letters_of, read_requirement
from xlthermal.inputs.quantity import split_measure
from xlthermal.record.units import PERIOD, TIME

_NAME = "the required period"
_REMEDY = 'Write it as in "90 min" or "1.5 h".'
_HEADING = 'Head the column "Required (h)" or "Required (min)".'


def looks_like_hours(cell: Cell) -> bool:
    """Whether it is a bare number that a formula would refuse as minutes."""
    bare = re.fullmatch(r"\d{0,2}[.,]?\d+", as_text(cell))
    return bool(bare and PERIOD.guard and PERIOD.guard.catches(float(bare[0].replace(",", "."))))


def read_period(
    cell: Cell, column_unit: str, beside: Collection[str] = (), hours_at: str = "", among_hours: bool = False
) -> Requirement:
    """Reads what a formula reads, in the unit that the list states. Raises `ThermalError`.

    `beside` is what the row has in any column of units. `hours_at` is where a title speaks of hours, if one does.
    `among_hours` is whether any period in the list `looks_like_hours`.
    """
    if is_burnout(cell):
        return read_requirement(cell)
    if is_lost(cell):
        raise InputError(f"{_NAME} is {quoted(cell) if cell else 'empty'}. {_REMEDY}")
    text = _as_typed(cell, column_unit)
    # No period runs to a thousand hours, so a comma before three digits is then a decimal mark.
    measure = None if letters_of(text, _NAME) else split_measure(text.replace(",", "."), TIME, _NAME)
    own_unit = "min" if measure is None or measure[2] and not measure[1] else measure[1]
    stated = ({unit_of(text) or text for text in beside} | {own_unit or column_unit}) - {""}
    if len(stated) > 1:
        raise InputError(f"{_NAME} {quoted(cell)} is given in {' and in '.join(sorted(stated))}. Keep one.")
    unit = next(iter(stated), "")
    if unit and unit not in MINUTES:
        raise InputError(f"{_NAME} {quoted(cell)} is not in a unit of time. {_REMEDY}")
    if unit != "h" and isinstance(cell, str) and re.match(r"[1-9][.,]\d{3}(?!\d)", cell):
        raise InputError(f"{_NAME} {quoted(cell)} reads two ways. {_REMEDY}")
    found = read_requirement(re.sub(r"(?<=\d),(?=\d)", ".", text), _NAME, unit or "min")
    short = found.seconds < 60 * LOWEST_CLASS
    if not unit and hours_at:
        raise InputError(f"{_NAME} {quoted(cell)} has no unit, and {hours_at} speaks of hours. {_HEADING}")
    if not unit and (looks_like_hours(found.seconds / 60) or short and among_hours):
        raise InputError(f"{_NAME} {quoted(cell)} has no unit, and is probably in hours. {_HEADING}")
    if hours_at and unit == "min" and short and not (own_unit or beside):
        raise InputError(f"{_NAME} {quoted(cell)} may be in hours, which {hours_at} speaks of. {_REMEDY}")
    return found


def _as_typed(cell: Cell, column_unit: str) -> str:
    if isinstance(cell, dt.time):
        return f"{cell.hour * 60 + cell.minute + cell.second / 60} min"
    if isinstance(cell, dt.timedelta):
        return f"{cell.total_seconds() / 60} min"
    if column_unit == "hh:mm" and (clock := re.fullmatch(r"(\d+):([0-5]\d)", as_text(cell))):
        return f"{clock[1]} h {clock[2]} min"
    return as_text(cell)
