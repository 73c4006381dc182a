"""xlwings Lite as a host, after the source of xlwings 0.37.8. Its decorators and converters here are the real ones."""

import importlib
from types import SimpleNamespace

import pytest
import xlwings
from xlwings import conversion

from xlthermal.inputs.values import OMITTED, CellError, as_rows

PERPETUAL, SUBSCRIPTION = "1.3", "1.4"
"""Versions of CustomFunctionsRuntime."""
_ERRORS = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")


def _to_excel(cell, options):
    assert isinstance(cell, (float, int, str)), f"{cell!r} is no value for a cell"
    return CellError(cell) if cell in _ERRORS and float(options["runtime"]) >= 1.4 else cell


def _from_excel(value):
    """An empty single cell is taken for an omitted argument. Empty text is not."""
    rows = as_rows(value)
    if rows in ([[None]], [[OMITTED]]):
        return None
    return [
        [cell.code if isinstance(cell, CellError) else None if cell == "" else cell for cell in row] for row in rows
    ]


def lite(runtime):
    """What `recalculate` takes as `call`. It needs `com_server` to be running, for the decorators."""
    plugin = importlib.import_module("xlthermal.hosts.lite")
    engine = xlwings.Engine(impl=SimpleNamespace(prepare_xl_data_element=_to_excel, name="lite", type="remote"))

    def call(name, arguments):
        function = getattr(plugin, name)
        result = function(*map(_from_excel, arguments))
        options = function.__xlfunc__["ret"]["options"] | {"runtime": runtime}
        with pytest.MonkeyPatch.context() as patch:
            patch.setitem(xlwings.engines.engines_by_name, "lite", engine)
            try:
                rows = conversion.write(result, None, options, engine_name="lite")
            except ValueError as error:
                return CellError("#VALUE!", str(error))
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    return call
