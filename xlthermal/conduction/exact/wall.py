"""A layered wall with constant properties, solved exactly in the Laplace domain and inverted numerically.

`h_exposed` is infinite for a held face. The far face loses heat through `h_unexposed` to air at the initial
temperature. Arrays share one shape.
"""

import numpy as np

from xlthermal.conduction.exact import rc
from xlthermal.conduction.exact.rc import Layers
from xlthermal.conduction.roots import Array, solve_rising

NODES = 28
RESOLUTION = 1e-10
"""A response factor this near its first or last value is within reach of the inversion's rounding error."""
_CHUNK = 4096

# Talbot's contour with the constants of Trefethen, Weideman and Schmelzer (2006, from a secondary copy), in 1 / t.
# Its lower half mirrors the upper. The weights include the 1 / s of a step.
_ANGLES = (np.arange(NODES // 2) + 0.5) * 2 * np.pi / NODES
_CONTOUR = NODES * (0.5017 * _ANGLES / np.tan(0.6407 * _ANGLES) - 0.6122 + 0.2645j * _ANGLES)
_SLOPES = 0.5017 * (1 / np.tan(0.6407 * _ANGLES) - 0.6407 * _ANGLES / np.sin(0.6407 * _ANGLES) ** 2) + 0.2645j
_WEIGHTS = 2 * np.exp(_CONTOUR) * _SLOPES / _CONTOUR


def steady_response(layers: Layers, depth: Array, h_exposed: Array, h_unexposed: Array) -> Array:
    """The response factor after endless time."""
    edges, crossed = (np.concatenate(([0.0], np.cumsum(each))) for each in (layers.thickness, layers.resistance))
    before = 1 / h_exposed + np.interp(depth, edges, crossed)
    return 1 - before * h_unexposed / (1 + h_unexposed * (1 / h_exposed + crossed[-1]))


def response(layers: Layers, depth: Array, time: Array, h_exposed: Array, h_unexposed: Array) -> Array:
    held_face = np.isinf(h_exposed) & (depth == 0)
    factor = held_face.astype(float)
    rest = np.flatnonzero(~held_face & (time > 0))
    for start in range(0, rest.size, _CHUNK):
        part = rest[start : start + _CHUNK]
        factor[part] = _invert(layers, *(each[part, None] for each in (depth, time, h_exposed, h_unexposed)))
    return np.clip(factor, 0, steady_response(layers, depth, h_exposed, h_unexposed))


def _invert(layers: Layers, depth: Array, time: Array, h_exposed: Array, h_unexposed: Array) -> Array:
    """Walk from the far face to the exposed one, carrying the admittance (flux over temperature) behind.

    Every exponential decays, so that no thickness or time can overflow.
    """
    root_s = np.sqrt(_CONTOUR / time)
    admittance = h_unexposed + 0j
    transfer = np.ones_like(root_s)
    fronts = np.cumsum(layers.thickness) - layers.thickness
    for i in reversed(range(fronts.size)):
        own = root_s * np.sqrt(layers.capacity[i] / layers.resistance[i])
        lag = root_s * np.sqrt(layers.capacity[i] * layers.resistance[i])
        inside = np.clip((depth - fronts[i]) / layers.thickness[i], 0, 1)
        whole, beyond = -np.expm1(-2 * lag), -np.expm1(-2 * lag * (1 - inside))
        front = own * (2 - whole) + admittance * whole
        transfer = transfer * np.exp(-lag * inside) * (own * (2 - beyond) + admittance * beyond) / front
        admittance = own * (admittance * (2 - whole) + own * whole) / front
    return (transfer / (1 + admittance * (1 / h_exposed)) * _WEIGHTS).imag.sum(axis=1)


def time_to(layers: Layers, factor: Array, depth: Array, h_exposed: Array, h_unexposed: Array) -> Array:
    """When the response factor reaches `factor`, which is below its steady value but at a held face."""
    time = np.zeros_like(factor)
    later = (factor > 0) & ~(np.isinf(h_exposed) & (depth == 0))
    f, x, front, back = factor[later], depth[later], h_exposed[later], h_unexposed[later]
    guess = rc.lag(layers) / 4 + f * layers.capacity.sum() / front
    time[later] = solve_rising(lambda t, i: response(layers, x[i], t, front[i], back[i]) - f[i], guess)
    return time
