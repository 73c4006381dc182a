"""A formula that is being exported, and what its parts come to where it stands."""

from collections.abc import Iterator

from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import Cell, Rows
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area
from xlthermal.workbook.engine.builtins import BUILTINS
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.engine.values import Areas, Value
from xlthermal.workbook.export.added_sheet import Target
from xlthermal.workbook.export.checks import Checks, Flags
from xlthermal.workbook.precedents import definition, is_computed_reference, through_names
from xlthermal.workbook.syntax import (
    Brackets,
    Call,
    Constant,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    children,
    map_children,
    unparse,
    walk,
)

_SET_THEIR_OWN_SIZE = ("SEQUENCE", "FILTER", "UNIQUE", "TAKE", "DROP")
_READ_BEYOND_THEIR_CELLS = ("SUMIF", "AVERAGEIF", "SUBTOTAL", "AGGREGATE")
"""These stretch a range or leave out hidden rows, so they can change while the cells that they name do not."""


def is_ours(node: Node) -> bool:
    return isinstance(node, Call) and node.name in FUNCTIONS


def calls_ours(node: Node) -> bool:
    return any(map(is_ours, walk(node)))


def moves_with_its_cell(node: Node) -> bool:
    """Whether a part of a defined name means something else in each cell that uses the name."""
    if isinstance(node, Reference):
        corners = (node.first, node.last or node.first)
        return not node.sheet or any((c.row and not c.row_fixed) or (c.column and not c.column_fixed) for c in corners)
    if isinstance(node, TableReference):
        return not node.table or node.is_this_row
    return isinstance(node, Call) and node.name in ("ROW", "COLUMN") and not node.arguments


class Site:
    """`where` is the cell or the defined name, as messages give it. `reached` is the calls that it made, if known."""

    def __init__(
        self, target: Target, where: str, home: Area, mode: Mode, tree: Node, reached: dict[Node, Mode] | None = None
    ) -> None:
        self.where = where
        self.home = home
        self.book = target.book
        self._mode = mode
        self._calculator = target.calculator
        self._evaluator = target.calculator.evaluator(home)
        self.may_read_verdict = True
        self.replaced: dict[str, Node] = {}
        """What has taken the place of each call, by the call's text."""
        self._reached = self._find_reached(tree) if reached is None else set(reached)
        self._evaluator.modes |= reached or {}

    def _find_reached(self, tree: Node) -> set[Node] | None:
        try:
            if calls_ours(tree):
                self.evaluate(tree)
        except Refusal:
            return None
        return set(self._evaluator.modes)

    def is_used(self, call: Call) -> bool:
        """False for a call on a branch that the formula does not take."""
        return self._reached is None or call in self._reached

    def mode(self, call: Node) -> Mode:
        return self._evaluator.modes.get(call, self._mode)

    def evaluate(self, node: Node, mode: Mode | None = None) -> Value:
        return self._calculator.guarded(self.where, lambda: self._evaluator.evaluate(node, mode or self.mode(node)))

    def result(self, node: Node, mode: Mode | None = None) -> Cell | Rows:
        value = self.evaluate(node, mode)
        return self._calculator.guarded(self.where, lambda: self._evaluator.contents(value))

    def arguments(self, call: Call) -> list[object]:
        mode = self.mode(call)
        return self._calculator.guarded(self.where, lambda: [self._evaluator.argument(a, mode) for a in call.arguments])

    def portable(self, node: Node) -> Node:
        """The same expression, written so that it reads the same cells from any sheet."""
        if isinstance(node, Reference):
            return Reference.to(node.area(node.sheet or self.home.sheet))
        if isinstance(node, TableReference) and isinstance(area := self.evaluate(node), Area):
            return Reference.to(area)
        if isinstance(node, Name) and (name := self.book.name(node.name, node.sheet or self.home.sheet)):
            if any(map(moves_with_its_cell, through_names(self.book, node, self.home))):
                return Brackets(self.portable(definition(self.book, node, self.home) or node))
            return Name(name.sheet, name.name)
        return map_children(node, self.portable)

    def is_fixed_range(self, node: Node) -> bool:
        """Whether the node is a reference, or a name for one, and so always means the same cells."""
        while isinstance(node, Name) and (inner := definition(self.book, node, self.home)):
            node = inner
        return isinstance(node, Reference | TableReference)

    def may_outgrow_its_cells(self, call: Call) -> bool:
        """A dynamic array is exported at its present size, so one whose size can change must be stored."""
        formula = self.book.sheet(self.home.sheet).formulas.get((self.home.top, self.home.left))
        return bool(formula and formula.kind == "spill") and any(
            is_computed_reference(part) or (isinstance(part, Call) and part.name in _SET_THEIR_OWN_SIZE)
            for part in through_names(self.book, call, self.home)
        )

    def watch(self, checks: Checks, node: Node, *, numbers_free: bool = False) -> Flags:
        """Flags that hold while everything that an expression reads is as it is now."""
        flags: set[int] = set()
        for leaf in self._leaves(node):
            value = self.evaluate(leaf, Mode.ARRAY)
            if isinstance(leaf, Reference) and isinstance(value, Area) and value.size == 1:
                flags.add(checks.watch_cell(value, numbers_free=numbers_free))
                continue
            leaf = self.portable(leaf) if isinstance(leaf, Reference) else leaf
            if isinstance(value, Areas):
                flags.update(*(self.watch(checks, Reference.to(area)) for area in value.areas))
                continue
            if isinstance(value, Area) and (value.height == LAST_ROW or value.width == LAST_COLUMN):
                flags.update(filter(None, [checks.count(value)]))
                leaf = Reference.to(self.book.used(value))
            flags.add(checks.watch(unparse(leaf), self.result(leaf, Mode.ARRAY), numbers_free=numbers_free))
        return frozenset(flags)

    def _leaves(self, node: Node) -> Iterator[Node]:
        if isinstance(node, Constant | Omitted):
            return
        if isinstance(node, Reference):
            yield node
            return
        if isinstance(node, TableReference | Name):
            portable = self.portable(node)
            yield from self._leaves(portable.inner) if isinstance(portable, Brackets) else [portable]
            return
        if is_computed_reference(node) and isinstance(area := self.evaluate(node), Area):
            yield Reference.to(area)
        if isinstance(node, Call) and node.name in _READ_BEYOND_THEIR_CELLS and not calls_ours(node):
            yield self.portable(node)
        if isinstance(node, Call) and node.name not in BUILTINS and self.book.name(node.name, self.home.sheet):
            yield from self._read_by_lambda(node)
        for child in children(node):
            yield from self._leaves(child)

    def _read_by_lambda(self, call: Call) -> Iterator[Node]:
        """A LAMBDA with a name may read cells that are not among its arguments."""
        if not calls_ours(call):
            yield self.portable(call)
            return
        for part in through_names(self.book, Name(None, call.name), self.home):
            if isinstance(part, Reference | TableReference):
                yield self.portable(part)
