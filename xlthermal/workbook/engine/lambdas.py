"""LAMBDA, called where it is written, through a defined name or through a variable of LET."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from xlthermal.inputs.values import CellError
from xlthermal.workbook.engine.values import Unsupported, Value, fail
from xlthermal.workbook.syntax import Call, Name, Node, Omitted, TableReference

if TYPE_CHECKING:
    from xlthermal.workbook.engine.evaluator import Evaluator, Mode

MAX_CALLS = 100_000
"""In one formula, so that a runaway recursion ends."""


@dataclass(frozen=True, kw_only=True)
class Lambda(CellError):
    """Anywhere but in a call it is the error #CALC!, as in Excel. `variables` are those in force where it was made."""

    parameters: tuple[str, ...]
    required: int
    body: Node
    variables: dict[str, Value]


def variable_key(name: str) -> str:
    """A variable's name without the prefix that a file gives it."""
    return name.lower().removeprefix("_xlpm.").removeprefix("_xlop.")


def make(evaluator: "Evaluator", call: Call, _: "Mode") -> Value:
    names, required = [], 0
    for node in call.arguments[:-1]:
        if isinstance(node, Name):
            names.append(variable_key(node.name))
            required += not node.name.lower().startswith("_xlop.")
        elif isinstance(node, TableReference) and not node.table:  # [name], as an optional parameter is typed
            names.append(variable_key(node.selector[1:-1]))
        else:
            raise Unsupported("gives LAMBDA something other than a name as a parameter")
    if not call.arguments:
        raise Unsupported("gives LAMBDA nothing to calculate")
    return Lambda(
        "#CALC!",
        "A LAMBDA is not called. Follow it with its arguments in brackets.",
        parameters=tuple(names),
        required=required,
        body=call.arguments[-1],
        variables=evaluator.variables,
    )


def invoke(evaluator: "Evaluator", function: Value, arguments: tuple[Node, ...], mode: "Mode") -> Value:
    if not isinstance(function, Lambda):
        raise Unsupported("calls something that is not a LAMBDA")
    if not function.required <= len(arguments) <= len(function.parameters):
        raise fail("#VALUE!", f"A LAMBDA of {len(function.parameters)} parameters is given {len(arguments)}.")
    evaluator.lambda_calls += 1
    if evaluator.lambda_calls > MAX_CALLS:
        raise Unsupported(f"calls a LAMBDA more than {MAX_CALLS:,} times")
    variables = dict(function.variables)
    for name, node in zip(function.parameters, (*arguments, *[Omitted()] * len(function.parameters)), strict=False):
        variables[name] = evaluator.evaluate(node, mode)
        variables[_omitted_key(name)] = isinstance(node, Omitted)
    outer, evaluator.variables = evaluator.variables, variables
    try:
        return evaluator.evaluate(function.body, mode)
    finally:
        evaluator.variables = outer


def is_omitted(evaluator: "Evaluator", call: Call, _: "Mode") -> Value:
    if len(call.arguments) != 1 or not isinstance(name := call.arguments[0], Name):
        raise Unsupported("gives ISOMITTED something other than a parameter")
    return evaluator.variables.get(_omitted_key(variable_key(name.name)), False)


def _omitted_key(name: str) -> str:
    return f"omitted {name}"  # no variable's name holds a space
