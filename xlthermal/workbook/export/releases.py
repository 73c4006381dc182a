"""Which of the differences between two releases' results matter."""

from collections.abc import Iterable
from typing import NamedTuple

from xlthermal.inputs.values import Cell
from xlthermal.record.rule import IDENTIFIER
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Formula
from xlthermal.workbook.calculation import Calculation
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export.verdicts import is_verdict
from xlthermal.workbook.precedents import formulas_in

_TABLES = {"THERM_WORKING", "THERM_STEPS"}
_EXPLAINING = {*_TABLES, "THERM_CHECK", "THERM_CAUTIONS", "THERM_VERSION"}
_LOOK_UPS = {"MATCH", "XMATCH", "VLOOKUP", "XLOOKUP", "LOOKUP", "SUMIF", "SUMIFS", "FILTER"}
_NO_WARNINGS = ("OK", "None", "")
_LONGEST_ANSWER = 40
"""Characters. A longer text is a sentence, such as a source."""
_TRIFLE = 1e-3


class Difference(NamedTuple):
    """A result as the file has it, and as this release calculates it."""

    cell: Area
    saved: Cell
    today: Cell

    @property
    def is_of_verdict(self) -> bool:
        return is_verdict(self.saved) or is_verdict(self.today)

    @property
    def only_cites_rules(self) -> bool:
        return isinstance(self.today, str) and self.saved == IDENTIFIER.sub("", self.today)


def that_matter(differences: Iterable[Difference], today: Calculation, *, is_vouched: bool) -> list[Difference]:
    """All but those of wording, of a call's working, and of a trifle such as a finer mesh makes. Verdicts come first.

    Unless the saved values are vouched for by a record, a warning that they lack matters too: it may have been erased.
    """
    graph = today.graph
    worded, working = graph.downstream(graph.calling(_EXPLAINING)), _working(today)

    def matters(each: Difference) -> bool:
        formula = today.book.sheet(each.cell.sheet).formulas.get((each.cell.top, each.cell.left))
        if formula in working:
            return is_verdict(each.saved) and is_verdict(each.today)
        if each.only_cites_rules:
            return False
        if each.is_of_verdict or not (isinstance(each.saved, str) and isinstance(each.today, str)):
            return not agree(each.saved, each.today, _TRIFLE)
        if each.saved in _NO_WARNINGS and not is_vouched:
            return True
        return formula not in worded and min(len(each.saved), len(each.today)) <= _LONGEST_ANSWER

    return sorted(filter(matters, differences), key=lambda each: not each.is_of_verdict)


def _working(calculation: Calculation) -> set[Formula]:
    """The tables of working, whose rows move, and the cells that show them. A row found by its label is a result."""
    graph, book = calculation.graph, calculation.book
    by_label = graph.calling(_LOOK_UPS)
    tables = graph.calling(_TABLES) - by_label
    readers = graph.downstream(tables) - tables - by_label
    return tables | {
        formula
        for formula in readers
        if any(each in tables for area in graph.areas[formula] for each in formulas_in(book, area))
    }
