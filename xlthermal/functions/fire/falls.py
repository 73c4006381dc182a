"""When the boards and plies of a wall fall."""

from typing import Any

from xlthermal.checks import working
from xlthermal.exposure.fires import Fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.fire.arguments import FAMILY, FIRE, MATERIALS, OPTIONS, SECTION, Own
from xlthermal.functions.working import Working
from xlthermal.geometry.layers import Section
from xlthermal.inputs.kinds import Argument, Number
from xlthermal.record import units
from xlthermal.thermal.element import Element
from xlthermal.thermal.options import Options
from xlthermal.thermal.wall import WallBody

_NUMBER = Argument(
    "number",
    Number(units.NUMBER, least=1.0, whole=True),
    "Which fall, counted in order of time. Default 1.",
    optional=True,
    default=1.0,
)


@worksheet_function(
    FAMILY,
    "Time at which a board or ply of a wall falls (min). #N/A if there are fewer falls within the option duration.",
    [SECTION, _NUMBER, FIRE, OPTIONS, MATERIALS],
    units.TIME,
    "One-dimensional conduction by finite volumes, restarted at each fall",
    [Example('=FIRE_FALL_TIME("60 mm CLT (ply=20)",2)', 41.28, "an independent solution by the method of lines", 0.1)],
)
def FIRE_FALL_TIME(work: Working, section: Section, number: Any, fire: Fire, options: Options, _: Own) -> Any:
    wall = WallBody(section, fire, options)

    def time_of(which: float) -> float:
        working.inputs(work, wall)
        time = wall.fall(int(which)).time

        def nearest(it: Element) -> float:
            return min((fall.time for fall in it.history.falls(1.1 * time)), key=lambda t: abs(t - time), default=0.0)

        working.outcome(work, wall, time, nearest, units.TIME, "the result")
        return time

    return each(time_of, number)
