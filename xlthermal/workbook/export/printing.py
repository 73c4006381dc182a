"""What an export prints: a table of pasted data as far as it is filled, and a PDF without the sheets' plumbing."""

from collections.abc import Collection

from xlthermal.errors import Refusal
from xlthermal.hosts.libreoffice.driver import convert
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book
from xlthermal.workbook.export.fingerprint import named_area
from xlthermal.workbook.export.record import read_record
from xlthermal.workbook.package import MAIN, Package
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import define_name, remove_name
from xlthermal.workbook.syntax import Reference, unparse

PASTED = "xlthermal_pasted"
"""The defined name of a table to paste into, which has a sheet to itself."""
PAPERS = {"A4": 9, "Letter": 1}
"""The sizes of paper, with their numbers in a workbook."""
_PRINT_AREA = "_xlnm.Print_Area"


def fit_pasted_table(package: Package, book: Book) -> None:
    """Print the table down to its last filled row."""
    table = _pasted_table(book)
    if table and (last := _last_filled_row(book, table)):
        printed = Area(table.sheet, 1, 1, last, table.right)
        define_name(package, _PRINT_AREA, unparse(Reference.to(printed)), sheet=table.sheet)


def to_pdf(exported: bytes, *, only: Collection[str] = (), without: Collection[str] = (), paper: str = "") -> bytes:
    """Print an export through LibreOffice, without its checks, its audit's grouped rows or an empty pasted table.

    `only` names the sheets to print, even if they are hidden, and `without` those to leave out. `paper` is a key of
    `PAPERS`; by default each sheet keeps its own.
    """
    package = Package(exported)
    book = read_book(package)
    left_out = {name.lower() for name in without}
    if found := read_record(book):
        audit, _, checks = found.added_sheets
        left_out.add(checks.lower())
        for row in package.edit(book.sheet(audit).part).iterfind(f"{MAIN}sheetData/{MAIN}row"):
            if row.get("outlineLevel", "0") != "0":
                row.set("hidden", "1")
    table = _pasted_table(book)
    if table and not _last_filled_row(book, table):
        left_out.add(table.sheet.lower())
    _choose_sheets(package, {name.lower() for name in only}, left_out)
    for sheet in book.sheets.values() if paper else ():
        for setup in package.edit(sheet.part).iterfind(f"{MAIN}pageSetup"):
            setup.set("paperSize", str(PAPERS[paper]))
    return convert(package.to_bytes(), "pdf", addin=False, recalculate=False)


def _choose_sheets(package: Package, only: set[str], left_out: set[str]) -> None:
    """Hide every sheet that is not to be printed, and open the workbook on one that is."""
    root = package.edit(package.workbook)
    printed = []
    for index, tab in enumerate(root.iter(f"{MAIN}sheet")):
        key = tab.get("name").lower()
        if key in only if only else (key not in left_out and tab.get("state", "visible") == "visible"):
            tab.attrib.pop("state", None)
            printed.append(index)
        else:
            tab.set("state", "hidden")
            remove_name(package, _PRINT_AREA, sheet=tab.get("name"))  # with one, LibreOffice prints a hidden sheet
    if not printed:
        raise Refusal(f"The workbook has no sheet to print{' named ' * bool(only)}{' or '.join(sorted(only))}.")
    for view in root.iter(f"{MAIN}workbookView"):
        view.attrib.update({"activeTab": str(printed[0]), "firstSheet": "0"})


def _pasted_table(book: Book) -> Area | None:
    return named_area(book, PASTED)


def _last_filled_row(book: Book, table: Area) -> int:
    """0 if the table is empty."""
    values = book.sheet(table.sheet).values
    return max((row for row, column in table.positions() if values.get((row, column), "") != ""), default=0)
