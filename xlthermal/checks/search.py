"""Finds the least thickness that holds, in a number of trials that is known beforehand."""

import math
from collections.abc import Callable
from typing import NamedTuple

USUAL_POWER = 1.7  # the time that a wall lasts goes with about this power of its thickness


class Trial(NamedTuple):
    holds: bool
    ratio: float | None = None
    """The time that it lasts over the time required, where that is known."""


def least(attempt: Callable[[int], Trial], first: int, last: int, start: int, budget: int) -> int | None:
    """A size from `first` to `last` that holds while the one below does not; None if `last` does not hold.

    Each guess is a secant step on logarithms, moved if need be so that bisection could still finish in `budget` trials.
    """
    fails, holds = first - 1, last + 1
    known: list[tuple[float, float]] = []
    guess = float(start)
    while holds - fails > 1:
        budget -= 1
        # Using all the room to spare would leave none, and so only bisection, if the guess proved wrong.
        middle, room = (fails + holds) / 2, 0.8 * (2**budget - (holds - fails) / 2)
        size = min(max(math.ceil(guess), fails + 1, math.floor(middle - room)), holds - 1, math.ceil(middle + room))
        trial = attempt(size)
        fails, holds = (fails, size) if trial.holds else (size, holds)
        guess = math.sqrt(max(fails, 1) * holds)
        if trial.ratio:
            known.append((math.log(size), math.log(trial.ratio)))
            secant = _secant(known)
            if fails - 1 < secant < holds + 1:
                guess = secant
    return holds if holds <= last else None


def _secant(known: list[tuple[float, float]]) -> float:
    size, ratio = known[-1]
    power = (ratio - known[-2][1]) / (size - known[-2][0]) if len(known) > 1 else USUAL_POWER
    return math.exp(min(size - ratio / max(power, 0.05), 20.0))
