"""American formulas and a table for protected steel columns, fitted to furnace tests in ASTM E119.

They were read in secondary copies. They take a thickness h in inches, and W/D: the steel's weight in lb/ft over its
heated perimeter in inches.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from xlthermal.geometry.profiles import STEEL_DENSITY, find_section

STEEL_LIMIT = 538.0
"""°C. The mean temperature, 1000 °F, that ends a column's test. Unsourced."""
_INCH = 0.0254
_WD_TIMES_SECTION_FACTOR = STEEL_DENSITY * _INCH / (0.45359237 / 0.3048)


def weight_over_perimeter(section_factor: float) -> float:
    """W/D for a section factor in 1/m."""
    return _WD_TIMES_SECTION_FACTOR / section_factor


@dataclass(frozen=True)
class ColumnFormula:
    source: str
    equation: str
    """In minutes."""
    minutes: Callable[[float, float], float]
    """Of h and W/D."""
    ratios: tuple[float, float]
    """The range of W/D that was tested."""
    inches: tuple[float, float]

    def covers(self, section_factor: float, thickness: float) -> bool:
        """Whether the member is neither lighter nor more thinly protected than those tested."""
        return weight_over_perimeter(section_factor) >= self.ratios[0] and thickness / _INCH >= self.inches[0] - 1e-9

    def terms(self, section_factor: float, thickness: float) -> tuple[float, float]:
        """h and W/D. More steel or protection than was tested earns no credit."""
        return min(thickness / _INCH, self.inches[1]), min(weight_over_perimeter(section_factor), self.ratios[1])

    def rating(self, section_factor: float, thickness: float) -> float:
        """In seconds, for a thickness in metres."""
        return 60 * self.minutes(*self.terms(section_factor, thickness))


SPRAY_TABLE = "UL design X795"
_TABLE_MINUTES = (60, 120, 240)
_TABLE_SIXTEENTHS = {
    "W14x730": (5, 5, 9),
    "W14x233": (5, 9, 20),
    "W12x106": (9, 18, 31),
    "W21x73": (11, 18, 31),
    "W10x49": (11, 18, 31),
    "W8x28": (12, 22, 40),
    "W6x16": (13, 24, 47),
    "W6x12": (16, 24, 48),
    "W6x9": (17, 24, 48),
}
"""The thickness of spray for each of those ratings, in sixteenths of an inch. The heaviest column is first."""


@cache
def _table_factors() -> list[float]:
    return [find_section(column).section_factor() for column in _TABLE_SIXTEENTHS]


def tabulated_spray_rating(section_factor: float, thickness: float) -> float:
    """In seconds, by UL X795. We take it as linear between its columns and ratings, and in proportion beyond them."""
    by_rating = zip(*_TABLE_SIXTEENTHS.values(), strict=True)
    needed = [float(np.interp(section_factor, _table_factors(), listed)) for listed in by_rating]
    given = thickness / _INCH * 16 + 1e-9
    return 60 * float(np.interp(given, [0, *needed], [0, *_TABLE_MINUTES])) * max(1.0, given / needed[-1])


SPRAY = ColumnFormula(
    "UL design X772",
    "60·{h}·(1.05·{W/D} + 0.61)",
    lambda inches, ratio: 60 * inches * (1.05 * ratio + 0.61),
    (0.33, 6.62),
    (0.25, 3.875),
)
GYPSUM_BOX = ColumnFormula(
    "IBC equation 7-12",
    "130·({h}·({W/D} + 50·{h} / 144) / 2)^0.75",
    lambda inches, ratio: 130 * (inches * (ratio + 50 * inches / 144) / 2) ** 0.75,
    (0.0, 3.65),
    (0.0, float("inf")),
)
