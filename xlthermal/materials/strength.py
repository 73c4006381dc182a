"""How strength and stiffness fall with temperature, as fractions of their values at 20 °C.

The tables were read in secondary copies, not in the standards' own text. They are linear between rows.
"""

from dataclasses import dataclass

from xlthermal.materials.model import Curve

HOTTEST = 1200.0
"""°C. Every table ends here, with nothing left."""

_EUROCODE = (20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200)
_AISC = (20, 93, 200, 320, 400, 430, 540, 650, 760, 870, 980, 1100, 1200)


@dataclass(frozen=True)
class Reduction:
    """One material's factors against temperature in °C. A factor that its table lacks is None."""

    name: str
    source: str
    strength: Curve
    proportional: Curve | None = None
    """The proportional limit, as a fraction of the yield strength at 20 °C."""
    modulus: Curve | None = None


def _table(name: str, source: str, temperatures: tuple[float, ...], *columns: tuple[float, ...]) -> Reduction:
    return Reduction(name, source, *(Curve.through(*zip(temperatures, column, strict=True)) for column in columns))


STEEL = _table(
    "steel",
    "EN 1993-1-2:2005, Table 3.1",
    _EUROCODE,
    (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0),
    (1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0),
    (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0),
)
AISC_STEEL = _table(
    "AISC steel",
    "AISC 360-16, Table A-4.2.1",
    _AISC,
    (1, 1, 1, 1, 1, 0.94, 0.66, 0.35, 0.16, 0.07, 0.04, 0.02, 0),
    (1, 1, 0.8, 0.58, 0.42, 0.4, 0.29, 0.13, 0.06, 0.04, 0.03, 0.01, 0),
    (1, 1, 0.9, 0.78, 0.7, 0.67, 0.49, 0.22, 0.11, 0.07, 0.05, 0.02, 0),
)
HOT_ROLLED_BAR = _table(
    "hot-rolled bar",
    "EN 1992-1-2:2004, Table 3.2a (class N)",
    _EUROCODE,
    (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0),
    (1, 1, 0.81, 0.61, 0.42, 0.36, 0.18, 0.07, 0.05, 0.04, 0.02, 0.01, 0),
    (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.07, 0.04, 0.02, 0),
)
COLD_WORKED_BAR = _table(
    "cold-worked bar",
    "EN 1992-1-2:2004, Table 3.2a (class N)",
    _EUROCODE,
    (1, 1, 1, 1, 0.94, 0.67, 0.4, 0.12, 0.11, 0.08, 0.05, 0.03, 0),
    (1, 0.96, 0.92, 0.81, 0.63, 0.44, 0.26, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
    (1, 1, 0.87, 0.72, 0.56, 0.4, 0.24, 0.08, 0.06, 0.05, 0.03, 0.02, 0),
)
SILICEOUS_CONCRETE = _table(
    "siliceous concrete",
    "EN 1992-1-2:2004, Table 3.1",
    _EUROCODE,
    (1, 1, 0.95, 0.85, 0.75, 0.6, 0.45, 0.3, 0.15, 0.08, 0.04, 0.01, 0),
)
CARBONATE_CONCRETE = _table(
    "carbonate concrete",
    "EN 1992-1-2:2004, Table 3.1",
    _EUROCODE,
    (1, 1, 0.97, 0.91, 0.85, 0.74, 0.6, 0.43, 0.27, 0.15, 0.06, 0.02, 0),
)
REDUCTIONS = {
    each.name: each
    for each in (STEEL, AISC_STEEL, HOT_ROLLED_BAR, COLD_WORKED_BAR, SILICEOUS_CONCRETE, CARBONATE_CONCRETE)
}
