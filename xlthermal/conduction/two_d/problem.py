"""What a cross-section's calculation is given. Everything is hashable, so that a problem can key the cache."""

from typing import TYPE_CHECKING, NamedTuple

from xlthermal.conduction.core.problem import Exposure, Gap, Solid
from xlthermal.geometry.patches import Geometry, Sides

if TYPE_CHECKING:
    from xlthermal.conduction.two_d.history import MemberHistory
    from xlthermal.conduction.two_d.plan import Plan

MAX_NODES = 40_000


class SectionProblem(NamedTuple):
    solids: tuple[Solid | Gap, ...]
    """What each part is made of."""
    emissivities: tuple[float, ...]
    """Of each part's heated faces, in place of the exposure's one value."""
    inner_emissivities: tuple[float, ...]
    """Of each part's faces to an enclosed space that is not a cavity with an emissivity of its own."""
    geometry: Geometry
    sides: Sides
    exposure: Exposure
    refine: float = 1.0
    coverings: tuple[int, ...] = ()
    """The parts that matter chiefly for the heat that they pass to the others, and so can have larger cells."""

    @property
    def plan(self) -> "Plan":
        from xlthermal.conduction.two_d.plan import draw

        cavities = frozenset(part for part, solid in enumerate(self.solids) if isinstance(solid, Gap))
        return draw(self.geometry, self.sides, cavities)

    def start(self) -> "MemberHistory":
        from xlthermal.conduction.two_d.history import MemberHistory

        return MemberHistory(self)
