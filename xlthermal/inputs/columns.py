"""A range's column of times or temperatures, with the headings that were selected above it."""

import datetime as dt
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs import guards
from xlthermal.inputs.clock import TEN_YEARS, Clock, is_moment
from xlthermal.inputs.headings import (
    CLOCK_FORMS,
    SCALED,
    Heading,
    names_difference,
    names_other_quantity,
    names_time,
    read_heading,
    scales_mentioned,
    unit_of,
)
from xlthermal.inputs.numbers import decimal_mark, fold, is_lost, starts_with_number
from xlthermal.inputs.quantity import read_quantity, split_number, tidy, to_si
from xlthermal.inputs.values import Cell, is_blank, show
from xlthermal.record import units

_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")
_QUOTES_A_VALUE = re.compile(r"\b\d+ ?(?:°|deg|(?:[cfkdh]|m?s|sec|min|hr|hour|day)(?:onds?|utes?|s)?\b)")
_TIME_UNIT = re.compile(r"(?<![a-z])(?:hours?|hrs?|sec(?:ond)?s?|days?|weeks?)\b|(?<=time )[shd]\b|^[shd] (?!type)")


def is_text(cell: object) -> bool:
    """Whether the cell holds words, and so no number, time or mark of a lost reading."""
    return isinstance(cell, str) and not (is_lost(text := tidy(cell)) or starts_with_number(text) or is_moment(text))


def heading_of(above: Sequence[Cell], quantity: units.Quantity, name: str) -> Heading:
    """One heading from the rows of names and units above a column. Its unit may be of the wrong kind."""
    texts = [tidy(cell) for cell in above if isinstance(cell, str) and cell.strip()]
    # A title such as "Duration 2 h" or "Alarm at 400 °F" does not give the column's unit.
    texts = [text for text in texts[:-1] if not _QUOTES_A_VALUE.search(fold(text))] + texts[-1:]
    found = [read_heading(text) for text in texts]
    found = [replace(heading, unit=heading.unit or unit_of(heading.name)) for heading in found]
    stated = list(dict.fromkeys(heading.unit for heading in found if heading.unit))
    fitting = [unit for unit in stated if quantity.conversion(unit) or quantity is units.TIME and unit in CLOCK_FORMS]
    if len(fitting) > 1:
        raise InputError(f"{name} has headings that give both {' and '.join(fitting)}. Remove the wrong unit.")
    named = next(
        (heading for heading in reversed(found) if heading.letter), found[-1] if found else Heading("", "", "")
    )
    return replace(named, words=" ".join(heading.words for heading in found).strip(), unit=(*fitting, *stated, "")[0])


def likeness_to_time(above: Sequence[Cell]) -> int:
    """Above 0 for the headings of a time, below 0 for those of a temperature, and 0 if they do not say."""
    headings = [read_heading(tidy(cell)) for cell in above if isinstance(cell, str)]
    stated = [heading.unit or unit_of(heading.name) for heading in headings]
    by_unit = any(u in CLOCK_FORMS or units.TIME.symbol(u) for u in stated) - any(map(units.TEMPERATURE.symbol, stated))
    words = " ".join(heading.words for heading in headings)
    is_time = any(names_time(heading) and heading.words != "t" for heading in headings)
    return 2 * by_unit or is_time - bool(re.search(r"temp(?!s\b)|gas|furnace|θ", words))


@dataclass(frozen=True)
class HeadedColumn:
    """An empty cell and a lost reading become NaN. `cautions` receives what was assumed."""

    name: str
    above: Sequence[Cell]
    cells: Sequence[Cell]
    place: Callable[[int], str]
    """What a message calls the cell at an index."""
    titles: str = ""
    """Any other text above the table."""
    cautions: list[str] = field(default_factory=list)

    def seconds(self) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """The times, and which of them were taken as minutes for want of a unit."""
        heading = heading_of(self.above, units.TIME, self.name)
        filled = [index for index, cell in enumerate(self.cells) if not (is_blank(cell) or is_lost(cell))]
        if filled and _is_on_clock(self.cells[filled[0]]):
            return self._clock_seconds(heading, filled), np.zeros(len(self.cells), bool)
        if heading.unit in CLOCK_FORMS:
            raise InputError(f"{self.name} is headed {heading.unit}, but holds numbers. {units.CLOCK_TIME}")
        seconds, bare = self._read(units.TIME, heading.unit)
        if bare.any():
            remarks = (found for cell in self.above[-1:] for found in _BRACKETS.findall(str(cell)))
            if _TIME_UNIT.search(fold(f"{self._headings} {self.titles}")) or set(remarks) - {"-", ""}:
                raise self._unit_unclear('"Time (s)"')
        elif filled and np.nanmin(seconds) > 60 * TEN_YEARS:
            self.cautions.append(f"The times of {self.name} are dates, so time 0 is taken as the first of them.")
            seconds = np.round(seconds - np.nanmin(seconds), 3)
        return seconds, bare

    def celsius(self, coldest_kelvin: float = guards.COLDEST_KELVIN) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """The temperatures, and which of them were taken as °C for want of a unit."""
        heading = heading_of(self.above, units.TEMPERATURE, self.name)
        if SCALED.search(fold(heading.unit)):
            raise InputError(f"{self._headed}, so its numbers may be scaled. Scale them, and write the plain unit.")
        if not heading.unit and names_other_quantity(heading):
            raise InputError(f"{self._headed}, which is not a temperature. If it is one, add (°C) to it.")
        if heading.letter:
            numbers, _ = self._read(units.TEMPERATURE, "")
            heading = heading.settled(next((n for n in numbers.tolist() if not math.isnan(n)), math.nan))
            if heading.letter:
                raise InputError(
                    f"{self._headed}, where {heading.letter[-1]} may be a unit or a name. "
                    'Put the unit in brackets, as in "Sensor (°C)".'
                )
        celsius, bare = self._read(units.TEMPERATURE, heading.unit)
        if bare.any() and scales_mentioned(f"{self._headings} {self.titles}"):
            raise self._unit_unclear('"Sensor (°C)"')
        kelvin = celsius - units.ABSOLUTE_ZERO
        too_cold = heading.unit == "K" and ((kelvin > 0) & (kelvin < coldest_kelvin)).any()
        if too_cold and "kelvin" not in fold(self._headings):
            raise InputError(
                f"{self._headed} and falls to {np.nanmin(kelvin):.4g} K, so K may be the type of thermocouple. "
                'Write "(°C)" in the heading, or "(kelvin)" if you mean that.'
            )
        return celsius, bare

    def refuse_rise(self) -> None:
        if any(names_difference(cell) for cell in self.above if isinstance(cell, str)):
            raise InputError(f"{self._headed}, which is a rise. Give the temperature itself.")

    def scale_refusal(self, scale: str, values: NDArray[np.float64]) -> RangeError:
        return RangeError(
            f"{self.name} has temperatures from {np.nanmin(values):g} to {np.nanmax(values):g} with no unit, which are "
            f'probably in {scale}. Head them "Temperature ({scale})", or "Temperature (°C)" if you mean that.'
        )

    @property
    def _headings(self) -> str:
        return " ".join(cell for cell in self.above if isinstance(cell, str))

    @property
    def _headed(self) -> str:
        return f"{self.name} has the heading {show(self._headings)}"

    def _unit_unclear(self, example: str) -> InputError:
        return InputError(
            f"{self.name} is headed {show(f'{self.titles} {self._headings}')}, which leaves its unit unclear. "
            f"Put the unit in brackets, as in {example}."
        )

    def _read(self, quantity: units.Quantity, unit: str) -> tuple[NDArray[np.float64], NDArray[np.bool_]]:
        """The other cells decide whether 1,234 has a decimal comma. Single cells are not guarded, only the column."""
        decimal = decimal_mark(self.cells) or None
        to_si(0.0, unit or quantity.unit, quantity, self.place(0))  # Refuses a unit of another kind.
        size, offset = quantity.conversion(unit or quantity.unit) or (1.0, 0.0)
        values, bare = np.full(len(self.cells), math.nan), np.zeros(len(self.cells), bool)
        for index, cell in enumerate(self.cells):
            if (type(cell) is float or type(cell) is int) and abs(cell) < 1e300:
                values[index], bare[index] = (cell + offset) * size, not unit
            elif not (is_blank(cell) or is_lost(cell)):
                place = self.place(index)
                parts = split_number(cell, place, decimal) if isinstance(cell, str) else None
                settled = decimal and parts and (not parts[1] or quantity.conversion(parts[1]))
                typed = f"{parts[0]:.17e} {parts[1]}" if parts and settled else cell
                values[index] = read_quantity(typed, quantity, place, unit or quantity.unit)
                bare[index] = not unit and not (isinstance(cell, str) and (parts is None or parts[1]))
        return values, bare

    def _clock_seconds(self, heading: Heading, filled: Sequence[int]) -> NDArray[np.float64]:
        def refusal(reason: str, index: int | None, _flags: str) -> InputError:
            return InputError(
                f"{self.place(filled[index or 0])} cannot be read: {reason} Give the time since the start as a number, "
                'or head the column "Elapsed time (mm:ss)" or "Elapsed time (hh:mm)".'
            )

        def note(assumption: str, _flags: str) -> None:
            self.cautions.append(f"In {self.name}: {assumption} To be sure, give the time since the start as a number.")

        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in map(self.cells.__getitem__, filled)]
        seconds = np.full(len(self.cells), math.nan)
        seconds[list(filled)] = Clock(heading, cells, refusal, note).seconds(heading.unit)
        return seconds


def _is_on_clock(cell: object) -> bool:
    return is_moment(tidy(cell)) if isinstance(cell, str) else isinstance(cell, dt.datetime | dt.time | dt.timedelta)
