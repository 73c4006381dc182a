"""A slab heated or cooled alike on both faces, in dimensionless form.

Depths run from a face, in half-thicknesses. `biot` is infinite for held faces. theta is
(T - ambient) / (initial - ambient), and the response factor is 1 - theta.
"""

from collections.abc import Callable

import numpy as np

from xlthermal.conduction.exact import semi_infinite
from xlthermal.conduction.roots import Array, solve_rising

SHORT_TIME = 0.03
"""Below this Fourier number no heat has crossed the slab and come back (erfc(1 / sqrt(Fo)) < 1e-15), so
two semi-infinite solids give the answer. Above it, `TERMS` terms of the series reach the same precision."""
TERMS = 13


def mode(biot: Array, n: Array | int) -> tuple[Array, Array]:
    """The nth root of lambda tan(lambda) = Bi, and its coefficient A."""
    base = (n - 1) * np.pi
    # The offset from the base solves offset = atan(Bi / lambda), which is smooth where tan is not.
    bi = np.clip(biot, 1e-150, 1e150)
    offset = np.arctan2(bi, base + np.sqrt(bi))
    for _ in range(6):
        root = base + offset
        offset = offset - (offset - np.arctan2(bi, root)) / (1 + bi / (root**2 + bi**2))
    root = base + offset
    coefficient = np.where(n % 2, 4, -4) * np.sin(offset) / (2 * root + np.sin(2 * offset))
    return np.where(biot == 0, base, root), np.where(biot == 0, n == 1, coefficient)


def _series(biot: Array, fourier: Array, shape: Callable[[Array], Array]) -> Array:
    distinct, which = np.unique(biot, return_inverse=True)
    roots, coefficients = mode(distinct[None, :], np.arange(1.0, TERMS + 1)[:, None])
    theta = np.zeros_like(fourier)
    for root, coefficient in zip(roots, coefficients, strict=True):
        theta += coefficient[which] * np.exp(-(root[which] ** 2) * fourier) * shape(root[which])
    return theta


def response(depth: Array, fourier: Array, biot: Array) -> Array:
    early = fourier < SHORT_TIME
    factor = np.empty_like(fourier)
    x, fo, bi = depth[early], fourier[early], biot[early]
    factor[early] = sum(semi_infinite.response(path, fo, 1.0, bi, np.zeros(1)) for path in (x, 2 - x))
    factor[~early] = 1 - _series(biot[~early], fourier[~early], lambda root: np.cos(root * (1 - depth[~early])))
    return np.where(np.isinf(biot) & (depth % 2 == 0), 1.0, np.clip(factor, 0, 1))


def mean_response(fourier: Array, biot: Array) -> Array:
    early = np.sqrt(fourier) * semi_infinite.absorbed(semi_infinite.film_number(biot, fourier, 1.0))
    late = 1 - _series(biot, fourier, lambda root: np.sin(root) / root)
    return np.clip(np.where(fourier < SHORT_TIME, early, late), 0, 1)


def one_term_theta(fourier: Array, biot: Array) -> Array:
    root, coefficient = mode(biot, 1)
    return coefficient * np.exp(-(root**2) * fourier)


def lumped_theta(fourier: Array, biot: Array) -> Array:
    return np.exp(-biot * fourier)


def fourier_to(factor: Array, depth: Array, biot: Array) -> Array:
    """The Fourier number at which the response factor reaches `factor`, which is below 1 but at a held face."""
    fourier = np.zeros_like(factor)
    later = (factor > 0) & ~(np.isinf(biot) & (depth % 2 == 0))
    f, x, bi = factor[later], depth[later], biot[later]
    fourier[later] = solve_rising(lambda fo, i: response(x[i], fo, bi[i]) - f[i], 0.3 + f / bi)
    return fourier
