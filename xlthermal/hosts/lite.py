"""The plug-in for xlwings Lite: Excel on Mac, the web and Windows, with Python running inside the add-in."""

from collections.abc import Mapping
from typing import Any

import xlwings
from xlwings.conversion import Converter

from xlthermal.errors import ThermalError
from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.udf import make_udf
from xlthermal.inputs.values import CellError, as_rows

FIRST_WITH_ERROR_VALUES = 1.4
"""The CustomFunctionsRuntime from which xlwings turns the text of an error into that error."""


class RealErrors(Converter):
    """Keeps an error from reaching a cell as text, which Excel would rank above any number.

    An older Excel has no way to take an error as a value. There an exception is raised, which gives #VALUE! for the
    whole result. Only a converter is told which Excel is calling.
    """

    @classmethod
    def write_value(cls, value: Any, options: Mapping[str, Any]) -> Any:
        rows = as_rows(value)
        error = next((cell for row in rows for cell in row if isinstance(cell, CellError)), None)
        if error is None:
            return value
        if float(options.get("runtime") or 0) < FIRST_WITH_ERROR_VALUES:
            raise ThermalError(f"{error.code} {error.reason}")
        return [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in rows]


for _name, _function in FUNCTIONS.items():
    globals()[_name] = xlwings.ret(RealErrors)(make_udf(_function, __name__, lambda result: result))
__all__ = list(FUNCTIONS)
