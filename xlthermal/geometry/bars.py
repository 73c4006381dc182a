"""Reinforcing bars, and how they are laid out. Sizes are in metres, from the bottom left corner of the concrete."""

import math
from typing import NamedTuple

MAX_BARS = 200


class Bar(NamedTuple):
    x: float
    y: float
    diameter: float

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


def in_a_row(count: int, width: float, axis: float, y: float, diameter: float) -> list[Bar]:
    """Bars spread across `width`, the outer ones at the axis distance from each side. A single one is in the middle."""
    if count == 1:
        return [Bar(width / 2, y, diameter)]
    return [Bar(axis + place * (width - 2 * axis) / (count - 1), y, diameter) for place in range(count)]


def around_a_rectangle(count: int, further: int, width: float, depth: float, axis: float, diameter: float) -> list[Bar]:
    """`count` bars along the bottom and as many along the top, and `further` ones up each side between them."""
    rows = [bar for y in (axis, depth - axis) for bar in in_a_row(count, width, axis, y, diameter)]
    heights = (axis + place * (depth - 2 * axis) / (further + 1) for place in range(1, further + 1))
    return rows + [Bar(x, y, diameter) for y in heights for x in (axis, width - axis)]


def around_a_circle(count: int, width: float, axis: float, diameter: float) -> list[Bar]:
    """Evenly spaced, from the bottom."""
    turns, radius = (2 * math.pi * place / count for place in range(count)), width / 2 - axis
    return [Bar(width / 2 + radius * math.sin(turn), width / 2 - radius * math.cos(turn), diameter) for turn in turns]
