"""Finds the code's own table or formula that covers a wall."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from xlthermal.exposure.fires import ASTM_E119, ISO_834, Fire
from xlthermal.geometry.layers import NEVER, Layer
from xlthermal.materials.in_fire import in_fire
from xlthermal.materials.kinds import LEAVES, WOOLS, Family
from xlthermal.standards import en1992_slabs, en1996, ibc_walls, separating_function
from xlthermal.standards.tabulated import CodeLayer, Tabulated

FINISHES = frozenset((Family.PLASTER, Family.FIRE_BOARD, Family.PLASTERBOARD, Family.STEEL))
"""What a wall of concrete or masonry may be faced with and still be read from a table, which gives it no credit."""
_NORMAL_WEIGHT = (Family.SILICEOUS_CONCRETE, Family.CARBONATE_CONCRETE)


def parts_of(layers: Sequence[Layer]) -> list[CodeLayer]:
    """Each board is a part of its own, and so is each ply that can fall."""
    parts = []
    for layer in layers:
        material = in_fire(layer.material)
        backs = [1.0] if material.family in WOOLS or (layer.ply and layer.criterion == NEVER) else layer.backs
        sizes = (round(layer.thickness * 1e3 * (back - front), 9) for front, back in pairwise([0.0, *backs]))
        parts += [CodeLayer(material.family, size, material.density.at_room) for size in sizes]
    return parts


def tabulated(layers: Sequence[Layer], fire: Fire) -> Tabulated | None:
    """The insulation time by a method of the code to which the fire belongs; None if none covers the whole wall."""
    parts = parts_of(layers)
    families = {part.family for part in parts} - {Family.CAVITY}
    if any(in_fire(layer.material).overridden for layer in layers):
        return None
    if families & LEAVES:
        return for_leaves(parts, fire) if families <= LEAVES | FINISHES else None
    return for_boards(parts) if fire.like is ISO_834 else None


def lower_bound(layers: Sequence[Layer], fire: Fire) -> tuple[Tabulated | None, list[Layer]]:
    """The time by a code for as much of the wall as one covers, and the layers that it covers.

    The two standard fires are close, so the other one's code stands in where the fire's own has no method.
    """
    has_leaves = any(layer.material.family in LEAVES for layer in layers)
    kept = {Family.CAVITY, *(LEAVES | FINISHES if has_leaves else separating_function.COVERED | {Family.STEEL})}
    covered = [layer for layer in layers if layer.material.family in kept]
    if not has_leaves:
        return for_boards([part for part in parts_of(covered) if part.family is not Family.STEEL]), covered

    def by_any_code(some: Sequence[Layer]) -> Tabulated | None:
        return next(filter(None, (for_leaves(parts_of(some), each) for each in (fire, ISO_834, ASTM_E119))), None)

    if found := by_any_code(layers):
        return found, covered
    # No method takes these leaves together, so the best of them alone is a lower bound.
    alone = [(by_any_code([layer]), [layer]) for layer in layers if layer.material.family in LEAVES]
    return max(alone, key=lambda pair: pair[0].minutes if pair[0] else 0.0)


def for_boards(parts: Sequence[CodeLayer]) -> Tabulated | None:
    families = {part.family for part in parts} - {Family.CAVITY}
    covered = families - WOOLS and families <= separating_function.COVERED
    return separating_function.insulation(parts) if covered else None


def for_leaves(parts: Sequence[CodeLayer], fire: Fire) -> Tabulated | None:
    """For the concrete and masonry of a wall, with no credit for anything else in it."""
    joined = [
        CodeLayer(key, sum(part.millimetres for part in run)) for key, run in groupby(parts, lambda part: part.family)
    ]
    leaves = [part for part in joined if part.family in LEAVES]
    if fire.like is ASTM_E119 and all(leaf.family in ibc_walls.TABLES for leaf in leaves):
        return ibc_walls.insulation([part for part in joined if part.family in LEAVES or part.family is Family.CAVITY])
    if fire.like is not ISO_834 or len(leaves) != 1:
        return None
    if leaves[0].family in _NORMAL_WEIGHT:
        return en1992_slabs.insulation(leaves[0].millimetres)
    if leaves[0].family is Family.AAC:
        faces = (joined[0], joined[-1])
        plastered = all(face.family is Family.PLASTER and face.millimetres >= en1996.LEAST_PLASTER for face in faces)
        return en1996.insulation(leaves[0].millimetres, plastered)
    return None
