"""What the ribbon's buttons ask of Python. Only VBA Subs name this module, so no cell can reach it."""

import subprocess
from typing import Any

import xlwings

from xlthermal.errors import ThermalError
from xlthermal.functions import FUNCTIONS, evaluate, explain
from xlthermal.hosts.excel.calls import outermost_calls
from xlthermal.hosts.interpreter import python_command
from xlthermal.hosts.udf import read_argument
from xlthermal.inputs.kinds import Batch, Number
from xlthermal.inputs.slips import Elapsed, Inside
from xlthermal.inputs.values import OMITTED, CellError, Rows, as_rows


@xlwings.func
def run_command(*arguments: Any) -> Any:
    """The exit status and output of `xlthermal ARGUMENTS`. No shell is involved, so paths stay as they are."""
    program, *rest = python_command("xlthermal")
    finished = subprocess.run(
        [program, "-X", "utf8", *rest, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        check=False,
    )
    return [finished.returncode, finished.stdout.strip()]


@xlwings.func
def find_call(formula: Any, index: Any) -> Any:
    """The number of our calls in a formula, then the name and argument texts of call `index`, counted from 1."""
    calls = outermost_calls(formula or "")
    if not 1 <= index <= len(calls):
        return [len(calls), ""]
    name, arguments = calls[int(index) - 1]
    return [len(calls), name, *arguments]


@xlwings.func
@xlwings.arg("arguments", ndim=2, err_to_str=True)
def explain_call(name: Any, row: Any, column: Any, *arguments: Any) -> Any:
    """The working of one element of a call, or the reason for its error: a table of at least two rows."""
    values = _element(name, [read_argument(value) for value in arguments], int(row), int(column))
    working = explain(name, values)
    title: Rows = [[name, FUNCTIONS[name].summary, "", "", ""]]
    if working.error is not None:
        return [*title, [f"Error {working.error.code}", working.error.reason, "", "", ""]]
    return title + working.table()


def _element(name: str, values: list[Any], row: int, column: int) -> list[Any]:
    """The arguments that give the result's cell at `row` and `column`, counted from 0."""
    picked = list(values)
    for place, (argument, value) in enumerate(zip(FUNCTIONS[name].arguments, values, strict=False)):
        if value is OMITTED or not isinstance(value, list):
            continue
        kind = argument.kind
        try:
            broadcasts = isinstance(kind, Number) or isinstance(kind.read(argument, value), Batch)
        except ThermalError:
            continue  # the working gives the reason
        rows = as_rows(value)
        down, across = row if len(rows) > 1 else 0, column if len(rows[0]) > 1 else 0
        if broadcasts and down < len(rows) and across < len(rows[0]):
            cell = picked[place] = rows[down][across]
            # Alone, an early time of a history or a point near the edge of a map would be refused as a slip.
            if isinstance(kind, Elapsed | Inside) and type(cell) is float and _has_result(name, values, row, column):
                picked[place] = f"{cell:.17e} {kind.quantity.unit}"
    return picked


def _has_result(name: str, values: list[Any], row: int, column: int) -> bool:
    result = as_rows(evaluate(name, values))
    return not isinstance(result[min(row, len(result) - 1)][min(column, len(result[0]) - 1)], CellError)
