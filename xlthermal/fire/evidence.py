"""What codes and fire tests say against a wall that holds by calculation. docs/scoreboard.md has the evidence."""

import math
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from xlthermal.fire import codes
from xlthermal.fire.fires import ASTM_E119, ISO_834
from xlthermal.fire.remarks import Remark, caution
from xlthermal.materials.families import LEAVES, Family, family
from xlthermal.materials.model import Material
from xlthermal.resistance.tabulated import Tabulated

if TYPE_CHECKING:
    from xlthermal.fire.wall import Wall

LINING_MARGIN = 1.35
"""The calculated time behind a gypsum lining has been up to this many times the tested one."""
_GYPSUM = frozenset((Family.FIRE_BOARD, Family.PLASTERBOARD))
_NO_EVIDENCE = "The calculation has not been checked against a fire test or a code table for {}. Use a tested design."


def untested(wall: "Wall") -> list[Material]:
    """The catalogue materials that are in none of the tests and tables that we hold."""
    return [
        each for each in dict.fromkeys(layer.material for layer in wall.layers) if not (family(each) or each.is_own)
    ]


def against(
    wall: "Wall", depth: float, target: float, period: float, excused: Collection[Material], insulation: bool
) -> Iterator[Remark]:
    """`insulation` says that the limit is an insulation criterion on the far face."""
    families = {family(layer.material) for layer in wall.layers}
    deciding = [layer for layer in wall.layers if layer.material not in excused]
    if None in families and families & _GYPSUM and not families & (LEAVES | {Family.TIMBER}):
        yield caution(_NO_EVIDENCE.format("gypsum boards with insulation or other material between or behind them"))
    elif unknown := [each.name for each in untested(wall) if each not in excused]:
        yield caution(_NO_EVIDENCE.format(f"a wall that relies on {' and '.join(unknown)}"))
    elif not wall.fire.standard:
        if any(family(layer.material) is Family.FIRE_BOARD for layer in deciding):
            yield caution(_NO_EVIDENCE.format("gypsum boards in any fire but the standard one"))
    elif any(layer.material.is_own for layer in deciding):
        return  # no code covers the user's own material, which has its own warnings
    elif insulation:
        yield from _by_the_code(_code(wall, families, excused), period)
    elif _relies_on_a_lining(wall, depth, target, period, excused):
        yield caution(
            f"Tested gypsum linings have lasted as little as {1 / LINING_MARGIN:.0%} of their calculated time, and "
            "this one has less than that in hand."
        )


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


def _by_the_code(found: Tabulated | None, period: float) -> Iterator[Remark]:
    if found is None:
        yield caution(_NO_EVIDENCE.format("a wall built like this one"))
    elif found.minutes * 60 < period - 1e-6 and period >= found.lowest * 60:
        gives = f"only {math.floor(found.minutes)} min" if found.minutes else "no rating"
        yield caution(f"By {found.method}, this wall has {gives}, which is less than the period required.")


def _relies_on_a_lining(
    wall: "Wall", depth: float, target: float, period: float, excused: Collection[Material]
) -> bool:
    """Whether the point is in or just behind gypsum boards, and holds by less than the scatter of their tests."""
    fronts = (0.0, *wall.calculated.interfaces)
    ahead = [layer for layer, front in zip(wall.layers, fronts, strict=False) if front < depth - 1e-9]
    lined = any(family(layer.material) is Family.FIRE_BOARD and layer.material not in excused for layer in ahead)
    return lined and wall.search(depth, target, LINING_MARGIN * period).time < math.inf
