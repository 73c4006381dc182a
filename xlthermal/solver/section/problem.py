"""What a cross-section's calculation is given. Everything is hashable, so that a problem can key the cache."""

from typing import TYPE_CHECKING, NamedTuple

from xlthermal.solver.fire.problem import Cavity, Exposure, Solid

if TYPE_CHECKING:
    from xlthermal.solver.section.history import MemberHistory
    from xlthermal.solver.section.plan import Plan

FIRE, AIR, SEALED, HOLLOW = -1, -2, -3, -4
"""What can lie against a face, in place of a part's number: the fire, the air on an unheated side, something that
passes no heat, or an enclosed space. The enclosed space of the cavity that is part n is HOLLOW - 1 - n."""

MAX_NODES = 40_000

Point = tuple[float, float]


class Sides(NamedTuple):
    """What lies beyond each side of the box around a section: FIRE, AIR or SEALED."""

    left: int = FIRE
    right: int = FIRE
    bottom: int = FIRE
    top: int = FIRE


class Patch(NamedTuple):
    """A convex polygon of one part, with its corners in anticlockwise order. Later patches lie on top."""

    part: int
    corners: tuple[Point, ...]

    @classmethod
    def between(cls, part: int, left: float, bottom: float, right: float, top: float) -> "Patch":
        return cls(part, ((left, bottom), (right, bottom), (right, top), (left, top)))


class Rings(NamedTuple):
    """Concentric parts, from the centre outwards. A bore that is empty is the part HOLLOW."""

    centre: Point
    radii: tuple[float, ...]
    """The outer radius of each ring."""
    parts: tuple[int, ...]


Geometry = tuple[Patch, ...] | Rings


class Spot(NamedTuple):
    x: float
    y: float


class Region(NamedTuple):
    """The mean temperature, or the highest, of some parts or of a face."""

    parts: tuple[int, ...] = ()
    face: str = ""
    """One of FACES; or with `parts`, BACK for where they meet another part or a hollow."""
    hottest: bool = False


FACES = (*Sides._fields, "heated", "unheated")
BACK = "back"
Place = Spot | Region
"""Something that has a temperature, whatever the mesh."""


class Member(NamedTuple):
    solids: tuple[Solid | Cavity, ...]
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
        from xlthermal.solver.section.plan import draw

        cavities = frozenset(part for part, solid in enumerate(self.solids) if isinstance(solid, Cavity))
        return draw(self.geometry, self.sides, cavities)

    def start(self) -> "MemberHistory":
        from xlthermal.solver.section.history import MemberHistory

        return MemberHistory(self)
