"""Every template in a model of xlwings Lite, where an empty cell is no argument and an error may be only text."""

import importlib
from pathlib import Path

import pytest

from tests.support.books import make_book
from tests.support.lite import PERPETUAL, SUBSCRIPTION, lite
from tests.support.templates import built, uncalculated
from xlthermal.inputs.values import CellError
from xlthermal.templates import TEMPLATES
from xlthermal.workbook import recalculate
from xlthermal.workbook.address import Area
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export.fingerprint import named_area

pytestmark = pytest.mark.usefixtures("server")
VALUE = CellError("#VALUE!")
QUICK = {"natural-fire": {"run_study": "no"}}
CALCULATIONS = [name for name in TEMPLATES if name != "self-check"]


def differences(name, settings, runtime):
    """Each cell that is not as the embedded engine has it: its address, and its value here and in xlwings Lite."""
    ours, theirs = (recalculate(uncalculated(name), settings, **how).book for how in ({}, {"call": lite(runtime)}))
    for key, sheet in ours.sheets.items():
        for position in sheet.formulas:
            here, there = sheet.values.get(position), theirs.sheets[key].values.get(position)
            if not agree(here, there):
                yield str(Area.cell(sheet.name, *position)), here, there


def blankings(name):
    """For each input that is filled in, the setting that empties it; of a table, its first row."""
    book = built(name).book
    for named in TEMPLATES[name].names():
        if named.role == "input" and (area := named_area(book, named.name)):
            first, *rest = book.stored(area)
            if first[0] is not None:
                yield named.name, [[None] * len(first), *rest]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_an_emptied_input_gives_what_it_gives_in_any_other_host(name):
    def is_reworded(here, there):
        return " is empty" in str(here) and " is missing" in str(there)

    settings = dict(blankings(name))
    changed = [
        emptied
        for emptied, rows in settings.items()
        if not all(
            is_reworded(*cells) for _, *cells in differences(name, QUICK.get(name, {}) | {emptied: rows}, SUBSCRIPTION)
        )
    ]
    assert settings and changed == []


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        *((name, QUICK.get(name, {})) for name in CALCULATIONS),
        ("cross-section", TEMPLATES["cross-section"].examples["deck"]),
        ("fire-rating", {"thickness_2": 400}),
        ("steel-protection", {"protection_thickness": 100}),
    ],
)
def test_in_an_older_excel_only_a_time_that_is_not_reached_is_lost(name, settings):
    assert {(here, there) for _, here, there in differences(name, settings, PERPETUAL)} <= {
        ("not reached", VALUE),
        ("not reached", "no result"),
    }


@pytest.mark.parametrize("runtime", [PERPETUAL, SUBSCRIPTION])
def test_a_misspelt_wall_passes_no_comparison(runtime):
    cells = {
        "A1": '=IF(FIRE_TIME("10 mm concret")>=120,"PASS","FAIL")',
        "A2:B2": '{=IF(FIRE_TIME("10 mm concrete","ISO 834",{160,"hot"})>=120,"PASS","FAIL")}',
    }
    found = recalculate(make_book(cells), call=lite(runtime))
    assert found.value("S!A1") == VALUE
    assert found.value("S!A2:B2") == [["FAIL" if runtime == SUBSCRIPTION else VALUE, VALUE]]


@pytest.mark.parametrize(("runtime", "marks"), [(PERPETUAL, ["NOTE", "NOTE"]), (SUBSCRIPTION, ["OK", "NOTE"])])
def test_self_check_passes_and_notes_the_limits_of_the_host(runtime, marks):
    found = recalculate(uncalculated("self-check"), call=lite(runtime))
    statuses = [next(cell for cell in row if cell in ("OK", "NOTE")) for row in found.value("checks")]
    assert (found.value("verdict"), statuses) == ("PASS", ["OK", *marks])


@pytest.mark.parametrize("number", [1, 2])
def test_a_saved_self_check_loses_no_case_in_an_older_excel(number):
    saved = Path(__file__).parents[1] / "templates" / f"format-{number}" / "self-check.xlsx"
    here, there = (recalculate(saved.read_bytes(), **how) for how in ({}, {"call": lite(PERPETUAL)}))
    assert there.value("case_status") == here.value("case_status") and there.value("cases_passed") > 50


def test_self_check_fails_where_an_error_is_text(monkeypatch):
    monkeypatch.setattr(importlib.import_module("xlthermal.hosts.lite"), "FIRST_WITH_ERROR_VALUES", 0)
    found = recalculate(uncalculated("self-check"), call=lite(PERPETUAL))
    assert found.value("cases_passed") == found.value("case_count")
    assert found.value("failure_status") == [["FAIL"]] * 3
    assert found.value("verdict") == "FAIL" and "arrives here as text" in found.value("warnings")
