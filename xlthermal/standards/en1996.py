"""EN 1996-1-2:2005, Table N.B.4.1: non-load-bearing walls of autoclaved aerated concrete, as a maker quotes it.

The table gives a range of classes for each thickness, from which a National Annex chooses. This is its lower end.
"""

from xlthermal.standards.tabulated import Tabulated, highest_met

METHOD = "EN 1996-1-2:2005, Table N.B.4.1 (the lower end of its range)"
BARE = {60: 60, 90: 80, 240: 120}
PLASTERED = {90: 60, 120: 80, 180: 100, 240: 120}
"""Minutes, and mm of AAC."""
LEAST_PLASTER = 10.0
"""mm on each face for a wall to count as plastered. Unsourced."""


def insulation(millimetres: float, plastered: bool) -> Tabulated:
    table = PLASTERED if plastered else BARE
    minutes = highest_met(table, millimetres)
    how = f"the highest class for {millimetres:.4g} mm, {'plastered on both faces' if plastered else 'bare'}"
    return Tabulated(minutes, METHOD, (("AAC", how, minutes),), min(table))
