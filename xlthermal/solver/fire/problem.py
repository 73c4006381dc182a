"""What a fire calculation is given. Everything is hashable, so that a problem can key the cache of solutions."""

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


class Exposure(NamedTuple):
    """The first eight fields are the kernel's exposure vector, in the order of `layout`."""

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

    def surroundings(self, gas: float) -> list[float]:
        """The temperatures that the wall is drawn towards while the gas is at `gas`."""
        found = [gas]
        if self.h_unexposed or self.emissivity_unexposed:
            found.append(self.ambient)
        if self.flux >= 0:
            found.append((self.flux / STEFAN_BOLTZMANN) ** 0.25 - KELVIN)
        return found


class Wall(NamedTuple):
    solids: tuple[Solid, ...]
    thicknesses: tuple[float, ...]
    exposure: Exposure
    refine: float = 1.0

    def start(self) -> "WallHistory":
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
