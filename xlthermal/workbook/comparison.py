"""Whether two values or two formulas are the same, allowing for what saving in another program changes."""

import math
from collections.abc import Iterator

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book
from xlthermal.workbook.engine.tables import table_area
from xlthermal.workbook.engine.values import Failed, LinksOut, as_rows
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.syntax import (
    ArrayConstant,
    Brackets,
    Call,
    Constant,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    Unary,
    map_children,
    walk,
)

TOLERANCE = 1e-9
_NOISE = 1e-12  # what is left when nearly equal numbers are subtracted


def agree(first: Cell, second: Cell, tolerance: float = TOLERANCE) -> bool:
    """Programs differ over which error they show, so only #N/A, "never reached", is told from the others."""
    if isinstance(first, CellError) and isinstance(second, CellError):
        return (first.code == "#N/A") == (second.code == "#N/A")
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=tolerance, abs_tol=_NOISE * tolerance / TOLERANCE)
    first, second = ("" if cell is None else cell for cell in (first, second))
    return isinstance(first, str) and isinstance(second, str) and first.splitlines() == second.splitlines()


def all_agree(first: Cell | Rows, second: Cell | Rows) -> bool:
    left, right = as_rows(first), as_rows(second)
    if (len(left), len(left[0])) != (len(right), len(right[0])):
        return False
    return all(agree(a, b) for rows in zip(left, right, strict=True) for a, b in zip(*rows, strict=True))


def same_formula(book: Book, home: Area, first: str, second: str) -> bool:
    try:
        if first == second:
            return True
        left, right = ([*_tokens(_plain(book, home, parse(text)))] for text in (first, second))
        return len(left) == len(right) and all(map(_same_token, left, right))
    except (FormulaError, Failed, LinksOut):
        return False


def _plain(book: Book, home: Area, node: Node) -> Node:
    node = map_children(node, lambda child: _plain(book, home, child))
    match node:
        case Brackets():
            return node.inner
        case Call() if node.name in ("TRUE", "FALSE"):
            return Constant(node.name == "TRUE")
        case Call():
            return Call(node.name, node.arguments)
        case Reference():
            return Reference.to(node.area((node.sheet or home.sheet).lower()))
        case TableReference():
            return _plain(book, home, Reference.to(table_area(book, node, home)))
        case Name():
            name = book.name(node.name, node.sheet or home.sheet)
            return Name(name.sheet if name else None, node.name.lower())
        case Unary(operator="+"):
            return node.operand
    return node


def _tokens(tree: Node) -> Iterator[object]:
    """The tree as a flat list in which numbers stand alone."""
    for node in walk(tree):
        if isinstance(node, ArrayConstant):
            yield from (len(node.rows), *(cell for row in node.rows for cell in row))
        else:
            yield node.value if isinstance(node, Constant) else map_children(node, lambda _: Omitted())


def _same_token(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):  # LibreOffice saves at most 20 decimal places
        return math.isclose(first, second, rel_tol=1e-14, abs_tol=1e-20)
    return first == second
