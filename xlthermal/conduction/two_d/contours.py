"""Lines and areas in a section: its outline, an isotherm, and the area that is below one."""

import math
from collections.abc import Collection
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from xlthermal.conduction.core.layout import Indices, Vector
from xlthermal.conduction.two_d.plan import FALLING, RISING, Plan
from xlthermal.geometry.patches import Point

if TYPE_CHECKING:
    from xlthermal.conduction.two_d.grid import Grid

ROUND = 72
"""The straight lines that a circle is drawn with."""


def _triangles(grid: "Grid", parts: Collection[int]) -> tuple[Indices, Indices]:
    """The lines through the corners of each half cell of `parts`. The first corner is at the right angle."""
    found = []
    for half, codes in enumerate((grid.left, grid.right)):
        i, j = np.nonzero(np.isin(codes, list(parts)))
        up = (grid.slant[i, j] == RISING) != half
        found.append([[i - 1 + half, i - half, i - 1 + half], [j - 1 + up, j - 1 + up, j - up]])
    i, j = np.concatenate(found, axis=2)
    return i, j


def area_below(grid: "Grid", values: Vector, level: float, parts: Collection[int]) -> float:
    """The area of `parts` in which `values`, given at the nodes and linear between them, are below `level`."""
    i, j = _triangles(grid, parts)
    across = grid.xs if grid.centre is None else grid.xs**2 / 2
    areas = abs((across[i[1]] - across[i[0]]) * (grid.ys[j[2]] - grid.ys[j[0]])) / 2
    low, middle, high = np.sort(values[grid.number[i, j]], axis=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        tip = (level - low) ** 2 / ((middle - low) * (high - low))
        rest = 1 - (high - level) ** 2 / ((high - middle) * (high - low))
    shares = np.select([level <= low, level >= high, level <= middle], [0.0, 1.0, tip], rest)
    return float(areas @ shares) * grid.symmetry.copies / (1 + grid.symmetry.diagonal)


def isotherm(grid: "Grid", values: Vector, level: float, parts: Collection[int]) -> NDArray[np.complex128]:
    """The pieces of the line on which `values` equal `level`, all round the section: their two ends, as x + iy."""
    i, j = _triangles(grid, parts)
    own, corners = values[grid.number[i, j]], grid.xs[i] + 1j * grid.ys[j]
    ahead, onward = np.roll(own, 1, axis=0), np.roll(corners, 1, axis=0)
    crossed = ((own < level) != (ahead < level)).T
    share = (level - own.T[crossed]) / (ahead - own).T[crossed]
    pieces = (corners.T[crossed] + share * (onward - corners).T[crossed]).reshape(-1, 2)
    if grid.centre is not None:
        steps = np.linspace(0, 1, ROUND // (len(grid.ys) - 1) + 2)
        points = pieces[:, :1] + (pieces[:, 1:] - pieces[:, :1]) * steps
        points = complex(*grid.centre) + points.real * np.exp(1j * points.imag)
        return np.column_stack((points[:, :-1].ravel(), points[:, 1:].ravel()))
    if grid.symmetry.x is not None:
        pieces = np.vstack((pieces, 2 * grid.symmetry.x - pieces.conj()))
    if grid.symmetry.y is not None:
        pieces = np.vstack((pieces, 2j * grid.symmetry.y + pieces.conj()))
    return pieces


def outlines(plan: Plan, part: int) -> list[list[Point]]:
    """The closed loops around one part, with the part on their left. Each ends where it began."""
    if plan.centre is not None:
        return _circles(plan, plan.centre, part)
    blocks = plan.blocks
    onward: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for i in range(1, len(plan.xs)):
        for j in range(1, len(plan.ys)):
            block, (a, b, c, d) = blocks[i][j], ((i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j))
            edges = [
                (a, b, block.bottom, blocks[i][j - 1].top),
                (b, c, block.right, blocks[i + 1][j].left),
                (c, d, block.top, blocks[i][j + 1].bottom),
                (d, a, block.left, blocks[i - 1][j].right),
            ]
            if block.slant:
                low, high = (b, d) if block.slant == FALLING else (a, c)
                edges += [(low, high, block.left, block.right), (high, low, block.right, block.left)]
            for start, end, inside, outside in edges:
                if inside == part != outside:
                    onward.setdefault(start, []).append(end)
    loops = []
    for start in list(onward):
        loop = [start]
        while onward[loop[-1]]:
            loop.append(onward[loop[-1]].pop())
        if len(loop) > 1:
            loops.append(_corners_of([(plan.xs[i], plan.ys[j]) for i, j in loop[:-1]]))
    return loops


def _corners_of(points: list[Point]) -> list[Point]:
    """The closed loop without the points at which it goes straight on."""
    around = zip([points[-1], *points], points, [*points[1:], points[0]], strict=False)
    turns = ((b, complex(c[0] - b[0], c[1] - b[1]) / complex(b[0] - a[0], b[1] - a[1])) for a, b, c in around)
    kept = [point for point, turn in turns if abs(turn.imag) > 1e-4 * abs(turn)]
    return [*kept, kept[0]]


def _circles(plan: Plan, centre: Point, part: int) -> list[list[Point]]:
    angles = [2 * math.pi * (step % ROUND) / ROUND for step in range(ROUND + 1)]
    return [
        [(centre[0] + radius * math.cos(angle), centre[1] + way * radius * math.sin(angle)) for angle in angles]
        for (inner, outer), column in zip(pairwise(plan.xs), plan.blocks[1:], strict=False)
        for radius, way in ((outer, 1), (inner, -1))
        if column[1].left == part and radius
    ]
