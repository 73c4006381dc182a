"""What codes and fire tests say against a wall that holds by calculation. docs/scoreboard.md has the evidence."""

import math
from collections.abc import Collection, Iterator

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


def untested(wall: WallBody) -> list[Material]:
    """The catalogue materials that are in none of the tests and tables that we hold."""
    return [each for each in dict.fromkeys(layer.material for layer in wall.layers) if not (each.family or each.is_own)]


def evidence_cautions(
    wall: WallBody, depth: float, target: float, period: float, excused: Collection[Material]
) -> Iterator[Remark]:
    """A caution for each code table or fire test that does not support the period, `excused` materials apart."""
    families = {layer.material.family for layer in wall.layers}
    deciding = [layer.material for layer in wall.layers if layer.material not in excused]
    is_strict = target <= wall.options.initial + rules.LAX_CRITERION.threshold
    if _is_an_insulated_stud_wall(wall, families):
        yield rules.UNTESTED_WALL(wall="gypsum boards with insulation or other material between or behind them")
    elif unknown := [each.name for each in untested(wall) if each not in excused]:
        yield rules.UNTESTED_WALL(wall=f"a wall that relies on {' and '.join(unknown)}")
    elif not wall.fire.standard:
        if any(material.family is Family.FIRE_BOARD for material in deciding):
            yield rules.GYPSUM_IN_OTHER_FIRE()
    else:
        is_own, margin = any(material.is_own for material in deciding), rules.LINING_MARGIN.threshold

        def holds_with_margin() -> bool:
            return wall.search(depth, target, margin * period).time == math.inf

        # A limit as low as the insulation criterion is at least as strict anywhere inside the wall.
        if is_strict and (families & LEAVES or not is_own):
            found = _code(wall, families, excused)
            # A code says nothing of the user's own layers, or of a period below its table. A margin stands in for it.
            outside_code_scope = found is not None and (is_own or period < found.lowest * 60)
            is_waived = outside_code_scope and period <= rules.BELOW_THE_CODE.threshold * 60
            if (doubt := _shortfall(found, period)) and not (is_waived and holds_with_margin()):
                yield doubt
        if depth < wall.locate() and _is_lined(wall, depth, excused) and not holds_with_margin():
            yield rules.LINING_MARGIN(share=1 / margin)
    if depth == wall.locate() and not is_strict:
        yield rules.LAX_CRITERION(target=target)


def _is_an_insulated_stud_wall(wall: WallBody, families: set[Family | None]) -> bool:
    if families & (LEAVES | {Family.TIMBER}):
        return False
    materials = wall.calculated.materials
    filled = any(material.density.at_room <= LIGHT_DENSITY for material in materials)
    own_boards = any(material.is_own and material.kind is Kind.GYPSUM for material in materials)
    return bool(None in families and families & _GYPSUM) or (filled and own_boards)


def _code(wall: WallBody, families: set[Family | None], excused: Collection[Material]) -> Tabulated | None:
    """The two standard fires are close, so the other one's code stands in where the fire's own has no method."""
    if not families & LEAVES:
        kept = (each for each in wall.layers if each.material not in excused or each.material.family in _GYPSUM)
        return codes.for_boards([part for part in codes.parts_of(list(kept)) if part.family is not Family.STEEL])
    parts = codes.parts_of(wall.layers)
    for fire in (wall.fire, ISO_834, ASTM_E119):
        if found := codes.for_leaves(parts, fire):
            return found
    # No method takes these leaves together, so the best of them alone is a lower bound.
    alone = (codes.for_leaves([part], fire) for part in parts if part.family in LEAVES for fire in (ISO_834, ASTM_E119))
    return max(filter(None, alone), key=lambda found: found.minutes)


def _shortfall(found: Tabulated | None, period: float) -> Remark | None:
    if found is None:
        return rules.UNTESTED_WALL(wall="a wall built like this one")
    minutes = min(found.minutes, rules.BELOW_THE_CODE.threshold)
    if minutes * 60 >= period - 1e-6:
        return None
    return rules.BELOW_THE_CODE(
        method=found.method, rating=f"only {math.floor(minutes)} min" if minutes else "no rating"
    )


def _is_lined(wall: WallBody, depth: float, excused: Collection[Material]) -> bool:
    """Whether the point relies on gypsum boards in front of it."""
    fronts = (0.0, *wall.calculated.interfaces)
    ahead = [layer.material for layer, front in zip(wall.layers, fronts, strict=False) if front < depth - 1e-9]
    return any(material.family is Family.FIRE_BOARD and material not in excused for material in ahead)
