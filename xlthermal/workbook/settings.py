"""Changing a workbook's inputs before it is calculated."""

import difflib
import math
import numbers
import re
from collections.abc import Mapping
from datetime import datetime

from openpyxl.styles.numbers import is_date_format

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book
from xlthermal.workbook.engine.calculator import Calculator
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.engine.values import MAX_ARRAY_CELLS, MAX_TEXT_LENGTH, NUMBER
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.reader import serial_date
from xlthermal.workbook.styles import number_formats
from xlthermal.workbook.syntax import ArrayConstant, Name, Node, Reference, literal


def locate(book: Book, key: str) -> tuple[Node, Area]:
    """The defined name or the reference that `key` spells, and a cell from which it can be seen."""
    sheet, bang, rest = key.strip().rpartition("!")
    if bang and not sheet.startswith("'"):
        sheet = "'" + sheet.replace("'", "''") + "'"  # people leave out the quotes around a sheet's name
    try:
        node: Node | None = parse(sheet + bang + rest)
    except FormulaError:
        node = None
    sheets = [sheet.name for sheet in book.sheets.values()]
    if isinstance(node, Reference | Name) and node.sheet and node.sheet.lower() not in book.sheets:
        raise Refusal(f"{key}: the workbook has no sheet named {node.sheet}. Its sheets are {', '.join(sheets)}.")
    if isinstance(node, Reference):
        if node.sheet is None and len(sheets) > 1:
            raise Refusal(f"{key} does not say which sheet it is on. Write it as {node.area(sheets[0])}.")
        return node, Area.cell(sheets[0], 1, 1)
    if isinstance(node, Name):
        if book.name(node.name, node.sheet):
            return Name(node.sheet or "", node.name), Area.cell(sheets[0], 1, 1)
        owners = [sheet for sheet in sheets if book.name(node.name, sheet)]
        if len(owners) > 1:
            raise Refusal(f"{key} is defined on several sheets. Say which, as in {owners[0]}!{node.name}.")
        if owners and not node.sheet:
            return node, Area.cell(owners[0], 1, 1)
    names = [name.name for name in book.names.values() if not name.name.startswith("_xl")]
    close = difflib.get_close_matches(rest.lower(), names, n=3)
    hint = f"Did you mean {' or '.join(close)}?" if close else f"Give a name, or a cell such as {sheets[0]}!A1."
    raise Refusal(f"The workbook has no name or cell called {key}. {hint}")


def apply_settings(book: Book, grids: Grids, settings: Mapping[str, object]) -> None:
    formats = number_formats(grids.package) if settings else []
    for key, value in settings.items():
        area = _area(book, key)
        rows = _rows(key, value, area, book)
        sheet = book.sheet(area.sheet)
        grid = grids[sheet.part]
        for row, column in area.positions():
            if (row, column) in sheet.formulas:
                where = Area.cell(sheet.name, row, column)
                raise Refusal(f"Cannot set {key}: {where} holds a formula, which would be lost. Set an input cell.")
            line = rows[row - area.top] if row - area.top < len(rows) else []
            given = line[column - area.left] if column - area.left < len(line) else None
            if given is None and (row, column) not in sheet.values:
                continue
            style = int(grid.cell((row, column)).get("s", 0))
            number_format = formats[style] if style < len(formats) else "General"
            if number_format == "@" and isinstance(sheet.values.get((row, column)), float):
                number_format = "General"  # as text, it would rank above every number that it is compared with
            cell = _cell(key, given, number_format, book)
            grid.store((row, column), cell, result=False)
            sheet.values.pop((row, column), None)
            if cell is not None:
                sheet.values[row, column] = cell
                sheet.reach(row, column)


def _area(book: Book, key: str) -> Area:
    node, home = locate(book, key)
    calculator = Calculator(book, trust_stored=True)
    area = calculator.guarded(key, lambda: calculator.evaluator(home).evaluate(node, Mode.ARRAY))
    if not isinstance(area, Area) or area.size > MAX_ARRAY_CELLS:
        raise Refusal(f"Cannot set {key}: it does not name one cell or one range of up to {MAX_ARRAY_CELLS:,} cells.")
    for table in book.tables.values():
        if table.header_rows and table.area.shaped(1, table.area.width).overlap(area):
            raise Refusal(f"Cannot set {key}: it is a heading of the table {table.name}. Rename that in a spreadsheet.")
    for merge in book.sheet(area.sheet).merges:
        if merge.overlap(area) == area:
            if (merge.top, merge.left) != (area.top, area.left):
                raise Refusal(f"Cannot set {key}: it is hidden inside the merged cells {merge}. Set their first cell.")
            return Area.cell(area.sheet, area.top, area.left)
    return area


def _rows(key: str, value: object, area: Area, book: Book) -> list[list[object]]:
    """The value as rows that fit the area. Text in braces is an array, when it is given for a range."""
    if isinstance(value, str) and area.size > 1 and value.strip().startswith("{"):
        try:
            array = parse(value)
        except FormulaError as reason:
            raise Refusal(f"Cannot set {key}: {value} cannot be read: {reason}.") from None
        if isinstance(array, ArrayConstant):
            value = array.rows
    if not isinstance(value, list | tuple):
        if area.size > 1 and value not in (None, ""):
            raise Refusal(f'Cannot set {key}: {area} is a range. Give its rows as {{"gypsum",15;"AAC",100}}.')
        return [[value]]
    rows = [list(row) if isinstance(row, list | tuple) else [row] for row in value]
    if (area.height == 1 and all(len(row) == 1 for row in rows)) or (area.width == 1 and len(rows) == 1):
        cells = [cell for row in rows for cell in row]
        rows = [cells] if area.height == 1 else [[cell] for cell in cells]
    width = max(map(len, rows), default=0)
    if len(rows) > area.height or width > area.width:
        raise Refusal(
            f"Cannot set {key}: {len(rows):,} rows of {width} values do not fit {area}, "
            f"which has {area.height:,} rows of {area.width}."
        )
    return rows


def _cell(key: str, value: object, number_format: str, book: Book) -> Cell:
    if value is None or isinstance(value, bool | CellError):
        return value
    if isinstance(value, str):
        if len(value) > MAX_TEXT_LENGTH:
            raise Refusal(f"Cannot set {key}: a cell holds at most {MAX_TEXT_LENGTH:,} characters.")
        return (value or None) if number_format == "@" else _typed(key, value, number_format, book)
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    raise Refusal(f"Cannot set {key} to {value!r}: give a finite number, text, TRUE or FALSE.")


def _typed(key: str, text: str, number_format: str, book: Book) -> Cell:
    """Text as a cell takes it when it is typed, except that it never becomes a formula."""
    word = text.strip()
    percent = "%" in re.sub(r'"[^"]*"|\\.', "", number_format)
    digits = word.removesuffix("%").strip() if percent else word
    if NUMBER.fullmatch(digits) and math.isfinite(number := float(digits)):
        if percent and digits == word and abs(number) > 1:
            raise Refusal(f"Cannot set {key} to {word}: it is a percentage. Write {word}% or {literal(number / 100)}.")
        return number if digits == word else number / 100
    if word.upper() in ("TRUE", "FALSE"):
        return word.upper() == "TRUE"
    if is_date_format(number_format) and re.fullmatch(r"\d{4}-\d\d-\d\d", word):
        try:
            return serial_date(datetime.fromisoformat(word), book.dates_from_1904)
        except ValueError:
            raise Refusal(f"Cannot set {key} to {word}: there is no such date.") from None
    return text or None
