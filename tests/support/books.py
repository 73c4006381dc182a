"""Small workbooks for tests, written by XlsxWriter and read back by openpyxl."""

import io
import zipfile

import openpyxl
import xlsxwriter
from openpyxl.utils.cell import range_boundaries

from xlthermal.workbook.address import Area
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import Package
from xlthermal.workbook.reader import read_book

PLANTED = -999  # every formula's stored value, so that one which is not recalculated shows


def make_book(cells, names=None, extra=None):
    """`cells` maps `A1` or `Other!A1` to a value, `=formula` or `{=array formula}`. The first sheet is `S`."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        first = workbook.add_worksheet("S")
        for address, value in cells.items():
            title, _, place = address.rpartition("!")
            sheet = workbook.get_worksheet_by_name(title or "S") or workbook.add_worksheet(title)
            left, top, right, bottom = (number - 1 for number in range_boundaries(place))
            if isinstance(value, str) and value.startswith("{="):
                sheet.write_array_formula(top, left, bottom, right, value, None, PLANTED)
            elif isinstance(value, str) and value.startswith("="):
                sheet.write_formula(top, left, value, None, PLANTED)
            else:
                sheet.write(top, left, value)
        for name, formula in (names or {}).items():
            workbook.define_name(name, formula)
        if extra:
            extra(workbook, first)
    return buffer.getvalue()


def opened(data, *, values=True):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def patched(data, old, new, part="xl/worksheets/sheet1.xml"):
    """The workbook with some text of one part replaced."""
    contents = parts(data)
    assert old.encode() in contents[part]
    return zipped(contents | {part: contents[part].replace(old.encode(), new.encode())})


def saved_by_excel(data, results):
    """The workbook as Excel would save it. `results` maps `S!B1` to the value stored there; other formulas get none."""
    grids = Grids(Package(data))
    for sheet in read_book(grids.package).sheets.values():
        for position in sheet.formulas:
            value = results.get(str(Area.cell(sheet.name, *position)))
            grids[sheet.part].store(position, float(value) if type(value) is int else value, result=True)
    return patched(grids.to_bytes(), ' fullCalcOnLoad="1"', "", "xl/workbook.xml")
