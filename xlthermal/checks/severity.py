"""How evidence from the standard fires is carried to another fire: by the area under its curve."""

import math
from typing import NamedTuple

import numpy as np

from xlthermal.exposure.curves import HARMLESS
from xlthermal.exposure.fires import ASTM_E119, ISO_834, UL_1709, Fire
from xlthermal.record import rules
from xlthermal.record.bounds import BURNOUT

LONGEST = rules.BELOW_THE_CODE.threshold * 60
SETTLING = 900.0
"""Seconds in which a furnace need not keep closely to its curve, so that no fire is said to run ahead of it."""
SUDDEN_HEAT, SUDDEN_TIME = 900.0, 600.0
"""°C by that many seconds: every hydrocarbon and tunnel curve, and no standard one."""


class Witness(NamedTuple):
    """A standard fire whose tests speak of another fire."""

    fire: Fire
    period: float
    """The seconds of it that the tests must reach."""
    in_words: str = ""


def is_american(fire: Fire) -> bool:
    return any(each in (ASTM_E119, UL_1709) for each in (fire.like, *fire.resembles))


def is_sudden(fire: Fire) -> bool:
    return not fire.standard and bool(fire.curve(np.linspace(0.0, SUDDEN_TIME, 61)).max() >= SUDDEN_HEAT)


def runs_ahead(fire: Fire, period: float) -> bool:
    """Whether it is no standard fire, and has had a greater area than ISO 834 at any time within the period."""
    if fire.standard:
        return False
    times, areas = fire.curve.areas
    judged = (times >= SETTLING) & (times <= max(period, 1.05 * SETTLING))
    return bool((areas > np.interp(times, *ISO_834.curve.areas))[judged].any())


def witnesses(fire: Fire, period: float, american: bool) -> list[Witness]:
    """The evidence for ISO 834 speaks of any other fire, and so does that for ASTM E119 if `american`.

    Tests end at 240 min, so they are asked for more only if the period itself is longer.
    """
    if fire.standard:
        return [Witness(fire.like or ISO_834, period)]
    found = []
    for standard in (ISO_834, *[ASTM_E119] * american):
        equal = standard.curve.as_severe(fire.curve, fire.curve.times[-1] if period == BURNOUT else period)
        needed = period if math.inf > period > LONGEST and equal >= period else min(equal, LONGEST)
        said = f" By its area above {HARMLESS:g} °C, this fire counts as {needed / 60:.0f} min of {standard.name}."
        found.append(Witness(standard, needed, said))
    return found
