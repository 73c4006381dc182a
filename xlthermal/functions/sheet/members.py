"""The calculations behind the cross-section and concrete-member templates."""

import math
from dataclasses import replace
from functools import partial
from typing import Any, cast

from xlthermal.checks.concrete.check import ConcreteDesign, check_concrete
from xlthermal.checks.concrete.reinforced import FCK, FYK, Reinforced
from xlthermal.errors import InputError, RangeError
from xlthermal.exposure.fires import Fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import FIRE, MATERIALS, OPTIONS, TIME, Own
from xlthermal.functions.member.arguments import ISOTHERM, SHAPE, SIDES, SOURCE
from xlthermal.functions.member.concrete import STEELS
from xlthermal.functions.member.timber import require_bare_timber
from xlthermal.functions.sheet.common import FAMILY, FIRE_TABLE, inputs, yes_or_no
from xlthermal.functions.working import Working
from xlthermal.geometry import bars
from xlthermal.geometry.patches import AIR, SEALED, Sides
from xlthermal.geometry.patches import FIRE as HEATED
from xlthermal.geometry.shapes import SLAB, Shape
from xlthermal.inputs import kinds, structural
from xlthermal.inputs.given import Given
from xlthermal.inputs.kinds import Argument, Number, Raw
from xlthermal.inputs.shape import read_shape
from xlthermal.inputs.values import Cell, as_rows
from xlthermal.record import bounds, units
from xlthermal.standards import en1992
from xlthermal.thermal.cross_section import CrossSection
from xlthermal.thermal.drawing import of_section, usual_isotherm
from xlthermal.thermal.options import Options

MEMBERS = ("slab", "beam", "column", "round column")
MOST_BARS = 24
DEFAULTS: dict[str, Cell] = {
    **{"member": "beam", "width": 300, "depth": 600, "beam_sides": 3, "concrete": "concrete", "fck": 30},
    **{"cover": 40, "bar_size": 25, "bar_count": 3, "upper_count": 0, "layer_gap": 25, "side_count": 0, "spacing": 200},
    **{"fyk": 500, "bar_steel": "hot-rolled", "applied_moment": None, "axial_load": None},
    **{"required_minutes": 90, "fire": "ISO 834"},
}
_FORCE = structural.Load(
    replace(units.FORCE, guard=None),
    if_negative="tension. Only compression is checked here, so check this member by other means.",
)
_MOMENT = structural.Load(
    replace(units.MOMENT, guard=None),
    if_negative="hogging. Only sagging is checked here, on the bottom bars, so check this section by other means.",
)
_COVER = Number(units.LENGTH, least=0.01, advice="Enter mm, or write the unit: 1.5 in")


@worksheet_function(
    FAMILY,
    "The isotherm that the cross-section template draws (°C): the one given, or 300 for wood and otherwise 500.",
    [
        SHAPE,
        TIME,
        replace(ISOTHERM, optional=True),
        FIRE,
        SIDES,
        OPTIONS,
        MATERIALS,
        Argument("points", Raw(), "Rows of the points to mark: a name first, and x and y (mm) last.", True),
    ],
    units.TEMPERATURE,
    SOURCE,
    [Example('=SHEET_SECTION("140 x 360 mm glulam",0)', 300, "the char line of EN 1995-1-2")],
    elementwise=True,
)
def SHEET_SECTION(
    work: Working, shape: Shape, time: float, level: float, fire: Fire, sides: Sides, options: Options, _: Own,
    points: Any,
) -> float:  # fmt: skip
    member = CrossSection(shape, fire, sides, options)
    level = usual_isotherm(member) if math.isnan(level) else level
    marks = [
        (row[-2] / 1e3, row[-1] / 1e3, 0.0, str(row[0]))
        for row in cast(Any, as_rows(points))
        if len(row) > 2 and all(isinstance(cell, (int, float)) for cell in row[-2:])
    ]
    if work.figures is not None:
        is_slab = member.problem.sides.named() == ["bottom"] and all(part.role != SLAB for part in member.parts)
        work.figures |= {"isotherm_used": level, "is_floor": yes_or_no(is_slab)}
        work.figures["is_bare_timber"] = yes_or_no(fire.standard and _is_bare_timber(shape))
        work.figures |= _box(member)
    member.require_limits(time)
    work.draw = partial(of_section, member, time, level, marks)
    return level


def _box(member: CrossSection) -> dict[str, Cell]:
    return {f"box_{side}": edge * 1e3 + 0.0 for side, edge in member.own_box()._asdict().items()}


def _is_bare_timber(shape: Shape) -> bool:
    try:
        return bool(require_bare_timber(shape))
    except InputError:
        return False


@worksheet_function(
    FAMILY,
    "The verdict of the concrete-member template: the load against CONCRETE_MOMENT or CONCRETE_SQUASH.",
    [inputs("concrete-member", DEFAULTS), OPTIONS, FIRE_TABLE, MATERIALS],
    None,
    en1992.SOURCE,
    [Example('=SHEET_CONCRETE({"cover",37.5;"applied_moment",320})', "FAIL", "it resists 309 kN·m by hand")],
)
def SHEET_CONCRETE(work: Working, given: Given, options: Options, fire_table: Any, own: Own) -> str:
    member, (fire, remarks) = given.word("member", *MEMBERS), given.fire(fire_table)
    width = given.read("spacing" if member == "slab" else "width", kinds.THICKNESS.read_cell)
    depth = width if member == "round column" else given.read("depth", kinds.THICKNESS.read_cell)
    size = f"{width * 1e3:.2f} mm dia" if member == "round column" else f"{width * 1e3:.2f} x {depth * 1e3:.2f} mm"
    text, sides = f"{size.replace('.00 ', ' ')} {given.read('concrete', lambda cell, _: cell)}", Sides()
    if member == "slab":
        sides = Sides(SEALED, SEALED, HEATED, AIR)
    elif member == "beam" and given.read("beam_sides", structural.SIDES.read_cell) == 3:
        sides = Sides(top=AIR)
    reinforced = Reinforced(
        CrossSection(read_shape(text, "concrete", own), fire, sides, options),
        given.read("required_minutes", Number.within(units.PERIOD, bounds.PERIOD).read_cell),
        _bars(given, member, width, depth),
        given.read("fck", Number.within(structural.STRENGTH, FCK).read_cell),
        given.read("fyk", Number.within(structural.STRENGTH, FYK).read_cell),
        STEELS[given.word("bar_steel", *STEELS)],
    )
    is_column = member.endswith("column")
    load = given.read("axial_load", _FORCE.read_cell) if is_column else given.read("applied_moment", _MOMENT.read_cell)
    design = ConcreteDesign("column" if is_column else member, reinforced, load)
    word = work.adopt(check_concrete(design).with_remarks(remarks))
    if work.figures is not None:
        work.figures |= {"read": "yes", "section_text": text, "sides_used": str(sides), "strips": design.strips}
        work.figures |= {"bars_in_all": len(reinforced.bars), "width_used": width * 1e3, "depth_used": depth * 1e3}
        work.figures |= _box(reinforced.section)
        each = zip(reinforced.bars, reinforced.temperatures, design.bar_factors(), strict=True)
        for number, (bar, temperature, factor) in enumerate(each, 1):
            values = {"x": bar.x * 1e3, "y": bar.y * 1e3, "temperature": temperature, "factor": factor}
            work.figures |= {f"bar_{name} {number}": value for name, value in values.items()}
    return word


def _bars(given: Given, member: str, width: float, depth: float) -> tuple[bars.Bar, ...]:
    def count(name: str, least: int) -> int:
        return int(given.read(name, Number(units.NUMBER, least=least, most=MOST_BARS, whole=True).read_cell))

    size = given.read("bar_size", kinds.THICKNESS.read_cell)
    axis = given.read("cover", _COVER.read_cell) + size / 2
    if member == "round column":
        found = bars.around_a_circle(count("bar_count", 1), width, axis, size)
    elif member == "column":
        found = bars.around_a_rectangle(count("bar_count", 2), count("side_count", 0), width, depth, axis, size)
    else:
        found = bars.in_a_row(1 if member == "slab" else count("bar_count", 1), width, axis, axis, size)
    if member == "beam" and (upper := count("upper_count", 0)):
        found += bars.in_a_row(upper, width, axis, axis + size + given.read("layer_gap", kinds.DEPTH.read_cell), size)
    if len(found) > MOST_BARS:
        raise RangeError(f"There are {len(found)} bars, and the template has room for {MOST_BARS}. Give fewer.")
    return tuple(found)
