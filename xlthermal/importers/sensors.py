"""A column of readings, in °C: its unit, its lost readings, and values that cannot be temperatures."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from xlthermal.conduction.inverse import thermocouple
from xlthermal.importers.file_column import FileColumn
from xlthermal.importers.model import as_text
from xlthermal.importers.numbers import read_number
from xlthermal.inputs.columns import Floats
from xlthermal.inputs.guards import COLDEST_KELVIN, other_scale
from xlthermal.inputs.headings import CONFLICT, MICROVOLTS, READING_UNITS, SCALED, scales_mentioned
from xlthermal.inputs.numbers import fold, is_lost
from xlthermal.record.bounds import ABSOLUTE_ZERO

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


def read_sensors(columns: Sequence["SensorColumn"]) -> list[Floats]:
    """Each column's readings, with NaN where one is lost. Its unit is its own, else the flag's, else °C."""
    first = columns[0]
    given, own = first.options.unit, {column.heading.unit for column in columns}
    for column in columns:
        unit = column.heading.unit
        if unit and unit not in READING_UNITS and not SCALED.search(fold(unit)) and not (given and CONFLICT in unit):
            raise column.refusal(f"{column.name} is in {unit}. Use one of {', '.join(READING_UNITS)}.")
    if given and own <= set(READING_UNITS) and own != {given} and own != {"K"}:
        raise first.refusal(
            f"the headings give {' and '.join(sorted(own))}, not {given}. Leave out --unit, or mend the headings."
        )
    if given:
        return [column.in_unit(given, overruling=own == {"K"}).celsius((), 0.0)[0] for column in columns]
    if bare := ", ".join(f'"{column.heading.name}"' for column in columns if not column.heading.unit):
        first.cautions.append(f"No unit is given for {bare}: taken as °C. If that is wrong, add --unit.")
    mentioned = (own - {""} or scales_mentioned(first.titles)) - {"°C"}
    readings = [column.celsius(mentioned, COLDEST_KELVIN)[0] for column in columns]
    known = {n: values[~np.isnan(values)] for n, values in enumerate(readings) if not np.isnan(values).all()}
    if own == {""} and known:  # One sensor that starts at 20 speaks for them all.
        coldest = min(known, key=lambda n: known[n].min())
        together = np.concatenate([known[coldest], *known.values()])
        if scale := other_scale(together):
            doubt = f"{columns[coldest].name} has no unit and starts at {together[0]:g}, so it is probably in {scale}."
            raise first.ask_unit(doubt, scale, "°C")
    return readings


@dataclass(frozen=True)
class SensorColumn(FileColumn):
    titles: str
    """The text around the table."""

    def in_unit(self, given: str, overruling: bool) -> "SensorColumn":
        """With the flag's unit, where the heading has none or two."""
        own = self.heading.unit
        is_open = overruling or not own or CONFLICT in own and not SCALED.search(fold(own))
        return replace(self, heading=replace(self.heading, unit=given if is_open else own, letter=""))

    def _unreadable(self, fault: str, index: int) -> tuple[float, str]:
        if is_lost(self.cells[index]):
            return math.nan, ""
        remedy = ". Mend it, or empty it if the reading is lost" * fault.endswith("not a number")
        return super()._unreadable(fault + remedy, index)

    def _as_celsius(self, values: Floats, own: dict[int, str]) -> Floats:
        name, unit = self.name, self.heading.unit or "°C"
        for index in (index for index in own if own[index] != unit):
            raise self.refusal(f"{name} is in {unit}, but this reading is in {own[index]}. Keep to one unit.", index)
        values[np.isin(values, self.options.lost or ()) | (np.abs(values) >= _OVERFLOW)] = np.nan
        scaled = values * MICROVOLTS[unit] if unit in MICROVOLTS else super()._as_celsius(values, {})
        low, high = _VOLTAGE_RANGE if unit in MICROVOLTS else (ABSOLUTE_ZERO, HOTTEST)
        impossible, marked = (scaled <= low) | (scaled > high), np.isin(values, _NUMBER_MARKS)
        marked |= np.isin(values, _RANGE_ENDS.get(unit, ()))
        for index in np.flatnonzero(impossible & ~marked).tolist():
            raise self.refusal(
                f"in {name}, {values[index]:g} {unit} cannot be a reading. If the unit is wrong, add --unit; "
                f"if it marks a lost reading, add --lost {values[index]:.15g}.",
                index,
            )
        scaled[impossible] = np.nan
        if self.options.lost is None or self.options.lost:
            spike = _SPIKE * (_MICROVOLTS_PER_KELVIN if unit in MICROVOLTS else 1.0)
            self._query_marks(scaled, marked & ~impossible, spike)
        return self._from_microvolts(scaled) if unit in MICROVOLTS else scaled

    def _query_marks(self, values: Floats, marked: NDArray, spike: float) -> None:
        """999.9 is a mark in one log and a temperature in another. Ask, unless it lies among its neighbours."""
        good = np.flatnonzero(~marked & ~np.isnan(values))
        for index in np.flatnonzero(marked).tolist():
            after = int(np.searchsorted(good, index))
            near = values[good[max(after - 1, 0) : after + 1]]
            if near.size == 0 or not near.min() - spike <= values[index] <= near.max() + spike:
                text = as_text(self.cells[index])
                doubt = f"in {self.name}, {text} may be a reading or a mark for a lost one."
                mark = read_number(text, self.decimal or ".")[0]
                if not self.options.lost:
                    raise self.refusal(f"{doubt} Add --lost {mark:g}, or --lost none.", index)
                place = self.table.place(self.body[index].line).capitalize()
                self.cautions.append(f"{place}: {doubt} It is kept. If it is a mark, add --lost {mark:g} too.")
                return

    def _from_microvolts(self, microvolts: Floats) -> Floats:
        pattern = r"(?<![a-z])(?:type[ _:=,-]*([bejknrst])|([bejknrst])[ _-]type)(?![a-z])"
        stated = {
            "".join(found).upper()
            for found in re.findall(pattern, fold(self.heading.name)) or re.findall(pattern, fold(self.titles))
        }
        if len(stated) > 1 and self.options.thermocouple is None:
            raise self.refusal(f"the file mentions types {' and '.join(sorted(stated))}. Add --thermocouple.")
        kind = self.options.thermocouple or next(iter(stated), "T")
        given = [found for found in _JUNCTION.finditer(fold(self.titles)) if float(found[1].replace(",", "."))]
        if given and self.options.junction is None:
            raise self.refusal(
                f"the file puts the cold junction at {given[0][1]} degrees. Give that in °C with --junction, "
                "or add --junction 0 if the voltages are already corrected for it."
            )
        junction = self.options.junction or 0.0
        note = (
            f"Voltages are read as type {kind} thermocouples with the cold junction at {junction:g} °C. "
            "To change that, add --thermocouple or --junction."
        )
        if note not in self.cautions:
            self.cautions.append(note)
        celsius = thermocouple.temperature(microvolts, kind, junction)
        for index in np.flatnonzero(np.isnan(celsius) & ~np.isnan(microvolts)).tolist():
            raise self.refusal(
                f"in {self.name}, {microvolts[index]:g} µV is outside the range of type {kind} with its junction "
                f"at {junction:g} °C. See --thermocouple, --junction and --lost.",
                index,
            )
        return celsius
