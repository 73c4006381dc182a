"""Evaluating one formula's tree."""

import difflib
from collections.abc import Callable, Iterator, Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import TYPE_CHECKING

from xlthermal import functions
from xlthermal.inputs.clock_format import ClockTime
from xlthermal.inputs.values import OMITTED, Cell, CellError, Rows
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area
from xlthermal.workbook.engine.arrays import Tall, each, folded
from xlthermal.workbook.engine.lambdas import invoke, variable_key
from xlthermal.workbook.engine.operators import BINARY, LAST_BINARY, UNARY
from xlthermal.workbook.engine.tables import table_area
from xlthermal.workbook.engine.values import Areas, Failed, LinksOut, Unsupported, Value, as_rows, check_size, fail
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import (
    INVOKE,
    ArrayConstant,
    Binary,
    Brackets,
    Call,
    Constant,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    Unary,
    moved,
    unparse,
    walk,
)

if TYPE_CHECKING:
    from xlthermal.workbook.engine.calculator import Calculator

_CAUSE = "First cause: "


class Mode(Enum):
    """What becomes of a range where one value is wanted."""

    CELL = auto()  # an ordinary formula takes the cell in its own row or column
    ARRAY = auto()  # an array formula or a defined name works on each cell
    FORCED = auto()  # so does an array argument, such as SUMPRODUCT's, of an ordinary formula
    DISPUTED = auto()  # Excel takes one cell where LibreOffice takes each, so the formula is refused


Builtin = Callable[["Evaluator", Call, Mode], Value]


class Evaluator:
    def __init__(self, calculator: "Calculator", home: Area, builtins: Mapping[str, Builtin]) -> None:
        self.calculator = calculator
        self.book = calculator.book
        self.home = home
        self.builtins = builtins
        self.variables: dict[str, Value] = {}
        self.calls = 0
        self.lambda_calls = 0
        self.modes: dict[Node, Mode] = {}
        """The calls to our functions that have been reached, and how their arguments were evaluated."""
        # Our functions' results are kept, in case the formula must wait for another cell and start again.
        self._results: dict[tuple[str, Mode, str], Cell | Rows] = {}
        self._names_in_use: list[str] = []

    def evaluate(self, node: Node, mode: Mode) -> Value:
        """The node's value; a reference stays a reference."""
        try:
            match node:
                case Constant():
                    return node.value
                case Reference():
                    return self._reference(node)
                case Binary() if node.operator in BINARY:
                    return each(BINARY[node.operator], [self.operand(node.left, mode), self.operand(node.right, mode)])
                case Binary():
                    return self._combine(node, mode)
                case Call():
                    return self._call(node, mode)
                case Name():
                    return self._name(node)
                case Brackets():
                    return self.evaluate(node.inner, mode)
                case Unary():
                    return each(UNARY[node.operator], [self.operand(node.operand, mode)])
                case ArrayConstant():
                    return [list(row) for row in node.rows]
                case TableReference():
                    return table_area(self.book, node, self.home)
        except Failed as failure:
            return failure.error
        return None

    def result(self, node: Node, mode: Mode) -> Cell | Rows:
        """The value of a whole formula."""
        if isinstance(node, Binary) and node.operator in LAST_BINARY:
            return each(LAST_BINARY[node.operator], [self.operand(node.left, mode), self.operand(node.right, mode)])
        return self.operand(node, mode)

    def operand(self, node: Node, mode: Mode) -> Cell | Rows:
        """The node's value where one value is wanted."""
        return self.narrow(self.evaluate(node, mode), mode)

    def narrow(self, value: Value, mode: Mode) -> Cell | Rows:
        if not isinstance(value, Area):
            return self.contents(value) if isinstance(value, Areas) else value
        if value.top != value.bottom or value.left != value.right:
            if mode is Mode.DISPUTED:
                raise Unsupported(f"works on each cell of {value.local} only as an array formula", "Enter it as one.")
            if mode is Mode.CELL:
                row = value.top if value.height == 1 else self.home.top
                column = value.left if value.width == 1 else self.home.left
                if not value.overlap(cell := Area.cell(value.sheet, row, column)):
                    return CellError("#VALUE!", f"One value is wanted, not {value.local}. Use an array formula.")
                value = cell
        return self.contents(value)

    def contents(self, value: Value) -> Cell | Rows:
        """The cells that a reference points to; any other value as it is."""
        if isinstance(value, Areas):
            return CellError("#VALUE!", "Several separate ranges are given where one is wanted.")
        if not isinstance(value, Area):
            return value
        if value.top == value.bottom and value.left == value.right:
            return self.calculator.cell(value.sheet, (value.top, value.left))
        return self.calculator.rows(value)

    def used_rows(self, value: Value) -> Rows:
        return as_rows(self.contents(self.book.used(value) if isinstance(value, Area) else value))

    def runs(self, value: Value) -> Iterator[tuple[Rows, int]]:
        """Every cell but the empty ones past the end of a column, as rows and how many times they occur."""
        for part in value.areas if isinstance(value, Areas) else [value]:
            rows, more = folded(as_rows(self.contents(self.book.filled(part) if isinstance(part, Area) else part)))
            yield rows, 1
            if more:
                yield rows[-1:], more

    def together(self, *values: Value) -> list[Rows]:
        """The rows of arguments that are read side by side, without the end in which all of them are empty."""
        areas = [value for value in values if isinstance(value, Area)]
        if len(areas) == len(values) and len({(area.height, area.width) for area in areas}) == 1:
            filled = [self.book.filled(area) for area in areas]
            height, width = max(area.height for area in filled), max(area.width for area in filled)
            values = tuple(area.shaped(height, width) for area in areas)
        found = [as_rows(self.contents(value)) for value in values]
        for rows in found:
            check_size(len(rows) * len(rows[0]))
        return found

    def argument(self, node: Node, mode: Mode) -> object:
        """An argument as our functions take it: an omitted one, an empty cell, an error and a time all differ."""
        if isinstance(node, Omitted):
            return OMITTED
        value = self.evaluate(node, mode)
        if isinstance(value, Area) and (value.height == LAST_ROW or value.width == LAST_COLUMN):
            value = self.book.used(value)
        if isinstance(rows := self.contents(value), Tall):
            check_size(len(rows) * len(rows[0]))
            rows = list(rows)
        if isinstance(value, Area) and (clocks := self.book.sheet(value.sheet).clocks):
            marked = [
                [
                    ClockTime(cell) if type(cell) is float and (row, column) in clocks else cell
                    for column, cell in enumerate(cells, value.left)
                ]
                for row, cells in enumerate(as_rows(rows), value.top)
            ]
            return marked if isinstance(rows, list) else marked[0][0]
        return rows

    def _call(self, node: Call, mode: Mode) -> Value:
        if node.name in functions.FUNCTIONS:
            key = (unparse(node), mode, repr(self.variables))
            if key not in self._results:
                self._results[key] = self._ours(node.name, [self.argument(each, mode) for each in node.arguments])
            self.calls += 1
            self.modes[node] = mode
            return self._results[key]
        if node.name in self.builtins:
            return self.builtins[node.name](self, node, mode)
        if node.name == INVOKE:
            return invoke(self, self.evaluate(node.arguments[0], Mode.ARRAY), node.arguments[1:], Mode.ARRAY)
        if variable_key(node.name) in self.variables or self.book.name(node.name, self.home.sheet):
            return invoke(self, self._name(Name(None, node.name)), node.arguments, Mode.ARRAY)
        raise Unsupported(_unknown(node.name), for_office=True)

    def _ours(self, name: str, arguments: list[object]) -> Cell | Rows:
        """If an argument is an error, the reason goes on to give that error's first cause."""
        causes = [first_cause(argument.reason) for argument in arguments if isinstance(argument, CellError)]

        def finish(cell: Cell) -> Cell:
            if isinstance(cell, CellError) and causes:
                return CellError(cell.code, f"{cell.reason} {_CAUSE}{causes[0]}")
            return float(cell) if type(cell) is int or type(cell) is ClockTime else cell

        result = self.calculator.call(name, arguments)
        return [list(map(finish, row)) for row in result] if isinstance(result, list) else finish(result)

    def _reference(self, node: Reference) -> Value:
        if node.sheet is None:
            return node.area(self.home.sheet)
        if sheet := self.book.sheets.get(node.sheet.lower()):
            return node.area(sheet.name)
        first, colon, last = self._own_sheet(node.sheet).lower().partition(":")
        order = list(self.book.sheets)
        if first not in order or (colon and last not in order):
            raise fail("#REF!", f"There is no sheet named {node.sheet}.")
        if not colon:
            return node.area(self.book.sheets[first].name)
        start, stop = sorted((order.index(first), order.index(last)))
        return Areas(tuple(node.area(self.book.sheets[key].name) for key in order[start : stop + 1]))

    def _own_sheet(self, sheet: str) -> str:
        sheet = sheet.removeprefix("[0]")
        if self.book.is_elsewhere(sheet):
            raise LinksOut
        return sheet

    def _name(self, node: Name) -> Value:
        if self.variables and node.sheet is None and (key := variable_key(node.name)) in self.variables:
            return self.variables[key]
        name = self.book.name(node.name, self.home.sheet if node.sheet is None else self._own_sheet(node.sheet))
        if name is None:
            if node.name.lower() in self.book.tables:
                return table_area(self.book, TableReference(node.name, "[]"), self.home)
            raise fail("#NAME?", f"{node.name} is not a defined name. Text goes in double quotes.")
        tree, is_relative = named_tree(name.text)
        if isinstance(tree, Reference) and not is_relative:
            return self._reference(tree)
        key = f"{name.sheet}!{name.name}"
        if key in self._names_in_use:
            raise Unsupported(f"uses the name {name.name}, which is defined in terms of itself")
        self._names_in_use.append(key)
        outer, self.variables = self.variables, {}
        try:  # a name's relative references are stored as seen from A1
            offset = (self.home.top - 1, self.home.left - 1) if is_relative else (0, 0)
            return self.evaluate(moved(tree, offset), Mode.ARRAY)
        finally:
            self._names_in_use.pop()
            self.variables = outer

    def _combine(self, node: Binary, mode: Mode) -> Value:
        """The range, union and intersection operators."""
        areas: list[Area] = []
        for side in (self.evaluate(node.left, mode), self.evaluate(node.right, mode)):
            if isinstance(side, CellError):
                return side
            if not isinstance(side, Area | Areas):
                raise fail("#VALUE!", f"Both sides of {node.operator!r} must be references to cells.")
            areas.extend(side.areas if isinstance(side, Areas) else [side])
        if node.operator == ",":
            return Areas(tuple(areas))
        sheets, tops, lefts, bottoms, rights = zip(*areas, strict=True)
        if len(set(sheets)) > 1 or len(areas) > 2:
            raise Unsupported("joins ranges on different sheets or in several parts")
        if node.operator == ":":
            return Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))
        return areas[0].overlap(areas[1]) or CellError("#NULL!", "The two ranges have no cell in common.")


def first_cause(reason: str) -> str:
    """The reason for the error that set off this one, or its own."""
    return reason.rpartition(_CAUSE)[2]


@lru_cache(maxsize=4096)
def named_tree(text: str) -> tuple[Node, bool]:
    """The tree of a defined name, and whether it has references that move with the cell that uses it."""
    tree = parse(text)
    return tree, any(isinstance(node, Reference) and node.moved((1, 1)) != node for node in walk(tree))


@lru_cache(maxsize=256)
def likely_meant(name: str) -> str | None:
    """The function of ours that an unknown name is close to."""
    return next(iter(difflib.get_close_matches(name, functions.FUNCTIONS, n=1, cutoff=0.8)), None)


def _unknown(name: str) -> str:
    hint = f" (did you mean {meant}?)" if (meant := likely_meant(name)) else ""
    return f"calls {name}, a function that the embedded engine does not have{hint}"
