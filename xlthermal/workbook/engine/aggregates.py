"""Functions that reduce ranges to one value. They pass on an error in a range together with its reason."""

import math
import re
import statistics
from collections.abc import Callable
from functools import reduce as fold
from operator import add

from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.arrays import each
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.lookups import wildcard
from xlthermal.workbook.engine.operators import BINARY, last_sum
from xlthermal.workbook.engine.references import shape
from xlthermal.workbook.engine.signature import builtin
from xlthermal.workbook.engine.values import (
    Areas,
    Failed,
    Unsupported,
    Value,
    as_rows,
    check_size,
    checked,
    fail,
    finite,
    is_number,
    to_number,
)

Reduce = Callable[[list[float]], float]


def numbers_in(evaluator: Evaluator, *arguments: Value, zeros_count: bool = True) -> list[float]:
    """Text and logical values count when given directly, and are skipped in a range or an array."""
    numbers: list[float] = []
    for argument in arguments:
        if not isinstance(argument, Area | Areas | list):
            numbers.append(to_number(argument))
            continue
        for rows, count in evaluator.runs(argument):
            found = [cell for row in rows for cell in row if type(cell) is float or is_number(checked(cell))]
            count = count if zeros_count or any(found) else 1
            check_size(len(found) * count)
            numbers += map(to_number, found * count)
    return numbers


def _count_where(evaluator: Evaluator, value: Value, test: Callable[[Cell], bool]) -> int:
    return sum(count * sum(test(cell) for row in rows for cell in row) for rows, count in evaluator.runs(value))


def _sum(numbers: list[float]) -> float:
    """One after another, as Excel adds them."""
    return last_sum(fold(add, numbers[:-1], 0.0), numbers[-1]) if numbers else 0.0


def _reduced(reduce: Reduce, numbers: list[float]) -> float:
    try:
        return finite(float(reduce(numbers)))
    except statistics.StatisticsError:
        raise fail("#NUM!" if reduce is statistics.median else "#DIV/0!", "There are too few numbers.") from None
    except (OverflowError, ValueError):
        return finite(math.inf)


_REDUCTIONS: dict[str, Reduce] = {
    "SUM": _sum,
    "SUMSQ": lambda numbers: math.fsum(n * n for n in numbers),
    "PRODUCT": lambda numbers: math.prod(numbers or [0]),
    "MIN": lambda numbers: min(numbers, default=0),
    "MAX": lambda numbers: max(numbers, default=0),
    "AVERAGE": statistics.fmean,
    "MEDIAN": statistics.median,
    **dict.fromkeys(("STDEV", "STDEV.S"), statistics.stdev),
    **dict.fromkeys(("STDEVP", "STDEV.P"), statistics.pstdev),
    **dict.fromkeys(("VAR", "VAR.S"), statistics.variance),
    **dict.fromkeys(("VARP", "VAR.P"), statistics.pvariance),
}
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")


def _reducing(name: str) -> Builtin:
    def run(evaluator: Evaluator, *arguments: Value) -> Value:
        zeros_count = name not in ("SUM", "SUMSQ", "PRODUCT", "MIN", "MAX")
        return _reduced(_REDUCTIONS[name], numbers_in(evaluator, *arguments, zeros_count=zeros_count))

    return builtin("r*r", run)


def _count(evaluator: Evaluator, *arguments: Value) -> Value:
    count = 0
    for argument in arguments:
        if isinstance(argument, Area | Areas | list):
            count += _count_where(evaluator, argument, is_number)
        else:
            count += argument is None or isinstance(_number_or_text(argument), int | float)
    return float(count)


def _count_filled(evaluator: Evaluator, *arguments: Value) -> Value:
    return float(sum(a is None or _count_where(evaluator, a, lambda cell: cell is not None) for a in arguments))


def _count_blank(evaluator: Evaluator, area: Value) -> Value:
    return float(math.prod(shape(area)) - _count_where(evaluator, area, lambda cell: cell not in (None, "")))


def _product(*cells: Cell) -> float:
    return math.prod([to_number(cell) if is_number(checked(cell)) else 0.0 for cell in cells])


def _sumproduct(evaluator: Evaluator, *arguments: Value) -> Value:
    if len({shape(argument) for argument in arguments}) > 1:
        raise fail("#VALUE!", "The ranges of SUMPRODUCT differ in size.")
    arrays = [as_rows(evaluator.contents(argument)) for argument in arguments]
    products = each(_product, arrays) if len(arrays) > 1 else arrays[0]
    return _reduced(math.fsum, numbers_in(evaluator, products, zeros_count=False))


def _squared_differences(evaluator: Evaluator, *arguments: Value) -> Value:
    if math.prod(shape(arguments[0])) != math.prod(shape(arguments[1])):
        raise fail("#N/A", "The ranges of SUMXMY2 differ in size.")
    first, second = ([checked(cell) for row in rows for cell in row] for rows in evaluator.together(*arguments))
    pairs = [(a, b) for a, b in zip(first, second, strict=True) if is_number(a) and is_number(b)]
    return _reduced(_REDUCTIONS["SUMSQ"], [to_number(a) - to_number(b) for a, b in pairs])


def _subtotal(evaluator: Evaluator, code: int, *areas: Value) -> Value:
    if not (1 <= code <= 11 or 101 <= code <= 111):
        raise fail("#VALUE!", f"SUBTOTAL has no function number {code}.")
    cells: list[Cell] = []
    for area in areas:
        if not isinstance(area, Area):
            raise fail("#VALUE!", "SUBTOTAL takes references to cells.")
        sheet = evaluator.book.sheet(area.sheet)
        area = evaluator.book.filled(area)
        found = (cell for row in as_rows(evaluator.contents(area)) for cell in row)
        for position, cell in zip(area.positions(), found, strict=True):
            if position[0] in sheet.hidden_rows and cell is not None:
                if code < 100:
                    raise Unsupported("takes a SUBTOTAL over rows that may be either filtered out or hidden")
            elif position not in sheet.formulas or "SUBTOTAL(" not in sheet.formulas[position].text.upper():
                cells.append(cell)
    name, rows = _SUBTOTALS[code % 100 - 1], [cells or [None]]
    if name in _REDUCTIONS:
        return _reduced(_REDUCTIONS[name], numbers_in(evaluator, rows))
    return (_count if name == "COUNT" else _count_filled)(evaluator, rows)


def _number_or_text(cell: Cell) -> Cell:
    try:
        return to_number(cell) if isinstance(cell, str) else cell
    except Failed:
        return cell


def _criterion(criterion: Cell) -> Callable[[Cell], bool]:
    """The test that a criterion such as `">5"` or `"gyp*"` stands for."""
    operator = ""
    wanted: Cell = 0.0 if criterion is None else criterion
    if isinstance(wanted, str):
        operator = re.sub(r"^(<>|<=|>=|<|>|=|).*", r"\1", wanted, flags=re.DOTALL)
        text = wanted[len(operator) :]
        wanted = text.upper() == "TRUE" if text.upper() in ("TRUE", "FALSE") else _number_or_text(text)
        if text.upper() in _ERRORS:
            wanted = CellError(text.upper())
    if operator not in ("", "=", "<>"):
        if wanted == "":
            return lambda _: False
        if isinstance(wanted, CellError):
            code, compare = _ERRORS.index(wanted.code), BINARY[operator]
            return lambda cell: (
                isinstance(cell, CellError) and cell.code in _ERRORS and bool(compare(_ERRORS.index(cell.code), code))
            )
        return lambda cell: type(cell) is type(wanted) and bool(BINARY[operator](cell, wanted))
    pattern = wildcard(wanted) if isinstance(wanted, str) else None

    def equal(cell: Cell) -> bool:
        if wanted == "":
            return cell is None or (cell == "" and not operator)
        if isinstance(cell, CellError) or isinstance(wanted, CellError):
            return cell == wanted
        if pattern:
            return isinstance(cell, str) and bool(pattern.fullmatch(cell))
        if isinstance(cell, str) and is_number(wanted) and _number_or_text(cell) == wanted:
            raise Unsupported(f'counts the text "{cell}" among numbers, on which spreadsheets differ')
        return type(cell) is type(wanted) and bool(BINARY["="](cell, wanted))

    return (lambda cell: not equal(cell)) if operator == "<>" else equal


def _matching(evaluator: Evaluator, results: Value, *pairs: Value) -> tuple[list[Cell], int]:
    """The cells of `results` that meet every criterion, and how many more do so past the end of the sheet."""
    areas = [area for area in (results, *pairs[::2]) if shape(area) and isinstance(area, Area)]
    if len(areas) != len(pairs) / 2 + 1 or len({shape(area) for area in areas}) > 1:
        raise fail("#VALUE!", "Each criterion needs a range of cells, and all must be the same size.")
    chosen, *tested = ([cell for row in rows for cell in row] for rows in evaluator.together(*areas))
    tests = [_criterion(as_rows(evaluator.contents(criterion))[0][0]) for criterion in pairs[1::2]]
    places = list(range(len(chosen)))
    for test, cells in zip(tests, tested, strict=True):
        places = [place for place in places if test(cells[place])]
    return [chosen[place] for place in places], (areas[0].size - len(chosen)) * all(test(None) for test in tests)


def _count_ifs(evaluator: Evaluator, *pairs: Value) -> Value:
    cells, beyond = _matching(evaluator, pairs[0], *pairs)
    return float(len(cells) + beyond)


def _reducing_ifs(name: str) -> Callable[..., Value]:
    def run(evaluator: Evaluator, results: Value, *pairs: Value) -> Value:
        cells, _ = _matching(evaluator, results, *pairs)
        return _reduced(_REDUCTIONS[name], numbers_in(evaluator, [cells or [None]]))

    return run


def _reducing_if(name: str) -> Builtin:
    def run(evaluator: Evaluator, tested: Value, criterion: Cell, results: Value = None) -> Value:
        if isinstance(results, Area):  # only its first cell matters: it takes the shape of the tested range
            results = results.shaped(*shape(tested))
        return _reducing_ifs(name)(evaluator, tested if results is None else results, tested, criterion)

    return builtin("re|r", run)


FUNCTIONS: dict[str, Builtin] = {
    **{name: _reducing(name) for name in _REDUCTIONS},
    **{f"{name}IFS": builtin("rre*re", _reducing_ifs(name)) for name in ("SUM", "AVERAGE", "MIN", "MAX")},
    "SUMIF": _reducing_if("SUM"),
    "AVERAGEIF": _reducing_if("AVERAGE"),
    "COUNTIF": builtin("re", _count_ifs),
    "COUNTIFS": builtin("re*re", _count_ifs),
    "COUNT": builtin("r*r", _count),
    "COUNTA": builtin("r*r", _count_filled),
    "COUNTBLANK": builtin("r", _count_blank),
    "SUMPRODUCT": builtin("a*a", _sumproduct),
    "SUMXMY2": builtin("aa", _squared_differences),
    "SUBTOTAL": builtin("ir*r", _subtotal),
}
