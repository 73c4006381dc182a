"""What the code methods for a wall's insulation have in common."""

from collections.abc import Mapping
from typing import NamedTuple

from xlthermal.materials.kinds import Family

ROUNDING = 1e-9


class CodeLayer(NamedTuple):
    """One layer, or one board of a layer, as a code sees it."""

    family: Family | None
    millimetres: float
    density: float = 0.0
    """kg/m³, which matters only for wool."""


class Tabulated(NamedTuple):
    minutes: float
    method: str
    """The standard, its edition and its table or clause."""
    steps: tuple[tuple[str, str, float], ...]
    """What is found, how, and its value in minutes."""
    lowest: float = 0.0
    """The shortest period of which the method says anything."""


def highest_met(least_thicknesses: Mapping[int, float], thickness: float) -> float:
    """The longest period whose least thickness is met; 0 if none is."""
    return max((period for period, least in least_thicknesses.items() if thickness >= least - ROUNDING), default=0.0)
