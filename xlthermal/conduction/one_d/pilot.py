"""Sizes the cells from a rough first solution, for walls that `mesh` alone would give far too many.

A corner in a solid's properties puts a kink in the profile, whose error follows from the drop in temperature across one
cell. `mesh` allows for the steepest gradient that any fire could bring. The pilot shows the gradient that this fire
does bring as each corner passes each place, falls included, and the cells are made just small enough for that.
"""

import math

import numpy as np

from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import H0, K0, TIME, TO, Indices, Matrix, Vector
from xlthermal.conduction.one_d.mesh import FEWEST_CELLS, integrals, roughness

# These were set by comparing walls of wood and gypsum, in a range of fires, with their converged solutions.
KINK_ERROR = 0.45  # K, as `mesh.roughness` estimates it
FEWEST_PARTS, MOST_PARTS = 4.5, 100.0  # into which one of the pilot's cells is cut
GRADING = 0.05  # the greatest change in size from one cell to the next
SETTLING = 2.0  # s from the start or a fall, in which the profile is not resolved
TOLERANCE = 30.0  # K for the pilot's own steps
LONGEST, MOST_STEPS = 1e6, 4000  # s, and steps, for which it runs
CARE = 0.5  # the factor on the tolerance of the steps that follow it
BLUR = 0.9  # for `kernel`: the cells are as coarse as they can be, so the steps must ignore each one's passing kink
# After a few falls a solution's error is mostly a shift in time, which coarser cells and steps add little to. In a wall
# of more than MANY_FALLS plies, those with another behind them are eased, or thick CLT would outgrow its memory.
MANY_FALLS = 6
EASED_AFTER = (3, 6)
EASING = 2.0

LEVEL, HEAT_DROP, FLOW_DROP, CARRIED = range(4)


@inner
def _allowed_drop(table: Matrix, row: int, which: int, cold_h: float, allowed: float) -> float:
    """The drop across a cell at which the corner that ends `row` costs `allowed`: in c if `which` is 0, in k if 1."""
    drop = 16.0
    for _ in range(4):
        rough, low, high = roughness(table, row, table[row, TO], drop, which)
        error = drop * rough / (high - (low if which else min(cold_h, low)))
        change = min(math.sqrt(allowed / max(error, 1e-9)), 4.0)
        drop *= change
        if 0.85 < change < 1.15 or drop > 60:
            break
    return drop


@inner
def _corners(table: Matrix, start: int, cold: float) -> Matrix:
    """For each corner above `cold`: its temperature, the two allowed drops, and a front's gradient over its speed."""
    while table[start, TO] <= cold:
        start += 1
    stop = start
    while table[stop, TO] < np.inf:
        stop += 1
    corners, cold_h = np.empty((stop - start, 4)), integrals(table, start, cold)[0]
    for row in range(start, stop):
        corner, allowed = corners[row - start], KINK_ERROR * max(1.0, (table[row, TO] - cold) / 250)
        corner[LEVEL], corner[CARRIED] = table[row, TO], (table[row + 1, H0] - cold_h) / table[row + 1, K0]
        corner[HEAT_DROP] = _allowed_drop(table, row, 0, cold_h, allowed)
        corner[FLOW_DROP] = _allowed_drop(table, row, 1, cold_h, allowed)
    return corners


@inner
def _sizes(
    corners: Matrix, log: Matrix, rows: Matrix, count: int, x: Vector, first: int, last: int, eased: bool
) -> Vector:
    """The cell size that is needed at each of a layer's nodes, from `first` to `last`.

    A corner in c matters only in a moving front, whose gradient the pilot's coarse cells overstate. So that is also
    found from the front's speed and the heat that it carries.
    """
    sizes, arrivals = np.empty(last - first + 1), np.full(len(corners), -np.inf)
    for node in range(first, last + 1):
        ahead, behind = max(node - 1, first), min(node + 1, last)
        coarse = (x[behind] - x[ahead]) / (behind - ahead)
        size, corner, restart, falls = np.inf, 0, 0.0, 0
        easing = first_easing = 1.0
        for step in range(1, count):
            if log[step, TIME] == log[step - 1, TIME]:
                restart, falls = log[step, TIME], falls + 1
                easing *= EASING if eased and falls in EASED_AFTER else 1.0
                first_easing = first_easing if corner else easing
            while corner < len(corners) and rows[step, node] > corners[corner, LEVEL]:
                rise = rows[step, node] - rows[step - 1, node]
                late = min((rows[step, node] - corners[corner, LEVEL]) / rise, 1.0) if rise > 0 else 1.0
                time = log[step, TIME] - late * (log[step, TIME] - log[step - 1, TIME])
                drop = (1 - late) * (rows[step, ahead] - rows[step, behind])
                drop += late * (rows[step - 1, ahead] - rows[step - 1, behind])
                gradient = moving = abs(drop) / (x[behind] - x[ahead]) + 1e-9
                if node > first and time > arrivals[corner]:
                    speed = (x[node] - x[ahead]) / (time - arrivals[corner])
                    moving = min(gradient, speed * corners[corner, CARRIED] + 1e-9)
                if time > restart + SETTLING:
                    needed = min(corners[corner, HEAT_DROP] / moving, corners[corner, FLOW_DROP] / gradient)
                    size = min(size, easing * needed)
                arrivals[corner] = time
                corner += 1
        least, most = first_easing**2.5 * coarse / MOST_PARTS, first_easing * coarse / FEWEST_PARTS
        sizes[node - first] = max(min(size, most), least)
    for index in range(1, len(sizes)):
        sizes[index] = min(sizes[index], sizes[index - 1] + GRADING * (x[first + index] - x[first + index - 1]))
    for index in range(len(sizes) - 2, -1, -1):
        sizes[index] = min(sizes[index], sizes[index + 1] + GRADING * (x[first + index + 1] - x[first + index]))
    return sizes


@entry
def remesh(
    table: Matrix, starts: Indices, x: Vector, edges: Indices, standing: Indices, log: Matrix, rows: Matrix,
    cold: float, refine: float, eased: Indices,
) -> tuple[Vector, Indices]:  # fmt: skip
    """The nodes' depths and the nodes at the faces, from a pilot in which each layer stood for `standing` rows."""
    layers = len(starts)
    cells, growths = np.zeros(len(x)), np.zeros(len(x))
    new_edges, corners = np.zeros(layers + 1, np.int64), np.empty((0, 4))
    surveyed = -1
    for layer in range(layers):
        first, last = edges[layer], edges[layer + 1]
        if last == first + 1:
            new_edges[layer + 1] = new_edges[layer] + 1
            continue
        if starts[layer] != surveyed:
            corners, surveyed = _corners(table, starts[layer], cold), starts[layer]
        sizes = _sizes(corners, log, rows, standing[layer], x, first, last, eased[layer] > 0)
        # Between two of the pilot's nodes the size is linear in depth, so the cells there are in a geometric series.
        for node in range(first, last):
            near, far = sizes[node - first], sizes[node - first + 1]
            growths[node] = math.log(far / near) if abs(far / near - 1) > 1e-6 else 1e-6
            cells[node] = (x[node + 1] - x[node]) / near * growths[node] / math.expm1(growths[node])
        count = max(math.ceil(cells[first:last].sum()), FEWEST_CELLS)
        new_edges[layer + 1] = new_edges[layer] + max(math.ceil(count * refine), FEWEST_CELLS)

    new_x = np.zeros(new_edges[layers] + 1)
    for layer in range(layers):
        node, count = edges[layer], new_edges[layer + 1] - new_edges[layer]
        each, wanted = cells[node : edges[layer + 1]].sum() / count, 0.0
        for index in range(new_edges[layer] + 1, new_edges[layer + 1]):
            wanted += each
            while wanted > cells[node]:
                wanted, node = wanted - cells[node], node + 1
            share = math.expm1(growths[node] * wanted / cells[node]) / math.expm1(growths[node])
            new_x[index] = x[node] + share * (x[node + 1] - x[node])
        new_x[new_edges[layer + 1]] = x[edges[layer + 1]]
    return new_x, new_edges
