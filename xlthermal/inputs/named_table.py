"""A table whose columns are known by their headings, in a range or in a file."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from xlthermal.errors import InputError
from xlthermal.inputs.headings import read_heading
from xlthermal.inputs.numbers import fold, starts_with_number
from xlthermal.inputs.quantity import read_positive, read_quantity, split_header, tidy
from xlthermal.inputs.values import Cell, empty_input, is_blank, show
from xlthermal.record.units import QUANTITIES, Quantity, spelling

Fields = Mapping[str, Sequence[str]]
"""Patterns for each field's heading, in lower case and less its unit. The earliest that fits any column wins."""


class Record(NamedTuple):
    """A row: how a message names it, its cell for each field, and the unit that a heading gives a bare number."""

    where: str
    cells: Mapping[str, Cell]
    units: Mapping[str, str | None]

    def quantity(self, field: str, quantity: Quantity, positive: bool = False) -> float:
        read = read_positive if positive else read_quantity
        return read(self.cells[field], quantity, f"{field} of {self.where}", self.units.get(field))


def field_of(label: str, fields: Fields) -> str | None:
    return next((field for field, patterns in fields.items() if re.fullmatch("|".join(patterns), label)), None)


def match_columns(labels: Sequence[str], fields: Fields) -> dict[str, list[int]]:
    """For each field, the columns whose labels name it best."""
    found = {}
    for field, patterns in fields.items():
        for pattern in patterns:
            if columns := [column for column, label in enumerate(labels) if re.fullmatch(pattern, label)]:
                found[field] = columns
                break
    return found


def one_column_each(
    found: Mapping[str, Sequence[int]],
    header: Sequence[object],
    required: Sequence[str],
    advice: str,
    refusal: Callable[[str], Exception],
) -> dict[str, int]:
    """The column of each field, unless one that is required has none, or any has several."""
    for field in required:
        if field not in found:
            seen = ", ".join(show(cell) for cell in header[:12] if not is_blank(cell))
            raise refusal(f'no column is headed "{field}"; the headings are {seen}. {advice}')
    for field, columns in found.items():
        if len(columns) > 1:
            both = " and ".join(show(header[column]) for column in columns[:2])
            raise refusal(f'{both} could each be the "{field}" column. Rename or remove one, to name it once.')
    return {field: columns[0] for field, columns in found.items()}


@dataclass(frozen=True)
class Form:
    """A kind of range. With no header, its columns are in the order of `fields`."""

    fields: Fields
    advice: str
    """What to give, as a sentence."""
    required: Sequence[str] = ()
    """By default, every field. A range with no header may stop after the last of them."""
    notes: str = ""
    """A pattern for the headings of other columns that it may have."""

    def read(self, rows: Sequence[tuple[int, list[Cell]]], name: str) -> list[Record]:
        """The rows under the header and its row of units, if it has those."""
        if not rows:
            raise empty_input(name)
        first, fields = rows[0][1], list(self.fields)
        required = self.required or fields
        if self._is_header(first):
            columns, units = self._columns(first, required, name)
            rows = rows[1:]
            if rows and (completed := _with_units_under(columns, units, rows[0][1], name)):
                units, rows = completed, rows[1:]
            for number, row in rows:
                if stray := [
                    cell for cell, top in zip(row, first, strict=True) if is_blank(top) and not is_blank(cell)
                ]:
                    raise InputError(f"{name}, row {number}, has {show(stray[0])} under no heading. Name that column.")
        elif len(first) in (fields.index(required[-1]) + 1, len(fields)):
            columns, units = {field: index for index, field in enumerate(fields[: len(first)])}, {}
        else:
            raise InputError(f"{name} has {len(first)} column{'s' * (len(first) > 1)} and no header. {self.advice}")
        return [
            Record(f"{name}, row {number}", {field: row[index] for field, index in columns.items()}, units)
            for number, row in rows
        ]

    def _is_header(self, row: Sequence[Cell]) -> bool:
        """It holds no number. Of two cells, one must be a known heading, as a thickness may be given in words."""
        filled = [cell for cell in row if not is_blank(cell)]
        texts = [cell for cell in filled if isinstance(cell, str) and not starts_with_number(tidy(cell))]
        return texts == filled and (
            len(texts) == len(row) > 2 or any(field_of(self._heading(text)[0], self.fields) for text in texts)
        )

    def _columns(
        self, header: Sequence[Cell], required: Sequence[str], name: str
    ) -> tuple[dict[str, int], dict[str, str | None]]:
        labels, units = zip(*(self._heading(cell if isinstance(cell, str) else "") for cell in header), strict=True)
        for cell, label in zip(header, labels, strict=True):
            if not (is_blank(cell) or field_of(label, self.fields) or label and re.fullmatch(self.notes, label)):
                known = ", ".join(self.fields) + " or notes" * bool(self.notes)
                raise InputError(f"{name} has the heading {show(cell)}. Use {known}.")
        found = {  # Of the columns of notes that may stand in for a field, the first does.
            field: columns[:1] if re.fullmatch(self.notes, labels[columns[0]]) else columns
            for field, columns in match_columns(labels, self.fields).items()
        }
        columns = one_column_each(found, header, required, self.advice, lambda text: InputError(f"In {name}, {text}"))
        return columns, {field: units[index] for field, index in columns.items()}

    def _heading(self, text: str) -> tuple[str, str | None]:
        """Its label, and its unit of any quantity: `thickness_mm`, `c_p [J/(kg·K)]`, `Conductivity, λ (W/mK)`."""

        def name_one_field(word: str, symbol: str) -> bool:
            return field_of(word, self.fields) == field_of(symbol, self.fields) is not None

        label, unit = split_header(text)
        if unit and name_one_field(label, (after := split_header(unit))[0]):
            label, unit = after
        first, _, last = label.replace(",", "").rpartition(" ")
        heading = read_heading(tidy(text))
        readings = [(label, unit), (heading.name.lower(), heading.unit or None)]
        if name_one_field(first, last):
            readings.append((first, unit))
        elif unit is None and "/" in last:
            readings.append((first, last))
        spelt = ((fold(name).rstrip(".").replace("_", ""), its_unit) for name, its_unit in readings)
        return next((reading for reading in spelt if field_of(reading[0], self.fields)), (label, unit))


def _with_units_under(
    columns: Mapping[str, int], units: Mapping[str, str | None], row: Sequence[Cell], name: str
) -> dict[str, str | None] | None:
    """Each field's unit, completed from the row under the header; None if that is not a row of units."""
    texts = ["" if is_blank(cell) else re.sub(r"^[(\[](.*)[)\]]$", r"\1", str(cell).strip()) for cell in row]
    stated = [text if text.strip("-–") else None for text in texts]
    known = (any(quantity.conversion(text) for quantity in QUANTITIES) for text in stated if text)
    if not (any(stated) and all(known)):
        return None
    for field, index in columns.items():
        if (above := units[field]) and (below := stated[index]) and spelling(above) != spelling(below):
            raise InputError(f"{name} gives {field} both in {above} and in {below}. Remove the wrong unit.")
    return {field: units[field] or stated[index] for field, index in columns.items()}
