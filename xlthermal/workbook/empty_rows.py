"""Long runs of rows that hold only formats, kept as text so that they cost no XML tree.

In the tree, one row element with the attribute `folded` stands for each piece of such a run.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

FOLDED = "folded"
_LEAST_RUN = 500_000  # bytes
_PIECE = 100_000
_ROW = re.compile(rb'<row r="(\d+)"')
_NOT_PLAIN = re.compile(rb'<(?!c |/row>|row r=")')
_STAND_IN = re.compile(rb'<row r="\d+" folded="(\d+)"/>')


class Piece(NamedTuple):
    """`rows` are the numbers that its rows lie among."""

    text: memoryview
    rows: range


def fold(xml: bytes) -> tuple[bytes, list[Piece]]:
    """A worksheet with stand-ins for its empty rows, and the pieces that they stand for."""
    view, outside, pieces, done = memoryview(xml), list[bytes | memoryview](), list[Piece](), 0
    for start, stop in _runs_without_values(xml):
        row = _ROW.search(xml, start, stop)
        while row and (following := _ROW.search(xml, row.start() + _PIECE, stop)):
            if not _NOT_PLAIN.search(xml, row.start(), following.start()):
                outside += [view[done : row.start()], b'<row r="%s" folded="%d"/>' % (row[1], len(pieces))]
                pieces.append(Piece(view[row.start() : following.start()], range(int(row[1]), int(following[1]))))
                done = following.start()
            row = following
    return (b"".join([*outside, view[done:]]) if pieces else xml), pieces


def unfold(xml: bytes, pieces: list[Piece]) -> Iterator[bytes | memoryview]:
    """The whole worksheet again, part by part."""
    for index, part in enumerate(_STAND_IN.split(xml) if pieces else [xml]):
        yield pieces[int(part)].text if index % 2 else part


def _runs_without_values(xml: bytes) -> Iterator[tuple[int, int]]:
    """A cell that holds anything has a closing tag."""
    start, end = xml.find(b"<sheetData>"), xml.rfind(b"</sheetData>")
    while 0 <= start < end - _LEAST_RUN:
        if (last := xml.rfind(b"</c>", start, start + _LEAST_RUN)) < 0:
            last = xml.find(b"</c>", start, end)
            yield start, end if last < 0 else last
        start = end if last < 0 else last + 4
