"""The range of values that the model takes for a number. The cell readers use the same ranges."""

import math
import numbers
from dataclasses import dataclass

from xlthermal.errors import InputError, RangeError

ABSOLUTE_ZERO = -273.15
HOTTEST = 3000.0
"""°C. No flame in air is hotter."""
LONGEST_TIME = 6e6
"""Seconds: 100,000 minutes."""
BURNOUT = math.inf
"""As a period: the whole fire and its cooling."""


@dataclass(frozen=True)
class Bounds:
    """Limits in SI, with temperatures in °C. `above` excludes its bound."""

    unit: str = ""
    least: float = -math.inf
    above: float = -math.inf
    most: float = math.inf
    advice: str = ""
    may_raise: bool = False
    may_lower: bool = False
    """Whether a sample outside these bounds may be raised, or lowered, to them: nothing real beyond them is worse."""

    def holds(self, value: float) -> bool:
        return self.least <= value <= self.most and value > self.above

    def check(self, name: str, value: float) -> None:
        if type(value) is float and self.least <= value <= self.most and self.above < value < math.inf:
            return
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise InputError(f"{name} is {value!r}. Give a number{self.unit and ' in '}{self.unit}.")
        if not math.isfinite(value):
            rule = "a finite number"
        elif value < self.least:
            rule = f"{self._show(self.least)} or more"
        elif value <= self.above:
            rule = f"above {self._show(self.above)}"
        elif value > self.most:
            rule = f"{self._show(self.most)} or less"
        else:
            return
        raise RangeError(f"{name} is {self._show(value)}. It must be {rule}. {self.advice}".strip())

    def _show(self, value: float) -> str:
        return f"{value:g} {self.unit}".strip()


TIME = Bounds("s", least=0.0, most=LONGEST_TIME)
PERIOD = Bounds("s", above=0.0, most=LONGEST_TIME)
GAS_TEMPERATURE = Bounds("°C", above=ABSOLUTE_ZERO, most=HOTTEST)


def require_type(name: str, value: object, kind: type, example: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"{name} is {value!r:.80}, which is not a {kind.__name__}. Give one such as {example}.")
