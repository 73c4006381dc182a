"""Blank, omitted, text and error arguments give the same result in every host."""

import math
import re

import pytest

from tests.support.books import make_book, opened
from tests.support.libreoffice import require_libreoffice
from tests.support.lite import PERPETUAL, SUBSCRIPTION, lite
from tests.support.vba import Python, excel_with_addin, run_expression
from xlthermal.errors import Refusal
from xlthermal.hosts.libreoffice.driver import convert
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.office_engine import recalculate_in_libreoffice

VALUE, NUM, NA = CellError("#VALUE!"), CellError("#NUM!"), CellError("#N/A")
# A1 is empty.
CELLS = {"A2": 0, "A3": '=""', "A4": "5 cm", "A5": "deep", "A6": "=NA()", "A7": "=1/0", "A8": 50}
CELLS |= {"B1": "AAC", "C1": 100, "B3": "AAC", "C3": "=NA()"}
NAMES = {"nothing": "=S!$A$1", "h": "=S!$A$1", "zero": "=S!$A$2"}


def held_face(initial):
    return pytest.approx(initial + (800 - initial) * math.erfc(0.05 / (2 * math.sqrt(1e-6 * 3600))))


SKIPS_REQUIRED = "THERM_TEMP(A8,60,0.000001,,800)"
CASES = {
    "THERM_TEMP(A8,60,0.000001,20,800)": held_face(20),
    "THERM_TEMP(A8,60,0.000001,A2,800)": held_face(0),
    "THERM_TEMP(A8,60,0.000001,zero,800)": held_face(0),
    # An empty cell is never zero.
    "THERM_TEMP(A8,60,0.000001,A1,800)": VALUE,
    "THERM_TEMP(A8,60,0.000001,nothing,800)": VALUE,
    "THERM_TEMP(A8,60,0.000001,A3,800)": VALUE,
    SKIPS_REQUIRED: VALUE,
    'WALL_TEMP("100 mm AAC",60,20,800,A1)': VALUE,
    # An optional argument takes its default, but not for a true zero.
    "THERM_TEMP(A8,60,0.000001,20,800,A1)": held_face(20),
    "THERM_TEMP(A8,60,0.000001,20,800,h)": held_face(20),
    "THERM_TEMP(A8,60,0.000001,20,800,A3)": held_face(20),
    "THERM_TEMP(A8,60,0.000001,20,800,,0)": held_face(20),
    "THERM_TEMP(A8,60,0.000001,20,800,A2)": NUM,
    'THERM_TEMP(A4,"1 h",0.000001,"68 °F",800)': held_face(20),
    "THERM_TEMP(A5,60,0.000001,20,800)": VALUE,
    # An error in an input never reads as "never reached", nor as an empty cell.
    "THERM_TIME(A8,A6,0.000001,20,800)": VALUE,
    "THERM_TIME(A8,A7,0.000001,20,800)": VALUE,
    "THERM_TEMP(A8,60,0.000001,20,800,A6)": VALUE,
    "COMPOSITE_R(B1:C3)": VALUE,
    "THERM_TIME(A8,900,0.000001,20,800)": NA,
    "THERM_TEMP(-1,60,0.000001,20,800)": NUM,
    "THERM_RESPONSE(A1:A2,20,-20)": [[VALUE], [0.5]],
    'THERM_CHECK("THERM_MU",A8,60,0.000001)': "OK",
}


def workbook():
    cells = dict(CELLS)
    for number, (call, expected) in enumerate(CASES.items(), 1):
        is_array = isinstance(expected, list)
        cells[place(call, number)] = f"{{={call}}}" if is_array else f"={call}"
    return make_book(cells, NAMES)


def place(call, number):
    return f"F{number}:F{number + 1}" if isinstance(CASES[call], list) else f"E{number}"


def stored(data):
    def read(cell):
        return CellError(cell.value) if cell.data_type == "e" else cell.value

    sheet = opened(data)["S"]
    found = {call: sheet[place(call, number)] for number, call in enumerate(CASES, 1)}
    return {
        call: [[read(cell) for cell in row] for row in cells] if isinstance(cells, tuple) else read(cells)
        for call, cells in found.items()
    }


def test_the_embedded_engine():
    assert stored(recalculate(workbook()).data) == CASES


def test_libreoffice():
    require_libreoffice()
    assert stored(convert(workbook(), "xlsx", addin=True, recalculate=True)) == CASES


def test_libreoffice_treats_results_as_it_does_its_own():
    require_libreoffice()
    cells = {
        '=IF(THERM_RESPONSE(410,20,800)>0,IF(A1>0,"inner",1),2)': "inner",
        '=_xlfn.IFNA(THERM_TIME(50,900,0.000001,20,800),IF(A1>0,"never",1))': "never",
        '=IF(THERM_CHECK("THERM_MU",1,1,"AAC")="OK",1,0)': 1,
        '=IF(THERM_PROPERTY("AAC","source")=THERM_PROPERTY("copper","source"),1,0)': 0,
        '=SUMPRODUCT(--(SLAB_REGIME({0.01,0.02,50})="lumped"))': 2,
        '=SUMPRODUCT(--(FIRE_VERDICT("60 mm concrete",{5,200,240})="FAIL"))': 2,
        "=SUM(THERM_RESPONSE({410,605},20,800))": 1.25,
        "=[1]!THERM_RESPONSE(410,20,800)": 0.5,
        r"='C:\a b\xlthermal.xlam'!THERM_RESPONSE(410,20,800)": 0.5,
    }
    book = {"A1": 1, "C1:D1": "{=THERM_RESPONSE({410,605},20,800)}"} | {
        f"B{row}": each for row, each in enumerate(cells, 1)
    }
    data = make_book(book, extra=lambda _, sheet: sheet.protect("a password"))
    sheet = opened(convert(data, "xlsx", addin=True, recalculate=True))["S"]
    assert dict(zip(cells, (cell.value for cell in sheet["B"]), strict=True)) == cells
    assert sheet["D1"].value == 0.75


def test_the_excel_add_in(server, tmp_path):
    path = tmp_path / "inputs.xlsx"
    path.write_bytes(recalculate(make_book(CELLS, NAMES)).data)
    excel = excel_with_addin({"Python": Python(server)}, path)
    reference = re.compile(r"(?<=[(,])([A-C]\d(?::[A-C]\d)?|nothing|h|zero)(?=[,)])")
    cases = {call: value for call, value in CASES.items() if call != SKIPS_REQUIRED}  # VBA will not make that call
    assert {call: run_expression(excel, reference.sub(r'Range("\1")', call)) for call in cases} == cases


CLOCKS = {
    "A1": (0.0625, "h:mm"),
    "A2": (0.0625, "0.0000"),
    "A3": (0.0625, '[m] "min"'),
    "A4": (0.0625, "[Magenta]0.00"),
}
AFTER_3_75_SECONDS = pytest.approx(20 + 780 * math.erfc(0.001 / (2 * math.sqrt(1e-6 * 3.75))))
AT_CLOCKS = {"A1": NUM, "A2": AFTER_3_75_SECONDS, "A3": NUM, "A4": AFTER_3_75_SECONDS}


def with_clocks(cells):
    def write(workbook, sheet):
        for place, (number, code) in CLOCKS.items():
            sheet.write_number(place, number, workbook.add_format({"num_format": code}))

    return make_book(cells, extra=write)


def test_the_embedded_engine_refuses_a_cell_that_is_formatted_as_a_time():
    cells = {f"B{place[1]}": f"=THERM_TEMP(1,{place},0.000001,20,800)" for place in CLOCKS}
    cells |= {"C1:C4": "{=THERM_TEMP(1,A1:A4,0.000001,20,800)}", "D1": '=THERM_QUANTITY(A1,"d")*1440'}
    found = recalculate(with_clocks(cells))
    assert found.value("S!B1:B4") == found.value("S!C1:C4") == [[each] for each in AT_CLOCKS.values()]
    assert "formatted as a time" in found.errors[0].reason and "1440" in found.errors[0].reason
    assert found.value("S!D1") == 90


def test_calc_in_libreoffice_refuses_it_too():
    require_libreoffice()
    with pytest.raises(Refusal, match="S!B1 .*formatted as a time"):
        recalculate_in_libreoffice(with_clocks({"B1": "=THERM_TEMP(1,A1,0.000001,20,800)"}))


def test_the_excel_add_in_refuses_it_too(server, tmp_path):
    path = tmp_path / "clocks.xlsx"
    path.write_bytes(with_clocks({}))
    excel = excel_with_addin({"Python": Python(server)}, path)
    found = {place: run_expression(excel, f'THERM_TEMP(1,Range("{place}"),0.000001,20,800)') for place in CLOCKS}
    assert found == AT_CLOCKS
    excel.add_module('Public Sub Fill()\nRange("A2").NumberFormat = "h:mm"\nEnd Sub', name="Filler")
    excel.interpreter.run("Fill", [])
    assert run_expression(excel, 'THERM_TEMP(1,Range("A1:A2"),0.000001,20,800)') == [[NUM], [NUM]]
    assert run_expression(excel, 'THERM_TEMP(1,Range("A3:A4"),0.000001,20,800)')[1] == [AFTER_3_75_SECONDS]


def test_xlwings_lite(server):
    """It takes an empty single cell for an omitted argument."""
    far_face = pytest.approx(recalculate(make_book({"A1": '=WALL_TEMP("100 mm AAC",60,20,800)'})).value("S!A1"))
    expected = CASES | {'WALL_TEMP("100 mm AAC",60,20,800,A1)': far_face}
    assert stored(recalculate(workbook(), call=lite(SUBSCRIPTION)).data) == expected
    whole = {call: VALUE for call, result in CASES.items() if result in (NUM, NA)}
    whole["THERM_RESPONSE(A1:A2,20,-20)"] = [[VALUE], [VALUE]]
    assert stored(recalculate(workbook(), call=lite(PERPETUAL)).data) == expected | whole
