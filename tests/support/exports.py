"""Editing and recalculating an export as its checker would."""

import io

from openpyxl.formula.translate import Translator

from tests.support.books import opened
from tests.support.libreoffice import require_libreoffice
from xlthermal.hosts.libreoffice.driver import convert
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import Package
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.settings import apply_settings


def typed_into(data, settings):
    """The workbook with inputs changed and nothing recalculated."""
    grids = Grids(Package(data))
    apply_settings(read_book(grids.package), grids, settings)
    return grids.to_bytes()


def in_plain_libreoffice(data):
    """The workbook recalculated and saved by a LibreOffice that has no add-in."""
    require_libreoffice()
    return convert(data, "xlsx", addin=False, recalculate=True)


def book_of(data):
    return read_book(Package(data))


def with_copy(data, source, target, sheet="S"):
    """The workbook with a range copied, as a spreadsheet copies it, so that its first cell is at `target`."""
    workbook, buffer = opened(data, values=False), io.BytesIO()
    cells = workbook[sheet][source][0]
    for offset, cell in enumerate(cells):
        copy = workbook[sheet][target].offset(0, offset)
        is_formula = cell.data_type == "f"
        copy.value = (
            Translator(cell.value, cell.coordinate).translate_formula(copy.coordinate) if is_formula else cell.value
        )
    workbook.save(buffer)
    return buffer.getvalue()
