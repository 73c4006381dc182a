"""What a release promised, every later one keeps. The files that these tests read are added to, never rebuilt."""

import io
import re
from pathlib import Path
from unittest.mock import ANY

import openpyxl
import pytest
from click.testing import CliRunner

from tests.support.libreoffice import pdf_text
from xlthermal.cli import main
from xlthermal.functions import FUNCTIONS
from xlthermal.templates import TEMPLATES
from xlthermal.templates.issuing import issue
from xlthermal.workbook import recalculate
from xlthermal.workbook.export.fingerprint import fingerprint
from xlthermal.workbook.export.verdicts import is_verdict

HERE = Path(__file__).parent
SAVED = sorted(HERE.glob("templates/format-*/*.xlsx"))

CORRECTED = {
    # Solver!B21 counts steps. A lined slab is held to EN 1992-1-2, Table 5.8, which asks 80 mm for 60 min.
    "format-1/fire-rating": {
        **{"Calculation!B9": 30, "Calculation!B11": 80, "Calculation!A6": "FAIL", "Solver!B21": ANY},
        **{f"Sensitivity!{column}{row}": "FAIL" for column in "DF" for row in range(8, 15)},
    },
    "format-2/fire-rating": {"Calculation!B11": 30, "Calculation!B13": 80, "Plumbing!C4": 30, "Plumbing!C5": 80},
    # The same table asks 120 mm for one case, which expects the calculation's 100.
    "format-1/self-check": {"Cases!C47": 120, "Self-check!A7": "FAIL", "Self-check!B9": 54, "Self-check!B17": False},
    "format-2/self-check": {"Cases!C56": 120, "Self-check!A9": "FAIL", "Self-check!B11": 97, "Self-check!B19": False},
    # IBC equation 7-12 asks for more gypsum board than the calculation does.
    "format-1/steel-protection": {"Calculation!B11": 19},
    # The spray on SHS 150x150x8 is curved, and needs 1 mm more.
    "format-2/steel-schedule": {"Schedule!P14": 17, "Products!G9": ANY, "Products!H9": ANY},
    # The tables lower three classes, and concrete may spall in the hydrocarbon fire.
    "format-1/wall-schedule": {
        **{"Schedule!G10": 60, "Schedule!G11": 120, "Schedule!I10": "FAIL", "Schedule!A5": "FAIL"},
        **{"Summary!B6": 3, "Summary!B7": 1, "Summary!B9": False},
    },
    "format-2/wall-schedule": {
        **{"Schedule!G12": 90, "Schedule!G13": 120, "Schedule!G14": 90},
        **dict.fromkeys(("Schedule!J13", "Schedule!A7", "Summary!B11"), "INDICATIVE"),
        **{"Summary!B6": 3, "Summary!B7": 1, "Summary!B10": False},
    },
}
"""The only cells that may differ from those saved, with today's values. docs/upgrading.md explains each."""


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


def cells_of(workbook, name):
    sheet, reference = next(workbook.defined_names[name].destinations)
    found = workbook[sheet][reference.replace("$", "")]
    return [cell for row in found for cell in row] if isinstance(found, tuple) else [found]


def changes(saved, again, tolerance):
    """The cells whose numbers or verdicts differ. A table of working is left out, since its rows may move."""
    tables = [name for name in saved.defined_names if re.fullmatch(r"\w*(steps?|strength)(_source)?", name)]
    working = {cell for name in tables for cell in cells_of(saved, name)}
    for sheet in saved:
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell not in working):
            was, now = cell.value, again[sheet.title][cell.coordinate].value
            is_number = isinstance(was, (int, float))
            if (is_number and now != pytest.approx(was, rel=1e-6, abs=tolerance)) or (is_verdict(was) and now != was):
                yield f"{sheet.title}!{cell.coordinate}", was, now


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_template_keeps_its_values_its_verdicts_and_the_names_of_its_inputs(path):
    saved = openpyxl.load_workbook(path, data_only=True)
    calculation = recalculate(path.read_bytes())
    again = openpyxl.load_workbook(io.BytesIO(calculation.data), data_only=True)
    assert calculation.errors == [] and calculation.value("inputs_ok") is True
    # The mesh of gypsum is not that of format 1, which moves its results within the solver's stated accuracy.
    changed = {cell: now for cell, _, now in changes(saved, again, 0.15 if path.parent.name == "format-1" else 1e-6)}
    assert changed == CORRECTED.get(f"{path.parent.name}/{path.stem}", {})

    def is_input(name):
        sheet, reference = next(saved.defined_names[name].destinations)
        return not saved[sheet][reference.replace("$", "").partition(":")[0]].protection.locked

    today = openpyxl.load_workbook(HERE.parent / "workbooks" / path.name, read_only=True).defined_names
    named = [name for name in saved.defined_names if not name.startswith("xlthermal_")]
    assert [name for name in named if is_input(name) and name not in today] == []


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_saved_template_exports_and_verifies(path, tmp_path):
    exported = tmp_path / "exported.xlsx"
    assert CliRunner().invoke(main, ["export", str(path), "-o", str(exported)]).exit_code == 0
    assert CliRunner().invoke(main, ["verify", str(exported)]).exit_code == 0


@pytest.mark.parametrize("path", [each for each in SAVED if each.parent.name != "format-1"], ids=lambda path: path.stem)
def test_a_saved_template_gives_its_brief_with_its_own_verdict_and_fingerprint(path):
    calculation = recalculate(path.read_bytes())
    issued = issue(calculation)
    text = " ".join(pdf_text(issued.pdf).split())
    assert issued.fingerprint == fingerprint(calculation) and issued.fingerprint in text
    assert ("whose own cell says" in text) is path.match("format-2/self-check.xlsx") and not issued.faults


@pytest.mark.parametrize(("given", "used"), [(550, "603"), (400, "400")])
def test_an_earlier_critical_temperature_beside_a_load_governs_unless_it_is_the_examples(given, used):
    path = HERE / "templates" / "format-2" / "steel-protection.xlsx"
    beam = {"designation": "UB 406x178x60", "sides": 3, "member": "beam", "grade": "S355", "load": 190}
    saved = recalculate(path.read_bytes(), beam | {"critical_temperature": given})
    assert f"is to stay below {used} °C" in " ".join(pdf_text(issue(saved).pdf).split())


def test_an_earlier_workbook_whose_verdict_is_now_stricter_says_so_in_its_brief():
    spray = {"protection_material": "SFRM (k=0.1; density=300; c=1200; limit=1200)", "protection_thickness": 30}
    path = HERE / "templates" / "format-2" / "steel-protection.xlsx"
    saved = recalculate(path.read_bytes(), {"designation": "UC 254x254x89", "protection_form": "box", **spray})
    text = " ".join(pdf_text(issue(saved).pdf).split())
    assert saved.value("verdict") == "PASS" and "INDICATIVE" in text and "whose own cell says PASS" in text
