"""The other cells of a cross-section: its heated sides, a part of it, and its bars."""

import re
from dataclasses import replace
from typing import Any

from xlthermal.errors import InputError
from xlthermal.geometry.bars import Bar
from xlthermal.geometry.patches import AIR, FIRE, SEALED, Sides
from xlthermal.inputs.named_table import Form
from xlthermal.inputs.quantity import tidy
from xlthermal.inputs.values import filled_rows, show, single
from xlthermal.record import units

THREE_SIDES = Sides(top=AIR)

_COUNTS = {"4": "left+right+bottom+top", "3": "left+right+bottom", "1": "bottom"}
_COUNTS |= {"all": _COUNTS["4"], "below": "bottom"}
_SIDES = re.compile(r"(?P<heated>[^;=]+?)(?: sides?)?(?: ?[;,] ?insulated ?= ?(?P<insulated>[^;=]+))?")
_BETWEEN = re.compile(r" ?[+,&] ?| and ")
_BARS = Form({"x": ["x"], "y": ["y"], "diameter": ["diameter|d|dia|size|ø|φ"]}, "Give rows of x, y, diameter.")
_OF_A_BAR = replace(units.LENGTH, guard=units.Guard("m", low=1.5))
"""No bar is this thin, and none has its centre this near a face."""


def read_sides(value: Any, name: str = "sides") -> Sides:
    """4, 3, 1 or names, perhaps followed by the sides that pass no heat: "bottom; insulated=left+right"."""
    if isinstance(value, Sides):
        return value
    cell = single(value, name)
    found = _SIDES.fullmatch(tidy(cell).lower() if isinstance(cell, str) else show(cell))
    heated = _BETWEEN.split(_COUNTS.get(found["heated"], found["heated"])) if found else [""]
    insulated = _BETWEEN.split(found["insulated"]) if found and found["insulated"] else []
    if not {*heated, *insulated} <= set(Sides._fields):
        raise InputError(
            f'{name} is {show(cell)}. Give 4, 3 (not the top), 1 (the bottom), or names such as "left+bottom" or '
            '"bottom; insulated=left+right".'
        )
    if both := set(heated) & set(insulated):
        raise InputError(f"{name} has the {min(both)} both heated and insulated. Name the heated sides one by one.")
    return Sides(*(FIRE if side in heated else SEALED if side in insulated else AIR for side in Sides._fields))


def read_part(value: Any, name: str = "part") -> str:
    cell = single(value, name)
    if not isinstance(cell, str):
        raise InputError(f'{name} is {show(cell)}. Give the name of a material in the shape, or a face such as "top".')
    return tidy(cell)


def read_bars(value: Any, name: str = "bars") -> tuple[Bar, ...]:
    if isinstance(value, (list, tuple)) and value and all(isinstance(each, Bar) for each in value):
        return tuple(value)
    rows = _BARS.read(filled_rows(value, name), name)
    return tuple(Bar(*(row.quantity(field, _OF_A_BAR) for field in _BARS.fields)) for row in rows)
