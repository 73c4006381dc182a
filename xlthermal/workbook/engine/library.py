"""Calling formualizer's functions on plain values."""

import math
from typing import Any

import formualizer

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.values import MAX_TEXT_LENGTH, Unsupported, check_size, is_number
from xlthermal.workbook.syntax import literal

_CODES = {"Div": "#DIV/0!", "Na": "#N/A", "Num": "#NUM!", "Value": "#VALUE!", "Ref": "#REF!"}


class Library:
    """A scratch workbook in which one call at a time is made. Arguments go in as values, never as formula text."""

    def __init__(self) -> None:
        self._arguments: list[Any] = []
        self._result: Any = None
        self._workbook: Any = None

    def call(self, name: str, arguments: list[Cell | Rows]) -> Cell | Rows:
        arrays = any(isinstance(argument, list) for argument in arguments)
        workbook = self._new_workbook() if arrays else (self._workbook or self._new_workbook())
        written = []
        for index, argument in enumerate(arguments):
            if isinstance(argument, list):
                workbook.add_sheet(f"Range_{index}")
                workbook.set_values_batch(f"Range_{index}", 1, 1, argument)
                written.append(str(Area(f"Range_{index}", 1, 1, len(argument), len(argument[0]))))
            else:
                written.append(f"TEXT_ARGUMENT({index})" if isinstance(argument, str) else literal(argument))
        if not arrays:
            self._workbook = workbook
        self._arguments, self._result = arguments, {"kind": "no result"}
        try:
            workbook.set_formula("Call", 1, 1, f"=KEEP_RESULT({name}({','.join(written)}))")
            workbook.evaluate_cell("Call", 1, 1)
        except (formualizer.ExcelEvaluationError, formualizer.FormualizerHostError, RuntimeError) as error:
            raise Unsupported(f"calls {name} in a way that the embedded engine cannot evaluate") from error
        if isinstance(self._result, list):
            check_size(len(self._result) * len(self._result[0]))
            return [[_cell(name, cell, arguments) for cell in row] for row in self._result]
        return _cell(name, self._result, arguments)

    def _new_workbook(self) -> Any:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False
        config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)
        workbook = formualizer.Workbook(config=config)
        workbook.set_temporal_egress("serial")
        workbook.add_sheet("Call")
        workbook.register_function("TEXT_ARGUMENT", lambda index: self._arguments[int(index)], volatile=True)
        workbook.register_function("KEEP_RESULT", self._keep, volatile=True)
        return workbook

    def _keep(self, result: Any) -> int:
        self._result = result
        return 0


def _cell(name: str, value: Any, arguments: list[Cell | Rows]) -> Cell:
    if is_number(value) and math.isfinite(value):
        return float(value) + 0.0
    if value is None or isinstance(value, bool) or (isinstance(value, str) and len(value) <= MAX_TEXT_LENGTH):
        return value
    code = _CODES.get(value["kind"]) if isinstance(value, dict) else "#NUM!" if is_number(value) else None
    if code is None:
        raise Unsupported(f"calls {name} in a way that the embedded engine cannot evaluate")
    shown = ", ".join("a range" if isinstance(argument, list) else literal(argument)[:40] for argument in arguments)
    return CellError(code, f"{name} has no result for {shown}.")
