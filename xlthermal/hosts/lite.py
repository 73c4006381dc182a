"""The plug-in for xlwings Lite: Excel on Mac, the web and Windows, with Python running inside the add-in."""

from typing import Any

from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.udf import make_udf
from xlthermal.inputs.values import CellError


def _write(result: Any) -> Any:
    """xlwings Lite turns the text of an error into that error."""
    if isinstance(result, list):
        return [_write(part) for part in result]
    return result.code if isinstance(result, CellError) else result


globals().update({name: make_udf(function, __name__, _write) for name, function in FUNCTIONS.items()})
__all__ = list(FUNCTIONS)
