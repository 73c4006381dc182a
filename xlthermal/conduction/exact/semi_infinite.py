"""A solid with one face and no back, whose surroundings change at time zero.

`film` is h / k in 1/m, and is infinite for a face that is held. The response factor is
f = (T - initial) / (exposed - initial). Arrays share one shape.
"""

import math

import numpy as np
from scipy.special import erfc, erfcinv, erfcx

from xlthermal.conduction.roots import Array, solve_rising

_ROOT_PI = math.sqrt(math.pi)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_SMALL_BETA = 0.05
"""Below this the closed forms lose digits by cancellation, and their power series are used."""


def similarity(depth: Array, time: Array, diffusivity: float) -> Array:
    """mu = x / (2 sqrt(alpha t)): zero at the face, and infinite below it at time zero."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(depth > 0, depth / (2 * np.sqrt(diffusivity * time)), 0.0)


def film_number(film: Array, time: Array, diffusivity: float) -> Array:
    """beta = (h / k) sqrt(alpha t)."""
    with np.errstate(invalid="ignore"):
        return np.where(np.isinf(film), np.inf, film * np.sqrt(diffusivity * time))


def step_response(mu: Array, beta: Array) -> Array:
    if np.isinf(beta).all():
        return erfc(mu)
    return np.clip(np.exp(-(mu**2)) * (erfcx(mu) - erfcx(mu + beta)), 0, 1)


def response(depth: Array, time: Array, diffusivity: float, film: Array, ramp: Array) -> Array:
    """The response factor when the surroundings rise linearly over `ramp` seconds, which may be 0."""
    factor = step_response(similarity(depth, time, diffusivity), film_number(film, time, diffusivity))
    if not ramp.any():
        return factor
    # Duhamel: the mean of the step response over the last `ramp` seconds.
    early = (ramp > 0) & (time <= 2 * ramp)
    x, t, h, r = depth[early], time[early], film[early], ramp[early]
    factor[early] = (_integral(x, t, diffusivity, h) - _integral(x, np.maximum(t - r, 0), diffusivity, h)) / r
    # Later the two integrals nearly cancel, but the step response is smooth enough for quadrature.
    late = (ramp > 0) & ~early
    if late.any():
        x, t, h, r = depth[late], time[late], film[late], ramp[late]
        factor[late] = sum(
            weight / 2 * response(x, t - r * (1 + node) / 2, diffusivity, h, np.zeros(1))
            for node, weight in zip(_NODES, _WEIGHTS, strict=True)
        )
    return np.clip(factor, 0, 1)


def _integral(depth: Array, time: Array, diffusivity: float, film: Array) -> Array:
    """The step response integrated over time, by the repeated integrals of erfc."""
    mu = np.minimum(similarity(depth, time, diffusivity), 30)
    beta = film_number(film, time, diffusivity)
    repeated = [erfc(mu), np.exp(-(mu**2)) / _ROOT_PI - mu * erfc(mu)]
    for n in range(2, 13):
        repeated.append((repeated[-2] - 2 * mu * repeated[-1]) / (2 * n))
    small, large = np.minimum(beta, _SMALL_BETA), np.maximum(beta, _SMALL_BETA)
    series = -4 * sum((-2 * small) ** (n - 2) * repeated[n] for n in range(3, len(repeated)))
    closed = 4 * repeated[2] - 2 * repeated[1] / large + step_response(mu, large) / large**2
    return time * np.where(beta < _SMALL_BETA, series, closed)


def gradient(depth: Array, time: Array, diffusivity: float, film: Array) -> Array:
    """-df/dx in 1/m, after a step."""
    mu, beta = similarity(depth, time, diffusivity), film_number(film, time, diffusivity)
    with np.errstate(divide="ignore", invalid="ignore"):
        shape = np.where(np.isinf(film), 1 / np.sqrt(np.pi * diffusivity * time), film * erfcx(mu + beta))
        return np.where(np.isinf(mu), 0.0, np.exp(-(mu**2)) * shape)


def absorbed(beta: Array) -> Array:
    """The depth integral of f after a step, in units of sqrt(alpha t)."""
    small, large = np.minimum(beta, _SMALL_BETA), np.maximum(beta, _SMALL_BETA)
    series = -sum((-small) ** (n - 1) / math.gamma(n / 2 + 1) for n in range(2, 13))
    return np.where(beta < _SMALL_BETA, series, 2 / _ROOT_PI + (erfcx(large) - 1) / large)


def time_to(factor: Array, depth: Array, diffusivity: float, film: Array, ramp: Array) -> Array:
    """When the response factor reaches `factor`, which is from 0 up to 1; 1 only at a held face."""
    held_face = np.isinf(film) & (depth == 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        time = np.where(held_face, factor * ramp, (depth / (2 * erfcinv(factor))) ** 2 / diffusivity)
    hard = ~held_face & (factor > 0) & (np.isfinite(film) | (ramp > 0))
    if hard.any():
        f, x, h, r = factor[hard], depth[hard], film[hard], ramp[hard]
        guess = time[hard] + f * r + (f / h) ** 2 / diffusivity
        time[hard] = solve_rising(lambda t, i: response(x[i], t, diffusivity, h[i], r[i]) - f[i], guess)
    return time


def depth_at(factor: Array, time: Array, diffusivity: float, film: Array, ramp: Array) -> Array:
    """Where the response factor is `factor`, which is above 0 and no more than the face's."""
    below_face = factor < response(np.zeros_like(time), time, diffusivity, film, ramp)
    depth = np.where(below_face, 2 * erfcinv(factor) * np.sqrt(diffusivity * time), 0.0)
    hard = below_face & (np.isfinite(film) | (ramp > 0))
    if hard.any():
        f, t, h, r = factor[hard], time[hard], film[hard], ramp[hard]
        depth[hard] = solve_rising(lambda x, i: f[i] - response(x, t[i], diffusivity, h[i], r[i]), depth[hard])
    return depth
