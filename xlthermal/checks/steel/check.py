"""Whether a steel member stays below a critical temperature for a period."""

import math
from functools import partial

from xlthermal.checks import cautions, working
from xlthermal.checks.heating import compared, judged_search
from xlthermal.checks.steel import evidence
from xlthermal.checks.steel.cautions import about_critical, holds_as_boards_fall
from xlthermal.geometry import drawings
from xlthermal.materials.kinds import WOODS
from xlthermal.record import rules
from xlthermal.record.drawing import Drawing
from xlthermal.record.result import Result
from xlthermal.record.rule import Remark
from xlthermal.record.steps import Record
from xlthermal.thermal.element import Search, Target
from xlthermal.thermal.steel import SteelBody


def check_steel(member: SteelBody, period: float, target: Target) -> Result:
    """`target` is the critical temperature in °C, and the period is in seconds or is BURNOUT."""
    position, limit = member.locate(), member.target(target)
    found = judged_search(member, position, limit, period)
    holds = found.time == math.inf
    if holds and member.protection:
        remarks = _doubts(member, limit, period, found.settled)
    else:
        remarks = list(cautions.about_element(member, found.settled))
    if holds:
        remarks += cautions.about_the_rest_of_the_fire(member, position, limit, found.settled)
        remarks += about_critical(limit)
        remarks += filter(None, [evidence.objection(member, limit, period)])
    explain, draw = partial(_explain, member, limit, found), partial(_draw, member)
    return Result(holds, *compared(member, position, limit, period, found), tuple(remarks), explain, draw)


def _doubts(member: SteelBody, target: float, period: float, until: float) -> list[Remark]:
    """The remarks on a protected member that holds. A doubt is a caution only where it decides the result."""
    material, beyond = member.layers[0].material, list(evidence.beyond_the_tests(member))
    if not beyond and material not in cautions.doubtful_materials(member, until):
        return list(cautions.about_element(member, until))
    if code := evidence.supporting_code(member, target, period):
        return list(cautions.about_element(member, until, [material], partial(rules.ANSWERED_BY_THE_CODE, method=code)))
    if material.kind not in WOODS and evidence.holds_bare(member, target, period):
        return list(cautions.about_element(member, until, [material]))
    remarks = [*cautions.about_element(member, until), *beyond]
    red_hot = rules.RED_HOT_BOARD(material=material.name)
    if red_hot in remarks and holds_as_boards_fall(member, target, period):
        remarks[remarks.index(red_hot)] = rules.BOARDS_MAY_FALL(material=material.name)
    return remarks


def _explain(member: SteelBody, target: float, found: Search, work: Record) -> None:
    working.inputs(work, member)
    working.search(work, member, member.locate(), target, *found)
    evidence.describe_rating(work, member)


def _draw(member: SteelBody) -> Drawing:
    cover = member.layers[0]
    thickness = cover.thickness * 1e3 if member.protection else 0.0
    return drawings.of_plate(member.section_factor, thickness, cover.material.name, cover.material.kind or "")
