"""Reads a grid between its nodes, as weights on the temperatures around a point.

Along each edge of a cell the temperature is a cubic through the nodes of that material, and inside it is the Coons
patch of the four edges. In a cell that is split by a diagonal it is linear.
"""

import math

import numpy as np

from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import TIME, Indices, Matrix, Vector
from xlthermal.conduction.one_d.nodes import quick
from xlthermal.conduction.two_d.grid import Grid, Table
from xlthermal.conduction.two_d.plan import FIRST_ANGLE, RISING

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
    nodes, weights = np.zeros((len(x), WIDTH), np.int64), np.zeros((len(x), WIDTH))
    x, y, parts = np.array(x, float), np.array(y, float), np.empty(len(x), np.int64)
    given = (grid.xs, grid.ys, grid.left, grid.right, grid.slant, grid.number, x, y, nodes, weights, parts)
    _fill(*quick(*given, grid.symmetry.x is not None, grid.symmetry.y is not None))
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
    nodes: Table, weights: Matrix, parts: Indices, mirror_x: bool, mirror_y: bool,
) -> None:  # fmt: skip
    for point in range(len(x)):
        x[point] = min(x[point], 2 * xs[-1] - x[point]) if mirror_x else x[point]
        y[point] = min(y[point], 2 * ys[-1] - y[point]) if mirror_y else y[point]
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
        parts[point] = max(part, -1)
        if part < 0:
            continue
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


@entry
def in_time(log: Matrix, count: int, time: float) -> tuple[int, float, float, float]:
    """The first step that reaches `time`; and the weights of it and of the two before, in a parabola as in a wall."""
    step, last = 1, count - 1
    while step < last:
        middle = (step + last) // 2
        step, last = (middle + 1, last) if log[middle, TIME] < time else (step, middle)
    end, start, before = log[step, TIME], log[step - 1, TIME], log[max(step - 2, 0), TIME]
    share = (time - start) / (end - start)
    if step == 1:
        return step, share, 1 - share, 0.0
    bow = (time - start) * (time - end) / (end - before)
    ahead, behind = bow / (end - start), bow / (start - before)
    return step, share + ahead, 1 - share - ahead - behind, behind


@entry
def sample(
    log: Matrix, rows: Matrix, times: Vector, nodes: Table, weights: Matrix, parts: Indices, found: Vector,
    count: int, initial: float, floor: float, ceiling: float,
) -> None:  # fmt: skip
    """Puts in `found` the temperature of each stencil at its own time, or NaN if it is in no part."""
    for point in range(len(times)):
        step, latest, last, earlier = in_time(log, count, times[point])
        total = 0.0
        for place in range(WIDTH):
            node = nodes[point, place]
            own = latest * rows[step, node] + last * rows[step - 1, node] + earlier * rows[max(step - 2, 0), node]
            total += weights[point, place] * own
        total = min(max(total, floor), ceiling) if times[point] > 0 else initial
        found[point] = total if parts[point] >= 0 else np.nan
