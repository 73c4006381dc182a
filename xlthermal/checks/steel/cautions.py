"""The rules that go with the temperature of a steel member."""

import math
from collections.abc import Iterator
from dataclasses import replace

from xlthermal.conduction.core import cache
from xlthermal.conduction.one_d.problem import Fall
from xlthermal.geometry.layers import Layer
from xlthermal.materials.kinds import Kind
from xlthermal.materials.model import Material
from xlthermal.record import rules
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.rule import Remark
from xlthermal.thermal.options import FAR_FACE
from xlthermal.thermal.steel import GREATEST_PHI, SECTION_FACTOR, SteelBody


def _boards(cover: Layer) -> int:
    """Thick gypsum is judged as the boards of which it would be built."""
    return cover.likely_boards if cover.material.kind is Kind.GYPSUM else cover.boards


def relies_on_hot_board(member: SteelBody, material: Material, until: float) -> bool:
    cover = member.layers[0]
    if member.protection is None or cover.material != material:
        return False
    return member.history.crossing(cover.thickness / _boards(cover), rules.RED_HOT_BOARD.threshold, until) < math.inf


def holds_as_boards_fall(member: SteelBody, target: float, period: float) -> bool:
    """Whether it holds if each board falls as its back gets red-hot, as a wall's boards do."""
    cover, boards = member.layers[0], _boards(member.layers[0])
    if member.by_formula or boards == 1:
        return False
    # Only a flat coat can fall, so a curved one is taken as flat with the whole of its outer area.
    factor = min(member.section_factor * (1 + cover.thickness / member.radius), SECTION_FACTOR.most)
    options = replace(member.options, method="conduction")
    problem = replace(member, section_factor=factor, radius=math.inf, options=options).problem
    falls = tuple(Fall(0, (board + 1) / boards, 0.0, rules.RED_HOT_BOARD.threshold) for board in range(boards))
    history, steel = cache.solve(problem._replace(falls=falls)), sum(problem.thicknesses) * (1 - 1e-9)
    time = history.follow(steel, target)[0] if period == BURNOUT else history.crossing(steel, target, period)
    return time == math.inf


def about_method(member: SteelBody) -> Iterator[Remark]:
    if unused := [name for name in FAR_FACE if name in member.options.given]:
        yield rules.NO_FAR_FACE(options=", ".join(unused))
    if member.by_formula and member.fire.curve.reheats:
        yield rules.FORMULA_REHEATS()
    if member.phi > GREATEST_PHI and member.options.method != "conduction":
        if member.by_formula:
            yield rules.HEAVY_BY_FORMULA(phi=member.phi)
        elif not member.layers[0].material.temperature_dependent:
            yield rules.HEAVY_BY_CONDUCTION(phi=member.phi)


def about_critical(target: float) -> Iterator[Remark]:
    """The caution for a critical temperature so high that a unit or a load is probably wrong."""
    if target > rules.HOT_CRITICAL.threshold:
        yield rules.HOT_CRITICAL(target=target)
