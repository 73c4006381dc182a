"""What the solvers of walls and steel members are given. Each is hashable, so that it can key the cache."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from xlthermal.conduction.core.problem import Exposure, Gap, Points, Solid

if TYPE_CHECKING:
    from xlthermal.conduction.one_d.steel_kernel import SteelHistory
    from xlthermal.conduction.one_d.wall import WallHistory


class Fall(NamedTuple):
    """A board or ply that falls, with all that is in front of it, when its back reaches `temperature` or at `time`."""

    layer: int
    share: float
    """Where its back lies, as a share of its layer's thickness: 1 for the last board."""
    emissivity: float
    """Of the face that it uncovers."""
    temperature: float = math.inf
    time: float = math.inf
    once_uncovered: Callable[[float], float] | None = None
    """Gives `time` from that at which the fall before this one uncovers the layer."""


class Curvature(NamedTuple):
    """How a wall is bent. At a depth x its area is (1 - x / radius)^power times that of its exposed face."""

    radius: float = math.inf
    """Of the exposed face, in m. It is negative if that face is a bore, as in a vessel."""
    power: int = 0
    """0 for a flat wall, 1 for a cylinder and 2 for a sphere."""

    def area(self, depth: float) -> float:
        """The area at a depth in m, over that of the exposed face."""
        return max(1 - depth / self.radius, 0.0) ** self.power


FLAT = Curvature()


class WallProblem(NamedTuple):
    solids: tuple[Solid | Gap, ...]
    """A cavity lies between two solids."""
    thicknesses: tuple[float, ...]
    exposure: Exposure
    refine: float = 1.0
    falls: tuple[Fall, ...] = ()
    """In order of depth."""
    curvature: Curvature = FLAT
    """A curved wall has no cavities or falls. It may reach the centre, as a bar does."""

    def start(self) -> "WallHistory":
        assert self.curvature == FLAT or not (self.falls or any(isinstance(solid, Gap) for solid in self.solids))
        if self.falls:
            from xlthermal.conduction.one_d.falling import FallingHistory

            return FallingHistory(self)
        from xlthermal.conduction.one_d.wall import WallHistory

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
        from xlthermal.conduction.one_d.steel_kernel import SteelHistory

        return SteelHistory(self)
