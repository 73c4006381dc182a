"""A product's assessed table of thicknesses, in the layouts that makers print."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from xlthermal.checks.steel.loading import Loading, Loadings, LoadingTable, Scope
from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.named_table import field_of
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.protection import THICKNESS
from xlthermal.inputs.quantity import read_positive, read_quantity, split_header, split_number, tidy
from xlthermal.inputs.table_titles import Said, Titles, scope_of
from xlthermal.inputs.values import Cell, CellError, as_rows, error_in_input, is_blank, show
from xlthermal.inputs.wording import PERIOD
from xlthermal.record import units

Row = tuple[Cell, ...]

STEEL_TEMPERATURES = (200.0, 900.0)
"""°C. No assessment goes outside these, so a number that does is a section factor, or is in °F."""

_FACTOR = "section factor"
_QUANTITIES = {
    _FACTOR: units.SECTION_FACTOR,
    "thickness": THICKNESS,
    "period": units.PERIOD,
    "temperature": units.TEMPERATURE,
}
_HEADINGS = {
    "product": [r"product( name)?"],
    _FACTOR: [r"((limiting|max(imum|\.)?) )?(section factor|massivity|a[mp]?/v|hp/a|u/a|w/d)\b.*"],
    "period": [r"(fire )?(resistance )?(period|rating|time|resistance|duration)|minutes|frr|frl"],
    "temperature": [r"((critical|limiting|design|steel) )*temp(erature|\.)?|t ?cr(it)?|θ ?(a,)?cr"],
    "thickness": [r"((dry film|minimum|required|board|product) )*thickness|dft|loading"],
}
_UNIT_IN_HEADING = {"minutes": "min", "w/d": "lb/ft/in"}
_BARE = "number"
_GAP = re.compile(r"[-–—*x]+|n/?a|n\.a\.", re.I)
_THINNEST = 50e-6
_LAYOUTS = (
    "Give a list headed period, section factor, temperature and thickness; or a grid with section factors down its "
    'first column, temperatures or periods along its first row, and the other in its corner, such as "R 60".'
)


class _Value(NamedTuple):
    """A cell, what a message calls it, and the unit that its heading gives."""

    cell: Cell
    name: str
    unit: str | None = None


class _Entry(NamedTuple):
    """Its thickness is not yet read, because a footnote may give the unit."""

    product: str
    duty: tuple[float, float, float]
    thickness: _Value
    is_limit: bool
    said: Said
    where: str


def read_loading_tables(
    value: Any, name: str = "table", known: Sequence[str] = (), title: str = ""
) -> dict[str, LoadingTable]:
    """Each product's table by its name, which is "" where the range has no column of products.

    The titles may name those products, or any that are `known`. `title` is one over them all, such as a sheet's name.
    """
    if isinstance(value, LoadingTable):
        return {"": value}
    rows = tuple(map(tuple, as_rows(value, name)))
    # TRUE equals 1, so the types are part of the key.
    return _read(rows, name, tuple(known), title, any(bool in map(type, row) for row in rows))


@lru_cache(maxsize=8)
def _read(rows: tuple[Row, ...], name: str, known: tuple[str, ...], title: str, _: bool) -> dict[str, LoadingTable]:
    """Every row of a schedule reads the same table, so it is kept."""
    reader = _Reader()
    if title:
        reader.titles.add(title, f"{name}, in its sheet's name,")
    entries = [entry for number, row in enumerate(rows, 1) for entry in reader.read(row, f"{name}, row {number},")]
    if not entries:
        raise InputError(f"{name} has no thicknesses. {_LAYOUTS}")
    footnotes = reader.titles.footnotes()
    found: dict[str, dict[Scope, dict[tuple[float, ...], Loading]]] = {}
    for entry in entries:
        said = {**footnotes, **{key: value for key, value in entry.said.items() if value}}
        loading = Loading(*entry.duty, _thickness(entry.thickness, min(said.get("unit", ()), default=None)))
        part = found.setdefault(entry.product, {}).setdefault(scope_of(said, entry.product), {})
        earlier = part.setdefault(entry.duty, loading)
        if entry.is_limit:  # Several boards may each reach the greatest section factor that was assessed.
            part[entry.duty] = min(earlier, loading, key=lambda each: each.thickness or float("inf"))
        elif earlier != loading:
            raise InputError(
                f"{entry.where} gives a second thickness for {loading}. Keep one, or put a title over each grid to "
                'say what it is for, such as "Beams" and "Columns".'
            )
    texts, unread = reader.titles.judged([*known, *found])
    return {
        product: LoadingTable(tuple(Loadings(tuple(p.values()), scope) for scope, p in parts.items()), texts, unread)
        for product, parts in found.items()
    }


@dataclass
class _Reader:
    """Goes down the rows. Each of the four quantities is in a column, across the top, in the body or in a title."""

    titles: Titles = field(default_factory=Titles)
    headings: dict[int, Cell] = field(default_factory=dict)
    columns: dict[str, tuple[int, str | None]] = field(default_factory=dict)
    """The place and the unit of each quantity that has a column."""
    across: dict[int, Cell] = field(default_factory=dict)
    """A grid's headings, which are values of the quantity `axis`."""
    axis: str = ""
    body: str = ""
    """The quantity inside a grid. Until the headings are complete it is ""."""

    def read(self, row: Row, where: str) -> Iterator[_Entry]:
        filled = {index: cell for index, cell in enumerate(row) if not is_blank(cell)}
        for cell in filled.values():
            if isinstance(cell, CellError):
                raise error_in_input(where, cell)
        if not filled:
            return
        kinds = {_kind(cell, where) for cell in filled.values()}
        named = {_heading(cell) for cell in filled.values()}
        if kinds.isdisjoint({_BARE, _FACTOR}) if len(filled) == 1 else kinds == {None} and _FACTOR not in named:
            if self.body and len(filled) > 1 and any(_is_unit(str(cell)) for cell in filled.values()):
                raise InputError(f"{where} is a row of units. Put each in its heading, as in Thickness (mm).")
            self.titles.add(tidy(" ".join(map(str, filled.values()))), where)
        elif named & {_FACTOR, "thickness", "period"} or self._has_corner(filled, where):
            self._read_headings(filled, where)
        elif not self.body:
            raise InputError(f"{where} comes before any headings. {_LAYOUTS}")
        else:
            for index in filled.keys() - self.across.keys() - {index for index, _ in self.columns.values()}:
                self.titles.add_column(tidy(str(self.headings.get(index, f"column {index + 1}"))))
            yield from self._entries(row, where)
            self.titles.end_row()

    def _has_corner(self, filled: dict[int, Cell], where: str) -> bool:
        """Whether the cell that should start a row of entries holds something else."""
        side = next((key for key in _QUANTITIES if key in self.columns), _FACTOR)
        index = self.columns.get(side, (0, None))[0]
        return min(filled) >= index and (index not in filled or _kind(filled[index], where) not in (_BARE, side))

    def _read_headings(self, filled: dict[int, Cell], where: str) -> None:
        above = {} if self.body else self.columns
        self.titles.start_grid()
        self.headings, self.columns, self.axis, self.body = filled, {}, "", ""
        kinds = {index: _kind(cell, where) for index, cell in filled.items() if index and not _heading(cell)}
        last = next(filter(None, reversed(kinds.values())), None)
        self.across = {index: filled[index] for index, kind in kinds.items() if kind and kind in (last, _BARE)}
        for index, cell in filled.items():
            if (key := _heading(cell)) in self.columns:
                raise InputError(f"{where} has two columns for the {key}. Keep one.")
            if key:
                self.columns[key] = index, _unit(cell)
            if key == _FACTOR or index == min(self.across, default=0) - 1 and key in (None, "thickness"):
                self.titles.add(_without_factor_unit(cell), where, is_heading=True)
        spans = not self.across or last == "period" and not self._is_given("temperature")
        if spans and len(filled) == 2 and _FACTOR in self.columns:
            # The upper of two rows of headings, whose second cell spans the grid.
            self.titles.add(tidy(str(filled[max(filled)])), where, is_heading=True)
            self.columns = {_FACTOR: self.columns[_FACTOR]}
            return
        if self.across:
            self.columns = above | self.columns
            self._read_grid(last, where)
        if missing := [key for key in _QUANTITIES if not self._is_given(key)]:
            raise InputError(f"{where} gives no {' and no '.join(missing)}. {_LAYOUTS}")
        self.body = self.body or "thickness"

    def _is_given(self, key: str) -> bool:
        return key in (*self.columns, self.axis, self.body) or len(self.titles.said.get(key, ())) == 1

    def _read_grid(self, kind: str | None, where: str) -> None:
        """Bare numbers across the top are temperatures, unless they cannot be and a title gives the temperature."""
        first = self.across[min(self.across)]
        if kind == _BARE and self._is_given("temperature") and _number(first, where) < STEEL_TEMPERATURES[0]:
            kind = "thickness" if self._is_given("period") and self.titles.of_limits else "period"
        self.axis = kind if kind in ("period", "thickness") else "temperature"
        by_boards = self.titles.of_limits or self.axis == "period" and "thickness" in self.columns
        self.body = _FACTOR if self.axis == "thickness" or by_boards and _FACTOR not in self.columns else "thickness"
        if self.axis in self.columns:
            raise InputError(f"{where} has the {self.axis} both in a column and across. {_LAYOUTS}")
        self.columns.pop(self.body, None)  # That heading describes the grid.
        corner = min(self.across) - 1
        side = next((key for key in (_FACTOR, "thickness") if not self._is_given(key)), None)
        if side and corner not in (index for index, _ in self.columns.values()):
            self.columns[side] = corner, None
        if self.axis == "temperature":
            for cell in self.across.values():
                _temperature(_Value(cell, f"A temperature in {where}"))

    def _entries(self, row: Row, where: str) -> Iterator[_Entry]:
        given = {key: _Value(row[index], f"The {key} in {where}", unit) for key, (index, unit) in self.columns.items()}
        product = given["product"].cell if "product" in given else ""
        if "product" in given and is_blank(product):
            raise InputError(f"{where} has no product. Name it on every row.")
        product = tidy(product if isinstance(product, str) else show(product))
        for key, unit in (("period", "s"), ("temperature", "°C")):
            if key not in (*given, self.axis):
                given[key] = _Value(min(self.titles.said[key]), f"The {key} over {where}", unit)
        for index in self.across or [None]:
            if index is not None:
                given[self.axis] = _Value(self.across[index], f"A {self.axis} over {where}")
                given[self.body] = _Value(row[index], f"A {self.body} in {where}")
            if self.body == _FACTOR and (_is_gap(given[_FACTOR].cell) or given[_FACTOR].cell == 0):
                continue
            duty = _positive(given, "period"), _positive(given, _FACTOR), _temperature(given["temperature"])
            self.titles.compare("period", duty[0])
            self.titles.compare("temperature", duty[2])
            yield _Entry(product, duty, given["thickness"], self.body == _FACTOR, self.titles.said, where)


def _heading(cell: Cell) -> str | None:
    if not isinstance(cell, str):
        return None
    return field_of(split_header(cell)[0], _HEADINGS) or field_of(tidy(cell).lower(), _HEADINGS)


def _unit(heading: Cell) -> str | None:
    text = tidy(str(heading))
    label, unit = split_header(text)
    if _heading(text) == _FACTOR and unit:
        if _heading(unit):  # "Section factor, Ap/V (1/m)"
            label, unit = split_header(unit)
        if unit and (re.search(PERIOD, fold(unit)) or THICKNESS.symbol(unit)):
            unit = None
    return unit or _UNIT_IN_HEADING.get(label)


def _without_factor_unit(heading: Cell) -> str:
    """A heading as a title. The unit of its section factors is read with them."""
    text = tidy(str(heading))
    return re.sub(r"(?i)\bw/d\b", "", text.replace(_unit(text) or "", "")) if _heading(text) == _FACTOR else text


def _kind(cell: Cell, where: str) -> str | None:
    """The quantity of which the cell holds a value, or _BARE; None for any other text."""
    if not isinstance(cell, str):
        return _BARE
    if re.fullmatch(PERIOD, fold(tidy(cell))):
        return "period"
    if (parts := split_number(cell, where)) is None:
        return None
    known = (key for key, kind in _QUANTITIES.items() if kind.conversion(parts[1]) or kind.reciprocal(parts[1]))
    return next(known, None) if parts[1] else _BARE


def _is_unit(text: str) -> bool:
    return any(kind.conversion(text) or kind.reciprocal(text) for kind in _QUANTITIES.values())


def _number(cell: Cell, where: str) -> float:
    return (split_number(show(cell).strip('"'), where) or (0.0, ""))[0]


def _positive(given: dict[str, _Value], key: str) -> float:
    return read_positive(given[key].cell, _QUANTITIES[key], given[key].name, given[key].unit)


def _temperature(value: _Value) -> float:
    found = read_quantity(value.cell, units.TEMPERATURE, value.name, value.unit)
    if not STEEL_TEMPERATURES[0] <= found <= STEEL_TEMPERATURES[1]:
        raise RangeError(f"{value.name} is {found:g} °C, which is no design temperature of steel. {_LAYOUTS}")
    return found


def _is_gap(cell: Cell) -> bool:
    return is_blank(cell) or isinstance(cell, str) and _GAP.fullmatch(cell.strip()) is not None


def _thickness(value: _Value, unit: str | None) -> float | None:
    """A blank, a dash or a zero is a gap: spreadsheets and makers write all three for "not assessed"."""
    if _is_gap(value.cell):
        return None
    found = read_quantity(value.cell, THICKNESS, value.name, value.unit or unit)
    if found and found < _THINNEST:
        raise RangeError(f"{value.name} is {THICKNESS.show(found)}, which is thinner than any coating. Check its unit.")
    return float(found) or None
