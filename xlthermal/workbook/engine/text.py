"""The text functions that formualizer gets wrong, or that take whole ranges."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from openpyxl.styles.numbers import is_date_format

from xlthermal.cells.values import Cell
from xlthermal.workbook.engine.aggregates import cells_in
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.references import wildcard
from xlthermal.workbook.engine.signature import builtin, plain
from xlthermal.workbook.engine.values import Failed, Unsupported, Value, fail, fitting, to_number, to_text

_LITERAL = r'(?:"[^"]*"|\\.|[-+ ()$€£°%])*'
_PATTERN = re.compile(
    rf"(?P<before>{_LITERAL})(?:(?P<whole>(?:#+,#*)?#*0*)(?:(?P<point>\.)(?P<zeros>0*)(?P<hashes>#*))?"
    rf"(?:(?P<e>[Ee])\+(?P<exponent>0+))?)(?P<after>{_LITERAL})"
)
_DATE_PATTERN = re.compile(r"(?:(?:yyyy|yy|m{1,4}|d{1,2})(?:[-/ ]|$))+")
_DECIMALS = Context(prec=700, rounding=ROUND_HALF_UP)


def _format_number(number: float, pattern: str) -> str:
    sections = re.findall(r'(?:^|;)((?:"[^"]*"|\\.|[^;])*)', pattern)
    index = 1 if number < 0 and len(sections) > 1 else 2 if number == 0 and len(sections) > 2 else 0
    match = _PATTERN.fullmatch(sections[index])
    if not match or (match["e"] and match["whole"] != "0") or "[" in pattern:
        raise Unsupported(f'uses TEXT with the format "{pattern}", which the embedded engine lacks', for_office=True)
    percents = re.sub(r'"[^"]*"|\\.', "", sections[index]).count("%")
    value = Decimal(f"{abs(number):.15g}").scaleb(2 * percents)
    zeros = len(match["zeros"] or "")
    step = Decimal(1).scaleb(-zeros - len(match["hashes"] or ""))
    power = value.adjusted() if match["e"] and value else 0
    rounded = _DECIMALS.quantize(value.scaleb(-power), step)
    if match["e"] and rounded >= 10:
        power, rounded = power + 1, _DECIMALS.quantize(Decimal(1), step)
    whole, _, fraction = f"{rounded:f}".partition(".")
    digits = whole.lstrip("0").zfill(match["whole"].count("0")) if match["whole"] or match["point"] else ""
    if "," in match["whole"]:
        digits = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", digits)
    if match["point"]:
        digits += "." + fraction.rstrip("0").ljust(zeros, "0")
    if match["e"]:
        digits += f"{match['e']}{power:+0{len(match['exponent']) + 1}d}"
    before, after = (re.sub(r'"([^"]*)"|\\(.)', r"\1\2", match[side]) for side in ("before", "after"))
    return "-" * (number < 0 and index == 0 and rounded != 0) + before + digits + after


def _text(evaluator: Evaluator, value: Cell, pattern: str) -> Value:
    if isinstance(value, bool) or pattern.lower() in ("general", "@"):
        return to_text(value)
    try:
        number = to_number(value)
    except Failed:
        return value
    if is_date_format(pattern) and _DATE_PATTERN.fullmatch(pattern.lower()) and not evaluator.book.dates_from_1904:
        return evaluator.calculator.library.call("TEXT", [number, pattern.lower()])
    return _format_number(number, pattern)


def _fixed(number: float, places: int = 2, no_commas: bool = False) -> Value:
    if abs(places) > 127:
        raise fail("#VALUE!", "FIXED takes at most 127 decimal places.")
    if places < 0:
        number = float(_DECIMALS.quantize(Decimal(f"{number:.15g}"), Decimal(1).scaleb(-places)))
    return _format_number(number, ("0" if no_commas else "#,##0") + ("." + "0" * places if places > 0 else ""))


def _join(evaluator: Evaluator, separator: str, skip_empty: bool, *arguments: Value) -> Value:
    texts: list[str] = []
    for argument in arguments:
        filled = argument if skip_empty or not separator else evaluator.contents(argument)
        texts += [to_text(cell) for cell in cells_in(evaluator, filled)]
    return fitting(separator.join(text for text in texts if text or not skip_empty))


def _repeat(text: str, times: int) -> Value:
    if times < 0:
        raise fail("#VALUE!", "REPT cannot repeat text a negative number of times.")
    return fitting(text * min(times, 32_768 // max(len(text), 1) + 1))


def _search(wanted: str, text: str, start: int = 1) -> Value:
    match = wildcard(wanted + "*").search(text, start - 1) if 1 <= start <= len(text) else None
    if not match:
        raise fail("#VALUE!", f'SEARCH does not find "{wanted[:60]}".')
    return match.start() + 1.0


def _replace(text: str, start: int, length: int, new: str) -> Value:
    if start < 1 or length < 0:
        raise fail("#VALUE!", "REPLACE takes a start of 1 or more and a length of 0 or more.")
    return fitting(text[: start - 1] + new + text[start - 1 + length :])


def _character(code: int) -> Value:
    if not 1 <= code <= 255:
        raise fail("#VALUE!", "CHAR takes a number from 1 to 255.")
    return bytes([code]).decode("cp1252", "ignore") or chr(code)  # as Excel does on a Western European Windows


def _value(cell: Cell) -> Value:
    return to_number(to_text(cell) if isinstance(cell, bool) else cell)


FUNCTIONS: dict[str, Builtin] = {
    "TEXT": builtin("vt", _text),
    "FIXED": plain("n|ib", _fixed),
    "VALUE": plain("v", _value),
    "EXACT": plain("tt", lambda first, second: first == second),
    "TRIM": plain("t", lambda text: re.sub(" +", " ", text).strip(" ")),
    "UPPER": plain("t", lambda text: "".join(c if c in "ßµ" else c.upper() for c in text)),
    "LOWER": plain("t", str.lower),
    "PROPER": plain("t", str.title),
    "SEARCH": plain("tt|i", _search),
    "REPLACE": plain("tiit", _replace),
    "CHAR": plain("i", _character),
    "REPT": plain("ti", _repeat),
    "CONCATENATE": plain("t*t", lambda *texts: fitting("".join(texts))),
    "CONCAT": builtin("r*r", lambda evaluator, *arguments: _join(evaluator, "", True, *arguments)),
    "TEXTJOIN": builtin("tbr*r", _join),
    "HYPERLINK": plain("t|v", lambda *cells: cells[-1]),
}
