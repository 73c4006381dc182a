"""A column of readings, in °C: its unit, its lost readings, and values that cannot be temperatures."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from xlthermal.conduction.inverse import thermocouple
from xlthermal.errors import InputError
from xlthermal.importers.model import Row, Table, as_text
from xlthermal.importers.numbers import read_number
from xlthermal.importers.options import LogOptions
from xlthermal.inputs.guards import COLDEST_KELVIN, other_scale
from xlthermal.inputs.headings import CONFLICT, MICROVOLTS, READING_UNITS, SCALED, Heading, scales_mentioned
from xlthermal.inputs.numbers import fold, is_lost
from xlthermal.record.bounds import ABSOLUTE_ZERO
from xlthermal.record.units import TEMPERATURE

HOTTEST = 2500.0  # °C, above any thermocouple's range
_VOLTAGE_RANGE = (-10_000.0, 80_000.0)  # µV, over every type of thermocouple
_OVERFLOW = 1e30
_SPIKE = 30.0  # K off its neighbours, at which a number that loggers use as a mark is no longer taken on trust
_MICROVOLTS_PER_KELVIN = 40.0  # near enough for types T and K, to size that spike
_NUMBER_MARKS = np.array(
    [sign * float("9" * whole + "." + "9" * part) for sign in (1, -1) for whole in range(3, 10) for part in range(4)]
    + [sign * mark for sign in (1, -1) for mark in (6999, 7999, 8888, 888.8, 32767, 32768, 3276.7, 3276.8)]
    + [-99, -99.9, -99.99, -127, 65535, 6553.5]
)
# With an open circuit, an instrument shows one end of the thermocouple's range. Round ends are too often readings.
_RANGE_ENDS = {
    "°C": (-270, -210, -200, 1370, 1371, 1372, 1768, 1820),
    "°F": (-454, -346, -328, 2498, 2500, 2501, 2501.6, 2502, 3214, 3308),
}
# A temperature after the junction's name, with its unit on either side, unless the junction is said to be in ice.
_JUNCTION = re.compile(
    r"(?:junction|\bcjc?\b)(?!\D{0,15}\bice\b)"
    r"(?=\D{0,30}(?:°|deg|\bc\b)|\D{0,30}[\d.,]+ ?(?:°|deg|c\b))\D{0,30}?(-?\d+(?:[.,]\d+)?)"
)


@dataclass(frozen=True)
class SensorReader:
    """Reads columns of the rows in `body`. `titles` is the text around them. `notes` receives what was assumed."""

    table: Table
    body: Sequence[Row]
    titles: str
    decimal: str
    options: LogOptions
    notes: list[str]

    def units(self, headings: Sequence[Heading]) -> list[str]:
        """Each column's unit: its own, else the flag's, else that of the other columns, else °C."""
        given, own = self.options.unit, {heading.unit for heading in headings}
        for heading in headings:
            if SCALED.search(fold(heading.unit)):
                raise self.table.refusal(
                    f'column "{heading.name}" gives "{heading.unit}", so its numbers may be scaled. '
                    "Scale them to the plain unit if they are, and head the column with that unit alone."
                )
            if heading.unit and heading.unit not in READING_UNITS and not (given and CONFLICT in heading.unit):
                raise self.table.refusal(
                    f'column "{heading.name}" is in {heading.unit}. Use one of {", ".join(READING_UNITS)}.'
                )
        if given and own <= set(READING_UNITS) and own != {given} and own != {"K"}:
            raise self.table.refusal(
                f"the headings give {' and '.join(sorted(own))}, not {given}. Leave out --unit, or mend the headings."
            )
        if given:
            return [heading.unit if heading.unit in READING_UNITS and own != {"K"} else given for heading in headings]
        if lettered := next((heading for heading in headings if heading.letter), None):
            raise self.table.refusal(
                f'the last letter of "{lettered.name}" may be a unit or a name. '
                f"Add --unit {lettered.letter[-1]} or --unit C."
            )
        bare = ", ".join(f'"{heading.name}"' for heading in headings if not heading.unit)
        hints = own - {""} or scales_mentioned(self.titles)
        if bare and hints - {"°C"}:
            raise self.table.refusal(
                f"there is no unit for {bare}, and the file mentions {' and '.join(sorted(hints))}. Add --unit."
            )
        if bare:
            self.notes.append(f"No unit is given for {bare}: taken as °C. If that is wrong, add --unit.")
        return [heading.unit or "°C" for heading in headings]

    def refuse_other_scale(self, bare: dict[str, NDArray[np.float64]]) -> None:
        """Readings that were taken as °C for want of a unit. One sensor that starts at 20 speaks for them all."""
        known = {name: values[~np.isnan(values)] for name, values in bare.items() if not np.isnan(values).all()}
        if known and self.options.unit is None:
            coldest = min(known, key=lambda name: known[name].min())
            together = np.concatenate([known[coldest], *known.values()])
            if scale := other_scale(together):
                raise self.table.refusal(
                    f'"{coldest}" has no unit and starts at {together[0]:g}, so it is probably in {scale}. '
                    f"Add --unit {scale[-1]}, or --unit C if it is in °C."
                )

    def celsius(self, column: int, name: str, unit: str) -> NDArray[np.float64]:
        """The column's readings, with NaN where one is lost."""
        values = np.fromiter((self._number(row, column, name, unit) for row in self.body), float, len(self.body))
        values[np.isin(values, self.options.lost or ()) | (np.abs(values) >= _OVERFLOW)] = np.nan
        size, offset = (MICROVOLTS[unit], 0.0) if unit in MICROVOLTS else TEMPERATURE.conversion(unit) or (1.0, 0.0)
        scaled = (values + offset) * size
        low, high = _VOLTAGE_RANGE if unit in MICROVOLTS else (ABSOLUTE_ZERO, HOTTEST)
        impossible, marked = (scaled < low) | (scaled > high), np.isin(values, _NUMBER_MARKS)
        marked |= np.isin(values, _RANGE_ENDS.get(unit, ()))
        if (impossible & ~marked).any():
            index = int((impossible & ~marked).argmax())
            raise self.table.refusal(
                f'in column "{name}", {values[index]:g} {unit} cannot be a reading. If the unit is wrong, add --unit; '
                f"if it marks a lost reading, add --lost {values[index]:.15g}.",
                self.body[index].line,
            )
        scaled[impossible] = np.nan
        if self.options.lost is None or self.options.lost:
            spike = _SPIKE * (_MICROVOLTS_PER_KELVIN if unit in MICROVOLTS else 1.0)
            self._query_marks(scaled, marked & ~impossible, spike, column, name)
        if unit == "K" and self.options.unit is None and (scaled < COLDEST_KELVIN + ABSOLUTE_ZERO).any():
            raise self.table.refusal(
                f'column "{name}" falls to {np.nanmin(values):g} K. If K is the type of thermocouple, add --unit C; '
                "if it is kelvin, --unit K."
            )
        return self._from_microvolts(scaled, name) if unit in MICROVOLTS else scaled

    def _number(self, row: Row, column: int, name: str, unit: str) -> float:
        cell = row.cell(column)
        try:
            value, own_unit = read_number(cell, self.decimal)
        except InputError as error:
            if is_lost(cell):
                return math.nan
            remedy = ". Add --decimal point or --decimal comma" if "two ways" in str(error) else ""
            remedy = remedy or ". Mend it, or empty it if the reading is lost" * str(error).endswith("not a number")
            raise self.table.refusal(f'in column "{name}", {error}{remedy}.', row.line) from error
        if own_unit not in ("", unit):
            raise self.table.refusal(
                f'column "{name}" is in {unit}, but this reading is in {own_unit}. Keep to one unit.', row.line
            )
        return value

    def _query_marks(self, values: NDArray, marked: NDArray, spike: float, column: int, name: str) -> None:
        """999.9 is a mark in one log and a temperature in another. Ask, unless it lies among its neighbours."""
        good = np.flatnonzero(~marked & ~np.isnan(values))
        for index in np.flatnonzero(marked).tolist():
            after = int(np.searchsorted(good, index))
            near = values[good[max(after - 1, 0) : after + 1]]
            if near.size == 0 or not near.min() - spike <= values[index] <= near.max() + spike:
                text = as_text(self.body[index].cell(column))
                doubt, mark = (
                    f'in column "{name}", {text} may be a reading or a mark for a lost one.',
                    read_number(text, self.decimal or ".")[0],
                )
                if not self.options.lost:
                    raise self.table.refusal(f"{doubt} Add --lost {mark:g}, or --lost none.", self.body[index].line)
                place = self.table.place(self.body[index].line).capitalize()
                self.notes.append(f"{place}: {doubt} It is kept. If it is a mark, add --lost {mark:g} too.")
                return

    def _from_microvolts(self, microvolts: NDArray[np.float64], name: str) -> NDArray[np.float64]:
        pattern = r"(?<![a-z])(?:type[ _:=,-]*([bejknrst])|([bejknrst])[ _-]type)(?![a-z])"
        stated = {
            "".join(found).upper()
            for found in re.findall(pattern, fold(name)) or re.findall(pattern, fold(self.titles))
        }
        if len(stated) > 1 and self.options.thermocouple is None:
            raise self.table.refusal(f"the file mentions types {' and '.join(sorted(stated))}. Add --thermocouple.")
        kind = self.options.thermocouple or next(iter(stated), "T")
        given = [found for found in _JUNCTION.finditer(fold(self.titles)) if float(found[1].replace(",", "."))]
        if given and self.options.junction is None:
            raise self.table.refusal(
                f"the file puts the cold junction at {given[0][1]} degrees. Give that in °C with --junction, "
                "or add --junction 0 if the voltages are already corrected for it."
            )
        junction = self.options.junction or 0.0
        note = (
            f"Voltages are read as type {kind} thermocouples with the cold junction at {junction:g} °C. "
            "To change that, add --thermocouple or --junction."
        )
        if note not in self.notes:
            self.notes.append(note)
        celsius = thermocouple.temperature(microvolts, kind, junction)
        outside = np.isnan(celsius) & ~np.isnan(microvolts)
        if outside.any():
            index = int(outside.argmax())
            raise self.table.refusal(
                f'in column "{name}", {microvolts[index]:g} µV is outside the range of type {kind} with its junction '
                f"at {junction:g} °C. See --thermocouple, --junction and --lost.",
                self.body[index].line,
            )
        return celsius
