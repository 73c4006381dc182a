"""What a workbook holds: sheets of values and formulas, defined names and tables."""

from dataclasses import dataclass, field

from xlthermal.inputs.values import Cell
from xlthermal.workbook.address import Area, Position
from xlthermal.workbook.parser import parse
from xlthermal.workbook.syntax import Node, moved, unparse


@dataclass(eq=False, slots=True)
class Formula:
    """A formula and the cells it fills.

    `kind` is `cell`, `array` (a fixed range), `spill` (a dynamic array) or `data table`.
    A shared formula has its first cell's `text`, and its distance from that cell as `offset`.
    """

    area: Area
    text: str
    kind: str = "cell"
    offset: Position = (0, 0)
    varied: tuple[Area, ...] = ()
    """A data table's input cells."""

    def tree(self) -> Node:
        """The formula as it reads in its own cell."""
        return moved(parse(self.text), self.offset)

    def written(self) -> str:
        """The text of the formula as it reads in its own cell."""
        return self.text if self.offset == (0, 0) else unparse(self.tree())

    @property
    def anchor(self) -> Area:
        return Area.cell(self.area.sheet, self.area.top, self.area.left)


@dataclass
class Sheet:
    """`values` includes the stored results of formulas. `formulas` has an entry for every cell of an array."""

    name: str
    part: str = ""
    values: dict[Position, Cell] = field(default_factory=dict)
    formulas: dict[Position, Formula] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    clocks: set[Position] = field(default_factory=set)
    """The cells that are formatted as times."""
    merges: list[Area] = field(default_factory=list)
    last_row: int = 1
    last_column: int = 1
    column_ends: dict[int, int] = field(default_factory=dict)
    """The last row in use in each column."""

    def reach(self, row: int, column: int) -> None:
        if row > self.column_ends.get(column, 0):
            self.column_ends[column] = row
            self.last_row, self.last_column = max(self.last_row, row), max(self.last_column, column)

    def place(self, formula: Formula) -> None:
        for position in formula.area.positions():
            self.formulas[position] = formula
        for column in range(formula.area.left, formula.area.right + 1):
            self.reach(formula.area.bottom, column)


@dataclass(frozen=True)
class DefinedName:
    """`sheet` is the only sheet on which the name is known, or None for the whole workbook."""

    name: str
    sheet: str | None
    text: str


@dataclass(frozen=True)
class Table:
    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    totals_rows: int


@dataclass
class Book:
    """Sheets, names and tables are keyed in lower case, as spreadsheets ignore case in them."""

    sheets: dict[str, Sheet] = field(default_factory=dict)
    names: dict[tuple[str | None, str], DefinedName] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    dates_from_1904: bool = False
    precision_as_displayed: bool = False
    iterates: bool = False
    was_calculated: bool = True
    """False if the stored results may be stale, or the placeholders that a program which writes workbooks leaves."""

    def sheet(self, name: str) -> Sheet:
        return self.sheets[name.lower()]

    def is_elsewhere(self, sheet: str) -> bool:
        """Whether what stands before the ! of a reference is in another workbook. `[0]` is this one."""
        sheet = sheet.removeprefix("[0]").lower()
        return sheet not in self.sheets and ("]" in sheet or sheet.endswith((".xlsx", ".xlsm", ".xls", ".xlam")))

    def define(self, name: DefinedName) -> None:
        self.names[name.sheet and name.sheet.lower(), name.name.lower()] = name

    def name(self, name: str, seen_from: str | None) -> DefinedName | None:
        return self.names.get((seen_from and seen_from.lower(), name.lower())) or self.names.get((None, name.lower()))

    def formulas(self) -> list[Formula]:
        return [formula for sheet in self.sheets.values() for formula in dict.fromkeys(sheet.formulas.values())]

    def used(self, area: Area) -> Area:
        """The area without the empty rows and columns past the end of its sheet."""
        sheet = self.sheet(area.sheet)
        bottom, right = min(area.bottom, sheet.last_row), min(area.right, sheet.last_column)
        return area._replace(bottom=max(area.top, bottom), right=max(area.left, right))

    def filled(self, area: Area) -> Area:
        """As `used`, but without the rows that only other columns use."""
        if area.top == area.bottom and area.left == area.right:
            return area
        ends, used = self.sheet(area.sheet).column_ends, self.used(area)
        last = max(ends.get(column, 0) for column in range(used.left, used.right + 1))
        return used if last >= used.bottom else used._replace(bottom=max(used.top, last))

    def stored(self, area: Area) -> list[list[Cell]]:
        values = self.sheet(area.sheet).values
        columns = range(area.left, area.right + 1)
        return [[values.get((row, column)) for column in columns] for row in range(area.top, area.bottom + 1)]
