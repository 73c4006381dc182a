"""The separating function method for walls of boards and timber, read in a Chilean implementation of it.

That it is the method of EN 1995-1-2:2025 is unsourced. The time is the sum of each layer's protection time and the
last layer's insulation time. Joints are taken to be filled or backed. Layers of insulation are not covered, since no
trustworthy copy of their terms was found.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from xlthermal.materials.kinds import Family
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


def insulation(parts: Sequence[CodeLayer]) -> Tabulated:
    """`parts` are single boards or plies, each in BASIC_TIMES, and the cavities between them."""
    solids = [index for index, part in enumerate(parts) if part.family is not Family.CAVITY]
    steps: list[tuple[str, str, float]] = []
    total = previous = 0.0
    for place, index in enumerate(solids):
        family, h = parts[index]
        assert family
        basic, is_last = BASIC_TIMES[family], index == solids[-1]
        coefficient, exponent = basic.insulation if is_last else basic.protection
        t0 = coefficient * (h / basic.reference) ** exponent
        k_exp = 1 - 0.6 * total / t0 if total <= t0 / 2 else 0.5 * math.sqrt(t0 / total)
        # Taking a cavity behind a layer as insulation is unsourced, and shortens the time.
        before_cavity = not is_last and parts[index + 1].family is Family.CAVITY
        k_unexp = min(basic.backed[0] * h ** basic.backed[1], 1.0) if before_cavity else 1.0
        delay = 0.0
        if place and parts[solids[place - 1]].family is Family.FIRE_BOARD:
            delay = max(0.03 * previous + 0.9 * t0 - 2.3 if t0 < 12 else 0.22 * previous - 0.1 * t0 + 4.7, 0.0)
        if place and sum(part.millimetres for part in parts[solids[place - 1] + 1 : index]) >= LEAST_CAVITY:
            k_exp, delay = 1.6 * k_exp, 3 * delay
        previous = t0 * k_exp * k_unexp + delay
        total += previous
        how = f"t0 k_exp k_unexp + Δt = {t0:.3g} × {k_exp:.3g} × {k_unexp:.3g} + {delay:.3g}"
        steps.append((f"{h:.4g} mm {family.value}", how, previous))
    return Tabulated(total, METHOD, tuple(steps))
