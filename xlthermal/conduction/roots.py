"""Inverting a rising function of a positive variable, for a whole array at once."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]

_STRIDE = 3.0
_MAX_STRIDES = 60
_MAX_STEPS = 200
_TOLERANCE = 1e-14


def solve_rising(excess: Callable[[Array, NDArray[np.intp]], Array], guess: Array) -> Array:
    """The x > 0 at which `excess(x, indices)` rises through zero, for each element; NaN where none is found.

    It works on log x: strides out from `guess` to a bracket, then closes it by Chandrupatla's method.
    (scipy's array solver needs 1.15, which is newer than some Pyodide builds carry.)
    """
    root = np.full(guess.shape, np.nan)
    index = np.arange(guess.size)
    a = np.log(guess)
    fa = excess(guess, index)
    b, fb = a.copy(), fa.copy()
    for _ in range(_MAX_STRIDES):
        open_ = np.flatnonzero((fa < 0) == (fb < 0))
        if not open_.size:
            break
        b[open_], fb[open_] = a[open_], fa[open_]
        a[open_] += np.where(fa[open_] < 0, _STRIDE, -_STRIDE)
        fa[open_] = excess(np.exp(a[open_]), open_)

    going = ((fa < 0) != (fb < 0)) & np.isfinite(fa + fb)
    fraction = np.full(guess.shape, 0.5)
    for _ in range(_MAX_STEPS):
        index, a, b, fa, fb, fraction = (each[going] for each in (index, a, b, fa, fb, fraction))
        if not index.size:
            break
        x = a + fraction * (b - a)
        fx = excess(np.exp(x), index)
        same = (fx < 0) == (fa < 0)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        b, fb = np.where(same, b, a), np.where(same, fb, fa)
        a, fa = x, fx
        least = _TOLERANCE * np.maximum(1, np.abs(a)) / np.abs(b - a)
        done = (least > 0.5) | (fa == 0)
        root[index[done]] = np.exp(np.where(np.abs(fa) <= np.abs(fb), a, b)[done])
        going = ~done & np.isfinite(fa)
        with np.errstate(all="ignore"):
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            parabola = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            fraction = np.clip(np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), parabola, 0.5), least, 1 - least)
    return root
