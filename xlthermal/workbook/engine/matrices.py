"""Matrix functions."""

import numpy as np

from xlthermal.workbook.engine.arrays import each
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.signature import builtin
from xlthermal.workbook.engine.values import Value, as_rows, check_size, checked, fail, finite, is_number


def matrix(evaluator: Evaluator, value: Value, *, square: bool = False) -> np.ndarray:
    rows = as_rows(evaluator.contents(value))
    if not all(is_number(checked(cell)) for row in rows for cell in row):
        raise fail("#VALUE!", "A matrix holds text or an empty cell.")
    if square and len(rows) != len(rows[0]):
        raise fail("#VALUE!", "The matrix is not square.")
    return np.array(list(rows), dtype=float)


def _product(evaluator: Evaluator, first: Value, second: Value) -> Value:
    left, right = matrix(evaluator, first), matrix(evaluator, second)
    if left.shape[1] != right.shape[0]:
        raise fail("#VALUE!", "The first matrix must have as many columns as the second has rows.")
    check_size(left.shape[0] * right.shape[1])
    with np.errstate(all="ignore"):
        return each(finite, [(left @ right).tolist()])


def _inverse(evaluator: Evaluator, value: Value) -> Value:
    try:
        return each(finite, [np.linalg.inv(matrix(evaluator, value, square=True)).tolist()])
    except np.linalg.LinAlgError:
        raise fail("#NUM!", "The matrix has no inverse.") from None


def _determinant(evaluator: Evaluator, value: Value) -> Value:
    with np.errstate(all="ignore"):
        return finite(float(np.linalg.det(matrix(evaluator, value, square=True))))


FUNCTIONS: dict[str, Builtin] = {
    "MMULT": builtin("aa", _product),
    "MINVERSE": builtin("a", _inverse),
    "MDETERM": builtin("a", _determinant),
}
