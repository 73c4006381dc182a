"""A column of times as a clock shows them: a stopwatch, times of day across midnight, or timestamps."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthermal.errors import InputError
from xlthermal.inputs.headings import Heading
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.values import show

DATE_ORDERS = ("dmy", "mdy", "ymd")
TEN_YEARS = 3650 * 1440
"""Minutes. A number this large is a date: a spreadsheet's serial, or Unix time."""
_WITHOUT_HOURS = ("mm:ss", "min", "s")  # Under these, 7:30 is minutes and seconds.
_DAY = 86_400.0
_EPOCH = dt.date(2000, 1, 1).toordinal()
_MONTHS = {name: n + 1 for n, name in enumerate("jan feb mar apr may jun jul aug sep oct nov dec".split())}  # noqa: SIM905
_DATE = r"(?P<a>\d{1,4}|[a-z]{3,9})[-/. ]+(?P<b>\d{1,2}|[a-z]{3,9})[-/., ]+(?P<c>\d{4}|\d\d?)(?![\d:])"
_CLOCK = (
    r"(?P<first>\d{1,6}):(?P<second>[0-5]\d)(?::(?P<third>[0-5]\d))?(?:[.,](?P<fraction>\d+)|:(?P<milli>\d{3}))?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?:z|utc|gmt)?(?P<zone>[-+]\d\d(?::?\d\d)?)?"
)
_MOMENT = re.compile(rf"(?:(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?{_DATE}(?:[t_]|,? |$))?(?:{_CLOCK})?")


class _Moment(NamedTuple):
    date: tuple[str, str, str] | None
    seconds: float
    two_parts: bool  # Read as hours and minutes, though it could be minutes and seconds.
    three_parts: bool = False  # Hours, minutes and whole seconds, as a spreadsheet rewrites two parts.


class Stopwatch(dt.timedelta):
    """A time whose cell is formatted to show minutes and seconds, and no hours."""


@dataclass(frozen=True)
class Clock:
    """The cells of a time column.

    `refusal` takes a reason, the index of the cell if there is one, and a remedy. `note` takes an assumption and a
    remedy. Remedies name the flags of `xlthermal readings`, so a formula gives one of its own.
    """

    heading: Heading
    cells: Sequence[object]
    refusal: Callable[[str, int | None, str], Exception]
    note: Callable[[str, str], None]

    def seconds(
        self, unit: str, flag: str | None = None, date_order: str | None = None, start: str | None = None
    ) -> NDArray[np.float64]:
        """Seconds since `start`; without it, since the first reading, unless the column holds elapsed times."""
        moments = []
        for index, cell in enumerate(self.cells):
            try:
                moments.append(_read_moment(cell))
            except InputError as error:
                raise self.refusal(f'in column "{self.heading.name}", {error}.', index, "") from error
        dated = [moment.date is not None for moment in moments]
        if any(dated) and not all(dated):
            odd = dated.index(not dated[0])
            raise self.refusal("some times have a date and some have none.", odd, "Give each the same.")
        origin = _read_moment(start) if start is not None and is_moment(start) else None
        if start is not None and (origin is None or origin.date and not dated[0]):
            raise self.refusal(f"--start {show(start)} is not written like the time {show(self.cells[0])}.", None, "")
        seconds = np.array([moment.seconds for moment in moments])
        if dated[0]:
            days = self._days(moments, date_order, origin)
            seconds = seconds + _DAY * np.array([days[moment.date] for moment in moments])
            if origin and origin.date:
                return seconds - origin.seconds - _DAY * days[origin.date]
            period, elapsed = _DAY, False
        else:
            short = np.array([moment.two_parts for moment in moments])
            period = _DAY
            long = np.array([moment.three_parts for moment in moments])
            resaved = self._is_resaved(seconds, short, long, flag)
            if resaved or short.any() and self._in_minutes_and_seconds(seconds, unit):
                seconds[short | long if resaved else short] /= 60
                if origin and (origin.two_parts or resaved and origin.three_parts and origin.seconds % 60 == 0):
                    origin = origin._replace(seconds=origin.seconds / 60)
                period = 3600.0
            elif all(re.fullmatch(r"\d\d:\d\d[.,]\d+", str(cell)) for cell in self.cells):
                period = 3600.0  # A spreadsheet shows a time with a fraction thus, and drops its hour.
            seconds = _unwrap(seconds, period)
            elapsed = origin is None and self._is_elapsed(seconds, period)
        if origin and period == _DAY and (dated[0] or seconds.max() < 2 * _DAY and origin.seconds < _DAY):
            return seconds - _nearest(origin.seconds, seconds.min(), seconds.max())
        if origin:
            return seconds - origin.seconds
        if not elapsed:
            first = show(self.cells[int(seconds.argmin())])
            self.note(f"Time 0 is the first reading, {first}.", "If the exposure began at another, add --start.")
        return seconds if elapsed else seconds - seconds.min()

    def _is_resaved(self, seconds: NDArray[np.float64], short: NDArray, long: NDArray, flag: str | None) -> bool:
        """Whether a spreadsheet took minutes and seconds for hours and minutes, and made 7:30 into 07:30:00."""
        stated = self.heading.unit or flag
        if stated not in _WITHOUT_HOURS or flag == "hh:mm:ss" or not seconds[long].any() or (seconds[long] % 60).any():
            return False
        if short.any() and seconds[long].min() < _DAY:  # A stopwatch goes on from 59:30 to 1:00:00.
            return False
        index = int(np.argmax(seconds * long))
        cell, minutes = show(self.cells[index]), seconds[index] / 60
        if flag == "mm:ss" or short.any():  # Excel adds the seconds only from 24:00 on.
            self.note(f"The time {cell} is read as {minutes / 60:.6g} min, rewritten by a spreadsheet.", "")
            return True
        if not self.heading.unit:
            return False
        raise self.refusal(
            f'column "{self.heading.name}" is in {stated}, but its times have hours, and 00 for seconds. A spreadsheet '
            "may have taken minutes for hours.",
            index,
            f"If {cell} is {minutes / 60:.6g} min, add --time-unit mm:ss; "
            f"if it is {minutes:.6g} min, --time-unit hh:mm:ss.",
        )

    def _in_minutes_and_seconds(self, seconds: NDArray[np.float64], unit: str) -> bool:
        if unit in _WITHOUT_HOURS:
            return True
        crosses_midnight = seconds.max() < _DAY and (np.diff(seconds) < -0.75 * _DAY).any()
        if unit or crosses_midnight or re.search("clock|of day|uhrzeit|heure|hora", self.heading.words):
            return False
        raise self.refusal(
            f"the time {show(self.cells[-1])} may be hours and minutes, or minutes and seconds.",
            len(self.cells) - 1,
            "Add --time-unit hh:mm or --time-unit mm:ss.",
        )

    def _is_elapsed(self, seconds: NDArray[np.float64], period: float) -> bool:
        """Whether 0:00:00 is the start of the test, and not midnight."""
        first = seconds.min()
        if first == 0 or re.search("elapsed|duration|run|test", self.heading.words) or first >= _DAY:
            return True
        if first > 3600 or re.search("clock|of day|uhrzeit|stamp|date", self.heading.words):
            return False
        if period < _DAY and self.heading.unit:
            return True
        cell = str(self.cells[int(seconds.argmin())])
        raise self.refusal(
            f'the first time, "{cell}", may be the time of day or the time since the test began.',
            0,
            f"Say when it began: --start 0:00:00 or --start {cell}.",
        )

    def _days(self, moments: Sequence[_Moment], date_order: str | None, origin: _Moment | None) -> dict:
        """Each date as a count of days, under the one order of day and month that makes sense of them all."""
        dates = list(dict.fromkeys(moment.date for moment in moments if moment.date))
        extra = [origin.date] if origin and origin.date else []
        readings: dict[tuple[int, ...], tuple[str, dict]] = {}
        for order in (date_order,) if date_order else DATE_ORDERS:
            days = {date: _day_number(date, order) for date in dates + extra}
            if None not in days.values():
                counts = np.array([days[date] for date in dates + extra])
                readings.setdefault(tuple(counts - counts[0]), (order, days))
        if not readings:
            odd = next((d for d in dates if _day_number(d, date_order or "dmy") is None), dates[0])
            index = [moment.date for moment in moments].index(odd)
            raise self.refusal(
                f"the date in {show(self.cells[index])} does not exist, or is not in the order of the others.",
                index,
                "",
            )
        daily = [found for counts, found in readings.items() if np.abs(np.diff(counts)).max(initial=0) <= 1]
        if len(readings) > 1 and len(daily) != 1:
            raise self.refusal(
                f"the date in {show(self.cells[0])} may have the day or the month first.",
                0,
                "Add --date-order dmy, mdy or ymd.",
            )
        order, days = daily[0] if daily else next(iter(readings.values()))
        if len(readings) > 1:
            self.note(f"Dates are read as {order}, which makes the days consecutive.", "See --date-order.")
        return days


def is_moment(cell: object) -> bool:
    """Whether the cell is a date, a time on a clock, or both."""
    if isinstance(cell, str):
        return len(cell) > 3 and _MOMENT.fullmatch(fold(cell)) is not None
    return isinstance(cell, dt.datetime | dt.time | dt.timedelta)


def is_date_alone(cell: object) -> bool:
    if isinstance(cell, dt.datetime):
        return cell.time() == dt.time()
    return isinstance(cell, str) and ":" not in cell and is_moment(cell)


def is_clock_alone(cell: object) -> bool:
    if isinstance(cell, str):
        return re.fullmatch(_CLOCK, fold(cell)) is not None
    return isinstance(cell, dt.time | dt.timedelta)


def join_date_and_clock(date: object, clock: object) -> str:
    """A timestamp from two columns."""
    day = date.date().isoformat() if isinstance(date, dt.datetime) else str(date)
    return f"{day} {str(clock)}".strip()


def _read_moment(cell: object) -> _Moment:
    if isinstance(cell, dt.timedelta):
        return _Moment(None, cell.total_seconds(), False, not isinstance(cell, Stopwatch))
    if isinstance(cell, dt.datetime) and cell.year < 1901:  # A spreadsheet's time of 24 hours or more.
        return _Moment(None, (cell - dt.datetime(1899, 12, 31)).total_seconds(), False, True)
    if isinstance(cell, dt.datetime | dt.time):
        date = (str(cell.year), str(cell.month), str(cell.day)) if isinstance(cell, dt.datetime) else None
        return _Moment(
            date, cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6, False, not date
        )
    found = _MOMENT.fullmatch(fold(cell)) if isinstance(cell, str) and cell else None
    if found is None:
        raise InputError(f"{show(cell)} is not a time like the others")
    a, b, c, first, second, third, fraction, milli, half, zone = found.groups()
    date = (a, b, c) if a else None
    if first is None:
        return _Moment(date, 0.0, False)
    part = float(f"0.{fraction or milli or 0}")
    if third is None and part + bool(fraction):
        return _Moment(date, int(first) * 60 + int(second) + part, False)
    hours = int(first)
    if half and hours > 12 or date and hours > 24:
        raise InputError(f"{show(cell)} is not a time of day")
    if half:
        hours = hours % 12 + 12 * (half == "p")
    seconds = hours * 3600 + int(second) * 60 + int(third or 0) + part
    if zone:
        seconds -= int(zone[0] + "1") * (int(zone[1:3]) * 3600 + int(zone[3:].lstrip(":") or 0) * 60)
    return _Moment(
        date,
        seconds,
        not (third or half or zone or date),
        bool(third or half) and not (fraction or milli or zone or date),
    )


def _day_number(date: tuple[str, str, str], order: str) -> int | None:
    a, b, c = date
    if len(a) == 4 and a.isdigit():
        order = "ymd"
    elif a.isalpha():
        order = "mdy"
    elif b.isalpha() and (order != "ymd" or len(c) == 4):
        order = "dmy"
    elif order == "ymd" and len(c) == 4:
        return None
    parts = dict(zip(order, date, strict=True))
    try:
        year = int(parts["y"])
        month = _MONTHS.get(parts["m"][:3]) or int(parts["m"])
        return dt.date(year + 2000 * (year < 100), month, int(parts["d"])).toordinal() - _EPOCH
    except ValueError:
        return None


def _unwrap(seconds: NDArray[np.float64], period: float) -> NDArray[np.float64]:
    """Carry a clock on through midnight. A smaller step back is a row out of order, or a 12-hour clock: it stays."""
    if seconds.max() > period:
        return seconds
    steps = np.diff(seconds, prepend=seconds[0])
    newest_first = (steps < 0).sum() > (steps > 0).sum() > 0 and len(steps) > 3
    turns = np.cumsum(np.where(steps > period / 2, -1, 0) if newest_first else steps < -period / 2)
    return seconds + period * (turns - turns.min())


def _nearest(time_of_day: float, first: float, last: float) -> float:
    """The first time that the clock shows this during the log or, failing that, the last time before it."""
    following = first + (time_of_day - first) % _DAY
    return following if following <= last or following - first < _DAY / 2 else following - _DAY
