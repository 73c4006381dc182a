"""Things in a section that have a temperature: a point, or the mean or the hottest of some parts or faces."""

from typing import NamedTuple

import numpy as np

from xlthermal.conduction.core.layout import Indices, Matrix, Vector
from xlthermal.conduction.two_d.grid import Grid
from xlthermal.conduction.two_d.network import Network
from xlthermal.conduction.two_d.plan import FIRST_ANGLE
from xlthermal.conduction.two_d.stencils import stencils
from xlthermal.geometry.patches import AIR, BACK, FIRE, HOLLOW, INNER, SEALED, Place, Sides, Spot


class Gauge(NamedTuple):
    """A weighted sum of nodes, or the hottest of them if there are no weights."""

    nodes: Indices
    weights: Vector | None = None

    def read(self, rows: Matrix) -> Vector:
        own = rows[..., self.nodes]
        return own.max(axis=-1) if self.weights is None else own @ self.weights


def gauge(grid: Grid, net: Network, place: Place) -> Gauge:
    """It has no nodes if there is nothing at the place."""
    if isinstance(place, Spot):
        nodes, weights, parts = stencils(grid, np.array([place.x]), np.array([place.y]))
        return Gauge(nodes[parts >= 0].ravel(), weights[parts >= 0].ravel())
    own = np.isin(net.site_part, place.parts)
    if place.face in (BACK, INNER):
        faces, below = net.faces, min(place.parts) if place.face == INNER else np.inf
        hollow = grid.number.ravel()[faces.crossings[:, (faces.beyond <= HOLLOW) & (faces.beyond >= HOLLOW - below)]]
        others = net.site_node[~own & (net.site_part < below)]
        return Gauge(np.intersect1d(net.site_node[own], np.append(others, hollow)))
    if place.face:
        found = _mean_of_face(grid, net, place.face)
    else:
        found = Gauge(net.site_node[own], net.site_area[own] / net.site_area[own].sum())
    return Gauge(found.nodes) if place.hottest else found


def _mean_of_face(grid: Grid, net: Network, face: str) -> Gauge:
    """By length. A side is what lies on that side of the box around the section, or its quarter."""
    faces = net.faces
    if face in Sides._fields:
        own = (faces.beyond >= SEALED) & _on_side(grid, *np.divmod(faces.crossings, len(grid.ys)), face)
    else:
        own = faces.beyond == (FIRE if face == "heated" else AIR)
    lengths = faces.shares()[:, own].ravel()
    return Gauge(grid.number.ravel()[faces.crossings[:, own]].ravel(), lengths / lengths.sum())


def _on_side(grid: Grid, i: Indices, j: Indices, side: str) -> Indices:
    """Whether each edge, given by the lines of its two ends, lies on a side or mirrors one that does."""
    last_x, last_y = len(grid.xs) - 1, len(grid.ys) - 1
    if grid.centre is not None:
        quarter = (grid.ys[j].mean(axis=0) - FIRST_ANGLE) // (np.pi / 2)
        return (i == last_x).all(axis=0) & ((last_y == 1) | (quarter == ("right", "top", "left", "bottom").index(side)))
    if side in ("left", "right"):
        line = last_x if side == "right" and grid.symmetry.x is None else 0
        return ((j if grid.symmetry.diagonal else i) == line).all(axis=0)
    return (j == (last_y if side == "top" and grid.symmetry.y is None else 0)).all(axis=0)
