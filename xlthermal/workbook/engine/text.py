"""The text functions that formualizer gets wrong, or that take whole ranges."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal

from openpyxl.styles.numbers import is_date_format

from xlthermal.inputs.values import Cell
from xlthermal.workbook.engine.arrays import folded
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.lookups import wildcard
from xlthermal.workbook.engine.signature import builtin, plain
from xlthermal.workbook.engine.values import (
    MAX_TEXT_LENGTH,
    Failed,
    Unsupported,
    Value,
    as_rows,
    check_length,
    check_text,
    fail,
    fitting,
    is_number,
    to_number,
    to_text,
)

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


def _general(number: float) -> str:
    """A number in the General format, which has room for eleven characters and a sign."""
    value = Decimal(f"{abs(number):.15g}")
    power = value.adjusted()
    shown = _DECIMALS.quantize(value, Decimal(1).scaleb(-max(0, min(9, 9 - power)))) if -4 <= power <= 10 else value
    if len(text := f"{shown.normalize():f}") > 11:
        text = _format_number(abs(number), "0.#####E+00").replace(".E", "E")
    return "-" * (number < 0) + text


def _text(evaluator: Evaluator, value: Cell, pattern: str) -> Value:
    if pattern.lower() in ("general", "@") and is_number(value):
        return _general(to_number(value))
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
    length = -len(separator)
    for argument in arguments:
        if skip_empty or not separator:
            runs = list(evaluator.runs(argument))
        else:
            rows, more = folded(as_rows(evaluator.contents(argument)))
            runs = [(rows, 1), (rows[-1:], more)]
        for rows, count in runs:
            found = [text for row in rows for cell in row if (text := to_text(cell)) or (separator and not skip_empty)]
            length += count * sum(len(text) + len(separator) for text in found)
            if length <= MAX_TEXT_LENGTH:
                texts += found * count
    check_length(length)
    return separator.join(texts)


def _substitute(text: str, old: str, new: str, which: int | None = None) -> Value:
    if which is not None and which < 1:
        raise fail("#VALUE!", "SUBSTITUTE counts occurrences from 1.")
    pieces = text.split(old) if old else [text]
    if which is not None:
        pieces = [old.join(pieces[:which]), old.join(pieces[which:])] if which < len(pieces) else [text]
    check_text(len(new) * (len(pieces) - 1))
    return fitting(new.join(pieces))


def _repeat(text: str, times: int) -> Value:
    if times < 0:
        raise fail("#VALUE!", "REPT cannot repeat text a negative number of times.")
    return fitting(text * min(times, 32_768 // max(len(text), 1) + 1))


def _search(wanted: str, text: str, start: int = 1) -> Value:
    match = wildcard(wanted).search(text, start - 1) if 1 <= start <= len(text) else None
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
    "FIXED": plain("n|ib", _fixed, omitted={2: False}),
    "VALUE": plain("v", _value),
    "EXACT": plain("tt", lambda first, second: first == second),
    "TRIM": plain("t", lambda text: re.sub(" +", " ", text).strip(" ")),
    "UPPER": plain("t", lambda text: "".join(c if c in "ßµ" else c.upper() for c in text)),
    "LOWER": plain("t", str.lower),
    "PROPER": plain("t", str.title),
    "SEARCH": plain("tt|i", _search),
    "REPLACE": plain("tiit", _replace),
    "SUBSTITUTE": plain("ttt|i", _substitute),
    "CHAR": plain("i", _character),
    "REPT": plain("ti", _repeat),
    "CONCATENATE": plain("t*t", lambda *texts: fitting("".join(texts))),
    "CONCAT": builtin("r*r", lambda evaluator, *arguments: _join(evaluator, "", True, *arguments)),
    "TEXTJOIN": builtin("tbr*r", _join, omitted={1: True}),
    "HYPERLINK": plain("t|v", lambda *cells: cells[-1]),
}
