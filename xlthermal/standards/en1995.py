"""The effective section of unprotected timber in the standard fire: EN 1995-1-2:2004, 4.2.2. Units are SI."""

from typing import NamedTuple

SOURCE = "EN 1995-1-2:2004, 4.2.2 (secondary copies)"
RATES_SOURCE = "EN 1995-1-2:2004, Table 3.1 (secondary copies)"
CHAR_LINE = 300.0
"""°C."""
ZERO_STRENGTH = 0.007
FULLY_FORMED = 20 * 60.0
"""Seconds by which the layer of zero strength has its whole depth."""
NOTIONAL_RATES = {"solid": 0.8e-3 / 60, "glulam": 0.7e-3 / 60, "LVL": 0.7e-3 / 60}
"""βn of softwood in m/s, which allows for the rounding of corners and for fissures."""


class CharDepth(NamedTuple):
    """What is taken from each heated face."""

    char: float
    k0: float

    @property
    def depth(self) -> float:
        return self.char + self.k0 * ZERO_STRENGTH


def effective_char_depth(time: float, rate: float) -> CharDepth:
    """Depth lost from each exposed face, d = βn t + k0 d0 (EN 1995-1-2:2004, 4.2.2). Time in s, rate in m/s."""
    return CharDepth(rate * time, min(time / FULLY_FORMED, 1.0))


def effective_size(size: float, heated_faces: int, lost: CharDepth) -> float:
    """The width or the depth that is left, in m, when each heated face has lost its effective char depth."""
    return max(size - heated_faces * lost.depth, 0.0)
