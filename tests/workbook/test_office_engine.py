import math

import pytest
from scipy.special import j1

from tests.support.books import make_book, opened, parts, saved_by_excel
from tests.support.libreoffice import require_libreoffice
from tests.support.ooxml import check_ooxml
from xlthermal.errors import Refusal
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.office_engine import recalculate_in_libreoffice


def test_libreoffices_values_go_into_the_users_own_file():
    require_libreoffice()
    cells = {
        "A1": 1,
        "B1": "=BESSELJ(A1,1)",
        "B2": "=[1]!THERM_TEMP(A1*30,15,1e-6,20,800)",
        "B3": '=THERM_TEMP(A1,15,"unobtainium",20,800)',
        "B4": '=""',
        "B5": "=named",
        "C1:C2": "{=ISNUMBER(A1:A2)}",
    }
    data = make_book(
        cells, {"named": "=[1]!THERM_MU(60,15,1e-6)"}, lambda workbook, sheet: sheet.insert_textbox("F1", "A note")
    )
    calculation = recalculate_in_libreoffice(data, {"A1": "2"})
    sheet = opened(calculation.data)["S"]
    assert sheet["B1"].value == pytest.approx(j1(2))
    assert sheet["B2"].value == pytest.approx(20 + 780 * math.erfc(1))
    assert sheet["B5"].value == pytest.approx(1)
    assert sheet["C1"].value is True and sheet["C2"].value is False
    assert [error.cell for error in calculation.errors] == ["S!B3"]
    assert "unobtainium" in calculation.errors[0].reason
    before, after = parts(data), parts(calculation.data)
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet1.xml"]
    assert b"[1]!THERM_TEMP" in after["xl/worksheets/sheet1.xml"]
    check_ooxml(calculation.data)


def test_an_empty_cell_is_not_zero_however_it_is_picked():
    require_libreoffice()
    picks = ["INDEX(A:A,{n})", "OFFSET(A1,{n}-1,0)", 'INDIRECT("A{n}")', "IF(B1>0,A{n},B1)", "CHOOSE(2,B1,A{n})"]
    picks += ["VLOOKUP({n},B1:C2,2,FALSE)", "LOOKUP({n},B1:B2,A1:A2)", "IFERROR(VLOOKUP({n},B1:C2,2,FALSE),5)"]
    picks += ["(A{n})", "+A{n}", "picked_{n}", "found_{n}", "_xlfn.IFS(B1>0,A{n})", "_xlfn.SWITCH(B1,1,A{n})"]
    picks += ["A1:A2 A{n}:B{n}", "'My data'!own_{n}", "IFERROR(A{n},5)", "_xlfn.IFNA(VLOOKUP(9,B1:C2,2,FALSE),A{n})"]
    cells = {"My data!A1": 0, "A1": 0, "B1": 1, "B2": 2, "C1": 0}
    for row, pick in enumerate(picks, 1):
        cells |= {f"{column}{row}": f"=THERM_RESPONSE(50,{pick.format(n=n)},200)" for column, n in [("E", 1), ("F", 2)]}
    cells |= {f"I{row}": "=THERM_RESPONSE(50,T[[#This Row],[Column1]],200)" for row in (1, 2)}
    cells |= {"K1:K2": "{=THERM_RESPONSE(50,INDEX(A1:B2,0,1),200)}", "L1": "=COMPOSITE_R(OFFSET(M1,0,0,2,1))"}
    cells |= {f"O{row}": "=THERM_RESPONSE(50,VLOOKUP(B:B,B1:C2,2,FALSE),200)" for row in (1, 2)}
    cells |= {"P1": "=ISNA(THERM_RESPONSE(50,VLOOKUP(9,B1:C2,2,FALSE),200))"}
    cells |= {"P2": "=ISNA(THERM_RESPONSE(50,INDEX(C1:C2,MATCH(9,B1:B2,0)),200))"}
    cells |= {"M2": "100 mm (k=2; density=2000; c=900)"}
    names = {f"picked_{n}": f"=INDEX(S!$A$1:$A$2,{n})" for n in (1, 2)}
    names |= {f"found_{n}": f"=VLOOKUP({n},S!$B$1:$C$2,2,FALSE)" for n in (1, 2)}
    names |= {f"'My data'!own_{n}": f"='My data'!$A${n}" for n in (1, 2)}
    table = {"name": "T", "header_row": False, "data": [[0]]}
    calculation = recalculate_in_libreoffice(make_book(cells, names, lambda _, sheet: sheet.add_table("H1:H2", table)))
    assert calculation.value(f"S!E1:F{len(picks)}") == [[0.25, CellError("#VALUE!")]] * len(picks)
    for column in "IKO":
        assert calculation.value(f"S!{column}1:{column}2") == [[0.25], [CellError("#VALUE!")]], column
    assert calculation.value("S!P1:P2") == [[False], [False]], "a failed look-up would read as never reached"
    assert calculation.value("S!L1") == pytest.approx(0.05)


def test_an_empty_cell_that_libreoffice_itself_turns_to_zero_is_refused():
    require_libreoffice()
    data = make_book({"B1": 1, "B2": 2, "C1": 0, "E1:E2": "{=THERM_RESPONSE(50,VLOOKUP(B1:B2,B1:C2,2,FALSE),200)}"})
    with pytest.raises(Refusal, match="S!E2 .* initial is empty"):
        recalculate_in_libreoffice(data)
    assert recalculate_in_libreoffice(data, {"C2": 0}).value("S!E1:E2") == [[0.25], [0.25]]


def test_both_engines_pass_a_whole_range_through_ifs_and_switch():
    require_libreoffice()
    cells = {"A1": "100 mm (k=2; density=2000; c=900)", "A2": "10 mm (k=1; density=2000; c=900)"}
    cells |= {"B1": "=COMPOSITE_R(_xlfn.IFS(FALSE,1,TRUE,A1:A2))", "B2": "=COMPOSITE_R(_xlfn.SWITCH(2,1,A1,A1:A2))"}
    for engine in (recalculate, recalculate_in_libreoffice):
        assert engine(make_book(cells)).value("S!B1:B2") == [[pytest.approx(0.06)]] * 2


def test_our_verdicts_are_stored_as_logical_values():
    require_libreoffice()
    cells = {"A1": '=FIRE_HOLDS("100 mm concrete",60)', "A2": "=STEEL_HOLDS(200,60,550)"}
    sheet = opened(recalculate_in_libreoffice(make_book(cells)).data)["S"]
    assert sheet["A1"].value is True and sheet["A2"].value is False


def test_a_fraction_as_text_is_not_taken_for_a_date():
    require_libreoffice()
    calculation = recalculate_in_libreoffice(make_book({"A1": "5/8", "A2": "12", "B1": "=A1*25.4", "B2": "=A2*2"}))
    assert calculation.value("S!B1:B2") == [[CellError("#VALUE!")], [24]]


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("=IFERROR(A1,1)", "depends on itself"),
        ("=[2]Data!A1", "reads another workbook"),
        ("=IFERROR(MyMacro(2),0)", "calls MYMACRO"),
    ],
)
def test_what_libreoffice_would_guess_is_refused(formula, message):
    require_libreoffice()
    with pytest.raises(Refusal, match=f"S!A1 {message}"):
        recalculate_in_libreoffice(make_book({"A1": formula, "B1": "=THERM_MU(A1,15,1e-6)"}))


def test_a_dynamic_array_that_changes_size_is_left_for_excel():
    require_libreoffice()
    data = make_book(
        {"A1": 2}, extra=lambda _, sheet: sheet.write_dynamic_array_formula("C1:C2", "=OFFSET(B1,0,0,A1)+1")
    )
    assert recalculate_in_libreoffice(data).value("C1:C2") == [[1], [1]]
    (left,) = recalculate_in_libreoffice(data, {"A1": 3}).left
    assert left.cell == "S!C1:C2" and "spills to a new size" in left.reason


def test_what_libreoffice_cannot_calculate_is_kept_or_left():
    require_libreoffice()
    cells = {"A1": 1, "A2": 1, "B1": "=MyMacro(A1)", "B2": "=MyMacro(A2)", "B3": "=B2+1", "B4": "=[1]Data!A1"}
    data = make_book(cells | {"C1": "=THERM_MU(B1,B4,1e-6)"})
    calculation = recalculate_in_libreoffice(saved_by_excel(data, {"S!B1": 60, "S!B2": 7, "S!B4": 15}), {"A2": 2})
    assert calculation.value("C1") == pytest.approx(1)
    assert [(cell.cell, cell.feeds) for cell in calculation.kept] == [("S!B1", True), ("S!B4", True)]
    assert [cell.cell for cell in calculation.left] == ["S!B2", "S!B3"]
    assert calculation.value("B2:B3") == [[None], [None]]
