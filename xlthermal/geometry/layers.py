"""Layers, the section that they make, and positions in it."""

import functools
import math
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise

from xlthermal.errors import InputError, RangeError
from xlthermal.materials.kinds import BOARDS, Family
from xlthermal.materials.model import Curve, Material
from xlthermal.materials.own import LIGHT_DENSITY
from xlthermal.record.bounds import HOTTEST, Bounds, require_type

MAX_LAYERS = 50
MAX_PLIES = 200
THINNEST, THICKEST = 1e-6, 100.0
"""The bounds of a layer in a fire, in m."""
USUAL_PLY = 0.02
"""m. The thinnest ply in common use, which is the least favourable."""
THICKEST_BOARD, USUAL_BOARD = 0.020, 0.0159
"""m. Gypsum that is thicker than the first is usually built of boards no thicker than the second. Unsourced."""
CHAR = 300.0
"""°C at which wood has charred, and a ply falls from its glue line."""
FIRE_EMISSIVITY, FIRE_H = 0.8, 2.0
"""A cavity's defaults in a fire: the emissivity of each face, and W/(m²·K) of convection from face to face."""
AIR = Material(
    "cavity",
    Curve.constant(0.025),
    Curve.constant(1.2),
    Curve.constant(1005),
    "",
    known_range=(-math.inf, math.inf),
    family=Family.CAVITY,
)
"""Stands in a cavity's place among materials. Only its k is used, for conduction across a narrow gap."""

_THICKNESS = Bounds("m", above=0.0)
_DEPTH = Bounds("m", least=0.0)
_PLY = Bounds("m", least=0.005, advice="A ply is at least 5 mm thick.")


@dataclass(frozen=True, kw_only=True)
class Falls:
    """When a layer falls: board by board, as the back of each reaches `temperature` in °C; or whole, at `time` in s."""

    temperature: float = math.inf
    time: float = math.inf

    def __post_init__(self) -> None:
        if self.temperature != math.inf:
            Bounds("°C", above=0.0, most=HOTTEST).check("falls", self.temperature)
        if self.time != math.inf:
            Bounds("s", above=0.0).check("falls", self.time)


NEVER = Falls()


@dataclass(frozen=True)
class Cavity:
    """None stands for the default, which is not the same in a fire as at room temperature."""

    emissivity: float | None = None
    """Of each face."""
    h: float | None = None
    """W/(m²·K) of convection and conduction, from face to face."""

    def __post_init__(self) -> None:
        if self.emissivity is not None:
            Bounds(above=0.0, most=1.0).check("emissivity of a cavity", self.emissivity)
        if self.h is not None:
            Bounds("W/(m²·K)", least=0.0, most=1e4).check("h of a cavity", self.h)


@dataclass(frozen=True)
class Layer:
    material: Material
    thickness: float
    """In m, of all its boards together."""
    boards: int = 1
    """The number of equal boards that make it up."""
    falls: Falls | None = field(default=None, kw_only=True)
    """None leaves it to the material, or to the plies."""
    ply: float | None = field(default=None, kw_only=True)
    """For cross-laminated timber, the thickness of a ply in m. The last ply is what is left over."""
    cavity: Cavity | None = field(default=None, kw_only=True)
    """Set if it is a cavity, as the function `cavity` makes one."""

    def __post_init__(self) -> None:
        require_type("material", self.material, Material, 'xlthermal.materials.lookup("concrete")')
        _THICKNESS.check(f"thickness of {self.material.name}", self.thickness)
        if not isinstance(self.boards, int) or self.boards < 1:
            raise RangeError(f"boards of {self.material.name} is {self.boards!r}. Give a whole number, 1 or more.")
        if self.falls is not None:
            require_type("falls", self.falls, Falls, "Falls(temperature=650)")
        if self.ply is not None:
            _PLY.check(f"ply of {self.material.name}", self.ply)
            if self.thickness > MAX_PLIES * self.ply * (1 + 1e-9):
                raise RangeError(f"{self.material.name} has more than {MAX_PLIES} plies. Check its thickness and ply.")
        if self.cavity is not None:
            require_type("cavity", self.cavity, Cavity, "Cavity(emissivity=0.8)")
            if self.material != AIR or self.falls or self.ply:
                raise InputError("A cavity has no material and cannot fall. Make it with cavity(thickness).")

    @property
    def materials(self) -> tuple[Material, ...]:
        return () if self.cavity else (self.material,)

    @property
    def criterion(self) -> Falls:
        """When it falls from a wall, defaults included."""
        if self.falls is not None:
            return self.falls
        temperature = CHAR if self.ply else self.material.falls_at
        return NEVER if temperature == math.inf else Falls(temperature=temperature)

    @property
    def is_loose(self) -> bool:
        """Whether it is a light fill, which by default falls once the fire has uncovered it."""
        return self.falls is None and not (self.cavity or self.ply) and self.material.density.at_room <= LIGHT_DENSITY

    @property
    def backs(self) -> list[float]:
        """Where the back of each board or ply lies, as a share of the thickness."""
        each = self.ply / self.thickness if self.ply else 1 / self.boards
        return [number * each for number in range(1, math.ceil(1 / each - 0.01))] + [1.0]

    @property
    def likely_boards(self) -> int:
        """How many boards would make it up if it were gypsum: `boards`, unless those would be unusually thick."""
        if self.thickness <= self.boards * THICKEST_BOARD * (1 + 1e-9):
            return self.boards
        return math.ceil(self.thickness / USUAL_BOARD - 1e-9)

    @property
    def is_too_thick(self) -> bool:
        """Whether it is taken to fall as fewer boards than would make it up."""
        return self.material.kind in BOARDS and self.likely_boards > self.boards and self.criterion != NEVER

    def scaled(self, factor: float) -> "Layer":
        """With every board or ply thicker by a factor."""
        return replace(self, thickness=self.thickness * factor, ply=self.ply and max(self.ply * factor, 0.005))

    def require_plain(self, name: str) -> None:
        """For a calculation other than a wall's, which would pass over a cavity or a fall in silence."""
        if self.cavity:
            raise InputError(f"{name} is a cavity, which only a wall can have. Give a solid material.")
        if (self.falls or self.ply) and self.criterion != NEVER:
            raise InputError(
                f"{name} ({self.material.name}) is given as falling, and only a wall's layers can fall. Remove falls, "
                "or for CLT whose plies stay in place write delaminates=no."
            )


def cavity(thickness: float, emissivity: float | None = None, h: float | None = None) -> Layer:
    """A closed, empty gap between two solid layers."""
    return Layer(AIR, thickness, cavity=Cavity(emissivity, h))


@dataclass(frozen=True)
class After:
    """The back of a layer, counted from 1 on the fire side."""

    layer: int


Depth = float | After | None
"""Metres from the exposed face, the back of a layer, or None for the far face."""


@dataclass(frozen=True)
class Section:
    """Layers, fire side first."""

    layers: tuple[Layer, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "layers", tuple(self.layers))
        if not self.layers:
            raise InputError("section has no layers. Give one or more.")
        if len(self.layers) > MAX_LAYERS:
            raise too_many_layers("section", len(self.layers))
        for layer in self.layers:
            require_type("A layer of section", layer, Layer, 'Layer(lookup("concrete"), 0.1)')
        for number, (front, back) in enumerate(pairwise((None, *self.layers, None))):
            if (front is None or front.cavity) and (back is None or back.cavity):
                raise InputError(
                    f"Layer {min(number + 1, len(self.layers))} of section is a cavity, and cavities must lie between "
                    "two solid layers. Remove it, or add the layer on its other side."
                )

    @property
    def materials(self) -> tuple[Material, ...]:
        """Those of its solid layers."""
        return tuple(layer.material for layer in self.layers if not layer.cavity)

    @functools.cached_property
    def interfaces(self) -> tuple[float, ...]:
        """The depth of the back of each layer."""
        return tuple(accumulate(layer.thickness for layer in self.layers))

    @property
    def thickness(self) -> float:
        return self.interfaces[-1]

    def locate(self, depth: Depth, name: str = "depth") -> float:
        """The position in metres from the exposed face."""
        if depth is None:
            return self.thickness
        if isinstance(depth, After):
            if depth.layer not in range(1, len(self.layers) + 1):
                raise RangeError(f'{name} is "after {depth.layer}". Name a layer from 1 to {len(self.layers)}.')
            return self.interfaces[int(depth.layer) - 1]
        _DEPTH.check(name, depth)
        if depth > self.thickness * (1 + 1e-9):
            raise RangeError(
                f"{name} is {depth * 1e3:.6g} mm, beyond the section. Give {self.thickness * 1e3:.6g} mm or less."
            )
        return min(float(depth), self.thickness)


def too_many_layers(name: str, count: int) -> RangeError:
    return RangeError(f"{name} has {count} layers, and the limit is {MAX_LAYERS}. Merge layers of one material.")
