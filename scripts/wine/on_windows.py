"""Run by Windows Python, after `xlthermal install`: drives the COM server that the installed add-in would start."""

import subprocess
import tempfile
import winreg
from pathlib import Path

from xlthermal import functions
from xlthermal.hosts.excel.addin import read_modules
from xlthermal.hosts.excel.installation import UDF_MODULE, addin_path, started_server
from xlthermal.hosts.excel.modules import read_settings
from xlthermal.hosts.excel.results import ERROR_MARK
from xlthermal.hosts.interpreter import python_command
from xlthermal.inputs.values import OMITTED, CellError
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import write
from xlthermal.workbook import recalculate

COMMANDS = "xlthermal.hosts.excel.commands"
CLASS_ID = "{6F1C2B7A-54D3-4E0B-9A68-3C7D1E905B42}"
OMITTED_BY_COM, COM_ERROR_BASE = -2147352572, -2146828288
ERRORS = {2015: "#VALUE!", 2036: "#NUM!", 2042: "#N/A"}


def to_com(value):
    if isinstance(value, list):
        return tuple(map(to_com, value))
    if isinstance(value, CellError):
        return COM_ERROR_BASE + 2015
    return OMITTED_BY_COM if value is OMITTED else value


def from_com(value):
    if isinstance(value, tuple):
        return [from_com(part) for part in value]
    if isinstance(value, str) and value.startswith(ERROR_MARK):
        return CellError(ERRORS[int(value.removeprefix(ERROR_MARK))])
    return value


def check_self_check(server):
    """The template is calculated here, but each call of our functions is answered by the server."""
    called = set()

    def evaluate(name, arguments):
        called.add(name)
        result = from_com(server.CallUDF(UDF_MODULE, name, to_com(list(arguments))))
        return [result] if isinstance(result, list) and not isinstance(result[0], list) else result

    calculation = recalculate(write(TEMPLATES["self-check"]), call=evaluate)
    assert called == set(functions.FUNCTIONS), f"not called: {set(functions.FUNCTIONS) - called}"
    assert calculation.value("verdict") == "PASS", calculation.errors
    print(f"self-check: PASS, with all {len(called)} functions answered by the COM server")


def check_ribbon_commands(server):
    with tempfile.TemporaryDirectory() as folder:
        book, exported = (Path(folder, f"{name} & 100%TEMP% (é) ^工.xlsx") for name in ("wall", "export"))
        for arguments in (("new", "slab-heating"), ("export", str(book))):
            output = book if arguments[0] == "new" else exported
            status, printed = server.CallUDF(COMMANDS, "run_command", (*arguments, "--force", "-o", str(output)))
            assert status == 0 and output.exists(), printed
    working = server.CallUDF(COMMANDS, "explain_call", ("THERM_RESPONSE", 1, 0, ((20.0,), (410.0,)), 20.0, 800.0))
    assert working[-1][2] == 0.5, working
    print("ribbon commands: new, export and explain work")


def check_visual_basic():
    """VBScript builds arguments as VBA does. It can only find the server by a registered name."""
    winreg.SetValue(winreg.HKEY_CLASSES_ROOT, r"xlthermal.Check\CLSID", winreg.REG_SZ, CLASS_ID)
    program, *rest = python_command("xlthermal.hosts.excel.server")
    server = subprocess.Popen([program, "-u", *rest, CLASS_ID], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    try:
        assert b"running" in server.stdout.readline()
        script = Path(__file__).with_name("arguments.vbs")
        finished = subprocess.run(["cscript", "//nologo", script], capture_output=True, text=True, input="")
    finally:
        server.kill()
    expected = ["0.5", "0.75", f"{ERROR_MARK}2015", "0.5", "True"]
    assert finished.stdout.splitlines() == expected, finished.stdout + finished.stderr
    print("VBScript: values, two-dimensional arrays, Empty and no arguments cross COM intact")


with started_server(read_settings(read_modules(addin_path())["Settings"])) as python:
    check_self_check(python)
    check_ribbon_commands(python)
check_visual_basic()
