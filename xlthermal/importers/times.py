"""A log's time column, in minutes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlthermal.errors import InputError
from xlthermal.importers.model import Cell, Table, quoted
from xlthermal.importers.numbers import read_number
from xlthermal.inputs.clock import TEN_YEARS, Clock, is_moment
from xlthermal.inputs.headings import CLOCK_FORMS, CONFLICT, MINUTES, Heading

TIME_UNITS = (*MINUTES, *CLOCK_FORMS)


@dataclass(frozen=True)
class TimeColumn:
    """The cells of a time column and what is known about them. `notes` receives what was assumed."""

    table: Table
    heading: Heading
    cells: Sequence[Cell]
    lines: Sequence[int]
    notes: list[str]

    def minutes(self, unit: str | None, decimal: str, date_order: str | None, start: str | None) -> NDArray[np.float64]:
        """Minutes since `start`; without it, since the first reading, unless the column holds elapsed times."""
        stated, on_clock = self.heading.unit, is_moment(self.cells[0])
        if CONFLICT in stated:
            raise self.table.refusal(f'column "{self.heading.name}" is in {stated}. Remove the wrong unit.')
        rewritten = on_clock and unit in ("mm:ss", "hh:mm:ss") and stated in ("mm:ss", "min", "s")
        if unit and stated not in ("", unit, "hh:mm:ss") and not rewritten:
            raise self.table.refusal(
                f'column "{self.heading.name}" is in {stated}, not {unit}. Leave out --time-unit, or mend the heading.'
            )
        if not on_clock:
            return self._elapsed(unit or stated, decimal, start)
        clock = Clock(self.heading, self.cells, self._refusal, lambda *said: self.notes.append(" ".join(said).strip()))
        return np.round(clock.seconds(stated if rewritten else unit or stated, unit, date_order, start), 6) / 60

    def _refusal(self, reason: str, index: int | None, remedy: str = "") -> Exception:
        return self.table.refusal(f"{reason} {remedy}".strip(), None if index is None else self.lines[index])

    def _elapsed(self, unit: str, decimal: str, start: str | None) -> NDArray[np.float64]:
        def read(cell: Cell) -> float:
            value, own_unit = read_number(cell, decimal)
            if (own_unit or unit) not in MINUTES:
                raise InputError(
                    f"the time {quoted(cell)} has no unit. Add --time-unit s, min or h (d for a spreadsheet's "
                    'dates), or head the column as in "Time (s)"'
                )
            if not abs(value) < 1e15:
                raise InputError(f"the time {quoted(cell)} is too large")
            return value * MINUTES[own_unit or unit]

        minutes = np.empty(len(self.cells))
        for index, cell in enumerate(self.cells):
            try:
                minutes[index] = read(cell)
            except InputError as error:
                raise self._refusal(f'in column "{self.heading.name}", {error}.', index) from error
        if start is not None:
            try:
                return minutes - read(start)
            except InputError as error:
                raise self.table.refusal(f"--start {error}. Write it as the time column is written.") from error
        if minutes.min() > TEN_YEARS:
            self.notes.append("The times are dates written as numbers. Time 0 is the first reading.")
            return np.round((minutes - minutes.min()) * 60, 3) / 60
        return minutes
