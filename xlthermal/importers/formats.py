"""The unit that a cell's number format shows, as `0.0" °F"` does."""

import re
from functools import lru_cache

from xlthermal.importers.model import Measure
from xlthermal.inputs.headings import CONFLICT, read_heading, unit_of

_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<symbol>[^]-]*)[^]]*]|\[[^]]*]|[_*].'
    r"|(?P<digits>general|@|\.?[0#?][0#?.,]*(?:e[-+]0+)?)|(?P<end>;)|(?P<bare>.)",
    re.IGNORECASE,
)


def as_shown(value: float, number_format: str) -> float:
    """The number, as a `Measure` if its format gives it a unit."""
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


def shows_no_hours(number_format: str) -> bool:
    """Whether a time's format begins with its minutes, as `mm:ss` and `[m]:ss.0` do."""
    return re.match(r"(?:\[\$[^]]*])?\[?mm?]?:s", number_format, re.IGNORECASE) is not None


def _unit_in(text: str) -> str:
    words = text.strip(" -:").split()
    return (unit_of(" ".join(words)) or read_heading(text).unit or unit_of(words[0])) if words else ""
