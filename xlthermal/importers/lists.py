"""A list with a row for each wall or member: its header, its rows, their fire and their required period."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from xlthermal.errors import InputError
from xlthermal.importers.layout import is_value
from xlthermal.importers.list_columns import MAX_HEADINGS, ListForm
from xlthermal.importers.list_merges import as_merged, merged_rows, refuse_wide_headings
from xlthermal.importers.list_remarks import DEFAULT_FIRE, fire_for_all, fire_notes, group_rows
from xlthermal.importers.model import GOOD_FIT, HEAD_ROWS, Row, Table, Uncalculated, as_text, quoted, too_large
from xlthermal.importers.periods import looks_like_hours, read_period
from xlthermal.importers.source import read_table
from xlthermal.inputs.headings import CONFLICT, MINUTES, read_heading, unit_of
from xlthermal.inputs.numbers import is_lost
from xlthermal.inputs.periods import Requirement

MAX_ROWS = 20_000
MAX_TEXT = 2_000
_MOST_NAMED = 20
_UNIT_HEADING = re.compile(r"\b(?:units?|uom)\b")
_HOURS = re.compile(r"(?<![a-z])(?:hours?|hourly|hrs?|stunden?|heures?)\b|\bin h\b|[(\[]h[)\]]|\bunits?\W+h\b", re.I)
_CLASS_HEADING = re.compile(r"\b(?:r?ei|r)\b", re.IGNORECASE)
_LETTERS_ALONE = re.compile(r"REI(?:-?M)?", re.IGNORECASE)
_TOTAL = re.compile(r"(?:grand |sub-?)?totals?(?::(?: ?\d+)?)?|sum:?", re.IGNORECASE)


@dataclass(frozen=True)
class Listing:
    """A list as it was found. For each of `rows`, take its `texts`, then `check` it and read its `requirement`."""

    form: ListForm
    table: Table
    headers: Sequence[Row]
    """The header, and any row of units under it."""
    titles: Sequence[Row]
    rows: Sequence[Row]
    columns: Mapping[str, int]
    notes: Sequence[str]
    """What was left out or assumed."""
    fire: str
    """For rows that name none."""
    period_unit: str
    unit_columns: Sequence[int]
    hours_at: str
    most_fields: float

    def heading(self, field: str) -> str:
        return as_text(self.headers[0].cell(self.columns[field]))

    def unit(self, field: str) -> str:
        """The unit that the field's heading or the row of units gives, in whatever spelling, or ""."""
        if field not in self.columns:
            return ""
        heading = self.heading(field)
        bracketed = re.search(r"[(\[](.+)[)\]]$", heading)
        below = [as_text(row.cell(self.columns[field])).strip("()[]") for row in self.headers[1:]]
        found = [read_heading(heading).unit or (bracketed[1] if bracketed else ""), *below]
        return CONFLICT.join(dict.fromkeys(unit_of(text) or text for text in found if not is_lost(text)))

    def texts(self, row: Row) -> dict[str, str]:
        """Each field as it is written, or "". The reference and the fire are filled in."""
        cells = {field: row.cell(self.columns[field]) if field in self.columns else "" for field in self.form.fields}
        texts = {f: "" if isinstance(cell, Uncalculated) else as_text(cell)[:MAX_TEXT] for f, cell in cells.items()}
        return texts | {
            "reference": texts["reference"] or self.table.place(row.line),
            "fire": texts["fire"] or self.fire,
            "options": "" if texts["options"] in ("-", "–", "—") else texts["options"],
        }

    def check(self, row: Row) -> None:
        """Raises `InputError` if the row's cells cannot be trusted, or it has no subject or no fire."""
        if row.flaw:
            raise InputError(row.flaw)
        if len(row.cells) > self.most_fields or any(c != "" for c in row.cells[_named_width(self.headers[0]) :]):
            remedy = f'Put quotation marks round text that contains "{self.table.separator}", or give'
            raise InputError(
                "the row has more fields than the header, so its values may have shifted. "
                f"{remedy if self.table.separator else 'Give'} every column a heading"
            )
        for field, column in self.columns.items():
            if isinstance(cell := row.cell(column), Uncalculated):
                raise InputError(str(cell))
            if len(as_text(cell)) > MAX_TEXT:
                raise InputError(f"the {field} is longer than {MAX_TEXT:,} characters. Shorten it")
            if column in row.struck:
                raise InputError(f"the {field} has text that is struck through. Delete it, or remove the line")
        texts = self.texts(row)
        for field, example in ((self.form.subject, self.form.example), ("fire", DEFAULT_FIRE)):
            if not texts[field]:
                raise InputError(f'the {field} is empty. Fill it in, as in "{example}"')

    def requirement(self, row: Row) -> Requirement:
        """The period, with the letters that it or its heading has. Raises `ThermalError`."""
        beside = [as_text(cell) for cell in map(row.cell, self.unit_columns) if not is_lost(cell)]
        found = read_period(
            row.cell(self.columns["required"]), self.period_unit, beside, self.hours_at, self._has_hours
        )
        headed = _CLASS_HEADING.search(self.heading("required").replace("_", " "))
        apart = (text.upper() for text in map(as_text, row.cells) if _LETTERS_ALONE.fullmatch(text))
        return found._replace(letters=found.letters or next(apart, headed[0].upper() if headed else "")[:3])

    @cached_property
    def _has_hours(self) -> bool:
        return any(looks_like_hours(row.cell(self.columns["required"])) for row in self.rows)

    def problem(self, row: Row, error: Exception) -> str:
        """The error as a sentence that starts with the row's place."""
        return f"{self.table.place(row.line).capitalize()}: {str(error).rstrip('.')}."


def read_list(path: Path, form: ListForm, *, sheet: str | None = None, fire: str | None = None) -> Listing:
    """The list in a .csv, .txt or .xlsx file. `fire` serves where it names none. Raises `Refusal`."""
    table = read_table(path, form.score, sheet=sheet, max_rows=MAX_ROWS)
    header = max(as_merged(table, table.rows[:HEAD_ROWS], table.merges), key=form.fit)
    above, body = (
        [row for row in table.rows if row.line < header.line],
        [row for row in table.rows if row.line > header.line],
    )
    columns = form.find_columns(table, header)
    form.refuse_other_lists(table)
    described = [columns[field] for field in (form.subject, *form.spare) if field in columns]
    period = columns["required"]
    headers = [header]
    unit = read_heading(as_text(header.cell(period))).unit
    if body and _is_unit_row(body[0], described, period):
        unit_below = _unit_row(body[0], described, period)
        if unit and unit_below and unit != unit_below:
            raise table.refusal(f"the period is in {unit_below} here, but in {unit} in its heading.", body[0].line)
        unit = unit or unit_below
        headers.append(body.pop(0))
    if unit and unit not in MINUTES and unit != "hh:mm":
        raise table.refusal(f'the required period is in "{unit}". Head it "Required (min)" or (h).', header.line)
    top = min((merge.lines.start for merge in table.merges if header.line in merge.lines), default=header.line)
    for row in (*above, *body):
        if not top <= row.line < header.line and _is_another_header(row, header, described, form):
            raise table.refusal(
                f"this header is unlike the one in {table.place(header.line)}. Split the list, or keep one header.",
                row.line,
            )
    header_lines = {header.line, *(row.line for row in body if _texts(row) == _texts(header))}
    repeated = [row.cells for row in headers]
    body = [row for row in body if row.line not in header_lines and row.cells not in repeated]
    body = [row for row in body if not _repeats_unit(table, row, described, period, unit)]
    body = merged_rows(table, body, columns, form.subject, header_lines)
    titles = [*above, *(row for row in body if not _is_item(row, described))]
    groups = {row.line: row for row in group_rows(body, columns.get("reference"))}
    groups = {line: row for line, row in groups.items() if not re.match(r"\S*\d", as_text(row.cell(described[0])))}
    titles += [row for row in groups.values() if _is_item(row, described)]
    body = [row for row in body if row.line not in groups]
    if body and _is_total(body[-1], described):
        body.pop()
    if not body:
        raise table.refusal(f"there are no {form.noun} under this header.", header.line)
    if len(body) > MAX_ROWS:
        raise too_large(table.name, form.noun, MAX_ROWS)
    others = [column for column in range(_named_width(header)) if column not in columns.values()]
    units = [column for column in others[:MAX_HEADINGS] if _holds_units(header, body, column)]
    unknown = _names(header, body, [column for column in others if column not in units])
    refuse_wide_headings(table, header, body, columns, units)
    notes = table.sheet_notes()
    if groups:
        named = [quoted(next(cell for cell in row.cells if cell != "")) for row in groups.values()]
        notes.append(f"These rows are left out, as headings or notes: {_some(named)}.")
    if fire is None and "fire" not in columns:
        doubtful = [at for at in others if at not in units and not form.is_unrelated(as_text(header.cells[at]))]
        fire = fire_for_all(table, header, titles, _names(header, body, doubtful))
    elif fire and ("fire" not in columns or any(row.cell(columns["fire"]) == "" for row in body)):
        notes += fire_notes(table, titles, fire)
    if unknown:
        notes.append(f"These columns of the list play no part in the ratings: {_some(unknown)}.")
    hours_at = next((table.place(row.line) for row in titles if any(map(_HOURS.search, _texts(row)))), "")
    most_fields = _full_width(table, header, body)
    return Listing(form, table, headers, titles, body, columns, notes, fire or "", unit, units, hours_at, most_fields)


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)


def _texts(row: Row) -> list[str]:
    return [as_text(cell).casefold() for cell in row.cells if cell != ""]


def _is_item(row: Row, described: Sequence[int]) -> bool:
    """Whether the row describes a wall or a member, which takes a number, in one of the columns for that."""
    return any(re.search(r"\d", as_text(row.cell(column))) for column in described)


def _is_another_header(row: Row, header: Row, described: Sequence[int], form: ListForm) -> bool:
    if _is_item(row, described) or _texts(row) == _texts(header):
        return False
    return not any(map(is_value, row.cells)) and form.fit(row) >= GOOD_FIT


def _is_unit_row(row: Row, described: Sequence[int], period: int) -> bool:
    texts = _texts(row)
    return bool(_unit_row(row, described, period)) or any(map(unit_of, texts)) and all(map(_is_unit, texts))


def _is_unit(text: str) -> bool:
    return len(text) > 1 and bool(unit_of(text)) or text.strip("()[]") in ("-", "m", "h")


def _unit_row(row: Row, described: Sequence[int], period: int) -> str:
    """The period's unit, if this row holds that in place of an item."""
    text = as_text(row.cell(period))
    return "" if _is_item(row, [*described, period]) else unit_of(text) or read_heading(text).unit


def _repeats_unit(table: Table, row: Row, described: Sequence[int], period: int, unit: str) -> bool:
    """Whether this is the row of units again. A change of unit part-way down is refused."""
    here = _unit_row(row, described, period)
    if here in (*MINUTES, "hh:mm") and here != unit:
        raise table.refusal(
            f"the period's unit changes to {here} here. Split the list, or write each period with its unit.", row.line
        )
    return bool(here) and here == unit and not row.cell(described[0])


def _holds_units(header: Row, body: Sequence[Row], column: int) -> bool:
    """Whether the column gives each period's unit. One headed "Unit" may instead name a flat, or say m²."""
    found = {unit_of(text) in ("min", "h") for text in {as_text(row.cell(column)) for row in body} if not is_lost(text)}
    named = _UNIT_HEADING.search(read_heading(as_text(header.cell(column))).words)
    return any(found) and (all(found) or named is not None)


def _names(header: Row, body: Sequence[Row], columns: Sequence[int]) -> list[str]:
    """These columns' headings. One with none goes by its number, unless it is empty."""
    filled = {column for row in body for column, cell in enumerate(row.cells) if cell != ""}
    return [
        quoted(header.cells[column]) if header.cells[column] != "" else f"column {column + 1}"
        for column in columns
        if header.cells[column] != "" or column in filled
    ]


def _is_total(row: Row, described: Sequence[int]) -> bool:
    texts = [as_text(cell) for cell in row.cells]
    return any(map(_TOTAL.fullmatch, texts)) and not (row.cell(described[0]) and _is_item(row, described))


def _named_width(header: Row) -> int:
    return max(column for column, cell in enumerate(header.cells) if cell != "") + 1


def _full_width(table: Table, header: Row, body: Sequence[Row]) -> float:
    """The most fields that a row may have, blank ones included. Some programs end each with a separator."""
    if not table.separator:
        return math.inf
    return max(len(header.cells), min(len(row.cells) for row in body) if len(body) > 2 else 0)
