"""Reading a package into a `Book`."""

import math
import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache

from xlthermal.errors import Refusal
from xlthermal.inputs.clock_format import is_clock_format
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import LAST_COLUMN, Area, Position, position_of
from xlthermal.workbook.book import Book, DefinedName, Formula, Sheet, Table
from xlthermal.workbook.package import MAIN, RELATIONSHIP_ID, Element, Package, damaged
from xlthermal.workbook.styles import number_formats

MAX_CELLS = 2_000_000
OUR_CALCULATION_ID = "1"
"""Marks a request to recalculate on opening as ours, and so as no sign that the stored results are placeholders."""

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TRUE = ("1", "true")
_CELL, _FORMULA, _VALUE = (f"{MAIN}{tag}" for tag in "cfv")


def read_book(package: Package) -> Book:
    try:
        return _read_book(package)
    except (ValueError, LookupError, TypeError) as error:
        raise damaged(f"a cell, name or table cannot be read: {error}") from error


def cells_of(root: Element) -> Iterator[tuple[Position, Element]]:
    """Each cell element of a worksheet. Rows and cells may leave out their addresses."""
    row = 0
    for row_element in root.iterfind(f"{MAIN}sheetData/{MAIN}row"):
        row = int(row_element.get("r") or row + 1)
        yield from cells_in_row(row_element, row)


def cells_in_row(element: Element, row: int) -> Iterator[tuple[Position, Element]]:
    column = 0
    for cell in element.iterchildren(_CELL):
        column = _column(address.rstrip("0123456789")) if (address := cell.get("r")) else column + 1
        yield (row, column), cell


@lru_cache(maxsize=LAST_COLUMN)
def _column(letters: str) -> int:
    return position_of(f"{letters}1")[1]


def serial_date(moment: datetime, from_1904: bool) -> float:
    return (moment - (datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30))) / timedelta(days=1)


def has_flag(package: Package, tag: str, flag: str) -> bool:
    return any(item.get(flag) in _TRUE for item in package.xml(package.workbook).iterfind(MAIN + tag))


def worksheets(package: Package) -> Iterator[tuple[Element, str]]:
    """Each worksheet's tab, and the name of its part."""
    parts = {link.id: link.target for link in package.links(package.workbook) if link.kind == "worksheet"}
    for tab in package.xml(package.workbook).iterfind(f"{MAIN}sheets/{MAIN}sheet"):
        if part := parts.get(tab.get(RELATIONSHIP_ID)):
            yield tab, part


def _read_book(package: Package) -> Book:
    root = package.xml(package.workbook)
    options = next((dict(item.attrib) for item in root.iterfind(f"{MAIN}calcPr")), {})
    placeholders = options.get("fullCalcOnLoad") in _TRUE and options.get("calcId") != OUR_CALCULATION_ID
    stale = options.get("calcMode") == "manual" and options.get("calcCompleted", "1") not in _TRUE
    book = Book(
        dates_from_1904=has_flag(package, "workbookPr", "date1904"),
        precision_as_displayed=options.get("fullPrecision", "1") not in _TRUE,
        iterates=options.get("iterate") in _TRUE,
        was_calculated=not (placeholders or stale),
    )
    parts = package.linked(package.workbook, "sharedStrings")
    strings = [string_of(item) for part in parts for item in package.xml(part)]
    tabs = root.findall(f"{MAIN}sheets/{MAIN}sheet")
    room = MAX_CELLS
    clock_styles = {str(index) for index, code in enumerate(number_formats(package)) if is_clock_format(code)}
    for tab, part in worksheets(package):
        sheet = book.sheets[tab.attrib["name"].lower()] = Sheet(tab.attrib["name"], part)
        room -= _read_sheet(package.xml(sheet.part), sheet, strings, book.dates_from_1904, room)
        if clock_styles:
            sheet.clocks = {place for place, cell in cells_of(package.xml(part)) if cell.get("s", "0") in clock_styles}
        for table in map(package.xml, package.linked(sheet.part, "table")):
            book.tables[table.attrib["displayName"].lower()] = Table(
                table.attrib["displayName"],
                Area.parse(sheet.name, table.attrib["ref"]),
                tuple(_unescape(column.attrib["name"]) for column in table.iter(f"{MAIN}tableColumn")),
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )
    if not book.sheets:
        raise Refusal("The workbook has no worksheet.")
    for item in root.iterfind(f"{MAIN}definedNames/{MAIN}definedName"):
        scope = tabs[int(item.get("localSheetId"))].get("name") if item.get("localSheetId") else None
        book.define(DefinedName(item.attrib["name"], scope, item.text or ""))
    return book


def _read_sheet(root: Element, sheet: Sheet, strings: list[str], from_1904: bool, room: int) -> int:
    """Fill `sheet`, and return how many cells it holds."""
    shared: dict[str, Formula] = {}
    copies: list[tuple[Area, str]] = []
    count = 0
    for position, cell in cells_of(root):
        if not len(cell):
            continue
        element, value = cell_contents(cell, strings, from_1904)
        if value is not None:
            sheet.values[position] = value
            sheet.reach(*position)
        if element is None:
            count += position not in sheet.formulas
        else:
            kind, area = element.get("t", "normal"), Area.cell(sheet.name, *position)
            if kind in ("array", "dataTable") and element.get("ref"):
                area = Area.parse(sheet.name, element.get("ref"))
            count += area.size - (position in sheet.formulas)
        if count > room:
            raise Refusal(f"The workbook has more than {MAX_CELLS:,} filled cells, which is the limit. Split it.")
        if element is None:
            continue
        text = _unescape(element.text or "")
        if kind == "dataTable":
            varied = tuple(Area.parse(sheet.name, element.get(key)) for key in ("r1", "r2") if element.get(key))
            sheet.place(Formula(area, "", "data table", varied=varied))
        elif kind == "shared" and not text:
            copies.append((area, element.attrib["si"]))
        elif text:
            formula = Formula(area, text, ("spill" if cell.get("cm") else "array") if kind == "array" else "cell")
            sheet.place(formula)
            if kind == "shared":
                shared[element.attrib["si"]] = formula
    for area, index in copies:
        first = shared[index]
        sheet.place(Formula(area, first.text, offset=(area.top - first.area.top, area.left - first.area.left)))
    rows = root.iterfind(f"{MAIN}sheetData/{MAIN}row[@hidden]")
    sheet.hidden_rows = {int(row.attrib["r"]) for row in rows if row.get("hidden") in _TRUE}
    merges = root.iterfind(f"{MAIN}mergeCells/{MAIN}mergeCell")
    sheet.merges = [Area.parse(sheet.name, merge.attrib["ref"]) for merge in merges]
    return count


def cell_contents(cell: Element, strings: list[str], from_1904: bool) -> tuple[Element | None, Cell]:
    """A cell's formula element, if it has one, and its stored value."""
    formula = stored = None
    for child in cell:
        if child.tag == _VALUE:
            stored = child.text or ""
        elif child.tag == _FORMULA:
            formula = child
    return formula, _value(cell, stored, strings, from_1904)


def _value(cell: Element, text: str | None, strings: list[str], from_1904: bool) -> Cell:
    kind = cell.get("t", "n")
    if kind == "inlineStr" and (inline := cell.find(f"{MAIN}is")) is not None:
        return string_of(inline)
    if kind == "str" and text is not None:
        return _unescape(text)
    if not text:
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text in _TRUE
    if kind == "e":
        return CellError(text, f"{cell.get('r', 'A cell')} holds {text}.")
    if kind == "d":
        return serial_date(
            datetime.fromisoformat(text if "-" in text else f"1899-12-30T{text}").replace(tzinfo=None), from_1904
        )
    number = float(text)
    return number if math.isfinite(number) else CellError("#NUM!", f"{cell.get('r', 'A cell')} holds {text}.")


def string_of(item: Element) -> str:
    """A string, whether plain or in formatted runs, without its phonetic guide."""
    if len(item) == 1 and item[0].tag == f"{MAIN}t":
        return _unescape(item[0].text or "")
    pieces = item.findall(f"{MAIN}t") + item.findall(f"{MAIN}r/{MAIN}t")
    return _unescape("".join(piece.text or "" for piece in pieces))


def _unescape(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
