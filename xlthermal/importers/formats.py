"""A cell as its number format shows it: as a time, as a label, or with a unit as in `0.0" °F"`."""

import datetime as dt
import re
from functools import lru_cache

from openpyxl.styles.numbers import is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from xlthermal.importers.model import Cell, Measure, tidy
from xlthermal.inputs.clock import Stopwatch
from xlthermal.inputs.headings import CONFLICT, read_heading, unit_of

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<symbol>[^]-]*)[^]]*]|\[[^]]*]|[_*].'
    r"|(?P<digits>general|@|\.?[0#?][0#?.,]*(?:e[-+]0+)?)|(?P<end>;)|(?P<bare>.)",
    re.IGNORECASE,
)
_NO_HOURS = re.compile(r"(?:\[\$[^]]*])?\[?mm?]?:s", re.IGNORECASE)  # as `mm:ss` and `[m]:ss.0`
_is_date_format = lru_cache(maxsize=1024)(is_date_format)


def as_shown(value: object, number_format: str, from_1904: bool) -> Cell:
    """A stored value. A number becomes a `Measure` if its format gives it a unit."""
    if isinstance(value, float) and _is_date_format(number_format):
        try:
            value = from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH, is_timedelta_format(number_format))
        except (OverflowError, ValueError):
            return "#VALUE!"
    if isinstance(value, float):
        return _number(value, number_format)
    if isinstance(value, dt.time | dt.timedelta) and _NO_HOURS.match(number_format):
        if isinstance(value, dt.time):
            value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
        return Stopwatch(seconds=value.total_seconds())
    if isinstance(value, dt.datetime | dt.time | dt.timedelta):
        return value
    if value is None or isinstance(value, bool):
        return "" if value is None else str(value).upper()
    text = tidy(re.sub(r"[\x00-\x1f\ud800-\udfff]", " ", str(value)))
    if re.fullmatch(r"[-+]?[\d.,]+", text):  # A number stored as text shows the format's part for text.
        last_part = number_format.rpartition(";")[2]
        return f"{text} {format_unit(last_part)[0]}".strip() if "@" in last_part else text
    return text


def _number(value: float, number_format: str) -> Cell:
    if len(number_format) > 1 and not number_format.strip("0") and value.is_integer():
        return f"{int(value):0{len(number_format)}d}"  # A label such as 007.
    if number_format.endswith("%"):
        return f"{value * 100:.15g}%"
    unit, divisor = format_unit(number_format)
    return Measure(value / divisor, unit) if unit else value


@lru_cache(maxsize=1024)
def format_unit(number_format: str) -> tuple[str, int]:
    """The unit or "", and what the stored number is divided by: a thousand for each comma after the digits."""
    found: dict[str, int] = {}
    before = digits = after = ""
    for token in _TOKEN.finditer(number_format[:255] + ";"):
        literal = token["quoted"] or token["escaped"] or token["symbol"] or token["bare"] or ""
        if token["end"]:
            # One letter before the digits is a label, as in W1.
            unit = _unit_in(after) or (_unit_in(before) if len(before.strip(" -")) > 1 else "")
            if digits and unit:
                found.setdefault(unit, 1000 ** (len(digits) - len(digits.rstrip(","))))
            before = digits = after = ""
        elif token["digits"]:
            digits, after = token["digits"], ""
        elif digits:
            after += literal
        else:
            before += literal
    return CONFLICT.join(found), max(found.values(), default=1)


def _unit_in(text: str) -> str:
    words = text.strip(" -:").split()
    return (unit_of(" ".join(words)) or read_heading(text).unit or unit_of(words[0])) if words else ""
