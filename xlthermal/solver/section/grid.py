"""The mesh: a grid of lines over the piece of a section that is solved, with a node wherever they cross on a solid.

Each cell is of one part, or is split along its diagonal into two right-angled triangles.
"""

from dataclasses import dataclass

import numpy as np

from xlthermal.errors import RangeError
from xlthermal.solver.fire.layout import Indices, Vector
from xlthermal.solver.section import grading
from xlthermal.solver.section.plan import RISING, Plan, Symmetry, fold
from xlthermal.solver.section.problem import MAX_NODES, Point


@dataclass(frozen=True)
class Grid:
    xs: Vector
    ys: Vector
    left: Indices
    """The part or the space along each cell's left edge. Like a plan's blocks, the cells have a border."""
    right: Indices
    bottom: Indices
    top: Indices
    slant: Indices
    number: Indices
    """The node at each crossing of the lines, or -1. Crossings that mirror one another have the same node."""
    count: int
    symmetry: Symmetry
    centre: Point | None
    """Of rings, for which x is the radius and y the angle."""

    def lines(self) -> tuple[Vector, Vector]:
        """The lines across the whole section, mirror images included."""
        x, y, _ = self.symmetry
        return (
            self.xs if x is None else np.append(self.xs, 2 * x - self.xs[-2::-1]),
            self.ys if y is None else np.append(self.ys, 2 * y - self.ys[-2::-1]),
        )


def build(whole: Plan, scales: list[grading.Scale], refine: float) -> Grid:
    plan, symmetry = fold(whole)
    across, up = grading.divide(plan, scales, refine, symmetry.diagonal)
    columns, rows = [1, *map(len, across), 1], [1, *map(len, up), 1]
    solid_cells = sum(
        width * height
        for width, column in zip(columns, plan.blocks, strict=True)
        for height, block in zip(rows, column, strict=True)
        if block.left >= 0 or block.right >= 0
    )
    _check_size(solid_cells // (1 + symmetry.diagonal), refine)
    xs, ys = np.concatenate((plan.xs[:1], *across)), np.concatenate((plan.ys[:1], *up))
    left, right, slant = np.array(plan.blocks, np.int64).transpose(2, 0, 1).repeat(columns, 1).repeat(rows, 2)
    bottom = top = left
    if slant.any():
        _split(plan, np.cumsum(columns), np.cumsum(rows), left, right, slant)
        bottom, top = np.where(slant == RISING, right, left), np.where(slant == RISING, left, right)

    along_x, along_y = (bottom[:, 1:] >= 0) | (top[:, :-1] >= 0), (left[1:] >= 0) | (right[:-1] >= 0)
    solid = along_x[1:] | along_x[:-1] | along_y[:, 1:] | along_y[:, :-1]
    same = np.arange(solid.size).reshape(solid.shape)
    if symmetry.diagonal:
        same = np.minimum(same, same.T)
    if plan.centre is not None:
        same[:, -1] = same[:, 0]
        same[0] = 0
    used = np.zeros(solid.size, np.int64)
    used[same[solid]] = 1
    number = np.where(solid, used.cumsum()[same] - 1, -1)
    count = int(number.max()) + 1
    _check_size(count, refine)
    return Grid(xs, ys, left, right, bottom, top, slant, number, count, symmetry, plan.centre)


def _split(plan: Plan, ends_x: Indices, ends_y: Indices, left: Indices, right: Indices, slant: Indices) -> None:
    """In each split block, leaves only the cells on the diagonal split."""
    for i, column in enumerate(plan.blocks):
        for j, block in enumerate(column):
            if block.slant:
                own = slice(ends_x[i - 1], ends_x[i]), slice(ends_y[j - 1], ends_y[j])
                steps = np.arange(ends_x[i] - ends_x[i - 1])
                past = steps[:, None] - steps[:: block.slant]
                left[own] = np.where(past > 0, block.right, block.left)
                right[own] = np.where(past < 0, block.left, block.right)
                slant[own] = np.where(past == 0, block.slant, 0)


def _check_size(nodes: int, refine: float) -> None:
    if nodes > MAX_NODES:
        remedy = f"lower refine from {refine:g}, or " if refine > 1 else ""
        raise RangeError(
            f"the mesh would have about {nodes:,} nodes, and the limit is {MAX_NODES:,}: {remedy}simplify the shape"
        )
