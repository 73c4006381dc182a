"""One worksheet of an .xlsx file, by the values that it stores."""

import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from xlthermal.errors import Refusal
from xlthermal.importers.formats import as_shown, format_unit, shows_no_hours
from xlthermal.importers.model import (
    GOOD_FIT,
    HEAD_ROWS,
    MAX_CELLS,
    Cell,
    Merge,
    OtherSheet,
    Row,
    Score,
    Table,
    Uncalculated,
    tidy,
    too_large,
)
from xlthermal.inputs.clock import Stopwatch
from xlthermal.workbook.package import Package

_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_STRIKE = re.compile(rb"""<(?:\w+:)?strike(?:\s+val=["'](?:1|true)["'])?\s*/?>""")
_SHARED_STRING = re.compile(rb"<(?:\w+:)?si\b")
_CELL = re.compile(rb"""<(?:\w+:)?c\b(?=[^>]*?\br=["'](\w+))([^>]*(?<!/)>.*?)</(?:\w+:)?c>""", re.DOTALL)
_STRING_INDEX = re.compile(rb"""^[^>]*\bt=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d+)""")
_NONE_STRUCK: frozenset[int] = frozenset()


def read_sheet(name: str, data: bytes, score: Score, sheet: str | None, max_rows: int) -> Table:
    """The sheet named or, with no name, the only visible sheet that holds the table wanted."""
    try:
        Package(data)  # refuses what is corrupt, encrypted, of another format or too large
    except Refusal as refusal:
        raise Refusal(f"{name}: {refusal}") from refusal
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # openpyxl warns of the features that it would drop on saving
        try:
            return _read(name, data, score, sheet, max_rows)
        except Refusal:
            raise
        except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
            raise Refusal(f"{name} is damaged, or is not an .xlsx workbook. Open it and save it again.") from error


def _read(name: str, data: bytes, score: Score, wanted: str | None, max_rows: int) -> Table:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    sheet, others = _choose(name, book.worksheets, score, wanted)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        xml = archive.read(sheet._worksheet_path)
        struck = _struck(archive, xml)
        recalculates_on_load = any(
            re.search(rb'fullCalcOnLoad="(?:1|true)"', archive.read(part))
            for part in archive.namelist()
            if part.endswith("workbook.xml")
        )
    if xml.count(b"</c></row>") > max_rows + HEAD_ROWS:
        raise too_large(name, "rows", max_rows)
    if xml.count(b"</c>") > MAX_CELLS:
        raise too_large(name, "cells", MAX_CELLS)
    has_formulas = re.search(rb"<(?:\w+:)?f[ >/]", xml) is not None
    merges = [_merge(address.decode()) for address in _MERGE.findall(xml)]
    del xml
    uncalculated = _uncalculated(data, sheet, recalculates_on_load) if has_formulas else set()
    rows, cells = [], 0
    for row in _rows(sheet, uncalculated, struck):
        rows.append(row)
        cells += len(row.cells)
        if cells > MAX_CELLS or len(rows) > max_rows + HEAD_ROWS:
            raise too_large(name, "cells", MAX_CELLS) if cells > MAX_CELLS else too_large(name, "rows", max_rows)
    name = f'{name}, sheet "{sheet.title}"' if len(book.worksheets) > 1 else name
    return Table(name, rows, "", sheet.title, merges, others)


def _merge(address: str) -> Merge:
    left, top, right, bottom = (bound or 0 for bound in range_boundaries(address))
    return Merge(range(top, bottom + 1), range(left - 1, right))


def _choose(name: str, sheets: list[Any], score: Score, wanted: str | None) -> tuple[Any, list[OtherSheet]]:
    if wanted is not None:
        found = [sheet for sheet in sheets if sheet.title.casefold() == wanted.casefold()]
        if not found:
            raise Refusal(f'{name} has no sheet "{wanted}". Its sheets are {_titles(sheets)}.')
        return found[0], []
    if len(sheets) == 1:
        return sheets[0], []
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    heads = {sheet: list(islice(_rows(sheet, set()), HEAD_ROWS)) for sheet in sheets}
    scores = {sheet: score(heads[sheet]) for sheet in visible}
    found = [sheet for sheet in visible if scores[sheet] >= GOOD_FIT]
    if len(found) > 1:
        raise Refusal(f"{name} has a table on each of the sheets {_titles(found)}. Choose one with --sheet.")
    best = max(visible, key=lambda sheet: (scores[sheet], len(heads[sheet])))
    others = [sheet for sheet in sheets if sheet is not best and heads[sheet]]
    return best, [OtherSheet(sheet.title, sheet not in visible, heads[sheet]) for sheet in others]


def _titles(sheets: list[Any]) -> str:
    return ", ".join(f'"{sheet.title}"' for sheet in sheets[:12])


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs state the used range wrongly.
    return sheet.iter_rows()


def _uncalculated(data: bytes, sheet: Any, recalculates_on_load: bool) -> set[tuple[int, int]]:
    """Row and column of each formula that stores no value. Some programs store 0 for all, to be replaced on load."""
    formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True, keep_links=False)[sheet.title]
    missing, zeros, others = set(), set(), False
    for written, stored in zip(_cells(formulas), _cells(sheet), strict=True):
        for formula, cell in zip(written, stored, strict=True):
            if formula.data_type != "f":
                continue
            if cell.value is None and cell.data_type not in ("s", "str"):
                missing.add((cell.row, cell.column))
            elif cell.value in (0, dt.time(), dt.timedelta()):
                zeros.add((cell.row, cell.column))
            else:
                others = True
    return missing | zeros if recalculates_on_load and not others else missing


def _struck(archive: zipfile.ZipFile, xml: bytes) -> set[str] | None:
    """The cells whose text is struck through in part. None if the workbook strikes nothing through, even by a font."""
    parts = [archive.read(part) for part in archive.namelist() if part.endswith(("sharedStrings.xml", "styles.xml"))]
    if not any(b"strike" in part and _STRIKE.search(part) for part in (xml, *parts)):
        return None
    strings = (text for part in parts for text in _SHARED_STRING.split(part)[1:])
    shared = {str(index).encode() for index, text in enumerate(strings) if _STRIKE.search(text)}
    return {
        address.decode()
        for address, content in _CELL.findall(xml)
        if _STRIKE.search(content) or shared.intersection(_STRING_INDEX.findall(content))
    }


def _rows(sheet: Any, uncalculated: set[tuple[int, int]], struck: set[str] | None = None) -> Iterator[Row]:
    for line, row in enumerate(_cells(sheet), start=1):
        cells = [
            Uncalculated(cell.coordinate) if (line, column) in uncalculated else _value(cell)
            for column, cell in enumerate(row, start=1)
        ]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            filled = [n for n, cell in enumerate(cells) if cell != ""] if struck is not None else []
            crossed = (
                n for n in filled if row[n].coordinate in (struck or ()) or getattr(row[n].font, "strike", False)
            )
            yield Row(line, tuple(cells), struck=frozenset(crossed) if filled else _NONE_STRUCK)


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        shown = cell.number_format or ""
        if len(shown) > 1 and not shown.strip("0") and value == int(value):
            return f"{int(value):0{len(shown)}d}"  # A label such as 007.
        return f"{value * 100:.15g}%" if shown.endswith("%") else as_shown(float(value), shown)
    if isinstance(value, dt.time | dt.timedelta) and shows_no_hours(cell.number_format or ""):
        if isinstance(value, dt.time):
            value = dt.datetime.combine(dt.date.min, value) - dt.datetime.min
        return Stopwatch(seconds=value.total_seconds())
    if isinstance(value, dt.datetime | dt.time | dt.timedelta):
        return value
    text = tidy(re.sub(r"_x00[01][0-9A-F]_", " ", str(value)))
    if re.fullmatch(r"[-+]?[\d.,]+", text):  # A number stored as text shows the format's part for text.
        last_part = (cell.number_format or "").rpartition(";")[2]
        return f"{text} {format_unit(last_part)[0]}".strip() if "@" in last_part else text
    return text
