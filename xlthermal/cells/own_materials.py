"""The `materials` argument: the user's own temperature-dependent materials."""

from collections.abc import Mapping
from typing import Any

from xlthermal.cells import units
from xlthermal.cells.material import PROPERTIES, PROPERTY_NAMES
from xlthermal.cells.quantity import read_positive, read_quantity, split_header, split_number
from xlthermal.cells.units import ABSOLUTE_ZERO
from xlthermal.cells.values import Cell, filled_rows, is_blank, is_range, show
from xlthermal.errors import InputError, RangeError
from xlthermal.materials.catalogue import name_key
from xlthermal.materials.cooling import on_cooling, without_peaks
from xlthermal.materials.model import JUMP, Curve, Material, Origin

__all__ = ["on_cooling", "read_own_materials", "without_peaks"]

MAX_ROWS = 5_000
OWN_TABLE = "the user's table of materials"
WATER = (60.0, 300.0)
"""°C between which a peak in c is taken to be water."""

_COLUMNS = ("name", "temperature", "k", "density", "c")
_HEADINGS = {
    **dict.fromkeys(("name", "material", "material name"), "name"),
    **dict.fromkeys(("temperature", "temp", "t"), "temperature"),
    **PROPERTY_NAMES,
}


def read_own_materials(value: Any, name: str = "materials") -> dict[str, Material]:
    """Rows of name, temperature, k, density and c. Two rows at one temperature make a jump."""
    given = list(value.values()) if isinstance(value, Mapping) else value if is_range(value) else [value]
    if all(isinstance(each, Material) for each in given):
        return dict(value) if isinstance(value, Mapping) else {material.name: material for material in given}
    rows = filled_rows(value, name)
    if not rows:
        return {}
    if len(rows[0][1]) != len(_COLUMNS):
        raise InputError(f"{name} has {len(rows[0][1])} column(s). Give five: {', '.join(_COLUMNS)}.")
    header = _read_header(rows[0][1], name)
    columns = header or {key: (index, None) for index, key in enumerate(_COLUMNS)}
    rows = rows[1:] if header else rows
    if len(rows) > MAX_ROWS:
        raise RangeError(f"{name} has {len(rows):,} rows, and the limit is {MAX_ROWS:,}. Thin the table out.")

    labels: dict[str, str] = {}
    points: dict[str, list[list[float]]] = {}
    for number, row in rows:
        where = f"{name}, row {number},"
        if empty := [key for key in _COLUMNS if is_blank(row[columns[key][0]])]:
            raise InputError(f"{where} has no {' and no '.join(empty)}. Fill all five cells, or clear the row.")
        cell = row[columns["name"][0]]
        label = cell.strip() if isinstance(cell, str) else show(cell)
        earlier = points.setdefault(labels.setdefault(name_key(label), label), [])
        index, unit = columns["temperature"]
        temperature = read_quantity(row[index], units.TEMPERATURE, f"temperature of {where}", unit)
        if earlier and temperature == earlier[-1][0]:
            temperature += JUMP
        if temperature < (earlier[-1][0] + 1e-6 if earlier else ABSOLUTE_ZERO):
            raise RangeError(
                f"temperature of {where} is {units.TEMPERATURE.show(temperature)}. List each material's temperatures "
                "in rising order, from absolute zero up."
            )
        values = [
            read_positive(row[columns[key][0]], quantity, f"{key} of {where}", columns[key][1])
            for key, quantity in PROPERTIES.items()
        ]
        earlier.append([temperature, *values])
    return {label: _material(label, rows) for label, rows in points.items()}


def _read_header(row: list[Cell], name: str) -> dict[str, tuple[int, str | None]] | None:
    """Each column's index and unit, or None if the row is data."""
    texts = [cell for cell in row if isinstance(cell, str) and cell.strip() and not split_number(cell, name)]
    if len(texts) < len(row):
        return None
    columns = {}
    for index, text in enumerate(texts):
        label, unit = split_header(text)
        if label not in _HEADINGS or _HEADINGS[label] in columns:
            raise InputError(f"{name} has the heading {show(text)}. Use each of {', '.join(_COLUMNS)} once.")
        columns[_HEADINGS[label]] = (index, unit)
    return columns


def _material(label: str, rows: list[list[float]]) -> Material:
    temperatures, *columns = zip(*rows, strict=True)
    k, density, c = (
        Curve(temperatures, values) if len(set(values)) > 1 else Curve.constant(values[0]) for values in columns
    )
    known_range = (temperatures[0], temperatures[-1]) if len(rows) > 1 else None
    spent = without_peaks(c, *WATER)
    return Material(label, k, density, c, OWN_TABLE, known_range=known_range, c_spent=spent, origin=Origin.OWN_TABLE)
