"""Numbers from cells that are formatted as times. Such a cell shows 1:30 and holds 0.0625, in days."""

import re
from functools import lru_cache

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_TIME_CODE = re.compile(r"(?<![a-z])(?:h+|s+)(?![a-z])|\[m+\]")


class ClockTime(float):
    """A host that can see formats hands over such a cell as this. Only the readers of times tell it from a float."""

    def __repr__(self) -> str:
        return f"ClockTime({float(self)!r})"

    def __str__(self) -> str:
        return str(float(self))


@lru_cache(maxsize=256)
def is_clock_format(number_format: str) -> bool:
    """Whether a number format shows hours, minutes or seconds, as h:mm, mm:ss and [m] do."""
    return bool(_TIME_CODE.search(_LITERAL.sub("", number_format.lower())))
