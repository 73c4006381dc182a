"""The check behind a row of the wall-schedule template."""

from typing import Any

from xlthermal.checks.insulation.check import check_wall
from xlthermal.exposure.fires import Fire
from xlthermal.functions.declare import Example, worksheet_function
from xlthermal.functions.elementwise import each
from xlthermal.functions.fire import walls
from xlthermal.functions.fire.arguments import FIRE, MATERIALS, OPTIONS, REQUIREMENT, SECTION, Own
from xlthermal.functions.sheet.common import FAMILY
from xlthermal.functions.working import Working
from xlthermal.geometry.layers import Section
from xlthermal.inputs.kinds import Argument, Kind
from xlthermal.inputs.queries import QUERIES, Query, about_queries, read_cited
from xlthermal.thermal.options import Options
from xlthermal.thermal.wall import WallBody


class _Cited(Kind):
    """It may be empty, and is read first, because a row's fault says why its other cells are wrong."""

    def read(self, argument: Argument, value: Any) -> list[str]:
        return read_cited(value, argument.name)


_CITED = Argument("cited", _Cited(), "The row's own queries, one to a line, or an empty text.")


@worksheet_function(
    FAMILY,
    "The verdict on a row of the wall-schedule template: that of FIRE_VERDICT, but no PASS while a query is open.",
    [_CITED, SECTION, REQUIREMENT, FIRE, OPTIONS, QUERIES, MATERIALS],
    None,
    walls.SOURCE,
    [Example('=SHEET_WALL_ROW("Moisture = 0 %","100 mm concrete",60)', "INDICATIVE", "rule L1")],
)
def SHEET_WALL_ROW(
    work: Working, cited: list[str], section: Section, time: Any, fire: Fire, options: Options, queries: list[Query],
    _: Own,
) -> Any:  # fmt: skip
    wall, remarks = WallBody(section, fire, options), about_queries(queries, cited)

    def judged(required: Any) -> str:
        period, load_bearing = required.item()
        return work.adopt(check_wall(wall, period, load_bearing=load_bearing).with_remarks(remarks))

    return each(judged, time)
