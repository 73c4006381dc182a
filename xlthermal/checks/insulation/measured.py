"""A fire test's history of the far face, which overrules a prediction that it contradicts."""

import math
from itertools import pairwise
from typing import NamedTuple


class Measured(NamedTuple):
    readings: tuple[tuple[float, float], ...]
    """Seconds and °C, in order of time."""
    limit: float
    """°C at which the test has failed."""

    @property
    def time_to_limit(self) -> float:
        """In seconds, linear between the readings; infinite if the limit is not reached."""
        if self.readings[0][1] >= self.limit:
            return self.readings[0][0]
        for (start, cooler), (end, hotter) in pairwise(self.readings):
            if hotter >= self.limit:
                return start + (end - start) * (self.limit - cooler) / (hotter - cooler)
        return math.inf
