"""A fire given as a range of times and temperatures."""

import re

from xlthermal.cells import units
from xlthermal.cells.kinds import Number
from xlthermal.cells.quantity import read_quantity, split_header, split_number
from xlthermal.cells.units import ABSOLUTE_ZERO
from xlthermal.cells.values import Cell, is_blank, show
from xlthermal.errors import InputError, RangeError
from xlthermal.fire import bounds
from xlthermal.fire.bounds import HOTTEST
from xlthermal.fire.fires import Fire, table_fire

MAX_POINTS = 50_000
LIKELY_SECONDS = 600.0
LIKELY_HOURS = 5.0
_CURVE_POINTS = 4
"""Fewer points that end within LIKELY_HOURS are a ramp to a held value, and are taken as written."""
_MILD = 10.0
"""°C. No fire falls from above this to just over 1 °C in one step."""
GAS_TEMPERATURE = Number.within(units.TEMPERATURE, bounds.GAS_TEMPERATURE)

_RISE = re.compile(r"rise|increase|delta|excess|above|[Δ∆]|\bdT\b", re.IGNORECASE)
_POWER = re.compile(r"flux|release|\bHRR\b|\b[kM]W\b", re.IGNORECASE)


def read_fire_table(rows: list[tuple[int, list[Cell]]], name: str) -> Fire:
    across = len(rows) == 2 and len(rows[0][1]) > 2
    if across:
        columns = enumerate(zip(rows[0][1], rows[1][1], strict=True), 1)
        rows = [(number, list(pair)) for number, pair in columns if not all(map(is_blank, pair))]
    if len(rows[0][1]) != 2:
        raise InputError(f"{name} has {len(rows[0][1])} columns. Give two: time and temperature.")
    header = _read_header(rows[0][1], name)
    time_column, time_unit, temperature_unit = header or (0, None, None)
    rows = rows[1:] if header else rows
    if len(rows) < 2:
        raise InputError(f"{name} has {len(rows)} point(s). Give two or more rows of time and temperature.")
    if len(rows) > MAX_POINTS:
        raise RangeError(f"{name} has {len(rows):,} points, and the limit is {MAX_POINTS:,}. Thin the table out.")

    times: list[float] = []
    temperatures: list[float] = []
    for number, row in rows:
        where = f"{name}, {'column' if across else 'row'} {number},"
        cell = row[time_column]
        time = read_quantity(cell, units.TIME, f"time of {where}", time_unit)
        temperature = read_quantity(
            row[1 - time_column], units.TEMPERATURE, f"temperature of {where}", temperature_unit
        )
        if time >= LIKELY_SECONDS * 60 and not time_unit and not _has_unit(cell):
            raise RangeError(
                f"time of {where} is {time / 60:g}, which is unlikely in min and probably in s. "
                'Put the unit in a header: "Time (s)", or "Time (min)" if you mean that.'
            )
        if time < 0 or (times and time <= times[-1]):
            raise RangeError(
                f"time of {where} is {units.TIME.show(time)}. Times must start at 0 or later and rise from row to row; "
                "for a jump, put its two rows a second apart."
            )
        if 1 <= temperature < 2 and temperatures and temperatures[-1] > _MILD:  # pasted, 1.200 became a number
            raise InputError(
                f"temperature of {where} falls to {temperature:g} °C, which looks like a separator of thousands. "
                f"Write {1000 * temperature:.0f}."
            )
        if not ABSOLUTE_ZERO < temperature <= HOTTEST:
            GAS_TEMPERATURE.read_cell(temperature, f"temperature of {where}")
        times.append(time)
        temperatures.append(temperature)
    start = times[0]
    if len(times) >= _CURVE_POINTS and times[-1] < LIKELY_HOURS * 60 and not time_unit and not _has_unit(cell):
        raise RangeError(
            f"{name} ends at {times[-1] / 60:g}, which is unlikely in min and probably in h. "
            f'Put the unit in a header: "Time (h)", or "Time (min)" if you mean that. {units.CLOCK_TIME}'
        )
    if start and temperatures[0] == 0 and not header:
        raise InputError(
            f"{name} starts at 0 °C at {start / 60:g} min, so its columns look swapped. "
            "Put time first, or add a header."
        )
    return table_fire(times, temperatures)


def _has_unit(cell: Cell) -> bool:
    number = split_number(cell, "time") if isinstance(cell, str) else None
    return bool(number and number[1])


def _read_header(row: list[Cell], name: str) -> tuple[int, str | None, str | None] | None:
    """The column of times, their unit and the temperatures' unit; None if the row is a point."""
    texts = [cell for cell in row if isinstance(cell, str) and cell.strip() and not split_number(cell, name)]
    if len(texts) < 2:
        return None
    headings = [_heading(text) for text in texts]
    first, second = (_like_time(*heading) for heading in headings)
    time_column = int(second > first)
    if _RISE.search(text := texts[1 - time_column]):
        raise InputError(f"{name} has the heading {show(text)}, which is a rise. Give the temperature itself.")
    if _POWER.search(text):
        raise InputError(f"{name} has the heading {show(text)}. Give the gas temperature, or use the option flux.")
    for (label, unit), text in zip(headings, texts, strict=True):
        words = re.findall(r"[^\W_]+", re.sub(r"^\w\b", "", label))  # a first letter is a symbol, as in K-type
        if not unit and any(units.TIME.conversion(word) or units.TEMPERATURE.conversion(word) for word in words):
            raise InputError(f'{name} has the heading {show(text)}. Put its unit in brackets, as in "Time (s)".')
    return time_column, headings[time_column][1], headings[1 - time_column][1]


def _like_time(label: str, unit: str | None) -> int:
    """1 for the heading of a time, -1 for that of a temperature, and 0 if it does not say."""
    if unit and (units.TIME.conversion(unit) or units.TEMPERATURE.conversion(unit)):
        return 1 if units.TIME.conversion(unit) else -1
    return bool(re.search("time|elapsed|duration", label)) - bool(re.search("temp|gas|furnace|θ", label))


def _heading(text: str) -> tuple[str, str | None]:
    """As `split_header`, and also `time_s`, `Time s`, `Time/s` and a unit alone."""
    label, unit = split_header(text)
    last = re.split(r"[\s_/]", label)[-1]
    if unit is None and last and (units.TIME.conversion(last) or units.TEMPERATURE.conversion(last)):
        return label.removesuffix(last), last
    return label, unit
