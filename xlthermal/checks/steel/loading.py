"""A product's assessed table of thickness against period, section factor and steel temperature."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from xlthermal.checks.steel.cautions import about_critical
from xlthermal.errors import RangeError
from xlthermal.geometry.profiles import SteelSection
from xlthermal.record import rules, units
from xlthermal.record.rule import Remark
from xlthermal.record.steps import Record

OPEN, HOLLOW, BEAMS, COLUMNS, MADE_UP = "open sections", "hollow sections", "beams", "columns", "made up"
_SLACK = 1e-9
"""Relative. Converting a unit must not push a value into the next row."""


class Loading(NamedTuple):
    """One entry, in seconds, 1/m, °C and metres. Its thickness is None where the table has a gap."""

    period: float
    section_factor: float
    temperature: float
    thickness: float | None

    def __str__(self) -> str:
        return f"{self.period / 60:g} min, {self.section_factor:g} 1/m and {self.temperature:g} °C"


@dataclass(frozen=True)
class LoadingTable:
    """It is never interpolated or extended: an assessment holds only for the entries that it prints."""

    entries: tuple[Loading, ...]
    scope: frozenset[str] = frozenset()
    """What its titles and its product's name say of it: any of the five words above."""

    def doubts(self, hollow: bool | None, member: str | None) -> Iterator[Remark]:
        """Why it may not be the table for a beam or a column of that shape. None stands for not known."""
        if MADE_UP in self.scope:
            yield rules.MADE_UP(what="table", replacement="the product's own assessed table")
        if hollow and HOLLOW not in self.scope:
            scope = "does not say that it is for hollow sections, which often need more"
            yield rules.WRONG_TABLE(
                scope=scope, member="one", remedy="If it is, say so in its title or its product's name."
            )
        if hollow is False and self.scope & {OPEN, HOLLOW} == {HOLLOW}:
            yield rules.WRONG_TABLE(
                scope=f"is for {HOLLOW}", member="an open one", remedy="Use the maker's table for it."
            )
        listed = self.scope & {BEAMS, COLUMNS}
        if listed and member in ("beam", "column") and f"{member}s" not in listed:
            remedy = f"Use the maker's table for {member}s."
            yield rules.WRONG_TABLE(scope=f"is for {min(listed)}", member=f"a {member}", remedy=remedy)

    def thickness(
        self, work: Record, section_factor: float, period: float, target: float,
        section: SteelSection | None = None, member: str | None = None,
    ) -> float:  # fmt: skip
        """In m, for a section factor in 1/m, a period in seconds and a critical temperature in °C."""
        entry = self.read(section_factor, period, target)
        work.worked("table's period", "the next one up", entry.period, units.TIME)
        work.worked("table's temperature", "the next one down", entry.temperature, units.TEMPERATURE)
        work.worked("table's section factor", "the next one up", entry.section_factor, units.SECTION_FACTOR)
        work.worked("thickness", "", entry.thickness, units.LENGTH, "the product's table")
        work.remark(about_critical(target))
        work.remark(self.doubts(section.hollow if section else None, member))
        if milder := self.contradiction(entry):
            work.warn(rules.TABLE_CONTRADICTS(milder=milder, entry=entry))
            entry = milder
        assert entry.thickness is not None
        return entry.thickness

    def read(self, section_factor: float, period: float, target: float) -> Loading:
        """The entry at the next period up, the next temperature down and the next section factor up."""
        found = _nearest(
            self.entries,
            lambda entry: entry.period,
            period,
            lambda last: f"time is {period / 60:g} min, and the table ends at {last / 60:g} min",
        )
        found = _nearest(
            found,
            lambda entry: -entry.temperature,
            -target,
            lambda last: f"target is {target:.4g} °C, and for that period the table starts at {-last:g} °C",
        )
        entry = _nearest(
            found,
            lambda entry: entry.section_factor,
            section_factor,
            lambda last: f"section_factor is {section_factor:.4g} 1/m, and there the table ends at {last:g} 1/m",
        )[0]
        if entry.thickness is None:
            raise RangeError(f"The table has no thickness for {entry}. Use another product, or a heavier section.")
        return entry

    def contradiction(self, entry: Loading) -> Loading | None:
        """An entry for a milder duty that asks for more than `entry` does, which suggests that one is mistyped."""
        milder = (
            other
            for other in self.entries
            if other.period <= entry.period
            and other.section_factor <= entry.section_factor
            and other.temperature >= entry.temperature
        )
        thickest = max(milder, key=lambda other: other.thickness or 0.0)
        return thickest if (thickest.thickness or 0.0) > (entry.thickness or 0.0) else None


def _nearest(
    entries: tuple[Loading, ...], severity: Callable[[Loading], float], needed: float, fault: Callable[[float], str]
) -> tuple[Loading, ...]:
    """The entries whose severity is the least that is still `needed` or more."""
    levels = set(map(severity, entries))
    enough = [level for level in levels if level >= needed - abs(needed) * _SLACK]
    if not enough:
        raise RangeError(f"{fault(max(levels))}. The product is not assessed there: use another, or ask its maker.")
    least = min(enough)
    return tuple(entry for entry in entries if severity(entry) == least)
