"""Times and places whose small bare values are slips, unless they are the first steps of a history or a map."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlthermal.errors import RangeError, ThermalError
from xlthermal.geometry.layers import Section
from xlthermal.inputs.kinds import MARKED, Argument, Batch, Number, Position
from xlthermal.inputs.quantity import is_bare
from xlthermal.inputs.values import as_rows, is_range
from xlthermal.record import units

_NOISE = 1e-9
"""Metres. A sheet's arithmetic leaves less than this of a zero."""
_LARGEST_SLIP = 0.01
"""Metres. A bare 10 is not taken for metres, however large the body."""


def is_axis(values: NDArray[np.float64], reach: float) -> bool:
    """Whether the values pass `reach`, and either rise from zero or come in equal steps."""
    if len(values) < 3 or not np.isfinite(values).all() or np.abs(values).max() <= reach:
        return False
    steps = np.diff(np.unique(values))
    is_even = len(steps) > 1 and np.ptp(steps) <= 1e-6 * steps.max()
    return bool(is_even or (values[0] == 0 and (np.diff(values) >= 0).all()))


@dataclass(frozen=True)
class Elapsed(Number):
    """A time. Its quantity's guard is lifted for a range that is the axis of a history."""

    reach: float = 0.9
    """Minutes that such an axis must pass. A column of clock times stays below it."""

    @cached_property
    def _unguarded(self) -> Number:
        return Number(replace(self.quantity, guard=None), self.least, self.above, self.most, advice=self.advice)

    def read(self, argument: Argument, value: Any) -> Batch:
        batch = super().read(argument, value)
        if batch.errors:
            plain = self._unguarded.read(argument, value)
            if is_axis(np.delete(plain.values, list(plain.errors)), self.reach * units.TIME.scale):
                return plain
        return batch


@dataclass(frozen=True)
class Inside(Number):
    """A distance into a body, which its argument `needs`. A bare number that would fit the body as metres is refused.

    In mm such a number is within a thousandth of the body's size from its face, so a thin part keeps its small depths.
    """

    size: Callable[[Any], float] = float
    """The body's greatest size in metres, or 0 if no bare number is to be doubted."""

    def read(self, argument: Argument, value: Any, *body: Any) -> Batch:
        batch = super().read(argument, value)
        metres = np.where(batch.values["marked"], 0.0, batch.values["value"]) if self.dtype is MARKED else batch.values
        small = (np.abs(metres) > _NOISE) & (np.abs(metres) < _LARGEST_SLIP)
        if not small.any():
            return batch
        limit = self.size(*body) * 1e-3 * (1 + 1e-9)
        doubtful = np.flatnonzero(small & (np.abs(metres) <= limit)).tolist()
        if doubtful and not is_axis(np.delete(metres, list(batch.errors)), limit):
            cells = [cell for row in as_rows(value) for cell in row]
            bare = (index for index in doubtful if is_bare(cells[index], argument.name))
            errors = {index: _in_metres(argument.name, metres[index] * 1e3) for index in bare}
            if errors and not is_range(value):
                raise errors[0]
            batch.errors |= errors
        return batch


@dataclass(frozen=True)
class PositionInside(Inside, Position):
    pass


def _in_metres(name: str, bare: float) -> ThermalError:
    return RangeError(
        f'{name} is {bare:g}, which is unlikely in mm and probably in m. Write the unit: "{bare:g} m", or '
        f'"{bare:g} mm" if you mean that.'
    )


def _wall_size(section: Section) -> float:
    """A foil on the face has real depths that are this small."""
    return 0.0 if section.layers[0].thickness <= 1.001e-3 * section.thickness else section.thickness


DEPTH_IN_WALL = PositionInside(units.LENGTH, least=0.0, size=_wall_size)
