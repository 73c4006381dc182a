"""The spreadsheet functions that the embedded engine has. Each is tested against LibreOffice or Excel."""

import math
from collections.abc import Callable
from datetime import datetime

from xlthermal.inputs.values import Cell, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine import (
    aggregates,
    convert,
    logic,
    lookups,
    matrices,
    references,
    regression,
    rounding,
    text,
)
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.operators import divide, power
from xlthermal.workbook.engine.signature import builtin, plain
from xlthermal.workbook.engine.values import Areas, Unsupported, Value, check_size, checked, fail, finite
from xlthermal.workbook.reader import serial_date
from xlthermal.workbook.syntax import literal

# formualizer's functions, by signature.
_FROM_LIBRARY = {
    "n": "SQRTPI EVEN ODD NORMSINV NORM.S.INV NORMSDIST",
    "s": "ISEVEN ISODD",
    "ss": "QUOTIENT",
    "c": "FACT",
    "cc": "COMBIN",
    "rc": "QUARTILE QUARTILE.INC",
    "nb": "NORM.S.DIST",
    "nnn": "NORMINV NORM.INV",
    "nnnb": "NORMDIST NORM.DIST",
    "t": "LEN CLEAN UNICODE",
    "i": "UNICHAR",
    "t|i": "LEFT RIGHT",
    "tii": "MID",
    "tt|i": "FIND",
    "ri": "LARGE SMALL",
    "rn": "PERCENTILE PERCENTILE.INC",
    "nr|n": "RANK RANK.EQ",
    "aa": "SLOPE INTERCEPT RSQ CORREL",
    "naa": "FORECAST FORECAST.LINEAR",
}
_DATES = {"iii": "DATE", "n": "YEAR MONTH DAY HOUR MINUTE SECOND", "n|i": "WEEKDAY", "ss": "EDATE EOMONTH"}
_OMITTED: dict[str, dict[int, Cell]] = {"LEFT": {1: 0}, "RIGHT": {1: 0}, "RANK": {2: 0}, "RANK.EQ": {2: 0}}
_LAST_DATE = 2_958_465  # 31 December 9999
_EXCESS_OF_PI = 5.016557612668332e-20


def _lag(angle: float) -> float:
    """Excel reduces an angle with a π of 64 bits. That shows near a zero, where it may decide a sign or a test."""
    return round(angle / (math.pi / 2)) * _EXCESS_OF_PI / 2


def _sin(angle: float) -> float:
    return math.sin(angle) - _lag(angle) * math.cos(angle)


def _cos(angle: float) -> float:
    return math.cos(angle) + _lag(angle) * math.sin(angle)


def _tan(angle: float) -> float:
    return math.tan(angle) if abs(math.sin(2 * angle)) > 1e-3 else _sin(angle) / _cos(angle)


def _atan2(x: float, y: float) -> float:
    if x == 0:
        return math.copysign(math.pi / 2, divide(y, abs(y)))
    return math.atan(y / x) + (0 if x > 0 else math.pi if y >= 0 else -math.pi)


# Functions of one number that Python has, and calls far sooner than the library.
_FROM_MATH: dict[str, Callable[[float], float]] = {
    **{name.upper(): getattr(math, name) for name in ("sqrt", "exp", "log10", "degrees", "radians", "gamma")},
    **{
        name.upper(): getattr(math, name)
        for base in ("sin", "cos", "tan")
        for name in (f"a{base}", f"{base}h", f"a{base}h")
    },
    "SIN": _sin,
    "COS": _cos,
    "TAN": _tan,
    "ABS": abs,
    "SIGN": lambda number: float((number > 0) - (number < 0)),
    "LN": math.log,
    "GAMMALN": lambda number: math.lgamma(max(number, 0)),
}


def _from_library(name: str, signature: str, *, dated: bool = False) -> Builtin:
    def run(evaluator: Evaluator, *arguments: Value) -> Value:
        if dated and evaluator.book.dates_from_1904:
            raise Unsupported(f"calls {name} in a workbook that counts dates from 1904", for_office=True)
        ranges = [argument for argument in arguments if isinstance(argument, Area | Areas | list)]
        tables = iter(evaluator.together(*ranges) if ranges else ())
        values: list[Cell | Rows] = []
        for argument in arguments:
            if isinstance(argument, Area | Areas | list):
                values.append([[checked(cell) for cell in row] for row in next(tables)])
            else:
                values.append(checked(argument))
        result = evaluator.calculator.library.call(name, values)
        if dated and isinstance(result, float) and not 0 <= result <= _LAST_DATE:
            raise fail("#NUM!", f"{name} gives a date before 1900 or after 9999.")
        return result

    return builtin(signature, run, omitted=_OMITTED.get(name))


def _guarded(name: str, function: Callable[[float], float]) -> Callable[[float], float]:
    def run(number: float) -> float:
        try:
            return finite(function(number))
        except (ValueError, OverflowError):
            raise fail("#NUM!", f"{name} has no result for {literal(number)}.") from None

    return run


def _log(number: float, base: float = 10) -> float:
    if min(number, base) <= 0:
        raise fail("#NUM!", f"LOG has no result for {literal(number)} to the base {literal(base)}.")
    return math.log10(number) if base == 10 else divide(math.log(number), math.log(base))


def _mod(number: float, divisor: float) -> float:
    divide(number, divisor)
    rest = number % divisor + 0.0
    return 0.0 if rest == divisor else rest


def _sequence(rows: int, columns: int = 1, start: float = 1.0, step: float = 1.0) -> Value:
    if min(rows, columns) < 1:
        raise fail("#VALUE!" if min(rows, columns) else "#CALC!", "SEQUENCE needs at least one row and one column.")
    check_size(rows * columns)
    finite(start + step * rows * columns)
    return [[start + step * (row * columns + column) for column in range(columns)] for row in range(rows)]


def _now(evaluator: Evaluator) -> float:
    return serial_date(datetime.now(), evaluator.book.dates_from_1904)


BUILTINS: dict[str, Builtin] = {
    **{name: _from_library(name, kinds) for kinds, names in _FROM_LIBRARY.items() for name in names.split()},
    **{name: _from_library(name, kinds, dated=True) for kinds, names in _DATES.items() for name in names.split()},
    **logic.FUNCTIONS,
    **references.FUNCTIONS,
    **aggregates.FUNCTIONS,
    **matrices.FUNCTIONS,
    **rounding.FUNCTIONS,
    **text.FUNCTIONS,
    **lookups.FUNCTIONS,
    **regression.FUNCTIONS,
    **convert.FUNCTIONS,
    **{name: plain("n", _guarded(name, function)) for name, function in _FROM_MATH.items()},
    **dict.fromkeys(("ERFC", "ERFC.PRECISE"), plain("s", math.erfc)),
    "ERF.PRECISE": plain("s", math.erf),
    "ERF": plain("s|s", lambda first, last=None: math.erf(first) if last is None else math.erf(last) - math.erf(first)),
    "ATAN2": plain("nn", _atan2),
    "PI": plain("", lambda: math.pi),
    "LOG": plain("n|n", _log),
    "MOD": plain("nn", _mod),
    "SEQUENCE": plain("i|inn", _sequence, omitted={0: 1, 1: 1, 2: 1.0, 3: 1.0}),
    "POWER": plain("nn", power),
    "NOW": builtin("", _now),
    "TODAY": builtin("", lambda evaluator: _now(evaluator) // 1),
}
