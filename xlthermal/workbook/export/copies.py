"""Keeping a copy of an exported formula from showing the result of the row that it was copied from.

A live formula follows its relative references when it is copied. A stored result cannot, so each such formula is tied
to its own cell, and a check looks for copies in the rest of its column.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from xlthermal.inputs.values import CellError
from xlthermal.workbook.address import LAST_ROW, Area, a1, column_letters
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.export.checks import STALE, Checks
from xlthermal.workbook.export.site import moves_with_its_cell
from xlthermal.workbook.export.verdicts import is_verdict
from xlthermal.workbook.precedents import through_names
from xlthermal.workbook.syntax import Call, Node, Reference, unparse

_ROWS_WATCHED = 500
_TIE = re.compile(r"IF\(ROWS\((\w+)(?::(\w+))?\)\*COLUMNS\(")


def reads_relative_cells(book: Book, calls: Iterable[Call], home: Area) -> bool:
    """Whether any of these calls would read other cells if its formula were copied."""
    return any(_is_relative(part) for call in calls for part in through_names(book, call, home))


def _is_relative(node: Node) -> bool:
    if isinstance(node, Reference):
        corners = (node.first, node.last or node.first)
        return any((c.row and not c.row_fixed) or (c.column and not c.column_fixed) for c in corners)
    return moves_with_its_cell(node)


def tied_to_its_cell(book: Book, home: Area, text: str) -> str:
    """The formula, which is stale in any other cell. A range from $B$2 to B2 is one cell only in B2.

    Inserting rows or columns moves both of its ends alike.
    """
    span = f"${column_letters(home.left)}${home.top}:{a1(home.top, home.left)}"
    otherwise = '"STALE"' if is_verdict(book.sheet(home.sheet).values.get((home.top, home.left))) else STALE
    return f"IF(ROWS({span})*COLUMNS({span})=1,{text},{otherwise})"


def is_out_of_place(text: str) -> bool | None:
    """Whether a formula that `tied_to_its_cell` made is a copy; None for any other formula."""
    tie = _TIE.match(text.replace("$", ""))
    return tie[1] != (tie[2] or tie[1]) if tie else None


def watch_for_copies(
    book: Book, checks: Checks, tied: Iterable[Formula], reserved: Area | None
) -> Iterator[tuple[int, set[Formula]]]:
    """A flag for each run of tied formulas down a column, with those formulas. It fails on a copy in or below the run.

    `reserved` is a cell that will read the status, and so must not be watched.
    """
    cells = sorted({(f.area.sheet, column, row) for f in tied for row, column in f.area.positions()})
    for (title, column, _), group in groupby(enumerate(cells), lambda pair: (*pair[1][:2], pair[1][2] - pair[0])):
        sheet, rows = book.sheet(title), [row for _, (_, _, row) in group]
        taken = (reserved.top, reserved.left) if reserved and reserved.sheet == title else None
        # The range starts above the run, so that it also takes in a row that is inserted before the first.
        above = (rows[0] - 1, column)
        top = rows[0] - (rows[0] > 1 and above not in sheet.formulas and above != taken)
        bottom, furthest = rows[-1], min(rows[-1] + _ROWS_WATCHED, LAST_ROW)
        while bottom < furthest and not (
            (below := (bottom + 1, column)) in sheet.values or below in sheet.formulas or below == taken
        ):
            bottom += 1
        values = [sheet.values.get((row, column)) for row in range(top, rows[-1] + 1)]
        already = sum(isinstance(value, CellError) or value == "STALE" for value in values)
        text = unparse(Reference.to(Area(title, top, column, bottom, column)))
        test = f"SUMPRODUCT(--ISERROR({text}))" + f'+COUNTIF({text},"STALE")' * any(map(is_verdict, values))
        flag = checks.condition(f"{text.replace('$', '')} holds no stale or copied result", f"{test}<={already}")
        yield flag, {sheet.formulas[row, column] for row in rows}
