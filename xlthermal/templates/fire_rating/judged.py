"""A wall as FIRE_VERDICT took it, for the parts of its brief."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from xlthermal.fire import Wall
from xlthermal.functions import evaluate
from xlthermal.functions.working import Step, Working
from xlthermal.inputs.values import OMITTED, as_rows
from xlthermal.report.document import Element
from xlthermal.report.figures import figure
from xlthermal.templates.kit import Values


@dataclass(frozen=True)
class Judged:
    wall: Wall
    work: Working
    period: float
    """In seconds; infinite for the whole of the fire."""
    target: float
    until: float
    """How far the solution had to go: the end of the period, or the time at which the limit was reached."""
    holds: bool

    @classmethod
    def of(cls, work: Working) -> "Judged":
        given = {argument.name: value for argument, value in work.inputs}
        wall = Wall(given["section"], given["fire"], given["options"])
        period = float(given["time"].values[0].item()[0])
        target = next(float(str(step.value)) for step in work.steps if step.quantity == "limiting temperature")
        found = wall.judged_search(wall.locate(), target, period)
        return cls(wall, work, period, target, found.settled, found.time == math.inf)

    @property
    def to_burnout(self) -> bool:
        return self.period == math.inf

    @property
    def period_in_words(self) -> str:
        return "the whole fire and its cooling" if self.to_burnout else f"{figure(self.period / 60)} min"

    @property
    def time_arguments(self) -> list[Any]:
        return [self.wall.section, self.wall.fire, f"{self.target!r} °C", OMITTED, self.wall.options]

    def step(self, quantity: str) -> Step | None:
        return next((step for step in self.work.steps if step.quantity == quantity), None)

    def temperatures(self, seconds: Sequence[float], metres: Sequence[float]) -> list[list[float | None]]:
        """A row for each depth. None is where there is no result, as past a material's limit."""
        times, depths = [[time / 60 for time in seconds]], [[depth * 1e3] for depth in metres]
        rows = as_rows(evaluate("FIRE_TEMP", [self.wall.section, times, self.wall.fire, depths, self.wall.options]))
        if len(rows) * len(rows[0]) < len(seconds) * len(metres):
            return [[None] * len(seconds) for _ in metres]
        return [[cell if isinstance(cell, float) else None for cell in row] for row in rows]


def of_the_wall(call: str, part: Callable[[Judged], Iterable[Element]]) -> Callable[[Values], Iterator[Element]]:
    """A part of the brief that is printed if `call`, of FIRE_VERDICT, has a result."""

    def elements(values: Values) -> Iterator[Element]:
        work = values.working(call)
        if not work.error:
            yield from part(Judged.of(work))

    return elements
