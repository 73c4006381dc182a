"""Turning a live workbook into one that needs no add-in."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from xlthermal import __version__
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.workbook.address import Area, a1
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.calculation import Calculation, ErrorCell, recalculate
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export import audit, fingerprint, links, printing, record
from xlthermal.workbook.export.added_sheet import ONE_LINE, AddedSheet, Target
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.export.inputs import watch_inputs
from xlthermal.workbook.export.rewriter import Rewriter
from xlthermal.workbook.export.values_sheet import ValuesSheet
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.package import MAIN, Package
from xlthermal.workbook.precedents import Graph
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import define_name, hide_sheet
from xlthermal.workbook.syntax import literal, unparse

Engine = Callable[[bytes], Calculation]

MAX_FORMULAS = 40_000
_STORED_FILL = "EDEDED"


class HasErrors(Refusal):
    """Cells that call our functions end in errors."""

    def __init__(self, errors: list[ErrorCell]) -> None:
        super().__init__(f"{errors[0].cell} calls our functions and ends in {errors[0].code}, so nothing is exported.")
        self.errors = errors


@dataclass(frozen=True)
class Export:
    """`native` and `stored` count calls. `errors` are those of the live workbook."""

    data: bytes = field(repr=False)
    native: int
    stored: int
    errors: list[ErrorCell]
    fingerprint: str


def export(data: bytes, *, allow_errors: bool = False, engine: Engine = recalculate) -> Export:
    """Calculate a workbook afresh and export it. The export is calculated too, and refused if it differs."""
    _check_exportable(read_book(Package(data)))
    live = engine(data)
    draft, compared = _draft(live, allow_errors)
    exported = engine(draft.data)
    _confirm(live, exported, compared)
    return replace(draft, data=exported.data)


def _check_exportable(book: Book) -> None:
    if record.read_record(book):
        raise Refusal("This workbook is already an export. Export the workbook that it was made from.")
    ours = re.compile("|".join(FUNCTIONS), re.IGNORECASE)
    if (count := sum(bool(ours.search(formula.text)) for formula in book.formulas())) > MAX_FORMULAS:
        raise Refusal(
            f"{count:,} formulas call our functions, and the limit for an export is {MAX_FORMULAS:,}. "
            "Split the workbook, or use array formulas."
        )


def _draft(live: Calculation, allow_errors: bool) -> tuple[Export, list[Area]]:
    """The export before it is calculated, and the formula cells that must then have their live values."""
    grids = Grids(Package(live.data))
    book = read_book(grids.package)
    graph, called_links = Graph(book), links.links_called(grids.package)
    target = Target(book, grids)
    audit_sheet = AddedSheet(target, "Audit", audit.WIDTHS)
    values, checks = ValuesSheet(target), Checks(target)
    rewriter = Rewriter(target, graph, checks, values)
    ours = rewriter.ours
    our_cells = {str(Area.cell(f.area.sheet, *position)) for f in ours for position in f.area.positions()}
    if not allow_errors and (errors := [error for error in live.errors if error.cell in our_cells]):
        raise HasErrors(errors)

    calculation, volatile = graph.upstream(graph.downstream(ours)), graph.volatile()
    code = fingerprint.of_calculation(book, graph, calculation)
    rewriter.run()
    _write_formulas(target, rewriter)
    inputs = watch_inputs(book, graph, checks, calculation)
    if rewriter.verdict and rewriter.verdict not in volatile:
        checks.watch_cells(rewriter.verdict.area)
    rewritten = [*(rewriter.formulas[f] for f in graph.areas if f in rewriter.formulas), *rewriter.names.values()]
    status = audit.write_audit(audit_sheet, checks, values.sheet.name, rewritten, code)
    define_name(grids.package, record.STATUS_NAME, status)
    volatile |= _show_fingerprint(target, graph, calculation, code)
    values.finish()
    checks.finish()
    links.unlink(grids.package, book, called_links)
    _calculate_on_opening(grids.package)
    printing.fit_pasted_table(grids.package, book)
    results = [formula.area for formula in graph.areas if formula in calculation and formula not in volatile]
    _write_record(target, rewriter, inputs, results, [audit_sheet.name, values.sheet.name, checks.sheet.name], code)

    native = [call.native for done in rewritten for call in done.calls]
    steady = [formula.area for formula in graph.areas if formula not in volatile]
    return Export(grids.to_bytes(), sum(native), len(native) - sum(native), live.errors, code), steady


def _write_formulas(target: Target, rewriter: Rewriter) -> None:
    book, grids = target.book, target.grids
    touched = {(formula.area.sheet, formula.text) for formula in rewriter.formulas}
    for formula in book.formulas():
        area, done = formula.area, rewriter.formulas.get(formula)
        sheet = book.sheet(area.sheet)
        if done:
            grids[sheet.part].set_formula(area, done.text, array=formula.kind != "cell" or done.as_array)
        elif (area.sheet, formula.text) in touched:  # it may have shared its formula with a rewritten cell
            grids[sheet.part].set_formula(area, unparse(formula.tree()), array=formula.kind != "cell")
        if done and any(not call.native and call.is_used for call in done.calls):
            for position in (position for position in area.positions() if sheet.values[position] != ""):
                cell = grids[sheet.part].cell(position)
                cell.set("s", str(target.styles.marked(int(cell.get("s", 0)), _STORED_FILL)))
    for name, done in rewriter.names.items():
        define_name(grids.package, name.name, done.text, sheet=name.sheet)


def _show_fingerprint(target: Target, graph: Graph, calculation: set[Formula], code: str) -> set[Formula]:
    """Put the fingerprint in the cell that is named for it. Returns the formulas whose values that changes."""
    area = fingerprint.named_area(target.book, fingerprint.NAME)
    if area is None:
        return set()
    cell, sheet = Area.cell(area.sheet, area.top, area.left), target.book.sheet(area.sheet)
    changed = {formula for formula, read in graph.areas.items() if any(map(cell.overlap, (formula.area, *read)))}
    if changed & calculation:
        return set()
    text = f'IF({record.STATUS_NAME}="AS EXPORTED","{code}","Changed since export")'
    target.grids[sheet.part].set_formula(cell, text, array=False)
    return graph.downstream(changed)


def _calculate_on_opening(package: Package) -> None:
    """In a workbook left on manual calculation, nothing would notice a changed input."""
    for settings in package.edit(package.workbook).iterfind(f"{MAIN}calcPr"):
        settings.attrib.pop("calcMode", None)
        settings.set("fullCalcOnLoad", "1")
    for part in package.linked(package.workbook, "calcChain"):
        package.remove(part)


def _write_record(
    target: Target, rewriter: Rewriter, inputs: list[Area], results: list[Area], added: list[str], code: str
) -> None:
    for grid in target.grids.values():
        grid.finish()
    book = read_book(target.grids.package)
    found = record.Record(__version__, added, {}, {}, {}, {}, {}, {}, {}, code)
    for formula, done in rewriter.formulas.items():
        found.originals.setdefault(formula.area.sheet, {})[formula.area.local] = (done.original, formula.kind != "cell")
    for name, done in rewriter.names.items():
        found.original_names.setdefault(name.sheet or "", {})[name.name] = done.original
    for formula in book.formulas():
        found.formulas.setdefault(formula.area.sheet, {})[formula.area.local] = formula.written()
    for name in book.names.values():
        if not name.name.startswith("_xl"):
            found.names.setdefault(name.sheet or "", {})[name.name] = name.text
    typed = [(area.sheet, position) for area in inputs for position in area.positions()]
    typed += [(name, position) for name in added for position in book.sheet(name).values]
    for area in inputs:
        found.inputs.setdefault(area.sheet, []).append(area.local)
    for title, position in typed:
        if (value := book.sheet(title).values.get(position)) is not None:
            found.values.setdefault(title, {})[a1(*position)] = record.plain(value)
    for area in results:
        stored, kept = book.sheet(area.sheet).values, found.results.setdefault(area.sheet, {})
        kept |= {a1(*position): record.plain(stored.get(position)) for position in area.positions()}
    sheet = AddedSheet(target, record.SHEET, [40])
    for content in found.cells():
        sheet.add_row([content], ONE_LINE)
    sheet.finish()
    hide_sheet(target.grids.package, sheet.name)


def _confirm(live: Calculation, exported: Calculation, areas: list[Area]) -> None:
    for area in areas:
        before, after = (calculation.book.sheet(area.sheet).values for calculation in (live, exported))
        for position in area.positions():
            if not agree(before[position], after.get(position)):
                raise Refusal(
                    f"{Area.cell(area.sheet, *position)} would change from {literal(before[position])} to "
                    f"{literal(after.get(position))}. Give each call to our functions a cell of its own, and keep it "
                    "out of what-if data tables."
                )
    if exported.value(record.STATUS_NAME) != "AS EXPORTED":
        raise Refusal("An input of our functions changes each time it is calculated, so no result can be stored.")
