"""Cells that cannot be calculated here.

Such a cell is kept at the value that Excel stored, if nothing that it reads has changed. Otherwise it is left without
a value, for Excel to recalculate, and so is every cell that reads it. A call to our functions is never kept or left,
and the verdict drawn from it is never left.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area, Position
from xlthermal.workbook.book import Book, Formula
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.engine.builtins import BUILTINS
from xlthermal.workbook.engine.calculator import Calculator, CannotCalculate, Obstacle
from xlthermal.workbook.engine.evaluator import likely_meant
from xlthermal.workbook.precedents import Graph, areas_read, formulas_in
from xlthermal.workbook.syntax import Call, Name, walk

_VERDICT_NAMES = ("verdict", "schedule_verdicts")
_NO_VALUE = "has no value that Excel calculated"
_IN_A_CIRCLE = "is part of a circular reference"


class KeptCell(NamedTuple):
    """`reason` continues a sentence that begins with the cell. `feeds` is whether our functions may read it."""

    area: Area
    reason: str
    feeds: bool

    @property
    def cell(self) -> str:
        return str(self.area)


class Stored:
    """A workbook's values as its file holds them. Make it before anything is set or calculated."""

    def __init__(self, book: Book) -> None:
        self.values = {sheet.name: dict(sheet.values) for sheet in book.sheets.values()}
        self.spills = {formula: formula.area for formula in book.formulas() if formula.kind == "spill"}


class Keeper:
    """Decides for each formula that an engine could not calculate whether it is kept or left."""

    def __init__(self, book: Book, stored: Stored) -> None:
        self.graph = Graph(book)
        self._book, self._stored = book, stored
        self._kept: dict[Formula, Obstacle] = {}
        self._left: dict[Formula, Obstacle] = {}
        self._why_left: dict[Formula, str] = {}
        self._behind: dict[Formula, Formula] = {}
        self._changes: dict[Area, Area | None] = {}

    def settle(
        self, obstacles: Mapping[Formula, Obstacle], attempt: Callable[[list[Formula]], list[Formula]]
    ) -> Iterator[Formula]:
        """Go through the formulas in order, and yield each that is kept. Refuse if one of ours is without a value.

        `attempt` calculates a group, adds to `obstacles` what it meets, and returns the formulas that are not done.
        """
        for group, is_circle in self.graph.in_order(last=self.graph.blind):
            if not (undone := attempt(group)):
                continue
            stuck = [formula for formula in undone if formula in obstacles]
            if not stuck and (read := self._left_among(group)):
                self._behind |= dict.fromkeys(undone, self._behind.get(read, read))
                continue
            shared = obstacles[stuck[0]] if stuck else Obstacle("reads cells that move as the workbook is calculated")
            shared = shared._replace(reason=_IN_A_CIRCLE) if is_circle else shared
            found = {formula: obstacles.get(formula, shared) for formula in undone}
            if why := self._why_not_kept(group, found):
                self._left |= found
                self._why_left |= dict.fromkeys(found, why)
            else:
                self._kept |= found
                for formula in found:
                    before, now = self._values(formula.area)
                    now |= {position: before[position] for position in formula.area.positions()}
                    yield formula
        self._refuse_for_ours()

    def finish(self) -> tuple[list[KeptCell], list[KeptCell]]:
        """Clear the cells that are left. Return those that are kept, and those that are left."""
        feeding = self.graph.upstream(self._ours)
        kept = {formula: obstacle.reason for formula, obstacle in self._kept.items()}
        left = {formula: f"{each.reason}, and {self._why_left[formula]}" for formula, each in self._left.items()}
        left |= {formula: f"depends on {cause.anchor}" for formula, cause in self._behind.items()}
        for formula in left:
            for position in formula.area.positions():
                self._values(formula.area)[1].pop(position, None)
        for formula, reason in kept.items():
            values = self._values(formula.area)[1]
            for position in formula.area.positions():
                if isinstance(error := values[position], CellError):
                    values[position] = CellError(error.code, f"This is the stored value of a formula that {reason}.")
        first, second = (
            [
                KeptCell(formula.area, found[formula], formula in feeding)
                for formula in self.graph.areas
                if formula in found
            ]
            for found in (kept, left)
        )
        return first, second

    def reads_left(self, group: list[Formula]) -> bool:
        return self._left_among(group) is not None

    @cached_property
    def _ours(self) -> set[Formula]:
        return self.graph.calling(FUNCTIONS)

    def _verdicts(self) -> set[Formula]:
        """The formulas that give a named verdict on the results of our functions."""
        home = Area.cell(next(iter(self._book.sheets.values())).name, 1, 1)
        calculator = Calculator(self._book, trust_stored=True)
        areas = (area for name in _VERDICT_NAMES for area in areas_read(calculator, Name(None, name), home))
        named = {formula for area in areas for formula in formulas_in(self._book, area)}
        return named and named & self.graph.downstream(self._ours)

    def _is_misspelt(self, formula: Formula) -> bool:
        """Whether it has no stored value, and was probably meant to call one of our functions."""
        names = {node.name for node in walk(self.graph.trees[formula]) if isinstance(node, Call)}
        unknown = names - BUILTINS.keys() - FUNCTIONS.keys()
        return self._why_left[formula] == _NO_VALUE and any(map(likely_meant, unknown))

    def _refuse_for_ours(self) -> None:
        for formula in filter(self._is_misspelt, self._left):
            raise CannotCalculate(f"{formula.anchor} {self._left[formula].reason}. Correct the name.")
        results = self._ours | (self._verdicts() - self._kept.keys())
        for formula in (formula for formula in self.graph.areas if formula in results):
            cause = self._behind.get(formula, formula)
            if not (obstacle := self._kept.get(cause) or self._left.get(cause)):
                continue
            if cause is formula and formula in self._ours:
                fault = f"{formula.anchor} {obstacle.reason}. It calls our functions, so its stored value is not kept."
                remedy = "Move the part that cannot be calculated to a cell of its own, and save the workbook in Excel."
                remedy = "Take the call out of the circle." if obstacle.reason.startswith(_IN_A_CIRCLE) else remedy
            else:
                role = "calls our functions" if formula in self._ours else "is a verdict"
                fault = f"{cause.anchor} {obstacle.reason}, and {self._why_left[cause]}. "
                fault += f"It {role}." if cause is formula else f"{formula.anchor} {role} and depends on it."
                remedy = "Make any change to the inputs in Excel, recalculate and save there, and then try again."
            raise CannotCalculate(f"{fault} {obstacle.remedy or remedy}", for_office=obstacle.for_office)

    def _why_not_kept(self, group: list[Formula], found: dict[Formula, Obstacle]) -> str:
        if not all(obstacle.may_keep for obstacle in found.values()):
            return "iteration is off"
        for formula in found:
            before, area = self._values(formula.area)[0], formula.area
            resized = self._stored.spills.get(formula, area) != area
            if resized or not self._book.was_calculated or any(place not in before for place in area.positions()):
                return _NO_VALUE
        if any(formula in self.graph.blind for formula in group):
            return f"may depend on {next(iter(self._left)).anchor}" if self._left else self._any_change
        if any(formula.kind == "data table" for formula in group):  # it calculates its precedents again
            upstream = self.graph.upstream(group)
            group = [formula for formula in self.graph.areas if formula in upstream]
        if read := self._left_among(group):
            return f"depends on {self._behind.get(read, read).anchor}"
        for area in (area for formula in group for area in self.graph.areas[formula]):
            if changed := self._change_in(area):
                return f"{changed} has changed"
        return ""

    def _left_among(self, group: Iterable[Formula]) -> Formula | None:
        """A formula without a value that the group reads."""
        if not self._left:
            return None
        read = (other for formula in group for area in self.graph.areas[formula] for other in self.graph.formulas[area])
        return next((other for other in read if other in self._left or other in self._behind), None)

    def _values(self, area: Area) -> tuple[dict[Position, Cell], dict[Position, Cell]]:
        return self._stored.values[area.sheet], self._book.sheet(area.sheet).values

    @cached_property
    def _set(self) -> list[Area]:
        """The typed cells that are no longer as stored."""
        return [
            Area.cell(sheet.name, *position)
            for sheet in self._book.sheets.values()
            for before in [self._stored.values[sheet.name]]
            for position in sorted((before.keys() | sheet.values.keys()) - sheet.formulas.keys())
            if not _identical(before.get(position), sheet.values.get(position))
        ]

    @cached_property
    def _after_setting(self) -> set[Formula]:
        areas = {area for area in self.graph.formulas if any(map(area.overlap, self._set))}
        return self.graph.downstream(f for f, read in self.graph.areas.items() if not areas.isdisjoint(read))

    @cached_property
    def _any_change(self) -> str:
        changes = (self._change_in(formula.area, remember=False) for formula in self.graph.areas)
        changed = self._set[0] if self._set else next(filter(None, changes), None)
        return f"{changed} has changed" if changed else ""

    def _change_in(self, area: Area, *, remember: bool = True) -> Area | None:
        """A cell that has changed. A result may differ from Excel's by rounding, unless a new input lies behind it."""
        if area not in self._changes:
            (before, now), formulas = self._values(area), self._book.sheet(area.sheet).formulas
            self._changes[area] = None
            for position in self._book.filled(area).positions():
                was, value, formula = before.get(position), now.get(position), formulas.get(position)
                if not _identical(was, value) and not (
                    formula and formula not in self._after_setting and was is not None and agree(was, value)
                ):
                    self._changes[area] = Area.cell(area.sheet, *position)
                    break
        return self._changes[area] if remember else self._changes.pop(area)


def _identical(first: Cell, second: Cell) -> bool:
    return type(first) is type(second) and first == second
