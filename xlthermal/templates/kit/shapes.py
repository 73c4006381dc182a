"""The outlines of a sketch. A length is a number or an expression, in mm, with x to the right and y upwards.

Expressions should read named cells and call none of our functions, since each is used many times.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypedDict, Unpack

Length = str | float
Corner = tuple[Length, Length]


@dataclass(frozen=True)
class Shape:
    points: Sequence[Corner]
    at: Corner
    """Where the label's leader ends."""
    label: str = ""
    """A phrase."""
    material: str = '""'
    """An expression for the material's name, which picks the fill in the brief."""
    when: str = ""
    """It is drawn only while this expression is TRUE, and its lengths are numbers."""
    round: bool = False
    measured: bool = True
    """False leaves it out of the overall dimensions, as for a slab whose size is only a token."""


class Look(TypedDict, total=False):
    label: str
    material: str
    when: str
    measured: bool


def polygon(points: Sequence[Corner], at: Corner | None = None, **look: Unpack[Look]) -> Shape:
    """Its label points to `at`, or to the first corner."""
    return Shape(points, at or points[0], **look)


def rectangle(x: Length, y: Length, width: Length, height: Length, **look: Unpack[Look]) -> Shape:
    """From its bottom left corner."""
    right, top = f"{x}+({width})", f"{y}+({height})"
    return Shape([(x, y), (right, y), (right, top), (x, top)], (right, f"{y}+({height})/2"), **look)


def circle(x: Length, y: Length, diameter: Length, corners: int = 24, **look: Unpack[Look]) -> Shape:
    """About its centre. The workbook draws it with `corners`, a multiple of four."""
    turns = [2 * math.pi * corner / corners for corner in range(corners)]
    points = [
        (f"{x}{math.cos(turn) / 2:+.4f}*({diameter})", f"{y}{math.sin(turn) / 2:+.4f}*({diameter})") for turn in turns
    ]
    return Shape(points, points[corners // 12], round=True, **look)


def i_section(
    x: Length, y: Length, depth: Length, width: Length, web: Length, flange: Length, **look: Unpack[Look]
) -> Shape:
    """Upright, from the bottom left corner of its bottom flange."""
    right, top = f"{x}+({width})", f"{y}+({depth})"
    near, far = (f"{x}+(({width}){sign}({web}))/2" for sign in "-+")
    low, high = f"{y}+({flange})", f"{top}-({flange})"
    side = [(right, y), (right, low), (far, low), (far, high), (right, high), (right, top)]
    back = [(x, top), (x, high), (near, high), (near, low), (x, low), (x, y)]
    return Shape([*side, *back], (f"{x}+({width})/2", f"{y}+({depth})*0.65"), **look)


def layers(thicknesses: str, materials: str, count: int) -> list[Shape]:
    """A strip of layers, the first on top, from the names of two columns. Rows without a thickness are skipped."""
    shapes = []
    for row in range(1, count + 1):
        thickness, material = f"INDEX({thicknesses},{row})", f"INDEX({materials},{row})"
        so_far = f"INDEX({thicknesses},1):{thickness}"
        depth = f"SUM({so_far})"
        label = f"{{COUNT({so_far})}}.  {{{thickness}:2}} mm {{{material}}}"
        look: Look = {"label": label, "material": material, "when": f"ISNUMBER({thickness})"}
        shapes.append(rectangle(0, f"-{depth}", f"1.5*SUM({thicknesses})", thickness, **look))
    return shapes


def bars(xs: str, ys: str, diameters: str, count: int, label: str = "") -> list[Shape]:
    """Reinforcement, from the names of three columns. The first bar takes the label."""
    shapes = []
    for row in range(1, count + 1):
        x, y, diameter = (f"INDEX({column},{row})" for column in (xs, ys, diameters))
        bar = circle(x, y, diameter, 8, material='"steel"', when=f"COUNT({x},{y},{diameter})=3")
        shapes.append(replace(bar, at=(x, y), label=label if row == 1 else ""))
    return shapes
