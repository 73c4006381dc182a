"""Rows of verdicts that are copied, hidden or left out, and files that are only saved."""

import pytest

from tests.support.books import make_book, opened, patched
from tests.support.exports import in_plain_libreoffice, typed_into, with_copy
from xlthermal.workbook import recalculate
from xlthermal.workbook.export import confirming
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.verifier import verify

WALLS = {"A1": "Wall", "A2": "100 mm concrete", "A3": "150 mm concrete", "A4": "120 mm concrete"}
WALLS |= {f"B{row}": f"=FIRE_VERDICT(A{row},60)" for row in (2, 3, 4)}
WALLS |= {f"C{row}": f"=FIRE_TIME(A{row})" for row in (2, 3, 4)}
LIVE = recalculate(make_book(WALLS | {"E1": '=IF(COUNTIF(B2:B4,"FAIL"),"FAIL","PASS")'}, {"verdict": "=S!$E$1"})).data


@pytest.fixture(scope="module")
def exported():
    return export(LIVE).data


@pytest.mark.parametrize(("source", "target", "row"), [("A4:C4", "A5", 5), ("A4:C4", "A9", 9), ("B3:C3", "B2", 2)])
def test_a_copied_row_is_stale_and_so_are_the_verdict_and_the_status(exported, source, target, row):
    copied = with_copy(exported, source, target)
    seen = opened(in_plain_libreoffice(copied))
    assert [seen["S"][cell].value for cell in (f"B{row}", f"C{row}", "E1")] == ["STALE", "#VALUE!", "STALE"]
    assert seen["Audit"]["B2"].value == "STALE"
    assert verify(copied).findings[0].cell == f"S!B{row}"


def test_a_verdict_pasted_as_a_value_is_found_unless_it_was_exported(exported):
    assert [finding.cell for finding in verify(typed_into(exported, {"S!B5": "PASS"})).findings] == ["S!B5"]
    assert verify(export(typed_into(LIVE, {"S!B5": "PASS"})).data).findings == []


def test_a_note_under_the_table_changes_nothing(exported):
    noted = typed_into(exported, {"S!B6": "Checked"})
    assert verify(noted).findings == [] and recalculate(noted).value("xlthermal_status") == "AS EXPORTED"


@pytest.mark.parametrize("how", ['hidden="1"', 'ht="0.5" customHeight="1"'])
def test_a_hidden_verdict_is_reported_and_an_export_shows_it(exported, how):
    live, issued = (patched(data, '<row r="3"', f'<row r="3" {how}') for data in (LIVE, exported))
    finding = ("S!B3", 'holds the verdict "PASS", but its row is hidden')
    assert verify(live).findings == verify(issued).findings == [finding]
    result = export(live)
    assert list(map(str, result.shown)) == ["S!B3"] and verify(result.data).findings == []


@pytest.mark.parametrize("feeds", [False, True])
def test_inputs_that_saving_rounds_and_a_formula_subtracts_are_no_disagreement(feeds):
    cells = {"A1": 1000000.123456789, "A2": 1000000.000000004, "A3": "=(A1-A2)*100"}
    cells |= {"B1": f'=WALL_TEMP("50 mm AAC",{"A3" if feeds else 30},20,800)', "B2": "=B1*A3"}
    saved = in_plain_libreoffice(export(make_book(cells)).data)
    assert opened(saved)["S"]["A2"].value == 1000000
    assert verify(saved).findings == [] and opened(saved)["Audit"]["B2"].value == "AS EXPORTED"


@pytest.mark.parametrize("mark", ["1-01", "2-3", "1/2", "12,5"])
def test_text_that_looks_like_a_date_or_a_number_is_watched_as_text(mark):
    data = export(make_book({"A1": mark, "B1": 30, "C1": '=COUNTA(A1:B1)*WALL_TEMP("50 mm AAC",B1,20,800)'})).data
    assert recalculate(data, {"S!A1": "1-02"}).value("xlthermal_status") == "CHANGED"


def test_a_long_run_that_is_confirmed_by_its_first_rows_still_calculates_whole(monkeypatch):
    monkeypatch.setattr(confirming, "MOST_OF_A_KIND", 1)
    data = export(LIVE).data
    assert verify(data).findings == []
    assert recalculate(data).value("S!B2:C4") == recalculate(LIVE).value("S!B2:C4")
    assert recalculate(data, {"S!A4": "20 mm concrete"}).value("verdict") == "STALE"
