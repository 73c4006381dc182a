"""`verify` tells a workbook that another release calculated from one that has been edited."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support.books import make_book
from tests.support.templates import built
from xlthermal import __version__
from xlthermal.cli import main
from xlthermal.functions import FUNCTIONS, audit
from xlthermal.workbook import recalculate
from xlthermal.workbook.export import exporter
from xlthermal.workbook.export.fingerprint import named_area
from xlthermal.workbook.export.verifier import verify
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import Package
from xlthermal.workbook.reader import read_book

TEMPLATES = Path(__file__).parents[2] / "templates"
RELEASES = {"format-1": "0.1.0", "format-2": "0.2.0"}
SAVED = sorted(TEMPLATES.glob("format-[12]/*.xlsx"))


def overwritten(data, name, value):
    """With another value in the first cell of a name, and nothing recalculated."""
    grids = Grids(Package(data))
    book = read_book(grids.package)
    area = named_area(book, name)
    sheet, position = book.sheet(area.sheet), (area.top, area.left)
    grids[sheet.part].store(position, value, result=position in sheet.formulas)
    return grids.to_bytes(), str(area.cell(area.sheet, *position))


def said(tmp_path, data):
    (path := tmp_path / "book.xlsx").write_bytes(data)
    result = CliRunner().invoke(main, ["verify", str(path)])
    return result.exit_code, result.output


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_an_untouched_workbook_of_an_earlier_release_is_not_called_inconsistent(path):
    result = verify(path.read_bytes())
    assert result.release == RELEASES[path.parent.name]
    assert result.is_superseded or not result.findings


def test_a_difference_of_wording_is_only_counted(tmp_path):
    status, output = said(tmp_path, (TEMPLATES / "format-1" / "fire-exposure.xlsx").read_bytes())
    assert status == 0 and "is consistent" in output and "calculated by another release" in output


def test_a_new_warning_or_result_is_listed_with_the_two_releases(tmp_path):
    status, output = said(tmp_path, (TEMPLATES / "format-1" / "steel-protection.xlsx").read_bytes())
    assert status == 1 and "not consistent" not in output and "this one calculates other results" in output
    assert f"calculated by xlthermal 0.1.0, and this is {__version__}" in output


@pytest.mark.parametrize("folder", RELEASES)
@pytest.mark.parametrize(
    ("template", "name", "value"),
    [
        ("fire-rating", "required_minutes", 120.0),
        ("fire-rating", "thickness_2", 45.0),
        ("fire-rating", "time_to_limit", 189.0),
        ("fire-rating", "verdict", "FAIL"),
        ("steel-protection", "protection_thickness", 12.0),
        ("fire-exposure", "exposed_temperature", 800.2),
        ("wall-schedule", "wall_verdict", "FAIL"),
    ],
)
def test_an_edit_to_such_a_workbook_is_still_called_one(folder, template, name, value):
    result = verify(overwritten((TEMPLATES / folder / f"{template}.xlsx").read_bytes(), name, value)[0])
    assert result.findings and not result.is_superseded


@pytest.mark.parametrize(("name", "value"), [("warnings", "OK"), ("material_1", "brick")])
def test_an_edit_that_only_our_functions_can_see_is_listed_all_the_same(name, value):
    data, _ = overwritten((TEMPLATES / "format-2" / "fire-exposure.xlsx").read_bytes(), name, value)
    assert verify(data).findings


@pytest.mark.parametrize("is_recalculated", [False, True])
def test_no_wording_is_excused_in_a_workbook_of_this_release(is_recalculated):
    """hot-plate has kept its format, and a saved workbook cites rules once this release has calculated it."""
    saved = (TEMPLATES / "format-2" / "fire-rating.xlsx").read_bytes()
    data = recalculate(saved).data if is_recalculated else built("hot-plate").data
    data, cell = overwritten(data, "warnings", "A sentence that is long enough to pass for a warning.")
    result = verify(data)
    assert cell in dict(result.findings) and not result.is_superseded


def test_a_workbook_of_your_own_is_dated_by_a_version_or_by_a_warning_that_cites_no_rule(monkeypatch):
    cells = {"A1": '=THERM_CHECK("WALL_TIME","50 mm AAC",160,20,800)', "A2": "=THERM_VERSION()"}
    with monkeypatch.context() as old:
        old.setattr(audit, "__version__", "0.0.9")
        stamped = recalculate(make_book(cells)).data
    assert (verify(stamped).release, verify(stamped).findings) == ("0.0.9", [])
    today = recalculate(make_book({"A1": cells["A1"]}, {"said": "=S!$A$1"}))
    uncited, _ = overwritten(today.data, "said", today.value("said").replace(" [K1]", ""))
    reworded, _ = overwritten(today.data, "said", today.value("said").replace("800", "80"))
    assert (verify(uncited).slight, verify(uncited).findings) == (1, [])
    assert verify(reworded).findings and not verify(reworded).is_superseded


def test_a_corrected_result_is_listed_though_it_comes_by_way_of_a_working(monkeypatch):
    working = 'THERM_WORKING("WALL_TIME","50 mm AAC",40,20,50)'
    cells = {
        "A1": f'=VLOOKUP("result",{working},3,FALSE)',
        "A2": '=IF(LEN(THERM_CHECK("WALL_TIME","50 mm AAC",40,20,50))>0,WALL_TIME("50 mm AAC",40,20,50))',
    }
    function = FUNCTIONS["WALL_TIME"]
    with monkeypatch.context() as old:
        old.setattr(function, "body", lambda *arguments, body=function.body: 2 * body(*arguments))
        old.setattr(exporter, "__version__", "0.0.9")
        data = exporter.export(make_book(cells)).data
    result = verify(data)
    assert ([each.cell for each in result.findings], result.is_superseded) == (["S!A1", "S!A2"], True)
