"""The warnings that go with cavities and with layers that fall."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from xlthermal.geometry.layers import FIRE_EMISSIVITY, NEVER, Layer
from xlthermal.materials.own import LIGHT_DENSITY
from xlthermal.record.remarks import Remark, caution, note

if TYPE_CHECKING:
    from xlthermal.thermal.wall import Wall

HOTTEST_SEEN = 800.0
"""°C at the back of a board: the top of the published range in which fire-rated gypsum board falls. Unsourced."""
DULL = 0.5
"""The least emissivity that a cavity's faces are trusted to keep in a fire. Our own bound."""


def standing_at(wall: "Wall", depth: float, temperature: float, until: float) -> bool:
    """Whether what lies just in front of `depth` is still in place when that depth reaches `temperature`."""
    time = wall.history.crossing(depth, temperature, until)
    return time < math.inf and not any(fall.depth >= depth * (1 - 1e-9) for fall in wall.history.falls(time))


def stays_too_long(wall: "Wall", index: int, temperature: float, until: float) -> bool:
    """Whether a board of a layer, counted from 0, stands when its back reaches `temperature`.

    One that has a criterion for falling is trusted as far as any board has been seen to last.
    """
    layer, back = wall.layers[index], wall.calculated.interfaces[index]
    limit = temperature if layer.criterion == NEVER else max(temperature, HOTTEST_SEEN + 1)
    return any(standing_at(wall, back - (1 - share) * layer.thickness, limit, until) for share in layer.backs)


def about_layers(wall: "Wall", until: float) -> Iterator[Remark]:
    falls, front = wall.history.falls(until), 0.0
    for index, layer in enumerate(wall.layers):
        name = wall.place(index)
        if layer.cavity:
            yield from _about_cavity(layer)
        elif layer.ply and layer.criterion == NEVER:
            yield note(f"The plies of {name} are taken not to fall. That needs a glue shown by test to resist heat.")
        thick = layer.material.board and layer.criterion != NEVER and layer.likely_boards > layer.boards
        if thick and standing_at(
            wall, front + layer.thickness / layer.likely_boards, layer.criterion.temperature, until
        ):
            yield caution(
                f"{name} is taken to fall as one thick board, and real boards would fall sooner, one by one. "
                'Write their number and thickness, as in "3 x 15 mm".'
            )
        uncovered = any(math.isclose(fall.depth, front) for fall in falls)
        if uncovered and layer.falls is None and layer.material.density.at_room <= LIGHT_DENSITY:
            yield caution(
                f"{name} is taken to stay in place after the layer in front of it falls. Say when it falls too, as "
                "in falls=40 min, or write falls=never if a test shows that it is held.",
                layer.material,
            )
        front += layer.thickness
    if wall.history.collapse(until) < math.inf:
        yield note("The last layer falls. From then on there is no wall: it has failed, and reads as the fire does.")
    elif falls:
        yield note("Part of the wall falls. A point in what has fallen reads the temperature of the fire.")


def _about_cavity(layer: Layer) -> Iterator[Remark]:
    assert layer.cavity
    yield note("A cavity is taken to be closed and empty, with no studs or ties, and no hot gas passing through it.")
    if (layer.cavity.emissivity or FIRE_EMISSIVITY) < DULL:
        yield caution(
            f"A cavity's faces have an emissivity of {layer.cavity.emissivity:g}. Foil and bright metal lose a value "
            "that low in a fire."
        )
