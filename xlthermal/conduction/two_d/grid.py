"""The mesh: a grid of lines over the piece of a section that is solved, with a node wherever they cross on a solid.

Each cell is of one part, or is split along its diagonal into two right-angled triangles.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthermal.conduction.core.compiler import entry
from xlthermal.conduction.core.layout import Indices, Vector
from xlthermal.conduction.one_d.nodes import quick
from xlthermal.conduction.two_d import grading
from xlthermal.conduction.two_d.plan import RISING, Block, Plan, Symmetry, fold
from xlthermal.conduction.two_d.problem import MAX_NODES
from xlthermal.errors import RangeError
from xlthermal.geometry.patches import Point

Table = Annotated[NDArray[np.int64], np.int64, 2]
Tables = Annotated[NDArray[np.int64], np.int64, 3]

LEFT, RIGHT, BOTTOM, TOP, SLANT = range(5)
GROWING, GREATEST_SHIFT, FACE_SHIFT = 1.25, 0.04, 0.06
"""In `_splits`: a factor on the shifts; the most that one may be, as a share of its cell, since they hold only where
cells grow gently; and the shift at a side of the section, which in theory is 1/12. The fluxes have errors of their own,
so these were set by comparing sections with their converged solutions."""
SKIN_DEPTH = 0.7
"""A face that is less than this share of its own cell from a side of the section is shifted as that side would be."""


class Grid(NamedTuple):
    xs: Vector
    ys: Vector
    splits: tuple[Vector, Vector]
    """For each column and each row of cells, the share of it that belongs to the nodes on its first line."""
    left: Indices
    """The part or the space along each cell's left edge. Like a plan's blocks, the cells have a border."""
    right: Indices
    bottom: Indices
    top: Indices
    slant: Indices
    number: Indices
    """The node at each crossing of the lines, or -1. Crossings that mirror one another have the same node."""
    count: int  # type: ignore[assignment]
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
    xs, ys = np.array([plan.xs[0], *chain(*across)]), np.array([plan.ys[0], *chain(*up)])
    inside, rings = [column[1:-1] for column in plan.blocks[1:-1]], plan.centre is not None
    x_splits = _splits(plan.xs, across, inside, symmetry.x is not None, rings)
    y_splits = (
        x_splits
        if symmetry.diagonal
        else _splits(plan.ys, up, zip(*inside, strict=True), symmetry.y is not None, rings)
    )
    cells, number = np.empty((5, len(xs) + 1, len(ys) + 1), np.int64), np.empty((len(xs), len(ys)), np.int64)
    blocks = np.fromiter(chain.from_iterable(chain(*plan.blocks)), np.int64).reshape(len(columns), len(rows), 3)
    given = (blocks, np.array(columns, np.int64), np.array(rows, np.int64), cells, number)
    count = _fill(*quick(*given, symmetry.diagonal, rings))
    _check_size(count, refine)
    left, right, bottom, top, slant = cells
    return Grid(xs, ys, (x_splits, y_splits), left, right, bottom, top, slant, number, count, symmetry, plan.centre)


def _splits(
    starts: list[float], stretches: list[list[float]], strips: Iterable[Sequence[Block]], mirrored: bool, rings: bool
) -> Vector:
    """Where each cell is divided between the nodes at its two ends.

    Halving the cells adds up the heat by the trapezium rule, which overstates it by the integral of h²/12 times its
    curvature. On a graded mesh that is most of the error. By parts, it is cancelled if each division moves back by the
    slope of h²/12, taken as nothing beyond the section's sides. Rings, and cells beside a slope, are simply halved.
    """
    found: list[float] = []
    for start, lines, strip in zip(starts, stretches, strips, strict=False):
        if rings or len(lines) < 2 or any(block.slant for block in strip):
            found += [0.5] * len(lines)
            continue
        h = [b - a for a, b in pairwise([start, *lines])]
        squares = [h[0] ** 3 / h[1], *[a * b for a, b in pairwise(h)], h[-1] ** 3 / h[-2]]
        shifts = [GROWING * (b - a) / (12 * cell * cell) for (a, b), cell in zip(pairwise(squares), h, strict=True)]
        shifts = [shift if abs(shift) < GREATEST_SHIFT else math.copysign(GREATEST_SHIFT, shift) for shift in shifts]
        if start - starts[0] < SKIN_DEPTH * h[0]:
            shifts[0] = FACE_SHIFT
        if stretches[-1][-1] - lines[-1] < SKIN_DEPTH * h[-1] and not mirrored:
            shifts[-1] = -FACE_SHIFT
        found += [0.5 - shift for shift in shifts]
    return np.array(found)


@entry
def _fill(
    blocks: Tables, columns: Indices, rows: Indices, cells: Tables, number: Table, diagonal: bool, rings: bool
) -> int:
    """Divides each block into its `columns` and `rows` of cells, and numbers the nodes. Returns how many there are."""
    i = 0
    for column in range(len(columns)):
        for across in range(columns[column]):
            j = 0
            for row in range(len(rows)):
                for up in range(rows[row]):
                    left, right, slant = blocks[column, row, 0], blocks[column, row, 1], blocks[column, row, 2]
                    # In a split block, only the cells on the diagonal are split.
                    past = across - (up if slant == RISING else rows[row] - 1 - up)
                    if slant and past:
                        left = right = right if past > 0 else left
                        slant = 0
                    cells[LEFT, i, j], cells[RIGHT, i, j], cells[SLANT, i, j] = left, right, slant
                    cells[BOTTOM, i, j], cells[TOP, i, j] = (right, left) if slant == RISING else (left, right)
                    j += 1
            i += 1
    count = 0
    for i in range(number.shape[0]):
        for j in range(number.shape[1]):
            solid = False
            for far in range(2):
                solid |= cells[BOTTOM, i + far, j + 1] >= 0 or cells[TOP, i + far, j] >= 0
                solid |= cells[LEFT, i + 1, j + far] >= 0 or cells[RIGHT, i, j + far] >= 0
            if not solid:
                number[i, j] = -1
            elif diagonal and j < i:
                number[i, j] = number[j, i]
            elif rings and j > 0 and (i == 0 or j == number.shape[1] - 1):
                number[i, j] = number[i, 0]
            else:
                number[i, j] = count
                count += 1
    return count


def _check_size(nodes: int, refine: float) -> None:
    if nodes > MAX_NODES:
        remedy = f"lower refine from {refine:g}, or " if refine > 1 else ""
        raise RangeError(
            f"the mesh would have about {nodes:,} nodes, and the limit is {MAX_NODES:,}: {remedy}simplify the shape"
        )
