"""Rounds a thickness of protection up to what can be bought."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement, groupby

from xlthermal.errors import RangeError

MOST_BOARDS = 6
MOST_SIZES = 12
THICKEST_COAT = 0.2
FINEST_STEP = 1e-5
_SLACK = 1e-11
"""Metres. 25 mm is two boards of 12.5, whatever the rounding of each."""


@dataclass(frozen=True)
class Stock:
    """Boards of these thicknesses in metres; or, if it is `applied` as a spray or a coating, any multiple of one."""

    sizes: tuple[float, ...]
    applied: bool = False
    least: float = 0.0
    """The thinnest coat that can be applied."""

    def __post_init__(self) -> None:
        most = 1 if self.applied else MOST_SIZES
        if not 0 < len(self.sizes) <= most or not all(FINEST_STEP <= size < math.inf for size in self.sizes):
            raise RangeError(
                f"stock must be one step, or up to {MOST_SIZES} thicknesses of board, each 0.01 mm or more."
            )

    @cached_property
    def totals(self) -> tuple[float, ...]:
        """Every thickness that `layers` can give, in rising order."""
        largest = max(self.sizes)
        if self.applied:
            first = max(math.ceil((self.least - _SLACK) / largest), 1)
            return tuple(count * largest for count in range(first, max(first, int(THICKEST_COAT / largest)) + 1))
        mixes = (mix for count in range(MOST_BOARDS) for mix in combinations_with_replacement(self.sizes, count + 1))
        return tuple(sorted({round(sum(mix), 12) for mix in mixes if sum(mix) > (len(mix) - 1) * largest + _SLACK}))

    def layers(self, thickness: float) -> tuple[float, ...]:
        """The fewest layers that make up `thickness`, and of those the thinnest. The thickest layer comes first."""
        if thickness <= _SLACK:
            return ()
        count = math.ceil((max(thickness, self.least) - _SLACK) / max(self.sizes))
        if self.applied:
            return (count * self.sizes[0],)
        if count > MOST_BOARDS:
            raise RangeError(
                f"thickness is {thickness * 1000:g} mm, which takes more than {MOST_BOARDS} layers of board. Add a "
                'thicker board to the stock or, for a spray or a coating, write its step: "step 1 mm".'
            )
        mixes = combinations_with_replacement(sorted(set(self.sizes), reverse=True), count)
        enough = (mix for mix in mixes if sum(mix) >= thickness - _SLACK)
        return min(enough, key=lambda mix: (round(sum(mix), 9), len(set(mix))))


def in_words(layers: tuple[float, ...]) -> str:
    """Such as "2 x 15 mm + 12.5 mm"."""
    runs = [(len(list(run)), size * 1000) for size, run in groupby(layers)]
    return " + ".join(f"{count} x {size:g} mm".removeprefix("1 x ") for count, size in runs) or "none"
