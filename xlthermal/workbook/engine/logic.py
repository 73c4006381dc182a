"""Functions that choose, test and name values. Those that choose evaluate only the branch they take."""

from collections.abc import Callable
from dataclasses import replace

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.arrays import each, folded
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator, Mode
from xlthermal.workbook.engine.lambdas import is_omitted, make, variable_key
from xlthermal.workbook.engine.operators import same
from xlthermal.workbook.engine.signature import builtin, check_count, plain
from xlthermal.workbook.engine.values import (
    Areas,
    Unsupported,
    Value,
    as_rows,
    checked,
    fail,
    is_number,
    to_integer,
    to_logical,
)
from xlthermal.workbook.syntax import Call, Constant, Name, Node, Omitted

NA_REASON = "The formula asks for #N/A with NA()."
_ERROR_NUMBERS = {"#NULL!": 1.0, "#DIV/0!": 2.0, "#VALUE!": 3.0, "#REF!": 4.0, "#NAME?": 5.0, "#NUM!": 6.0, "#N/A": 7.0}
_ERROR_NUMBERS |= {"#SPILL!": 9.0, "#CALC!": 14.0}


def _selector(evaluator: Evaluator, node: Node, mode: Mode) -> Cell | Rows:
    return evaluator.operand(node, Mode.DISPUTED if mode is Mode.FORCED else mode)


def _select(
    evaluator: Evaluator, selector: Cell | Rows, pick: Callable[[Cell], int], branches: list[Node], mode: Mode
) -> Value:
    branches = [Constant(0.0) if isinstance(branch, Omitted) else branch for branch in branches]
    if not isinstance(selector, list):
        return evaluator.evaluate(branches[pick(selector)], mode)
    values = [evaluator.operand(branch, Mode.FORCED if mode is Mode.CELL else mode) for branch in branches]
    return each(lambda cell, *options: options[pick(cell)], [selector, *values])


def _if(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
    check_count(call, 2, 3)
    test, *branches = (*call.arguments, Constant(False))[:3]
    return _select(evaluator, _selector(evaluator, test, mode), lambda cell: int(not to_logical(cell)), branches, mode)


def _choose(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
    check_count(call, 2)
    index, *branches = call.arguments

    def pick(cell: Cell) -> int:
        if not 1 <= to_integer(cell) <= len(branches):
            raise fail("#VALUE!", f"CHOOSE has no value number {to_integer(cell)}.")
        return to_integer(cell) - 1

    return _select(evaluator, _selector(evaluator, index, mode), pick, branches, mode)


def _catching(caught: Callable[[Cell], bool]) -> Builtin:
    def run(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
        check_count(call, 2, 2)
        value = _selector(evaluator, call.arguments[0], mode)
        if not isinstance(value, list):
            return evaluator.evaluate(call.arguments[1], mode) if caught(value) else value
        if not any(caught(cell) for row in folded(value)[0] for cell in row):
            return value
        return each(lambda a, b: b if caught(a) else a, [value, evaluator.operand(call.arguments[1], mode)])

    return run


def _choosing(choose: Builtin, first: int) -> Builtin:
    """For a function whose results are every other argument from `first`, and the last. A range stays a range."""

    def run(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
        count = len(call.arguments)
        places = sorted({*range(first, count, 2), count - 1})
        numbered = [Constant(float(places.index(n))) if n in places else node for n, node in enumerate(call.arguments)]
        selector = evaluator.contents(choose(evaluator, replace(call, arguments=tuple(numbered)), mode))
        return _select(evaluator, selector, to_integer, [call.arguments[place] for place in places], mode)

    return run


def _ifs(*cells: Cell) -> Cell:
    for test, value in zip(cells[::2], cells[1::2], strict=False):
        if to_logical(test):
            return value
    raise fail("#N/A", "No condition of IFS is true.")


def _switch(key: Cell, *cells: Cell) -> Cell:
    for case, value in zip(cells[::2], cells[1::2], strict=False):
        if same(key, case):
            return value
    return cells[-1] if len(cells) % 2 else CellError("#N/A", "No case of SWITCH matches.")


def _let(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
    check_count(call, 3)
    outer = evaluator.variables
    try:
        for name, value in zip(call.arguments[:-1:2], call.arguments[1::2], strict=False):
            if not isinstance(name, Name):
                raise Unsupported("gives LET something other than a name to define")
            evaluator.variables = {
                **evaluator.variables,
                variable_key(name.name): evaluator.evaluate(value, Mode.ARRAY),
            }
        return evaluator.evaluate(call.arguments[-1], mode)
    finally:
        evaluator.variables = outer


def _combining(combine: Callable[[list[bool]], bool]) -> Builtin:
    def run(evaluator: Evaluator, *arguments: Value) -> Value:
        tests: list[bool] = []
        for argument in arguments:
            if isinstance(argument, Area) and argument.size == 1:
                cell = checked(evaluator.calculator.cell(argument.sheet, (argument.top, argument.left)))
                tests += [bool(cell)] * isinstance(cell, int | float)
            elif isinstance(argument, Area | Areas | list):
                for rows, count in evaluator.runs(argument):
                    cells = [checked(cell) for row in rows for cell in row]  # only whether a count is odd can matter
                    tests += [bool(cell) for cell in cells if isinstance(cell, int | float)] * (2 - count % 2)
            elif not isinstance(argument, str) or argument.upper() in ("TRUE", "FALSE"):
                tests.append(to_logical(argument))
        if not tests:
            raise fail("#VALUE!", "There is no logical value to test.")
        return combine(tests)

    return builtin("r*r", run)


def _is_na(cell: Cell) -> bool:
    return isinstance(cell, CellError) and cell.code == "#N/A"


def _is_error(cell: Cell) -> bool:
    return isinstance(cell, CellError)


def _error_type(cell: Cell) -> Cell:
    if not isinstance(cell, CellError):
        raise fail("#N/A", "ERROR.TYPE is given no error.")
    return _ERROR_NUMBERS.get(cell.code, 3.0)


def _first_cell(convert: Callable[[float | str | bool | None], Cell]) -> Builtin:
    def run(evaluator: Evaluator, value: Value) -> Value:
        first = value.shaped(1, 1) if isinstance(value, Area) else value
        return convert(checked(as_rows(evaluator.contents(first))[0][0]))

    return builtin("r", run)


FUNCTIONS: dict[str, Builtin] = {
    "IF": _if,
    "CHOOSE": _choose,
    "IFERROR": _catching(_is_error),
    "IFNA": _catching(_is_na),
    "IFS": _choosing(plain("ee*e", _ifs), 1),
    "SWITCH": _choosing(plain("vee*e", _switch), 2),
    "LET": _let,
    "LAMBDA": make,
    "ISOMITTED": is_omitted,
    "AND": _combining(all),
    "OR": _combining(any),
    "XOR": _combining(lambda tests: sum(tests) % 2 == 1),
    "NOT": plain("b", lambda test: not test),
    "TRUE": plain("", lambda: True),
    "FALSE": plain("", lambda: False),
    "NA": plain("", lambda: CellError("#N/A", NA_REASON)),
    "ISNUMBER": plain("e", is_number),
    "ISTEXT": plain("e", lambda cell: isinstance(cell, str)),
    "ISNONTEXT": plain("e", lambda cell: not isinstance(cell, str)),
    "ISLOGICAL": plain("e", lambda cell: isinstance(cell, bool)),
    "ISBLANK": plain("e", lambda cell: cell is None),
    "ISERROR": plain("e", _is_error),
    "ISERR": plain("e", lambda cell: _is_error(cell) and not _is_na(cell)),
    "ISNA": plain("e", _is_na),
    "ISREF": plain("r", lambda value: isinstance(value, Area | Areas)),
    "ERROR.TYPE": plain("e", _error_type),
    "N": _first_cell(lambda cell: float(cell) if isinstance(cell, int | float) else 0.0),
    "T": _first_cell(lambda cell: cell if isinstance(cell, str) else ""),
}
