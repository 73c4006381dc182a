"""Numbers as people and loggers write them: with either decimal mark, thousands marks or a fraction, or as lost."""

import re
import unicodedata
from collections.abc import Iterable

from xlthermal.errors import InputError

_DENOMINATORS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 64)
"""Those of true fractions. A fire rating such as 60/90 or 120/120 is a pair of periods."""
_FRACTION = r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>\d+)(?![\d.,]\d|\d)"
_DIGITS = r"(?P<digits>\d{1,3}(?:[ ']\d{3})+(?![\d/])(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*\.?)(?P<power>[eE][+-]?\d+)?"
_NUMBER = re.compile(rf"(?:(?P<sign>[+-]) ?)?(?:{_FRACTION}|{_DIGITS})", re.ASCII)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WHOLE_PART = re.compile(r"\d*|[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*")
_LOST = re.compile(
    r"[-+*?#._/x ]*|[-+<>]?(?:nan|inf|infinity|∞|n[/.]?a\.?|null|none|nil|missing|no ?data|invalid|err(?:or)?(?::?\d+)?"
    r"|open(?: ?(?:t/?c|circuit))?|o[./]?[lc]|ovf|ovld|(?:over|under)(?: ?(?:range|flow|load))?|burn ?out|break|fault"
    r"|fail(?:ed)?|bad|lost|off)|#[a-z/0]+[!?]?|-?1\.#(?:ind|inf|qnan)0*"
)


class Unreadable(InputError):
    """Text starts like a number but gives no single value. The caller says where the text came from."""

    def __init__(self, fault: str, remedy: str = "Write it like 1200.5.") -> None:
        super().__init__(fault)
        self.remedy = remedy


def fold(text: str) -> str:
    """Lower case, with full-width, superscript and typographic forms made plain."""
    return unicodedata.normalize("NFKC", text.replace("˚", "°")).casefold().replace("−", "-").replace("–", "-")


def is_lost(cell: object) -> bool:
    """Whether the cell is empty text, a spreadsheet's error as text, or a word that loggers write for no reading."""
    return isinstance(cell, str) and _LOST.fullmatch(fold(cell)) is not None


def starts_with_number(text: str) -> bool:
    return _NUMBER.match(text) is not None


def leading_number(text: str, decimal: str | None = None) -> tuple[float, str] | None:
    """The number that `text` starts with, and the rest; None if it starts with none.

    `decimal` is the decimal mark, which settles 1,234 and 1.234. If it is "", both are refused. If it is None, as
    for text typed in a formula, a point is a decimal point and only 1,234 is refused.
    """
    found = _NUMBER.match(text)
    if not found:
        return None
    rest = text[found.end() :].strip()
    if found["digits"]:
        number = _decimal(found["digits"], found["power"] or "", decimal)
    else:
        number = float(found["whole"] or 0) + _fraction(float(found["above"]), float(found["below"]), rest)
    return -number if found["sign"] == "-" else number, rest


def decimal_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark that these cells show: None if they show neither, and "" if they show both."""
    seen = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell and "." not in seen):
            found = _NUMBER.match(cell)
            if not found or not found["digits"] or any(map(str.isdigit, cell[found.end() :])):
                continue
            if found["power"] or not _TWO_WAYS.fullmatch(found["digits"]):
                seen.add(_own_mark(found["digits"]))
                if "," in seen and "." in seen:
                    return ""
    seen.discard("")
    return seen.pop() if seen else None


def _fraction(above: float, below: float, rest: str) -> float:
    """Timber is sold as 5/4 in, but a rating of 4/2 h is a pair of periods."""
    if not below:
        raise Unreadable("divides by zero", "Correct the fraction.")
    if below not in _DENOMINATORS or not (0 < above < below or rest.startswith(("in", '"'))):
        raise Unreadable("may be two values", "Give one, as a decimal or like 1 5/8.")
    return above / below


def _decimal(digits: str, power: str, decimal: str | None) -> float:
    mark = _own_mark(digits)
    if _TWO_WAYS.fullmatch(digits) and not power:
        if decimal == "" or decimal is None and mark == ",":
            as_decimal = float(digits.replace(",", "."))
            raise Unreadable("reads two ways", f"Write {digits.replace(mark, '')} or {as_decimal:g}.")
        mark = decimal or mark
    whole, _, fraction = digits.partition(mark) if mark else (digits, "", "")
    if not _WHOLE_PART.fullmatch(whole) or fraction and not fraction.isdigit():
        raise Unreadable("is not a number")
    return float(f"{''.join(filter(str.isdigit, whole))}.{fraction}{power}")


def _own_mark(digits: str) -> str:
    """The last point or comma is the decimal mark, unless it is repeated."""
    last = max(".,", key=digits.rfind)
    return last if digits.count(last) == 1 else ""
