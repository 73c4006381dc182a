"""Heat exchange across the enclosed spaces of a section, between grey and diffuse surfaces.

In two dimensions, a face's length times its view factor to another is half the measure of the straight lines that join
them. Hottel's crossed strings give that measure when nothing is in the way. Here it is summed over families of parallel
lines, which also allows for whatever is in the way, and keeps the exchange reciprocal and complete.
"""

import math
from typing import NamedTuple

import numpy as np

from xlthermal.conduction.core.layout import Indices, Matrix, Vector
from xlthermal.conduction.core.problem import Gap
from xlthermal.conduction.two_d.grid import Grid
from xlthermal.conduction.two_d.network import Faces
from xlthermal.conduction.two_d.problem import SectionProblem
from xlthermal.errors import RangeError
from xlthermal.geometry.patches import HOLLOW

DIRECTIONS = 120
ARC = math.pi / 48
"""The longest arc of a ring that is taken as straight."""
MAX_RADIATING = 1200
"""Nodes on enclosed spaces. Each is joined to all the others, so the time grows with the cube of their number."""


class Exchange(NamedTuple):
    """The flow from one node to another is radiation x sigma (T1⁴ - T2⁴) + convection x (T1 - T2)."""

    nodes: Indices
    radiation: Vector
    convection: Vector


NONE = Exchange(np.zeros((2, 0), np.int64), np.zeros(0), np.zeros(0))


def exchange(member: SectionProblem, grid: Grid, faces: Faces) -> Exchange:
    inside = faces.beyond <= HOLLOW
    if not inside.any():
        return NONE
    crossings, lengths = faces.crossings[:, inside], faces.shares()[:, inside].ravel()
    nodes, owner = np.unique(grid.number.ravel()[crossings].ravel(), return_inverse=True)
    if len(nodes) == 1:  # The bore of a pipe that is heated evenly
        return NONE
    if len(nodes) > MAX_RADIATING:
        raise RangeError(
            f"the mesh would have {len(nodes):,} nodes around its hollows, and the limit is {MAX_RADIATING:,}: "
            "lower refine, or simplify the shape"
        )
    surfaces = [_surface(member, *pair) for pair in zip(faces.part[inside], faces.beyond[inside], strict=True)]
    emissivity, h = (
        np.bincount(owner, lengths * np.tile(values, 2)) / np.bincount(owner, lengths)
        for values in zip(*surfaces, strict=True)
    )
    views = view_factors(*_segments(grid, crossings, faces.split[inside], owner), len(nodes))
    # Each surface sends on what it does not absorb, so the total exchange sums the reflections of every order.
    reflected = np.minimum(1 - emissivity, 1 - 1e-9) / np.maximum(views.sum(axis=1), 1e-300)
    total = emissivity[:, None] * np.linalg.solve(np.eye(len(nodes)) - views * reflected, views) * emissivity
    first, second = np.nonzero(np.triu(total + views, 1) > 0)
    return Exchange(nodes[np.array([first, second])], total[first, second], views[first, second] * h[first])


def _surface(member: SectionProblem, part: int, space: int) -> tuple[float, float]:
    cavity = member.solids[HOLLOW - 1 - space] if space < HOLLOW else None
    return (cavity.emissivity, cavity.h) if isinstance(cavity, Gap) else (member.inner_emissivities[part], 0.0)


def _segments(grid: Grid, crossings: Indices, split: Vector, owner: Indices) -> tuple[Matrix, Matrix, Indices]:
    """Each node's share of each face, all round the whole section: its start and end as x + iy, and its owner."""
    i, j = np.divmod(crossings, len(grid.ys))
    ends = grid.xs[i] + 1j * grid.ys[j]
    start, end = ends.ravel(), np.tile(ends[0] + split * (ends[1] - ends[0]), 2)
    if grid.centre is not None:
        pieces = math.ceil(abs(end - start).max() / ARC)
        points = start + (end - start) * np.linspace(0, 1, pieces + 1)[:, None]
        points = points.real * np.exp(1j * points.imag)
        return points[:-1].ravel(), points[1:].ravel(), np.tile(owner, pieces)
    both = np.array([start, end])
    if grid.symmetry.x is not None:
        both = np.hstack([both, 2 * grid.symmetry.x - both.conj()])
    if grid.symmetry.y is not None:
        both = np.hstack([both, 2j * grid.symmetry.y + both.conj()])
    return both[0], both[1], np.tile(owner, grid.symmetry.copies)


def view_factors(start: Matrix, end: Matrix, owner: Indices, count: int) -> Matrix:
    """Length times view factor between `count` surfaces, made of segments that together close one or more spaces."""
    points, ends = np.unique(np.round(np.array([start, end]).ravel(), 11), return_inverse=True)
    ends = ends.reshape(2, -1)
    views = np.zeros(count * count)
    for angle in (np.arange(DIRECTIONS) + 0.5) * (math.pi / DIRECTIONS):
        turned = points * np.exp(-1j * angle)
        # Between the heights of two corners, every level line meets the same segments in the same order.
        heights, rank = np.unique(np.round(turned.imag, 9), return_inverse=True)
        low, spans = rank[ends].min(axis=0), np.ptp(rank[ends], axis=0)
        segment = np.repeat(np.arange(len(low)), spans)
        band = np.arange(len(segment)) + np.repeat(low - spans.cumsum() + spans, spans)
        a, b = turned[ends[:, segment]]
        along = a.real + (b - a).real * ((heights[band] + heights[band + 1]) / 2 - a.imag) / (b - a).imag
        closed = np.bincount(band)[band] % 2 == 0  # Rounding may leave a sliver of a band open at a mirror line.
        order = np.lexsort((along, band))
        order = order[closed[order]]
        entering, leaving = owner[segment[order[::2]]], owner[segment[order[1::2]]]
        np.add.at(views, entering * count + leaving, np.diff(heights)[band[order[::2]]])
    square = views.reshape(count, count) * (math.pi / DIRECTIONS / 2)
    return square + square.T
