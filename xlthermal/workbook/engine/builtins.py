"""The spreadsheet functions that the embedded engine has. Each is tested against LibreOffice; others are refused."""

import math
from datetime import datetime

from xlthermal.cells.values import Cell, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine import aggregates, logic, matrices, references, rounding, text
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.operators import power
from xlthermal.workbook.engine.signature import builtin, plain
from xlthermal.workbook.engine.values import Areas, Unsupported, Value, as_rows, checked, fail
from xlthermal.workbook.reader import serial_date

# formualizer's functions, by signature.
_FROM_LIBRARY = {
    "": "PI",
    "n": "ABS SIGN SQRT SQRTPI EXP LN LOG10 SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH DEGREES "
    "RADIANS EVEN ODD ISEVEN ISODD ERFC ERF.PRECISE ERFC.PRECISE GAMMALN NORMSINV NORM.S.INV NORMSDIST",
    "n|n": "LOG ERF",
    "n|i": "TRUNC",
    "ni": "ROUND ROUNDUP ROUNDDOWN",
    "nn": "MOD QUOTIENT ATAN2",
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
    "ttt|i": "SUBSTITUTE",
    "ri": "LARGE SMALL",
    "rn": "PERCENTILE PERCENTILE.INC",
    "nr|n": "RANK RANK.EQ",
    "aa": "SLOPE INTERCEPT RSQ CORREL",
    "naa": "FORECAST FORECAST.LINEAR",
    "i|inn": "SEQUENCE",
}
_DATES = {"iii": "DATE", "n": "YEAR MONTH DAY HOUR MINUTE SECOND", "n|i": "WEEKDAY", "ni": "EDATE EOMONTH"}


def _from_library(name: str, signature: str, *, dated: bool = False) -> Builtin:
    def run(evaluator: Evaluator, *arguments: Value) -> Value:
        if dated and evaluator.book.dates_from_1904:
            raise Unsupported(f"calls {name} in a workbook that counts dates from 1904", for_office=True)
        values: list[Cell | Rows] = []
        for argument in arguments:
            if isinstance(argument, Area | Areas | list):
                values.append([[checked(cell) for cell in row] for row in as_rows(evaluator.contents(argument))])
            else:
                values.append(checked(argument))
        return evaluator.calculator.library.call(name, values)

    return builtin(signature, run)


def _gamma(number: float) -> float:
    try:
        return math.gamma(number)
    except (ValueError, OverflowError):
        raise fail("#NUM!", f"GAMMA has no result for {number:g}.") from None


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
    "GAMMA": plain("n", _gamma),
    "POWER": plain("nn", power),
    "NOW": builtin("", _now),
    "TODAY": builtin("", lambda evaluator: _now(evaluator) // 1),
}
