"""Names that are now in `xlthermal.fire`, kept for programs that import them from here."""

from xlthermal.fire.problems import THICKEST, THINNEST, exposure, solid, wall
from xlthermal.fire.steel import GREATEST_PHI, LUMPED, MEAN_STEEL_C, member, phi, steel

__all__ = [
    "GREATEST_PHI",
    "LUMPED",
    "MEAN_STEEL_C",
    "THICKEST",
    "THINNEST",
    "exposure",
    "member",
    "phi",
    "solid",
    "steel",
    "wall",
]
