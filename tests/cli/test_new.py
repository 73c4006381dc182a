import importlib
import math

import openpyxl
import pytest
from click.testing import CliRunner

from tests.support.books import patched
from tests.support.templates import cells
from xlthermal.cli import main
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import write


@pytest.fixture
def new(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(main, ["new", *arguments], catch_exceptions=False)


def stored(path, name):
    return cells(openpyxl.load_workbook(path, data_only=True), name)[0].value


def test_lists_the_templates_and_their_inputs(new, tmp_path):
    assert all(name in new().stdout for name in TEMPLATES)
    assert "exposed_temperature" in new("fire-exposure", "--inputs").stdout
    assert not list(tmp_path.iterdir())


def test_writes_a_calculated_template_and_prints_its_results(new):
    settings = ["material_1=mine", "k_1=1", "density_1=1000", "c_1=900", "exposed_temperature=1112 °F", "project==1+1"]
    result = new("Fire_Exposure", *(f"--set={setting}" for setting in settings))
    assert result.exit_code == 0
    assert "2.5" in result.stdout
    assert stored("fire-exposure.xlsx", "rc_temperature") == pytest.approx(20 + 580 * math.erfc(0.5 * math.sqrt(2.5)))
    assert stored("fire-exposure.xlsx", "project") == "=1+1"


def test_bad_input_is_written_as_errors_and_explained_once(new):
    result = new("fire-exposure", "-o", "wall.xlsx", "--set", "material_1=cheese")
    assert result.exit_code == 1
    assert result.stderr.count("cheese") == 1 and "formula contains" not in result.stderr
    assert stored("wall.xlsx", "time_to_limit") == "#VALUE!"


def test_inputs_that_are_not_accepted_fail_even_with_no_error_cell(new):
    result = new("slab-heating", "--set", "duration=0")
    assert result.exit_code == 1
    assert "Enter a longer duration" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["slab-heatnig"], "Did you mean slab-heating?"),
        (["slab-heating", "-o", "out.csv"], ".xlsx"),
        (["slab-heating", "-o", "missing/out.xlsx"], "does not exist"),
        (["slab-heating", "--set", "thicknes=5"], "thickness"),
        (["slab-heating", "--set", "biot=5"], "formula"),
        (["-o", "out.xlsx"], "Name a template"),
    ],
)
def test_refuses_and_writes_nothing(new, tmp_path, arguments, reason):
    result = new(*arguments)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert reason in result.stderr


def test_overwrites_only_when_forced(new, tmp_path):
    path = tmp_path / "fire-exposure.xlsx"
    path.write_bytes(b"mine")
    assert (new("fire-exposure").exit_code, path.read_bytes()) == (2, b"mine")
    assert new("fire-exposure", "--force").exit_code == 0
    assert stored(path, "exposed_temperature") == 800


def test_cells_that_are_left_without_a_value_are_listed(new, monkeypatch):
    row = '<row r="999"><c r="A999"><f>MyMacro()</f></c></row></sheetData>'
    module = importlib.import_module("xlthermal.cli.new")
    monkeypatch.setattr(module, "write", lambda *given: patched(write(*given), "</sheetData>", row))
    assert "Left for Excel to recalculate: 1." in new("fire-exposure").stdout


def test_a_large_result_is_printed_in_full(new):
    printed = new("concrete-member", "--example", "slab").stdout
    assert f" {stored('concrete-member.xlsx', 'reduced_area'):.0f} " in printed
    assert "e+" not in printed
