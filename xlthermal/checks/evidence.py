"""A design answer is the less favourable of the calculation and the evidence. The option `basis` can set that aside."""

import math

from xlthermal.checks.heating import as_judged, judged_search
from xlthermal.checks.insulation import evidence as of_walls
from xlthermal.checks.steel import evidence as of_steel
from xlthermal.record.rule import Remark
from xlthermal.thermal.steel import SteelBody
from xlthermal.thermal.wall import WallBody


def objection(element: WallBody | SteelBody, depth: float, target: float, period: float) -> Remark | None:
    """What stops a design answer for an element that holds by calculation."""
    if element.options.basis != "evidence":
        return None
    if isinstance(element, WallBody):
        return of_walls.objection(as_judged(element), depth, target, period)
    return of_steel.objection(element, target, period)


def meets(element: WallBody | SteelBody, depth: float, target: float, period: float) -> bool:
    """Whether it stays below `target`, in °C, for a period in seconds, and no code or test says otherwise."""
    lasts = judged_search(element, depth, target, period).time == math.inf
    return lasts and objection(element, depth, target, period) is None
