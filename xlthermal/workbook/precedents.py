"""What a formula may read, on any of its branches, found without calculating it.

OFFSET and INDIRECT are followed to where the stored values send them.
"""

import graphlib
import re
from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from xlthermal.functions import FUNCTIONS
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book, Formula, Table
from xlthermal.workbook.engine.builtins import BUILTINS
from xlthermal.workbook.engine.calculator import CANNOT, Calculator
from xlthermal.workbook.engine.evaluator import Mode, named_tree
from xlthermal.workbook.engine.tables import find_table
from xlthermal.workbook.engine.values import Areas, LinksOut, Runaway, Value
from xlthermal.workbook.parser import FormulaError, function_name
from xlthermal.workbook.syntax import (
    Binary,
    Call,
    Constant,
    Name,
    Node,
    Omitted,
    Reference,
    TableReference,
    children,
    moved,
    walk,
)

_COMPUTED_REFERENCES = ("OFFSET", "INDIRECT", "ANCHORARRAY")
_READ_ONLY_THE_ADDRESS = ("ROW", "COLUMN", "ROWS", "COLUMNS", "OFFSET", "ISFORMULA", "FORMULATEXT")
"""Of their first argument."""
_NEED_NO_CELLS = ("RAND", "RANDARRAY", "SHEET", "SHEETS")
_ABOUT_THE_ADDRESS = ("address", "col", "filename", "row")
"""What CELL can tell without reading the cell."""


def definition(book: Book, name: Name, home: Area) -> Node | None:
    """What a defined name stands for in the cell `home`, or None if there is no such name."""
    if name.sheet and book.is_elsewhere(name.sheet):
        return None
    defined = book.name(name.name, home.sheet if name.sheet is None else name.sheet)
    try:
        tree, is_relative = named_tree(defined.text) if defined else (None, False)
    except FormulaError:
        return None
    return moved(tree, (home.top - 1, home.left - 1)) if tree and is_relative else tree


def is_computed_reference(node: Node) -> bool:
    """Whether the node stands for cells that its text does not list."""
    return (isinstance(node, Call) and node.name in _COMPUTED_REFERENCES) or (
        isinstance(node, Binary) and node.operator == ":"
    )


def through_names(book: Book, node: Node, home: Area, *, values_only: bool = False) -> Iterator[Node]:
    """Every node of a formula and of the names that it uses. `values_only` skips ROW(A1)'s A1 and the like."""
    stack, seen = [node], set()
    while stack:
        yield (node := stack.pop())
        below = children(node)
        if isinstance(node, Name) and node not in seen:
            seen.add(node)
            below = (inner,) if (inner := definition(book, node, home)) else ()
        elif isinstance(node, Call) and book.names and book.name(node.name, home.sheet) and node.name not in BUILTINS:
            below = (Name(None, node.name), *below)  # a LAMBDA with a name
        elif values_only and isinstance(node, Call) and (index := _address_argument(node)) is not None:
            below = tuple(child for n, child in enumerate(below) if n != index or not _is_fixed(book, child, home))
        stack.extend(reversed(below))


def _address_argument(call: Call) -> int | None:
    """Which argument gives the call an address, and no value."""
    if call.name == "CELL" and call.arguments and isinstance(asked := call.arguments[0], Constant):
        return 1 if str(asked.value).lower() in _ABOUT_THE_ADDRESS else None
    return 0 if call.name in _READ_ONLY_THE_ADDRESS else None


def _is_fixed(book: Book, node: Node, home: Area) -> bool:
    """Whether it stands for the same cells whatever the workbook holds, as a name made with OFFSET does not."""
    if isinstance(node, Name):
        return isinstance(definition(book, node, home), Reference | None)
    return isinstance(node, Reference)


def areas_read(calculator: Calculator, node: Node, home: Area) -> list[Area]:
    """The cells of this workbook that an expression may read."""
    return _survey(calculator, node, home)[0]


def _survey(calculator: Calculator, node: Node, home: Area) -> tuple[list[Area], bool]:
    """The areas read, and whether there may be others."""
    book, evaluator = calculator.book, calculator.evaluator(home)
    areas: list[Area] = []
    is_blind = False

    def follow(part: Node) -> Value:
        nonlocal is_blind
        try:
            return evaluator.evaluate(part, Mode.ARRAY)
        except (*CANNOT, Runaway) as failure:
            is_blind |= not isinstance(failure, LinksOut)
            return None

    for part in through_names(book, node, home, values_only=True):
        undefined = isinstance(part, Name) and not definition(book, part, home)
        if isinstance(part, Reference | TableReference) or undefined or is_computed_reference(part):
            value = follow(part)
            if is_computed_reference(part):  # it cannot be followed if it takes a variable of LET or LAMBDA
                is_blind |= any(isinstance(n, Name) and not definition(book, n, home) for n in walk(part))
            areas += [value] if isinstance(value, Area) else value.areas if isinstance(value, Areas) else []
        elif isinstance(part, Call) and _finds_its_own_cells(book, part, home):
            is_blind = True
        elif isinstance(part, Call) and part.name in ("SUMIF", "AVERAGEIF") and len(part.arguments) == 3:
            tested, added = map(follow, part.arguments[::2])  # the range to add up takes the shape of the one tested
            if isinstance(tested, Area) and isinstance(added, Area):
                areas.append(added.shaped(tested.height, tested.width))
    return list(dict.fromkeys(areas)), is_blind


def _finds_its_own_cells(book: Book, call: Call, home: Area) -> bool:
    """A macro that is given nothing must take its inputs from somewhere, and EVALUATE reads any that its text names."""
    if call.name in BUILTINS or call.name in FUNCTIONS or book.name(call.name, home.sheet):
        return False
    return call.name == "EVALUATE" or not call.arguments and call.name not in _NEED_NO_CELLS


def _table_areas(formula: Formula) -> list[Area]:
    """What a what-if data table reads: the row above it, the column to its left, and its input cells."""
    sheet, top, left, bottom, right = formula.area
    above = [Area(sheet, top - 1, max(left - 1, 1), top - 1, right)] if top > 1 else []
    beside = [Area(sheet, top, left - 1, bottom, left - 1)] if left > 1 else []
    return [*above, *beside, *formula.varied]


def tables_read(book: Book, node: Node, home: Area) -> list[Table]:
    """The tables whose size matters to an expression."""
    if not book.tables:
        return []
    parts = (part for part in through_names(book, node, home) if isinstance(part, TableReference))
    return [table for part in parts if not part.is_this_row and (table := find_table(book, part, home))]


def formulas_in(book: Book, area: Area) -> list[Formula]:
    formulas = book.sheet(area.sheet).formulas
    if area.size > 64:
        area = book.filled(area)
    if area.size <= len(formulas):
        return [formula for formula in dict.fromkeys(map(formulas.get, area.positions())) if formula]
    return [formula for formula in dict.fromkeys(formulas.values()) if formula.area.overlap(area)]


class Graph:
    """Which formulas may read which. Ranges are nodes too, so that one which many formulas read is searched once."""

    def __init__(self, book: Book) -> None:
        self._book = book
        calculator = Calculator(book, trust_stored=True)
        self.trees: dict[Formula, Node] = {}
        self.areas: dict[Formula, list[Area]] = {}
        self.formulas: dict[Area, list[Formula]] = {}
        self.blind: set[Formula] = set()
        """The formulas that may read other cells than their `areas`."""
        self.unread: list[Formula] = []
        for formula in book.formulas():
            try:
                tree = Omitted() if formula.kind == "data table" else formula.tree()
            except CANNOT:
                tree = Omitted()
                self.unread.append(formula)
                self.blind.add(formula)
            areas, is_blind = _survey(calculator, tree, formula.area)
            if is_blind:
                self.blind.add(formula)
            self.trees[formula] = tree
            self.areas[formula] = areas = _table_areas(formula) if formula.kind == "data table" else areas
            self.formulas |= {area: formulas_in(book, area) for area in areas if area not in self.formulas}
        self._nodes: list[Formula | Area] = [*self.areas, *self.formulas]
        self._reads: dict[Any, list[Any]] = {**self.areas, **self.formulas}

    def upstream(self, start: Iterable[Formula]) -> set[Formula]:
        """The formulas of `start`, and all that they read."""
        return _reached(start, self._reads)

    def downstream(self, start: Iterable[Formula]) -> set[Formula]:
        """The formulas of `start`, and all that read them."""
        readers = defaultdict(list)
        for node, read in self._reads.items():
            for other in read:
                readers[other].append(node)
        return _reached(start, readers)

    def calling(self, functions: Container[str]) -> set[Formula]:
        """The formulas that call one of these functions, themselves or through a name."""
        return {formula for formula, names in self._called.items() if any(name in functions for name in names)}

    @cached_property
    def _called(self) -> dict[Formula, set[str]]:
        by_text: dict[tuple[str, str], set[str]] = {}
        for formula, tree in self.trees.items():
            if (key := (formula.area.sheet, formula.text)) not in by_text:
                nodes = through_names(self._book, tree, formula.area)
                by_text[key] = {node.name for node in nodes if isinstance(node, Call)}
        called = {formula: by_text[formula.area.sheet, formula.text] for formula in self.trees}
        return called | {each: set(map(function_name, re.findall(r"([\w.]+)\(", each.text))) for each in self.unread}

    def volatile(self) -> set[Formula]:
        """The formulas whose values differ from one calculation to the next."""
        return self.downstream(self.calling({"NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY", "CELL", "INFO"}))

    def in_order(self, last: Collection[Formula] = ()) -> Iterator[tuple[list[Formula], bool]]:
        """Groups of formulas, each after those it reads, and whether the group is a circle that reads itself.

        The formulas in `last`, and those that read them, come after all the others.
        """
        number = {node: index for index, node in enumerate(self._nodes)}
        edges = np.array([(number[a], number[b]) for a in self._nodes for b in self._reads[a]], int).reshape(-1, 2)
        matrix = coo_array((np.ones(len(edges)), edges.T), shape=(len(number) + 1,) * 2)
        labels = connected_components(matrix, connection="strong")[1].tolist()
        groups: dict[int, list[Formula | Area]] = defaultdict(list)
        for node, label in zip(self._nodes, labels, strict=False):
            groups[label].append(node)
        sorter = graphlib.TopologicalSorter(dict.fromkeys(groups, ()))
        for reader, read in edges.tolist():
            if labels[reader] != labels[read]:
                sorter.add(labels[reader], labels[read])
        late = {labels[number[formula]] for formula in self.downstream(last)} if last else ()
        for label in sorted(sorter.static_order(), key=late.__contains__):
            if formulas := [node for node in groups[label] if isinstance(node, Formula)]:
                yield formulas, len(groups[label]) > 1


def _reached(start: Iterable[Formula], edges: Mapping[Any, list[Any]]) -> set[Formula]:
    stack: list[Formula | Area] = list(start)
    seen = set(stack)
    while stack:
        fresh = [node for node in edges.get(stack.pop(), ()) if node not in seen]
        seen.update(fresh)
        stack += fresh
    return {node for node in seen if isinstance(node, Formula)}
