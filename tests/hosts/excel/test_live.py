"""`doctor --live` against a stand-in for Excel's COM object. This shows our side of the exchange, and not Excel's."""

import dataclasses
from pathlib import Path

import pytest
from click.testing import CliRunner

from xlthermal.cli import main
from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.excel import installation, live
from xlthermal.hosts.health import Finding
from xlthermal.workbook import recalculate


class Excel:
    def __init__(self):
        self.Workbooks, self.failure, self.calculates, self.running = self, "", True, True

    def Open(self, path):
        self.data = Path(path).read_bytes()
        return self

    def Run(self, macro):
        assert macro == "'xlthermal.xlam'!StartFailure"
        return self.failure

    def CalculateFull(self):
        if self.calculates:
            self.data = recalculate(self.data).data

    def SaveCopyAs(self, path):
        Path(path).write_bytes(self.data)

    def Close(self, save):
        assert not save

    def Quit(self):
        self.running = False


@pytest.fixture
def excel(monkeypatch, tmp_path):
    excel, addin = Excel(), tmp_path / "xlthermal.xlam"
    addin.touch()
    monkeypatch.setattr(live, "_new_excel", lambda: excel)
    monkeypatch.setattr(installation, "addin_path", lambda: addin)
    monkeypatch.setattr(installation, "examine", lambda: [Finding("Defender", False, "It blocks.", presumed=True)])
    monkeypatch.setattr("xlthermal.cli.doctor.check_python", lambda: Finding("Python", True, ""))
    yield excel
    assert not excel.running


def doctor(*options):
    result = CliRunner().invoke(main, ["doctor", "excel", *options], catch_exceptions=False)
    return result.exit_code, result.output


def test_a_pass_overrules_a_presumed_fault_and_says_that_excel_is_untried(excel):
    assert doctor()[0] == 1
    status, output = doctor("--live")
    assert status == 0 and "has never been run" in output and "NOTE    Defender" in output


def test_a_workbook_that_was_not_recalculated_cannot_pass(excel):
    excel.calculates = False
    status, output = doctor("--live")
    assert status == 1 and "The add-in is not loaded in Excel" in output


def test_the_reason_that_python_did_not_start_is_shown(excel):
    excel.failure = "Error 5: Access is denied."
    status, output = doctor("--live")
    assert status == 1 and "Excel cannot start Python. Error 5: Access is denied." in output


def test_a_function_that_disagrees_is_named(excel, monkeypatch):
    function = FUNCTIONS["SLAB_BIOT"]
    monkeypatch.setitem(FUNCTIONS, "SLAB_BIOT", dataclasses.replace(function, body=lambda *a: 2 * function.body(*a)))
    status, output = doctor("--live")
    assert status == 1 and "self-check fails for SLAB_BIOT." in output
