"""One cell as a quantity: a bare number, or text with a unit."""

import math
import numbers
import re
import unicodedata
from decimal import Decimal

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.clock_format import ClockTime
from xlthermal.inputs.fire_classes import read_class
from xlthermal.inputs.numbers import Unreadable, leading_number
from xlthermal.inputs.values import CellError, empty_input, error_in_input, is_blank, show
from xlthermal.record.units import QUANTITIES, Quantity

MAX_TEXT = 10_000

_PARTS = {"ft": ("in", 12, "-|,|and"), "h": ("min", 60, ",|and"), "min": ("s", 60, ",|and")}
"""For each unit that a smaller one may follow: that unit, how many of it make one, and what may join the two."""
_ONE_WORD_UNIT = re.compile(r"""(?i)-? ?(?!in[ -]situ)(''|["″”“'′’]|[^\W\d_]+\.?)""")
_STOPWATCH = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?")
_RATED = re.compile(r"(?i)^fr[rl] (?=\d)|(?<=[a-z.])[ -](?:fire[ -])?(?:rated|rating|resistance|fr[rl]?)$")
_GROUPED = re.compile(r"\s*([1-9])\.(\d{3})(?![\d,.]|[eE][+-]?\d)")
_HEADER = re.compile(r"(?P<label>[^(\[]*?)\s*[(\[](?P<unit>.*)[)\]]|(?P<before>[^,/]*?)(?:,| /| in )\s*(?P<after>.+)")


def tidy(text: str) -> str:
    """Text with plain spaces, digits, minus signs and fractions."""
    if len(text) > MAX_TEXT:
        raise RangeError(f"The text {show(text)} has {len(text):,} characters, and the limit is {MAX_TEXT:,}.")
    if not text.isascii():
        text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
        text = re.sub("[\uff01-\uff5e]", lambda full_width: unicodedata.normalize("NFKC", full_width[0]), text)
        text = text.replace("⁄", "/").replace("−", "-").replace("–", "-")
    return " ".join(text.split())


def split_number(text: str, name: str, decimal: str | None = None) -> tuple[float, str] | None:
    """The number that `text` starts with, and the rest; None if it starts with none."""
    try:
        return leading_number(tidy(text), decimal)
    except Unreadable as error:
        raise InputError(f"{name} is {show(text)}, which {error}. {error.remedy}") from None


def is_bare(cell: object, name: str) -> bool:
    """Whether no unit follows the cell's number."""
    parts = split_number(cell, name) if isinstance(cell, str) else None
    return not (parts and parts[1])


def split_measure(text: str, quantity: Quantity, name: str) -> tuple[float, str, str] | None:
    """The length or time that `text` starts with, as a number, its unit's symbol or "", and the rest.

    Two parts are added up, as in `1 h 30 min`, `1h30` and `0' - 4"`.
    """
    parts = split_number(text, name)
    if parts is None:
        return None
    number, rest = parts
    word = _ONE_WORD_UNIT.match(rest)
    if not word or not (unit := quantity.symbol(word[1])):
        return number, "", rest
    rest = rest[word.end() :].strip()
    if unit in _PARTS and number >= 0 and number.is_integer():
        smaller, count, joints = _PARTS[unit]
        tail = re.sub(rf"^(?:{joints}) ?", "", rest)
        tail += " min" * bool(unit == "h" and re.fullmatch(r"\d\d", tail))
        second = split_measure(tail, quantity, name) if re.match(rf"\d(?!.*\d ?{re.escape(word[1])})", tail) else None
        if second and second[1] == smaller and second[0] < count:
            return number * count + second[0], smaller, second[2]
    return number, unit, rest


def _read_text(text: str, quantity: Quantity, name: str) -> tuple[float, str]:
    """The text as a number, and its unit or ""."""
    if quantity.clock_minutes:
        if named := read_class(text, name):
            return named[0], "min"
        text = _RATED.sub("", tidy(text))
        if clock := _STOPWATCH.fullmatch(text):
            if not clock[3]:
                raise InputError(
                    f"{name} is {show(text)}, which reads two ways. "
                    f'Write "{clock[1]} h {clock[2]} min" or "{clock[1]} min {clock[2]} s".'
                )
            return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3]), "s"
    parts = split_number(text, name)
    if parts is None:
        example = f'a number in {quantity.unit}, or text such as "2 {quantity.unit}"' if quantity.unit else "a number"
        raise InputError(f"{name} is {show(text)}, which is not a number. Give {example}.")
    if parts[1] and not quantity.conversion(parts[1]):
        measure = split_measure(text, quantity, name)
        if measure and not measure[2]:
            return measure[:2]
    return parts


def _refuse_clock_minutes(cell: object, quantity: Quantity, name: str) -> None:
    found = re.match(r"\s*(\d+)[.,](\d+)(?![\deE])", cell if isinstance(cell, str) else show(cell))
    if found and found[2] in quantity.clock_minutes:
        hours, minutes = found[1], found[2].ljust(2, "0")
        as_decimal = 60 * float(f"{hours}.{minutes}")
        raise InputError(
            f'{name} is {hours}.{found[2]} h, which reads two ways. Write "{hours} h {minutes} min" '
            f'or "{as_decimal:g} min".'
        )


def _formatted_as_time(days: float, quantity: Quantity, name: str) -> RangeError:
    per_day = 86_400 / quantity.scale
    return RangeError(
        f"{name} is {days:g}, from a cell that is formatted as a time and so holds days. Give the cell the General "
        f'format and type a number in {quantity.unit}, or multiply it by {per_day:g}. In a table, head it "Time (d)".'
    )


def _refuse_grouped(text: str, name: str) -> None:
    """In much of Europe 1.100 is eleven hundred."""
    if found := _GROUPED.match(text):
        raise InputError(
            f"{name} is {show(text)}, which reads two ways. Write {found[1]}{found[2]} or {found[1]}.{found[2]}0."
        )


def split_header(text: str) -> tuple[str, str | None]:
    """A column's heading as its lower-case label and its unit: `Thickness (in)`, `Time [s]`, `Time, s`."""
    text = tidy(text)
    found = _HEADER.fullmatch(text)
    if not found:
        return text.lower(), None
    if found["unit"] is not None:
        return found["label"].lower(), found["unit"].strip() or None
    return found["before"].strip().lower(), found["after"]


def to_si(number: float, unit: str, quantity: Quantity, name: str) -> float:
    conversion = quantity.conversion(unit)
    if conversion is None and (top := quantity.reciprocal(unit)):
        if number <= 0:
            raise RangeError(f"{name} is {number:g} {unit}. It must be above 0.")
        return top / number
    if conversion is None:
        kind = next((other.name for other in QUANTITIES if other.conversion(unit)), None)
        fault = f"is a unit of {kind}" if kind else "is not a known unit"
        remedy = f"Use one of {', '.join(quantity.unit_names)}." if quantity.unit else "Give a plain number."
        raise InputError(f"{name} is {number:g} {show(unit)}, but {show(unit)} {fault}. {remedy}")
    size, offset = conversion
    return (number + offset) * size


def read_quantity(cell: object, quantity: Quantity, name: str, unit: str | None = None) -> float:
    """The cell in SI. `unit` is that of a bare number, where a table's header gives one."""
    if isinstance(cell, str) and cell.strip():
        number, own_unit = _read_text(cell, quantity, name)
        unit = own_unit or unit
        if quantity.in_thousands and (not unit or quantity.conversion(unit) == (quantity.scale, 0.0)):
            _refuse_grouped(cell, name)
    elif isinstance(cell, (float, int, numbers.Real, Decimal)) and not isinstance(cell, bool):
        number = float(cell) if not isinstance(cell, int) or abs(cell) < 1e308 else math.inf
    elif isinstance(cell, CellError):
        raise error_in_input(name, cell)
    elif is_blank(cell):
        raise empty_input(name)
    else:
        raise InputError(f"{name} is {show(cell)}, which is not a number. Give a {quantity.name}.")
    if isinstance(cell, ClockTime) and cell and quantity.conversion("d") and quantity.symbol(unit or "") != "d":
        raise _formatted_as_time(cell, quantity, name)
    if unit and quantity.clock_minutes and quantity.symbol(unit) == "h":
        _refuse_clock_minutes(cell, quantity, name)
    si = to_si(number, unit, quantity, name) if unit else number * quantity.scale
    if not math.isfinite(si):
        raise RangeError(f"{name} is {number}. Give a finite number.")
    guard = quantity.guard
    if guard and not unit and guard.catches(number):
        raise RangeError(f"{name} is {number:g}, which {guard.doubt(number, quantity.unit)}")
    return si


def read_positive(cell: object, quantity: Quantity, name: str, unit: str | None = None) -> float:
    si = read_quantity(cell, quantity, name, unit)
    if si <= 0:
        raise RangeError(f"{name} is {quantity.show(si)}. It must be above 0.")
    return si
