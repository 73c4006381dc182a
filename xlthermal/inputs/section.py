"""The `section` argument: layers, fire side first, as a table or as text."""

import functools
from collections.abc import Mapping
from typing import Any

from xlthermal.errors import InputError
from xlthermal.geometry.layers import MAX_LAYERS, Layer, Section, too_many_layers
from xlthermal.inputs.headings import read_named_heading, with_units_under
from xlthermal.inputs.layer import named_layer
from xlthermal.inputs.material import PROPERTIES, PROPERTY_NAMES
from xlthermal.inputs.phrases import plain_name, read_phrase, read_thickness, split_layers
from xlthermal.inputs.quantity import read_positive, tidy
from xlthermal.inputs.values import Cell, empty_input, filled_rows, is_blank, show
from xlthermal.materials.catalogue import name_key
from xlthermal.materials.model import Material

_COLUMNS = ("name", "thickness", "k", "density", "c")
_HEADINGS = {
    **dict.fromkeys(("name", "material", "material name"), "name"),
    **dict.fromkeys(("thickness", "layer thickness", "thk", "d", "t", "x"), "thickness"),
    **PROPERTY_NAMES,
}
_LABELS = ("layer", "description", "no", "no.", "#", "note", "notes", "comment", "comments", "source")


def read_section(value: Any, name: str = "section", own: Mapping[str, Material] | None = None) -> Section:
    """`own` holds the user's materials by name; they come before the catalogue's."""
    if isinstance(value, Section):
        return value
    if isinstance(value, str) and not own:
        return read_plain_text(value, name)
    return _read_cells(value, name, own)


@functools.lru_cache(maxsize=256)
def read_plain_text(text: str, name: str) -> Section:
    """A sheet names the same section in many cells."""
    return _read_cells(text, name, None)


def _read_cells(value: Any, name: str, own: Mapping[str, Material] | None) -> Section:
    given = value if isinstance(value, (list, tuple)) else (value,)
    if any(isinstance(each, Layer) for each in given):
        return Section(tuple(given))
    rows = filled_rows(value, name)
    if not rows:
        raise empty_input(name)
    if len(rows) > MAX_LAYERS + 1:
        raise too_many_layers(name, len(rows))
    if len(rows[0][1]) == 1:
        layers = [layer for _, row in rows for layer in layers_in_text(row[0], name, own)]
    else:
        layers = _from_table(rows, name, own)
    if len(layers) > MAX_LAYERS:
        raise too_many_layers(name, len(layers))
    return Section(tuple(layers))


def layers_in_text(cell: Cell, name: str, own: Mapping[str, Material] | None) -> list[Layer]:
    if not isinstance(cell, str):
        raise InputError(f'{name} is {show(cell)}. Give rows of name and thickness, or text such as "100 mm AAC".')
    parts = split_layers(cell)
    if len(parts) > MAX_LAYERS:
        raise too_many_layers(name, len(parts))
    layers: list[Layer] = []
    for part in parts:
        where = f"{name}, layer {len(layers) + 1}"
        material, thickness, boards = read_phrase(part, where, _keys(own))
        layers.append(named_layer(material, thickness * boards, where, boards=boards, own=own))
    return layers


def _keys(own: Mapping[str, Material] | None) -> set[str]:
    return set(map(name_key, own or ()))


def _from_table(rows: list[tuple[int, list[Cell]]], name: str, own: Mapping[str, Material] | None) -> list[Layer]:
    first = rows[0][1]
    columns = _read_header(first, name)
    if columns is not None:
        rows = rows[1:]
        if rows and (completed := with_units_under(columns, rows[0][1], name)):
            columns, rows = completed, rows[1:]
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
    headings = {n: read_named_heading(c, _HEADINGS) for n, c in enumerate(row) if isinstance(c, str) and c.strip()}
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
    overrides = {
        key: read_positive(cells[key][0], quantity, f"{key} of {where}", cells[key][1])
        for key, quantity in PROPERTIES.items()
        if key in cells
    }
    label = cells.get("name", ("", None))[0]
    text = label if isinstance(label, str) else show(label)
    cell, unit = cells.get("thickness", (None, None))
    _, thickness, boards = read_thickness(cell, text, f"thickness of {where}", unit)
    text = text if overrides else plain_name(tidy(text), _keys(own))
    return named_layer(text, thickness * boards, where, boards=boards, overrides=overrides, own=own)
