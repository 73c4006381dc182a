"""Working on arrays, at a cost that follows the cells in use."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from xlthermal.inputs.values import Cell, CellError, Rows
from xlthermal.workbook.engine.values import Failed, check_size, check_text

PADDING = CellError("#N/A", "The array formula covers more cells than its result fills.")
_BATCH = 256


class Tall(list[list[Cell]]):
    """An array whose last distinct row repeats down to `height`, as the empty rows of a whole column do.

    It reads as any list of rows, but only the distinct rows are held.
    """

    def __init__(self, distinct: Rows, height: int) -> None:
        super().__init__(distinct)
        self.distinct, self.height = distinct, height

    def __len__(self) -> int:
        return self.height

    def __iter__(self) -> Iterator[list[Cell]]:
        return itertools.chain(self.distinct, itertools.repeat(self.distinct[-1], self.height - len(self.distinct)))

    def __reversed__(self) -> Iterator[list[Cell]]:
        return reversed(list(self))

    def __getitem__(self, index: Any) -> Any:
        rows = range(self.height)[index]
        return (
            [self[row] for row in rows] if isinstance(rows, range) else self.distinct[min(rows, len(self.distinct) - 1)]
        )

    def __repr__(self) -> str:
        return f"Tall({self.distinct!r}, {self.height})"


def folded(rows: Rows) -> tuple[Rows, int]:
    """The distinct rows of an array, and how many more times the last of them follows."""
    return (rows.distinct, rows.height - len(rows.distinct)) if isinstance(rows, Tall) else (rows, 0)


def stretch(value: Cell | Rows, height: int, width: int) -> Rows:
    """A value at another size: a single row or column repeats, and the rest is #N/A."""
    rows = value if isinstance(value, list) else [[value]]
    if len(rows) != height or isinstance(rows, Tall):
        rows = rows * height if len(rows) == 1 else rows[:height] + [[PADDING] * len(rows[0])] * (height - len(rows))
    if (given := len(rows[0])) == width:
        return rows
    return [row * width if given == 1 else row[:width] + [PADDING] * (width - given) for row in rows]


def each(function: Callable[..., Cell], arguments: Sequence[Cell | Rows]) -> Cell | Rows:
    """Apply a function of single values to arguments of which some may be arrays."""
    arrays = [argument for argument in arguments if isinstance(argument, list)]
    if not arrays:
        try:
            return function(*arguments)
        except Failed as failure:
            return failure.error
    height, width = max(map(len, arrays)), max(len(rows[0]) for rows in arrays)
    distinct = height
    if all(len(rows) == 1 or (isinstance(rows, Tall) and len(rows) == height) for rows in arrays):
        distinct = max(len(folded(rows)[0]) for rows in arrays)
    check_size(distinct * width)
    flat: list[Iterable[Cell]] = [
        itertools.chain.from_iterable(stretch(value, distinct, width))
        if isinstance(value, list)
        else itertools.repeat(value)
        for value in arguments
    ]
    cells = _collect(map(function, *flat), distinct * width)
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    return Tall(rows, height) if distinct < height else rows


def _collect(results: Iterator[Cell], count: int) -> list[Cell]:
    """A failure is its own cell's error. The text is counted as it is made, so that it cannot run away."""
    cells: list[Cell] = []
    characters = 0
    while (start := len(cells)) < count:
        try:
            cells.extend(itertools.islice(results, _BATCH))
        except Failed as failure:
            cells.append(failure.error)
        if count > _BATCH:
            characters += sum([len(cell) for cell in cells[start:] if type(cell) is str])
            check_text(characters)
    return cells
