"""Applying the rewriter to a spreadsheet as it opens, and to each formula entered afterwards."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from .formulas import NameKind, Rewriter

_FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags.FORMULA
_ON_A_SHEET = re.compile(r"\$?(?:([^'.]+)|'(.+)')\.(.+)")
_CONSTANT = re.compile(r'[-+.\dE]+|"[^"]*"|\{[^{}]*\}')


def bind_document(document: Any, rewriter: Rewriter) -> None:
    """Make every call live, and leave the document looking unedited. One with no call of ours is only read."""
    scan = _Scan(document, rewriter)
    for scope in (document, *document.Sheets):
        scan.names(scope)
    for sheet in document.Sheets:
        scan.cells(sheet)
    if not scan.found_call:
        return
    modified = document.isModified()
    automatic = document.isAutomaticCalculationEnabled()
    editable = document.IsChangeReadOnlyEnabled
    undo = document.getUndoManager()
    undo.lock()
    document.IsChangeReadOnlyEnabled = True
    document.enableAutomaticCalculation(False)
    try:
        for edit in scan.edits:
            edit()
        document.calculateAll()
    finally:
        document.enableAutomaticCalculation(automatic)
        document.IsChangeReadOnlyEnabled = editable
        undo.unlock()
        if document.isModified() and not modified:
            document.setModified(False)


def bind_entry(document: Any, cells: Any, rewriter: Rewriter) -> None:
    """Bind cells that the user has just changed, as part of the same step of Undo."""
    scan = _Scan(document, rewriter)
    scan.cells(cells)
    undo = document.getUndoManager()
    hidden = bool(scan.edits) and undo.isUndoPossible()
    if hidden:
        undo.enterHiddenUndoContext()
    try:
        for edit in scan.edits:
            edit()
    finally:
        if hidden:
            undo.leaveUndoContext()


class _Scan:
    """Reads formulas, and lists the edits that they need."""

    def __init__(self, document: Any, rewriter: Rewriter) -> None:
        self._document = document
        self._rewriter = rewriter
        self.found_call = False
        self.edits: list[Callable[[], None]] = []

    def names(self, scope: Any) -> None:
        names = _Names(self._document, scope)
        for name in scope.NamedRanges.getElementNames():
            definition = scope.NamedRanges.getByName(name)
            if rewritten := self._rewrite(definition.getContent(), names):
                self.edits.append(partial(definition.setContent, rewritten))

    def cells(self, cells: Any) -> None:
        arrays = set()
        for block in cells.queryContentCells(_FORMULA_CELLS):
            sheet, corner = block.Spreadsheet, block.RangeAddress
            names = _Names(self._document, sheet)
            for row, formulas in enumerate(block.getFormulaArray(), corner.StartRow):
                for column, formula in enumerate(formulas, corner.StartColumn):
                    is_array = formula.startswith("{")
                    rewritten = self._rewrite(formula[1:-1] if is_array else formula, names, is_array)
                    if rewritten and not is_array:
                        self.edits.append(partial(_set_formula, sheet, column, row, rewritten))
                    elif rewritten:
                        array = sheet.createCursorByRange(sheet.getCellByPosition(column, row))
                        array.collapseToCurrentArray()
                        if array.AbsoluteName not in arrays:
                            arrays.add(array.AbsoluteName)
                            self.edits.append(partial(_set_array_formula, sheet, array, rewritten))

    def _rewrite(self, formula: str, names: _Names, is_array: bool = False) -> str | None:
        calls, rewritten = self._rewriter.rewrite(formula, names.kind_of, is_array)
        self.found_call = self.found_call or calls
        return rewritten


class _Names:
    """The defined names as seen from a sheet."""

    def __init__(self, document: Any, sheet: Any) -> None:
        self._scopes = (sheet, document)
        self._known: dict[str, NameKind] = {}

    def kind_of(self, word: str) -> NameKind:
        if word not in self._known:
            self._known[word] = self._look_up(word)
        return self._known[word]

    def _look_up(self, word: str) -> NameKind:
        scopes, sheets = self._scopes, self._scopes[-1].Sheets
        if (other := _ON_A_SHEET.fullmatch(word)) and sheets.hasByName(
            title := other[1] or other[2].replace("''", "'")
        ):
            scopes, word = (sheets.getByName(title), scopes[-1]), other[3]
        for scope in scopes:
            if scope.NamedRanges.hasByName(word):
                definition = scope.NamedRanges.getByName(word)
                cells = definition.getReferredCells()
                if cells is None:
                    return "other" if _CONSTANT.fullmatch(definition.getContent()) else "formula"
                return "cell" if cells.Rows.Count == cells.Columns.Count == 1 else "other"
        return "other"


def _set_formula(sheet: Any, column: int, row: int, formula: str) -> None:
    sheet.getCellByPosition(column, row).setFormula(formula)


def _set_array_formula(sheet: Any, array: Any, formula: str) -> None:
    with _unprotected(sheet):
        array.setArrayFormula(formula)


@contextlib.contextmanager
def _unprotected(sheet: Any) -> Iterator[None]:
    """Lift a protection that has no password. Under one that has, Calc leaves an array formula as it is."""
    lifted = False
    if sheet.isProtected():
        with contextlib.suppress(Exception):  # UNO's IllegalArgumentException: there is a password
            sheet.unprotect("")
        lifted = not sheet.isProtected()
    try:
        yield
    finally:
        if lifted:
            sheet.protect("")
