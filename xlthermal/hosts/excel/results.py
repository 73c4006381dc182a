"""Results on their way to VBA. xlwings cannot send an error, so it goes as marked text that Bridge.bas turns back."""

from typing import Any

from xlthermal.hosts.limits import shorten
from xlthermal.inputs.values import CellError

ERROR_MARK = "#xlthermal error "

_ERROR_NUMBERS = {"#VALUE!": 2015, "#NUM!": 2036, "#N/A": 2042}


def write_result(result: Any) -> Any:
    if not isinstance(result, list):
        return _write_cell(result)
    return [[cell if type(cell) is float else _fit(_write_cell(cell)) for cell in row] for row in result]


def _write_cell(cell: Any) -> Any:
    if isinstance(cell, CellError):
        return f"{ERROR_MARK}{_ERROR_NUMBERS.get(cell.code, _ERROR_NUMBERS['#VALUE!'])}"
    return cell


def _fit(cell: Any) -> Any:
    return shorten(cell) if isinstance(cell, str) else cell
