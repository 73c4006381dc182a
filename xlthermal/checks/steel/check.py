"""Whether a steel member stays below a critical temperature for a period."""

import math
from functools import partial

from xlthermal.checks import cautions, working
from xlthermal.checks.heating import compared, judged_search
from xlthermal.checks.steel import evidence
from xlthermal.checks.steel.cautions import about_critical
from xlthermal.geometry import drawings
from xlthermal.record.drawing import Drawing
from xlthermal.record.result import Result
from xlthermal.record.steps import Record
from xlthermal.thermal.element import Search, Target
from xlthermal.thermal.steel import SteelBody


def check_steel(member: SteelBody, period: float, target: Target) -> Result:
    """`target` is the critical temperature in °C, and the period is in seconds or is BURNOUT."""
    position, limit = member.locate(), member.target(target)
    found = judged_search(member, position, limit, period)
    remarks = list(cautions.about_element(member, found.settled))
    if holds := found.time == math.inf:
        remarks += cautions.about_the_rest_of_the_fire(member, position, limit, found.settled)
        remarks += about_critical(limit)
        if member.protection:
            remarks += filter(None, [evidence.objection(member, limit, period)])
            remarks += evidence.beyond_the_tests(member)
    explain, draw = partial(_explain, member, limit, found), partial(_draw, member)
    return Result(holds, *compared(member, position, limit, period, found), tuple(remarks), explain, draw)


def _explain(member: SteelBody, target: float, found: Search, work: Record) -> None:
    working.inputs(work, member)
    working.search(work, member, member.locate(), target, *found)
    evidence.describe_rating(work, member)


def _draw(member: SteelBody) -> Drawing:
    cover = member.layers[0]
    thickness = cover.thickness * 1e3 if member.protection else 0.0
    return drawings.of_plate(member.section_factor, thickness, cover.material.name, cover.material.kind or "")
