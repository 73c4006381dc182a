"""A short code for a calculation, which ties a printed sheet to the workbook that it came from."""

import json
import re
from collections.abc import Iterator

from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.calculation import Calculation
from xlthermal.workbook.engine.values import significant
from xlthermal.workbook.export.record import read_record, short_hash
from xlthermal.workbook.parser import FormulaError, parse
from xlthermal.workbook.precedents import Graph
from xlthermal.workbook.syntax import Reference

NAME = "xlthermal_fingerprint"
"""The defined name of a cell in which an export shows its fingerprint."""

_PREFIX = re.compile(r"(?:\[\d+\]|'[^'\"]*\.xlam'|[\w.]+\.xlam)!(?=[\w.]+\()", re.IGNORECASE)
_SPELLING = re.compile(r"_xl\w+\.|_xldudf_|\(\)(?:(?<=TRUE..)|(?<=FALSE..))|[$'\s]")


def fingerprint(calculation: Calculation) -> str:
    """The code of a calculated workbook. It is the same for a live workbook and for its export.

    It is a hash of the calculation's formulas and of the cells that they read. Results are left out, because their
    last digits differ between computers.
    """
    if record := read_record(calculation.book):
        return record.fingerprint
    book, graph = calculation.book, calculation.graph
    formulas = calculation_of(graph) or set(graph.areas)
    facts = [(str(formula.area), _respelt(formula.written())) for formula in formulas]
    facts += _typed_cells(book, {area for formula in formulas for area in graph.areas[formula]})
    facts += [(name.name.lower(), _respelt(name.text)) for name in book.names.values() if name.name[:3] != "_xl"]
    for cell in (cell for cell in calculation.kept if cell.feeds):
        facts += [(cell.cell, _value(value)) for row in book.stored(cell.area) for value in row]
    return short_hash(json.dumps(sorted(set(facts))))


def calculation_of(graph: Graph) -> set[Formula]:
    """The formulas that call our functions, all that read them, and all that any of those read."""
    return graph.upstream(graph.downstream(graph.calling(FUNCTIONS)))


def named_area(book: Book, name: str) -> Area | None:
    """The cells that a name of the whole workbook stands for, if it is a plain reference."""
    defined = book.name(name, None)
    try:
        node = defined and parse(defined.text)
    except FormulaError:
        return None
    if isinstance(node, Reference) and node.sheet and node.sheet.lower() in book.sheets:
        return node.area(book.sheet(node.sheet).name)
    return None


def _typed_cells(book: Book, areas: set[Area]) -> Iterator[tuple[str, str]]:
    for area in areas:
        sheet = book.sheet(area.sheet)
        for position in book.used(area).positions():
            if position not in sheet.formulas and sheet.values.get(position, "") != "":
                yield str(Area.cell(sheet.name, *position)), _value(sheet.values[position])


def _value(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{significant(cell):.12g}"  # saving keeps 15 figures, so round as it does first
    return cell.code if isinstance(cell, CellError) else json.dumps(cell)


def _respelt(formula: str) -> str:
    """A formula without what programs add when they save it: prefixes, dollar signs, quotes and spaces."""
    pieces = formula.split('"')  # every other one is text, which stays as it is
    code = '"'.join(pieces[::2])
    pieces[::2] = _SPELLING.sub("", _PREFIX.sub("", code) if "!" in code else code).split('"')
    return '"'.join(pieces)
