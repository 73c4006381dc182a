"""A range's column of times or temperatures, with the headings that were selected above it."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs import guards
from xlthermal.inputs.clock import Clock, is_moment
from xlthermal.inputs.columns import Floats, HeadedColumn, Mask
from xlthermal.inputs.headings import (
    CLOCK_FORMS,
    Heading,
    names_difference,
    names_other_quantity,
    names_time,
    read_heading,
    scales_mentioned,
    unit_of,
)
from xlthermal.inputs.numbers import decimal_mark, fold, is_lost, starts_with_number
from xlthermal.inputs.quantity import read_quantity, split_number, tidy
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


def range_column(
    name: str,
    above: Sequence[Cell],
    cells: Sequence[Cell],
    quantity: units.Quantity,
    place: Callable[[int], str],
    titles: str = "",
) -> "RangeColumn":
    heading, headings = heading_of(above, quantity, name), [cell for cell in above if isinstance(cell, str)]
    return RangeColumn(name, heading, cells, [], quantity, headings, place, titles, decimal_mark(cells) or None)


@dataclass(frozen=True)
class RangeColumn(HeadedColumn):
    """An empty cell and a lost reading become NaN. Single cells are not guarded, only the column."""

    quantity: units.Quantity
    above: Sequence[str]
    place: Callable[[int], str]
    """What a message calls the cell at an index."""
    titles: str
    """Any other text above the table."""
    decimal: str | None
    """The mark that the cells show, which decides whether 1,234 has a decimal comma."""

    def number(self, index: int) -> tuple[float, str]:
        cell, quantity = self.cells[index], self.quantity
        if type(cell) is int and abs(cell) < 1e300:
            return cell, ""
        if is_blank(cell) or is_lost(cell):
            return math.nan, ""
        place = self.place(index)
        parts = split_number(cell, place, self.decimal) if isinstance(cell, str) else None
        if self.decimal and parts and (not parts[1] or quantity.conversion(parts[1])):
            cell = f"{parts[0]:.17e} {parts[1]}"
        si = read_quantity(cell, quantity, place, self.heading.unit or quantity.unit)
        if isinstance(cell, str) and (parts is None or parts[1]):
            return si, "s" if quantity is units.TIME else "°C"
        return parts[0] if parts else float(self.cells[index]), ""

    def refusal(self, reason: str, index: int | None = None) -> InputError:
        return InputError(reason)

    def ask_unit(self, reason: str, *likely: str) -> InputError:
        examples = (f'"Sensor ({unit.replace("K", "kelvin")})"' for unit in likely or ["°C"])
        return InputError(f"{reason} Put the unit in brackets, as in {' or '.join(examples)}.")

    def seconds(self) -> tuple[Floats, Mask]:
        """The times, and which of them were taken as minutes for want of a unit."""
        filled = [index for index, cell in enumerate(self.cells) if not (is_blank(cell) or is_lost(cell))]
        cells = [tidy(cell) if isinstance(cell, str) else cell for cell in map(self.cells.__getitem__, filled)]
        if cells and is_moment(cells[0]):
            return self._clock_seconds(cells, filled), np.zeros(len(self.cells), bool)
        seconds, bare = self.elapsed()
        remarks = {found for cell in self.above[-1:] for found in _BRACKETS.findall(cell)} - {"-", ""}
        if bare.any() and (remarks or _TIME_UNIT.search(fold(f"{self._headings} {self.titles}"))):
            raise InputError(
                f"{self.name} is headed {show(f'{self.titles} {self._headings}')}, which leaves its unit unclear. "
                'Put the unit in brackets, as in "Time (s)".'
            )
        return seconds, bare

    def temperatures(self, coldest_kelvin: float = guards.COLDEST_KELVIN) -> tuple[Floats, Mask]:
        """In °C, and which of them were taken so for want of a unit."""
        if not self.heading.unit and names_other_quantity(self.heading):
            raise InputError(f"{self._headed}, which is not a temperature. If it is one, add (°C) to it.")
        numbers = self.numbers()[0].tolist() if self.heading.letter else []
        heading = self.heading.settled(next((n for n in numbers if not math.isnan(n)), math.nan))
        mentioned = scales_mentioned(f"{self._headings} {self.titles}")
        is_spelt_out = "kelvin" in fold(self._headings)
        return replace(self, heading=heading).celsius(mentioned, 0.0 if is_spelt_out else coldest_kelvin)

    def refuse_rise(self) -> None:
        if any(map(names_difference, self.above)):
            raise InputError(f"{self._headed}, which is a rise. Give the temperature itself.")

    def scale_refusal(self, scale: str, values: Floats) -> RangeError:
        return RangeError(
            f"{self.name} has temperatures from {np.nanmin(values):g} to {np.nanmax(values):g} with no unit, which are "
            f'probably in {scale}. Head them "Temperature ({scale})", or "Temperature (°C)" if you mean that.'
        )

    @property
    def _headings(self) -> str:
        return " ".join(self.above)

    @property
    def _headed(self) -> str:
        return f"{self.name} has the heading {show(self._headings)}"

    def _clock_seconds(self, cells: Sequence[object], filled: list[int]) -> Floats:
        def refusal(reason: str, index: int | None, _flags: str) -> InputError:
            return InputError(
                f"{self.place(filled[index or 0])} cannot be read: {reason} Give the time since the start as a number, "
                'or head the column "Elapsed time (mm:ss)" or "Elapsed time (hh:mm)".'
            )

        def note(assumption: str, _flags: str) -> None:
            self.cautions.append(f"In {self.name}: {assumption} To be sure, give the time since the start as a number.")

        seconds = np.full(len(self.cells), math.nan)
        seconds[filled] = Clock(self.heading, cells, refusal, note).seconds(self.heading.unit)
        return seconds
