"""A column of times or temperatures, in a range or in a file, and the guards against misreading its unit."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlthermal.inputs.clock import TEN_YEARS
from xlthermal.inputs.headings import CLOCK_FORMS, SCALED, Heading
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.values import show
from xlthermal.record import units

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class HeadedColumn(ABC):
    """A subclass reads one cell, and words the remedies. `cautions` receives what was assumed."""

    name: str
    heading: Heading
    cells: Sequence[Any]
    cautions: list[str]

    @abstractmethod
    def number(self, index: int) -> tuple[float, str]:
        """A cell's number, or NaN for a lost one, and any unit of its own."""

    @abstractmethod
    def refusal(self, reason: str, index: int | None = None) -> Exception:
        """The error for a fault in the column, or in the cell at `index`."""

    @abstractmethod
    def ask_unit(self, reason: str, *likely: str) -> Exception:
        """The error for a doubt about the scale, with how to state it."""

    def numbers(self) -> tuple[Floats, dict[int, str]]:
        """The numbers as they are written, and by their index the units that cells give themselves."""
        values, own = np.empty(len(self.cells)), {}
        for index, cell in enumerate(self.cells):
            values[index], unit = (cell, "") if type(cell) is float and abs(cell) < 1e300 else self.number(index)
            if unit:
                own[index] = unit
        return values, own

    def elapsed(self, per: float = 1.0, start: float | None = None) -> tuple[Floats, Mask]:
        """Times written as numbers, in units of `per` seconds; and which were taken as minutes for want of a unit."""
        if self.heading.unit in CLOCK_FORMS:
            raise self.refusal(f"{self.name} is in {self.heading.unit}, but holds numbers. {units.CLOCK_TIME}")
        values, own = self.numbers()
        for index in np.flatnonzero(np.abs(values) >= 1e15).tolist():
            raise self.refusal(f"{self.name} has the time {show(values[index])}, which is too large. Mend it.", index)
        times, bare = self._converted(values, own, units.TIME, per), self._bare(values, own)
        if start is not None:
            return times - start, bare
        known = times[~np.isnan(times)]
        if known.size and not bare.any() and known.min() * per > 60 * TEN_YEARS:
            self.cautions.append(f"The times of {self.name} are dates, so time 0 is taken as the first of them.")
            times = np.round((times - known.min()) * per, 3) / per
        return times, bare

    def celsius(self, mentioned: Collection[str], coldest_kelvin: float) -> tuple[Floats, Mask]:
        """The temperatures, and which were taken as °C for want of a unit.

        `mentioned` are the other scales that the table speaks of. Under `coldest_kelvin`, a heading's K is doubted.
        """
        name, heading = self.name, self.heading
        if SCALED.search(fold(heading.unit)):
            raise self.refusal(
                f'{name} gives "{heading.unit}", so its numbers may be scaled. '
                "Scale them to the plain unit if they are, and head the column with that unit alone."
            )
        if heading.letter:
            doubt = f'{name} may be in {heading.letter}: the last letter of "{heading.name}" may be a unit or a name.'
            raise self.ask_unit(doubt, heading.letter, "°C")
        values, own = self.numbers()
        if (bare := self._bare(values, own)).any() and mentioned:
            raise self.ask_unit(f"{name} has no unit, and its table mentions {' and '.join(sorted(mentioned))}.")
        celsius = self._as_celsius(values, own)
        kelvin = celsius - units.ABSOLUTE_ZERO
        if heading.unit == "K" and ((kelvin > 0) & (kelvin < coldest_kelvin)).any():
            doubt = f"{name} falls to {np.nanmin(kelvin):.4g} K, so K may be the type of thermocouple."
            raise self.ask_unit(doubt, "°C", "K")
        return celsius, bare

    def _as_celsius(self, values: Floats, own: dict[int, str]) -> Floats:
        return self._converted(values, own, units.TEMPERATURE)

    def _bare(self, values: Floats, own: Collection[int]) -> Mask:
        bare = ~np.isnan(values) & (not self.heading.unit)
        bare[list(own)] = False
        return bare

    def _converted(self, values: Floats, own: dict[int, str], quantity: units.Quantity, per: float = 1.0) -> Floats:
        def convert(numbers: Any, unit: str, index: int | None = None) -> Any:
            if (conversion := quantity.conversion(unit)) is None:
                raise self.refusal(
                    f"{self.name} is in {show(unit)}, which is not a known unit of {quantity.name}. "
                    f"Use one of {', '.join(quantity.unit_names)}.",
                    index,
                )
            return (numbers + conversion[1]) * (conversion[0] / per)

        converted = convert(values, self.heading.unit or quantity.unit)
        for index, unit in own.items():
            converted[index] = convert(values[index], unit, index)
        return converted


def in_order(
    rows: NDArray[np.intp], times: Floats, readings: Sequence[Floats], may_be_reversed: bool = True
) -> tuple[NDArray[np.intp], Mask, Mask]:
    """The rows, oldest first; which of them repeat the one before exactly; and which others fail to come after it."""
    if may_be_reversed and len(rows) > 2 and (np.diff(times[rows]) <= 0).all() and times[rows[0]] > times[rows[-1]]:
        rows = rows[::-1]
    steps = np.diff(times[rows], prepend=-np.inf)
    repeated = steps == 0
    for values in (column[rows] for column in readings):
        repeated[1:] &= (values[1:] == values[:-1]) | (np.isnan(values[1:]) & np.isnan(values[:-1]))
    return rows, repeated, (steps <= 0) & ~repeated
