"""What codes and fire tests say of a wall that holds by calculation. docs/scoreboard.md has the evidence."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

from xlthermal.checks import severity
from xlthermal.checks.insulation import codes
from xlthermal.exposure.fires import ASTM_E119, ISO_834
from xlthermal.geometry.layers import Layer, Section
from xlthermal.materials.kinds import GYPSUM_BOARDS, LEAVES, Family, Kind
from xlthermal.materials.model import Material
from xlthermal.materials.own import LIGHT_DENSITY
from xlthermal.record import rules
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.rule import Remark
from xlthermal.standards.tabulated import Tabulated
from xlthermal.thermal.wall import WallBody

_LONGEST_EXCESS = 4
"""Times the period, or hours. No other layers help those that outlast their code by this much."""


def objection(wall: WallBody, depth: float, target: float, period: float) -> Remark | None:
    """The code or the tests that contradict the wall's holding for the period, if any do."""
    margin = rules.LINING_MARGIN.threshold

    def fails_by(time: float) -> bool:
        return wall.search(depth, target, time).time < math.inf

    for fire, needed, in_words in _witnesses(wall, period) if _is_strict(wall, target) else ():
        found, covered = codes.lower_bound(wall.layers, fire)
        if found is None or _reaches(found, needed):
            continue
        if needed < found.lowest * 60:
            is_waived = not fails_by(margin * period)
        elif len(covered) == len(wall.layers):
            is_waived = False
        else:
            # The other layers must make up what the code does not give, on top of all that the calculation adds to it.
            alone = _lasts_alone(wall, covered, target, _LONGEST_EXCESS * max(period, 3600))
            excess = 0.0 if period == BURNOUT else alone - period * found.minutes * 60 / needed
            is_waived = alone < math.inf and not fails_by(max(margin * period, period + excess))
        if needed > severity.LONGEST or not is_waived:
            minutes = math.floor(min(found.minutes, rules.BELOW_THE_CODE.threshold))
            rating = f"only {minutes} min" if minutes else "no rating"
            return rules.BELOW_THE_CODE(method=found.method, rating=rating, severity=in_words)
    if _is_scattered(wall, depth) and fails_by(margin * period):
        return rules.LINING_MARGIN(share=1 / margin)
    return _as_it_would_be_built(wall, depth, target, period)


def _lasts_alone(wall: WallBody, covered: list[Layer], target: float, until: float) -> float:
    """The seconds for which those of its layers would insulate; infinity if past `until`."""
    layers: list[Layer] = []
    for layer in covered:
        layers += [] if layer.cavity and (not layers or layers[-1].cavity) else [layer]
    options = replace(wall.options, thickness_factor=1.0)
    part = WallBody(Section(tuple(layers[:-1] if layers[-1].cavity else layers)), wall.fire, options)
    return part.search(part.locate(), target, until).time


def _as_it_would_be_built(wall: WallBody, depth: float, target: float, period: float) -> Remark | None:
    """A board that is too thick to be one must also hold as the several that would make it up."""
    thick = [index for index, layer in enumerate(wall.layers) if layer.is_too_thick]
    if not thick:
        return None
    layers = list(wall.section.layers)
    for index in thick:
        layers[index] = replace(layers[index], boards=wall.layers[index].likely_boards)
    built = replace(wall, section=Section(tuple(layers)))
    fails = built.search(depth, target, period).time < math.inf or objection(built, depth, target, period)
    return rules.THICK_BOARD(layer=wall.place(thick[0])) if fails else None


def supporting_code(wall: WallBody, depth: float, target: float, period: float) -> Tabulated | None:
    """A code's method that reaches the period by itself, in the standard fire or a milder one."""
    fire, options = wall.fire, wall.options
    if depth < wall.locate() or target < options.initial + ASTM_E119.rise - 1e-9 or options.flux or options.net_flux:
        return None
    if severity.runs_ahead(fire, period):
        return None
    found, covered = codes.lower_bound(wall.layers, ASTM_E119 if fire.like is ASTM_E119 else ISO_834)
    if any(layer.material.overridden for layer in covered if layer.material.family not in codes.FINISHES):
        return None
    is_whole = len(covered) == len(wall.layers) and not any(layer.material.overridden for layer in covered)
    # Whatever is added to a leaf can only help it, but insulation behind a board makes that fall sooner.
    return found if found and _reaches(found, period) and (is_whole or _families(wall) & LEAVES) else None


def untested(wall: WallBody) -> list[Material]:
    """The catalogue materials that are in none of the tests and tables that we hold."""
    return [each for each in dict.fromkeys(layer.material for layer in wall.layers) if not (each.family or each.is_own)]


def lack_of_evidence(
    wall: WallBody, depth: float, target: float, period: float, excused: Collection[Material]
) -> Iterator[Remark]:
    """The cautions for a wall of which no code or test speaks, `excused` materials apart."""
    deciding = [layer.material for layer in wall.layers if layer.material not in excused]
    if _is_an_insulated_stud_wall(wall):
        yield rules.UNTESTED_WALL(wall="gypsum boards with other material than mineral wool between or behind them")
    elif unknown := [each.name for each in untested(wall) if each not in excused]:
        yield rules.UNTESTED_WALL(wall=f"a wall that relies on {' and '.join(unknown)}")
    elif not wall.fire.standard and any(material.family in GYPSUM_BOARDS for material in deciding):
        yield rules.GYPSUM_IN_OTHER_FIRE()
    elif _is_strict(wall, target) and not any(material.is_own for material in deciding):
        fire, needed, _ = _witnesses(wall, period)[0]
        found, covered = codes.lower_bound(wall.layers, fire)
        if found is None or not (len(covered) == len(wall.layers) or _reaches(found, needed)):
            yield rules.UNTESTED_WALL(wall="a wall built like this one")
    if depth == wall.locate() and not _is_strict(wall, target):
        yield rules.LAX_CRITERION(target=target)


def _witnesses(wall: WallBody, period: float) -> list[severity.Witness]:
    return severity.witnesses(wall.fire, period, severity.is_american(wall.fire))


def _is_strict(wall: WallBody, target: float) -> bool:
    """A limit as low as the insulation criterion is at least as strict anywhere inside the wall."""
    return target <= wall.options.initial + rules.LAX_CRITERION.threshold


def _reaches(code: Tabulated, period: float) -> bool:
    return min(code.minutes * 60, severity.LONGEST) >= period - 1e-6


def _families(wall: WallBody) -> set[Family | None]:
    return {layer.material.family for layer in wall.layers}


def _is_an_insulated_stud_wall(wall: WallBody) -> bool:
    families, materials = _families(wall), wall.calculated.materials
    if families & (LEAVES | {Family.TIMBER}):
        return False
    filled = any(material.density.at_room <= LIGHT_DENSITY for material in materials)
    own_boards = any(material.is_own and material.kind is Kind.GYPSUM for material in materials)
    return bool(None in families and families & GYPSUM_BOARDS) or (filled and own_boards)


def _is_scattered(wall: WallBody, depth: float) -> bool:
    """Whether the point lies behind a gypsum lining, or behind stone wool in a wall that no code covers."""
    fronts = (0.0, *wall.calculated.interfaces)
    ahead = {layer.material.family for layer, front in zip(wall.layers, fronts, strict=False) if front < depth - 1e-9}
    if depth < wall.locate() and ahead & GYPSUM_BOARDS:
        return True
    return Family.STONE_WOOL in ahead and codes.lower_bound(wall.layers, ISO_834)[0] is None
