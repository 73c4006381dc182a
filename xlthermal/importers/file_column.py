"""A column of a log. Its faults name their line, and their remedies are flags."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlthermal.errors import InputError
from xlthermal.importers.model import Row, Table
from xlthermal.importers.numbers import read_number
from xlthermal.importers.options import LogOptions
from xlthermal.inputs.columns import HeadedColumn


@dataclass(frozen=True)
class FileColumn(HeadedColumn):
    """It has a cell for each of the rows in `body`."""

    table: Table
    body: Sequence[Row]
    decimal: str
    options: LogOptions

    def number(self, index: int) -> tuple[float, str]:
        try:
            return read_number(self.cells[index], self.decimal)
        except InputError as error:
            return self._unreadable(str(error), index)

    def refusal(self, reason: str, index: int | None = None) -> Exception:
        return self.table.refusal(reason, None if index is None else self.body[index].line)

    def ask_unit(self, reason: str, *likely: str) -> Exception:
        return self.refusal(f"{reason} Add {' or '.join(f'--unit {unit[-1]}' for unit in likely) or '--unit'}.")

    def _unreadable(self, fault: str, index: int) -> tuple[float, str]:
        remedy = " Add --decimal point or --decimal comma." * ("two ways" in fault)
        raise self.refusal(f"in {self.name}, {fault}.{remedy}", index)
