"""A logger's file as minutes and °C."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from xlthermal.importers.columns import Columns
from xlthermal.importers.depths import cell_depth, column_depth
from xlthermal.importers.file_column import FileColumn
from xlthermal.importers.labview import with_times
from xlthermal.importers.layout import Layout, find_layout, is_value, score, thermocouple_types
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.model import (
    GOOD_FIT,
    HEAD_ROWS,
    MAX_CELLS,
    Cell,
    Row,
    Table,
    as_text,
    joined,
    quoted,
    too_large,
)
from xlthermal.importers.numbers import is_number, read_number
from xlthermal.importers.options import LogOptions
from xlthermal.importers.sensors import SensorColumn, read_sensors
from xlthermal.importers.source import read_table
from xlthermal.importers.times import read_minutes
from xlthermal.inputs.clock import join_date_and_clock
from xlthermal.inputs.columns import in_order
from xlthermal.inputs.headings import SUMMARY, may_be_time, names_difference, read_heading, unit_of
from xlthermal.inputs.numbers import decimal_mark, is_lost
from xlthermal.inputs.queries import ALL
from xlthermal.inputs.wording import Vocabulary

MAX_COLUMNS = 1_000
_NO_RISE = 3.0  # K: a column that starts this near 0 may be a rise
_TITLES = Vocabulary(
    r"(?:test|run|rig|specimen|sample)(?: no\.?)?[ :|]*\d[\w./-]*|\d\d?:\d\d(?::\d\d)?|data|furnace|° ?c"
    r"|(?:test|log|logger|reading|result|temperature|thermocouple|time|unit|wall)s?|start(?:ed)?"
)


@dataclass(frozen=True)
class Sensor:
    """One thermocouple's history. `celsius` is NaN where a reading is lost; `depth` is in mm, where it is known."""

    name: str
    celsius: NDArray[np.float64]
    depth: float | None = None
    unclear_depth: bool = False
    """Whether the file gives it a length that may not be its depth from the hot face."""


@dataclass(frozen=True)
class Log:
    """Readings at rising times. `notes` says what was assumed or left out."""

    minutes: NDArray[np.float64]
    sensors: Sequence[Sensor]
    notes: Sequence[str] = ()
    other_quantities: Sequence[str] = ()
    """The columns that hold a flux, a deflection or the like."""


def read_log(path: Path, options: LogOptions | None = None, ledger: Ledger | None = None) -> Log:
    """The readings in a .csv, .txt or .xlsx file. Raises `Refusal`, naming the cause, where it reads two ways.

    A `ledger` is told of the text, the columns and the sheets that are not read.
    """
    options = options or LogOptions()
    table = with_times(read_table(path, score, sheet=options.sheet))
    layout = find_layout(table.rows[:HEAD_ROWS])
    if layout is None:
        where = f"its first {HEAD_ROWS} rows" if len(table.rows) > HEAD_ROWS else "it"
        raise table.refusal(
            f"there are no readings in {where}. A log needs a column of times and a column for "
            "each sensor, parted by commas, semicolons or tabs."
        )
    if len(layout.headings) > MAX_COLUMNS:
        raise too_large(table.name, "columns", MAX_COLUMNS)
    notes = table.sheet_notes()
    columns = Columns(table, layout, table.rows[layout.start :], options, notes)
    time, date = columns.time()
    body = _rows_of_readings(table, layout, time, notes)
    decimal = options.decimal or decimal_mark(cell for row in body for cell in row.cells)
    if decimal is None:
        decimal = "." if table.separator == "," else ""
    times = [row.cell(time) if date is None else join_date_and_clock(row.cell(date), row.cell(time)) for row in body]
    if (milliseconds := columns.milliseconds(time)) is not None:
        times = [_with_milliseconds(cell, row.cell(milliseconds)) for cell, row in zip(times, body, strict=True)]
    heading = replace(layout.headings[time], name=columns.name(time))
    source = (notes, table, body, decimal, options)
    minutes = read_minutes(FileColumn(f'column "{heading.name}"', heading, times, *source))
    group, members = _group(columns, body, time, minutes)
    headings = columns.sensors([time, date, milliseconds, group])
    titles = " ".join(as_text(cell) for row in table.rows[: layout.start] for cell in row.cells)
    titles += "".join(f" unit {cell}" for cell in body[0].cells if isinstance(cell, str) and not is_number(cell))
    titles += "".join(f" type {kind}" for row in table.rows[: layout.start] for kind in thermocouple_types(row))
    readings = read_sensors(
        [
            SensorColumn(f'column "{heading.name}"', heading, [row.cell(n) for row in body], *source, titles)
            for n, heading in headings.items()
        ]
    )
    sensors = [
        Sensor(heading.name, celsius, *column_depth(layout, column, heading.name))
        for (column, heading), celsius in zip(headings.items(), readings, strict=True)
    ]
    _note_losses(table, sensors, body, notes)
    if group is None:
        order = _in_order(table, body, times, minutes, sensors, np.arange(len(body)), notes)
        minutes, sensors = minutes[order], [replace(sensor, celsius=sensor.celsius[order]) for sensor in sensors]
    else:
        ordered = {key: _in_order(table, body, times, minutes, sensors, rows, notes) for key, rows in members.items()}
        minutes, sensors = _side_by_side(table, layout, group, ordered, minutes, sensors)
    if not options.columns:
        _refuse_rises(table, layout, sensors)
    unread = dict(columns.unread([time, date, milliseconds, group, *headings]))
    if ledger is not None:
        _account_for_text(table, layout, body, ledger)
        if options.columns and unread:
            ledger.note(f"Left out by the user, with --columns: {', '.join(map(quoted, unread))}.")
        for name in (name for name, is_other in unread.items() if not (is_other or options.columns)):
            ledger.ask(name, "A column that is not read", rows=ALL)
    others = [name for name, is_other in unread.items() if is_other and not options.columns]
    return Log(minutes + 0.0, _with_depths(table, sensors, options.depths), notes, others)


def _account_for_text(table: Table, layout: Layout, body: Sequence[Row], ledger: Ledger) -> None:
    """A logger may write many lines of settings, so all that are not harmless make one query."""
    read = {row.cells for row in (layout.depths, layout.header is not None and table.rows[layout.header]) if row}
    lines = {row.line for row in body}
    rows = (row for row in table.rows if row.line not in lines and row.cells not in read and not _is_summary(row, 0))
    texts = [
        joined(row) for row in rows if not all(is_lost(c) or is_value(c) or unit_of(as_text(c)) for c in row.cells)
    ]
    texts = list(dict.fromkeys(filter(None, (table.title, *texts, *(text for _, text in table.asides)))))
    for text in (text for text in texts if _TITLES.read(text).unknown):
        ledger.ask("titles and notes", "Text around the readings", text, ALL)
    ledger.note(*["The log says: " + ", ".join(f'"{text}"' for text in texts)] * bool(texts))
    for other in table.others:
        if score(other.head) < GOOD_FIT or other.hidden:
            ledger.ask_of_sheet(other, _TITLES)


def _with_milliseconds(time: Cell, milliseconds: Cell) -> Cell:
    """A clock that shows whole seconds, continued."""
    if not is_number(milliseconds):
        return time
    return re.sub(r"(\d:\d\d:\d\d)(?![\d.,:])", rf"\g<1>.{read_number(milliseconds, '.')[0]:03.0f}", as_text(time))


def _rows_of_readings(table: Table, layout: Layout, time: int, notes: list[str]) -> list[Row]:
    """The rows under the header, less remarks, repeated headers and a summary at the foot."""
    width = len(layout.headings)
    header_rows = {row.cells for row in table.rows[: layout.start]}
    rows = table.rows[layout.start :]
    last = next((row.line for row in reversed(rows) if is_value(row.cell(time))), 0)
    full_width = max(width, len(rows[0].cells))
    body, remarks = [], []
    timeless: list[int] = []
    for row in rows:
        cell, cells = row.cell(time), row.cells
        if isinstance(cells[0], str) and cells[0][:1] == "#" and not is_lost(cells[0]) or _is_summary(row, last):
            remarks.append(row.line)
        elif isinstance(cell, str) and not cell[:1].isdigit() and not is_value(cell) and _is_not_data(row, cell, last):
            if row.line < last and cells not in header_rows and _is_header(row):
                raise table.refusal("a second header, unlike the first, begins here. Split the file.", row.line)
            (timeless if is_lost(cell) and any(map(is_number, cells)) else remarks).append(row.line)
        elif cells in header_rows:
            remarks.append(row.line)
        elif row.struck:
            raise table.refusal("a cell is struck through. Delete it, or remove the line through it.", row.line)
        elif row.flaw:
            raise table.refusal(f"{row.flaw}.", row.line)
        elif table.separator and (len(cells) > full_width or any(cells[width:])):
            hint = " With decimal commas, save it with semicolons or tabs between fields." * (table.separator == ",")
            raise table.refusal(f"there are {len(cells)} fields here, but {width} columns.{hint}", row.line)
        elif table.separator == " " and len(cells) < width:
            raise table.refusal("a field is missing, and spaces do not show which. Write NaN in its place.", row.line)
        else:
            body.append(row)
    if table.separator and len(body) > 2 and len(body[-1].cells) < width <= min(len(r.cells) for r in body[:-1]):
        notes.append(f"Left out {table.place(body.pop().line)}, which is cut short.")
    for lines, what in ((remarks, "text or a summary"), (timeless, "no time")):
        if lines:
            notes.append(f"Left out {len(lines):,} row(s) with {what}, from {table.place(lines[0])}.")
    if not body:
        raise table.refusal("no row has a time. Times must run down a column, which --time can name.")
    return body


def _is_header(row: Row) -> bool:
    headings = [read_heading(cell) for cell in row.cells if cell and isinstance(cell, str)]
    return len(headings) > 1 and any(map(may_be_time, headings)) and not any(map(is_value, row.cells))


def _is_summary(row: Row, last: int) -> bool:
    return row.line >= last and isinstance(row.cells[0], str) and SUMMARY.fullmatch(row.cells[0]) is not None


def _is_not_data(row: Row, time: str, last: int) -> bool:
    """A row with words for its time is a remark, unless it stands among the readings and has readings of its own."""
    return is_lost(time) or not any(map(is_number, row.cells)) or row.line > last and not re.search(r"\d", time)


def _group(
    columns: Columns, body: Sequence[Row], time: int, minutes: NDArray
) -> tuple[int | None, dict[Cell, NDArray]]:
    """Where sensors are listed one under another: the column that tells them apart, and each one's rows."""
    steps = np.diff(minutes)
    for column in columns.groups(time, times_repeat=not ((steps > 0).all() or (steps < 0).all())):
        members: dict[Cell, list[int]] = {}
        for index, row in enumerate(body):
            members.setdefault(row.cell(column), []).append(index)
        histories = 1 < len(members) <= len(body) / 2 and all(
            len(rows) > 1 and (np.diff(minutes[rows]) >= 0).all() for rows in members.values()
        )
        if columns.options.by is not None or histories:
            return column, {key: np.array(rows) for key, rows in members.items()}
    return None, {}


def _in_order(
    table: Table,
    body: Sequence[Row],
    times: Sequence[Cell],
    minutes: NDArray,
    sensors: Sequence[Sensor],
    rows: NDArray,
    notes: list[str],
) -> NDArray:
    """The indices in `rows` by rising time, less exact repeats. A log may be newest first, but not shuffled."""
    rows, repeated, wrong = in_order(rows, minutes, [sensor.celsius for sensor in sensors])
    if wrong.any():
        before, here = rows[wrong.argmax() - 1], rows[wrong.argmax()]
        causes = (
            "If a spreadsheet dropped the seconds, use the logger's own file"
            if minutes[here] == minutes[before]
            else "Look for a second test in the file, a clock change, or a 12-hour clock with no AM or PM"
        )
        raise table.refusal(
            f"the time {quoted(times[here])} does not come after {quoted(times[before])} in "
            f"{table.place(body[before].line)}. {causes}. If sensors are listed one under another, add --by.",
            body[here].line,
        )
    if repeated.any():
        first = table.place(body[rows[repeated.argmax()]].line)
        notes.append(f"Left out {repeated.sum():,} row(s) that repeat the row before, from {first}.")
    steps = np.diff(minutes[rows])
    if len(steps) > 2 and steps.max() >= 60 and steps.max() > 5 * np.median(steps):
        after = table.place(body[rows[steps.argmax() + 1]].line)
        notes.append(f"There is a gap of {steps.max():.6g} min before {after}. Check that the clock did not change.")
    return rows[~repeated]


def _side_by_side(
    table: Table, layout: Layout, group: int, members: dict[Cell, NDArray], minutes: NDArray, sensors: Sequence[Sensor]
) -> tuple[NDArray, list[Sensor]]:
    heading, times = layout.headings[group], np.unique(minutes)
    if len(members) * len(sensors) > min(MAX_COLUMNS, MAX_CELLS / len(times)):
        raise table.refusal(
            f'"{heading.name}" has {len(members):,} different values, too many to be sensors. See --by.'
        )
    spread = []
    for key, rows in members.items():
        depth, unclear = cell_depth(key, heading)
        label = f"{heading.name} {as_text(key)}" if is_number(key) else as_text(key)
        for sensor in sensors:
            celsius = np.full(len(times), np.nan)
            celsius[np.searchsorted(times, minutes[rows])] = sensor.celsius[rows]
            name = f"{sensor.name}, {label}" if len(sensors) > 1 else label
            spread.append(Sensor(name if depth is None else f"{sensor.name} at {depth:g} mm", celsius, depth, unclear))
    return times, spread


def _with_depths(table: Table, sensors: Sequence[Sensor], depths: Sequence[float]) -> Sequence[Sensor]:
    if not depths:
        return sensors
    if len(depths) != len(sensors):
        names = ", ".join(quoted(sensor.name) for sensor in sensors[:12])
        raise table.refusal(
            f"--depths gives {len(depths)} depth(s) for {len(sensors)} sensor(s): {names}. "
            "Give one for each, or choose sensors with --columns."
        )
    return [replace(sensor, depth=depth, unclear_depth=False) for sensor, depth in zip(sensors, depths, strict=True)]


def _refuse_rises(table: Table, layout: Layout, sensors: Sequence[Sensor]) -> None:
    """A title that speaks of a rise may describe any column that starts at 0."""
    titles = (row for row in table.rows[: layout.header or 0] if any(names_difference(as_text(c)) for c in row.cells))
    title = next(titles, None)
    for sensor in sensors:
        first = sensor.celsius[~np.isnan(sensor.celsius)][:1]
        if title and (abs(first) < _NO_RISE).any():
            raise table.refusal(
                f'this title speaks of a rise, and "{sensor.name}" starts at {first[0]:g}. Add the initial temperature '
                "to it; or, if it is a temperature, name the sensors with --columns.",
                title.line,
            )


def _note_losses(table: Table, sensors: Sequence[Sensor], body: Sequence[Row], notes: list[str]) -> None:
    if all(np.isnan(sensor.celsius).all() for sensor in sensors):
        raise table.refusal("every reading is lost or empty. Choose other sensors with --columns.")
    for sensor in sensors:
        lost = np.isnan(sensor.celsius)
        if lost.any():
            first = table.place(body[int(lost.argmax())].line)
            notes.append(f'"{sensor.name}" has lost {lost.sum():,} of {len(lost):,} readings, from {first}.')
