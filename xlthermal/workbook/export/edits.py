"""How an export differs from its record, found without calculating anything."""

from collections.abc import Iterator
from typing import NamedTuple

from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area, a1, position_of
from xlthermal.workbook.book import Book
from xlthermal.workbook.comparison import agree, same_formula
from xlthermal.workbook.engine.values import is_number
from xlthermal.workbook.export.copies import is_out_of_place
from xlthermal.workbook.export.record import Plain, Record, plain
from xlthermal.workbook.export.verdicts import typed_verdicts
from xlthermal.workbook.syntax import literal

AS_TYPED = 1e-13
"""Saving keeps 15 figures."""


class Finding(NamedTuple):
    cell: str
    message: str


def shown(cell: Cell) -> str:
    if cell is None:
        return "empty"
    return f"{cell:.12g}" if is_number(cell) else " ".join(literal(cell).split())[:120]


def gives_the_same(recorded: Plain, now: Cell) -> bool:
    """The record holds an error as its text."""
    is_error = isinstance(now, CellError) and str(recorded).startswith("#")
    return agree(CellError(str(recorded)) if is_error else recorded, now)


def edits(book: Book, record: Record) -> Iterator[Finding]:
    titles = dict.fromkeys([*record.formulas, *record.inputs, *record.values])
    if lost := [title for title in titles if title.lower() not in book.sheets]:
        yield from (Finding(title, "this sheet has been deleted or renamed") for title in lost)
        return
    yield from _copies(book, record)
    for title in titles:
        yield from _typed_cells(book, record, title)
        yield from _formulas(book, record, title)
    yield from _kept_cells(book, record)
    for scope, names in record.names.items():
        home = Area.cell(scope or record.added_sheets[0], 1, 1)
        for label, text in names.items():
            name = book.name(label, scope)
            if "#REF!" not in text and not (name and same_formula(book, home, text, name.text)):
                yield Finding(f"The name {label}", f"was ={text}, and is now {f'={name.text}' if name else 'missing'}")


def _copies(book: Book, record: Record) -> Iterator[Finding]:
    """New formulas that show what was stored for another cell, and verdicts that are pasted as values."""
    added = [f"{name}{quote}!".lower() for name in record.added_sheets[1:] for quote in ("", "'")]
    for formula in book.formulas():
        area = formula.area
        if area.sheet in record.added_sheets or not any(name in formula.text.lower() for name in added):
            continue
        is_copy = is_out_of_place(formula.written())
        if is_copy is None or area.sheet not in record.formulas:
            is_copy = area.local not in record.formulas.get(area.sheet, ())
        if is_copy:
            yield Finding(str(area), "is STALE: it was not exported, and shows a result that belongs to another cell")
    for cell in typed_verdicts(book) if record.format > 1 else ():  # format 1 did not record those already there
        if cell.local not in record.values.get(cell.sheet, ()):
            yield Finding(str(cell), "holds a verdict that has been typed or pasted in since the export")


def _typed_cells(book: Book, record: Record, title: str) -> Iterator[Finding]:
    sheet = book.sheet(title)
    typed: dict[tuple[int, int], Plain | None] = {
        position: None for text in record.inputs.get(title, []) for position in Area.parse(title, text).positions()
    }
    typed |= {position_of(place): was for place, was in record.values.get(title, {}).items()}
    for position, was in typed.items():
        now, formula = sheet.values.get(position), sheet.formulas.get(position)
        if formula and formula.text.upper() not in ("TRUE()", "FALSE()", literal(was).strip('"')):
            yield Finding(str(Area.cell(title, *position)), f"was {shown(was)} when exported, and is now a formula")
        elif was != now and not agree(was, plain(now), AS_TYPED):
            yield Finding(str(Area.cell(title, *position)), f"was {shown(was)} when exported, and is now {shown(now)}")


def _formulas(book: Book, record: Record, title: str) -> Iterator[Finding]:
    sheet = book.sheet(title)
    for place, text in record.formulas.get(title, {}).items():
        area = Area.parse(title, place)
        formula = sheet.formulas.get((area.top, area.left))
        if formula is None:
            now = sheet.values.get((area.top, area.left))
            yield Finding(str(area), f"held a formula when exported, and is now {shown(now)}")
        elif formula.area[1:] != area[1:] or not same_formula(book, area, text, formula.written()):
            yield Finding(str(area), f"its formula has changed from ={text} to ={formula.written()}")


def _kept_cells(book: Book, record: Record) -> Iterator[Finding]:
    """A formula that cannot be calculated here counts as an input of the calculation that reads it."""
    for area in record.kept_areas():
        results = record.results.get(area.sheet, {})
        for position in (position for position in area.positions() if a1(*position) in results):
            was, now = results[a1(*position)], book.sheet(area.sheet).values.get(position)
            if not gives_the_same(was, now):
                cell = Area.cell(area.sheet, *position)
                yield Finding(str(cell), f"was kept at {shown(was)} when exported, and is now {shown(now)}")
