"""Cells that the engine cannot calculate. THERM_MU(x, 15, 1e-6) is x / 60."""

import pytest

from tests.support.books import make_book, opened, parts, patched, saved_by_excel
from tests.support.ooxml import check_ooxml
from xlthermal.errors import Refusal
from xlthermal.workbook import recalculate
from xlthermal.workbook.address import Area

OURS = "=THERM_MU(B1,15,1e-6)"


def names(cells):
    return [cell.cell for cell in cells]


def iterating(data):
    return patched(data, "<calcPr ", '<calcPr iterate="1" ', "xl/workbook.xml")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=[1]Loads!C3*A1", "reads another workbook"),
        ("=[1]!span*A1", "reads another workbook"),
        ("=MyMacro(A1)", "calls MYMACRO"),
        ('=IFERROR(_xll.PropsSI("T",A1),0)', "calls PROPSSI"),
        ("=BESSELJ(span,1)", "calls BESSELJ"),
        ("=MyMacro(OFFSET(D1,0,-3))", "calls MYMACRO"),
        ("=MyMacro(OFFSET(D1,A1,0))", "calls MYMACRO"),
        ("=MyMacro(OFFSET(D1,0,0,span,1))", "calls MYMACRO"),
        ("=MyMacro(growing)", "calls MYMACRO"),
        ("=MyMacro(ROWS(growing))", "calls MYMACRO"),
        ("=OFFSET([1]Loads!C3,A1,0)", "reads another workbook"),
        ('=CELL("contents",A1)', "calls CELL"),
        ("=WallThickness()", "calls WALLTHICKNESS"),
        ('=EVALUATE("A"&1)', "calls EVALUATE"),
        ("=MyMacro(A:A)", "calls MYMACRO"),
        ('=INDIRECT("R1C1",FALSE)', "R1C1"),
        ("=SUM(A1~A9)", "cannot be read"),
        ("=MyMacro(_xlfn.LET(_xlpm.r,D1,OFFSET(_xlpm.r,0,-3)))", "calls MYMACRO"),
    ],
)
def test_a_stored_value_is_kept_until_its_input_changes(formula, reason):
    defined = {"span": "=S!$A$1", "growing": "=OFFSET(S!$D$1,0,0,S!$A$1,1)"}
    book = make_book({"A1": 3, "B1": formula, "C1": OURS}, defined)
    data = saved_by_excel(book, {"S!B1": 120})
    calculation = recalculate(data, {"A1": 3})
    ((area, why, feeds),) = calculation.kept
    assert (str(area), feeds, calculation.left) == ("S!B1", True, []) and reason in why
    assert calculation.value("B1:C1") == [[120, pytest.approx(2)]]
    assert recalculate(calculation.data).data == calculation.data
    with pytest.raises(Refusal, match="S!B1 .*S!A1 has changed. S!C1 calls our functions"):
        recalculate(data, {"A1": 4})


def test_a_changed_cell_that_does_not_reach_ours_is_left_for_excel_and_stays_so():
    cells = {"A1": 3, "A2": "=A1*2", "A3": "=MyMacro(A2)", "A4": "=IFERROR(A3,0)", "B1": "=A1*20", "C1": OURS}
    data = saved_by_excel(make_book(cells), {"S!A2": 6, "S!A3": 9, "S!A4": 9})
    assert [(cell.cell, cell.feeds) for cell in recalculate(data).kept] == [("S!A3", False)]
    for calculation in (first := recalculate(data, {"A1": 6}), recalculate(first.data)):
        assert (calculation.kept, names(calculation.left)) == ([], ["S!A3", "S!A4"])
        sheet = opened(calculation.data)["S"]
        assert [sheet[cell].value for cell in ("A2", "A3", "A4", "C1")] == [12, None, None, pytest.approx(2)]
        assert b'fullCalcOnLoad="1"' in parts(calculation.data)["xl/workbook.xml"]
    check_ooxml(first.data)


def test_other_cells_are_still_kept_after_one_is_left():
    data = make_book({"A1": 1, "A2": "=MyMacro(A1)", "B1": "=MyMacro(5)", "C1": OURS})
    once = recalculate(saved_by_excel(data, {"S!A2": 1, "S!B1": 60}), {"A1": 2})
    assert names(recalculate(once.data).kept) == ["S!B1"]


def test_a_change_that_stops_short_of_the_cell_does_not_matter_but_a_tiny_one_does():
    cells = {"A1": 1e-14, "A2": "=MIN(A1,2E-14)", "A3": "=A1>0", "A4": "=MyMacro(A2)", "A5": "=MyMacro(A3)"}
    data = saved_by_excel(make_book(cells), {"S!A2": 1e-14, "S!A3": True, "S!A4": 1, "S!A5": 1})
    calculation = recalculate(data, {"A1": 3e-14})
    assert (names(calculation.kept), names(calculation.left)) == (["S!A5"], ["S!A4"])


def test_a_result_of_ours_that_is_no_longer_as_stored_is_a_change():
    data = make_book({"B1": 60, "C1": OURS, "D1": "=MyMacro(C1)"})
    assert names(recalculate(saved_by_excel(data, {"S!C1": 1, "S!D1": 5})).kept) == ["S!D1"]
    assert names(recalculate(saved_by_excel(data, {"S!C1": 1.001, "S!D1": 5})).left) == ["S!D1"]


def test_placeholders_and_stale_results_are_never_kept():
    written = make_book({"B1": "=MyMacro(1)", "C1": OURS})
    manual = '<calcPr calcMode="manual" calcCompleted="0" '
    stale = patched(saved_by_excel(written, {"S!B1": 60}), "<calcPr ", manual, "xl/workbook.xml")
    for data in (written, saved_by_excel(written, {}), stale):
        with pytest.raises(Refusal, match="S!B1 calls MYMACRO.* has no value that Excel calculated"):
            recalculate(data)


@pytest.mark.parametrize("formula", ["=THERM_MU(MyMacro(1),15,1e-6)", "=THERM_MU(SUM(A1~A2),15,1e-6)", "=hot*RAND()"])
def test_a_call_of_ours_is_never_kept(formula):
    data = make_book({"B1": formula}, {"hot": "=THERM_MU(60,15,1e-6)"})
    with pytest.raises(Refusal, match="S!B1 .* a cell of its own"):
        recalculate(saved_by_excel(data, {"S!B1": 1}))


def test_a_branch_of_ours_that_is_not_taken_may_read_a_cell_that_is_left():
    calculation = recalculate(make_book({"B1": "=MyMacro(1)", "C1": "=THERM_MU(IF(TRUE,60,B1),15,1e-6)"}))
    assert calculation.value("C1") == pytest.approx(1)


def test_an_iterated_circle_is_kept_whole():
    cells = {"A1": 30, "B1": "=A1+B2/2", "B2": "=B3", "B3": "=B1", "C1": OURS}
    data = saved_by_excel(make_book(cells), {"S!B1": 59.9995, "S!B2": 59.999, "S!B3": 59.999})
    calculation = recalculate(iterating(data))
    assert names(calculation.kept) == ["S!B1", "S!B2", "S!B3"]
    assert calculation.value("C1") == pytest.approx(59.9995 / 60)
    with pytest.raises(Refusal, match="circular reference.*S!A1 has changed"):
        recalculate(iterating(data), {"A1": 31})
    with pytest.raises(Refusal, match="Remove the circular reference"):
        recalculate(data)


def test_a_circle_without_iteration_is_left_if_ours_do_not_read_it():
    data = saved_by_excel(
        make_book({"A1": "=IFERROR(A2,0)", "A2": "=A1+1", "B1": 60, "C1": OURS}), {"S!A1": 0, "S!A2": 0}
    )
    assert names(recalculate(data).left) == ["S!A1", "S!A2"]


def test_a_data_table_is_kept_only_while_nothing_behind_it_changes():
    cells = {"A1": 0, "A2": 5, "E1": "=A1*A2", "D2": 1, "D3": 2, "E2:E3": "{=1}"}
    data = saved_by_excel(make_book(cells), {"S!E1": 0, "S!E2": 5, "S!E3": 10})
    data = patched(data, '<f t="array" ref="E2:E3">1</f>', '<f t="dataTable" ref="E2:E3" r1="A1"/>')
    assert recalculate(data).value("E2:E3") == [[5], [10]]
    for setting in ({"A2": 6}, {"D3": 3}):  # E1 stays 0
        assert names(recalculate(data, setting).left) == ["S!E2:E3"]


def test_a_long_chain_of_kept_and_calculated_cells():
    cells = {f"A{row}": f"=MyMacro(A{row + 1})" if row % 2 else f"=A{row + 1}+1" for row in range(1, 2001)}
    results = {f"S!A{row}": (2002 - row) // 2 for row in range(1, 2001)}
    calculation = recalculate(saved_by_excel(make_book(cells), results))
    assert (len(calculation.kept), calculation.left) == (1000, [])


def test_a_pinned_formula_is_an_input():
    data = saved_by_excel(make_book({"A1": 1, "B1": "=MyMacro(A1)", "C1": OURS}), {"S!B1": 180})
    assert recalculate(data, {"A1": 2}, pinned=[Area.parse("S", "B1")]).value("C1") == pytest.approx(3)


def test_a_verdict_on_our_results_is_never_left():
    cells = {"A1": "=MyMacro()", "B1": 60, "C1": OURS, "D1": '=IF(C1>A1,"PASS","FAIL")'}
    assert names(recalculate(make_book(cells)).left) == ["S!A1", "S!D1"]
    with pytest.raises(Refusal, match="S!D1 is a verdict and depends on it"):
        recalculate(make_book(cells, {"verdict": "=S!$D$1"}))


def test_a_misspelt_function_of_ours_is_not_left_for_excel():
    with pytest.raises(Refusal, match="S!A1 .*did you mean THERM_TEMP"):
        recalculate(make_book({"A1": "=THERM_TEMPP(1)"}))


def test_indirect_finds_a_tables_column_and_a_cell_that_reads_it_sees_a_change():
    def table(_, sheet):
        sheet.add_table("H1:H3", {"name": "Loads", "columns": [{"header": "kN"}]})

    column = 'INDIRECT("Loads[kN]")'
    cells = {"H2": 2, "H3": 5, "A1": f"=IFERROR(SUM({column}),0)", "A2": f"=MyMacro({column})"}
    data = saved_by_excel(make_book(cells | {"A3": '=SUM(INDIRECT("S!H2:S!H3"))'}, extra=table), {"S!A2": 1})
    assert recalculate(data).value("A1:A3") == [[7], [1], [7]]
    assert names(recalculate(data, {"H3": 6}).left) == ["S!A2"]
