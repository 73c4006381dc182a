"""The xlwings Lite route, with the real scipy. scripts/pyodide/check.py runs it in Pyodide, where scipy is lacking."""

import importlib
import pickle
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.support.templates import uncalculated
from xlthermal import functions
from xlthermal.inputs.values import as_rows
from xlthermal.workbook import recalculate

BARE_PYTHON = """
import pickle, sys

class OnlyNumpyAndScipy:
    def find_spec(self, name, path=None, target=None):
        package = name.partition(".")[0]
        if package not in {"numpy", "scipy", "xlthermal", *sys.stdlib_module_names} and package[0] != "_":
            raise ModuleNotFoundError(name, name=name)

sys.meta_path.insert(0, OnlyNumpyAndScipy())
from xlthermal.functions import evaluate
pickle.dump({name: evaluate(name, args) for name, args in pickle.load(sys.stdin.buffer).items()}, sys.stdout.buffer)
"""


def test_every_function_runs_with_only_numpy_and_scipy():
    calls, evaluate = {}, functions.evaluate

    def record(name, arguments):
        calls.setdefault(name, arguments)
        return evaluate(name, arguments)

    assert recalculate(uncalculated("self-check"), call=record).value("verdict") == "PASS"
    assert set(calls) == set(functions.FUNCTIONS)
    bare = subprocess.run([sys.executable, "-c", BARE_PYTHON], input=pickle.dumps(calls), capture_output=True)
    assert bare.returncode == 0, bare.stderr.decode()
    for name, result in pickle.loads(bare.stdout).items():
        assert as_rows(result) == [pytest.approx(row) for row in as_rows(evaluate(name, calls[name]))], name


def test_the_entry_point_offers_every_function(server):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    (module,) = project["entry-points"]["xlwings_lite"].values()
    plugin = vars(importlib.import_module(module))
    assert [name for name, each in plugin.items() if hasattr(each, "__xlfunc__")] == list(functions.FUNCTIONS)
