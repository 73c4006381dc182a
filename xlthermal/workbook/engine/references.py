"""Functions that find cells and return references to them."""

import re

from xlthermal.cells.values import Cell, CellError, Rows
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator, Mode
from xlthermal.workbook.engine.operators import order
from xlthermal.workbook.engine.signature import builtin, check_count
from xlthermal.workbook.engine.values import Areas, Failed, Unsupported, Value, as_rows, fail, to_integer
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.syntax import Call, Name, Reference, literal


def shape(value: Value) -> tuple[int, int]:
    if isinstance(value, CellError):
        raise Failed(value)
    if isinstance(value, Areas):
        raise Unsupported("looks into a reference made of several ranges")
    return (value.height, value.width) if isinstance(value, Area) else (len(as_rows(value)), len(as_rows(value)[0]))


def wildcard(text: str) -> re.Pattern[str]:
    """The pattern for text in which * and ? stand for any characters, unless they follow a tilde."""
    pieces = re.findall(r"~[*?~]|\*+|.", text, re.DOTALL)
    parts = [""]
    for piece in pieces:
        if piece[0] == "*":
            parts.append("")
        else:
            parts[-1] += "." if piece == "?" else re.escape(piece[-1])
    middle = "".join(f"(?>.*?{part})" for part in parts[1:-1])  # atomic, so that many stars take no longer than one
    return re.compile(parts[0] + middle + (f".*{parts[-1]}" if len(parts) > 1 else ""), re.IGNORECASE | re.DOTALL)


def _part(value: Value, row: int, column: int) -> Value:
    """One row, column or cell of a range or an array; 0 stands for all."""
    height, width = shape(value)
    if row < 0 or column < 0:
        raise fail("#VALUE!", "A row or column number is negative.")
    if row > height or column > width:
        raise fail("#REF!", f"Row {row}, column {column} is outside a range of {height} by {width}.")
    rows, columns = (range(n - 1, n) if n else range(size) for n, size in ((row, height), (column, width)))
    if isinstance(value, Area):
        top, left = value.top, value.left
        return Area(value.sheet, top + rows[0], left + columns[0], top + rows[-1], left + columns[-1])
    assert not isinstance(value, Areas)
    cells = [[as_rows(value)[r][c] for c in columns] for r in rows]
    return cells[0][0] if len(rows) == len(columns) == 1 else cells


def _index(_: Evaluator, value: Value, row: int, column: int | None = None) -> Value:
    height, width = shape(value)
    if column is None and height == 1:
        return _part(value, 0, row)
    if column is None and width > 1 and row:
        raise Unsupported("gives INDEX a table but no column number, on which spreadsheets differ")
    return _part(value, row, column or 0)


def _position(evaluator: Evaluator, key: Cell, line: Value, direction: int, *, wild: bool = True) -> int:
    """Where `key` is in a row or column, from 1: exactly, or in rising (1) or falling (-1) order."""
    if min(shape(line)) > 1:
        raise fail("#N/A", "The range to search must be one row or one column.")
    kind = type(0.0 if key is None else key)
    cells = (cell for row in evaluator.used_rows(line) for cell in row)
    candidates = [(place, cell) for place, cell in enumerate(cells, 1) if type(cell) is kind]
    if key is None:
        found = []
    elif direction:
        if any(order(a, b) == direction for (_, a), (_, b) in zip(candidates, candidates[1:], strict=False)):
            raise Unsupported(
                "looks for the nearest value in a list that is not sorted", "Sort the list, or ask for an exact match."
            )
        found = [place for place, cell in candidates if order(cell, key) != direction][-1:]
    elif isinstance(key, str):
        pattern = wildcard(key if wild else re.sub(r"[*?~]", r"~\g<0>", key))
        found = [place for place, cell in candidates if pattern.fullmatch(str(cell))]
    else:
        found = [place for place, cell in candidates if cell == key]
    if not found:
        raise fail("#N/A", f"{'An empty cell' if key is None else literal(key)} is not in the range searched.")
    return found[0]


def _match(evaluator: Evaluator, key: Cell, line: Value, direction: float = 1) -> Value:
    return float(_position(evaluator, key, line, (direction > 0) - (direction < 0)))


def _table_lookup(vertical: bool) -> Builtin:
    def run(evaluator: Evaluator, key: Cell, table: Value, number: int, nearest: bool = True) -> Value:
        if number < 1:
            raise fail("#VALUE!", "The row or column to return must be 1 or more.")
        place = _position(evaluator, key, _part(table, 0, 1) if vertical else _part(table, 1, 0), int(nearest))
        return evaluator.contents(_part(table, place, number) if vertical else _part(table, number, place))

    return builtin("vdi|b", run)


def _lookup(evaluator: Evaluator, key: Cell, line: Value, results: Value = None) -> Value:
    if results is None:
        height, width = shape(line)
        ends = ((1, 0), (height, 0)) if width > height else ((0, 1), (0, width))
        line, results = _part(line, *ends[0]), _part(line, *ends[1])
    if max(shape(results)) < max(shape(line)):
        raise Unsupported("gives LOOKUP fewer results than values to search")
    return evaluator.contents(_index(evaluator, results, _position(evaluator, key, line, 1)))


def _xlookup(evaluator: Evaluator, key: Cell, line: Value, results: Value, missing: Value = None, *modes: int) -> Value:
    if key is None or modes not in ((), (0,), (2,), (0, 1), (2, 1)):
        raise Unsupported("uses XLOOKUP for something other than an exact match from the top")
    vertical = shape(line)[1] == 1
    if min(shape(line)) > 1 or shape(results)[not vertical] != shape(line)[not vertical]:
        raise fail("#VALUE!", "The two ranges of XLOOKUP differ in length.")
    try:
        place = _position(evaluator, key, line, 0, wild=modes[:1] == (2,))
    except Failed as failure:
        return failure.error if missing is None else missing
    return _part(results, place, 0) if vertical else _part(results, 0, place)


def _area(value: Value) -> Area:
    shape(value)
    if not isinstance(value, Area):
        raise fail("#VALUE!", "A reference to cells is wanted.")
    return value


def _offset(_: Evaluator, start: Value, down: int, across: int, height: Cell = None, width: Cell = None) -> Value:
    area = _area(start)
    rows, columns = (size if n is None else to_integer(n) for n, size in ((height, area.height), (width, area.width)))
    if rows < 0 or columns < 0:
        raise Unsupported("gives OFFSET a negative size, on which spreadsheets differ")
    top, left = area.top + down, area.left + across
    result = Area(area.sheet, top, left, top + rows - 1, left + columns - 1)
    if not (1 <= top <= result.bottom <= LAST_ROW and 1 <= left <= result.right <= LAST_COLUMN):
        raise fail("#REF!", "OFFSET gives a range that is empty or off the sheet.")
    return result


def _indirect(evaluator: Evaluator, text: str, a1_style: bool = True) -> Value:
    if not a1_style:
        raise Unsupported("gives INDIRECT an address in R1C1 style")
    try:
        node = parse(text)
    except FormulaError:
        node = None
    target = evaluator.evaluate(node, Mode.ARRAY) if isinstance(node, Reference | Name) else None
    return target if isinstance(target, Area) else CellError("#REF!", f"{literal(text)} is not the address of cells.")


def _numbering(down: bool) -> Builtin:
    def run(evaluator: Evaluator, call: Call, mode: Mode) -> Value:
        check_count(call, 0, 1)
        area = _area(evaluator.evaluate(call.arguments[0], mode)) if call.arguments else evaluator.home
        numbers = range(area.top, area.bottom + 1) if down else range(area.left, area.right + 1)
        if len(numbers) == 1 or mode is Mode.CELL:
            return float(numbers[0])
        if mode is Mode.DISPUTED:
            evaluator.narrow(area, mode)
        rows: Rows = [[float(n)] for n in numbers] if down else [[float(n) for n in numbers]]
        return rows

    return run


def _transpose(evaluator: Evaluator, value: Value) -> Value:
    return [list(column) for column in zip(*as_rows(evaluator.contents(value)), strict=True)]


def _single(evaluator: Evaluator, value: Value) -> Value:
    return as_rows(evaluator.narrow(value, Mode.CELL))[0][0]


def _spilled(evaluator: Evaluator, value: Value) -> Value:
    anchor = _area(value)
    evaluator.contents(anchor)  # the extent is known only once the formula is calculated
    formula = evaluator.book.sheet(anchor.sheet).formulas.get((anchor.top, anchor.left))
    if formula is None or formula.kind == "cell" or formula.anchor != anchor:
        raise fail("#REF!", f"{anchor.local} does not hold a formula that spills.")
    return formula.area


FUNCTIONS: dict[str, Builtin] = {
    "INDEX": builtin("ai|i", _index),
    "MATCH": builtin("vd|n", _match),
    "VLOOKUP": _table_lookup(vertical=True),
    "HLOOKUP": _table_lookup(vertical=False),
    "LOOKUP": builtin("va|a", _lookup),
    "XLOOKUP": builtin("vaa|rii", _xlookup),
    "OFFSET": builtin("rii|vv", _offset),
    "INDIRECT": builtin("t|b", _indirect),
    "ROW": _numbering(down=True),
    "COLUMN": _numbering(down=False),
    "ROWS": builtin("a", lambda _, value: float(shape(value)[0])),
    "COLUMNS": builtin("a", lambda _, value: float(shape(value)[1])),
    "TRANSPOSE": builtin("d", _transpose),
    "SINGLE": builtin("r", _single),
    "ANCHORARRAY": builtin("r", _spilled),
}
