"""The inputs of a template or of a schedule's row, each by its name and as it was typed."""

from collections.abc import Callable, Mapping
from typing import Any, Self, TypeVar

from xlthermal.errors import InputError
from xlthermal.exposure.fires import Fire
from xlthermal.inputs.fire import read_fire
from xlthermal.inputs.kinds import choice
from xlthermal.inputs.values import Cell, CellError, as_rows, empty_input, error_in_input, is_blank, show
from xlthermal.record import rules
from xlthermal.record.rule import Remark

T = TypeVar("T")
Reader = Callable[[Any, str], T]
"""It takes a cell and its name."""


class Given:
    def __init__(self, cells: Mapping[str, Cell]) -> None:
        for name, cell in cells.items():
            if isinstance(cell, CellError):
                raise error_in_input(name, cell)
        self.cells = cells

    @classmethod
    def of(cls, value: Any, name: str, defaults: Mapping[str, Cell]) -> Self:
        """From rows of name and value. An input that has no row takes its default, and an empty one does not."""
        rows = as_rows(value, name)
        if len(rows[0]) != 2:
            raise InputError(f"{name} has {len(rows[0])} column(s). Give two: name and value.")
        if unknown := [key for key, _ in rows if key not in defaults]:
            raise InputError(f"{name} sets {show(unknown[0])}, which is not an input. Use {', '.join(defaults)}.")
        return cls({**defaults, **{str(key): cell for key, cell in rows}})

    def has(self, *names: str) -> bool:
        """Whether any of these is filled in."""
        return not all(is_blank(self.cells[name]) for name in names)

    def cell(self, name: str) -> Cell:
        return self.cells[name] if self.has(name) else None

    def says(self, name: str, word: str) -> bool:
        return str(self.cells[name]).strip().lower() == word

    def read(self, name: str, reader: Reader[T]) -> T:
        if not self.has(name):
            raise empty_input(name)
        return reader(self.cells[name], name)

    def optional(self, name: str, reader: Reader[T]) -> T | None:
        return self.read(name, reader) if self.has(name) else None

    def word(self, name: str, *words: str) -> str:
        return str(self.read(name, choice(*words).reader))

    def fire(self, table: Any) -> tuple[Fire, list[Remark]]:
        """The input `fire`, which may say table; and the caution for a pasted fire that is not used."""
        if self.says("fire", "table"):
            return read_fire(table, "fire"), []
        is_pasted = any(isinstance(cell, (int, float)) for row in as_rows(table, "fire_table") for cell in row)
        return self.read("fire", read_fire), [rules.FIRE_UNUSED()] * is_pasted
