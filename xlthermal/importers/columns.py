"""Which of a log's columns hold its times, which its sensors, and which neither."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from xlthermal.importers.layout import Layout
from xlthermal.importers.model import Cell, Row, Table, Uncalculated, quoted
from xlthermal.importers.numbers import is_number, read_number
from xlthermal.importers.options import LogOptions
from xlthermal.inputs.clock import is_clock_alone, is_date_alone, is_moment
from xlthermal.inputs.headings import (
    CLOCK_FORMS,
    CONFLICT,
    MILLIMETRES,
    MINUTES,
    READING_UNITS,
    SCALED,
    Heading,
    may_be_time,
    names_difference,
    names_other_quantity,
    names_time,
    read_heading,
    unit_of,
)
from xlthermal.inputs.numbers import fold, is_lost

_SAMPLE = 200  # rows, spread through the log, that show what a column holds
_COUNTER = re.compile(
    r"(?:no|nr|n|number|index|id|row|record|scan|sweep|sample|step|count|reading|point)(?: no| number)?|"
)
_SENSOR_LABEL = re.compile(r"(?:depth|position|distance)\D*|x|channel|(?:sensor|channel|thermocouple) (?:id|no|name)")
_OTHER_LABEL = re.compile(r"(?:sensor|thermocouple|tc|sample|specimen|test|run|series|name)(?: id| no| name)?")
_THERMAL = re.compile(r"\b(?:t|tc|th|ch|temp\w*|thermo\w*|channel|sensor|face|surface|interface|furnace|plate) ?\d*\b")


@dataclass(frozen=True)
class Columns:
    """Chooses among the columns of the rows in `body`."""

    table: Table
    layout: Layout
    body: Sequence[Row]
    options: LogOptions
    notes: list[str]

    def name(self, column: int) -> str:
        return self.layout.headings[column].name or f"column {column + 1}"

    def sample(self, column: int) -> list[Cell]:
        """Some cells of the column, less the lost ones."""
        cells = [row.cell(column) for row in self.body[:: len(self.body) // _SAMPLE + 1]]
        found = [cell for cell in cells if not is_lost(cell)]
        return found or [cell for row in self.body if (cell := row.cell(column)) != "" and not is_lost(cell)][:_SAMPLE]

    def find(self, wanted: str, flag: str) -> int:
        """The column that a flag gives by its heading or its number."""
        headings, asked = self.layout.headings, read_heading(wanted)
        found = [n for n in range(len(headings)) if fold(self.name(n)) == fold(wanted.strip())]
        found = found or [n for n, h in enumerate(headings) if h.words == asked.words and asked.unit in ("", h.unit)]
        if len(found) == 1:
            return found[0]
        if not found and wanted.strip().isdecimal() and 1 <= int(wanted) <= len(headings):
            return int(wanted) - 1
        problem = "fits more than one column" if found else "is not a column"
        raise self.table.refusal(f"{flag} {quoted(wanted)} {problem}. Give a heading or a number: {self._listing()}.")

    def time(self) -> tuple[int, int | None]:
        """The time column and, if the dates stand apart from it, theirs."""
        headings = self.layout.headings
        samples = {n: self.sample(n) for n in range(len(headings))}
        moments = [n for n, cells in samples.items() if _mostly(cells, is_moment)]
        dates = [n for n in moments if _mostly(samples[n], is_date_alone, share=0.9)]
        clocks = [n for n in moments if n not in dates]
        if self.options.time is not None:
            chosen = self.find(self.options.time, "--time")
        else:
            numbers = [n for n, cells in samples.items() if n not in moments and _mostly(cells, _is_numeric, share=0)]
            named = [n for n in numbers if names_time(headings[n])]
            unit_only = [n for n in numbers if may_be_time(headings[n]) and len(set(samples[n])) > 1]
            with_unit = [n for n in named if headings[n].unit or _unit_in_cells(samples[n])]
            first = [0] if self.layout.header is None else []
            empty = [n for n, cells in samples.items() if not cells and names_time(headings[n])]
            chosen = self._one(with_unit or clocks or named or unit_only or dates or first or empty, samples)
        needs_date = chosen in clocks and _mostly(samples[chosen], is_clock_alone)
        return chosen, dates[0] if needs_date and dates else None

    def groups(self, time: int, times_repeat: bool) -> list[int]:
        """Columns that might say which sensor each row belongs to, where sensors are listed one under another."""
        if self.options.by is not None:
            return [self.find(self.options.by, "--by")]
        return [
            n
            for n, heading in enumerate(self.layout.headings)
            if n != time and heading.unit in ("", *MILLIMETRES)
            if _SENSOR_LABEL.fullmatch(heading.words)
            or _OTHER_LABEL.fullmatch(heading.words)
            and (times_repeat or heading.words in ("sensor", "thermocouple") and not _mostly(self.sample(n), is_number))
        ]

    def sensors(self, taken: Sequence[int | None]) -> dict[int, Heading]:
        """The columns of readings, each with the unit that its heading or its cells give."""
        headings = [self._heading(n) for n in range(len(self.layout.headings))]
        if self.options.columns:
            chosen = [self.find(wanted, "--columns") for wanted in self.options.columns]
            if len(set(chosen)) < len(chosen) or set(chosen) & set(taken):
                raise self.table.refusal("--columns names a column twice, or the time column. Name each sensor once.")
            if rises := [quoted(self.name(n)) for n in chosen if names_difference(self.name(n))]:
                self.notes.append(f"Read as temperatures, though headed as differences: {', '.join(rises)}.")
            return {n: headings[n] for n in chosen}
        free = [n for n in range(len(headings)) if n not in taken]
        labelled = [n for n in free if headings[n].unit in READING_UNITS or CONFLICT in headings[n].unit]
        labelled += [n for n in free if n not in labelled and SCALED.search(fold(headings[n].unit))]
        bare = [n for n in free if not headings[n].unit and self._may_be_sensor(n)]
        if labelled and not self.options.unit:
            bare = [n for n in bare if _THERMAL.search(headings[n].words)]
        chosen = [n for n in sorted(labelled + bare) if not names_difference(headings[n].name)]
        if not chosen and labelled + bare:
            raise self.table.refusal(
                f"{quoted(self.name(min(labelled + bare)))} is a rise or a difference, and no column holds "
                "temperatures. Add the initial temperature to it; or, if it is a temperature, name it with --columns."
            )
        if not chosen:
            raise self.table.refusal(
                f"no column holds temperatures or microvolts; there are {self._listing()}. "
                "Name the sensors with --columns, and their unit with --unit."
            )
        left = [quoted(self.name(n)) for n in free if n not in chosen and _mostly(self.sample(n), _is_numeric)]
        if left:
            self.notes.append(f"Left out, as not temperatures: {', '.join(left)}. To choose, add --columns.")
        return {n: headings[n] for n in chosen}

    def unread(self, read: Sequence[int | None]) -> Iterator[tuple[str, bool]]:
        """Each other column that holds more than times or a count; and whether it is of a known other quantity."""
        for n in (n for n in range(len(self.layout.headings)) if n not in read):
            heading, cells = self._heading(n), self.sample(n)
            is_count = self.layout.headings[n].name and _COUNTER.fullmatch(heading.words)
            if cells and not (is_count or may_be_time(heading) or _mostly(cells, is_moment)):
                is_other = heading.unit not in ("", *READING_UNITS) or names_other_quantity(heading)
                yield heading.name, is_other and _mostly(cells, _is_numeric)

    def milliseconds(self, time: int) -> int | None:
        """The column in which some loggers continue a clock that shows whole seconds."""
        if not _mostly(self.sample(time), is_moment):
            return None
        for n, heading in enumerate(self.layout.headings):
            if unit_of(heading.name) == "ms" and all(is_number(c) and 0 <= _plain(c) < 1000 for c in self.sample(n)):
                return n
        return None

    def _heading(self, column: int) -> Heading:
        heading, cells = self.layout.headings[column], self.sample(column)
        heading = replace(heading, name=self.name(column), unit=heading.unit or _unit_in_cells(cells))
        ends = [_plain(cell) for cell in (*cells[:1], *cells[-1:]) if is_number(cell)]
        return heading.settled(min(ends, default=math.nan)) if self.options.unit is None else heading

    def _may_be_sensor(self, column: int) -> bool:
        heading, cells = self.layout.headings[column], self.sample(column)
        if names_other_quantity(heading):
            return False
        if self.layout.header is not None and _COUNTER.fullmatch(heading.words):
            return False
        if names_time(heading) and heading.words != "t" or re.search(r"\b(?:alarm|status|depth)", heading.words):
            return False
        return _mostly(cells, _is_numeric) or not cells and _THERMAL.search(heading.words) is not None

    def _one(self, candidates: Sequence[int], samples: dict[int, list[Cell]]) -> int:
        if not candidates:
            raise self.table.refusal(f"no column is headed as a time. Choose one with --time: {self._listing()}.")
        first = candidates[0]
        differing = [n for n in candidates[1:] if not self._same_times(first, n, samples)]
        if differing:
            raise self.table.refusal(
                f"{quoted(self.name(first))} (column {first + 1}) and {quoted(self.name(differing[0]))} (column "
                f"{differing[0] + 1}) hold different times. Choose one with --time, and its sensors with --columns."
            )
        return first

    def _same_times(self, one: int, other: int, samples: dict[int, list[Cell]]) -> bool:
        """Whether two columns give the same times, perhaps in different units or from different clocks."""
        units = [self.layout.headings[n].unit for n in (one, other)]
        if len(samples[one]) != len(samples[other]):
            return False
        if all(unit in MINUTES for unit in units) and units[0] != units[1]:
            sizes = [MINUTES[unit] for unit in units]
            pairs = [pair for pair in zip(samples[one], samples[other], strict=True) if all(map(is_number, pair))]
            gaps = (abs(_plain(a) * sizes[0] - _plain(b) * sizes[1]) for a, b in pairs)
            return all(gap <= 0.051 * max(sizes) for gap in gaps)
        if any(unit in CLOCK_FORMS for unit in units) or is_moment(samples[one][0] if samples[one] else ""):
            return samples[one] == samples[other] or self.name(one) != self.name(other)
        return samples[one] == samples[other]

    def _listing(self) -> str:
        count = len(self.layout.headings)
        return ", ".join(f"{n + 1} {quoted(self.name(n))}" for n in range(min(count, 12))) + ", ..." * (count > 12)


def _is_numeric(cell: Cell) -> bool:
    return isinstance(cell, Uncalculated) or is_number(cell)


def _plain(cell: Cell) -> float:
    return read_number(cell, "," if "," in str(cell) else ".")[0]


def _mostly(cells: Sequence[Cell], test: Callable[[Cell], bool], share: float = 0.49) -> bool:
    return sum(map(test, cells)) > share * len(cells)


def _unit_in_cells(cells: Sequence[Cell]) -> str:
    return next((read_number(cell, ".")[1] for cell in cells[:3] if is_number(cell)), "")
