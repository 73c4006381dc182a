"""Where a log's table stands among its titles, and what its columns are called."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlthermal.importers.model import GOOD_FIT, Cell, Row, Uncalculated, as_text
from xlthermal.importers.numbers import is_number
from xlthermal.inputs.clock import is_moment
from xlthermal.inputs.headings import (
    CLOCK_FORMS,
    CONFLICT,
    MINUTES,
    READING_UNITS,
    Heading,
    is_setting,
    may_be_time,
    names_time,
    read_heading,
    read_headings,
    unit_of,
)
from xlthermal.inputs.numbers import fold, is_lost

_TYPES = re.compile(r"(?:(?:thermocouples?|t/?c)(?: types?)?|(?:sensor )?types?)[:=]?((?: [bejknrst])+)")
_LEAST = re.compile(r"[ _.]min$", re.IGNORECASE)
_HEADER_ROWS = 4  # names, units and whatever else a logger puts between them and the readings
_PROBE = 40  # cells of a row that are enough to tell a row of readings


@dataclass(frozen=True)
class Layout:
    """`start` and `header` index the rows. `depths` is a row that gives each sensor's depth."""

    start: int
    headings: Sequence[Heading]
    header: int | None = None
    depths: Row | None = None


def is_value(cell: Cell) -> bool:
    return isinstance(cell, Uncalculated) or is_number(cell) or is_moment(cell)


def find_layout(rows: Sequence[Row]) -> Layout | None:
    """The longest run of readings near the top of the file, taken back to the header that it stands under."""
    kinds = [_holds_readings(row) for row in rows]
    starts = [index for index, kind in enumerate(kinds) if kind and (index == 0 or not kinds[index - 1])]
    if not starts:
        return None
    lengths = {start: (kinds[start:] + [False]).index(False) for start in starts}
    layouts = {start: _layout_above(rows, start, kinds) for start in starts}
    timed = [start for start in starts if any(map(may_be_time, layouts[start].headings))]
    if timed:
        # A block of settings above the table can look like a short table. Its headings differ from the real ones.
        longest = layouts[max(timed, key=lambda start: (lengths[start], start))]
        return next(layouts[start] for start in timed if layouts[start].headings == longest.headings)
    longest_run = max(starts, key=lengths.__getitem__)
    return layouts[next(start for start in starts if len(rows[start].cells) == len(rows[longest_run].cells))]


def score(rows: Sequence[Row]) -> int:
    """The number of rows of readings that fit under their header."""
    layout = find_layout(rows)
    if layout is None:
        return 0
    width = len(layout.headings)
    fitting = sum(_holds_readings(row) and not any(row.cells[width:]) for row in rows[layout.start :])
    return 1 + fitting * (2 if layout.header is not None else 1) + GOOD_FIT * any(map(may_be_time, layout.headings))


def _holds_readings(row: Row) -> bool:
    cells = [cell for cell in row.cells[:_PROBE] if cell != ""]
    values = sum(map(is_value, cells))
    if values == 0 or len(row.cells) < 2 or _is_depth_row(row):
        return False
    texts = [cell for cell in cells if isinstance(cell, str) and not is_value(cell) and not is_lost(cell)]
    if texts and texts[0] == cells[0]:
        # "Interval,30" is a setting, and "Time (min),0,4,8" is a header.
        names = [read_heading(text) for text in texts[:3]]
        is_header = may_be_time(names[0]) or any(map(names_time, names)) and not any(map(is_moment, cells))
        return values > 1 and not is_header and not texts[0].endswith(":")
    return True


def _is_depth_row(row: Row) -> bool:
    first = next((cell for cell in row.cells if cell != ""), "")
    return (
        isinstance(first, str) and read_heading(first).words in ("depth", "depths") and any(map(is_number, row.cells))
    )


def thermocouple_types(row: Row) -> list[str]:
    """The types in a row such as "Thermocouple,K", whose K is not kelvin."""
    found = _TYPES.fullmatch(fold(" ".join(_texts(row))))
    return found[1].split() if found else []


def _texts(row: Row) -> list[str]:
    return [as_text(cell) for cell in row.cells if cell != ""]


def _is_unit_row(row: Row) -> bool:
    if thermocouple_types(row):
        return False
    texts = _texts(row)
    known = [text for text in texts if unit_of(text)]
    useful = any(unit_of(text) in (*MINUTES, *CLOCK_FORMS, *READING_UNITS) for text in known)
    labelled = bool(texts) and texts[0].lower().startswith("unit")
    return useful and (2 * len(known) >= len(texts) or labelled or sum(unit_of(t) in READING_UNITS for t in known) > 1)


def _layout_above(rows: Sequence[Row], start: int, kinds: Sequence[bool]) -> Layout:
    block: list[int] = []
    for index in range(start - 1, max(start - 1 - _HEADER_ROWS, -1), -1):
        if kinds[index] and block:
            break
        block.append(index)
    width = len(rows[start].cells)
    named = [index for index in block if not _is_depth_row(rows[index]) and sum(map(bool, rows[index].cells)) > 1]
    plain = [index for index in named if not _is_unit_row(rows[index]) or _names_time(rows[index], rows[start])]
    timed = [index for index in plain if _names_time(rows[index], rows[start])]
    whole = [index for index in (plain or named) if 2 * sum(map(bool, rows[index].cells)) >= width]
    # "No.,Time,degC,degC" is a row of units if a full row of names stands above it.
    above_units = [index for index in timed if not _is_unit_row(rows[index]) and len(rows[index].cells) >= width]
    header = next(iter(above_units or timed or whole), None)
    # A zone model heads each column with its own name, then a description, and last the room's name.
    if header is not None and len(set(_texts(rows[header]))) < len(_texts(rows[header])):
        distinct = [index for index in above_units if len(set(_texts(rows[index]))) == width]
        header = min(distinct, default=header)
    if header is None:
        return Layout(start, [Heading(f"column {n + 1}", "", "") for n in range(width)])

    headings = read_headings([as_text(cell) for cell in rows[header].cells])
    below = [index for index in reversed(block) if index > header]
    depths = next((rows[index] for index in block if _is_depth_row(rows[index])), None)
    for index in below:
        row = rows[index]
        if row is depths or _is_unit_row(row):
            continue
        if any(map(is_value, row.cells)):  # A first reading with a fault in it, which must not pass for a heading.
            start = index
            break
        if any(cell != "" and rows[header].cell(column) == "" for column, cell in enumerate(row.cells)):
            headings = _under_groups(rows[header], row)
    above = [header - 1] if header and not is_setting(_texts(rows[header - 1])) else []
    units = next((rows[i] for i in (*below, *above) if i < start and _is_unit_row(rows[i])), None)
    if units is not None:
        headings = [
            _with_unit(h, as_text(rows[header].cell(n)), as_text(units.cell(n))) for n, h in enumerate(headings)
        ]
    return Layout(start, headings, header, depths)


def _names_time(row: Row, readings: Row) -> bool:
    """Whether the row could be a header that has a time column, above this row of readings."""
    cells = row.cells[:_PROBE]
    if any(map(is_moment, cells)):  # "Start time,10:15:00"
        return False
    return any(
        isinstance(cell, str) and names_time(read_heading(cell)) and readings.cell(column) != ""
        for column, cell in enumerate(cells)
    )


def _under_groups(groups: Row, names: Row) -> list[Heading]:
    """Headings from two rows, where the upper one names groups of columns."""
    headings, group = [], ""
    for column in range(max(len(groups.cells), len(names.cells))):
        name = as_text(names.cell(column))
        group = as_text(groups.cell(column)) or (group if name else "")
        headings.append(read_heading(f"{group} {name}".strip()))
    return headings


def _with_unit(heading: Heading, written: str, text: str) -> Heading:
    """`text` is from the row of units. If it gives no time, Batt_Min is a minimum and not in minutes."""
    unit = unit_of(text)
    if heading.unit == "min" and unit not in ("", *MINUTES, *CLOCK_FORMS) and _LEAST.search(written):
        heading = Heading(written, f"{heading.words} min", "")
    if heading.unit and unit and heading.unit != unit:
        return replace(heading, unit=heading.unit + CONFLICT + unit)
    unknown = "" if is_lost(text) or names_time(heading) or text.lower().startswith("unit") else text
    return replace(heading, unit=heading.unit or unit or unknown)
