"""The sheet of values that native formulas use: catalogue properties with their sources, and steps of working."""

from typing import Any

from xlthermal.workbook.engine.values import is_number, significant
from xlthermal.workbook.export.added_sheet import COLUMN_HEADING, TITLE, AddedSheet, Live, Target


class NotNative(Exception):
    """This call has no native formula, so its result is stored."""


class ValuesSheet:
    def __init__(self, target: Target) -> None:
        self.sheet = AddedSheet(target, "Audit_values", [50, 18, 13, 85])
        self.sheet.add_row(["Values used by the native formulas"], TITLE)
        self.sheet.add_note("Catalogue values are for 20 °C. A value that follows an input cell is a live formula.")
        self.sheet.add_row(["Item", "Value", "Unit", "Source or equation"], COLUMN_HEADING)
        self._known: dict[tuple[str, float | str], int] = {}
        self._last_source = ""
        self.sections: dict[object, Any] = {}
        """The rows and flags already made for a section, which many calls may share."""

    def cell(self, label: str, content: float | str, unit: str = "", source: str = "") -> str:
        """A reference to a row that holds a number, or a formula that gives one."""
        return self.sheet.reference(self._row(label, content, unit, source), 2)

    def column(self, rows: list[tuple[str, str, str, str]]) -> list[str]:
        """References to new rows, one under another, so that they can be used as a range."""
        for label, content, *_ in rows:
            self._known.pop((label, content), None)
        return [self.cell(*row) for row in rows]

    def finish(self) -> None:
        if self._known:
            self.sheet.print_with(repeated_row=3)
        else:
            self.sheet.hide()

    def _row(self, label: str, content: float | str, unit: str, source: str) -> int:
        if (label, content) not in self._known:
            value = self.sheet.evaluate(content) if isinstance(content, str) else significant(content)
            if isinstance(value, list) or not is_number(value):
                raise NotNative
            shown = "As above" if source == self._last_source and len(source) > 60 else source
            row = self._known[label, content] = self.sheet.add_row([label, None, unit, shown])
            self.sheet.put(row, 2, Live(content) if isinstance(content, str) else value, value=value)
            self._last_source = source
        return self._known[label, content]
