"""LabVIEW's measurement files, which give the interval and the unit of time above the table."""

from dataclasses import replace

from xlthermal.importers.model import HEAD_ROWS, Table, as_text
from xlthermal.importers.numbers import is_number, read_number

_TIME = "X_Value"


def with_times(table: Table) -> Table:
    """A LabVIEW file with its times in seconds, counted from `Delta_X` if it has none. Any other table as it is."""
    labels = [row.cell(0) for row in table.rows[:HEAD_ROWS]]
    if _TIME not in labels or "Delta_X" not in labels:
        return table
    header = labels.index(_TIME)
    settings = {row.cell(0): {as_text(cell) for cell in row.cells[1:]} - {""} for row in table.rows[:header]}
    if settings.get("X_Dimension", {"Time"}) != {"Time"}:
        return table
    rows = [row._replace(cells=("Time (s)", *row.cells[1:])) if row.cell(0) == _TIME else row for row in table.rows]
    untimed = [n for n in range(header + 1, len(rows)) if not rows[n].cell(0) and any(map(is_number, rows[n].cells))]
    if untimed[:1] == [header + 1]:
        if untimed[-1] - header != len(untimed):
            raise table.refusal("it has no times, and its readings are in several blocks. Split the file.")
        intervals = list(settings.get("Delta_X", ()))
        if len(intervals) != 1 or not is_number(intervals[0]):
            raise table.refusal("it has no times, and Delta_X does not give one interval. Add a column of times.")
        interval = read_number(intervals[0].replace(",", "."), ".")[0]
        for n in untimed:  # By line, as a line that is empty is still a reading that was lost.
            rows[n] = rows[n]._replace(cells=((rows[n].line - rows[header + 1].line) * interval, *rows[n].cells[1:]))
    return replace(table, rows=rows)
