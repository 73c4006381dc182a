"""A call's working in the form in which it is printed: plain names, few digits, and lines of a fixed width."""

import textwrap
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from xlthermal.errors import InputError, ThermalError
from xlthermal.functions.audit import CALL, THERM_WORKING
from xlthermal.functions.declare import Example, Function, worksheet_function
from xlthermal.functions.properties import FAMILY
from xlthermal.functions.working import Step, Working
from xlthermal.inputs.kinds import Argument, Whole
from xlthermal.inputs.values import Cell, Rows, show, single

FEWEST_ROWS, MOST_ROWS = 5, 1000
_WIDTHS = (27, 88)
"""Characters in a line of the quantity, and of the remark."""
_LONGEST_VALUE = 12

PLAIN_NAMES = {
    "h_exposed": "convection, exposed face",
    "h_unexposed": "heat loss, unexposed face",
    "emissivity": "emissivity, exposed face",
    "emissivity_unexposed": "emissivity, unexposed face",
    "initial": "initial temperature",
    "ambient": "air temperature behind",
    "surface": "heating of the exposed face",
    "duration": "end of the search",
    "refine": "mesh refinement",
    "extrapolate": "calculate past a limit",
    "own_cooling": "own materials on cooling",
    "steel_c": "specific heat of steel",
    "shadow": "shadow factor",
    "k_factor": "conductivity factor",
    "c_factor": "heat capacity factor",
    "h_exposed_factor": "convection factor",
    "h_unexposed_factor": "heat loss factor",
}
_IDLE_BY_DEFAULT = ("own_cooling", "refine", "flux", "net_flux", "extrapolate", "samples", "seed")


def plain_name(quantity: str) -> str:
    """A row label of THERM_WORKING as an engineer would write it."""
    name, comma, rest = quantity.partition(",")
    return (PLAIN_NAMES.get(name, name) + comma + rest).replace("_", " ")


def is_idle(step: Step) -> bool:
    """Whether the step is an option that was left at a default which changes nothing."""
    return step.source == "default" and (
        step.quantity in _IDLE_BY_DEFAULT or (step.quantity.endswith("_factor") and step.value == 1)
    )


def _rank(step: Step) -> int:
    """The result and the warnings lead the table and each layer's details end it, so those are what may not fit."""
    return {"result": 0, "Warning": 1}.get(step.quantity, 3 if ": " in step.quantity else 2)


def _lines(step: Step) -> Iterator[list[Cell]]:
    value, remarks = step.value, [step.equation]
    if isinstance(value, bool):
        value = "yes" if value else "no"
    elif isinstance(value, (int, float)):
        value = float(f"{value:.5g}")
    elif len(str(value)) > _LONGEST_VALUE:
        value, remarks = "", [str(value), *remarks]
    remark = "; ".join(filter(None, remarks)) + (
        f" [{step.source}]" if step.source and step.quantity != "result" else ""
    )
    names, texts = textwrap.wrap(plain_name(step.quantity), _WIDTHS[0]), textwrap.wrap(remark.strip(), _WIDTHS[1])
    for place, (name, text) in enumerate(zip_longest(names, texts, fillvalue="")):
        yield [name, text, *(("", "") if place else (value, step.unit))]


def _read_rows(value: Any, name: str) -> int:
    cell = single(value, name)
    if isinstance(cell, bool) or not isinstance(cell, (int, float)) or not FEWEST_ROWS <= cell <= MOST_ROWS or cell % 1:
        raise InputError(f"{name} is {show(cell)}. Give a whole number from {FEWEST_ROWS} to {MOST_ROWS:,}.")
    return int(cell)


@worksheet_function(
    FAMILY,
    "A call's working laid out for printing: four columns, and a fixed number of rows. It says if more are needed.",
    [Argument("rows", Whole(_read_rows), "How many rows the table is to have."), *CALL],
    None,
    "The calculation that gives the answer",
    [Example('=INDEX(THERM_STEPS(12,"THERM_DIFFUSIVITY",2,2000,1000),1,3)', 1e-6, "2 / (2000 · 1000)", 1e-12)],
)
def THERM_STEPS(_: Working, rows: int, function: Function, *args: Any) -> Rows:
    try:
        table: list[Any] = THERM_WORKING.body(Working(), function, *args)[1:]
    except ThermalError as error:
        table = [("no result", str(error), "", "", "")]
    steps = [step for step in map(Step._make, table) if not is_idle(step)]
    lines = [line for step in sorted(steps, key=_rank) for line in _lines(step)]
    if len(lines) > rows:
        left = len(lines) - rows + 1
        lines[rows - 1 :] = [["NOT ALL SHOWN", f"{left} more lines do not fit. THERM_WORKING gives them all.", "", ""]]
    return lines + [["", "", "", ""] for _ in range(rows - len(lines))]
