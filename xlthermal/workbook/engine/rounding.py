"""Rounding, on the 15 digits that a spreadsheet shows: FLOOR(0.3,0.1) is 0.3."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from xlthermal.workbook.engine.evaluator import Builtin
from xlthermal.workbook.engine.operators import divide
from xlthermal.workbook.engine.signature import plain
from xlthermal.workbook.engine.values import fail, finite, significant


def _to_places(way: str) -> Callable[[float, int], float]:
    context = Context(prec=700, rounding=way)

    def run(number: float, places: int = 0) -> float:
        step = Decimal(1).scaleb(-max(-340, min(places, 340)))
        return finite(float(context.quantize(Decimal(f"{number:.15g}"), step)) + 0.0)

    return run


def _multiple(number: float, step: float, whole: Callable[[float], int]) -> float:
    if number > 0 > step:
        raise fail("#NUM!", "A positive number cannot be rounded to a negative multiple.")
    return number and finite(significant(whole(significant(divide(number, step))) * step))


def _math_form(whole: Callable[[float], int]) -> Builtin:
    def run(number: float, step: float = 1, mirrored: bool = False) -> float:
        return step and _multiple(number, -abs(step) if mirrored and number < 0 else abs(step), whole)

    return plain("n|nb", run, omitted={1: 1.0, 2: False})


def _nearest(number: float, step: float) -> float:
    if number < 0 < step:
        raise fail("#NUM!", "MROUND takes a number and a multiple of the same sign.")
    return step and _multiple(number, step, lambda count: math.floor(count + 0.5))


FUNCTIONS: dict[str, Builtin] = {
    "INT": plain("n", lambda number: number if number.is_integer() else significant(number) // 1),
    "ROUND": plain("ni", _to_places(ROUND_HALF_UP)),
    "ROUNDUP": plain("ni", _to_places(ROUND_UP)),
    "ROUNDDOWN": plain("ni", _to_places(ROUND_DOWN)),
    "TRUNC": plain("n|i", _to_places(ROUND_DOWN), omitted={1: 0}),
    "CEILING": plain("nn", lambda number, step: step and _multiple(number, step, math.ceil)),
    "FLOOR": plain("nn", lambda number, step: _multiple(number, step, math.floor)),
    "CEILING.MATH": _math_form(math.ceil),
    "FLOOR.MATH": _math_form(math.floor),
    "MROUND": plain("ss", _nearest),
}
