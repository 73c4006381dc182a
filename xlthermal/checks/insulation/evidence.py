"""What codes and fire tests say against a wall that holds by calculation. docs/scoreboard.md has the evidence."""

import math
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from xlthermal.checks.insulation import codes
from xlthermal.exposure.fires import ASTM_E119, ISO_834
from xlthermal.materials.families import LEAVES, Family, family
from xlthermal.materials.model import Material
from xlthermal.materials.own import LIGHT_DENSITY, names_gypsum_board
from xlthermal.record.remarks import Remark, caution
from xlthermal.standards.tabulated import Tabulated

if TYPE_CHECKING:
    from xlthermal.thermal.wall import Wall

HOT_SPOT = 180.0
"""K. The greatest rise that a standard allows anywhere on the far face."""
MARGIN = 1.35
"""The calculated time has been up to this many times that of a tested gypsum lining, or of a code's concrete."""
LONGEST_TABULATED = 240.0
_GYPSUM = frozenset((Family.FIRE_BOARD, Family.PLASTERBOARD))
_NO_EVIDENCE = "The calculation has not been checked against a fire test or a code table for {}. Use a tested design."


def untested(wall: "Wall") -> list[Material]:
    """The catalogue materials that are in none of the tests and tables that we hold."""
    return [
        each for each in dict.fromkeys(layer.material for layer in wall.layers) if not (family(each) or each.is_own)
    ]


def against(
    wall: "Wall", depth: float, target: float, period: float, excused: Collection[Material]
) -> Iterator[Remark]:
    families = {family(layer.material) for layer in wall.layers}
    deciding = [layer.material for layer in wall.layers if layer.material not in excused]
    if _is_an_insulated_stud_wall(wall, families):
        yield caution(_NO_EVIDENCE.format("gypsum boards with insulation or other material between or behind them"))
    elif unknown := [each.name for each in untested(wall) if each not in excused]:
        yield caution(_NO_EVIDENCE.format(f"a wall that relies on {' and '.join(unknown)}"))
    elif not wall.fire.standard:
        if Family.FIRE_BOARD in map(family, deciding):
            yield caution(_NO_EVIDENCE.format("gypsum boards in any fire but the standard one"))
    else:
        is_own = any(material.is_own for material in deciding)

        def in_hand() -> bool:
            return wall.search(depth, target, MARGIN * period).time == math.inf

        # A limit as low as the insulation criterion is at least as strict anywhere inside the wall.
        if target <= wall.options.initial + HOT_SPOT and (families & LEAVES or not is_own):
            found = _code(wall, families, excused)
            # A code says nothing of the user's own layers, or of a period below its table. A margin stands in for it.
            silent = found is not None and (is_own or period < found.lowest * 60) and period <= LONGEST_TABULATED * 60
            if (doubt := _shortfall(found, period)) and not (silent and in_hand()):
                yield caution(doubt)
        if depth < wall.locate() and _is_lined(wall, depth, excused) and not in_hand():
            yield caution(
                f"Tested gypsum linings have lasted as little as {1 / MARGIN:.0%} of their calculated time, and this "
                "one has less than that in hand."
            )


def _is_an_insulated_stud_wall(wall: "Wall", families: set[Family | None]) -> bool:
    if families & (LEAVES | {Family.TIMBER}):
        return False
    materials = wall.calculated.materials
    filled = any(material.density.at_room <= LIGHT_DENSITY for material in materials)
    return bool(None in families and families & _GYPSUM) or (filled and any(map(names_gypsum_board, materials)))


def _code(wall: "Wall", families: set[Family | None], excused: Collection[Material]) -> Tabulated | None:
    """The two standard fires are close, so the other one's code stands in where the fire's own has no method."""
    if not families & LEAVES:
        kept = (each for each in wall.layers if each.material not in excused or family(each.material) in _GYPSUM)
        return codes.for_boards([part for part in codes.parts_of(list(kept)) if part.family is not Family.STEEL])
    parts = codes.parts_of(wall.layers)
    for fire in (wall.fire, ISO_834, ASTM_E119):
        if found := codes.for_leaves(parts, fire):
            return found
    # No method takes these leaves together, so the best of them alone is a lower bound.
    alone = (codes.for_leaves([part], fire) for part in parts if part.family in LEAVES for fire in (ISO_834, ASTM_E119))
    return max(filter(None, alone), key=lambda found: found.minutes)


def _shortfall(found: Tabulated | None, period: float) -> str:
    if found is None:
        return _NO_EVIDENCE.format("a wall built like this one")
    minutes = min(found.minutes, LONGEST_TABULATED)
    if minutes * 60 >= period - 1e-6:
        return ""
    gives = f"only {math.floor(minutes)} min" if minutes else "no rating"
    return f"By {found.method}, this wall has {gives}, which is less than the period required."


def _is_lined(wall: "Wall", depth: float, excused: Collection[Material]) -> bool:
    """Whether the point relies on gypsum boards in front of it."""
    fronts = (0.0, *wall.calculated.interfaces)
    ahead = [layer.material for layer, front in zip(wall.layers, fronts, strict=False) if front < depth - 1e-9]
    return any(family(material) is Family.FIRE_BOARD and material not in excused for material in ahead)
