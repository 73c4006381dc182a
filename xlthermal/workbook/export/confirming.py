"""Calculating a draft export, to confirm that it gives the live workbook's values."""

from collections import Counter
from collections.abc import Iterable, Iterator

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.calculation import Calculation
from xlthermal.workbook.comparison import agree
from xlthermal.workbook.export.record import STATUS_NAME
from xlthermal.workbook.syntax import literal

MOST_OF_A_KIND = 20
_NO_DIGITS = str.maketrans("", "", "0123456789")


def repeats(formulas: Iterable[tuple[Area, str, Cell]]) -> Iterator[Area]:
    """Of formulas, each with its text and its value, those that need not be calculated to confirm the export.

    A long schedule is one row over and over. Once twenty formulas that differ only in their digits have given one
    kind of value, any fault in how they were rewritten has shown, and the others keep their live values.
    """
    seen: Counter[tuple[str, object]] = Counter()
    for area, text, value in formulas:
        kind = (text.translate(_NO_DIGITS), value.code if isinstance(value, CellError) else type(value))
        seen[kind] += 1
        if seen[kind] > MOST_OF_A_KIND and area.size == 1:
            yield area


def confirm(live: Calculation, exported: Calculation, areas: list[Area]) -> None:
    for area in areas:
        before, after = (calculation.book.sheet(area.sheet).values for calculation in (live, exported))
        for position in area.positions():
            if not agree(before[position], after.get(position)):
                raise Refusal(
                    f"{Area.cell(area.sheet, *position)} would change from {literal(before[position])} to "
                    f"{literal(after.get(position))}. Give each call to our functions a cell of its own, and keep it "
                    "out of what-if data tables and hidden rows."
                )
    if exported.value(STATUS_NAME) != "AS EXPORTED":
        raise Refusal("An input of our functions changes each time it is calculated, so no result can be stored.")
