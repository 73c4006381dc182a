"""Turns a grid into a network of heat capacities and conductances, per metre of the whole member.

These are finite volumes about the nodes. Each cell is shared among its four corners as the grid's `splits` say. An edge
of the grid conducts through its ends' shares of the cell on either side of it, and gives them half of the capacity of
those shares. A node has a site for each part that meets there, and a link joins two sites of one part.
"""

import math
from typing import NamedTuple

import numpy as np

from xlthermal.conduction.core.compiler import entry, inner
from xlthermal.conduction.core.layout import Indices, Matrix, Vector
from xlthermal.conduction.one_d.nodes import quick
from xlthermal.conduction.two_d.grid import Grid, Table
from xlthermal.conduction.two_d.plan import RISING

CORNER_RELIEF = 0.2
"""Around a corner that points into a coat the temperature goes as r^(2/3), and any grid conducts too well there.
Weakening that node's links by this share cancels the excess, whatever the size of the cells, so they need not be tiny.
The idea is the energy correction of Egger, Rüde and Wohlmuth (from memory). With this value the
conductance of an evenly meshed square frame converges at second order, and is within 0.1 % with four cells
across it."""


class Faces(NamedTuple):
    """The edges at which a solid ends."""

    crossings: Indices
    """For each edge, the places of its two ends in the grid's flattened table of nodes."""
    part: Indices
    beyond: Indices
    """FIRE, AIR, SEALED or an enclosed space."""
    length: Vector
    """With its mirror images."""
    split: Vector
    """The share of that length that belongs to the first end."""

    def shares(self) -> Matrix:
        """The length that belongs to each of the `crossings`."""
        return self.length * np.array([self.split, 1 - self.split])


class Network(NamedTuple):
    site_node: Indices
    site_part: Indices
    site_area: Vector
    link_sites: Indices
    """A row for each link, with its two sites."""
    link_weight: Vector
    """The width that a link conducts through, over its length."""
    faces: Faces


def connect(grid: Grid, parts: int, coverings: tuple[int, ...]) -> Network:
    most = 5 * grid.number.size  # Two sides each of a level and an upright edge, and a slope
    relief, areas, site_at = np.zeros(parts), np.zeros(grid.count * parts), np.empty(grid.count * parts, np.int64)
    for covering in coverings:
        relief[covering] = CORNER_RELIEF
    ends, weights = np.empty((most, 2), np.int64), np.empty(most)
    edges, lengths = np.empty((4, most), np.int64), np.empty((2, most))
    given = (
        grid.xs, grid.ys, *grid.splits, grid.left, grid.right, grid.bottom, grid.top, grid.slant, grid.number,
        relief, areas, site_at, ends, weights, edges, lengths,
    )  # fmt: skip
    links, faces = _connect(*quick(*given, grid.centre is not None, grid.symmetry.diagonal, grid.symmetry.copies))
    kept, edges, lengths = areas.nonzero()[0], edges[:, :faces].copy(), lengths[:, :faces].copy()
    outer = Faces(edges[:2], edges[2], edges[3], lengths[0], lengths[1])
    return Network(*np.divmod(kept, parts), areas[kept], ends[:links].copy(), weights[:links].copy(), outer)


@inner
def _is_inner_corner(left: Table, right: Table, i: int, j: int, part: int) -> bool:
    """Whether a part fills three quarters of the crossing of lines i and j."""
    halves = 0
    for cell in range(4):
        a, b = i + cell // 2, j + cell % 2
        halves += (left[a, b] == part) + (right[a, b] == part)
    return halves == 6


@inner
def _add_face(
    edges: Table, lengths: Matrix, face: int, start: int, end: int, part: int, beyond: int, length: float, split: float
) -> int:
    edges[0, face], edges[1, face], edges[2, face], edges[3, face] = start, end, part, beyond
    lengths[0, face], lengths[1, face] = length, split
    return face + 1


@entry
def _connect(
    xs: Vector, ys: Vector, x_splits: Vector, y_splits: Vector,
    left: Table, right: Table, bottom: Table, top: Table, slant: Table, number: Table,
    relief: Vector, areas: Vector, site_at: Indices, ends: Table, weights: Vector, edges: Table, lengths: Matrix,
    rings: bool, diagonal: bool, copies: int,
) -> tuple[int, int]:  # fmt: skip
    """Fills in `areas`, by node and then by part, and the links and faces. Returns how many there are of those."""
    links, faces, parts, rows = 0, 0, len(relief), len(ys)
    # Where the diagonal is a mirror, the upright edges are the images of the level ones.
    for upright in range(1 if diagonal else 2):
        for i in range(len(xs) - 1 + upright):
            for j in range(rows - upright):
                far_i, far_j = i + 1 - upright, j + upright
                if upright:
                    before, after = right[i, far_j], left[i + 1, far_j]
                    step, split = ys[far_j] - ys[j], y_splits[j]
                else:
                    before, after = top[far_i, j], bottom[far_i, j + 1]
                    step, split = xs[far_i] - xs[i], x_splits[i]
                weight = 0.0
                for side in range(2):
                    part, beyond = (after, before) if side else (before, after)
                    if part < 0:
                        continue
                    if upright:
                        cell = i - 1 + side
                        width = (xs[cell + 1] - xs[cell]) * (x_splits[cell] if side else 1 - x_splits[cell])
                    else:
                        cell = j - 1 + side
                        width = (ys[cell + 1] - ys[cell]) * (y_splits[cell] if side else 1 - y_splits[cell])
                    # In rings, a step of angle is as long as the radius: here that in the middle of each end's share.
                    near = far = stretch = length = 1.0
                    if rings and upright:
                        near = far = xs[i] + (side - 0.5) * width
                        stretch, length = 1 / near, xs[i]
                    elif rings:
                        near, far = xs[i] + split * step / 2, xs[far_i] - (1 - split) * step / 2
                        stretch = xs[i] + step / 2
                    first, second = number[i, j] * parts + part, number[far_i, far_j] * parts + part
                    areas[first] += copies * width * step * near * split / 2
                    areas[second] += copies * width * step * far * (1 - split) / 2
                    if beyond < 0:
                        start, end, length = i * rows + j, far_i * rows + far_j, copies * length * step
                        faces = _add_face(edges, lengths, faces, start, end, part, beyond, length, split)
                    weight += copies * stretch * width / step
                    if first == second or (before == after and not side):
                        continue
                    if relief[part] and (
                        _is_inner_corner(left, right, i, j, part) or _is_inner_corner(left, right, far_i, far_j, part)
                    ):
                        weight *= 1 - relief[part]
                    ends[links, 0], ends[links, 1], weights[links] = first, second, weight
                    links, weight = links + 1, 0.0
    for i in range(1, len(xs)):
        for j in range(1, rows):
            part, beyond = max(left[i, j], right[i, j]), min(left[i, j], right[i, j])
            if slant[i, j] and beyond < 0 <= part:
                rise = int(slant[i, j] == RISING)
                start, end = (i - 1) * rows + j - rise, i * rows + j - 1 + rise
                length = copies * math.hypot(xs[i] - xs[i - 1], ys[j] - ys[j - 1])
                faces = _add_face(edges, lengths, faces, start, end, part, beyond, length, 0.5)
    sites = 0
    for key in range(len(areas)):
        site_at[key] = sites
        sites += areas[key] > 0
    for link in range(links):
        ends[link, 0], ends[link, 1] = site_at[ends[link, 0]], site_at[ends[link, 1]]
    return links, faces
