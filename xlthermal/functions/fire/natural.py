"""What goes into a natural fire, and the hand check on its equivalent time."""

import math
import re
from typing import Any

from xlthermal.errors import InputError
from xlthermal.exposure.fires import AnnexA
from xlthermal.exposure.linings import LININGS, LONGEST_HEATING, absorptivity
from xlthermal.exposure.natural import FIRE_LOADS, TABLE_E4, Travelling
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import MATERIALS, SECTION, Own
from xlthermal.functions.working import Working
from xlthermal.geometry.layers import Section
from xlthermal.inputs import designs
from xlthermal.inputs.kinds import Argument, Number, Whole, choice
from xlthermal.inputs.values import show, single
from xlthermal.record import rules, units
from xlthermal.standards import en1991

FAMILY = "Natural fires and risk"
_SETTINGS = designs.readers(Travelling)
_MEMBER = choice(
    "protected steel",
    "concrete",
    "bare steel",
    aliases={"unprotected steel": "bare steel", "reinforced concrete": "concrete"},
)
_TIMBER = re.compile(r"(?i)timber|wood|glulam|clt|lvl")


@worksheet_function(
    FAMILY,
    "Fire load of an occupancy, in MJ per m² of floor.",
    [
        Argument("occupancy", designs.OCCUPANCY, f"{', '.join(FIRE_LOADS)}."),
        Argument(
            "property",
            choice("fractile", "mean", "deviation", aliases={"standard deviation": "deviation", "80%": "fractile"}),
            "fractile (80 %, the default); or the mean or the deviation of its Gumbel distribution.",
            optional=True,
            default="fractile",
        ),
    ],
    designs.FIRE_LOAD,
    TABLE_E4,
    [
        Example('=FIRE_DESIGN_LOAD("office")', 511, TABLE_E4),
        Example('=FIRE_DESIGN_LOAD("office","deviation")', 126, "30 % of 420", 1),
    ],
)
def FIRE_DESIGN_LOAD(work: Working, occupancy: str, name: str) -> float:
    return float(getattr(FIRE_LOADS[occupancy], name)) * 1e6


@worksheet_function(
    FAMILY,
    "Thermal absorptivity b of a room's lining, from its first two layers, in J/(m²·s^0.5·K).",
    [
        SECTION,
        Argument(
            "time",
            Number(units.PERIOD, above=0.0, most=86_400.0),
            f"How long the fire heats for, t_max (min). Default {LONGEST_HEATING / 60:g}, the longest in Annex A, "
            "which gives the lowest b and so the hottest fire.",
            optional=True,
            default=LONGEST_HEATING,
            symbol="t",
        ),
        MATERIALS,
    ],
    units.ABSORPTIVITY,
    LININGS,
    [Example('=FIRE_ABSORPTIVITY("200 mm (k=1.6; density=2300; c=1000)")', 1918, "√(1.6 · 2300 · 1000)")],
    elementwise=True,
)
def FIRE_ABSORPTIVITY(work: Working, section: Section, time: float, _: Own) -> float:
    return absorptivity(work, section, time)


def _read_member(value: Any, name: str) -> str:
    cell = single(value, name)
    if isinstance(cell, str) and _TIMBER.search(cell):
        raise InputError(
            f"{name} is {show(cell)}, and Annex F does not apply to timber. Give the fire itself to FIRE_ISOTHERM or "
            "MEMBER_DEPTH for the char."
        )
    return str(_MEMBER.reader(cell, name))


def _bare_steel_factor(opening_factor: float) -> float:
    if math.isnan(opening_factor):
        raise InputError("opening_factor is empty, and bare steel needs it for kc. Give O = Av √heq / At, in m^0.5.")
    return en1991.BARE_STEEL_FACTOR * designs.readers(AnnexA)["opening_factor"].require(
        opening_factor, "opening_factor"
    )


@worksheet_function(
    FAMILY,
    "Equivalent time of standard fire by the formula of EN 1991-1-2 Annex F (min), as a hand check. It does not apply "
    "to timber.",
    [
        Argument("floor_load", _SETTINGS["floor_load"], "Design fire load, MJ per m² of floor."),
        Argument("height", _SETTINGS["height"], 'Height of the room: mm, or text such as "3 m".'),
        Argument("floor_area", Number(designs.AREA, above=0.0), "Area of the floor, m²."),
        Argument("opening_area", Number(designs.AREA, above=0.0), "Area of the openings in the walls, m²."),
        Argument(
            "kb",
            Number(units.NUMBER, least=0.02, most=0.2),
            "The linings' conversion factor, min·m²/MJ. Default 0.07.",
            optional=True,
            default=en1991.DEFAULT_KB,
            refuses_blank=True,
        ),
        Argument("roof_area", Number(designs.AREA, least=0.0), "Openings in the roof, m². Default 0.", True, 0.0),
        Argument(
            "factor",
            Number(units.NUMBER, least=0.1, most=10.0),
            "A multiplier, such as a National Annex's for height. Default 1.",
            optional=True,
            default=1.0,
            refuses_blank=True,
        ),
        Argument(
            "member",
            Whole(_read_member),
            '"protected steel" (the default) or "concrete", whose kc is 1; or "bare steel", whose kc is 13.7 O.',
            optional=True,
            default="protected steel",
            refuses_blank=True,
        ),
        Argument(
            "opening_factor",
            Number(designs.QUANTITIES["opening_factor"], above=0.0),
            "O = Av √heq / At (m^0.5). Only bare steel needs it.",
            optional=True,
            default_text="not needed",
            symbol="O",
        ),
    ],
    units.TIME,
    en1991.ANNEX_F,
    [Example('=FIRE_ANNEX_F(549,"4 m",856.5,235.2,0.09,0,2)', 74.28, "a worked example for PD 6688-1-2, in fsetools")],
    elementwise=True,
)
def FIRE_ANNEX_F(
    work: Working, load: float, height: float, floor: float, windows: float, kb: float, roof: float, factor: float,
    member: str, opening_factor: float,
) -> Any:  # fmt: skip
    found = en1991.equivalent_time(load / 1e6, kb, height, floor, windows, roof)
    work.step("opening ratio", "αv = Av / Af, kept within 0.025 and 0.25", found.vertical, "", en1991.ANNEX_F)
    equation = "wf = (6 / H)^0.3 (0.62 + 90 (0.4 − αv)⁴ / (1 + bv αh)), at least 0.5"
    work.step("ventilation factor", equation, found.ventilation, "", en1991.ANNEX_F)
    kc = _bare_steel_factor(opening_factor) if member == "bare steel" else 1.0
    work.step("correction factor", "kc = 13.7 O for bare steel, and otherwise 1", kc, "", en1991.ANNEX_F)
    seconds = found.minutes * kc * factor * 60
    work.step("equivalent time", "te = q kb wf kc × factor", seconds, units.TIME, en1991.ANNEX_F)
    if windows / floor < found.vertical:
        work.warn(rules.FEW_OPENINGS())
    return seconds
