"""How a template reads its check: the values that it shows, and the verdict on a whole schedule."""

from typing import Any

from xlthermal.errors import InputError, ThermalError
from xlthermal.functions.audit import CALL, pass_on
from xlthermal.functions.declare import Example, Function, worksheet_function
from xlthermal.functions.member.arguments import INDEPENDENT
from xlthermal.functions.sheet.common import FAMILY, yes_or_no
from xlthermal.functions.working import Working
from xlthermal.inputs.kinds import Argument, Number, Whole
from xlthermal.inputs.values import Cell, CellError, Rows, as_rows
from xlthermal.record import units
from xlthermal.record.result import VERDICTS, worst
from xlthermal.record.steps import NOTHING

REMARK = ": remark"
"""After a step's key, it asks for the step's equation or remark in the place of its value."""


def survey(function: Function, args: tuple[Any, ...], work: Working) -> str:
    """Run a call for what it records. Returns the reason for its error, if it has one."""
    try:
        function.run(args, work, strict=True)
    except ThermalError as error:
        return str(error)
    return ""


@worksheet_function(
    FAMILY,
    "Values from one call, by the keys of its steps or the names of a template's results. A dash if there is none.",
    [Argument("keys", Whole(as_rows), 'A column of keys, such as "demand", "resistance" or "warnings".'), *CALL],
    None,
    "The calculation that gives the answer",
    [Example('=SHEET_VALUES("resistance","FIRE_VERDICT","100 mm concrete",60)', 160, "20 °C and a rise of 140 K")],
)
def SHEET_VALUES(outer: Working, keys: Rows, function: Function, *args: Any) -> Rows:
    figures: dict[str, Cell] = {}
    work = Working(checking=True, recording=keys != [["cautions"]], figures=figures)
    reason = survey(function, args, work)
    pass_on(work, outer)
    said = " ".join([reason, *work.prominent]).strip()
    found: dict[Cell, Cell] = {"cautions": said, "warnings": said or "OK"}
    for step in reversed(work.steps):
        found |= {step.key: step.value, step.key + REMARK: step.equation}
    if (check := work.check) is not None:
        amounts = {"demand": check.demand, "resistance": check.resistance}
        found |= {key: min(each.value, 1e300) / each.quantity.scale for key, each in amounts.items()}
        found["holds"] = yes_or_no(check.holds)
    found.update(figures.items())
    return [[found.get(key, NOTHING) for key in row] for row in keys]


@worksheet_function(
    FAMILY,
    "The result of one call, with empty text for each #N/A, such as a point of a map that is in the air.",
    CALL,
    None,
    "The calculation that gives the answer",
    [Example('=SHEET_MAP("MEMBER_PEAK","300 x 300 mm concrete",90,{-50,40},40)', 622.6, INDEPENDENT, 1)],
)
def SHEET_MAP(outer: Working, function: Function, *args: Any) -> Rows:
    """IFNA would not do: in xlwings Lite on an older Excel, one error fails the whole of an array."""
    work = Working(checking=outer.checking)
    result = as_rows(function.run(args, work, strict=False))
    pass_on(work, outer)
    outer.remark(work.remarks.values())
    return [["" if cell == CellError("#N/A") else cell for cell in row] for row in result]


@worksheet_function(
    FAMILY,
    "The verdict on a whole schedule, from how many of its rows have each.",
    [
        Argument(word, Number(units.NUMBER, least=0, whole=True), "A number of rows.")
        for word in ("passed", "indicative", "failed")
    ],
    None,
    "The worst verdict of any row",
    [Example("=SHEET_WORST(9,1,0)", "INDICATIVE", "one row is")],
    elementwise=True,
)
def SHEET_WORST(_: Working, *counts: float) -> str:
    if not any(counts):
        raise InputError("No row has a verdict. Fill one in.")
    return worst(word for word, count in zip(VERDICTS, counts, strict=True) if count)
