"""The Audit sheet: what was calculated, from what, and by which method."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from xlthermal import __version__
from xlthermal.functions import FUNCTIONS
from xlthermal.materials.model import Origin
from xlthermal.workbook.book import Book
from xlthermal.workbook.calculation import Calculation
from xlthermal.workbook.export import in_words
from xlthermal.workbook.export.added_sheet import BODY, COLUMN_HEADING, HEADING, NOTE, TITLE, AddedSheet, Live
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.export.listing import DistinctCall, Warnings, distinct_calls, named
from xlthermal.workbook.export.record import FORMAT
from xlthermal.workbook.export.rewriter import ExportedCall
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.syntax import literal, unparse

WIDTHS = (24, 54, 9, 54, 18, 16)
_COLUMNS = ("Cell", "Call", "Kind", "Inputs", "Result", "Warnings")
_LABELLED = (1, len(WIDTHS) - 1)
_STATUS = {
    "STALE": "A change has turned some results into errors. Undo it, or ask for a new export.",
    "CHANGED": "An input has changed. The formulas have followed it, but the inputs and results listed here have not.",
    "AS EXPORTED": "No input has changed since the export.",
}
_NATIVE = "An ordinary formula on the same input cells, which follows them."
_STORED = (
    "A result of the solver, shaded and in italics, and kept on {checks}. It becomes an error if its inputs change."
)
_UNITS = "A bare number is in mm, minutes and °C. The command xlthermal verify recomputes this workbook."
_OTHERS = (
    "These are filled down from a call above, only show another call's working or warnings, or play no part. "
    "They are not printed."
)
_WARNINGS = (
    "Each belongs to the cells named after it. One on another result, such as a temperature after the required period, "
    "does not bear on the verdict."
)
_KEPT = (
    "xlthermal cannot calculate these cells, so it has taken the values that Excel stored, and has not checked them. "
    "They count as inputs."
)
_LEFT = "xlthermal cannot calculate these cells, and no call reads them. Excel calculates them on opening."
_LONGEST_TEXT = 1200
_MOST_KEPT_ROWS = 2000


def write_audit(
    sheet: AddedSheet,
    live: Calculation,
    checks: Checks,
    entries: Sequence[ExportedCall],
    fingerprint: str,
    hidden_sheets: set[str],
) -> str:
    """Fill the sheet, and return a reference to its status cell."""
    book, kept, left = live.book, live.kept, live.left
    calls = distinct_calls(entries, [each.name for each in book.sheets.values()], hidden_sheets)
    main, others = [call for call in calls if call.is_main], [call for call in calls if not call.is_main]
    warnings = Warnings()
    cited = {call: warnings.cite(call) for call in (*main, *others)}

    status = _write_status(sheet, checks, fingerprint, {call.first.native for call in calls})
    _write_part(sheet, "Warnings", _warnings(warnings), _WARNINGS)
    _write_part(sheet, "Values kept from Excel", _kept(book, kept), _KEPT)
    _write_part(sheet, "Cells left for Excel", _kept(book, left), _LEFT)
    used = [call.first for call in calls if call.first.is_used]
    _write_part(sheet, "Methods and their sources", _methods(call.first for call in main))
    _write_part(sheet, "Materials and their sources", _materials(used))
    described: dict[str, str] = {}
    headings = _write_calls(sheet, "Calls", main, cited, described)
    printed = sheet.last_row
    _write_calls(sheet, "Other calls", others, cited, described, _OTHERS)
    sheet.print_with(headings, printed)
    return status


def _write_status(sheet: AddedSheet, checks: Checks, fingerprint: str, natives: set[bool]) -> str:
    sheet.add_row(["Audit of the calculation"], TITLE)
    status = f'IF({checks.reference(checks.all_hold)},IF({checks.all_unchanged},"AS EXPORTED","CHANGED"),"STALE")'
    row = sheet.add_row(["Status", Live(status)], replace(HEADING, size=12), _LABELLED)
    meaning = "".join(f"IF(B{row}={literal(word)},{literal(text)}," for word, text in _STATUS.items()) + '"")))'
    sheet.add_row([None, Live(meaning)], NOTE, _LABELLED)
    sheet.add_row(["Fingerprint", fingerprint], NOTE, _LABELLED)
    sheet.add_row(["Exported by", f"xlthermal {__version__}"], NOTE, _LABELLED)
    sheet.add_row(["Export format", float(FORMAT)], NOTE, _LABELLED)
    if True in natives:
        sheet.add_row(["Native", _NATIVE], NOTE, _LABELLED)
    if False in natives:
        sheet.add_row(["Stored", _STORED.format(checks=checks.sheet.name)], NOTE, _LABELLED)
    sheet.add_row(["Units", _UNITS], NOTE, _LABELLED)
    return sheet.reference(row, 2)


def _write_heading(sheet: AddedSheet, heading: str, note: str) -> None:
    sheet.add_row([None], NOTE)
    sheet.add_row([heading], HEADING)
    if note:
        sheet.add_note(note)


def _write_part(sheet: AddedSheet, heading: str, pairs: Iterable[tuple[str, str]], note: str = "") -> None:
    """A heading over labelled texts, unless there are none."""
    for index, (label, text) in enumerate(dict.fromkeys(pairs)):
        if not index:
            _write_heading(sheet, heading, note)
        sheet.add_row([label, _cut(text)], BODY, _LABELLED)


def _warnings(warnings: Warnings) -> Iterator[tuple[str, str]]:
    for text, said in warnings.said.items():
        places = named(said.places).replace("\nand", " and").replace("\n", ", ")
        yield f"{said.grade} {said.number}", f"{text} [{places}]"


def _kept(book: Book, cells: Sequence[KeptCell]) -> Iterator[tuple[str, str]]:
    """Those that feed our functions come first, so that they are never among any that are only counted."""
    ordered = sorted(cells, key=lambda cell: not cell.feeds)
    for cell in ordered[:_MOST_KEPT_ROWS]:
        value = book.sheet(cell.area.sheet).values.get((cell.area.top, cell.area.left))
        shown = f"{value:.6g}" if isinstance(value, float) else literal(value)[:100]
        stored = f" Its value is {shown}." * (value is not None and cell.area.size == 1)
        yield cell.cell, "FEEDS THE CALCULATION. " * cell.feeds + f"It {cell.reason.rstrip('.')}.{stored}"
    if len(ordered) > _MOST_KEPT_ROWS:
        yield "Others", f"{len(ordered) - _MOST_KEPT_ROWS:,} more cells are not listed."


def _methods(entries: Iterable[ExportedCall]) -> Iterator[tuple[str, str]]:
    for name in dict.fromkeys(entry.call.name for entry in entries):
        purpose = FUNCTIONS[name].summary.partition(". ")[0].rstrip(".")  # the rest is advice on using it
        yield name, f"{purpose}. Source: {FUNCTIONS[name].source}."


def _materials(entries: Iterable[ExportedCall]) -> Iterator[tuple[str, str]]:
    """A user's constant values are no source: they stand among the inputs."""
    for material in (material for entry in entries for material in entry.work.materials):
        if material.origin is not Origin.OWN_VALUES:
            yield material.name, material.source


def _write_calls(
    sheet: AddedSheet,
    heading: str,
    calls: Sequence[DistinctCall],
    cited: dict[DistinctCall, str],
    described: dict[str, str],
    note: str = "",
) -> int:
    """Returns the row of the columns' headings. `described` holds the value last given for each argument."""
    if not calls:
        return 0
    _write_heading(sheet, heading, note)
    headings = sheet.add_row(_COLUMNS, COLUMN_HEADING)
    for call in calls:
        entry = call.first
        inputs = dict(in_words.inputs(entry)) if entry.is_used else {}
        new = [f"{name} = {text}" for name, text in inputs.items() if described.get(name) != text]
        described |= inputs
        if len(new) < len(inputs):
            new.append("The others as last given" if new else "As last given")
        place = f"{entry.where}\nfilled down to {call.filled_down_to}" if call.filled_down_to else named(call.places)
        kind = "Native" if entry.native else "Stored"
        texts = ["\n".join(new), in_words.result(entry), cited[call]]
        sheet.add_row([place, f"={unparse(entry.call)}", kind, *map(_cut, texts)])
    return headings


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
