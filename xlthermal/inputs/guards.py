"""Signs that a whole column of bare numbers is in another unit than minutes or °C."""

import numpy as np
from numpy.typing import NDArray

LIKELY_SECONDS = 600.0
"""A history that reaches this many bare minutes is almost surely in seconds."""
LONGEST_TEST = 360.0
"""Minutes, the highest class of fire resistance. A longer history may be in seconds."""
LOWEST_CLASS = 15.0
"""Minutes, the lowest class. A shorter period or history may be in hours."""
LIKELY_HOURS = 5.0
"""A curve that ends within this many bare minutes is almost surely in hours."""
CURVE_POINTS = 4
"""Fewer points that end within LIKELY_HOURS are a ramp to a held value."""
ROOM_TEMPERATURE = {"K": (273.0, 303.0), "°F": (62.0, 80.0)}
"""Where a history or a table of properties usually starts, in each of the other scales."""
COLDEST_KELVIN = 150.0
"""A reading below this is in °C, and the K in its heading is the type of thermocouple."""
_LIKELY_FAHRENHEIT = 2000.0
_NOISE = 10.0


def other_time_unit(minutes: NDArray[np.float64]) -> str:
    """The unit that these bare times are almost surely in, "s" or "h"; otherwise ""."""
    if minutes.max() >= LIKELY_SECONDS:
        return "s"
    return "h" if len(minutes) >= CURVE_POINTS and minutes.max() < LIKELY_HOURS else ""


def time_caution(name: str, minutes: NDArray[np.float64], unit: str) -> str:
    return (
        f"The times of {name} have no unit and are read as minutes, up to {minutes.max():g}, but they may be in "
        f'{"seconds" if unit == "s" else "hours"}. Head them "Time (min)" or "Time ({unit})".'
    )


def scale_at_start(first: float) -> str:
    """The scale in which this bare number is a room temperature, "K" or "°F"; otherwise ""."""
    return next((scale for scale, (low, high) in ROOM_TEMPERATURE.items() if low <= first <= high), "")


def other_scale(values: NDArray[np.float64], rise: float = 2 * _NOISE) -> str:
    """The scale that these bare temperatures are probably in, "K" or "°F"; otherwise "".

    They may start at room temperature in that scale and go up by more than `rise`, which a steady or a cooling body
    does not. Or they may all be round numbers of °C that were converted.
    """
    values = values[np.isfinite(values)]
    if not values.size:
        return ""
    first, lowest, highest = values[0], values.min(), values.max()
    if (scale := scale_at_start(first)) and first - lowest <= _NOISE and highest - first > rise:
        return scale
    if 273 <= lowest < highest and np.isin(np.round(values % 10, 6), (3.0, 3.15, 3.2)).all():
        return "K"
    converted = lowest >= 32 and lowest < highest and not ((values - 32) % 18).any() and (values % 10).any()
    return "°F" if converted or highest >= _LIKELY_FAHRENHEIT else ""
