"""Declaring a built-in function by the kinds of its arguments.

A signature is a letter for each argument. Those after `|` are optional, and those after `*` repeat. Single values,
over which the function is repeated when given an array, are `n` a number, `i` a whole number, `c` a count, `t` text,
`b` a logical value, `s` a number that is given and is not a logical value, `v` anything but an error and `e` anything
at all. Ranges are `r`, `a` (evaluated as an array even in an ordinary formula) and `d` (on which spreadsheets dispute
that); they arrive as references where they are such.

A required argument that is left out between commas is as an empty cell. For an optional one, Excel takes 0 in some
functions and the default in others, so each function declares its value in `omitted`, by position from 0.
"""

from collections.abc import Callable, Mapping
from typing import Any

from xlthermal.inputs.values import Cell
from xlthermal.workbook.engine.arrays import each
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator, Mode
from xlthermal.workbook.engine.values import (
    Unsupported,
    Value,
    as_rows,
    checked,
    fail,
    to_count,
    to_integer,
    to_logical,
    to_number,
    to_strict_number,
    to_text,
)
from xlthermal.workbook.syntax import Call, Omitted

_SINGLE: dict[str, Callable[[Cell], Cell]] = {
    "n": to_number,
    "s": to_strict_number,
    "i": to_integer,
    "c": to_count,
    "t": to_text,
    "b": to_logical,
    "v": checked,
    "e": lambda cell: cell,
}


def check_count(call: Call, least: int, most: int = 255) -> None:
    if not least <= len(call.arguments) <= most:
        raise Unsupported(f"gives {call.name} {len(call.arguments)} arguments, which the embedded engine cannot take")


def builtin(signature: str, function: Callable[..., Value], *, omitted: Mapping[int, Cell] | None = None) -> Builtin:
    """`function` is given the evaluator, then the converted arguments."""
    return _declared(signature, function, omitted or {}, is_plain=False)


def plain(signature: str, function: Callable[..., Value], *, omitted: Mapping[int, Cell] | None = None) -> Builtin:
    """A built-in function that needs only its arguments."""
    return _declared(signature, function, omitted or {}, is_plain=True)


def _declared(signature: str, function: Callable[..., Any], omitted: Mapping[int, Cell], *, is_plain: bool) -> Builtin:
    fixed, _, repeated = signature.partition("*")
    required, _, optional = fixed.partition("|")
    kinds = required + optional + repeated * 255

    def run(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
        check_count(call, len(required), len(kinds))
        arguments: list[Any] = []
        singles: list[tuple[int, Callable[[Cell], Cell]]] = []
        for index, node in enumerate(call.arguments):
            kind = kinds[index]
            if isinstance(node, Omitted):
                if index in omitted or kind not in _SINGLE:
                    arguments.append(omitted.get(index))
                    continue
                if len(required) <= index < len(required + optional):
                    raise Unsupported(f"leaves argument {index + 1} of {call.name} empty", "Fill it in or remove it.")
                if kind == "s":
                    raise fail("#N/A", f"Argument {index + 1} of {call.name} is left out.")
            if kind in _SINGLE:
                singles.append((index, _SINGLE[kind]))
                arguments.append(evaluator.operand(node, mode))
            else:
                arguments.append(evaluator.evaluate(node, _mode(kind, mode)))
        values = [arguments[index] for index, _ in singles]

        def apply(*cells: Cell) -> Value:
            for (index, convert), cell in zip(singles, cells, strict=True):
                arguments[index] = convert(cell)
            return function(*arguments) if is_plain else function(evaluator, *arguments)

        if not any(isinstance(value, list) for value in values):
            return apply(*values)
        if all(not isinstance(value, list) or len(value) == len(value[0]) == 1 for value in values):
            return apply(*(as_rows(value)[0][0] for value in values))
        if is_plain and len(kinds) == 1:
            convert = singles[0][1]
            return each(function if kinds == "e" else lambda cell: function(convert(cell)), values)
        return each(lambda *cells: as_rows(evaluator.contents(apply(*cells)))[0][0], values)

    return run


def _mode(kind: str, mode: Mode) -> Mode:
    if kind == "a" and mode is not Mode.ARRAY:
        return Mode.FORCED
    return Mode.DISPUTED if kind == "d" and mode is Mode.CELL else mode
