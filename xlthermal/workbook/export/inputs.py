"""What a calculation reads, and the checks that turn the status to CHANGED when any of it does."""

from collections.abc import Iterable, Iterator

from xlthermal.workbook.address import Area, Position
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.engine.values import significant
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.precedents import Graph, tables_read


def watch_inputs(book: Book, graph: Graph, checks: Checks, calculation: set[Formula]) -> list[Area]:
    """Returns the typed cells that the calculation reads, as ranges with no formula in them and single cells."""
    formulas = [formula for formula in graph.areas if formula in calculation]
    inputs: dict[Area, None] = {}
    for area in dict.fromkeys(area for formula in formulas for area in graph.areas[formula]):
        sheet, used = book.sheet(area.sheet), book.used(area)
        if graph.formulas[area]:
            typed = (position for position in used.positions() if position in sheet.values)
            inputs |= {Area.cell(area.sheet, *position): None for position in typed if position not in sheet.formulas}
        else:
            inputs[used] = None
        if (graph.formulas[area] and area.size > 1) or used != area:  # its empty cells are not all among the inputs
            checks.count(area, binding=False)
    found = _stacked(_not_twice(_stacked(inputs)))
    for area in found:
        checks.watch_cells(area)
    for formula in formulas if book.tables else ():
        for table in tables_read(book, graph.trees[formula], formula.area):
            checks.table_size(table, binding=False)
    return found


def _not_twice(areas: list[Area]) -> Iterator[Area]:
    """Each range without the rows at its top and bottom that a larger range already takes in."""
    covered: set[tuple[str, Position]] = set()
    for area in sorted(areas, key=lambda area: -area.size):
        rows = [position[0] for position in area.positions() if (area.sheet, position) not in covered]
        if rows:
            yield area._replace(top=rows[0], bottom=rows[-1])
            covered.update((area.sheet, position) for position in area.positions())


def _stacked(areas: Iterable[Area]) -> list[Area]:
    """The same cells in fewer ranges: one that lies directly under another of the same columns joins it."""
    joined: list[Area] = []
    for area in sorted(areas, key=lambda area: (area.sheet, area.left, area.right, area.top)):
        last = joined[-1] if joined else None
        if last and last._replace(top=area.top, bottom=area.bottom) == area and area.top <= last.bottom + 1:
            joined[-1] = last._replace(bottom=max(last.bottom, area.bottom))
        else:
            joined.append(area)
    return joined


def as_saved(book: Book, graph: Graph, ours: set[Formula]) -> dict[Area, float]:
    """The typed numbers that saving would round and that reach our functions through other formulas, rounded.

    Spreadsheets save 15 figures. The difference of two such numbers could then change enough to look like an edit.
    """
    rounded = {}
    for area in {area for formula in graph.upstream(ours) - ours for area in graph.areas[formula]}:
        sheet = book.sheet(area.sheet)
        for position in book.used(area).positions():
            value = sheet.values.get(position)
            if isinstance(value, float) and position not in sheet.formulas and (kept := significant(value)) != value:
                rounded[Area.cell(area.sheet, *position)] = kept
    return rounded
