"""The gas under the ceiling at one point of a room, as a strip of fire travels along it.

    front = min(s t, L)        tail = s (t - tb), kept within 0 and L        Q = release (front - tail)

Above the strip the gas is at the flame temperature. Elsewhere it is Alpert's ceiling jet, up to that temperature:

    T = 20 + 5.38 (Q / r)^(2/3) / H        with Q in kW, and r from the middle of the strip in m
"""

import numpy as np
from numpy.typing import NDArray

from xlthermal.exposure.curves import START, FireCurve, table

JUMP = 0.01
"""Seconds that the gas takes to jump. Both ends are corners of the table, so the solver's steps land on them."""
TOLERANCE = 0.2
"""K by which the table's straight lines may miss the formula."""
_MOST_HALVINGS = 16


def curve(
    length: float, height: float, release: float, burning: float, spread: float, position: float, flame: float
) -> FireCurve:
    """`release` is in W for each metre of the strip's length, and `burning` is the time that each place burns for."""
    arrives, crossed = position / spread, length / spread
    leaves, ends = arrives + burning, crossed + burning

    def far_field(time: NDArray[np.float64]) -> NDArray[np.float64]:
        front, tail = np.minimum(spread * time, length), np.clip(spread * (time - burning), 0.0, length)
        distance = np.maximum(np.abs(position - (front + tail) / 2), 1e-9)
        return np.minimum(
            START + 5.38 * (release / 1e3 * np.maximum(front - tail, 0) / distance) ** (2 / 3) / height, flame
        )

    def points(first: float, last: float) -> NDArray[np.float64]:
        """Times so close that straight lines follow the far field."""
        corners = [time for time in (burning, crossed) if first + JUMP < time < last - JUMP]
        times = np.unique([first, *corners, last])
        for _ in range(_MOST_HALVINGS):
            middles, gas = (times[1:] + times[:-1]) / 2, far_field(times)
            missed = (np.abs(far_field(middles) - (gas[1:] + gas[:-1]) / 2) > TOLERANCE) & (np.diff(times) > 0.1)
            if not missed.any():
                break
            times = np.sort(np.concatenate((times, middles[missed])))
        return times

    arrives = max(arrives, JUMP)
    before = points(0.0, arrives - JUMP)
    after = points(leaves + JUMP, max(ends, leaves + JUMP))
    gas = [*far_field(before).tolist(), flame, flame, *far_field(after[:-1]).tolist(), START]
    return table([*before.tolist(), arrives, leaves, *after.tolist()], gas)
