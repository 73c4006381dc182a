"""Arithmetic, comparison and joining, on single values."""

import math
import re
from collections.abc import Callable

from xlthermal.inputs.values import Cell
from xlthermal.workbook.engine.values import (
    Unsupported,
    checked,
    fail,
    finite,
    fitting,
    significant,
    to_number,
    to_text,
)

_CANCELLED_BITS = 50
_SORTS_ALIKE_EVERYWHERE = re.compile(r"[a-z0-9 ]*")


def same(left: Cell, right: Cell) -> bool:
    if type(left) is float and type(right) is float:
        return _order_of_numbers(left, right) == 0
    if type(left) is str and type(right) is str:
        return left.lower() == right.lower()
    first, second = _comparable(left, right)
    return first == second


def order(left: Cell, right: Cell) -> int:
    """-1, 0 or 1. Any text is greater than any number, and a logical value greater than any text."""
    if type(left) is float and type(right) is float:
        return _order_of_numbers(left, right)
    first, second = _comparable(left, right)
    if first[0] == second[0] == 1 and first[2] and second[2] and first != second:
        differing = next((a + b for a, b in zip(first[2], second[2], strict=False) if a != b), "")
        if not _SORTS_ALIKE_EVERYWHERE.fullmatch(differing):
            raise Unsupported(f'puts "{left}" and "{right}" in order, which depends on regional settings')
    return (first > second) - (first < second)


def _order_of_numbers(left: float, right: float) -> int:
    if left != right and abs(left - right) <= 1e-13 * abs(left):
        left, right = significant(left), significant(right)
    return (left > right) - (left < right)


def _comparable(left: Cell, right: Cell) -> tuple[tuple[int, float, str], tuple[int, float, str]]:
    def key(value: float | str | bool | None, other: object) -> tuple[int, float, str]:
        if value is None:
            value = "" if isinstance(other, str) else False if isinstance(other, bool) else 0.0
        if isinstance(value, str):
            return 1, 0, value.lower()
        return (2, value, "") if isinstance(value, bool) else (0, significant(value), "")

    return key(checked(left), right), key(checked(right), left)


def last_sum(left: float, right: float) -> float:
    """The addition that ends a formula or a SUM, in which Excel takes a difference in the last three bits for 0."""
    total = finite(left + right)
    return 0.0 if math.frexp(left)[1] - math.frexp(total)[1] >= _CANCELLED_BITS else total


def divide(left: float, right: float) -> float:
    if right == 0:
        raise fail("#DIV/0!", "The formula divides by zero or by an empty cell.")
    return finite(left / right)


def power(base: float, exponent: float) -> float:
    if base == 0 and exponent < 0:
        return divide(1, 0)
    if base < 0 and not exponent.is_integer() and significant(1 / exponent) % 2 == 1:
        raise Unsupported("takes an odd root of a negative number, on which spreadsheets differ")
    if (base == 0 and exponent == 0) or (base < 0 and not exponent.is_integer()):
        raise fail("#NUM!", f"{base:g} cannot be raised to the power {exponent:g}.")
    if exponent.is_integer() and 2 < exponent <= 64:  # by squaring, as Excel does, which decides the last bit
        result, count = 1.0, int(exponent)
        while count:
            result, base, count = result * base if count % 2 else result, base * base, count // 2
        return finite(result)
    try:
        return math.pow(base, exponent)
    except OverflowError:
        return finite(math.inf)


BINARY: dict[str, Callable[[Cell, Cell], Cell]] = {
    "+": lambda a, b: finite(to_number(a) + to_number(b)),
    "-": lambda a, b: finite(to_number(a) - to_number(b)),
    "*": lambda a, b: finite(to_number(a) * to_number(b)),
    "/": lambda a, b: divide(to_number(a), to_number(b)),
    "^": lambda a, b: power(to_number(a), to_number(b)),
    "&": lambda a, b: fitting(to_text(a) + to_text(b)),
    "=": same,
    "<>": lambda a, b: not same(a, b),
    "<": lambda a, b: order(a, b) < 0,
    ">": lambda a, b: order(a, b) > 0,
    "<=": lambda a, b: order(a, b) <= 0,
    ">=": lambda a, b: order(a, b) >= 0,
}
LAST_BINARY: dict[str, Callable[[Cell, Cell], Cell]] = {
    "+": lambda a, b: last_sum(to_number(a), to_number(b)),
    "-": lambda a, b: last_sum(to_number(a), -to_number(b)),
}
UNARY: dict[str, Callable[[Cell], Cell]] = {
    "+": lambda a: a,
    "-": lambda a: 0.0 - to_number(a),
    "%": lambda a: to_number(a) / 100,
}
