"""The record that an export carries for `verify`: JSON, deflated, in base64, down a hidden sheet's first column."""

import base64
import hashlib
import json
import zlib
from dataclasses import dataclass, field

from xlthermal.errors import Refusal
from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.book import Book
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.package import MAX_UNZIPPED_BYTES

FORMAT = 2
SHEET = "Audit_record"
MARK = "xlthermal export record"
STATUS_NAME = "xlthermal_status"
_CHUNK = 30_000

Plain = float | str | bool


@dataclass(frozen=True)
class Record:
    """Cells are keyed by sheet and then by address; names by the sheet that they belong to, or by ""."""

    version: str
    added_sheets: list[str]
    originals: dict[str, dict[str, tuple[str, bool]]]
    """The live formula of each rewritten range, and whether it was an array formula."""
    original_names: dict[str, dict[str, str]]
    formulas: dict[str, dict[str, str]]
    names: dict[str, dict[str, str]]
    inputs: dict[str, list[str]]
    """The ranges without formulas that the calculation reads."""
    values: dict[str, dict[str, Plain]]
    """What is typed in those ranges and on the added sheets."""
    results: dict[str, dict[str, Plain]]
    """What the calculation's formulas gave."""
    fingerprint: str = ""
    kept: dict[str, dict[str, tuple[str, bool]]] = field(default_factory=dict)
    """The formulas that xlthermal cannot calculate, each with the reason and whether it feeds our functions."""
    format: int = FORMAT

    def kept_cells(self) -> list[KeptCell]:
        return [
            KeptCell(Area.parse(title, place), *facts)
            for title, cells in self.kept.items()
            for place, facts in cells.items()
        ]

    def kept_areas(self) -> list[Area]:
        return [cell.area for cell in self.kept_cells()]

    def cells(self) -> list[Plain]:
        packed = base64.b64encode(zlib.compress(json.dumps(vars(self)).encode())).decode()
        return [MARK, float(FORMAT), *(f"~{packed[start : start + _CHUNK]}" for start in range(0, len(packed), _CHUNK))]


def short_hash(text: str) -> str:
    """The first twelve hexadecimal digits of the text's SHA-256, such as 3F9A-12C4-77B0."""
    digits = hashlib.sha256(text.encode()).hexdigest().upper()
    return f"{digits[:4]}-{digits[4:8]}-{digits[8:12]}"


def plain(cell: Cell) -> Plain:
    return cell.code if isinstance(cell, CellError) else "" if cell is None else cell


def read_record(book: Book) -> Record | None:
    """None for a workbook that is not an export."""
    sheet = next((sheet for sheet in book.sheets.values() if sheet.values.get((1, 1)) == MARK), None)
    lost = Refusal(
        "This is an export whose hidden record is missing or damaged, so it cannot be verified. Export again."
    )
    if sheet is None:
        if book.name(STATUS_NAME, None):
            raise lost
        return None
    number = sheet.values.get((2, 1))
    if isinstance(number, float) and number > FORMAT:
        raise Refusal(f"This export is in format {number:g}, which is newer than this xlthermal. Upgrade xlthermal.")
    try:
        packed = "".join(str(sheet.values[row, 1])[1:] for row in range(3, sheet.last_row + 1))
        fields = json.loads(zlib.decompressobj().decompress(base64.b64decode(packed), MAX_UNZIPPED_BYTES))
        return Record(**{"fingerprint": short_hash(packed), "format": 1, **fields})  # format 1 has neither key
    except (ValueError, TypeError, KeyError, zlib.error):
        raise lost from None
