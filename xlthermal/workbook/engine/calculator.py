"""Calculating a workbook's formulas, each after those it reads."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple, TypeVar

from xlthermal import functions
from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, Rows
from xlthermal.workbook.address import LAST_COLUMN, LAST_ROW, Area, Position
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.engine.arrays import Tall, stretch
from xlthermal.workbook.engine.builtins import BUILTINS
from xlthermal.workbook.engine.evaluator import Evaluator, Mode
from xlthermal.workbook.engine.library import Library
from xlthermal.workbook.engine.values import Runaway, Unsupported, as_rows, check_size, check_text
from xlthermal.workbook.parser import FormulaError
from xlthermal.workbook.syntax import Node

_LEAST_FOLDED = 1000
T = TypeVar("T")


Call = Callable[[str, list[object]], Cell | Rows]
"""Gives the result of one of our functions, from its name and its arguments."""


class CannotCalculate(Refusal):
    """A cell that is needed cannot be calculated faithfully. `for_office` is whether LibreOffice might manage it."""

    def __init__(self, message: str, *, for_office: bool = False) -> None:
        super().__init__(message)
        self.for_office = for_office
        self.job: tuple[bytes, dict[str, object]] | None = None
        """The workbook and the settings that were refused."""


class Obstacle(NamedTuple):
    """Why a formula has no fresh value. `reason` continues a sentence that begins with its cell."""

    reason: str
    remedy: str = ""
    for_office: bool = False
    may_keep: bool = True


CANNOT = (Unsupported, FormulaError, RecursionError)
NEVER_SETTLES = Obstacle("depends on itself", "Remove the circular reference.", may_keep=False)
ITERATED = Obstacle("is part of a circular reference that Excel iterates", for_office=True)


def obstacle_of(failure: Exception) -> Obstacle:
    """For one of the exceptions in `CANNOT`."""
    if isinstance(failure, Unsupported):
        return Obstacle(str(failure), failure.remedy, failure.for_office)
    if isinstance(failure, FormulaError):
        return Obstacle(f"has a formula that cannot be read: {failure}")
    return Obstacle("has a formula that is nested too deeply")


class _Waiting(Exception):
    """The formula at work reads others that have no value yet."""

    def __init__(self, formulas: list[Formula]) -> None:
        self.formulas = formulas


class Calculator:
    """Replaces the results in `book` with fresh ones. A stored result is never read, unless `trust_stored`."""

    def __init__(self, book: Book, *, trust_stored: bool = False, call: Call = functions.evaluate) -> None:
        self.book = book
        self.call = call
        self.library = Library()
        self.calls = 0
        self.obstacles: dict[Formula, Obstacle] = {}
        self.blocked: set[Formula] = set()
        """The formulas that read one which has an obstacle."""
        self.resized: Formula | None = None
        """A dynamic array that now covers other cells, which some formula may already have read."""
        self.reached: dict[Formula, dict[Node, Mode]] = {}
        """The calls to our functions that each formula made, and how their arguments were evaluated."""
        self._characters = 0
        self._trust_stored = trust_stored
        self._done: set[Formula] = set()
        self.rows: Callable[[Area], Rows] = lru_cache(maxsize=64)(self._rows)

    def accept(self, formulas: Iterable[Formula]) -> None:
        """Take the values that these formulas have in the book as their results."""
        self._done.update(formulas)

    def evaluator(self, home: Area) -> Evaluator:
        """An evaluator for a formula that fills `home`."""
        return Evaluator(self, home, BUILTINS)

    def guarded(self, where: object, work: Callable[[], T]) -> T:
        """Do some evaluation, turning what stops it into a refusal that names `where`."""
        try:
            return work()
        except Runaway as reason:
            raise _runaway(where, reason) from None
        except CANNOT as failure:
            obstacle = obstacle_of(failure)
            message = f"{where} {obstacle.reason}. {obstacle.remedy}".strip()
            raise CannotCalculate(message, for_office=obstacle.for_office) from None

    def cell(self, sheet_name: str, position: Position) -> Cell:
        sheet = self.book.sheet(sheet_name)
        formula = sheet.formulas.get(position)
        if formula and formula not in self._done and not self._trust_stored:
            raise _Waiting([formula])
        return sheet.values.get(position)

    def _rows(self, area: Area) -> Rows:
        if area.height > _LEAST_FOLDED and area.bottom - (last := self.book.filled(area).bottom) > _LEAST_FOLDED:
            return Tall([*self._rows(area._replace(bottom=last)), [None] * area.width], area.height)
        check_size(area.size)
        if not self._trust_stored:
            inside = dict.fromkeys(map(self.book.sheet(area.sheet).formulas.get, area.positions()))
            if waiting := [formula for formula in inside if formula and formula not in self._done]:
                raise _Waiting(waiting)
        return self.book.stored(area)

    def attempt(self, formulas: list[Formula], progress: Callable[[int, int], None] | None = None) -> list[Formula]:
        """Calculate these formulas and all that they read. Return those of them that cannot be calculated.

        It works through a stack rather than recurse, so that a chain of cells may be of any length.
        """
        stack = formulas[::-1]
        started: dict[Formula, Evaluator] = {}
        while stack:
            formula = stack[-1]
            if formula not in self._done and not self._is_stuck(formula):
                if formula not in started:
                    started[formula] = self.evaluator(formula.area)
                try:
                    self._fill(formula, started[formula])
                except _Waiting as waiting:
                    if any(needed in started for needed in waiting.formulas):
                        self.obstacles[formula] = ITERATED if self.book.iterates else NEVER_SETTLES
                    elif any(map(self._is_stuck, waiting.formulas)):
                        self.blocked.add(formula)
                    else:
                        stack.extend(reversed(waiting.formulas))
                        continue
                except Runaway as reason:
                    raise _runaway(formula.anchor, reason) from None
                except CANNOT as failure:
                    self.obstacles[formula] = obstacle_of(failure)
                else:
                    self.calls += started[formula].calls
                    if started[formula].modes:
                        self.reached[formula] = started[formula].modes
                    self._done.add(formula)
                    if progress:
                        progress(len(self._done), len(formulas))
                del started[formula]
            stack.pop()
        return [formula for formula in formulas if formula not in self._done]

    def _is_stuck(self, formula: Formula) -> bool:
        return formula in self.obstacles or formula in self.blocked

    def _fill(self, formula: Formula, evaluator: Evaluator) -> None:
        if formula.kind == "data table":
            raise Unsupported("is a what-if data table", for_office=True)
        evaluator.calls = evaluator.lambda_calls = 0
        mode = Mode.CELL if formula.kind == "cell" else Mode.ARRAY
        result = evaluator.result(formula.tree(), mode)
        if formula.kind == "spill":
            self._spill(formula, len(as_rows(result)), len(as_rows(result)[0]))
        area = formula.area
        values = self.book.sheet(area.sheet).values
        if formula.kind == "cell" and not isinstance(result, list):
            cells = [result]
        else:
            cells = [cell for row in stretch(result, area.height, area.width) for cell in row]
        for position, cell in zip(area.positions(), cells, strict=True):
            values[position] = 0.0 if cell is None else cell
            if type(cell) is str:
                self._characters += len(cell)
        check_text(self._characters)

    def _spill(self, formula: Formula, height: int, width: int) -> None:
        old = formula.area
        new = old._replace(bottom=old.top + height - 1, right=old.left + width - 1)
        if new == old:
            return
        check_size(new.size)
        if new.bottom > LAST_ROW or new.right > LAST_COLUMN:
            raise Unsupported("spills past the edge of the sheet")
        sheet = self.book.sheet(old.sheet)
        for position in old.positions():
            sheet.values.pop(position, None)
            del sheet.formulas[position]
        obstacles = [*sheet.merges, *(table.area for table in self.book.tables.values())]
        if any(new.overlap(other) for other in obstacles) or any(
            position in sheet.values or position in sheet.formulas for position in new.positions()
        ):
            raise Refusal(f"{formula.anchor} needs to spill over {new.local}, which is not empty. Clear those cells.")
        formula.area = new
        sheet.place(formula)
        self.resized = formula


def _runaway(where: object, reason: Runaway) -> Refusal:
    return Refusal(f"{where} {reason}. Shorten the text, or the range that the formula works on.")
