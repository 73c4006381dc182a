import io

import openpyxl
import pytest
import xlsxwriter
from pyopenvba import ExcelFile

from tests.support.books import opened, patched
from tests.support.libreoffice import require_libreoffice
from xlthermal.errors import Refusal
from xlthermal.hosts.libreoffice.driver import convert


def planted_workbook():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 6)
        sheet.write_formula("A2", "=A1*7", None, -1)
    return stream.getvalue()


@pytest.mark.parametrize(("recalculate", "expected"), [(True, 42), (False, -1)])
def test_stored_values_are_replaced_only_when_asked(recalculate, expected):
    require_libreoffice()
    saved = convert(planted_workbook(), "xlsx", addin=False, recalculate=recalculate)
    assert openpyxl.load_workbook(io.BytesIO(saved), data_only=True).active["A2"].value == expected


def test_prints_a_pdf():
    require_libreoffice()
    assert convert(planted_workbook(), "pdf", addin=False, recalculate=False).startswith(b"%PDF")


def test_a_file_that_is_no_workbook_is_refused():
    require_libreoffice()
    with pytest.raises(Refusal, match="could not convert"):
        convert(b"plain text", "xlsx", addin=False, recalculate=True)


def test_a_missing_office_is_refused_with_the_remedy(monkeypatch, tmp_path):
    monkeypatch.setenv("XLTHERMAL_SOFFICE", str(tmp_path / "nothing"))
    with pytest.raises(Refusal, match="LibreOffice was not found: XLTHERMAL_SOFFICE"):
        convert(planted_workbook(), "pdf", addin=False, recalculate=False)


def test_macros_do_not_run(tmp_path):
    require_libreoffice()
    path = tmp_path / "macros.xlsm"
    with ExcelFile.create_new(path) as book:
        book.set_module("Module1", "Function FromMacro()\r\n    FromMacro = 7\r\nEnd Function\r\n")
        book.set_module("ThisWorkbook", 'Private Sub Workbook_Open()\r\n    Range("A2").Value = 7\r\nEnd Sub\r\n')
        book.save()
    row = '<sheetData><row r="1"><c r="A1"><f>FromMacro()</f><v>-1</v></c></row></sheetData>'
    saved = convert(patched(path.read_bytes(), "<sheetData/>", row), "xlsx", addin=True, recalculate=True)
    sheet = opened(saved).active
    assert sheet["A1"].data_type == "e" and sheet["A2"].value is None


def test_text_in_a_table_from_the_extension_equals_the_same_text():
    require_libreoffice()
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        for row, period in enumerate((15, 60)):
            sheet.write_row(row, 0, ["B", "UB 533x210x122", "beam", "S275", 6000, 1, 3, 352, "", "", "", period, "no"])
        sheet.write_row("A3", ["no", "none", "contour"])
        call = "STEEL_SCHEDULE(A1:M2,A3:D3)"
        sheet.write_array_formula("A4:G5", f"={call}")
        sheet.write_array_formula("A8:I2276", "=STEEL_SECTIONS()")
        asked = ['F4="PASS"', "F4=F5", 'COUNTIF(F4:F5,"FAIL")', 'MATCH("FAIL",F4:F5,0)', "ROUND(SUM(A4:A5),0)"]
        asked += [f'INDEX({call},1,6)="PASS"', 'VLOOKUP("IPE 300",A8:I2276,2,0)']
        sheet.write_row("A6", [f"=({each})+0" for each in asked])
    saved = convert(stream.getvalue(), "xlsx", addin=True, recalculate=True)
    assert [cell.value for cell in opened(saved).active[6][:7]] == [1, 0, 1, 2, 216, 1, 300]
