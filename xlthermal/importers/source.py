"""Opening a file as a table. Its content decides how it is read, not its extension."""

from pathlib import Path

from xlthermal.errors import Refusal
from xlthermal.importers.model import MAX_BYTES, MAX_ROWS, Score, Table, too_large
from xlthermal.importers.text import read_text

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")  # a zip; an .xls or encrypted workbook


def read_table(path: Path, score: Score, *, sheet: str | None = None, max_rows: int = MAX_ROWS) -> Table:
    """The rows of a text file or of one worksheet. `score` picks the separator, or the sheet if none is named."""
    name = str(path)
    try:
        with open(path, "rb") as stream:
            data = b"".join(part for _ in range(MAX_BYTES // 2**20 + 1) if (part := stream.read(2**20)))
    except OSError as error:
        raise Refusal(f"Cannot read {name}: {error.strerror or error}.") from error
    if len(data) > MAX_BYTES:
        raise too_large(name, "bytes", MAX_BYTES)
    if data.startswith(_WORKBOOK_SIGNATURES):
        from xlthermal.importers.sheet import read_sheet

        table = read_sheet(name, data, score, sheet, max_rows)
    elif sheet is not None:
        raise Refusal(f"{name} is a text file, so it has no sheets. Leave out --sheet.")
    else:
        table = read_text(name, data, score, max_rows)
    if not table.rows:
        raise table.refusal("it is empty. Export the table again.")
    return table
