"""Gas temperatures."""

from typing import Any

from xlthermal.checks import cautions, working
from xlthermal.exposure.fires import ANNEX_A, DEFAULT_T_LIM, Fire, parametric_fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.fire.arguments import FAMILY, GAS_TIME, REQUIRED_FIRE
from xlthermal.functions.working import Working
from xlthermal.inputs.fire import PARAMETERS
from xlthermal.inputs.kinds import Argument
from xlthermal.record import units


@worksheet_function(
    FAMILY,
    "Gas temperature of a fire at a time (°C).",
    [REQUIRED_FIRE, GAS_TIME],
    units.TEMPERATURE,
    "EN 1991-1-2, ASTM E119 and the tunnel curves (secondary copies)",
    [
        Example('=FIRE_CURVE("ISO 834",60)', 945, "the table in ISO 834 (a secondary copy)"),
        Example('=FIRE_CURVE("ASTM E119","2 h")', 1010, "1850 °F in the table in ASTM E119 (a secondary copy)"),
    ],
)
def FIRE_CURVE(work: Working, fire: Fire, time: Any) -> Any:
    working.describe_fire(work, fire)
    work.remark(cautions.about_fire(fire, time.max()))
    return fire.curve(time)


@worksheet_function(
    FAMILY,
    "Gas temperature of the parametric fire of EN 1991-1-2 Annex A, cooling included (°C).",
    [
        GAS_TIME,
        Argument("opening_factor", PARAMETERS["opening_factor"], "Av √heq / At (m^0.5), from 0.02 to 0.2."),
        Argument("b", PARAMETERS["b"], "√(k ρ c) of the linings (J/(m²·s^0.5·K)), from 100 to 2200."),
        Argument(
            "fire_load",
            PARAMETERS["fire_load"],
            "Design fire load q_t,d per area of the whole enclosure, not of the floor (MJ/m²), from 50 to 1000.",
        ),
        Argument(
            "t_lim",
            PARAMETERS["t_lim"],
            "15, 20 or 25 min for fast, medium or slow growth. Default 20.",
            optional=True,
            default=DEFAULT_T_LIM,
        ),
    ],
    units.TEMPERATURE,
    ANNEX_A,
    [Example("=FIRE_PARAMETRIC(30,0.04,1500,167)", 777, "read from a chart in Holický and others (2005)", 10)],
    elementwise=True,
)
def FIRE_PARAMETRIC(work: Working, time: float, opening_factor: float, b: float, fire_load: float, t_lim: float) -> Any:
    fire = parametric_fire(opening_factor, b, fire_load, t_lim)
    working.describe_fire(work, fire)
    work.remark(cautions.about_fire(fire, time))
    return float(fire.curve(time))
