"""Each distinct call of our functions, made once, with the record of what it resolved and what it warned of."""

from collections.abc import Sequence

from xlthermal.functions import evaluate, explain
from xlthermal.functions.working import Working
from xlthermal.inputs.values import Cell, CellError, Rows


class CallLog:
    def __init__(self) -> None:
        self._made: dict[tuple[str, str], Working] = {}

    def working(self, name: str, arguments: Sequence[object]) -> Working:
        """The same object for every call with these arguments."""
        key = (name, repr(arguments))
        if key not in self._made:
            work = self._made[key] = explain(name, arguments, steps=False)
            if isinstance(work.result, CellError):  # it may be only a check that failed, which a cell does not run
                work.result = evaluate(name, arguments)
        return self._made[key]

    def __call__(self, name: str, arguments: Sequence[object]) -> Cell | Rows:
        """In the place of `functions.evaluate`, so that warnings are taken while the solver's cache holds the wall."""
        result: Cell | Rows = self.working(name, arguments).result
        return result
