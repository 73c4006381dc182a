"""Recalculating with LibreOffice. Only its values are taken: they go into the user's own file."""

import contextlib
from collections.abc import Iterable, Mapping
from dataclasses import replace

from lxml import etree

from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.libreoffice.driver import convert
from xlthermal.inputs.values import CellError
from xlthermal.workbook.address import Area, Position
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.calculation import Calculation, pinned_formulas, store_results
from xlthermal.workbook.engine.arrays import stretch
from xlthermal.workbook.engine.calculator import NEVER_SETTLES, Calculator, Obstacle
from xlthermal.workbook.engine.evaluator import Mode
from xlthermal.workbook.engine.values import LinksOut, as_rows
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.kept import Keeper, Stored
from xlthermal.workbook.package import MAIN, Package
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.precedents import Graph, through_names
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.settings import apply_settings
from xlthermal.workbook.structure import add_sheet, define_name
from xlthermal.workbook.syntax import INVOKE, Call, Name, Node, Reference, TableReference, map_children, unparse, walk

_OURS_LOGICAL = [name for name, each in FUNCTIONS.items() if any(isinstance(e.expected, bool) for e in each.examples)]
_LOGICAL = (*_OURS_LOGICAL, "AND", "OR", "NOT", "ISNUMBER", "ISERROR", "ISNA", "ISBLANK", "ISTEXT")
_LOOK_UPS = ("VLOOKUP", "HLOOKUP", "LOOKUP", "XLOOKUP", "INDEX")

Probe = tuple[str, list[Formula], Obstacle]
"""A test that gives #NAME? if LibreOffice cannot be trusted on some point, the formulas concerned, and the point."""


def recalculate_in_libreoffice(
    data: bytes, settings: Mapping[str, object] | None = None, *, pinned: Iterable[Area] = ()
) -> Calculation:
    """As `recalculate`, for workbooks that need more functions. `calls` counts the calls written in formulas."""
    grids = Grids(Package(data))
    book = read_book(grids.package)
    stored, inputs = Stored(book), pinned_formulas(book, pinned)
    apply_settings(book, grids, settings or {})
    keeper = Keeper(book, stored)
    graph, source = keeper.graph, grids.to_bytes()
    obstacles = {formula: each for formula, each in _links_and_circles(book, graph).items() if formula not in inputs}
    probes = _probes(book, graph, inputs | obstacles.keys())
    calculated, failed = _convert(source, book, graph, inputs | obstacles.keys(), probes)
    if failed:  # again, with the stored values of those formulas in their place
        obstacles |= {formula: obstacle for _, formulas, obstacle in failed for formula in formulas}
        calculated, _ = _convert(source, book, graph, inputs | obstacles.keys(), [])
    fresh = [formula for formula in graph.areas if formula not in inputs and formula not in obstacles]
    for formula in fresh:
        sheet = book.sheet(formula.area.sheet)
        for position in formula.area.positions():
            value = calculated.sheet(sheet.name).values.get(position, "")
            if isinstance(value, CellError):
                value = CellError(value.code, "LibreOffice gives this error.")
            sheet.values[position] = value
    for formula in fresh:
        _reconcile(book, formula, graph)

    def undone(group: list[Formula]) -> list[Formula]:
        return group if keeper.reads_left(group) or any(formula in obstacles for formula in group) else []

    for _ in keeper.settle(obstacles, undone):
        pass
    calls = sum(isinstance(node, Call) and node.name in FUNCTIONS for f in fresh for node in walk(graph.trees[f]))
    comparable = book.was_calculated and not settings
    return replace(store_results(book, grids, calls, keeper), stored=stored if comparable else None)


def _links_and_circles(book: Book, graph: Graph) -> dict[Formula, Obstacle]:
    """LibreOffice would use a link's old values unannounced, and would let IFERROR hide a circular reference."""
    obstacles = dict.fromkeys(graph.unread, Obstacle("has a formula that cannot be read"))
    for formula, tree in graph.trees.items():
        for node in through_names(book, tree, formula.area):
            named = isinstance(node, Reference | Name) and node.sheet and book.is_elsewhere(node.sheet)
            if named or (isinstance(node, TableReference) and "!" in node.table):
                obstacles[formula] = Obstacle(str(LinksOut()))
    for group, is_circle in graph.in_order():
        if is_circle and not book.iterates:
            obstacles |= dict.fromkeys(group, NEVER_SETTLES)
    return obstacles


def _probes(book: Book, graph: Graph, fixed: set[Formula]) -> list[Probe]:
    probes: dict[str, Probe] = {}
    sizes: list[Probe] = []
    for formula, tree in graph.trees.items():
        if formula in fixed:
            continue
        for node in through_names(book, tree, formula.area):
            if isinstance(node, Call) and node.name not in FUNCTIONS and node.name != INVOKE:
                obstacle = Obstacle(f"calls {node.name}, a function that this LibreOffice does not have")
                probes.setdefault(node.name, (f"{node.written}()", [], obstacle))[1].append(formula)
        if formula.kind == "spill":  # LibreOffice keeps a dynamic array at its saved size
            text, area = unparse(_on_sheet(_bare(tree), formula.area.sheet)), formula.area
            test = f"IF(AND(ROWS({text})={area.height},COLUMNS({text})={area.width}),1,#NAME?)"
            sizes.append((test, [formula], Obstacle("spills to a new size, which LibreOffice cannot follow")))
    return [*sizes, *probes.values()]


def _convert(
    data: bytes, book: Book, graph: Graph, fixed: set[Formula], probes: list[Probe]
) -> tuple[Book, list[Probe]]:
    """The workbook as LibreOffice calculates it, and the probes that fail."""
    copy = _copy_to_calculate(data, book, graph, fixed, probes)
    calculated = read_book(Package(convert(copy, "xlsx", addin=True, recalculate=True)))
    for key, sheet in book.sheets.items():
        if key not in calculated.sheets:
            raise Refusal(f"LibreOffice did not keep the sheet {sheet.name}. Give it a plainer name.")
    answers = list(calculated.sheets.values())[-1].values
    return calculated, [probe for row, probe in enumerate(probes, 1) if answers.get((row, 1)) == CellError("#NAME?")]


def _copy_to_calculate(data: bytes, book: Book, graph: Graph, fixed: set[Formula], probes: list[Probe]) -> bytes:
    """A copy with no stored results that could pass for fresh ones, no add-in paths, and a last sheet of probes.

    The `fixed` formulas are replaced by their stored values.
    """
    grids = Grids(Package(data))
    shared_with_fixed = {formula.text for formula in fixed}
    for formula, tree in graph.trees.items():
        area, sheet = formula.area, book.sheet(formula.area.sheet)
        grid = grids[sheet.part]
        if formula in fixed:
            for position in area.positions():
                etree.strip_elements(grid.cell(position), f"{MAIN}f")
                grid.store(position, sheet.values.get(position), result=False)
        elif formula.kind != "data table":
            if (bare := _bare(tree)) != tree or formula.text in shared_with_fixed:
                grid.set_formula(area, unparse(bare), array=formula.kind != "cell")
            for position in area.positions():
                grid.store(position, None, result=True)
    for defined in book.names.values():
        with contextlib.suppress(FormulaError):
            if (bare := _bare(parse(defined.text))) != parse(defined.text):
                define_name(grids.package, defined.name, unparse(bare), sheet=defined.sheet)
    name, part = add_sheet(grids.package, "Probes")
    for row, (text, *_) in enumerate(probes, 1):
        grids[part].set_formula(Area.cell(name, row, 1), text, array=True)
    return grids.to_bytes()


def _bare(node: Node) -> Node:
    node = map_children(node, _bare)
    return Call(node.name, node.arguments, node.name) if isinstance(node, Call) and node.name in FUNCTIONS else node


def _on_sheet(node: Node, sheet: str) -> Node:
    if isinstance(node, Reference) and node.sheet is None:
        return Reference(sheet, node.first, node.last)
    return map_children(node, lambda child: _on_sheet(child, sheet))


def _reconcile(book: Book, formula: Formula, graph: Graph) -> None:
    """Bring back what LibreOffice's file loses: the reason for an error, and TRUE or FALSE saved as 1 or 0.

    Refuse a value that should be an error: a look-up of several values gives 0 for an empty cell before the extension
    can see it, and the extension is not told that a cell is formatted as a time.
    """
    area, tree = formula.area, graph.trees[formula]
    values = book.sheet(area.sheet).values
    if isinstance(tree, Call) and tree.name in _LOGICAL:
        values |= {place: bool(values[place]) for place in area.positions() if isinstance(values[place], float)}
    doubtful = _looks_up_an_argument(tree) or _reads_a_clock(book, tree, graph.areas[formula])
    if not doubtful and not any(isinstance(values[place], CellError) for place in area.positions()):
        return
    for place, error in _embedded_errors(book, formula).items():
        if isinstance(values[place], CellError):
            values[place] = error
        elif doubtful:
            cell = Area.cell(area.sheet, *place)
            raise Refusal(f"LibreOffice gives {cell} a value where it should have an error: {error.reason}")


def _looks_up_an_argument(tree: Node) -> bool:
    calls = (node for node in walk(tree) if isinstance(node, Call) and node.name in FUNCTIONS)
    return any(isinstance(node, Call) and node.name in _LOOK_UPS for call in calls for node in walk(call))


def _reads_a_clock(book: Book, tree: Node, read: Iterable[Area]) -> bool:
    clocks = (area.overlap(Area.cell(area.sheet, *place)) for area in read for place in book.sheet(area.sheet).clocks)
    return any(isinstance(node, Call) and node.name in FUNCTIONS for node in walk(tree)) and any(clocks)


def _embedded_errors(book: Book, formula: Formula) -> dict[Position, CellError]:
    """The errors that the embedded engine gives a formula, on LibreOffice's values. Empty if it cannot tell."""
    area, calculator = formula.area, Calculator(book, trust_stored=True)
    mode = Mode.CELL if formula.kind == "cell" else Mode.ARRAY
    try:
        result = calculator.guarded(area, lambda: calculator.evaluator(area).operand(formula.tree(), mode))
    except Refusal:
        return {}
    cells = (cell for row in stretch(as_rows(result), area.height, area.width) for cell in row)
    return {place: cell for place, cell in zip(area.positions(), cells, strict=True) if isinstance(cell, CellError)}
