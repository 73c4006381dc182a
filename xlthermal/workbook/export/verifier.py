"""Checking that a workbook's stored values, and an export's formulas and inputs, are what they should be."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from xlthermal.cells.values import Cell, CellError
from xlthermal.errors import Refusal
from xlthermal.workbook.address import Area, Position, a1, position_of
from xlthermal.workbook.book import Book
from xlthermal.workbook.calculation import recalculate
from xlthermal.workbook.comparison import agree, same_formula
from xlthermal.workbook.engine.values import is_number
from xlthermal.workbook.export import fingerprint
from xlthermal.workbook.export.checks import failed_checks
from xlthermal.workbook.export.exporter import Engine
from xlthermal.workbook.export.record import Record, plain, read_record
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import Package
from xlthermal.workbook.precedents import Graph
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import define_name
from xlthermal.workbook.syntax import literal

Cells = set[tuple[str, Position]]

_AS_TYPED = 1e-13  # saving keeps 15 digits


class Finding(NamedTuple):
    cell: str
    message: str


@dataclass(frozen=True)
class Verification:
    """`findings` lists edits before the values that they spoil. `exported_by` is "" for a live workbook."""

    findings: list[Finding]
    formulas: int
    exported_by: str
    fingerprint: str


def is_export(data: bytes) -> bool:
    return read_record(read_book(Package(data))) is not None


def verify(data: bytes, *, engine: Engine = recalculate) -> Verification:
    book = read_book(Package(data))
    record = read_record(book)
    findings = [*_edits(book, record)] if record else []
    code = record.fingerprint if record else ""
    try:
        fresh, live = engine(data).book, engine(_made_live(data, book, record)).book if record else None
        graph = Graph(live or fresh)
        code = code or fingerprint.of_calculation(fresh, graph, fingerprint.calculation_of(graph))
        changing = graph.volatile() | graph.downstream(graph.calling({"THERM_VERSION"} if record else ()))
        skipped = {(formula.area.sheet, position) for formula in changing for position in formula.area.positions()}
        if record and live:
            findings = findings or [*_unexplained(fresh, record, skipped)]
            findings += _against_live(fresh, live, record, skipped)
        findings += _against_stored(book, fresh, skipped, needs_values=record is None)
    except Refusal:
        if not findings:  # otherwise the edits explain why it cannot be calculated
            raise
    first = {finding.cell: finding for finding in reversed(findings)}
    ordered = [first[cell] for cell in dict.fromkeys(finding.cell for finding in findings)]
    return Verification(ordered, len(book.formulas()), record.version if record else "", code)


def _edits(book: Book, record: Record) -> Iterator[Finding]:
    titles = dict.fromkeys([*record.formulas, *record.inputs, *record.values])
    if lost := [title for title in titles if title.lower() not in book.sheets]:
        yield from (Finding(title, "this sheet has been deleted or renamed") for title in lost)
        return
    for title in titles:
        sheet, typed = book.sheet(title), record.values.get(title, {})
        places = [position for text in record.inputs.get(title, []) for position in Area.parse(title, text).positions()]
        for position in dict.fromkeys([*places, *map(position_of, typed)]):
            was, now = typed.get(a1(*position)), sheet.values.get(position)
            formula = sheet.formulas.get(position)
            if formula and formula.text.upper() not in ("TRUE()", "FALSE()", literal(was).strip('"')):
                yield Finding(
                    str(Area.cell(title, *position)), f"was {_shown(was)} when exported, and is now a formula"
                )
            elif not agree(was, plain(now), _AS_TYPED):
                yield Finding(
                    str(Area.cell(title, *position)), f"was {_shown(was)} when exported, and is now {_shown(now)}"
                )
        for place, text in record.formulas.get(title, {}).items():
            area = Area.parse(title, place)
            formula = sheet.formulas.get((area.top, area.left))
            if formula is None:
                now = sheet.values.get((area.top, area.left))
                yield Finding(str(area), f"held a formula when exported, and is now {_shown(now)}")
            elif formula.area.local != place or not same_formula(book, area, text, formula.written()):
                yield Finding(str(area), f"its formula has changed from ={text} to ={formula.written()}")
    for scope, names in record.names.items():
        home = Area.cell(scope or record.added_sheets[0], 1, 1)
        for label, text in names.items():
            name = book.name(label, scope)
            if "#REF!" not in text and not (name and same_formula(book, home, text, name.text)):
                yield Finding(f"The name {label}", f"was ={text}, and is now {f'={name.text}' if name else 'missing'}")


def _unexplained(fresh: Book, record: Record, skipped: Cells) -> Iterator[Finding]:
    """Changes to no recorded cell: one that was empty is filled, a table resized, a row hidden or a name added."""
    for cell, label in failed_checks(fresh.sheet(record.added_sheets[-1])):
        yield Finding(str(cell), f'the check "{label}" fails')
    for title, results in record.results.items():
        sheet = fresh.sheet(title)
        for place, was in results.items():
            now = sheet.values.get(position := position_of(place))
            before = CellError(str(was)) if isinstance(now, CellError) and str(was).startswith("#") else was
            if (sheet.name, position) not in skipped and not agree(before, now):
                cell = Area.cell(sheet.name, *position)
                yield Finding(str(cell), f"gave {_shown(was)} when exported, and now gives {_shown(now)}")


def _made_live(data: bytes, book: Book, record: Record) -> bytes:
    """The export with its original formulas put back, on its present inputs."""
    grids = Grids(Package(data))
    for title, originals in record.originals.items():
        if title.lower() not in book.sheets:
            raise Refusal(f"The sheet {title} is missing.")
        sheet = book.sheet(title)
        for formula in set(sheet.formulas.values()):  # saving may have made formulas shared
            if formula.kind == "cell":
                grids[sheet.part].set_formula(formula.area, formula.written(), array=False)
        for place, (text, is_array) in originals.items():
            grids[sheet.part].set_formula(Area.parse(sheet.name, place), text, array=is_array)
    for scope, names in record.original_names.items():
        for name, text in names.items():
            define_name(grids.package, name, text, sheet=scope or None)
    return grids.to_bytes()


def _differences(first: Book, second: Book, skipped: Cells) -> Iterator[tuple[Area, Cell, Cell]]:
    for key, sheet in second.sheets.items():
        for position in sorted(sheet.formulas.keys() | first.sheets[key].formulas.keys()):
            was, now = first.sheets[key].values.get(position), sheet.values.get(position)
            if (sheet.name, position) not in skipped and not agree(was, now):
                yield Area.cell(sheet.name, *position), was, now


def _against_live(fresh: Book, live: Book, record: Record, skipped: Cells) -> list[Finding]:
    return [
        Finding(str(cell), f"gives {_shown(exported)}, but the original formula gives {_shown(original)}")
        for cell, exported, original in _differences(fresh, live, skipped)
        if cell.sheet not in record.added_sheets
    ]


def _against_stored(book: Book, fresh: Book, skipped: Cells, *, needs_values: bool) -> list[Finding]:
    """Some programs save no values. An export has its record to be checked against; a live workbook has nothing."""
    return [
        Finding(
            str(cell), f"stores {'no value' if stored is None else _shown(stored)}, but calculates to {_shown(value)}"
        )
        for cell, stored, value in _differences(book, fresh, skipped)
        if stored is not None or needs_values
    ]


def _shown(cell: Cell) -> str:
    if cell is None:
        return "empty"
    return f"{cell:.12g}" if is_number(cell) else " ".join(literal(cell).split())[:120]
