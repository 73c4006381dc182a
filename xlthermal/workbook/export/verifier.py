"""Checking that a workbook's stored values, and an export's formulas and inputs, are what they should be."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from xlthermal import __version__
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.workbook.address import Area, Position, position_of
from xlthermal.workbook.book import Book
from xlthermal.workbook.calculation import Calculation, calculate, collecting_seldom, recalculate
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export import verdicts
from xlthermal.workbook.export.checks import failed_checks
from xlthermal.workbook.export.edits import AS_TYPED, Finding, edits, gives_the_same, shown
from xlthermal.workbook.export.exporter import Engine, run
from xlthermal.workbook.export.fingerprint import fingerprint
from xlthermal.workbook.export.record import FORMAT, Record, read_record
from xlthermal.workbook.export.releases import Difference, that_matter
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.origin import calculated_by
from xlthermal.workbook.package import MAIN, Package
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import define_name

Cells = set[tuple[str, Position]]

_MAY_CHANGE = re.compile(r"NOW|TODAY|RAND|CELL\(|INFO\(|THERM_VERSION", re.IGNORECASE)
"""A workbook with none of these needs no search for the formulas that differ from one calculation to the next."""
_SOLVING = FUNCTIONS.keys() - {"THERM_QUANTITY"}
"""The functions whose results a release may change."""


@dataclass(frozen=True)
class Verification:
    """`findings` lists edits before the values that they spoil. `exported_by` is "" for a live workbook."""

    findings: list[Finding]
    formulas: int
    exported_by: str
    fingerprint: str
    kept: list[KeptCell]
    """The cells that were taken as inputs, because they cannot be calculated here."""
    calculation: Calculation | None = field(repr=False)
    """The workbook calculated afresh; None if its edits prevent that."""
    is_superseded: bool = False
    """Whether it is from another release and shows no edit, so that the findings are what this one calculates anew."""
    slight: int = 0
    """In such a file, how many results differ only in wording or by a trifle. They are not among the findings."""
    release: str = ""
    """The release whose results the file holds, if that is known."""


def is_export(data: bytes) -> bool:
    return read_record(read_book(Package(data))) is not None


def verify(data: bytes, *, engine: Engine = recalculate) -> Verification:
    with collecting_seldom():
        book = read_book(package := Package(data))
        hidden = [
            Finding(str(cell), f"holds the verdict {shown(book.stored(cell)[0][0])}, but its row is hidden")
            for cell in verdicts.hidden_verdicts(package, book)
        ]
        hidden += [
            Finding(str(cell), "holds a verdict below the table, which the totals leave out")
            for cell in verdicts.uncounted(book)
        ]
        if record := read_record(book):
            findings, fresh, slight = _verify_export(data, book, record, engine)
            version, release, code, kept = record.version, record.version, record.fingerprint, record.kept_cells()
        else:
            fresh, release = engine(data), calculated_by(package, book)
            findings, slight = _verify_live(data, book, fresh, release, engine)
            version, code, kept = "", fingerprint(fresh), fresh.kept
    superseded = slight is not None and not hidden
    first: dict[str, Finding] = {}
    for finding in (*findings, *hidden):
        first.setdefault(finding.cell, finding)
    return Verification(
        list(first.values()), len(book.formulas()), version, code, kept, fresh, superseded, slight or 0, release
    )


def _verify_live(
    data: bytes, book: Book, fresh: Calculation, release: str, engine: Engine
) -> tuple[list[Finding], int | None]:
    """The findings and, for a workbook of another release that shows no edit, its slight differences."""
    skipped = _changing(fresh, set())
    differences = [*_against_stored(book, fresh.book, skipped, needs_values=True)]
    is_other = release != __version__ if release else any(each.only_cites_rules for each in differences)
    if not differences or not is_other or any(each.saved is None and each.today for each in differences):
        return [*map(_stale, differences)], None
    # No release changes what the sheet's own formulas make of the stored results of our functions.
    own = run(engine, data, [formula.area for formula in fresh.graph.calling(_SOLVING)])
    if edited := [*_against_stored(book, own.book, skipped)]:
        return [*map(_stale, edited)], None
    grave = that_matter(differences, fresh, is_vouched=False)
    return [*map(_stale, grave)], len(differences) - len(grave)


def _stale(difference: Difference) -> Finding:
    cell, stored, value = difference
    return Finding(
        str(cell), f"stores {'no value' if stored is None else shown(stored)}, but calculates to {shown(value)}"
    )


def _unlike_the_original(difference: Difference) -> Finding:
    cell, exported, original = difference
    return Finding(str(cell), f"gives {shown(exported)}, but the original formula gives {shown(original)}")


def _verify_export(
    data: bytes, book: Book, record: Record, engine: Engine
) -> tuple[list[Finding], Calculation | None, int | None]:
    """The findings, the fresh calculation and, for an unedited export by another release, its slight differences."""
    findings, pinned = [*edits(book, record)], record.kept_areas()
    try:
        exact = _unrounded(data, book, record)
        if engine is recalculate and exact is data and _has_every_value(book):  # no need to read or write it again
            fresh = replace(calculate(_copy(book), pinned=pinned), data=data)
        else:
            fresh = run(engine, exact, pinned)
        live = run(engine, _made_live(exact, book, record), pinned)
        skipped = _changing(live, {"THERM_VERSION"}) | _cells(cell.area for cell in fresh.left)
        findings = findings or [*_unexplained(fresh.book, record, skipped)]
        differences = [*_against_live(fresh.book, live.book, record, skipped)]
        stale = [*_against_stored(book, fresh.book, skipped)]
        if stale and exact is not data:  # the program that rounded the inputs may have recalculated from them
            still = {each.cell for each in _against_stored(book, run(engine, data, pinned).book, skipped)}
            stale = [each for each in stale if each.cell in still]
    except Refusal:
        if not findings:
            raise
        return findings, None, None  # the edits explain why it cannot be calculated
    if findings or stale or not differences or (record.version, record.format) == (__version__, FORMAT):
        return [*findings, *map(_unlike_the_original, differences), *map(_stale, stale)], fresh, None
    grave = that_matter(differences, live, is_vouched=True)
    return [*map(_unlike_the_original, grave)], fresh, len(differences) - len(grave)


def _has_every_value(book: Book) -> bool:
    return all(sheet.formulas.keys() <= sheet.values.keys() for sheet in book.sheets.values())


def _copy(book: Book) -> Book:
    """A book whose results can be replaced."""
    sheets = {
        key: replace(sheet, values=dict(sheet.values), formulas=dict(sheet.formulas))
        for key, sheet in book.sheets.items()
    }
    return replace(book, sheets=sheets)


def _cells(areas: Iterable[Area]) -> Cells:
    return {(area.sheet, position) for area in areas for position in area.positions()}


def _changing(calculation: Calculation, functions: set[str]) -> Cells:
    """The cells that need not keep their values: those left for Excel, volatile ones, and readers of `functions`."""
    book, areas = calculation.book, [cell.area for cell in calculation.left]
    if any(_MAY_CHANGE.search(each.text) for group in (book.formulas(), book.names.values()) for each in group):
        graph = calculation.graph
        areas += [formula.area for formula in graph.volatile() | graph.downstream(graph.calling(functions))]
    return _cells(areas)


def _unrounded(data: bytes, book: Book, record: Record) -> bytes:
    """The export with the figures that saving has rounded off put back, since a difference would magnify the loss."""
    grids = None
    for title, typed in record.values.items():
        sheet = book.sheets.get(title.lower())
        for place, was in typed.items() if sheet else ():
            if sheet and isinstance(was, float):
                now = sheet.values.get(position := position_of(place))
                if now != was and agree(was, now, AS_TYPED) and position not in sheet.formulas:
                    grids = Grids(Package(data)) if grids is None else grids
                    grids[sheet.part].store(position, was, result=False)
    return data if grids is None else grids.to_bytes()


def _unexplained(fresh: Book, record: Record, skipped: Cells) -> Iterator[Finding]:
    """Changes to no recorded cell: one that was empty is filled, a table resized, a row hidden or a name added."""
    for cell, label in failed_checks(fresh.sheet(record.added_sheets[-1])):
        yield Finding(str(cell), f'the check "{label}" fails')
    for title, results in record.results.items():
        sheet = fresh.sheet(title)
        for place, was in results.items():
            now = sheet.values.get(position := position_of(place))
            if (sheet.name, position) not in skipped and not gives_the_same(was, now):
                cell = Area.cell(sheet.name, *position)
                yield Finding(str(cell), f"gave {shown(was)} when exported, and now gives {shown(now)}")


def _made_live(data: bytes, book: Book, record: Record) -> bytes:
    """The export with its original formulas put back, on its present inputs, and with its added sheets emptied."""
    grids = Grids(package := Package(data))
    if lost := [title for title in (*record.originals, *record.added_sheets) if title.lower() not in book.sheets]:
        raise Refusal(f"The sheet {lost[0]} is missing.")
    for title, originals in record.originals.items():
        sheet = book.sheet(title)
        for formula in set(sheet.formulas.values()):  # saving may have made formulas shared
            if formula.kind == "cell" and formula.area.local not in originals:
                grids[sheet.part].set_formula(formula.area, formula.written(), array=False)
        for place, (text, is_array) in originals.items():
            grids[sheet.part].set_formula(Area.parse(sheet.name, place), text, array=is_array)
    for scope, names in record.original_names.items():
        for name, text in names.items():
            define_name(package, name, text, sheet=scope or None)
    for title in record.added_sheets:
        for rows in package.edit(book.sheet(title).part).iterfind(f"{MAIN}sheetData"):
            rows.clear()
    return grids.to_bytes()


def _against_live(fresh: Book, live: Book, record: Record, skipped: Cells) -> Iterator[Difference]:
    for title, results in record.results.items():
        name = fresh.sheet(title).name
        for position in map(position_of, results):
            exported, original = (book.sheet(title).values.get(position) for book in (fresh, live))
            if (name, position) not in skipped and not agree(exported, original):
                yield Difference(Area.cell(name, *position), exported, original)


def _against_stored(book: Book, fresh: Book, skipped: Cells, *, needs_values: bool = False) -> Iterator[Difference]:
    """Some programs save no values. An export has its record to be checked against; a live workbook has nothing."""
    for key, sheet in fresh.sheets.items():
        for position in sorted(sheet.formulas.keys() | book.sheets[key].formulas.keys()):
            stored, value = book.sheets[key].values.get(position), sheet.values.get(position)
            if (stored is None and not needs_values) or (sheet.name, position) in skipped or agree(stored, value):
                continue
            yield Difference(Area.cell(sheet.name, *position), stored, value)
