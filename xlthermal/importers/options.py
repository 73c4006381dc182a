"""What a user may say about a log where the file itself leaves it open."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class LogOptions:
    """One field for each flag of `xlthermal readings`. A column is given by its heading, or its number from 1."""

    sheet: str | None = None
    time: str | None = None
    time_unit: str | None = None
    start: str | None = None
    date_order: str | None = None
    columns: Sequence[str] = ()
    by: str | None = None
    unit: str | None = None
    thermocouple: str | None = None
    junction: float | None = None
    decimal: str | None = None
    lost: Sequence[float] | None = None
    depths: Sequence[float] = ()
