"""The effective section of a timber beam or column by the code's rule, beside its calculated char."""

from dataclasses import replace
from typing import Any

from xlthermal.errors import InputError, RangeError, ThermalError
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.fire.arguments import STRENGTH_TIME
from xlthermal.functions.member.arguments import FAMILY, SHAPE, SIDES
from xlthermal.functions.working import Working
from xlthermal.geometry.patches import FIRE, Sides
from xlthermal.geometry.shapes import Rectangle, Shape
from xlthermal.inputs.kinds import Argument, Whole
from xlthermal.inputs.quantity import read_quantity
from xlthermal.inputs.structural import each_of
from xlthermal.inputs.values import single
from xlthermal.materials.kinds import WOODS, Kind
from xlthermal.record import rules, units
from xlthermal.record.units import AREA
from xlthermal.standards import en1995
from xlthermal.thermal.cross_section import CrossSection

RATE = units.Quantity("charring rate", "mm/min", {"mm/min": 1e-3 / 60, "in/h": 0.0254 / 3600})
SLOWEST, FASTEST = 0.4 * RATE.scale, 2.0 * RATE.scale
_IN_MM = units.Quantity("plain number", "", {"": 1.0})
_EXAMPLE = "a worked example of the JRC (2012)"


def _read_rate(value: Any, name: str) -> float:
    cell = single(value, name)
    for word, rate in en1995.NOTIONAL_RATES.items():
        if isinstance(cell, str) and cell.strip().lower() == word.lower():
            return rate
    if isinstance(cell, str) and cell.strip()[:1].isalpha():
        raise InputError(f'{name} is "{cell}". Give a rate in mm/min, or one of {", ".join(en1995.NOTIONAL_RATES)}.')
    rate = read_quantity(cell, RATE, name)
    if not SLOWEST <= rate <= FASTEST:
        raise RangeError(f"{name} is {RATE.show(rate)}. Give {RATE.show(SLOWEST)} to {RATE.show(FASTEST)}.")
    return rate


def require_bare_timber(shape: Shape) -> Rectangle:
    if not isinstance(shape, Rectangle) or shape.material.known_kind not in WOODS:
        raise InputError(f'shape is {shape}, of {shape.materials[0].name}. Give timber, as in "160 x 735 mm softwood".')
    if shape.material.kind is Kind.PANEL:
        raise InputError(
            f"shape is of {shape.material.name}, a panel, which chars faster than this rule allows. "
            'Give solid timber, glulam or LVL, as in "160 x 735 mm softwood".'
        )
    if shape.coats:
        raise InputError(
            "shape has a coat, and this rule is for unprotected timber. Remove it, or use MEMBER_DEPTH for the char."
        )
    return shape


def _beside_the_char(work: Working, beam: Rectangle, sides: Sides, time: float, lost: en1995.CharDepth) -> None:
    """The code's rule is the result. The calculation is a second witness."""
    if not beam.material.temperature_dependent:
        work.note("calculated char", f"not found: {beam.material.name} has no hot properties")
        return
    member = CrossSection(beam, sides=sides)
    try:
        depths = {side: member.depth(time, en1995.CHAR_LINE, side) for side in sides.named()}
    except ThermalError as error:
        work.note("calculated char", f"not found: {error}")
        return
    for side, depth in depths.items():
        work.step(f"calculated char, {side}", "the 300 °C line at the middle of that side", depth, units.LENGTH)
    work.step("calculated area", "that has stayed below 300 °C", member.core(time, en1995.CHAR_LINE), AREA)
    if max(depths.values()) > lost.depth:
        work.warn(rules.DEEPER_CHAR())


@worksheet_function(
    FAMILY,
    "Effective section of unprotected timber in the standard fire, by EN 1995-1-2 (mm, mm² or mm³). Its working shows "
    "the calculated char beside it.",
    [
        replace(SHAPE, help='A timber rectangle, such as "160 x 735 mm softwood".', needs=""),
        STRENGTH_TIME,
        Argument(
            "property",
            each_of("width", "height", "area", "modulus", "char", "loss"),
            '"width", "height", "area", the elastic "modulus" for sagging, the notional "char", or the whole "loss" '
            "from a heated face.",
        ),
        replace(SIDES, help="The heated sides, as for MEMBER_TEMP. Default 4."),
        Argument(
            "rate",
            Whole(_read_rate),
            'The notional charring rate (mm/min), or "solid" (0.8, the default), "glulam" or "LVL" (0.7).',
            optional=True,
            default=en1995.NOTIONAL_RATES["solid"],
        ),
    ],
    _IN_MM,
    en1995.SOURCE,
    [
        Example('=TIMBER_SECTION("160 x 735 mm softwood",30,"width",3,"glulam")', 104, _EXAMPLE),
        Example('=TIMBER_SECTION("160 x 735 mm softwood",30,"modulus",3,"glulam")', 8_664_000, _EXAMPLE, 500),
    ],
)
def TIMBER_SECTION(work: Working, shape: Shape, time: Any, wanted: Any, sides: Sides, rate: float) -> Any:
    beam = require_bare_timber(shape)

    def effective(until: float, name: str) -> float:
        lost = en1995.effective_char_depth(until, rate)
        width = en1995.effective_size(beam.width, sides[:2].count(FIRE), lost)
        height = en1995.effective_size(beam.height, sides[2:].count(FIRE), lost)
        if not width or not height:
            width = height = 0.0
            work.warn(rules.BURNT_AWAY())
        work.step("section", "", str(beam), "", "input")
        work.step("heated sides", "", str(sides))
        work.step("notional charring rate", "βn", rate, RATE, en1995.RATES_SOURCE)
        work.step("notional char", "dchar,n = βn t", lost.char, units.LENGTH, en1995.SOURCE)
        work.step("k0", "t / 20 up to 20 min, and 1 after it", lost.k0, "", en1995.SOURCE)
        work.step("loss from a heated face", "def = dchar,n + k0 × 7 mm", lost.depth, units.LENGTH, en1995.SOURCE)
        work.step("effective width", "less def for each heated side", width, units.LENGTH)
        work.step("effective height", "likewise", height, units.LENGTH)
        if work.checking:
            _beside_the_char(work, beam, sides, until, lost)
        b, h = width * 1e3, height * 1e3
        sizes = {"width": b, "height": h, "area": b * h, "modulus": b * h * h / 6}
        return (sizes | {"char": lost.char * 1e3, "loss": lost.depth * 1e3})[name]

    return each(effective, time, wanted)
