"""The separating function method for walls of boards, timber and mineral wool, in the standard fire.

    t = Σ t_prot + t_ins, where each layer gives t0 · k_exp · k_unexp + Δt

The time is the sum of each layer's protection time and the last layer's insulation time, in minutes, for thicknesses
h in mm. Joints are taken to be filled or backed. The terms for boards were read in a Chilean implementation, and those
for wool in a secondary copy of the Swiss Lignum guide. That it is the method of EN 1995-1-2:2025 is unsourced.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from xlthermal.materials.kinds import WOOLS, Family
from xlthermal.standards.tabulated import CodeLayer, Tabulated

METHOD = "the separating function method"
LEAST_CAVITY = 40.0
"""mm. A thinner gap earns nothing. Unsourced."""


class BasicTimes(NamedTuple):
    """t0 = coefficient × (h / reference)^exponent, in minutes and mm."""

    reference: float
    insulation: tuple[float, float]
    protection: tuple[float, float]
    backed: tuple[float, float]
    """k_unexp = coefficient × h^exponent, for a layer with insulation or a cavity behind it."""


_GYPSUM = BasicTimes(15, (24, 1.4), (30, 1.2), (0.5, 0.15))
BASIC_TIMES: dict[Family | None, BasicTimes] = {
    Family.FIRE_BOARD: _GYPSUM,
    Family.PLASTERBOARD: _GYPSUM,
    Family.TIMBER: BasicTimes(20, (19, 1.4), (30, 1.1), (0.35, 0.21)),
    Family.PARTICLEBOARD: BasicTimes(20, (22, 1.4), (33, 1.1), (0.35, 0.21)),  # backed: timber's, the lower
    Family.PLYWOOD: BasicTimes(20, (16, 1.4), (23, 1.1), (0.5, 0.15)),
}
COVERED = BASIC_TIMES.keys() | WOOLS
LEAST_DENSITY: dict[Family | None, float] = {Family.STONE_WOOL: 26.0, Family.GLASS_WOOL: 15.0}
"""kg/m³. Lighter wool earns nothing."""


def basic_time(part: CodeLayer, is_last: bool) -> float:
    """t0: the layer's insulation time if it is the last, and otherwise its protection time."""
    family, h, density = part
    if family not in WOOLS:
        basic = BASIC_TIMES[family]
        coefficient, exponent = basic.insulation if is_last else basic.protection
        return float(coefficient * (h / basic.reference) ** exponent)
    if density < LEAST_DENSITY[family]:
        return 0.0
    if family is Family.GLASS_WOOL:
        return 0.0 if is_last or h < 40 else min((0.0007 * density + 0.046) * h + 13, 30.0)
    if is_last:
        return float((0.01 * density**0.224 - 0.02) * h**2)
    return float(0.3 * h ** (0.75 * math.log10(density) - density / 400))


def preheating(part: CodeLayer, t0: float, before: float) -> float:
    """k_exp, for a layer that those in front have protected for `before` minutes."""
    if not t0:
        return 0.0
    if part.family is not Family.GLASS_WOOL:
        return 1 - 0.6 * before / t0 if before <= t0 / 2 else 0.5 * math.sqrt(t0 / before)
    if before <= t0 / 4:
        return 1 - 0.8 * before / t0
    return float((0.001 * part.density + 0.27) * (t0 / before) ** (0.75 - 0.002 * part.density))


def backing(part: CodeLayer, behind: Family | None) -> float:
    """k_unexp. Taking a cavity behind a board as insulation is unsourced, and shortens the time."""
    if part.family is Family.STONE_WOOL and behind in WOOLS:
        return float(min(0.18 * part.millimetres ** (0.001 * part.density + 0.08), 1.0))
    if part.family in WOOLS or not (behind in WOOLS or behind is Family.CAVITY):
        return 1.0
    coefficient, exponent = BASIC_TIMES[part.family].backed
    return float(min(coefficient * part.millimetres**exponent, 1.0))


def _behind_fire_board(part: CodeLayer, t0: float, previous: float) -> float:
    """Δt, for the time that a fire-rated board stays in place after it has ceased to protect."""
    if part.family in WOOLS:
        return max(0.1 * previous + t0 + 1.0 if t0 < 6 else 0.22 * previous - 0.1 * t0 + 3.5, 0.0)
    return max(0.03 * previous + 0.9 * t0 - 2.3 if t0 < 12 else 0.22 * previous - 0.1 * t0 + 4.7, 0.0)


def insulation(parts: Sequence[CodeLayer]) -> Tabulated:
    """`parts` are single boards, plies or layers of wool, each in COVERED, and the cavities between them."""
    solids = [index for index, part in enumerate(parts) if part.family is not Family.CAVITY]
    steps: list[tuple[str, str, float]] = []
    total = previous = 0.0
    for place, index in enumerate(solids):
        part, is_last = parts[index], index == solids[-1]
        assert part.family
        t0 = basic_time(part, is_last)
        k_exp, k_unexp = preheating(part, t0, total), 1.0 if is_last else backing(part, parts[index + 1].family)
        is_shielded = place and parts[solids[place - 1]].family is Family.FIRE_BOARD
        delay = _behind_fire_board(part, t0, previous) if is_shielded else 0.0
        cavity = sum(each.millimetres for each in parts[solids[place - 1] + 1 : index]) if place else 0.0
        if cavity >= LEAST_CAVITY and part.family not in WOOLS:
            k_exp, delay = 1.6 * k_exp, 3 * delay
        previous = t0 * k_exp * k_unexp + delay
        total += previous
        how = f"t0 k_exp k_unexp + Δt = {t0:.3g} × {k_exp:.3g} × {k_unexp:.3g} + {delay:.3g}"
        steps.append((f"{part.millimetres:.4g} mm {part.family.value}", how, previous))
    return Tabulated(total, METHOD, tuple(steps))
