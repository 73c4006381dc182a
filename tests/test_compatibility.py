"""What a release promised, every later one keeps. The files that these tests read are added to, never rebuilt."""

import io
from pathlib import Path

import openpyxl
import pytest

from xlthermal.functions import FUNCTIONS
from xlthermal.templates import TEMPLATES
from xlthermal.templates.issuing import issue
from xlthermal.workbook import recalculate

HERE = Path(__file__).parent
SAVED = sorted(HERE.glob("templates/format-*/*.xlsx"))


def test_released_functions_keep_their_arguments_and_gain_only_optional_ones():
    for usage in (HERE / "released_functions.txt").read_text(encoding="utf-8").splitlines():
        name, _, listed = usage.removesuffix(")").partition("(")
        released = listed.split(", ") if listed else []
        now = FUNCTIONS[name].arguments
        assert [each.name for each in now[: len(released)]] == [word.strip("[]") for word in released], usage
        required = sum(not word.startswith("[") for word in released)
        assert all(each.optional for each in now[required:]), usage


def test_every_template_has_a_saved_copy():
    assert {path.stem for path in SAVED} == set(TEMPLATES)


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_template_recalculates_whole_and_its_inputs_keep_their_names(path):
    saved = openpyxl.load_workbook(path, data_only=True)
    calculation = recalculate(path.read_bytes())
    again = openpyxl.load_workbook(io.BytesIO(calculation.data), data_only=True)
    assert calculation.errors == [] and calculation.value("inputs_ok") is True
    if path.parent.name != "format-1":  # A brief reads the saved workbook by its names.
        assert issue(calculation).pages
    for sheet in saved:
        numbers = [cell.coordinate for row in sheet.iter_rows() for cell in row if isinstance(cell.value, float)]
        assert [at for at in numbers if not isinstance(again[sheet.title][at].value, (int, float))] == []

    def is_input(name):
        sheet, reference = next(saved.defined_names[name].destinations)
        return not saved[sheet][reference.replace("$", "").partition(":")[0]].protection.locked

    today = openpyxl.load_workbook(HERE.parent / "workbooks" / path.name, read_only=True).defined_names
    assert [name for name in saved.defined_names if is_input(name) and name not in today] == []
