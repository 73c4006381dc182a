"""Protection as it is bought: a product's assessed table, and its stock thicknesses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from xlthermal.checks.steel.loading import BEAMS, COLUMNS, HOLLOW, MADE_UP, OPEN, Loading, LoadingTable
from xlthermal.checks.steel.stock import Stock
from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.kinds import Number
from xlthermal.inputs.named_table import field_of
from xlthermal.inputs.quantity import read_positive, read_quantity, split_header, split_number, tidy
from xlthermal.inputs.values import Cell, CellError, as_rows, error_in_input, filled_rows, is_blank, show
from xlthermal.record import units
from xlthermal.record.units import Guard

Row = tuple[Cell, ...]

THICKNESS = replace(units.LENGTH, guard=Guard("µm", high=150.0, advice="A unit in a heading covers its whole table."))
STEEL_TEMPERATURES = (200.0, 900.0)
"""°C. No assessment goes outside these, so a number that does is a section factor, or is in °F."""

_HEADINGS = {
    "product": [r"product( name)?"],
    "section factor": [r"(section factor|massivity)\b.*|(a[mp]?/v|hp/a|u/a|w/d)\b.*"],
    "period": [r"(fire )?(resistance )?(period|rating|time|resistance|duration)|minutes|frr|frl"],
    "temperature": [r"((critical|limiting|design|steel) )*temp(erature|\.)?|t ?cr(it)?|θ ?(a,)?cr"],
    "thickness": [r"((dry film|minimum|required|board|product) )*thickness|dft|loading"],
}
_UNIT_IN_HEADING = {"minutes": "min", "w/d": "lb/ft/in"}
_PERIOD = re.compile(r"\b(?:R|REI) ?(\d+)\b|(?<![\w.,/-])((?:\d[ -])?\d[\d.,/]*)[ -]?(min|h(?:ou)?rs?\b|h\b)", re.I)
_THICKNESS_UNIT = re.compile(
    r"(?<![/\w])(mm|cm|[µμu]m|(?:milli|centi|micro)met(?:re|er)s?|microns?|mils?|inch(?:es)?|in(?=\.|[)\],]|$))"
    r"(?![\w⁻^-])",
    re.I,
)
_SPELLINGS = {"mil": "mils", "millimet": "mm", "centimet": "cm", "micromet": "µm"}
_SCOPES = (
    {
        OPEN: r"open|[IH][ -]?(?:sections?|beams?|columns?)|wide[ -]flange",
        HOLLOW: r"hollow|[SRC]HS|HSS|tub(?:es?|ular)",
    },
    {BEAMS: r"beams?", COLUMNS: r"columns?"},
    {MADE_UP: r"made[ -]up"},
)
"""A title that has a word of one of these groups replaces what earlier titles said of that group."""
MADE_FOR = "Made for:"
"""A title that starts so replaces all that they said of the table's scope."""
_GAP = re.compile(r"[-–—*x]+|n/?a|n\.a\.", re.I)
_MIL = 25.4e-6
_THINNEST = 50e-6
_LAYOUTS = (
    "Give a list headed period, section factor, temperature and thickness; or a grid with section factors down its "
    'first column, temperatures along its first row, and the period in its corner, such as "R 60".'
)


def read_stock(value: Any, name: str = "stock") -> Stock:
    """Thicknesses of board, in cells or as "12.5; 15; 20"; or "step 1 mm from 8 mm" for a spray or a coating."""
    if isinstance(value, Stock):
        return value
    cells = [cell for _, row in filled_rows(value, name) for cell in row if not is_blank(cell)]
    return (
        _stock_in_words(cells[0], name) if len(cells) == 1 and isinstance(cells[0], str) else Stock(_sizes(cells, name))
    )


@lru_cache(maxsize=64)
def _stock_in_words(text: str, name: str) -> Stock:
    if found := re.fullmatch(r"(?i)(?:in )?steps?(?: of|=)? ?(.+?)(?:,? from (.+))?", tidy(text)):
        step, *least = _sizes([part for part in found.groups() if part], name)
        return Stock((step,), applied=True, least=sum(least))
    return Stock(_sizes([part for part in re.split(r";|, | or ", text) if part.strip()], name))


def _sizes(cells: Sequence[Cell], name: str) -> tuple[float, ...]:
    """A unit at the end of the list is that of each number in it: "1/2; 5/8 in"."""
    last = split_number(cells[-1], name) if cells and isinstance(cells[-1], str) else None
    return tuple(read_positive(cell, THICKNESS, name, last[1] if last else None) for cell in cells)


def read_loading_tables(value: Any, name: str = "table") -> dict[str, LoadingTable]:
    """Each product's table by its name, which is "" where the range has no column of products."""
    if isinstance(value, LoadingTable):
        return {"": value}
    rows = tuple(map(tuple, as_rows(value, name)))
    # TRUE equals 1, so the types are part of the key.
    return _read(rows, name, any(bool in map(type, row) for row in rows))


@lru_cache(maxsize=8)
def _read(rows: tuple[Row, ...], name: str, _: bool) -> dict[str, LoadingTable]:
    """Every row of a schedule reads the same table, so it is kept."""
    reader = _Reader()
    found: dict[str, dict[tuple[float, ...], Loading]] = {}
    scopes: dict[str, frozenset[str]] = {}
    for number, row in enumerate(rows, 1):
        where = f"{name}, row {number},"
        for product, entry in reader.read(row, where):
            earlier = found.setdefault(product, {}).setdefault(entry[:3], entry)
            scope = _scope(product, reader.scope)
            scopes[product] = scopes.get(product, scope) & scope | (scopes.get(product, scope) | scope) & {MADE_UP}
            if earlier != entry:
                raise InputError(
                    f"{where} gives a second thickness for {entry}. Keep one, and give tables for beams and for "
                    "columns different names in a column headed product."
                )
    if not found:
        raise InputError(f"{name} has no thicknesses. {_LAYOUTS}")
    return {product: LoadingTable(tuple(entries.values()), scopes[product]) for product, entries in found.items()}


@lru_cache(maxsize=64)
def _scope(text: str, earlier: frozenset[str]) -> frozenset[str]:
    """What a table is for, after a title or a product's name."""
    for group in _SCOPES:
        if said := {
            word for word, pattern in group.items() if re.search(rf"(?i)(?<![a-z])(?:{pattern})(?![a-z])", text)
        }:
            earlier = earlier - set(group) | said
    return earlier


@dataclass
class _Reader:
    """Goes down the rows, and keeps what the latest title and headings said."""

    columns: dict[str, tuple[int, str | None]] = field(default_factory=dict)
    grid: dict[int, float] = field(default_factory=dict)
    """The temperature of each of a grid's columns."""
    period: float | None = None
    unit: str | None = None
    scope: frozenset[str] = frozenset()
    titled: bool = False
    """Whether a title has given a period since the last headings."""

    def read(self, row: Row, where: str) -> Iterator[tuple[str, Loading]]:
        filled = {index: cell for index, cell in enumerate(row) if not is_blank(cell)}
        for cell in filled.values():
            if isinstance(cell, CellError):
                raise error_in_input(where, cell)
        if not filled:
            return
        first = next(iter(filled.values()))
        if len(filled) == 1 and isinstance(first, str) and not _is_a(first, units.SECTION_FACTOR, where):
            self._title(first, where)
        elif self._are_headings(filled, where):
            self._headings(filled, where)
        elif not self.grid and "thickness" not in self.columns:
            raise InputError(f"{where} comes before any headings. {_LAYOUTS}")
        else:
            yield from self._entries(row, where)

    def _title(self, text: str, where: str) -> None:
        self.scope = _scope(text, frozenset() if text.startswith(MADE_FOR) else self.scope)
        periods = {_period(found, where) for found in _PERIOD.finditer(text)}
        if len(periods) > 1:
            raise InputError(f"{where} names more than one period. Give each period a grid of its own.")
        if periods:
            self.period, self.titled = periods.pop(), True
        if found := _THICKNESS_UNIT.search(text):
            unit = re.sub(r"(?<=met)(?:re|er)s?$", "", found[1].lower())
            self.unit = _SPELLINGS.get(unit, unit)

    def _are_headings(self, filled: dict[int, Cell], where: str) -> bool:
        if any(_heading(cell) == "section factor" for cell in filled.values()):
            return True
        if self.columns and min(filled) < self.columns["section factor"][0]:
            return False
        corner = filled.get(self.columns["section factor"][0] if self.columns else 0)
        return corner is None or (isinstance(corner, str) and not _is_a(corner, units.SECTION_FACTOR, where))

    def _headings(self, filled: dict[int, Cell], where: str) -> None:
        if not self.titled:
            self.period = None
        above = {} if self.grid or "thickness" in self.columns else self.columns
        self.columns, self.grid = {}, {}
        if len(filled) == 2 and all(isinstance(cell, str) for cell in filled.values()):
            (index, corner), (_, across) = filled.items()
            if _heading(corner) == "section factor" and not _is_a(across, units.TEMPERATURE, where):
                # The upper of two rows of headings, whose second cell spans the temperatures.
                self.columns["section factor"] = index, _unit(corner)
                self._title(f"{corner} {across}", where)
                return
        for index, cell in filled.items():
            key = _heading(cell)
            if key in self.columns:
                raise InputError(f"{where} has two columns for the {key}. Keep one.")
            if key:
                self.columns[key] = index, _unit(cell)
            elif index and _is_a(cell, units.TEMPERATURE, where):
                self.grid[index] = _temperature(cell, f"A temperature in {where}", None)
            elif self.grid or (index and "section factor" in self.columns and "thickness" not in self.columns):
                raise InputError(f"{where} has the heading {show(cell)}, which is not a temperature. {_LAYOUTS}")
        if self.grid:
            index, unit = (above | self.columns).get("section factor", (min(self.grid) - 1, None))
            self._title(str(filled.get(index, "")), where)
            if unit and (_PERIOD.search(unit) or _THICKNESS_UNIT.fullmatch(unit)):
                unit = None
            self.columns["section factor"] = index, unit
        wanted = ("section factor",) if self.grid else ("section factor", "temperature", "thickness")
        missing = [key for key in wanted if key not in self.columns]
        if "period" not in self.columns and self.period is None:
            missing.append("period")
        if missing:
            raise InputError(f"{where} gives no {' and no '.join(missing)}. {_LAYOUTS}")
        self.titled = False

    def _entries(self, row: Row, where: str) -> Iterator[tuple[str, Loading]]:
        def cell(key: str) -> tuple[Cell, str, str | None]:
            index, unit = self.columns[key]
            return row[index], f"The {key} in {where}", unit

        product = ""
        if "product" in self.columns:
            if is_blank(given := cell("product")[0]):
                raise InputError(f"{where} has no product. Name it on every row.")
            product = tidy(given if isinstance(given, str) else show(given))
        period = _period_cell(*cell("period")) if "period" in self.columns else self.period
        assert period is not None
        value, label, unit = cell("section factor")
        factor = read_positive(value, units.SECTION_FACTOR, label, unit)
        if self.grid:
            for index, temperature in self.grid.items():
                thickness = _thickness(row[index], f"A thickness in {where}", self.unit)
                yield product, Loading(period, factor, temperature, thickness)
        else:
            value, label, unit = cell("thickness")
            thickness = _thickness(value, label, unit or self.unit)
            yield product, Loading(period, factor, _temperature(*cell("temperature")), thickness)


def _heading(cell: Cell) -> str | None:
    if not isinstance(cell, str):
        return None
    return field_of(split_header(cell)[0], _HEADINGS) or field_of(tidy(cell).lower(), _HEADINGS)


def _unit(heading: Cell) -> str | None:
    text = tidy(str(heading))
    label, unit = split_header(text)
    if _heading(text) == "section factor" and unit and _heading(unit):  # "Section factor, Ap/V (1/m)"
        label, unit = split_header(unit)
    return unit or _UNIT_IN_HEADING.get(label)


def _is_a(cell: Cell, quantity: units.Quantity, where: str) -> bool:
    """Whether the cell is a number, bare or with a unit of that quantity."""
    if not isinstance(cell, str):
        return True
    parts = split_number(cell, where)
    return parts is not None and (not parts[1] or quantity.conversion(parts[1]) is not None)


def _period(found: re.Match[str], where: str) -> float:
    text = f"{found[1]} min" if found[1] else f"{found[2]} {found[3]}"
    return read_positive(text, units.PERIOD, f"The period in {where}")


def _period_cell(cell: Cell, name: str, unit: str | None) -> float:
    found = _PERIOD.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return _period(found, name) if found and found[1] else read_positive(cell, units.PERIOD, name, unit)


def _temperature(cell: Cell, name: str, unit: str | None) -> float:
    found = read_quantity(cell, units.TEMPERATURE, name, unit)
    if not STEEL_TEMPERATURES[0] <= found <= STEEL_TEMPERATURES[1]:
        raise RangeError(f"{name} is {found:g} °C, which is no design temperature of steel. {_LAYOUTS}")
    return found


def _thickness(cell: Cell, name: str, unit: str | None) -> float | None:
    """A blank, a dash or a zero is a gap: spreadsheets and makers write all three for "not assessed"."""
    if is_blank(cell) or (isinstance(cell, str) and _GAP.fullmatch(cell.strip())):
        return None
    if unit in ("mil", "mils"):
        found = Number(units.NUMBER, least=0.0).read_cell(cell, name) * _MIL
    else:
        found = read_quantity(cell, THICKNESS, name, unit)
    if found and found < _THINNEST:
        raise RangeError(f"{name} is {THICKNESS.show(found)}, which is thinner than any coating. Check its unit.")
    return float(found) or None
