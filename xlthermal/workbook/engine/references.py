"""Functions that find cells and return references to them."""

import math

from xlthermal.inputs.values import CellError, Rows
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area
from xlthermal.workbook.engine.arrays import Tall
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator, Mode
from xlthermal.workbook.engine.signature import builtin, check_count, plain
from xlthermal.workbook.engine.values import Areas, Failed, Unsupported, Value, as_rows, check_size, fail, to_integer
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.syntax import Binary, Call, Name, Node, Reference, TableReference, children, literal


def shape(value: Value) -> tuple[int, int]:
    if isinstance(value, CellError):
        raise Failed(value)
    if isinstance(value, Areas):
        raise Unsupported("looks into a reference made of several ranges")
    return (value.height, value.width) if isinstance(value, Area) else (len(as_rows(value)), len(as_rows(value)[0]))


def part(value: Value, row: int, column: int) -> Value:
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
    if isinstance(value, Tall) and not row:
        return Tall([[line[c] for c in columns] for line in value.distinct], height)
    cells = [[as_rows(value)[r][c] for c in columns] for r in rows]
    return cells[0][0] if len(rows) == len(columns) == 1 else cells


def index(value: Value, row: int, column: int | None = None) -> Value:
    height, width = shape(value)
    if column is None and height == 1:
        return part(value, 0, row)
    if column is None and width > 1 and row:
        raise Unsupported("gives INDEX a table but no column number, on which spreadsheets differ")
    return part(value, row, column or 0)


def _area(value: Value) -> Area:
    shape(value)
    if not isinstance(value, Area):
        raise fail("#VALUE!", "A reference to cells is wanted.")
    return value


def _offset(start: Value, down: int, across: int, height: float | None = None, width: float | None = None) -> Value:
    area = _area(start)
    rows, columns = (
        size if n is None else 1 if 0 < n < 1 else to_integer(n)
        for n, size in ((height, area.height), (width, area.width))
    )
    if rows < 0 or columns < 0:
        raise Unsupported("gives OFFSET a negative size, on which spreadsheets differ")
    top, left = area.top + down, area.left + across
    result = Area(area.sheet, top, left, top + rows - 1, left + columns - 1)
    if not (1 <= top <= result.bottom <= LAST_ROW and 1 <= left <= result.right <= LAST_COLUMN):
        raise fail("#REF!", "OFFSET gives a range that is empty or off the sheet.")
    return result


def _indirect(evaluator: Evaluator, text: str, a1_style: bool = True) -> Value:
    if not a1_style:
        raise Unsupported("gives INDIRECT an address in R1C1 style", for_office=True)
    try:
        node = parse(text)
    except FormulaError:
        node = None
    target = evaluator.evaluate(node, Mode.ARRAY) if node and _is_address(node) else None
    return target if isinstance(target, Area) else CellError("#REF!", f"{literal(text)} is not the address of cells.")


def _is_address(node: Node) -> bool:
    if isinstance(node, Binary) and node.operator == ":":
        return all(map(_is_address, children(node)))
    return isinstance(node, Reference | Name | TableReference)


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
    check_size(math.prod(shape(value)) if isinstance(value, Area | list) else 1)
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
    "INDEX": plain("ai|i", index, omitted={2: 0}),
    "OFFSET": plain("rii|nn", _offset, omitted={3: None, 4: None}),
    "INDIRECT": builtin("t|b", _indirect, omitted={1: False}),
    "ROW": _numbering(down=True),
    "COLUMN": _numbering(down=False),
    "ROWS": builtin("a", lambda _, value: float(shape(value)[0])),
    "COLUMNS": builtin("a", lambda _, value: float(shape(value)[1])),
    "TRANSPOSE": builtin("d", _transpose),
    "SINGLE": builtin("r", _single),
    "ANCHORARRAY": builtin("r", _spilled),
}
