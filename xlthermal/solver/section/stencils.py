"""Reads a grid between its nodes, as weights on the temperatures around a point.

Along each edge of a cell the temperature is a cubic through the nodes of that material, and inside it is the Coons
patch of the four edges. In a cell that is split by a diagonal it is linear.
"""

import math
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from xlthermal.solver.fire.compiler import entry, inner
from xlthermal.solver.fire.layout import Indices, Matrix, Vector
from xlthermal.solver.fire.nodes import quick
from xlthermal.solver.section.grid import Grid
from xlthermal.solver.section.plan import FIRST_ANGLE, RISING

Table = Annotated[NDArray[np.int64], np.int64, 2]

NEAR = 1e-5
"""Metres outside a face that still count as on it, so that a point on a slope or a circle may be rounded."""
SLIVER = 0.2
"""A neighbouring cell that is thinner than this share of the one being read is left out of its cubic."""
WIDTH = 16


def stencils(grid: Grid, x: Vector, y: Vector) -> tuple[Indices, Matrix, Indices]:
    """For each point, some nodes, their weights, and the part that it lies in: -1, with no weights, if none."""
    if grid.centre is not None:
        x, y = x - grid.centre[0], y - grid.centre[1]
        x, y = np.hypot(x, y), (np.arctan2(y, x) - FIRST_ANGLE) % (2 * math.pi) + FIRST_ANGLE
    x = x if grid.symmetry.x is None else grid.symmetry.x - abs(x - grid.symmetry.x)
    y = y if grid.symmetry.y is None else grid.symmetry.y - abs(y - grid.symmetry.y)
    nodes, weights, parts = (
        np.zeros((len(x), WIDTH), np.int64),
        np.zeros((len(x), WIDTH)),
        np.full(len(x), -1, np.int64),
    )
    x, y = np.array(x, float), np.array(y, float)
    _fill(*quick(grid.xs, grid.ys, grid.left, grid.right, grid.slant, grid.number, x, y, nodes, weights, parts))
    return nodes, weights, parts


@inner
def _cell(lines: Vector, value: float) -> int:
    """The number of the first line beyond `value`, which is that of its cell, counting the border."""
    low, high = 0, len(lines)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if lines[middle] <= value else (low, middle)
    return low


@inner
def _is_plain(left: Table, slant: Table, i: int, j: int, part: int) -> bool:
    return 0 <= i < left.shape[0] and 0 <= j < left.shape[1] and left[i, j] == part and slant[i, j] == 0


@entry
def _fill(
    xs: Vector, ys: Vector, left: Table, right: Table, slant: Table, number: Table, x: Vector, y: Vector,
    nodes: Table, weights: Matrix, parts: Indices,
) -> None:  # fmt: skip
    for point in range(len(x)):
        # The point itself is tried first, and then the eight points close around it.
        part, i, j, s, t, on_left = -1, 0, 0, 0.0, 0.0, True
        for attempt in range(9):
            near_x = x[point] + NEAR * ((attempt + 1) % 3 - 1)
            near_y = y[point] + NEAR * ((attempt // 3 + 1) % 3 - 1)
            i, j = _cell(xs, near_x), _cell(ys, near_y)
            if 0 < i < len(xs) and 0 < j < len(ys):
                s, t = (near_x - xs[i - 1]) / (xs[i] - xs[i - 1]), (near_y - ys[j - 1]) / (ys[j] - ys[j - 1])
                on_left = s < (t if slant[i, j] == RISING else 1 - t)
                part = left[i, j] if on_left else right[i, j]
                if part >= 0:
                    break
        if part < 0:
            continue
        parts[point] = part
        s = min(max((x[point] - xs[i - 1]) / (xs[i] - xs[i - 1]), 0.0), 1.0)
        t = min(max((y[point] - ys[j - 1]) / (ys[j] - ys[j - 1]), 0.0), 1.0)
        if slant[i, j]:
            across, up = int(not on_left), int(on_left == (slant[i, j] == RISING))  # The corner at the right angle
            s, t = abs(s - across), abs(t - up)
            nodes[point, 0], weights[point, 0] = number[i - 1 + across, j - 1 + up], 1 - s - t
            nodes[point, 1], weights[point, 1] = number[i - across, j - 1 + up], s
            nodes[point, 2], weights[point, 2] = number[i - 1 + across, j - up], t
            continue
        for edge in range(4):
            upright, far = edge // 2, edge % 2
            lines, cell, along, share = (ys, j, t, s) if upright else (xs, i, s, t)
            share = share if far else 1 - share
            length = lines[cell] - lines[cell - 1]
            first, last = cell - 1, cell
            for attempt in range(4):
                other = last + 1 if attempt % 2 else first
                a, b = (i, other) if upright else (other, j)
                usable = last - first < 3 and _is_plain(left, slant, a, b, part)
                if usable and lines[other] - lines[other - 1] > SLIVER * length:
                    first, last = min(first, other - 1), max(last, other)
            at = lines[cell - 1] + along * length
            for line in range(first, last + 1):
                weight = 1.0
                for other in range(first, last + 1):
                    if other != line:
                        weight *= (at - lines[other]) / (lines[line] - lines[other])
                # Each corner is counted by two edges, so the upright ones add only what is not a straight line.
                if upright and cell - 1 <= line <= cell:
                    weight -= along if line == cell else 1 - along
                place = 4 * edge + line - first
                nodes[point, place] = number[i - 1 + far, line] if upright else number[line, j - 1 + far]
                weights[point, place] = share * weight
