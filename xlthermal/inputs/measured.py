"""A fire test's history of the far face, as it is pasted into a template."""

from typing import Any

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs import guards
from xlthermal.inputs.values import filled_rows, show
from xlthermal.record import rules
from xlthermal.record.rule import Remark

NOT_STATED = "not stated"
SECONDS = {NOT_STATED: 60.0, "min": 60.0, "s": 1.0, "h": 3600.0}
"""In each unit that a test's times may have."""


def read_measured(value: Any, unit: str) -> tuple[tuple[tuple[float, float], ...], list[Remark]]:
    """Pairs of seconds and °C in order of time, and the caution for times that may not be minutes."""
    pairs = []
    for number, row in filled_rows(value, "The test"):
        numbers = [float(cell) for cell in row if isinstance(cell, (int, float)) and not isinstance(cell, bool)]
        if len(numbers) != len(row) or len(row) != 2:
            raise InputError(
                f"Row {number} of the test holds {' and '.join(show(cell or '') for cell in row)}. Remove headings, "
                "text and half-filled rows from the Data sheet."
            )
        pairs.append((numbers[0], numbers[1]))
    if not pairs:
        return (), []
    pairs.sort(key=lambda pair: pair[0])
    times, remarks = np.array([time for time, _ in pairs]), []
    if unit == NOT_STATED and guards.other_time_unit(times):
        raise RangeError(
            f"The test's times end at {times.max():g}, and look like seconds or hours. On the Data sheet, set Unit of "
            "the test's times (measured_time_unit)."
        )
    if guards.scale_at_start(pairs[0][1]):
        raise RangeError(
            f"The test starts at {pairs[0][1]:g}, which is room temperature in kelvin or °F. Convert its "
            "readings to °C, or add the reading at time 0."
        )
    if unit == NOT_STATED and len(pairs) > 1 and not guards.LOWEST_CLASS <= times.max() <= guards.LONGEST_TEST:
        remarks.append(rules.TEST_UNIT())
    return tuple((time * SECONDS[unit], reading) for time, reading in pairs), remarks
