"""A formula as a tree, and the tree as a formula again. Text is as files store it: English, with commas."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area, Position, column_letters, quote_sheet

INVOKE = "()"
"""The name of the `Call` in `LAMBDA(x,x+1)(5)`, whose first argument is what is called."""


@dataclass(frozen=True, slots=True)
class Constant:
    value: Cell


@dataclass(frozen=True, slots=True)
class ArrayConstant:
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True, slots=True)
class Omitted:
    """An argument left out between commas."""


@dataclass(frozen=True, slots=True)
class Corner:
    """One end of a reference. A whole column has no row, and a whole row no column."""

    row: int | None
    column: int | None
    row_fixed: bool = True
    column_fixed: bool = True

    def moved(self, offset: Position) -> "Corner":
        row, column = self.row, self.column
        if row and not self.row_fixed:
            row = (row + offset[0] - 1) % LAST_ROW + 1
        if column and not self.column_fixed:
            column = (column + offset[1] - 1) % LAST_COLUMN + 1
        return Corner(row, column, self.row_fixed, self.column_fixed)

    def __str__(self) -> str:
        column = "$" * self.column_fixed + column_letters(self.column) if self.column else ""
        return column + ("$" * self.row_fixed + str(self.row) if self.row else "")


@dataclass(frozen=True, slots=True)
class Reference:
    """`sheet` is unquoted; it holds a colon for a span of sheets, and brackets for another workbook."""

    sheet: str | None
    first: Corner
    last: Corner | None = None

    @classmethod
    def to(cls, area: Area) -> "Reference":
        """An absolute reference."""
        last = Corner(area.bottom, area.right) if area.size > 1 else None
        return cls(area.sheet, Corner(area.top, area.left), last)

    def moved(self, offset: Position) -> "Reference":
        return Reference(self.sheet, self.first.moved(offset), self.last and self.last.moved(offset))

    def area(self, sheet: str) -> Area:
        first, last = self.first, self.last or self.first
        top, bottom = sorted((first.row or 1, last.row or LAST_ROW))
        left, right = sorted((first.column or 1, last.column or LAST_COLUMN))
        return Area(sheet, top, left, bottom, right)


@dataclass(frozen=True, slots=True)
class Name:
    sheet: str | None
    name: str


@dataclass(frozen=True, slots=True)
class TableReference:
    table: str
    selector: str

    @property
    def is_this_row(self) -> bool:
        return "#this row" in self.selector.lower() or "@" in self.selector


@dataclass(frozen=True, slots=True)
class Call:
    """`name` is in capitals, without the prefix that a host put before it. `written` is as in the file."""

    name: str
    arguments: tuple["Node", ...]
    written: str = ""


@dataclass(frozen=True, slots=True)
class Unary:
    operator: str
    operand: "Node"


@dataclass(frozen=True, slots=True)
class Binary:
    operator: str
    left: "Node"
    right: "Node"


@dataclass(frozen=True, slots=True)
class Brackets:
    inner: "Node"


Node = Constant | ArrayConstant | Omitted | Reference | Name | TableReference | Call | Unary | Binary | Brackets


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Call():
            return node.arguments
        case Binary():
            return node.left, node.right
        case Unary():
            return (node.operand,)
        case Brackets():
            return (node.inner,)
    return ()


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in the order they are written."""
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack.extend(reversed(children(node)))


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    match node:
        case Call():
            return Call(node.name, tuple(map(change, node.arguments)), node.written)
        case Binary():
            return Binary(node.operator, change(node.left), change(node.right))
        case Unary():
            return Unary(node.operator, change(node.operand))
        case Brackets():
            return Brackets(change(node.inner))
    return node


def moved(node: Node, offset: Position) -> Node:
    """The formula as it reads when copied `offset` rows down and columns across."""
    if offset == (0, 0):
        return node
    if isinstance(node, Reference):
        return node.moved(offset)
    return map_children(node, lambda child: moved(child, offset))


def literal(value: Cell) -> str:
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return repr(float(value)).removesuffix(".0").upper()
    return '"' + (value or "").replace('"', '""') + '"'


def unparse(node: Node) -> str:
    """The formula's text, without the equals sign."""
    match node:
        case Constant():
            return literal(node.value)
        case ArrayConstant():
            return "{" + ";".join(",".join(map(literal, row)) for row in node.rows) + "}"
        case Reference():
            return _prefix(node.sheet) + str(node.first) + (f":{node.last}" if node.last else "")
        case Name():
            return _prefix(node.sheet) + node.name
        case TableReference():
            return node.table + node.selector
        case Call() if node.name == INVOKE:
            return f"{unparse(node.arguments[0])}({','.join(map(unparse, node.arguments[1:]))})"
        case Call():
            return f"{node.written or node.name}({','.join(map(unparse, node.arguments))})"
        case Unary():
            return unparse(node.operand) + "%" if node.operator == "%" else node.operator + unparse(node.operand)
        case Binary():
            return unparse(node.left) + node.operator + unparse(node.right)
        case Brackets():
            return f"({unparse(node.inner)})"
    return ""


def _prefix(sheet: str | None) -> str:
    if sheet is None:
        return ""
    book, bracket, rest = sheet.rpartition("]")
    plain = all(not part or quote_sheet(part) == part for part in rest.split(":")) and (not book or book[1:].isdigit())
    return f"{book}{bracket}{rest}!" if plain else f"{quote_sheet(sheet)}!"
