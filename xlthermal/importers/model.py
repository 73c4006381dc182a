"""What every kind of file is read into: rows of cells that remember their line."""

import datetime as dt
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlthermal.errors import Refusal

MAX_BYTES = 64_000_000
MAX_ROWS = 500_000
MAX_CELLS = 5_000_000
HEAD_ROWS = 500  # A table must begin within this many rows that are not empty.


@dataclass(frozen=True)
class Uncalculated:
    """A formula whose value the workbook does not store. It is never a blank."""

    address: str

    def __str__(self) -> str:
        return (
            f"cell {self.address} holds a formula with no stored value. "
            "Open the workbook in a spreadsheet, recalculate it and save it"
        )


class Measure(float):
    """A number whose cell is formatted to show a unit."""

    __slots__ = ("unit",)
    unit: str

    def __new__(cls, value: float, unit: str) -> "Measure":
        measure = super().__new__(cls, value)
        measure.unit = unit
        return measure


Cell = str | float | dt.datetime | dt.time | dt.timedelta | Uncalculated


class Row(NamedTuple):
    """A row that is not empty. A blank cell is "". `flaw` says why its cells cannot be trusted."""

    line: int
    cells: Sequence[Cell]
    flaw: str = ""
    struck: frozenset[int] = frozenset()
    """The columns in which some text is struck through, and so may be meant as deleted."""

    def cell(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


# How well the first rows of a file fit the table that is wanted: GOOD_FIT or more if its headings are there.
Score = Callable[[Sequence[Row]], int]
GOOD_FIT = 10_000


class Merge(NamedTuple):
    """Cells merged into one. Only the first holds the value that is shown."""

    lines: range
    columns: range


class OtherSheet(NamedTuple):
    """A worksheet that was passed over. `head` is its first rows."""

    title: str
    hidden: bool
    head: Sequence[Row]


@dataclass(frozen=True)
class Table:
    """The rows of a file, titles and all. `separator` is "" for a worksheet, and the fields after it are for one."""

    name: str
    rows: Sequence[Row]
    separator: str
    title: str = ""
    merges: Sequence[Merge] = ()
    others: Sequence[OtherSheet] = ()
    asides: Sequence[tuple[int, str]] = ()
    """The line and the text of each comment on a cell. A text box has the line 0."""

    def sheet_notes(self) -> list[str]:
        """Which sheet was read, if there was a choice."""
        names = [f'"{other.title}"' + " (hidden)" * other.hidden for other in self.others]
        left = ", ".join(names[:12]) + f" and {len(names) - 12:,} more" * (len(names) > 12)
        return [f'Read the sheet "{self.title}", and left out {left}. --sheet chooses one.'] if names else []

    def place(self, line: int) -> str:
        return f"{'line' if self.separator else 'row'} {line}"

    def refusal(self, reason: str, line: int | None = None) -> Refusal:
        return Refusal(f"{self.name}{'' if line is None else ', ' + self.place(line)}: {reason}")


def too_large(name: str, what: str, limit: int) -> Refusal:
    return Refusal(f"{name} has more than {limit:,} {what}, which is the limit. Split it, or keep only what you need.")


def within_limits(name: str, rows: Iterable[Row], max_rows: int) -> list[Row]:
    """Stops reading as soon as there are too many rows or cells."""
    found, cells = [], 0
    for row in rows:
        found.append(row)
        if (cells := cells + len(row.cells)) > MAX_CELLS:
            raise too_large(name, "cells", MAX_CELLS)
        if len(found) > max_rows + HEAD_ROWS:
            raise too_large(name, "rows", max_rows)
    return found


def tidy(text: str) -> str:
    """Text with composed accents, single ordinary spaces and no invisible characters."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    spaced = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c for c in spaced if unicodedata.category(c) != "Cc" and c not in "\ufeff\u200b\ufffe\uffff").strip()


def as_text(cell: Cell) -> str:
    """A cell as a person would type it."""
    if isinstance(cell, Measure):
        return f"{cell:.15g} {cell.unit}"
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def joined(row: Row) -> str:
    """A row as one line of text."""
    return " | ".join(as_text(cell) for cell in row.cells if cell != "")


def quoted(cell: Cell) -> str:
    """A cell in a message."""
    text = as_text(cell)
    return f'"{text if len(text) <= 60 else text[:57] + "..."}"'
