"""Layers, the section that they make, and positions in it."""

import functools
from dataclasses import dataclass
from itertools import accumulate

from xlthermal.errors import InputError, RangeError
from xlthermal.fire.bounds import Bounds, require_type
from xlthermal.materials.model import Material

MAX_LAYERS = 50

_THICKNESS = Bounds("m", above=0.0)
_DEPTH = Bounds("m", least=0.0)


@dataclass(frozen=True)
class Layer:
    material: Material
    thickness: float
    """In m, of all its boards together."""
    boards: int = 1
    """The number of equal boards that make it up."""

    def __post_init__(self) -> None:
        require_type("material", self.material, Material, 'xlthermal.materials.lookup("concrete")')
        _THICKNESS.check(f"thickness of {self.material.name}", self.thickness)
        if not isinstance(self.boards, int) or self.boards < 1:
            raise RangeError(f"boards of {self.material.name} is {self.boards!r}. Give a whole number, 1 or more.")

    @property
    def materials(self) -> tuple[Material, ...]:
        return (self.material,)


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

    @property
    def materials(self) -> tuple[Material, ...]:
        return tuple(layer.material for layer in self.layers)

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
