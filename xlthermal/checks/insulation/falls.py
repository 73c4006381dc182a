"""The rules for cavities and for layers that fall."""

import math
from collections.abc import Iterator

from xlthermal.geometry.layers import FIRE_EMISSIVITY, NEVER
from xlthermal.materials.model import Material
from xlthermal.record import rules
from xlthermal.record.rule import Remark
from xlthermal.thermal.wall import WallBody

HOTTEST_SEEN = 800.0
"""°C at the back of a board: the top of the published range in which fire-rated gypsum board falls. Unsourced."""


def _standing_at(wall: WallBody, depth: float, temperature: float, until: float) -> bool:
    """Whether what lies just in front of `depth` is still in place when that depth reaches `temperature`."""
    time = wall.history.crossing(depth, temperature, until)
    return time < math.inf and not any(fall.depth >= depth * (1 - 1e-9) for fall in wall.history.falls(time))


def relies_on_hot_board(wall: WallBody, material: Material, until: float) -> bool:
    """A board that has a criterion for falling is trusted as far as any board has been seen to last."""
    for layer, back in zip(wall.layers, wall.calculated.interfaces, strict=True):
        limit = rules.RED_HOT_BOARD.threshold if layer.criterion == NEVER else HOTTEST_SEEN + 1
        backs = (back - (1 - share) * layer.thickness for share in layer.backs if layer.material == material)
        if any(_standing_at(wall, depth, limit, until) for depth in backs):
            return True
    return False


def about_layers(wall: WallBody, until: float) -> Iterator[Remark]:
    falls, front = wall.history.falls(until), 0.0
    for index, layer in enumerate(wall.layers):
        name = wall.place(index)
        if layer.cavity:
            yield rules.CAVITY()
            if (layer.cavity.emissivity or FIRE_EMISSIVITY) < rules.BRIGHT_CAVITY.threshold:
                yield rules.BRIGHT_CAVITY(emissivity=layer.cavity.emissivity)
        elif layer.ply and layer.criterion == NEVER:
            yield rules.PLIES_STAY(layer=name)
        first_back = front + layer.thickness / layer.likely_boards
        if layer.is_too_thick and _standing_at(wall, first_back, layer.criterion.temperature, until):
            yield rules.THICK_BOARD(layer=name)
        if layer.is_loose and any(math.isclose(fall.depth, front) or fall.layer == index for fall in falls):
            yield rules.UNCOVERED(layer=name)
        front += layer.thickness
    if wall.history.collapse(until) < math.inf:
        yield rules.COLLAPSED()
    elif falls:
        yield rules.FALLEN()
