"""What a fire calculation is given. Everything is hashable, so that a problem can key the cache of solutions."""

import math
from typing import NamedTuple

from xlthermal.conduction.core.layout import KELVIN, STEFAN_BOLTZMANN
from xlthermal.exposure.curves import FireCurve

Points = tuple[tuple[float, ...], tuple[float, ...]]
"""Rising temperatures, and a property's value at each: linear between them, level beyond."""


class Solid(NamedTuple):
    k: Points
    density: Points
    c: Points
    c_spent: Points | None = None
    """Specific heat below the highest temperature reached so far; None if `c` is reversible."""
    keeps_damage: bool = False
    """Whether k and density stay at their values for the highest temperature reached."""
    tried: bool = False
    """Whether its curves are of a kind for which `pilot`'s economies have been checked. A user's table may not be."""


class Gap(NamedTuple):
    """A gap that holds no heat. Across it, q = sigma (T1⁴ - T2⁴) / (2 / emissivity - 1) + h (T1 - T2)."""

    emissivity: float
    """Of each face."""
    h: float
    """W/(m²·K) from face to face."""


class Exposure(NamedTuple):
    """The first eight fields, and then `net_flux`, are the kernel's exposure vector, in the order of `layout`."""

    h_exposed: float
    emissivity: float
    h_unexposed: float
    emissivity_unexposed: float
    ambient: float
    initial: float
    held: bool
    flux: float
    """Incident radiation in W/m², in place of the gas's; negative if there is none."""
    fire: FireCurve
    net_flux: float = 0.0
    """W/m² into the exposed face whatever its temperature, on top of any that it exchanges with the gas."""

    def surroundings(self, gas: float) -> list[float]:
        """The temperatures that the wall is drawn towards while the gas is at `gas`."""
        found = [gas]
        if self.h_unexposed or self.emissivity_unexposed:
            found.append(self.ambient)
        if self.flux >= 0:
            found.append((self.flux / STEFAN_BOLTZMANN) ** 0.25 - KELVIN)
        if self.net_flux:
            found.append(math.inf)
        return found
