"""The Audit sheet: what was calculated, from what, and by which method."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from xlthermal import __version__
from xlthermal.functions import FUNCTIONS
from xlthermal.workbook.address import Area, a1
from xlthermal.workbook.export import in_words
from xlthermal.workbook.export.added_sheet import BODY, COLUMN_HEADING, HEADING, NOTE, TITLE, AddedSheet, Live
from xlthermal.workbook.export.checks import Checks
from xlthermal.workbook.export.record import FORMAT
from xlthermal.workbook.export.rewriter import ExportedCall, Rewritten
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import literal, moved

WIDTHS = (19, 58, 24, 44, 16, 30)
_COLUMNS = ("Cell", "Original formula", "Method", "Inputs", "Result", "Warnings")
_STATUS = {
    "STALE": "A change has turned some results into errors. Undo it, or ask for a new export.",
    "CHANGED": "An input has changed. The formulas have followed it, but the inputs and results listed here have not.",
    "AS EXPORTED": "No input has changed since the export.",
}
_KEY = (
    ("Native", "An ordinary formula on the same input cells. Its catalogue values and their sources are on {values}."),
    (
        "Stored",
        "A result of the solver, shaded and in italics, and kept on {checks}. It becomes #VALUE! if its inputs change.",
    ),
    (
        "Grouped rows",
        "Calls that are not used, and those filled down from the row above with the same warnings. The workbook lists "
        "them all; the PDF leaves them out.",
    ),
    ("Units", "A bare number is in mm, minutes and °C. The command xlthermal verify recomputes this workbook."),
)
_LONGEST_TEXT = 1200
_ABOVE = "As above"

_Listed = tuple[Rewritten, ExportedCall]


def write_audit(
    sheet: AddedSheet, checks: Checks, values_name: str, rewritten: Iterable[Rewritten], fingerprint: str
) -> str:
    """Fill the sheet, and return a reference to its status cell."""
    runs: dict[tuple[bool, str, str], list[_Listed]] = {}
    for done in rewritten:
        for entry in done.calls:
            runs.setdefault((entry.is_used, entry.home.sheet, entry.call.name), []).append((done, entry))
    ordered = [
        sorted(runs[key], key=lambda pair: (pair[1].home.left, pair[1].home.top))
        for key in sorted(runs, key=lambda key: not key[0])
    ]
    entries = [entry for run in ordered for _, entry in run]
    rest = [1, len(WIDTHS) - 1]
    sheet.add_row(["Audit of the calculation"], TITLE)
    status = f'IF({checks.reference(checks.all_hold)},IF({checks.all_unchanged},"AS EXPORTED","CHANGED"),"STALE")'
    row = sheet.add_row(["Status", Live(status)], replace(HEADING, size=12), rest)
    meaning = "".join(f"IF(B{row}={literal(word)},{literal(text)}," for word, text in _STATUS.items()) + '"")))'
    sheet.add_row([None, Live(meaning)], NOTE, rest)
    sheet.add_row(["Fingerprint", fingerprint], NOTE, rest)
    sheet.add_row(["Exported by", f"xlthermal {__version__}"], NOTE, rest)
    sheet.add_row(["Export format", float(FORMAT)], NOTE, rest)
    for word, text in _KEY:
        sheet.add_row([word, text.format(values=values_name, checks=checks.sheet.name)], NOTE, rest)
    functions = [FUNCTIONS[name] for name in dict.fromkeys(entry.call.name for entry in entries)]
    methods = [(function.name, f"{function.summary} Source: {function.source}.") for function in functions]
    materials = list(dict.fromkeys(pair for entry in entries for pair in in_words.materials(entry)))
    for heading, pairs in (("Methods and their sources", methods), ("Materials and their sources", materials)):
        if pairs:
            sheet.add_row([None], NOTE)
            sheet.add_row([heading], HEADING)
        for label, text in pairs:
            sheet.add_row([f"{label}: {text}"], BODY, [len(WIDTHS)])
    sheet.add_row([None], NOTE)
    sheet.add_row(["Formulas"], HEADING)
    headings = sheet.add_row(_COLUMNS, COLUMN_HEADING)
    for run in ordered:
        for cells, is_grouped in _rows(run):
            added = sheet.add_row([text[: _LONGEST_TEXT - 1] + "…" if _too_long(text) else text for text in cells])
            if is_grouped:
                sheet.grouped_rows.add(added)
    sheet.finish(repeated_row=headings)
    return sheet.reference(row, 2)


def _too_long(text: str) -> bool:
    return len(text) > _LONGEST_TEXT and not text.startswith("=")


def _rows(run: list[_Listed]) -> Iterator[tuple[list[str], bool]]:
    """The cells of each row, and whether it is grouped. A run is the calls to one function on one sheet.

    What repeats the row above is not written out again, unless that row may be out of sight.
    """
    inputs_above: list[str] = []
    warnings_above = ""
    for block in _filled_down(run):
        top, bottom = block[0][1].home, block[-1][1].home
        for done, entry in block:
            inputs = list(in_words.inputs(entry))
            result, warnings = in_words.outcome(entry)
            is_first = entry is block[0][1]
            cells = [
                entry.where + f"\nfilled down to {a1(bottom.top, bottom.left)}" * (is_first and top != bottom),
                f"={done.original}",
                f"{entry.call.name}\n{'Native' if entry.native else 'Stored'}",
                "\n".join(_changes(inputs, inputs_above)),
                result,
                _ABOVE if warnings and warnings == warnings_above else warnings or "None",
            ]
            yield cells, not is_first or not entry.is_used
            inputs_above, warnings_above = inputs, warnings
        if top != bottom:
            inputs_above, warnings_above = [], ""


def _filled_down(run: list[_Listed]) -> Iterator[list[_Listed]]:
    """Blocks of cells, each with the formula, the warnings and any verdict of the cell above it. Most hold one call."""
    block: list[_Listed] = []
    for listed in run:
        if block and not _continues(block[-1], listed):
            yield block
            block = []
        block.append(listed)
    yield block


def _continues(above: _Listed, below: _Listed) -> bool:
    (done_above, first), (done, second) = above, below
    return (
        second.home == Area.cell(first.home.sheet, first.home.top + 1, first.home.left)
        and sum(entry.call.name == second.call.name for entry in done.calls) == 1
        and (first.native, in_words.outcome(first)[1]) == (second.native, in_words.outcome(second)[1])
        and (not isinstance(first.result, bool) or first.result == second.result)
        and moved(parse(done_above.original), (1, 0)) == parse(done.original)
    )


def _changes(inputs: list[str], above: list[str]) -> list[str]:
    changed = [line for line in inputs if line not in above]
    if len(changed) == len(inputs) or _labels(inputs) != _labels(above):
        return inputs
    return [*changed[:-1], f"{changed[-1]}; others as above"] if changed else [_ABOVE]


def _labels(inputs: list[str]) -> list[str]:
    return [line.partition(" = ")[0] for line in inputs]
