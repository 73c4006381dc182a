"""A sensor's depth from the hot face. A length in a heading may as well be a diameter, or from the other face."""

import re
from typing import NamedTuple

from xlthermal.errors import InputError
from xlthermal.importers.layout import Layout
from xlthermal.importers.model import Cell, as_text
from xlthermal.importers.numbers import read_number
from xlthermal.inputs.headings import MILLIMETRES, Heading, read_heading
from xlthermal.inputs.numbers import fold

_NUMBER = r"\d+(?:[.,]\d+)?"
_LENGTH = re.compile(rf"(?<![\d.,/a-z])({_NUMBER})[ _]?(mm|cm)(?![a-z])")
_ANY_LENGTH = re.compile(r"""\d[ _]?(?:(?:[mc]?m|in|inch|inches)(?![a-z])|["”′])""")
_SIZE = re.compile(
    rf"{_NUMBER}[ _]?[mc]m[ _]?(?:dia(?:m|meter)?|o\.?d|ø|⌀|wire|bead|sheath(?:ed)?|dis[ck]|probe)(?![a-z])"
    rf"|(?:(?<![a-z])dia(?:m|meter)?|ø|⌀)[ _.=:]*{_NUMBER}[ _]?[mc]m(?![ _]?(?:deep|from))"
)
_SPLIT_DECIMAL = re.compile(r"(?<![a-z\d])\d+[_-]\d+[ _]?[mc]m")  # TC_12_5mm: 12.5 mm, or sensor 12 at 5 mm
_FROM_HOT_FACE = re.compile(
    r"\b(?:from|below|behind) (?:the )?(?:hot|exposed|fire|heated|front)(?: (?:face|side|surface|plate))?\b"
)
_ELSEWHERE = re.compile(r"\b(?:from|below|behind|under|above|off|height|thick|thickness|y|z)\b")
_OFF_THE_SAMPLE = re.compile(r"\b(?:furnace|gas|oven|ambient|air|room)\d*\b")
_MAY_FOLLOW = re.compile(
    r"[a-z]{0,2}\d*|deep|depth|temp\w*|mean|average|avg|max|min|left|right|top|bottom|upper|lower|mid|middle|centre"
    r"|center|hot|exposed|far|unexposed|face|surface|interface|type|sensor|thermocouple"
    r"|into|the|slab|wall|sample|specimen|north|south|east|west|measured"
)


class Depth(NamedTuple):
    """`unclear` says that a length is given, but may not be the depth."""

    millimetres: float | None = None
    unclear: bool = False


def column_depth(layout: Layout, column: int, name: str) -> Depth:
    """From a row of depths or, with none, from the sensor's name."""
    if layout.depths is not None:
        label = next(cell for cell in layout.depths.cells if cell != "")
        return Depth(_millimetres(layout.depths.cell(column), read_heading(as_text(label)).unit or "mm"))
    text = _SIZE.sub(" ", fold(name))
    if _OFF_THE_SAMPLE.search(_words(text)) or not _ANY_LENGTH.search(text):
        return Depth()
    found = list(_LENGTH.finditer(text))
    if _ELSEWHERE.search(_words(text)) or _SPLIT_DECIMAL.search(text) or len(found) > 1:
        return Depth(unclear=True)
    if not found:
        return Depth()
    if not all(map(_MAY_FOLLOW.fullmatch, _words(text[found[0].end() :]).split())):
        return Depth(unclear=True)
    return Depth(_millimetres(*found[0].groups()))


def cell_depth(cell: Cell, heading: Heading) -> Depth:
    """From the column that tells apart sensors listed one under another."""
    depth = _millimetres(cell, heading.unit or ("mm" if "depth" in heading.words else ""))
    return Depth(unclear=True) if depth is not None and _ELSEWHERE.search(_words(heading.words)) else Depth(depth)


def _words(text: str) -> str:
    """The words, less any that say what a depth means anyway."""
    return _FROM_HOT_FACE.sub("", " ".join(re.findall(r"[^\W_]+", text)))


def _millimetres(cell: Cell, unit: str) -> float | None:
    try:
        value, own_unit = read_number(cell, "," if "," in as_text(cell) else ".")
    except InputError:
        return None
    size = MILLIMETRES.get(own_unit or unit)
    return None if size is None else round(value * size, 9)
