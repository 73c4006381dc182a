"""A log's time column, in minutes."""

from dataclasses import replace

import numpy as np

from xlthermal.errors import Refusal
from xlthermal.importers.file_column import FileColumn
from xlthermal.importers.model import quoted
from xlthermal.inputs.clock import Clock, is_moment
from xlthermal.inputs.columns import Floats
from xlthermal.inputs.headings import CLOCK_FORMS, CONFLICT, MINUTES

TIME_UNITS = (*MINUTES, *CLOCK_FORMS)


def read_minutes(column: FileColumn) -> Floats:
    """Minutes since --start; without it, since the first reading, unless the column holds elapsed times."""
    options, stated, on_clock = column.options, column.heading.unit, is_moment(column.cells[0])
    unit = options.time_unit
    if CONFLICT in stated:
        raise column.refusal(f"{column.name} is in {stated}. Remove the wrong unit.")
    rewritten = on_clock and unit in ("mm:ss", "hh:mm:ss") and stated in ("mm:ss", "min", "s")
    if unit and stated not in ("", unit, "hh:mm:ss") and not rewritten:
        raise column.refusal(f"{column.name} is in {stated}, not {unit}. Leave out --time-unit, or mend the heading.")
    if not on_clock:
        column = replace(column, heading=replace(column.heading, unit=unit or stated))
        return _elapsed(column, None if options.start is None else _start(column, options.start))
    clock = Clock(
        column.heading,
        column.cells,
        lambda reason, index, remedy: column.refusal(f"{reason} {remedy}".strip(), index),
        lambda *said: column.cautions.append(" ".join(said).strip()),
    )
    seconds = clock.seconds(stated if rewritten else unit or stated, unit, options.date_order, options.start)
    return np.round(seconds, 6) / 60


def _elapsed(column: FileColumn, start: float | None) -> Floats:
    minutes, bare = column.elapsed(60.0, start)
    for index in np.flatnonzero(bare).tolist():
        raise column.refusal(
            f"in {column.name}, the time {quoted(column.cells[index])} has no unit. Add --time-unit s, min or h "
            '(d for a spreadsheet\'s dates), or head the column as in "Time (s)".',
            index,
        )
    return minutes


def _start(column: FileColumn, text: str) -> float:
    try:
        return float(_elapsed(replace(column, cells=[text]), 0.0)[0])
    except Refusal:
        _elapsed(column, 0.0)  # A fault in the column itself comes first.
        raise column.refusal(f"--start {quoted(text)} is not written as the time column is.") from None
