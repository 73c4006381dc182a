"""The `section` argument: layers, fire side first, as a table or as text."""

import re
from collections.abc import Mapping
from typing import Any

from xlthermal.cells import units
from xlthermal.cells.layer import named_layer
from xlthermal.cells.material import PROPERTIES, PROPERTY_NAMES
from xlthermal.cells.quantity import read_positive, split_header, split_number, tidy, to_si
from xlthermal.cells.values import Cell, empty_input, filled_rows, is_blank, show
from xlthermal.errors import InputError
from xlthermal.fire.layers import MAX_LAYERS, Layer, Section, too_many_layers
from xlthermal.materials.model import Material

MAX_BOARDS = 6
THICKEST_BOARD = 0.05
"""Metres, for a board given in inches. Past these, `a x b` is the size of a brick or a stud, not a count."""

_COLUMNS = ("name", "thickness", "k", "density", "c")
_HEADINGS = {
    **dict.fromkeys(("name", "material", "material name"), "name"),
    **dict.fromkeys(("thickness", "layer thickness", "d", "t", "x"), "thickness"),
    **PROPERTY_NAMES,
}
_LABELS = ("layer", "description", "no", "no.", "#", "note", "notes", "comment", "comments", "source")
_REPEAT = re.compile(r"(\d{1,3}) ?[x×] ?(?=[\d.])")
_UNIT_AND_NAME = re.compile(r'([^\W\d_]+\.?|["″”])?\s*(?:of )?(.*)')
_BRACKET_OR_PLUS = re.compile(r"[()]|\+(?<!\d[eE]\+)")
_STEEL_GRADE = re.compile(r"[2-4]\d\d ?L? stainless", re.IGNORECASE)


def read_section(value: Any, name: str = "section", own: Mapping[str, Material] | None = None) -> Section:
    """`own` holds the user's materials by name; they come before the catalogue's."""
    if isinstance(value, Section):
        return value
    given = value if isinstance(value, (list, tuple)) else (value,)
    if any(isinstance(each, Layer) for each in given):
        return Section(tuple(given))
    rows = filled_rows(value, name)
    if not rows:
        raise empty_input(name)
    if len(rows) > MAX_LAYERS + 1:
        raise too_many_layers(name, len(rows))
    if len(rows[0][1]) == 1:
        layers = [layer for _, row in rows for layer in _from_text(row[0], name, own)]
    else:
        layers = _from_table(rows, name, own)
    if len(layers) > MAX_LAYERS:
        raise too_many_layers(name, len(layers))
    return Section(tuple(layers))


def _from_text(cell: Cell, name: str, own: Mapping[str, Material] | None) -> list[Layer]:
    if not isinstance(cell, str):
        raise InputError(f'{name} is {show(cell)}. Give rows of name and thickness, or text such as "100 mm AAC".')
    parts = _split_layers(tidy(cell))
    if len(parts) > MAX_LAYERS:
        raise too_many_layers(name, len(parts))
    layers: list[Layer] = []
    for part in parts:
        where = f"{name}, layer {len(layers) + 1}"
        repeat = _REPEAT.match(part)
        number = split_number(part[repeat.end() :] if repeat else part, f"thickness of {where}")
        if number is None or _STEEL_GRADE.match(part) or (repeat and not int(repeat[1])):
            raise InputError(
                f'{where} is {show(part)}. Start it with its thickness, as in "100 mm AAC + 12 mm gypsum".'
            )
        size, rest = number
        found = _UNIT_AND_NAME.fullmatch(rest)
        assert found
        if unit := units.LENGTH.conversion(found[1] or ""):
            size, rest = to_si(size, found[1], units.LENGTH, where), found[2]
        else:
            size *= units.LENGTH.scale
        thickness = read_positive(size, units.LENGTH, f"thickness of {where}", "m")
        count = int(repeat[1]) if repeat else 1
        if count > MAX_BOARDS or (repeat and unit == units.LENGTH.conversion("in") and thickness > THICKEST_BOARD):
            raise InputError(
                f"{where} is {show(part)}, which may be a size or a count of boards. Give its whole thickness."
            )
        layers.append(named_layer(rest, thickness * count, where, boards=count, own=own))
    return layers


def _split_layers(text: str) -> list[str]:
    """Split at each + that is outside brackets and is not an exponent's sign."""
    parts, start, depth = [], 0, 0
    for mark in _BRACKET_OR_PLUS.finditer(text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "+" and depth == 0:
            parts.append(text[start : mark.start()].strip())
            start = mark.end()
    return [*parts, text[start:].strip()]


def _from_table(rows: list[tuple[int, list[Cell]]], name: str, own: Mapping[str, Material] | None) -> list[Layer]:
    first = rows[0][1]
    columns = _read_header(first, name)
    if columns is not None:
        rows = rows[1:]
        for number, row in rows:
            if stray := [cell for cell, top in zip(row, first, strict=True) if is_blank(top) and not is_blank(cell)]:
                raise InputError(f"{name}, row {number}, has {show(stray[0])} under no heading. Name that column.")
    elif len(first) in (2, 5):
        columns = {key: (index, None) for index, key in enumerate(_COLUMNS[: len(first)])}
    else:
        raise InputError(
            f"{name} has {len(first)} columns and no header. Give name and thickness; or name, thickness, k, "
            "density and c; or add a header row."
        )
    layers = []
    for number, row in rows:
        cells = {key: (row[index], unit) for key, (index, unit) in columns.items() if not is_blank(row[index])}
        if cells:
            layers.append(_from_row(cells, f"{name}, row {number}", own))
    if not layers:
        raise InputError(f"{name} has a header but no layers. Add a row for each layer.")
    return layers


def _read_header(row: list[Cell], name: str) -> dict[str, tuple[int, str | None]] | None:
    """Each column's index and unit, or None if the row is a layer."""
    headings = {index: split_header(cell) for index, cell in enumerate(row) if isinstance(cell, str) and cell.strip()}
    if not any(_HEADINGS.get(label) == "thickness" for label, _ in headings.values()) or any(
        not is_blank(cell) and (not isinstance(cell, str) or cell.strip()[0].isdigit()) for cell in row
    ):
        return None
    columns: dict[str, tuple[int, str | None]] = {}
    for index, (label, unit) in headings.items():
        key = _HEADINGS.get(label)
        if key is None and label not in _LABELS:
            raise InputError(f"{name} has the heading {show(row[index])}. Use {', '.join(_COLUMNS)} or notes.")
        if key in columns:
            raise InputError(f"{name} has two columns for {key}. Remove one.")
        if key:
            columns[key] = (index, unit)
    for index, (label, _) in headings.items():
        if label in ("layer", "description"):
            columns.setdefault("name", (index, None))
    return columns


def _from_row(cells: Mapping[str, tuple[Cell, str | None]], where: str, own: Mapping[str, Material] | None) -> Layer:
    def read(key: str, quantity: units.Quantity) -> float:
        cell, unit = cells.get(key, (None, None))
        return read_positive(cell, quantity, f"{key} of {where}", unit)

    label = cells.get("name", ("", None))[0]
    overrides = {key: read(key, quantity) for key, quantity in PROPERTIES.items() if key in cells}
    text = label if isinstance(label, str) else show(label)
    return named_layer(text, read("thickness", units.LENGTH), where, overrides=overrides, own=own)
