"""A product's assessed table of thickness against period, section factor and steel temperature."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from xlthermal.checks.steel.cautions import about_critical
from xlthermal.errors import RangeError
from xlthermal.geometry.profiles import SteelSection
from xlthermal.record import rules, units
from xlthermal.record.rule import Remark
from xlthermal.record.steps import Record

OPEN, CIRCULAR, RECTANGULAR = SHAPES = ("open sections", "circular tubes", "rectangular tubes")
BEAMS, COLUMNS = USES = ("beams", "columns")
THREE_SIDES, FOUR_SIDES = EXPOSURES = ("3 sides", "4 sides")
MADE_UP = "made up"
Scope = frozenset[str]
"""What a table's titles and its product's name say that it is for: any of the words above."""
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
class Loadings:
    """The entries for one kind of member. An assessment holds only for those that it prints."""

    entries: tuple[Loading, ...]
    scope: Scope = frozenset()

    def is_for(self, words: tuple[str, ...], word: str | None) -> bool:
        """Whether nothing that its scope says of one of SHAPES, USES and EXPOSURES rules this word out."""
        return word is None or word in self.scope or self.scope.isdisjoint(words)

    def doubts(self, shape: str | None, use: str | None, exposure: str | None) -> Iterator[Remark]:
        """Why it may not be the table for a member. None stands for not known."""
        if MADE_UP in self.scope:
            yield rules.MADE_UP(what="table", replacement="the product's own assessed table")
        if shape in (CIRCULAR, RECTANGULAR) and self.scope.isdisjoint((CIRCULAR, RECTANGULAR)):
            scope = "does not say that it is for hollow sections, which often need more"
            yield rules.WRONG_TABLE(
                scope=scope, member="one", remedy="If it is, say so in its title or its product's name."
            )
            shape = None
        for words, word in ((SHAPES, shape), (USES, use), (EXPOSURES, exposure)):
            if word and not self.is_for(words, word):
                scope = f"is for {' and '.join(each for each in words if each in self.scope)}"
                member = (
                    "an open one" if word == OPEN else f"heated on {word}" if words is EXPOSURES else f"a {word[:-1]}"
                )
                yield rules.WRONG_TABLE(scope=scope, member=member, remedy=f"Use the maker's table for {word}.")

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


@dataclass(frozen=True)
class LoadingTable:
    """A product's whole table, which may have a part for each kind of member. It is never interpolated."""

    parts: tuple[Loadings, ...]
    texts: tuple[str, ...] = ()
    """Its titles and notes that are understood, harmless or set aside."""
    unread: tuple[str, ...] = ()
    """Its other titles and notes, and the headings of columns that are not understood."""

    def thickness(
        self, work: Record, section_factor: float, period: float, target: float,
        section: SteelSection | None = None, member: str | None = None, sides: int | None = None,
    ) -> float:  # fmt: skip
        """In m, for a section factor in 1/m, a period in seconds and a critical temperature in °C.

        Of several parts that may be the one for this member, that which asks for most is read.
        """
        shape = {"circular": CIRCULAR, "rectangular": RECTANGULAR}.get(section.shape, OPEN) if section else None
        use = {"beam": BEAMS, "column": COLUMNS, "tie": COLUMNS}.get(member or "")
        exposure = f"{sides} sides" if sides else None
        parts = list(self.parts)
        for words, word in ((SHAPES, shape), (USES, use), (EXPOSURES, exposure)):
            parts = [part for part in parts if part.is_for(words, word)] or parts
        found = ((part, part.read(section_factor, period, target)) for part in parts)
        part, entry = max(found, key=lambda each: each[1].thickness or 0.0)
        work.worked("table's period", "the next one up", entry.period, units.TIME)
        work.worked("table's temperature", "the next one down", entry.temperature, units.TEMPERATURE)
        work.worked("table's section factor", "the next one up", entry.section_factor, units.SECTION_FACTOR)
        work.worked("thickness", "", entry.thickness, units.LENGTH, "the product's table")
        work.remark(about_critical(target))
        work.remark(part.doubts(shape, use, exposure))
        missing = [word for word in USES if not any(each.is_for(USES, word) for each in parts)]
        if missing and not use and (section or sides):
            scope, remedy = f"is not for {missing[0]}", "Give its member."
            work.warn(rules.WRONG_TABLE(scope=scope, member="not said to be a beam or a column", remedy=remedy))
        work.remark(self._about_its_text)
        if milder := part.contradiction(entry):
            work.warn(rules.TABLE_CONTRADICTS(milder=milder, entry=entry))
            entry = milder
        assert entry.thickness is not None
        return entry.thickness

    @cached_property
    def _about_its_text(self) -> list[Remark]:
        unread, texts = (", ".join(f'"{text}"' for text in each) for each in (self.unread, self.texts))
        return [rules.TABLE_NOT_UNDERSTOOD(names=unread)] * bool(unread) + [rules.TABLE_SAYS(texts=texts)] * bool(texts)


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
