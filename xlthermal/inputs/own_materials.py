"""The `materials` argument: the user's own temperature-dependent materials."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs import guards
from xlthermal.inputs.material import PROPERTIES
from xlthermal.inputs.named_table import Form, Record
from xlthermal.inputs.quantity import is_bare
from xlthermal.inputs.section import PROPERTY_HEADINGS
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

_FORM = Form(
    {
        "name": ["name|material( name)?|product"],
        "temperature": ["(mean )?temp(erature)?|t|θ|ϑ|theta"],
        **PROPERTY_HEADINGS,
    },
    "Give five columns, each once: name, temperature, k, density, c.",
)


def read_own_materials(value: Any, name: str = "materials") -> dict[str, Material]:
    """Rows of name, temperature, k, density and c. Two rows at one temperature make a jump.

    As on a data sheet, a material's name, density and c may each be given once, in its first row.
    """
    given = list(value.values()) if isinstance(value, Mapping) else value if is_range(value) else [value]
    if all(isinstance(each, Material) for each in given):
        return dict(value) if isinstance(value, Mapping) else {material.name: material for material in given}
    filled = filled_rows(value, name)
    rows = _FORM.read(filled, name) if filled else []
    if len(rows) > MAX_ROWS:
        raise RangeError(f"{name} has {len(rows):,} rows, and the limit is {MAX_ROWS:,}. Thin the table out.")

    labels: dict[str, str] = {}
    tables: dict[str, list[Record]] = {}
    label = ""
    for row in rows:
        if not is_blank(cell := row.cells["name"]):
            label = cell.strip() if isinstance(cell, str) else show(cell)
        elif not label:
            raise InputError(f"{row.where}, has no name. Fill it in, or clear the row.")
        tables.setdefault(labels.setdefault(name_key(label), label), []).append(row)
    return {label: _material(label, _points(table)) for label, table in tables.items()}


def _points(table: list[Record]) -> list[list[float]]:
    """One material's rows as temperature, k, density and c, in SI."""
    first, stated = table[0].cells, table[0].units.get("temperature")
    once = {key: first[key] for key in ("density", "c") if all(_is_empty(row.cells[key]) for row in table[1:])}
    points: list[list[float]] = []
    for where, cells, headed in table:
        row = Record(f"{where},", {**cells, **once}, {**headed, "temperature": stated or units.TEMPERATURE.unit})
        if empty := [key for key in ("temperature", *PROPERTIES) if _is_empty(row.cells[key])]:
            raise InputError(
                f"{row.where} has no {' and no '.join(empty)}. Give the temperature and k in every row, and density "
                "and c in every row or only in the material's first."
            )
        temperature = row.quantity("temperature", units.TEMPERATURE)
        if points and temperature == points[-1][0]:
            temperature += JUMP
        if temperature < (points[-1][0] + 1e-6 if points else ABSOLUTE_ZERO):
            raise RangeError(
                f"temperature of {row.where} is {units.TEMPERATURE.show(temperature)}. List each material's "
                "temperatures in rising order, from absolute zero up."
            )
        points.append([temperature, *(row.quantity(key, kind, positive=True) for key, kind in PROPERTIES.items())])
    bare = [
        point[0] for point, row in zip(points, table, strict=True) if is_bare(row.cells["temperature"], "temperature")
    ]
    if not stated and is_bare(first["temperature"], "temperature") and (scale := guards.other_scale(np.array(bare))):
        raise RangeError(
            f"From {table[0].where}, the temperatures run from {bare[0]:g} to {bare[-1]:g}, which is probably in "
            f'{scale}. Head the column "Temperature ({scale})", or "Temperature (°C)" if you mean that.'
        )
    return points


def _is_empty(cell: Cell) -> bool:
    return is_blank(cell) or isinstance(cell, str) and cell.strip() in ("-", "–", "—")


def _material(label: str, rows: list[list[float]]) -> Material:
    temperatures, *columns = zip(*rows, strict=True)
    k, density, c = (
        Curve(temperatures, values) if len(set(values)) > 1 else Curve.constant(values[0]) for values in columns
    )
    known_range = (temperatures[0], temperatures[-1]) if len(rows) > 1 else None
    spent = without_peaks(c, *WATER)
    return Material(label, k, density, c, OWN_TABLE, known_range=known_range, c_spent=spent, origin=Origin.OWN_TABLE)
