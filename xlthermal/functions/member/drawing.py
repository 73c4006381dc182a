"""What a sheet needs to draw a cross-section to scale: its size, its outline and an isotherm."""

from dataclasses import replace
from typing import Any

import numpy as np

from xlthermal.checks import cautions, section_working
from xlthermal.conduction.two_d.contours import ROUND
from xlthermal.errors import NeverReached
from xlthermal.exposure.fires import Fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import FIRE, MATERIALS, OPTIONS, TIME, Own
from xlthermal.functions.member.arguments import COLUMN, FAMILY, INDEPENDENT, ISOTHERM, SHAPE, SIDES, SOURCE
from xlthermal.functions.working import Working
from xlthermal.geometry.patches import Sides
from xlthermal.geometry.shapes import Shape
from xlthermal.inputs.kinds import Argument, Number, Whole
from xlthermal.inputs.structural import each_of
from xlthermal.inputs.values import Rows, single
from xlthermal.record import units
from xlthermal.thermal.cross_section import Box, CrossSection
from xlthermal.thermal.drawing import ISOTHERM_POINTS, isotherm_points
from xlthermal.thermal.options import Options

OUTLINE_ROWS = ROUND + 1
_GEOMETRY = "The shape as it is meshed"


def _one(argument: Argument) -> Argument:
    """The same number, for a function whose result is a table and so cannot broadcast."""
    kind: Any = argument.kind
    return Argument(argument.name, Whole(lambda value, name: kind.read_cell(single(value, name), name)), argument.help)


@worksheet_function(
    FAMILY,
    "x or y of one side of the box around a cross-section, with its coats and as much of a slab as is above them (mm).",
    [SHAPE, Argument("side", each_of(*Box._fields), '"left", "right", "bottom" or "top".'), SIDES, MATERIALS],
    units.LENGTH,
    _GEOMETRY,
    [Example('=MEMBER_EXTENT("160 x 735 mm softwood + 15 mm gypsum board","right")', 175, "160 + 15")],
)
def MEMBER_EXTENT(work: Working, shape: Shape, side: Any, sides: Sides, _: Own) -> Any:
    box = CrossSection(shape, sides=sides).own_box()
    work.step("section", "", str(shape))
    return np.array([getattr(box, each) for each in side])


_LOOP = Argument(
    "loop",
    Number(units.NUMBER, least=1, whole=True),
    "Which closed line: 1 (the default) is around the first-named part, and its hollows and the other parts follow.",
)


@worksheet_function(
    FAMILY,
    f"One closed line of a cross-section's outline, for a scatter chart: {OUTLINE_ROWS} rows of x and y (mm), of which "
    "the last may be repeated. #N/A past the last line.",
    [SHAPE, replace(_one(_LOOP), optional=True, default=1), SIDES, MATERIALS],
    None,
    _GEOMETRY,
    [Example('=MEMBER_OUTLINE("400 mm dia concrete")', 400, "the circle starts at the right")],
)
def MEMBER_OUTLINE(work: Working, shape: Shape, loop: float, sides: Sides, _: Own) -> Rows:
    loops = [points for _, points in CrossSection(shape, sides=sides).outlines()]
    work.step("section", "", str(shape))
    lines = [points[start : start + OUTLINE_ROWS] for points in loops for start in range(0, len(points) - 1, ROUND)]
    if loop > len(lines):
        raise NeverReached(f"loop is {loop:g}, and the outline has {len(lines)}. Give a lower number.")
    line = lines[int(loop) - 1]
    return (np.round(np.array(line + line[-1:] * (OUTLINE_ROWS - len(line))) * 1e3, 6) + 0.0).tolist()


@worksheet_function(
    FAMILY,
    f"{ISOTHERM_POINTS} points, as rows of x and y (mm), along the furthest line that a temperature has reached in a "
    "member, from the lowest up. #N/A if there is no such line.",
    [SHAPE, _one(TIME), _one(ISOTHERM), FIRE, SIDES, OPTIONS, MATERIALS],
    None,
    SOURCE,
    [Example(f"=MEMBER_ISOTHERM({COLUMN},120,500)", 150, INDEPENDENT, 5)],
)
def MEMBER_ISOTHERM(
    work: Working, shape: Shape, time: float, temperature: float, fire: Fire, sides: Sides, options: Options, _: Own
) -> Rows:
    member = CrossSection(shape, fire, sides, options)
    points = isotherm_points(member, time, temperature)
    section_working.inputs(work, member)
    work.remark(cautions.about_element(member, time))
    if not points:
        raise NeverReached(f"There is no {temperature:g} °C line: all of the member has reached it, or none has.")
    return [[x, y] for x, y in sorted(points, key=lambda point: point[::-1])]
