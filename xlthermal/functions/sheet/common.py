"""What the templates' functions share."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import cast

from xlthermal.errors import NeverReached, ThermalError
from xlthermal.functions.fire.arguments import REQUIREMENT
from xlthermal.functions.working import Working
from xlthermal.inputs.given import Given
from xlthermal.inputs.kinds import Argument, Number, Raw, Whole
from xlthermal.inputs.options import read_options
from xlthermal.inputs.values import Cell
from xlthermal.record.bounds import BURNOUT
from xlthermal.record.steps import NO_RESULT, NOT_REACHED
from xlthermal.thermal.options import Options

FAMILY = "For templates"
FIRE_TABLE = Argument("fire_table", Raw(), "Rows of time and temperature, for a fire that is given as table.", True)
PERIOD_DEFAULTS: Mapping[str, Cell] = {"required_minutes": 60, "judge_until": "required period", "fire": "ISO 834"}


def inputs(template: str, defaults: Mapping[str, Cell]) -> Argument:
    help = f"Rows of name and value, with the names of the inputs of {template}."
    return Argument("inputs", Whole(partial(Given.of, defaults=defaults)), help)


def requirement(given: Given) -> tuple[float, float, bool]:
    """The required period and the period that is judged, in seconds; and whether load-bearing is asked for."""
    required, load_bearing = given.read("required_minutes", cast(Number, REQUIREMENT.kind).read_cell)
    return (
        required,
        BURNOUT if given.word("judge_until", "required period", "burnout") == "burnout" else required,
        load_bearing,
    )


def options_of(given: Given, **inputs: str) -> Options:
    """Each option from the input of that name, which must be filled in."""
    return read_options({option: given.read(name, lambda cell, _: cell) for option, name in inputs.items()})


def yes_or_no(condition: object) -> str:
    return "yes" if condition else "no"


def aside(work: Working, calculate: Callable[[Working], Cell]) -> tuple[Cell, str]:
    """A result that may fail while the verdict stands; and its error, or the cautions that the verdict has not."""
    own = Working(checking=True)
    try:
        return calculate(own), " ".join(text for text in own.cautions if text not in work.remarks) or "OK"
    except NeverReached:
        return NOT_REACHED, "OK"
    except ThermalError as error:
        return NO_RESULT, str(error)
