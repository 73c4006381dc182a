"""What a fire calculation is given. Everything is hashable, so that a problem can key the cache of solutions."""

import math
from typing import TYPE_CHECKING, NamedTuple

from xlthermal.solver.fire.curves import FireCurve
from xlthermal.solver.fire.layout import KELVIN, STEFAN_BOLTZMANN

if TYPE_CHECKING:
    from xlthermal.solver.fire.steel_kernel import SteelHistory
    from xlthermal.solver.fire.wall import WallHistory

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


class Cavity(NamedTuple):
    """A gap that holds no heat. Across it, q = sigma (T1⁴ - T2⁴) / (2 / emissivity - 1) + h (T1 - T2)."""

    emissivity: float
    """Of each face."""
    h: float
    """W/(m²·K) from face to face."""


class Fall(NamedTuple):
    """A board or ply that falls, with all that is in front of it, when its back reaches `temperature` or at `time`."""

    layer: int
    share: float
    """Where its back lies, as a share of its layer's thickness: 1 for the last board."""
    emissivity: float
    """Of the face that it uncovers."""
    temperature: float = math.inf
    time: float = math.inf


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


class Wall(NamedTuple):
    solids: tuple[Solid | Cavity, ...]
    """A cavity lies between two solids."""
    thicknesses: tuple[float, ...]
    exposure: Exposure
    refine: float = 1.0
    falls: tuple[Fall, ...] = ()
    """In order of depth."""

    def start(self) -> "WallHistory":
        if self.falls:
            from xlthermal.solver.fire.falling import FallingHistory

            return FallingHistory(self)
        from xlthermal.solver.fire.wall import WallHistory

        return WallHistory(self)


class ProtectedSteel(NamedTuple):
    """A member behind protection of constant properties, for EN 1993-1-2 equation 4.27."""

    steel_capacity: Points
    """Density times specific heat."""
    section_factor: float
    thickness: float
    k: float
    capacity: float
    exposure: Exposure
    refine: float = 1.0

    def start(self) -> "SteelHistory":
        from xlthermal.solver.fire.steel_kernel import SteelHistory

        return SteelHistory(self)
