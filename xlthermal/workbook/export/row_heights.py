"""Rows that are high enough for their wrapped text. Not every program fits the rows of a file that it opens."""

from functools import lru_cache

from xlthermal.workbook.book import Book
from xlthermal.workbook.export.fingerprint import named_area
from xlthermal.workbook.export.verdicts import IN_TABLE, below_table
from xlthermal.workbook.package import MAIN, Package

_LINE_POINTS = 12
_TALLEST_ROW = 409
_DEFAULT_WIDTH = 8.43


@lru_cache(maxsize=256)
def lines_needed(text: str, width: float) -> int:
    """For 9-point text in a column of this width. It is an estimate, on the generous side."""
    letters = max(1, int((width - 1.5) * (1.05 if text.startswith("=") else 1.15)))
    if len(text) <= letters and "\n" not in text:
        return 1
    lines = 0
    for paragraph in text.splitlines():
        used = letters
        for word in paragraph.split() or [""]:
            used += 1 + len(word)
            if used > letters:
                extra, used = divmod(len(word), letters)
                lines += 1 + extra
    return lines


def height_for(lines: int, size: float = 9) -> float:
    return min(_TALLEST_ROW, lines * _LINE_POINTS * size / 9 + 3)


def fit_schedule(package: Package, book: Book) -> None:
    """Give each row of a calculated schedule a height that holds its text, and that a spreadsheet may fit afresh."""
    if not (column := named_area(book, IN_TABLE)):
        return
    sheet, last = book.sheet(column.sheet), max([column.bottom, *(cell.top for cell in below_table(book))])
    root, widths = package.edit(sheet.part), dict.fromkeys(range(1, sheet.last_column + 1), _DEFAULT_WIDTH)
    for span in root.iterfind(f"{MAIN}cols/{MAIN}col[@width]"):
        for number in range(int(span.get("min")), min(int(span.get("max")), sheet.last_column) + 1):
            widths[number] = float(span.get("width"))
    for row in root.iterfind(f"{MAIN}sheetData/{MAIN}row[@r]"):
        if column.top <= (number := int(row.get("r"))) <= last:
            cells = ((sheet.values.get((number, at)), width) for at, width in widths.items() if at != column.left)
            lines = max((lines_needed(cell, width) for cell, width in cells if isinstance(cell, str)), default=1)
            row.set("ht", f"{height_for(max(lines, 1)) + 1.5:.1f}")
            row.attrib.pop("customHeight", None)
