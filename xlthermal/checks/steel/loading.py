"""A product's assessed table of thickness against period, section factor and steel temperature."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from xlthermal.errors import RangeError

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

    @property
    def made_up(self) -> bool:
        """Whether it says of itself that it is only an example."""
        return MADE_UP in self.scope

    def doubts(self, hollow: bool | None, member: str | None) -> Iterator[str]:
        """Why it may not be the table for a beam or a column of that shape. None stands for not known."""
        if hollow and HOLLOW not in self.scope:
            yield (
                "The section is hollow, and the table does not say that it is for hollow sections, which often need "
                "more. If it is, say so in its title or its product's name."
            )
        if hollow is False and self.scope & {OPEN, HOLLOW} == {HOLLOW}:
            yield "The table is for hollow sections, and this one is open. Use the maker's table for it."
        listed = self.scope & {BEAMS, COLUMNS}
        if listed and member in ("beam", "column") and f"{member}s" not in listed:
            yield f"The table is for {min(listed)}, and this is a {member}. Use the maker's table for {member}s."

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
