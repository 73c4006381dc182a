"""Turning a live workbook into one that needs no add-in."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from xlthermal import __version__
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.workbook.address import Area, a1
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.calculation import Calculation, Departure, ErrorCell, collecting_seldom, recalculate
from xlthermal.workbook.export import audit, fingerprint, links, printing, record, verdicts
from xlthermal.workbook.export.added_sheet import ONE_LINE, AddedSheet, Target
from xlthermal.workbook.export.call_log import CallLog
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.export.confirming import confirm, repeats
from xlthermal.workbook.export.inputs import as_saved, watch_inputs
from xlthermal.workbook.export.rewriter import Rewriter
from xlthermal.workbook.export.row_heights import fit_schedule
from xlthermal.workbook.export.values_sheet import ValuesSheet
from xlthermal.workbook.grid import Grids
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.package import MAIN, Package
from xlthermal.workbook.precedents import Graph
from xlthermal.workbook.reader import read_book
from xlthermal.workbook.structure import calculate_on_opening, define_name
from xlthermal.workbook.syntax import unparse

Engine = Callable[..., Calculation]
"""`recalculate` or `recalculate_in_libreoffice`."""

MAX_FORMULAS = 40_000
_STORED_FILL = "EDEDED"


class HasErrors(Refusal):
    """Cells that call our functions end in errors."""

    def __init__(self, errors: list[ErrorCell]) -> None:
        super().__init__(f"{errors[0].cell} calls our functions and ends in {errors[0].code}, so nothing is exported.")
        self.errors = errors


@dataclass(frozen=True)
class Export:
    """`native` and `stored` count calls. `errors`, `kept` and `left` are those of the live workbook."""

    data: bytes = field(repr=False)
    native: int
    stored: int
    errors: list[ErrorCell]
    fingerprint: str
    kept: list[KeptCell]
    left: list[KeptCell]
    shown: list[Area]
    """Verdicts whose rows were hidden in the live workbook, and are not in the export."""
    departures: Sequence[Departure] = ()
    """The results that are not what the live workbook had stored."""


def export(data: bytes, *, allow_errors: bool = False, engine: Engine = recalculate) -> Export:
    """Calculate a workbook afresh and export it. The export is calculated too, and refused if it differs."""
    with collecting_seldom():
        _check_exportable(read_book(Package(data)))
        log = CallLog()
        live = _live(data, engine, log)
        verdicts.refuse_below_table(verdicts.uncounted(live.book))
        departures = live.departures()
        draft, compared, repeated = _draft(live, log, allow_errors)
        exported = run(engine, draft.data, [cell.area for cell in live.kept] + repeated * (engine is recalculate))
        confirm(live, exported, compared)
        return replace(draft, data=exported.data, departures=departures)


def run(engine: Engine, data: bytes, pinned: Sequence[Area]) -> Calculation:
    """Calculate a workbook, taking the formulas at `pinned` as inputs."""
    return engine(data, pinned=pinned) if pinned else engine(data)


def _check_exportable(book: Book) -> None:
    if record.read_record(book):
        raise Refusal("This workbook is already an export. Export the workbook that it was made from.")
    if len(formulas := book.formulas()) <= MAX_FORMULAS:
        return
    ours = re.compile("|".join(FUNCTIONS), re.IGNORECASE)
    if (count := sum(bool(ours.search(formula.text)) for formula in formulas)) > MAX_FORMULAS:
        raise Refusal(
            f"{count:,} formulas call our functions, and the limit for an export is {MAX_FORMULAS:,}. "
            "Split the workbook, or use array formulas."
        )


def _live(data: bytes, engine: Engine, log: CallLog) -> Calculation:
    """The workbook calculated on its inputs as a spreadsheet will save them."""

    def calculated(data: bytes) -> Calculation:
        return recalculate(data, call=log) if engine is recalculate else engine(data)

    live = calculated(data)
    if not (rounded := as_saved(live.book, live.graph, live.graph.calling(FUNCTIONS))):
        return live
    grids = Grids(Package(data))
    for cell, number in rounded.items():
        grids[live.book.sheet(cell.sheet).part].store((cell.top, cell.left), number, result=False)
    return calculated(grids.to_bytes())


def _draft(live: Calculation, log: CallLog, allow_errors: bool) -> tuple[Export, list[Area], list[Area]]:
    """The export before it is calculated, the formulas that must then have their live values, and the `repeats`."""
    book, graph, code = live.book, live.graph, fingerprint.fingerprint(live)
    grids = Grids(package := Package(live.data))
    called_links, hidden = links.links_called(package), verdicts.hidden_verdicts(package, book)
    typed_verdicts = list(verdicts.typed_verdicts(book))
    tabs = package.xml(package.workbook).iter(f"{MAIN}sheet")
    hidden_sheets = {tab.get("name") for tab in tabs if tab.get("state", "visible") != "visible"}
    target = Target(book, grids, log, live.reached)
    audit_sheet = AddedSheet(target, "Audit", audit.WIDTHS)
    values, checks = ValuesSheet(target), Checks(target)
    rewriter = Rewriter(target, graph, checks, values)
    if live.errors and not allow_errors:
        ours = {str(Area.cell(f.area.sheet, *position)) for f in rewriter.ours for position in f.area.positions()}
        if errors := [error for error in live.errors if error.cell in ours]:
            raise HasErrors(errors)

    shown_at = fingerprint.named_area(book, fingerprint.NAME)
    rewriter.run(reserved=shown_at)
    _write_formulas(target, rewriter)
    calculation, left = fingerprint.calculation_of(graph), _formulas_at(book, live.left)
    unsteady = graph.volatile() | left
    inputs = watch_inputs(book, graph, checks, calculation - left)
    watched = _formulas_at(book, live.kept) & calculation | {rewriter.verdict}
    for formula in (formula for formula in graph.areas if formula in watched and formula not in unsteady):
        checks.watch_cells(formula.area)
    rewritten = [*(rewriter.formulas[f] for f in graph.areas if f in rewriter.formulas), *rewriter.names.values()]
    calls = [call for done in rewritten for call in done.calls]
    status = audit.write_audit(audit_sheet, live, checks, calls, code, hidden_sheets)
    define_name(package, record.STATUS_NAME, status)
    if shown_at:
        unsteady |= _show_fingerprint(target, graph, calculation, shown_at.shaped(1, 1), code)
    values.finish()
    checks.finish()
    links.unlink(package, book, called_links)
    _calculate_automatically(package, on_opening=not live.kept)
    verdicts.show_rows(package, book, hidden)
    fit_schedule(package, book)
    printing.fit_tables(package, book)

    steady = [formula for formula in graph.areas if formula not in unsteady]
    found = record.Record(__version__, [], {}, {}, {}, {}, {}, {}, {}, code)
    for cell in live.kept:
        found.kept.setdefault(cell.area.sheet, {})[cell.area.local] = (cell.reason, cell.feeds)
    results = [formula.area for formula in steady if formula in calculation]
    _record_workbook(found, target, rewriter, [*inputs, *typed_verdicts], results)
    _write_added_sheets(found, target, [audit_sheet, values.sheet, checks.sheet])
    native = sum(call.native for call in calls)
    draft = Export(grids.to_bytes(), native, len(calls) - native, live.errors, code, live.kept, live.left, hidden)
    stored = [
        (formula.area, done.text, book.stored(formula.anchor)[0][0])
        for formula, done in rewriter.formulas.items()
        if formula in rewriter.ours and formula not in unsteady
    ]
    return draft, [formula.area for formula in steady], [*repeats([*stored, *checks.flags()])]


def _formulas_at(book: Book, cells: list[KeptCell]) -> set[Formula]:
    return {book.sheet(cell.area.sheet).formulas[cell.area.top, cell.area.left] for cell in cells}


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


def _show_fingerprint(target: Target, graph: Graph, calculation: set[Formula], cell: Area, code: str) -> set[Formula]:
    """Put the fingerprint in the cell that is named for it. Returns the formulas whose values that changes."""
    changed = {formula for formula, read in graph.areas.items() if any(map(cell.overlap, (formula.area, *read)))}
    if changed & calculation:
        return set()
    text = f'IF({record.STATUS_NAME}="AS EXPORTED","{code}","Changed since export")'
    target.grids[target.book.sheet(cell.sheet).part].set_formula(cell, text, array=False)
    return graph.downstream(changed)


def _calculate_automatically(package: Package, *, on_opening: bool) -> None:
    """In a workbook left on manual calculation, nothing would notice a changed input.

    A workbook with kept cells is not recalculated on opening, as the checker may lack the macro or add-in for them.
    """
    if on_opening:
        calculate_on_opening(package)
    for settings in package.edit(package.workbook).iterfind(f"{MAIN}calcPr"):
        settings.attrib.pop("calcMode", None)
    for part in package.linked(package.workbook, "calcChain"):
        package.remove(part)


def _record_workbook(
    found: record.Record, target: Target, rewriter: Rewriter, inputs: list[Area], results: list[Area]
) -> None:
    """Record the user's sheets and the names, as they now stand in the file."""
    for grid in target.grids.values():
        grid.finish()
    book = read_book(target.grids.package)
    for formula, done in rewriter.formulas.items():
        found.originals.setdefault(formula.area.sheet, {})[formula.area.local] = (done.original, formula.kind != "cell")
    for name, done in rewriter.names.items():
        found.original_names.setdefault(name.sheet or "", {})[name.name] = done.original
    for formula in book.formulas():
        found.formulas.setdefault(formula.area.sheet, {})[formula.area.local] = formula.written()
    for name in book.names.values():
        if not name.name.startswith("_xl"):
            found.names.setdefault(name.sheet or "", {})[name.name] = name.text
    for area in inputs:
        found.inputs.setdefault(area.sheet, []).append(area.local)
        stored, typed = book.sheet(area.sheet).values, found.values.setdefault(area.sheet, {})
        typed |= {a1(*position): record.plain(stored[position]) for position in area.positions() if position in stored}
    for area in results:
        stored, kept = book.sheet(area.sheet).values, found.results.setdefault(area.sheet, {})
        kept |= {a1(*position): record.plain(stored.get(position)) for position in area.positions()}


def _write_added_sheets(found: record.Record, target: Target, sheets: list[AddedSheet]) -> None:
    for sheet in sheets:
        found.added_sheets.append(sheet.name)
        found.formulas[sheet.name] = sheet.formulas
        found.values[sheet.name] = {place: record.plain(cell) for place, cell in sheet.typed.items()}
        sheet.write()
    sheet = AddedSheet(target, record.SHEET, [40])
    for content in found.cells():
        sheet.add_row([content], ONE_LINE)
    sheet.write()
    sheet.hide()
