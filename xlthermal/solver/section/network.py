"""Turns a grid into a network of heat capacities and conductances, per metre of the whole member.

These are finite volumes about the nodes, which on right-angled triangles are also linear finite elements with lumped
capacity. Each edge of the grid conducts through half of the cell on either side of it, and gives each of its two ends
an eighth of those cells. A node has a site for each part that meets there, and a link joins two sites of one part.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthermal.solver.fire.layout import Indices, Matrix, Vector
from xlthermal.solver.section.grid import Grid
from xlthermal.solver.section.plan import RISING

CORNER_RELIEF = 0.2
"""Around a corner that points into a coat the temperature goes as r^(2/3), and any grid conducts too well there.
Weakening that node's links by this share cancels the excess, whatever the size of the cells, so they need not be tiny.
The idea is the energy correction of Egger, Rüde and Wohlmuth (from memory). With this value the
conductance of a square frame converges at second order, and is within 0.1 % with four cells across it."""


class Faces(NamedTuple):
    """The edges at which a solid ends."""

    crossings: Indices
    """For each edge, the places of its two ends in the grid's flattened table of nodes."""
    part: Indices
    beyond: Indices
    """FIRE, AIR, SEALED or an enclosed space."""
    length: Vector
    """With its mirror images."""


class Network(NamedTuple):
    site_node: Indices
    site_part: Indices
    site_area: Vector
    link_sites: Indices
    """The two sites of each link."""
    link_weight: Vector
    """The width that a link conducts through, over its length."""
    faces: Faces


def connect(grid: Grid, parts: int, coverings: tuple[int, ...]) -> Network:
    crossings = np.arange(grid.number.size).reshape(grid.number.shape)
    dx, dy = _padded_steps(grid.xs), _padded_steps(grid.ys)
    # In rings, a step of angle is as long as the radius: here at the lines, and a quarter of a cell to either side.
    radii = (
        np.ones((3, len(grid.xs))) if grid.centre is None else grid.xs + np.array([0 * dx[1:], -dx[:-1], dx[1:]]) / 4
    )
    on, within, without = radii[:, :, None]
    width, sides = dx[1:-1, None], np.array([dy[:-1], dy[1:]])[:, None]
    edges = [
        _edges(
            crossings[:-1], crossings[1:], grid.top[1:-1, :-1], grid.bottom[1:-1, 1:], width,
            sides * ((on[1:] + on[:-1]) / (4 * width)),
            sides * (width * without[:-1] / 8), sides * (width * within[1:] / 8),
        )
    ]  # fmt: skip
    if not grid.symmetry.diagonal:  # If it is, the upright edges are the mirror images of the level ones.
        height, sides, radii = dy[1:-1], np.array([dx[:-1], dx[1:]])[:, :, None], np.array([abs(within), without])
        area = sides * radii * (height / 8)
        weight = sides / np.maximum(radii, 1e-300) / (2 * height)
        edges.append(
            _edges(
                crossings[:, :-1], crossings[:, 1:], grid.right[:-1, 1:-1], grid.left[1:, 1:-1], on * height,
                weight, area, area,
            )
        )  # fmt: skip
    whole, real = (np.concatenate(arrays, axis=1) for arrays in zip(*edges, strict=True))
    solid = whole[2] >= 0
    whole, real = whole[:, solid], real[:, solid] * grid.symmetry.copies
    ends, part, beyond = whole[:2], whole[2], whole[3]

    for covering in coverings:
        at_corner = _inner_corners(grid, covering).ravel()[ends].any(axis=0) & (part == covering)
        real[1, at_corner] *= 1 - CORNER_RELIEF
    keys = grid.number.ravel()[ends] * parts + part
    areas = np.bincount(keys.ravel(), real[2:].ravel())
    used = areas > 0
    sites, kept = (used.cumsum() - 1)[keys], used.nonzero()[0]
    linked, outer = (real[1] > 0) & (sites[0] != sites[1]), beyond < 0
    faces = Faces(ends[:, outer], part[outer], beyond[outer], real[0, outer])
    if grid.slant.any():
        faces = Faces(*(np.concatenate(pair, axis=-1) for pair in zip(faces, _sloping(grid, crossings), strict=True)))
    return Network(kept // parts, kept % parts, areas[kept].astype(float), sites[:, linked], real[1, linked], faces)


def _inner_corners(grid: Grid, part: int) -> NDArray[np.bool_]:
    """The crossings at which a part fills three quarters."""
    own = (grid.left == part) * 1 + (grid.right == part)
    return (own[1:, 1:] + own[1:, :-1] + own[:-1, 1:] + own[:-1, :-1]) == 6


def _padded_steps(lines: Vector) -> Vector:
    steps = np.zeros(len(lines) + 1)
    steps[1:-1] = lines[1:] - lines[:-1]
    return steps


def _edges(
    start: Indices, end: Indices, before: Indices, after: Indices,
    length: Matrix, weight: Matrix, start_area: Matrix, end_area: Matrix,
) -> tuple[Indices, Matrix]:  # fmt: skip
    """A column for each side of each edge: its ends, its part and what lies beyond; its length, weight and areas."""
    whole, real = np.empty((4, 2, *start.shape), np.int64), np.empty((4, 2, *start.shape))
    whole[0], whole[1] = start, end
    whole[2, 0] = whole[3, 1] = before
    whole[2, 1] = whole[3, 0] = after
    real[0], real[1], real[2], real[3] = length, weight, start_area, end_area
    joined = real[1, 1] * (before == after)
    real[1, 0] += joined
    real[1, 1] -= joined
    return whole.reshape(4, -1), real.reshape(4, -1)


def _sloping(grid: Grid, crossings: Indices) -> Faces:
    i, j = np.nonzero((grid.slant != 0) & ((grid.left < 0) != (grid.right < 0)))
    rising = grid.slant[i, j] == RISING
    ends = np.array([crossings[i - 1, j - rising], crossings[i, j - ~rising]])
    length = np.hypot(grid.xs[i] - grid.xs[i - 1], grid.ys[j] - grid.ys[j - 1]) * grid.symmetry.copies
    left, right = grid.left[i, j], grid.right[i, j]
    return Faces(ends, np.maximum(left, right), np.minimum(left, right), length)
