"""The record of one calculation: its steps, its warnings, and the elements that it turns down."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from xlthermal.errors import ThermalError
from xlthermal.functions.elementwise import Rejected
from xlthermal.inputs.kinds import Argument
from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.materials.model import Material
from xlthermal.record.remarks import Remark
from xlthermal.record.units import Quantity

_SYMBOL = re.compile(r"\{([^{}]+)\}")


class Step(NamedTuple):
    quantity: str
    equation: str
    value: Cell
    unit: str
    source: str


class Resolved(NamedTuple):
    """One argument of a call, and what the calculation took it to mean."""

    argument: Argument
    value: Any
    """Such as a Section, a Layer, a Medium, a Fire or Options; a Batch for numbers; the default if it was left out."""


@dataclass
class Working:
    """A function's body writes here as it calculates. In a plain cell nothing is kept.

    Work that only a warning needs goes under `if work.checking`, and work that only a step needs under
    `if work.recording`.
    """

    checking: bool = False
    recording: bool = False
    steps: list[Step] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Notes and cautions alike, each once."""
    cautions: list[str] = field(default_factory=list)
    """Those warnings that turn a PASS into INDICATIVE."""
    inputs: list[Resolved] = field(default_factory=list)
    """Every argument in order, once all could be read. Kept only when `checking`."""
    reached: dict[Material, tuple[float, float]] = field(default_factory=dict)
    """The lowest and highest temperature of each material in a fire result. Kept only when `recording`."""
    error: CellError | None = None
    result: Any = None
    _symbols: dict[str, Any] = field(default_factory=dict)

    def step(
        self,
        quantity: str,
        equation: str,
        value: Any,
        unit: Quantity | str = "",
        source: str = "",
        symbol: str = "",
    ) -> None:
        """Record a value: in SI if `unit` is a Quantity, and as it is to be shown if `unit` is text.

        `{x}` in the equation stands for the earlier step or argument whose symbol is x. The equation is then
        shown twice: with its symbols, and with their numbers in SI.
        """
        if not self.recording:
            return
        if isinstance(value, (np.ndarray, np.generic)):
            value = value.flat[0].item() if value.dtype != object else value.flat[0]
        written = _SYMBOL.sub(r"\1", equation)
        if written != equation and all(name in self._symbols for name in _SYMBOL.findall(equation)):
            written += " = " + _SYMBOL.sub(lambda found: _figure(self._symbols[found[1]]), equation)
        if symbol:
            self._symbols[symbol] = value
            written = f"{symbol} = {written}" if written else symbol
        if isinstance(value, float) and not np.isfinite(value):
            value = "undefined" if np.isnan(value) else "infinite"
        if isinstance(unit, Quantity):
            value, unit = value if isinstance(value, str) else value / unit.scale, unit.unit
        self.steps.append(Step(quantity, written, value, unit, source))

    def note(self, quantity: str, text: str, source: str = "") -> None:
        """Record an assumption or a remark."""
        if self.recording:
            self.steps.append(Step(quantity, text, "", "", source))

    def warn(self, text: str) -> None:
        """Record a warning that is worth knowing, but is no reason to doubt the result."""
        if self.checking and text not in self.warnings:
            self.warnings.append(text)

    def caution(self, text: str) -> None:
        """Record a warning that the result rests on something that the model or the evidence leaves out."""
        self.warn(text)
        if self.checking and text not in self.cautions:
            self.cautions.append(text)

    def remark(self, remarks: Iterable[Remark]) -> None:
        """Record the model's warnings. A generator of them is not run unless they are wanted."""
        for remark in remarks if self.checking else ():
            (self.caution if remark.is_caution else self.warn)(remark.text)

    @property
    def materials(self) -> list[Material]:
        """The materials that the inputs resolved to, each once."""
        return list(dict.fromkeys(each for _, value in self.inputs for each in getattr(value, "materials", ())))

    def require(self, good: ArrayLike, error: type[ThermalError], reason: Callable[[int], str]) -> None:
        """Fail the elements that are not `good`, and only those. `reason` takes an element's index."""
        bad: NDArray[np.intp] = np.flatnonzero(~np.asarray(good, bool))
        if bad.size:
            raise Rejected({index: error(reason(index)) for index in bad.tolist()})

    def table(self) -> Rows:
        header: list[Cell] = [name.capitalize() for name in Step._fields]
        warnings: Rows = [
            ["Warning", text, "caution" if text in self.cautions else "note", "", ""] for text in self.warnings
        ]
        return [header, *(list(step) for step in self.steps), *warnings]


def _figure(value: Any) -> str:
    if not isinstance(value, (int, float)):
        return str(value)
    text = f"{value:.6g}".replace("inf", "∞")
    return f"({text})" if value < 0 else text
