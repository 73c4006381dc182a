"""One solution serves every cell that asks about the same problem."""

import threading
from typing import Any, Protocol, TypeVar

MAX_SOLUTIONS = 64
MAX_BYTES = 200_000_000


class Solution(Protocol):
    @property
    def nbytes(self) -> int:
        """The memory that it holds now."""


S = TypeVar("S", bound=Solution, covariant=True)


class Problem(Protocol[S]):
    """Anything hashable that can begin its own solution."""

    def start(self) -> S: ...


_solutions: dict[Problem[Any], Any] = {}
_lock = threading.Lock()


def solve(problem: Problem[S]) -> S:
    """The problem's solution. The least recently used ones are dropped to make room."""
    with _lock:
        solution: S = _solutions.pop(problem, None) or _start(problem)
        # A solution grows after it is handed out, so the last one's size is first known here.
        last = next(reversed(_solutions.values()), None)
        if last and last.nbytes > MAX_BYTES / MAX_SOLUTIONS / 4:
            size = sum(kept.nbytes for kept in _solutions.values())
            while size > MAX_BYTES:
                size -= _solutions.pop(next(iter(_solutions))).nbytes
        if len(_solutions) >= MAX_SOLUTIONS:
            del _solutions[next(iter(_solutions))]
        _solutions[problem] = solution
        return solution


def start(problem: Problem[S]) -> S:
    """A fresh solution, which is not kept: for a caller that runs many problems once each."""
    return _start(problem)


def clear() -> None:
    with _lock:
        _solutions.clear()


def _start(problem: Problem[S]) -> S:
    return problem.start()
