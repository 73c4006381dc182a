"""A table with fixed columns, such as rectangles or bars, which may have a row of headings in any order."""

from collections.abc import Iterator, Mapping

from xlthermal.errors import InputError
from xlthermal.inputs.quantity import split_header
from xlthermal.inputs.values import Cell, empty_input, is_blank, show

Field = tuple[Cell, str | None]
"""A cell, and the unit that its heading gives a bare number."""


def read_records(
    rows: list[tuple[int, list[Cell]]], columns: Mapping[str, tuple[str, ...]], name: str
) -> Iterator[tuple[str, list[Field]]]:
    """How a message names each row, and its fields in the order of `columns`, which lists their other names."""
    listed = ", ".join(columns)
    if not rows:
        raise empty_input(name)
    first = rows[0][1]
    if len(first) != len(columns):
        raise InputError(f"{name} has {len(first)} column{'s' * (len(first) > 1)}. Give rows of {listed}.")
    places: dict[str, tuple[int, str | None]] = {key: (index, None) for index, key in enumerate(columns)}
    if all(isinstance(cell, str) and cell.strip()[:1].isalpha() for cell in first):
        keys = {word: key for key, others in columns.items() for word in (key, *others)}
        headings = [split_header(str(cell)) for cell in first]
        places = {keys.get(label, ""): (index, unit) for index, (label, unit) in enumerate(headings)}
        if set(places) != set(columns):
            raise InputError(f"{name} has the headings {', '.join(map(show, first))}. Use {listed}.")
        rows = rows[1:]
    for number, row in rows:
        where = f"{name}, row {number}"
        for key, (index, _) in places.items():
            if is_blank(row[index]):
                raise empty_input(f"{key} of {where}")
        yield where, [(row[places[key][0]], places[key][1]) for key in columns]
