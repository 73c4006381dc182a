"""The `materials` argument: the user's own temperature-dependent materials."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs import guards
from xlthermal.inputs.columns import is_text
from xlthermal.inputs.headings import read_named_heading, with_units_under
from xlthermal.inputs.material import PROPERTIES, PROPERTY_NAMES
from xlthermal.inputs.quantity import read_positive, read_quantity, split_number
from xlthermal.inputs.values import Cell, filled_rows, is_blank, is_range, show
from xlthermal.materials.catalogue import name_key
from xlthermal.materials.cooling import without_peaks
from xlthermal.materials.model import JUMP, Curve, Material, Origin
from xlthermal.record import units
from xlthermal.record.bounds import ABSOLUTE_ZERO

MAX_ROWS = 5_000
OWN_TABLE = "the user's table of materials"
WATER = (60.0, 300.0)
"""°C between which a peak in c is taken to be water."""

_COLUMNS = ("name", "temperature", "k", "density", "c")
_HEADINGS = {
    **dict.fromkeys(("name", "material", "material name", "product"), "name"),
    **dict.fromkeys(("temperature", "temp", "t", "θ", "ϑ", "theta", "mean temperature", "mean temp"), "temperature"),
    **PROPERTY_NAMES,
}


def read_own_materials(value: Any, name: str = "materials") -> dict[str, Material]:
    """Rows of name, temperature, k, density and c. Two rows at one temperature make a jump.

    As on a data sheet, a material's name, density and c may each be given once, in its first row.
    """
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
    if header and rows and (completed := with_units_under(columns, rows[0][1], name)):
        columns, rows = completed, rows[1:]
    if len(rows) > MAX_ROWS:
        raise RangeError(f"{name} has {len(rows):,} rows, and the limit is {MAX_ROWS:,}. Thin the table out.")

    labels: dict[str, str] = {}
    tables: dict[str, list[tuple[str, dict[str, Cell]]]] = {}
    label = ""
    for number, row in rows:
        cells = {key: row[index] for key, (index, _) in columns.items()}
        if not is_blank(cell := cells["name"]):
            label = cell.strip() if isinstance(cell, str) else show(cell)
        elif not label:
            raise InputError(f"{name}, row {number}, has no name. Fill it in, or clear the row.")
        tables.setdefault(labels.setdefault(name_key(label), label), []).append((f"{name}, row {number},", cells))
    stated = {key: unit for key, (_, unit) in columns.items()}
    return {label: _material(label, _points(table, stated)) for label, table in tables.items()}


def _points(table: list[tuple[str, dict[str, Cell]]], stated: Mapping[str, str | None]) -> list[list[float]]:
    """One material's rows as temperature, k, density and c, in SI."""
    first = table[0][1]
    once = {key: first[key] for key in ("density", "c") if all(_is_empty(cells[key]) for _, cells in table[1:])}
    points: list[list[float]] = []
    for where, own_cells in table:
        cells = own_cells | once
        if empty := [key for key in _COLUMNS[1:] if _is_empty(cells[key])]:
            raise InputError(
                f"{where} has no {' and no '.join(empty)}. Give the temperature and k in every row, and density and c "
                "in every row or only in the material's first."
            )
        unit = stated["temperature"] or units.TEMPERATURE.unit
        temperature = read_quantity(cells["temperature"], units.TEMPERATURE, f"temperature of {where}", unit)
        if points and temperature == points[-1][0]:
            temperature += JUMP
        if temperature < (points[-1][0] + 1e-6 if points else ABSOLUTE_ZERO):
            raise RangeError(
                f"temperature of {where} is {units.TEMPERATURE.show(temperature)}. List each material's temperatures "
                "in rising order, from absolute zero up."
            )
        values = [read_positive(cells[key], kind, f"{key} of {where}", stated[key]) for key, kind in PROPERTIES.items()]
        points.append([temperature, *values])
    bare = [point[0] for point, (_, cells) in zip(points, table, strict=True) if _is_bare(cells["temperature"])]
    if not stated["temperature"] and _is_bare(first["temperature"]) and (scale := guards.other_scale(np.array(bare))):
        raise RangeError(
            f"From {table[0][0]} the temperatures run from {bare[0]:g} to {bare[-1]:g}, which is probably in {scale}. "
            f'Head the column "Temperature ({scale})", or "Temperature (°C)" if you mean that.'
        )
    return points


def _is_empty(cell: Cell) -> bool:
    return is_blank(cell) or isinstance(cell, str) and cell.strip() in ("-", "–", "—")


def _is_bare(cell: Cell) -> bool:
    number = split_number(cell, "temperature") if isinstance(cell, str) else None
    return not (number and number[1])


def _read_header(row: list[Cell], name: str) -> dict[str, tuple[int, str | None]] | None:
    """Each column's index and unit, or None if the row is data."""
    texts = [cell for cell in row if isinstance(cell, str) and is_text(cell)]
    if len(texts) < len(row):
        return None
    columns = {}
    for index, text in enumerate(texts):
        label, unit = read_named_heading(text, _HEADINGS)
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
