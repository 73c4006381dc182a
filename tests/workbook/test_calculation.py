import math

import pytest

from tests.support.books import make_book, opened, parts, patched
from tests.support.ooxml import check_ooxml
from xlthermal.errors import Refusal
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.calculation import evaluate_formula


def heated(depth, minutes, diffusivity=1e-6):
    return 20 + 780 * math.erfc(depth / 1000 / (2 * math.sqrt(diffusivity * minutes * 60)))


def stored(data, cell, sheet="S"):
    return opened(data)[sheet][cell].value


def with_chart(workbook, sheet):
    chart = workbook.add_chart({"type": "column"})
    chart.add_series({"name": "=S!$C$1", "categories": "=S!$A$1:$A$3", "values": "=S!$B$1:$B$3"})
    sheet.insert_chart("E1", chart)


def test_our_functions_calculate_among_ordinary_formulas_in_any_order():
    cells = {"A1": "=ROUND(A2,3)", "A2": "=THERM_TEMP('My data'!A1*2,minutes,1e-6,20,800)", "My data!A1": 25, "B1": 30}
    calculation = recalculate(make_book(cells, {"minutes": "=S!$B$1"}))
    assert stored(calculation.data, "A1") == round(heated(50, 30), 3)
    assert (calculation.errors, calculation.calls) == ([], 1)
    check_ooxml(calculation.data)


@pytest.mark.parametrize(
    "prefix",
    [
        "[1]!",
        r"'C:\Users\Zoë O''Neil\xlthermal.xlam'!",
        "xlthermal.xlam!",
        "_xll.",
        "_xludf.",
        "_xldudf_",
        "_xldudf_XLWINGS_",
        "ORG.XLTHERMAL.FUNCTIONS.",
    ],
)
def test_a_hosts_prefix_is_understood_and_kept(prefix):
    formula = f"={prefix}therm_temp(A2:A2,t:t,1e-6,20,800)".replace("t:t", "(t):(t)")
    data = recalculate(make_book({"A1": formula, "A2": 50}, {"t": "=30"})).data
    assert stored(data, "A1") == pytest.approx(heated(50, 30))
    assert opened(data, values=False)["S"]["A1"].value == formula


def test_shared_formulas_move_their_relative_references():
    data = make_book({"A1": 10, "A2": 20, "A3": 30, "C1": 60, "B1": "=1", "B2": "=2", "B3": "=2"})
    data = patched(data, "<f>1</f>", '<f t="shared" ref="B1:B3" si="0">THERM_TEMP(A1,$C$1,1e-6,20,800)</f>')
    data = patched(data, "<f>2</f>", '<f t="shared" si="0"/>')
    assert recalculate(data).value("S!B1:B3") == [[pytest.approx(heated(depth, 60))] for depth in (10, 20, 30)]


def test_an_array_formula_fills_its_range_and_others_read_it():
    cells = {"A1": "=SUM(D1:E2)", "B1": 10, "B2": 20, "D1:E3": "{=THERM_TEMP(B1:B2,{30,60},1e-6,20,800)}"}
    calculation = recalculate(make_book(cells))
    assert stored(calculation.data, "E2") == pytest.approx(heated(20, 60))
    assert stored(calculation.data, "A1") == pytest.approx(sum(heated(x, t) for x in (10, 20) for t in (30, 60)))
    assert [(error.cell, error.code) for error in calculation.errors] == [("S!D3", "#N/A"), ("S!E3", "#N/A")]


def spilling(cells=None):
    def spill(workbook, sheet):
        sheet.write_dynamic_array_formula("C1:C3", "=_xlfn.SEQUENCE(A1)*10")

    return make_book({"A1": 3, "B1": "=SUM(C1:C9)", "B2": "=ROWS(_xlfn.ANCHORARRAY(C1))"} | (cells or {}), extra=spill)


@pytest.mark.parametrize("rows", [1, 3, 5])
def test_a_dynamic_array_grows_and_shrinks(rows):
    data = recalculate(spilling(), {"A1": rows}).data
    assert [stored(data, f"C{row}") for row in range(1, 7)] == [10 * n if n <= rows else None for n in range(1, 7)]
    assert (stored(data, "B1"), stored(data, "B2")) == (5 * rows * (rows + 1), rows)
    assert opened(data, values=False)["S"]["C1"].value.ref == ("C1" if rows == 1 else f"C1:C{rows}")
    check_ooxml(data)


def test_a_blocked_spill_is_refused():
    with pytest.raises(Refusal, match="S!C1 needs to spill over C1:C5"):
        recalculate(spilling({"C5": "mine"}), {"A1": 5})


def test_names_may_be_local_relative_or_call_our_functions():
    names = {"x": "=10", "Other!x": "=20", "hot": "=THERM_TEMP(S!$A1,30,1e-6,20,800)"}
    calculation = recalculate(make_book({"B1": "=x", "Other!B1": "=x", "A3": 40, "B3": "=hot"}, names))
    assert [calculation.value(cell) for cell in ("S!B1", "Other!B1", "S!B3")] == [10, 20, pytest.approx(heated(40, 30))]


def test_a_table_row_is_read_by_its_column_names():
    def table(workbook, sheet):
        columns = [
            {"header": "Depth [mm]"},
            {"header": "T", "formula": "=THERM_TEMP([@[Depth '[mm']]],30,1e-6,20,800)"},
        ]
        sheet.add_table("A1:B3", {"name": "Walls", "columns": columns, "data": [[10], [20]]})

    assert recalculate(make_book({}, extra=table)).value("S!B3") == pytest.approx(heated(20, 30))


@pytest.mark.parametrize("selector", ["[[#This Row],[k]]", "[[#This Row],k]", "[@k]", "[@[k]]", "[k]", "[[#Data],[k]]"])
def test_each_spelling_of_a_table_column(selector):
    columns = [{"header": "t"}, {"header": "k"}]
    data = make_book(
        {"D2": "=0"}, extra=lambda _, sheet: sheet.add_table("A1:B2", {"columns": columns, "data": [[1, 2]]})
    )
    assert recalculate(patched(data, "<f>0</f>", f"<f>SUM(Table1{selector})</f>")).value("D2") == 2


def test_omitted_blank_and_error_arguments_differ():
    wall = '=WALL_TEMP("50 mm AAC",30,20,800,{},25)'
    cells = {"A1": wall.format(""), "A2": wall.format("50"), "A3": wall.format("Z1"), "A4": wall.format("NA()")}
    calculation = recalculate(make_book(cells))
    assert calculation.value("A1") == calculation.value("A2")
    blank, error = calculation.errors
    assert (blank.cell, blank.code, error.cell, error.code) == ("S!A3", "#VALUE!", "S!A4", "#VALUE!")
    assert "empty" in blank.reason and "#N/A" in error.reason


def test_an_error_keeps_its_reason_and_a_handled_one_is_no_error():
    call = 'THERM_TEMP(10,30,"unobtainium",20,800)'
    calculation = recalculate(make_book({"A1": f"=MAX({call}+1,0)", "A2": f"=IFERROR({call},0)", "A3": "=1/0"}))
    assert [(error.cell, error.code) for error in calculation.errors] == [("S!A1", "#VALUE!"), ("S!A3", "#DIV/0!")]
    assert "unobtainium" in calculation.errors[0].reason
    assert opened(calculation.data)["S"]["A1"].data_type == "e"


def test_chart_caches_follow_the_cells_and_a_plotted_na_is_a_gap():
    cells = {"A1": '="a"', "A2": '="b"', "A3": '="c"', "B1": "=2+2", "B2": "=D1", "B3": "=9", "C1": '="Name"'}
    calculation = recalculate(make_book(cells | {"D1": "=NA()", "D2": "=NA()"}, extra=with_chart))
    series = opened(calculation.data)["S"]._charts[0].series[0]
    assert [(point.idx, float(point.v)) for point in series.val.numRef.numCache.pt] == [(0, 4), (2, 9)]
    assert [point.v for point in series.cat.strRef.strCache.pt] == ["a", "b", "c"]
    assert series.tx.strRef.strCache.pt[0].v == "Name"
    assert [error.cell for error in calculation.errors] == ["S!D2"]
    check_ooxml(calculation.data)


def test_everything_else_survives_and_a_second_run_changes_nothing():
    def decorate(workbook, sheet):
        sheet.insert_textbox("F1", "A note")
        sheet.write_comment("A1", "Checked")
        sheet.add_sparkline("C1", {"range": "S!A1:B1"})

    data = make_book({"A1": 1, "B1": "=A1+1", "Other!A1": "text"}, extra=decorate)
    result = recalculate(data).data
    before, after = parts(data), parts(result)
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet1.xml"]
    assert b"sparklineGroup" in after["xl/worksheets/sheet1.xml"]
    assert recalculate(result).data == result


def test_a_chain_of_any_length_calculates():
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 3001)}
    assert recalculate(make_book(cells)).value("A1") == 3000


def test_precision_as_displayed_is_refused():
    data = make_book({"A1": "=1"})
    with pytest.raises(Refusal, match="precision as displayed"):
        recalculate(patched(data, "<calcPr ", '<calcPr fullPrecision="0" ', "xl/workbook.xml"))


def test_one_formula_needs_no_workbook():
    assert evaluate_formula('=THERM_TEMP(180,30,"2.78e-3 m2/h",20,800)') == pytest.approx(20.4995, abs=5e-5)
    assert evaluate_formula("{1;2}*2") == [[2], [4]]
    error = evaluate_formula("=THERM_TEMP(10,30,AAC,20,800)")
    assert error == CellError("#VALUE!") and "AAC is not a defined name" in error.reason


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("=SUM(1;2)", "commas"),
        ("=SUM(1", "closing"),
        ('="a', "quote"),
        ("=A1", "no workbook"),
        ("", "ends"),
        ("(" * 999, "nested"),
        ("1+" * 3000 + "1", "nested"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_formula_is_refused_with_its_fault(text, message):
    with pytest.raises(Refusal, match=message):
        evaluate_formula(text)
