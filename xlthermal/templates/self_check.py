"""self-check: every function called live, beside a value that was found without it.

Each function's case is its first declared example, so a new function joins the sheet by itself.
"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import Any

from xlthermal.functions import FUNCTIONS
from xlthermal.functions.declare import Example, Function
from xlthermal.inputs.kinds import Raw, Whole
from xlthermal.templates.kit import (
    LOGICAL,
    Brief,
    Check,
    Checks,
    Column,
    Formula,
    Heading,
    Input,
    Output,
    Quantity,
    Sheet,
    Table,
    Template,
    Text,
    Verdict,
    parts,
)
from xlthermal.workbook.calculation import evaluate_formula

_VERSION = Example("=LEN(THERM_VERSION())>0", True, "Any version will do")


def _case(function: Function) -> Example:
    original = FUNCTIONS[function.alias_of or function.name]
    example = original.examples[0] if original.examples else _VERSION
    formula = example.formula.replace(f"{original.name}(", f"{function.name}(")
    if isinstance(example.expected, bool):
        # LibreOffice keeps a stored word, but not a stored TRUE.
        return replace(example, formula=f'=IF({formula[1:]},"yes","no")', expected="yes" if example.expected else "no")
    return replace(example, formula=formula)


@cache
def _call(name: str) -> str:
    """The case's formula. Of a table it takes the cell that an example describes: its first number, if any."""
    function = FUNCTIONS[name]
    formula = _case(function).formula
    if function.returns is not None or not all(isinstance(each.kind, Whole | Raw) for each in function.arguments):
        return formula  # it gives one value for each element of its arguments
    table = evaluate_formula(formula)
    if not isinstance(table, list):
        return formula
    numbers = (
        f"{down},{across}"
        for down, row in enumerate(table, 1)
        for across, cell in enumerate(row, 1)
        if isinstance(cell, float)
    )
    return f"=INDEX({formula[1:]},{next(numbers, '1,1')})"


class _Calls(Sequence[str]):
    """The cases' formulas, made when the sheet is drawn. Finding a table's first number is too slow for an import."""

    def __init__(self, kind: type[str]) -> None:
        self._kind = kind

    def __len__(self) -> int:
        return len(_NAMES)

    def __getitem__(self, index: Any) -> Any:
        return self._kind(_call(_NAMES[index]))


def _tolerance(example: Example) -> float | str:
    if isinstance(example.expected, str):
        return "exact"
    last_digit = int(Decimal(repr(example.expected)).as_tuple().exponent)
    return example.tolerance or float(Decimal(5).scaleb(last_digit - 1))


def _status(agrees: str) -> str:
    return f'=IFERROR(IF({agrees},"OK","FAIL"),"FAIL")'


_NAMES = list(FUNCTIONS)
_EXAMPLES = [_case(function) for function in FUNCTIONS.values()]
_AGREES = (
    "IF(ISNUMBER([case_tolerance]),AND(ISNUMBER([case_result]),ABS([case_result]-[case_expected])<=[case_tolerance]),"
    "[case_result]=[case_expected])"
)
_ADVICE = (
    '=IF(all_agree,"Every function gave its expected value, and every failure was a real error.",'
    'IF(errors_are_real,"Run xlthermal doctor. #NAME? means that the add-in is not loaded. #VALUE! on every row means '
    'that it cannot start Python.","A failure arrives here as text, which ranks above any number, so a mistyped input '
    'can pass a comparison. Do not rely on this installation."))'
)
_NEVER_REACHED = "THERM_TIME(50,900,0.000001,20,800)"
_HALF_BAD = 'STEEL_TEMP(200,{30,"late"})'
_FAILURES = {
    "A misspelt material": 'IF(FIRE_TIME("10 mm concret")>=120,"PASS","FAIL")',
    "A target that is never reached": _NEVER_REACHED,
    "One bad element of a range": f"INDEX({_HALF_BAD},1,2)",
}

# fmt: off
_CHECK = Sheet("Self-check", [
    Heading("Result"),
    Text("A saved result proves nothing about this computer. Enable editing, then recalculate everything: "
         "Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice."),
    Verdict("all_agree", _ADVICE, lines=3),
    Output("cases_passed", "Cases that agree", '=COUNTIF(case_status,"OK")', format="0"),
    Output("case_count", "Cases", "=ROWS(case_status)", format="0", note="They are listed on the next sheet."),
    Output("version", "Version of the functions", "=THERM_VERSION()", format="General"),
    Heading("Live test"),
    Input("trial_depth", "Depth, x", 40, "mm", "Type another depth. Both temperatures must move.",
          Quantity(least=0, most=300)),
    Output("trial_result", "By the add-in", "=THERM_TEMP(trial_depth,60,0.000001,20,800)", "°C", "0.0000",
           note="After 60 min, with α = 10⁻⁶ m²/s, from 20 °C, face at 800 °C."),
    Output("trial_expected", "By the spreadsheet alone", "=20+780*ERFC(trial_depth_value/120)", "°C", "0.0000",
           equation="T = Ti + (Texp − Ti) erfc(x / (2 √(α t)))",
           numbers="= 20 + 780 erfc({trial_depth_value:2} / 120)"),
    Heading("A failure must be a real error, and not text"),
    Table("failures", "Calls that must fail", len(_FAILURES), [
        Column("failure_cause", "Cause", values=list(_FAILURES), style="words"),
        Column("failure_call", "Call", values=list(_FAILURES.values()), style="note", span=7),
        Column("failure_status", "Status", style="status",
               values=[Formula(_status(f"ISERROR({call})")) for call in _FAILURES.values()]),
    ]),
    Output("errors_are_real", "Each is a real error", '=COUNTIF(failure_status,"OK")=ROWS(failure_status)',
           format=LOGICAL),
    Heading("Checks"),
    Output("all_agree", "All cases and tests agree",
           "=IFERROR(AND(cases_passed=case_count,ABS(trial_result-trial_expected)<0.0001,errors_are_real),FALSE)",
           format=LOGICAL),
    Checks(
        Check("An error keeps its kind, and spares the rest of its range",
              f"AND(ISNA({_NEVER_REACHED}),ISNUMBER(INDEX({_HALF_BAD},1,1)))",
              "Here every failure is #VALUE!, even a target that is never reached, and it fails the whole range."),
        Check("An empty cell is told from an omitted argument", 'ISERROR(WALL_TEMP("100 mm AAC",60,20,800,empty_cell))',
              'Here an empty cell takes the default. Pass a cell that may be empty as IF(ISBLANK(A1),"",A1).'),
    ),
])

_EMPTY = Sheet("Empty", [Table("empty", "An empty cell", 1, [Column("empty_cell", "Left empty")])], hidden=True)

_CASES = Sheet("Cases", [
    Table("cases", "Cases", len(_EXAMPLES), [
        Column("case_function", "Function", values=_NAMES, style="words"),
        Column("case_call", "Call", values=_Calls(str), style="note"),
        Column("case_result", "Result", values=_Calls(Formula), style="figure"),
        Column("case_expected", "Expected", values=[example.expected for example in _EXAMPLES], style="figure"),
        Column("case_tolerance", "Tolerance", format="0.0E+00", values=list(map(_tolerance, _EXAMPLES))),
        Column("case_status", "Status", formula=_status(_AGREES), style="status"),
        Column("case_source", "Source of the expected value", values=[example.basis for example in _EXAMPLES],
               style="note"),
    ], repeat_header=True),
], (27, 54, 12, 11, 10, 8, 42), landscape=True)
# fmt: on

_PURPOSE = "Proves an installation: every function is called live, beside an independent expected value."

TEMPLATE = Template(
    "self-check",
    "Self-check of the installation",
    _PURPOSE,
    method=[
        "Each function is called with fixed arguments. Its result must agree, within the tolerance shown, with a "
        "published or separately calculated value, whose source stands beside it.",
        "The live test compares the add-in with the spreadsheet's own error function at a depth that you choose.",
        "Three calls that must fail are made too. Each must give a real error, since text would pass a comparison.",
    ],
    assumptions=["The workbook has been recalculated on the computer that is being checked."],
    exclusions=["This shows that the functions run here and give known values. It does not validate their methods."],
    sheets=[_CHECK, _CASES, _EMPTY],
    brief=Brief(parts.Results("cases_passed", "case_count", "version"), checked=[_PURPOSE]),
    results=["verdict", "cases_passed", "case_count", "version"],
)
