"""xlwings' own Windows code (decorators, conversion, the COM server's CallUDF) off Windows, with pywin32 stubbed."""

import atexit
import contextlib
import ctypes
import datetime
import importlib
import sys
from unittest import mock

import pytest
import xlwings

OMITTED_BY_COM = -2147352572
_COM_ERROR_BASE = -2146828288
ERROR_NUMBERS = {"#DIV/0!": 2007, "#VALUE!": 2015, "#REF!": 2023, "#NUM!": 2036, "#N/A": 2042, "#SPILL!": 2045}

_PYWIN32 = ["pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process"]
_PYWIN32 += ["win32timezone", "win32com", "win32com.client", "win32com.server", "win32com.server.dispatcher"]
_PYWIN32 += ["win32com.server.policy", "win32com.server.util"]
_DECORATED = ["xlthermal.hosts.excel.udfs", "xlthermal.hosts.excel.commands", "xlthermal.hosts.lite"]


def com_error(number):
    """What pywin32 makes of VBA's CVErr(number)."""
    return _COM_ERROR_BASE + number


@contextlib.contextmanager
def com_server():
    """xlwings' XLPython object, the one that VBA talks to."""
    if sys.platform == "win32":
        atexit.unregister(importlib.import_module("xlwings._xlwindows").cleanup)  # it kills hidden Excel processes
        yield importlib.import_module("xlwings.com_server").XLPython()
        return
    with pytest.MonkeyPatch.context() as patch:
        for name in _PYWIN32:
            patch.setitem(sys.modules, name, mock.MagicMock(name=name))
        sys.modules["pywintypes"].TimeType = datetime.datetime
        sys.modules["win32com"].server.util.unwrap.side_effect = TypeError("not a wrapped Python object")
        sys.modules["pythoncom"].__file__ = "pythoncom.dll"
        for name in ("oledll", "windll", "PyDLL"):
            patch.setattr(ctypes, name, mock.MagicMock(), raising=False)
        windows = importlib.import_module("xlwings._xlwindows")
        atexit.unregister(windows.cleanup)
        udfs = importlib.import_module("xlwings.udfs")
        patch.setitem(xlwings.engines.engines_by_name, "excel", xlwings.Engine(impl=windows.engine))
        patch.setattr(xlwings.engines, "active", xlwings.engines["excel"])
        patch.setattr(xlwings, "func", udfs.xlfunc)
        patch.setattr(xlwings, "arg", udfs.xlarg)
        patch.setattr(xlwings, "ret", udfs.xlret)
        patch.setattr(udfs, "udf_modules", {})
        for name in _DECORATED:
            sys.modules.pop(name, None)
        yield importlib.import_module("xlwings.com_server").XLPython()
