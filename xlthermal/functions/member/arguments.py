"""The arguments that the functions for cross-sections share."""

from dataclasses import replace
from typing import Any

from xlthermal.geometry.shapes import Shape
from xlthermal.inputs import kinds
from xlthermal.inputs.kinds import Argument, Whole
from xlthermal.inputs.member import read_part, read_sides
from xlthermal.inputs.shape import read_shape
from xlthermal.inputs.slips import Inside
from xlthermal.record import units
from xlthermal.thermal.cross_section import ALL_ROUND, CrossSection

FAMILY = "Cross-sections"
SOURCE = "Two-dimensional conduction by finite volumes, with the heat exchange of EN 1991-1-2, 3.1"

COLUMN = '"300 x 300 mm concrete"'
INDEPENDENT = "an independent solution by finite elements"


def _parts_of_member(given: Any) -> dict[str, Any] | None:
    if not isinstance(given, CrossSection):
        return None
    return {"shape": given.shape, "fire": given.fire, "sides": given.sides, "options": given.options}


def _size(shape: Shape) -> float:
    box = CrossSection(shape).own_box()
    return max(box.right - box.left, box.top - box.bottom)


SHAPE = Argument(
    "shape",
    Whole(read_shape),
    'Text such as "250 x 500 mm concrete", "400 mm dia concrete", "IPE 300 + 20 mm cementitious spray" or '
    '"CHS 219.1x8 filled with concrete"; or rows of material, x, y, width and height (mm).',
    bare_units="(mm)",
    needs="materials",
    unpack=_parts_of_member,
)
_COORDINATE = Inside(units.LENGTH, least=-1e3, most=1e3, size=_size)
X = Argument("x", _COORDINATE, "Distance from the left of the first-named part (mm).", needs="shape")
Y = Argument("y", _COORDINATE, "Height above the bottom of the first-named part (mm).", needs="shape")
SIDES_HELP = '4, 3 (not the top), 1 (the bottom), or names such as "left+bottom" or "bottom; insulated=left+right".'
SIDES = Argument(
    "sides",
    Whole(read_sides),
    f"The heated sides: {SIDES_HELP} Default 4. A slab or a deck is heated from below.",
    optional=True,
    default=ALL_ROUND,
)
PART = Argument(
    "part",
    Whole(read_part),
    'A material in the shape; "coat", "filling" or "slab"; or the face "top", "bottom", "left", "right", "heated" or '
    '"unheated". Default: the first-named part.',
    optional=True,
    default_text="the first-named part",
    refuses_blank=True,
)
TARGET = Argument(
    "target", replace(kinds.TARGET, quantity=units.CRITERION), 'Temperature to reach (°C), or "rise 140 K".'
)
ISOTHERM = Argument(
    "temperature",
    replace(kinds.TEMPERATURE, quantity=units.CRITERION),
    "The isotherm (°C): 500 for concrete, or 300 for char.",
)
