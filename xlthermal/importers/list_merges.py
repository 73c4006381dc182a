"""Merged cells in a list. A value merged down belongs to each row that it stands beside."""

from bisect import bisect_left
from collections.abc import Collection, Mapping, Sequence

from xlthermal.importers.model import MAX_CELLS, Merge, Row, Table, quoted, too_large

_LAYERS = (
    "one reference is merged over several {}s, which may be the layers of one wall or member. "
    'Join them in one cell with "+", or give each its own reference'
)
_OPTIONS = 'one {} is merged over several rows of options. Join them in one cell with ";"'
_SOME_OPTIONS = "one {} is merged over several rows, and only the first has options. Merge those too, or repeat them"


def as_merged(table: Table, rows: Sequence[Row], merges: Sequence[Merge]) -> list[Row]:
    """The rows with each merged value repeated down its first column, and less any values hidden by a merge."""
    lines, sources = [row.line for row in rows], {row.line: row for row in table.rows}
    cells, work = [list(row.cells) for row in rows], 0
    struck = [row.struck for row in rows]
    for down, across in merges:
        value = sources[down.start].cell(across.start) if down.start in sources else ""
        for index in range(bisect_left(lines, down.start), bisect_left(lines, down.stop)):
            row = cells[index]
            if value != "" and across.start in sources[down.start].struck:
                struck[index] |= {across.start}
            added = max(across.start + 1 - len(row), 0)
            row += [""] * added
            width = min(across.stop, len(row)) - across.start
            row[across.start : across.stop] = [value, *[""] * (width - 1)]
            if (work := work + added + width) > MAX_CELLS:
                raise too_large(table.name, "merged cells", MAX_CELLS)
    return [row._replace(cells=tuple(cells[n]), struck=struck[n]) for n, row in enumerate(rows)]


def merged_rows(
    table: Table, body: Sequence[Row], columns: Mapping[str, int], subject: str, headers: Collection[int]
) -> list[Row]:
    """A row for each item, with a flaw where rows may be parts of one. `headers` are the lines that hold headings."""
    merges = [merge for merge in table.merges if merge.lines.start > min(headers) and merge.lines.start not in headers]
    rows = as_merged(table, body, merges)
    lines, fields = [row.line for row in rows], {column: field for field, column in columns.items()}
    shared: dict[int, dict[str, range]] = {}  # By line, the fields that come from a line above.
    for down, across in merges:
        if across.start in fields:
            for line in lines[bisect_left(lines, down.start + 1) : bisect_left(lines, down.stop)]:
                shared.setdefault(line, {})[fields[across.start]] = down
    items, flaws = [], {}
    with_options = {row.line for row in rows if "options" in columns and row.cell(columns["options"]) != ""}
    for row in rows:
        above = shared.get(row.line, {})
        own = {field for field, column in columns.items() if field not in above and row.cell(column) != ""}
        if "reference" in above and subject in own:
            flaws[above["reference"].start] = flaws[row.line] = _LAYERS.format(subject)
        elif subject in above and own == {"options"}:
            flaws[above[subject].start] = flaws[row.line] = _OPTIONS.format(subject)
        elif subject in above and own and above[subject].start in with_options and row.line not in with_options:
            flaws[row.line] = _SOME_OPTIONS.format(subject)
        if own or subject not in above:  # Otherwise it is the item above, made taller by a column of notes.
            items.append(row)
    return [row._replace(flaw=flaws.get(row.line, row.flaw)) for row in items]


def refuse_wide_headings(
    table: Table, header: Row, body: Sequence[Row], columns: Mapping[str, int], units: Collection[int]
) -> None:
    """Of the columns under a heading that is merged across, only the first would be read."""
    read = {column for field, column in columns.items() if field != "reference"}
    filled = {column for row in body for column, cell in enumerate(row.cells) if cell != ""} - set(units)
    for down, across in table.merges:
        if header.line in down and across.start in read and not filled.isdisjoint(across[1:]):
            raise table.refusal(
                f"the heading {quoted(header.cell(across.start))} is merged over several columns of values. "
                "Join them in one column, or give each its own heading.",
                header.line,
            )
