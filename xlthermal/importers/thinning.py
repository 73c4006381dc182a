"""Two ways to fit a long history into a template's rows. Both keep the first and last readings."""

import heapq
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from xlthermal.importers.log import Log


def evenly(log: Log, rows: int) -> Log:
    """Evenly spaced rows, which leaves the noise as it was: for a fit.

    Where a sensor has no reading on a kept row, it is interpolated if there are readings within one spacing each side.
    """
    count = len(log.minutes)
    if count <= rows:
        return log
    kept = np.linspace(0, count - 1, rows).round().astype(int)
    sensors = []
    for sensor in log.sensors:
        known = np.flatnonzero(~np.isnan(sensor.celsius))
        celsius = sensor.celsius[kept]
        if known.size:
            after = np.searchsorted(known, kept).clip(0, known.size - 1)
            before = (after - 1).clip(0)
            near = np.maximum(known[after] - kept, kept - known[before]) <= count / rows
            between = np.interp(log.minutes[kept], log.minutes[known], sensor.celsius[known], np.nan, np.nan)
            celsius = np.where(np.isnan(celsius) & near, between, celsius)
        sensors.append(replace(sensor, celsius=celsius))
    return Log(log.minutes[kept], sensors, log.notes)


def by_shape(minutes: NDArray, celsius: NDArray, rows: int) -> tuple[NDArray, float]:
    """The indices of the readings that best keep a curve's shape, peaks included, and the furthest that any is missed.

    The reading furthest from the line between those kept so far is added, until the rows are full.
    """
    if len(minutes) <= rows:
        return np.arange(len(minutes)), 0.0

    def furthest(first: int, last: int) -> tuple[float, int, int, int]:
        span = slice(first, last + 1)
        line = np.interp(minutes[span], minutes[[first, last]], celsius[[first, last]])
        misses = np.abs(celsius[span] - line)
        return -float(misses.max()), first, first + int(misses.argmax()), last

    kept, spans = [0, len(minutes) - 1], [furthest(0, len(minutes) - 1)]
    while len(kept) < rows and spans[0][0] < 0:
        _, first, middle, last = heapq.heappop(spans)
        kept.append(middle)
        heapq.heappush(spans, furthest(first, middle))
        heapq.heappush(spans, furthest(middle, last))
    return np.unique(kept), abs(spans[0][0])
