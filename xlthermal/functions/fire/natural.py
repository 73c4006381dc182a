"""What goes into a natural fire, and the hand check on its equivalent time."""

from typing import Any

from xlthermal.exposure.linings import LININGS, absorptivity
from xlthermal.exposure.natural import FIRE_LOADS, TABLE_E4, Travelling
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import MATERIALS, SECTION, Own
from xlthermal.functions.working import Working
from xlthermal.geometry.layers import Section
from xlthermal.inputs import designs
from xlthermal.inputs.kinds import Argument, Number, choice
from xlthermal.record import rules, units
from xlthermal.standards import en1991

FAMILY = "Natural fires and risk"
_SETTINGS = designs.readers(Travelling)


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
            "How long the fire heats for, t_max (min). Default 20, which gives the least credit to the second layer.",
            optional=True,
            default=1200.0,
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


@worksheet_function(
    FAMILY,
    "Equivalent time of standard fire by the formula of EN 1991-1-2 Annex F (min), as a hand check.",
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
    ],
    units.TIME,
    en1991.ANNEX_F,
    [Example('=FIRE_ANNEX_F(549,"4 m",856.5,235.2,0.09,0,2)', 74.28, "a worked example for PD 6688-1-2, in fsetools")],
    elementwise=True,
)
def FIRE_ANNEX_F(
    work: Working, load: float, height: float, floor: float, windows: float, kb: float, roof: float, factor: float
) -> Any:
    found = en1991.equivalent_time(load / 1e6, kb, height, floor, windows, roof)
    work.step("opening ratio", "αv = Av / Af, kept within 0.025 and 0.25", found.vertical, "", en1991.ANNEX_F)
    equation = "wf = (6 / H)^0.3 (0.62 + 90 (0.4 − αv)⁴ / (1 + bv αh)), at least 0.5"
    work.step("ventilation factor", equation, found.ventilation, "", en1991.ANNEX_F)
    work.step("equivalent time", "te = q kb wf × factor", found.minutes * factor * 60, units.TIME, en1991.ANNEX_F)
    if windows / floor < found.vertical:
        work.warn(rules.FEW_OPENINGS())
    return found.minutes * factor * 60
