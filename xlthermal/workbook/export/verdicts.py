"""The cells that hold verdicts, and the ways in which one can go unseen: hidden, or left out of the totals."""

from collections.abc import Iterator

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book, Sheet
from xlthermal.workbook.export.fingerprint import named_area
from xlthermal.workbook.package import MAIN, Element, Package

IN_TABLE = "schedule_verdicts"
"""The defined name of the verdicts in a schedule's table."""
COUNTED = "schedule_counted"
"""The defined name of the cells whose verdicts a schedule's totals count, which go on below the table."""
_WORDS = frozenset({"PASS", "INDICATIVE", "FAIL", "CHECK INPUT", "STALE"})
_LEAST_READABLE_POINTS = 4


def is_verdict(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) < 20 and cell.strip().upper() in _WORDS


def hidden_verdicts(package: Package, book: Book) -> list[Area]:
    """The first calculated verdict of each row that is hidden, filtered out or too low to read."""
    found: dict[tuple[str, int], Area] = {}
    for sheet in book.sheets.values():
        if rows := sheet.hidden_rows | {int(row.get("r", 0)) for row in _low_rows(package, sheet)}:
            for row, column in sorted(position for position in sheet.formulas if position[0] in rows):
                if is_verdict(sheet.values.get((row, column))):
                    found.setdefault((sheet.name, row), Area.cell(sheet.name, row, column))
    return list(found.values())


def show_rows(package: Package, book: Book, cells: list[Area]) -> None:
    """Bring the rows of these cells back into sight."""
    for title in {cell.sheet for cell in cells}:
        sheet, rows = book.sheet(title), {cell.top for cell in cells if cell.sheet == title}
        sheet.hidden_rows -= rows
        for row in package.edit(sheet.part).iterfind(f"{MAIN}sheetData/{MAIN}row"):
            if int(row.get("r", 0)) in rows:
                for attribute in ("hidden", *("ht", "customHeight") * _is_low(row)):
                    row.attrib.pop(attribute, None)


def _low_rows(package: Package, sheet: Sheet) -> Iterator[Element]:
    return filter(_is_low, package.xml(sheet.part).iterfind(f"{MAIN}sheetData/{MAIN}row[@ht]"))


def _is_low(row: Element) -> bool:
    try:
        return float(row.get("ht", "inf")) < _LEAST_READABLE_POINTS
    except ValueError:
        return False


def typed_verdicts(book: Book) -> Iterator[Area]:
    """Verdicts that are typed, or pasted as values, under calculated ones."""
    for sheet in book.sheets.values():
        calculated: set[int] = set()
        for row, column in sorted(position for position, cell in sheet.values.items() if is_verdict(cell)):
            if (row, column) in sheet.formulas:
                calculated.add(column)
            elif column in calculated:
                yield Area.cell(sheet.name, row, column)


def below_table(book: Book) -> list[Area]:
    """The calculated verdicts that lie under the last row of a schedule's table."""
    column = named_area(book, IN_TABLE) or (book.name("walls_listed", None) and named_area(book, "wall_verdict"))
    if not column:
        return []
    sheet = book.sheet(column.sheet)
    below = (position for position in sheet.formulas if position[1] == column.left and position[0] > column.bottom)
    return [Area.cell(sheet.name, *position) for position in sorted(below) if is_verdict(sheet.values.get(position))]


def uncounted(book: Book) -> list[Area]:
    """Those that the totals leave out. In a format-1 wall schedule, that is all of them."""
    counted = named_area(book, COUNTED)
    return [cell for cell in below_table(book) if not (counted and counted.overlap(cell))]


def refuse_below_table(cells: list[Area]) -> None:
    if cells:
        raise Refusal(
            f"The verdict in {cells[0]} lies below the schedule's table, so it would be left out. "
            "Cut its row, and insert it above the table's last row."
        )


def check_counted(book: Book) -> None:
    """Refuse a schedule with any row below its table, before only that table is printed."""
    refuse_below_table(below_table(book))
