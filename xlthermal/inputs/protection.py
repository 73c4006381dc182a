"""Protection as it is bought: its stock thicknesses."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from xlthermal.checks.steel.stock import Stock
from xlthermal.inputs.quantity import read_positive, split_number, tidy
from xlthermal.inputs.values import Cell, filled_rows, is_blank
from xlthermal.record import units
from xlthermal.record.units import Guard

THICKNESS = replace(
    units.LENGTH,
    units={**units.LENGTH.units, "mils|mil": 25.4e-6, "micrometre|micrometres|micrometer|micrometers": 1e-6},
    guard=Guard("µm", high=150.0, advice="A unit in a heading covers its whole table."),
)


def read_stock(value: Any, name: str = "stock") -> Stock:
    """Thicknesses of board, in cells or as "12.5; 15; 20"; or "step 1 mm from 8 mm" for a spray or a coating."""
    if isinstance(value, Stock):
        return value
    cells = [cell for _, row in filled_rows(value, name) for cell in row if not is_blank(cell)]
    return (
        _stock_in_words(cells[0], name) if len(cells) == 1 and isinstance(cells[0], str) else Stock(_sizes(cells, name))
    )


@lru_cache(maxsize=64)
def _stock_in_words(text: str, name: str) -> Stock:
    if found := re.fullmatch(r"(?i)(?:in )?steps?(?: of|=)? ?(.+?)(?:,? from (.+))?", tidy(text)):
        step, *least = _sizes([part for part in found.groups() if part], name)
        return Stock((step,), applied=True, least=sum(least))
    return Stock(_sizes([part for part in re.split(r";|, | or ", text) if part.strip()], name))


def _sizes(cells: Sequence[Cell], name: str) -> tuple[float, ...]:
    """A unit at the end of the list is that of each number in it: "1/2; 5/8 in"."""
    last = split_number(cells[-1], name) if cells and isinstance(cells[-1], str) else None
    return tuple(read_positive(cell, THICKNESS, name, last[1] if last else None) for cell in cells)
