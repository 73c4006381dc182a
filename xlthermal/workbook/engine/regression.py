"""LINEST and TREND: least squares on one or several variables."""

from typing import NamedTuple

import numpy as np

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.matrices import matrix
from xlthermal.workbook.engine.signature import builtin
from xlthermal.workbook.engine.values import Unsupported, Value, fail

_NO_SUCH = CellError("#N/A", "LINEST has no statistic in this place.")
_UNDEFINED = CellError("#NUM!", "The statistic is not defined for a fit that is exact.")
_MOST_CONDITION = 1e9


class _Fit(NamedTuple):
    """`x` has a row for each point. `covariance` is the slopes', for a unit variance of the residuals."""

    x: np.ndarray
    y: np.ndarray
    slopes: np.ndarray
    intercept: float
    covariance: np.ndarray


def _known(evaluator: Evaluator, known_y: Value, known_x: Value) -> tuple[np.ndarray, np.ndarray]:
    y = matrix(evaluator, known_y)
    return y, np.arange(1.0, y.size + 1).reshape(y.shape) if known_x is None else matrix(evaluator, known_x)


def _by_point(values: np.ndarray, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    """`values`, laid out as the known x are, with a row for each point and a column for each variable."""
    if x.shape == y.shape:
        return values.reshape(-1, 1)
    if y.shape == (x.shape[0], 1):
        return values
    if y.shape == (1, x.shape[1]):
        return values.T
    raise fail("#REF!", "The known x and the known y differ in size.")


def _fit(x: np.ndarray, y: np.ndarray, with_intercept: bool) -> _Fit:
    middle_x, middle_y = (x.mean(axis=0), y.mean()) if with_intercept else (np.zeros(x.shape[1]), 0.0)
    scale = np.linalg.norm(x - middle_x, axis=0)
    enough = len(y) >= x.shape[1] + with_intercept and np.isfinite(scale).all()
    if enough and (scale > 1e-13 * np.linalg.norm(x, axis=0)).all():
        q, r = np.linalg.qr((x - middle_x) / scale)
        if np.linalg.cond(r) < _MOST_CONDITION:
            inverse = np.linalg.inv(r) / scale[:, None]
            slopes = inverse @ (q.T @ (y - middle_y))
            return _Fit(x, y, slopes, float(middle_y - middle_x @ slopes), inverse @ inverse.T)
    raise Unsupported("fits variables that depend on each other, of which Excel drops some")


def _cells(values: np.ndarray | list[float]) -> list[Cell]:
    return [float(value) if np.isfinite(value) else _UNDEFINED for value in values]


@np.errstate(all="ignore")
def _linest(
    evaluator: Evaluator, known_y: Value, known_x: Value = None, with_intercept: bool = True, statistics: bool = False
) -> Rows:
    y, x = _known(evaluator, known_y, known_x)
    fit = _fit(_by_point(x, y, x), y.ravel(), with_intercept)
    coefficients = _cells([*fit.slopes[::-1], fit.intercept])
    if not statistics:
        return [coefficients]
    points, variables = fit.x.shape
    freedom = points - variables - with_intercept
    residual = np.sum((fit.y - fit.x @ fit.slopes - fit.intercept) ** 2) if freedom else np.float64(0)
    total = np.sum((fit.y - fit.y.mean() * with_intercept) ** 2)
    variance, middle = residual / max(freedom, 1), fit.x.mean(axis=0)
    of_intercept = _cells([np.sqrt(variance * (1 / points + middle @ fit.covariance @ middle))])
    pairs = (
        [1 - residual / total if total else 1, np.sqrt(variance)],
        [(total - residual) / variables / variance, freedom],
        [total - residual, residual],
    )
    return [
        coefficients,
        _cells(np.sqrt(variance * np.diag(fit.covariance))[::-1]) + (of_intercept if with_intercept else [_NO_SUCH]),
        *(_cells(pair) + [_NO_SUCH] * (variables - 1) for pair in pairs),
    ]


@np.errstate(all="ignore")
def _trend(
    evaluator: Evaluator, known_y: Value, known_x: Value = None, new_x: Value = None, with_intercept: bool = True
) -> Rows:
    y, x = _known(evaluator, known_y, known_x)
    fit = _fit(_by_point(x, y, x), y.ravel(), with_intercept)
    new = x if new_x is None else matrix(evaluator, new_x)
    if (points := _by_point(new, y, x)).shape[1] != len(fit.slopes):
        raise fail("#REF!", "The new x and the known x differ in their number of variables.")
    size = new.shape if x.shape == y.shape else (-1, 1) if y.shape[1] == 1 else (1, -1)
    return [_cells(row) for row in (points @ fit.slopes + fit.intercept).reshape(size)]


FUNCTIONS: dict[str, Builtin] = {
    "LINEST": builtin("a|abb", _linest, omitted={2: True, 3: False}),
    "TREND": builtin("a|aab", _trend, omitted={3: True}),
}
