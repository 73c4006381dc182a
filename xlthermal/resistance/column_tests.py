"""American formulas for protected steel columns, fitted to furnace tests in ASTM E119.

They were read in secondary copies. They take a thickness h in inches, and W/D: the steel's weight in lb/ft over its
heated perimeter in inches.
"""

from collections.abc import Callable
from dataclasses import dataclass

from xlthermal.materials.steel_sections import STEEL_DENSITY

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
