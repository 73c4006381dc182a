"""EN 1992-1-2:2004, Table 5.8: the least thickness of a solid slab of normal-weight concrete (a secondary copy)."""

from xlthermal.standards.tabulated import Tabulated, highest_met

METHOD = "EN 1992-1-2:2004, Table 5.8"
LEAST_THICKNESS = {30: 60, 60: 80, 90: 100, 120: 120, 180: 150, 240: 175}
"""Minutes, and mm."""


def insulation(millimetres: float) -> Tabulated:
    minutes = highest_met(LEAST_THICKNESS, millimetres)
    step = ("concrete", f"the highest class whose least thickness is within {millimetres:.4g} mm", minutes)
    return Tabulated(minutes, METHOD, (step,), min(LEAST_THICKNESS))
