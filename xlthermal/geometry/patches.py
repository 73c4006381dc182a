"""A cross-section as the solver is given it: patches or rings, what lies beyond each side, and places in it."""

from typing import NamedTuple

FIRE, AIR, SEALED, HOLLOW = -1, -2, -3, -4
"""What can lie against a face, in place of a part's number: the fire, the air on an unheated side, something that
passes no heat, or an enclosed space. The enclosed space of the cavity that is part n is HOLLOW - 1 - n."""

Point = tuple[float, float]


class Sides(NamedTuple):
    """What lies beyond each side of the box around a section: FIRE, AIR or SEALED."""

    left: int = FIRE
    right: int = FIRE
    bottom: int = FIRE
    top: int = FIRE

    def named(self, beyond: int = FIRE) -> list[str]:
        """The heated sides, or those with something else beyond them."""
        return [name for name, each in zip(self._fields, self, strict=True) if each == beyond]

    def __str__(self) -> str:
        """As a formula takes them."""
        heated, insulated = "+".join(self.named()), "+".join(self.named(SEALED))
        return f"{heated}; insulated={insulated}" if insulated else heated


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
    """One of FACES; or with `parts`, BACK for where they meet another part or a hollow. For a coat, INNER is where it
    meets a hollow or a part with a lower number, which are those within it."""
    hottest: bool = False


FACES = (*Sides._fields, "heated", "unheated")
BACK, INNER = "back", "inner"
Place = Spot | Region
"""Something that has a temperature, whatever the mesh."""
