"""What codes and fire tests say of a wall that holds by calculation. docs/scoreboard.md has the evidence."""

import math
from collections.abc import Collection, Iterator

from xlthermal.checks import severity
from xlthermal.checks.insulation import codes
from xlthermal.exposure.fires import ASTM_E119, ISO_834
from xlthermal.materials.kinds import LEAVES, Family, Kind
from xlthermal.materials.model import Material
from xlthermal.materials.own import LIGHT_DENSITY
from xlthermal.record import rules
from xlthermal.record.rule import Remark
from xlthermal.standards.tabulated import Tabulated
from xlthermal.thermal.wall import WallBody

_GYPSUM = frozenset((Family.FIRE_BOARD, Family.PLASTERBOARD))


def objection(wall: WallBody, depth: float, target: float, period: float) -> Remark | None:
    """The code or the tests that contradict the wall's holding for the period, if any do."""
    margin = rules.LINING_MARGIN.threshold

    def lacks_margin() -> bool:
        return wall.search(depth, target, margin * period).time < math.inf

    for fire, needed, in_words in _witnesses(wall, period) if _is_strict(wall, target) else ():
        found, is_whole = codes.lower_bound(wall.layers, fire)
        if found is None or _reaches(found, needed):
            continue
        if (is_whole and needed >= found.lowest * 60) or needed > severity.LONGEST or lacks_margin():
            minutes = math.floor(min(found.minutes, rules.BELOW_THE_CODE.threshold))
            rating = f"only {minutes} min" if minutes else "no rating"
            return rules.BELOW_THE_CODE(method=found.method, rating=rating, severity=in_words)
    return rules.LINING_MARGIN(share=1 / margin) if _is_scattered(wall, depth) and lacks_margin() else None


def supporting_code(wall: WallBody, depth: float, target: float, period: float) -> Tabulated | None:
    """A code's method that reaches the period by itself, in the standard fire or a milder one."""
    fire, options = wall.fire, wall.options
    if depth < wall.locate() or target < options.initial + ASTM_E119.rise - 1e-9 or options.flux or options.net_flux:
        return None
    if not fire.standard and severity.runs_ahead(fire, period):
        return None
    found, is_whole = codes.lower_bound(wall.layers, ASTM_E119 if fire.like is ASTM_E119 else ISO_834)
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
    elif not wall.fire.standard and any(material.family in _GYPSUM for material in deciding):
        yield rules.GYPSUM_IN_OTHER_FIRE()
    elif _is_strict(wall, target) and not any(material.is_own for material in deciding):
        fire, needed, _ = _witnesses(wall, period)[0]
        found, is_whole = codes.lower_bound(wall.layers, fire)
        if found is None or not (is_whole or _reaches(found, needed)):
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
    return bool(None in families and families & _GYPSUM) or (filled and own_boards)


def _is_scattered(wall: WallBody, depth: float) -> bool:
    """Whether the point lies behind a gypsum lining, or behind stone wool in a wall that no code covers."""
    fronts = (0.0, *wall.calculated.interfaces)
    ahead = {layer.material.family for layer, front in zip(wall.layers, fronts, strict=False) if front < depth - 1e-9}
    if depth < wall.locate() and ahead & _GYPSUM:
        return True
    return Family.STONE_WOOL in ahead and codes.lower_bound(wall.layers, ISO_834)[0] is None
