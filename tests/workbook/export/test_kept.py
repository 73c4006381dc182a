"""Exports of workbooks with cells that only Excel can calculate, and with LAMBDAs."""

import pytest

from tests.support.books import make_book, opened, patched, saved_by_excel
from tests.support.exports import typed_into
from xlthermal.errors import Refusal
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.verifier import verify

CELLS = {"A1": 15, "B1": "=MYMACRO(A1)", "C1": '=WALL_TEMP("50 mm AAC",B1,20,800)'}
CELLS |= {"B2": "=OTHER(A2)", "B3": "=OTHER(C1)", "B4": "=IFERROR(B3,0)+C1"}
LIVE = saved_by_excel(make_book(CELLS), {"S!B1": 30.5, "S!B2": 7})


@pytest.fixture(scope="module")
def exported():
    return export(LIVE)


def test_kept_and_left_cells_are_listed_and_those_that_feed_are_marked(exported):
    assert [(cell.cell, cell.feeds) for cell in exported.kept] == [("S!B1", True), ("S!B2", False)]
    assert [cell.cell for cell in exported.left] == ["S!B3", "S!B4"]
    rows = {row[0]: row[1] for row in opened(exported.data)["Audit"].values}
    assert rows["S!B1"].startswith("FEEDS THE CALCULATION. It calls MYMACRO") and rows["S!B1"].endswith("is 30.5.")
    assert rows["S!B2"].startswith("It calls OTHER") and rows["S!B4"] == "It depends on S!B3."
    assert opened(exported.data, values=False)["S"]["B1"].value == "=MYMACRO(A1)"


def test_verify_takes_a_kept_cell_as_an_input(exported):
    result = verify(exported.data)
    assert (result.findings, result.kept) == ([], exported.kept)
    assert verify(patched(exported.data, "<v>7</v>", "<v>8</v>")).findings == []
    changed = verify(patched(exported.data, "<v>30.5</v>", "<v>31</v>")).findings[0]
    assert changed == ("S!B1", "was kept at 30.5 when exported, and is now 31")
    assert verify(typed_into(exported.data, {"S!A1": 16})).findings[0].cell == "S!A1"


def test_a_kept_value_that_feeds_is_part_of_the_fingerprint(exported):
    assert export(patched(LIVE, "<v>30.5</v>", "<v>31</v>")).fingerprint != exported.fingerprint


WALL = '_xlfn.LAMBDA(_xlpm.t,WALL_TEMP("50 mm AAC",_xlpm.t*2,20,800))'


@pytest.mark.parametrize("formula", [f"={WALL}(A1+5)", "=far_face(A1+5)", f"=_xlfn.LET(_xlpm.f,{WALL},_xlpm.f(A1+5))"])
def test_a_call_inside_a_lambda_is_stored_and_goes_stale(formula):
    cells = {"A1": 10, "B1": formula, "B2": '=WALL_TEMP("50 mm AAC",30,20,800)'}
    data = export(make_book(cells, {"far_face": f"={WALL}"})).data
    assert recalculate(data).value("S!B1") == recalculate(data).value("S!B2") and verify(data).findings == []
    assert recalculate(data, {"S!A1": 11}).value("S!B1") == CellError("#VALUE!")


def test_a_lambda_that_calls_itself_and_our_functions_is_refused():
    again = '=_xlfn.LAMBDA(_xlpm.t,IF(_xlpm.t>30,again(_xlpm.t-1),WALL_TEMP("50 mm AAC",_xlpm.t,20,800)))'
    with pytest.raises(Refusal, match="S!B1 calls our functions inside a LAMBDA"):
        export(make_book({"B1": "=again(32)"}, {"again": again}))


@pytest.mark.parametrize("argument", ["A1", 'THERM_QUANTITY(A1,"min")'])
def test_a_cell_that_a_named_lambda_reads_is_watched(argument):
    cells = {"A1": 10, "A2": 3, "B1": f'=WALL_TEMP("50 mm AAC",scaled({argument}),20,800)'}
    data = export(make_book(cells, {"scaled": "=_xlfn.LAMBDA(_xlpm.t,_xlpm.t*S!$A$2)"})).data
    assert recalculate(data, {"S!A2": 4}).value("S!B1") == CellError("#VALUE!")
