"""Delimited text: its separator and its quotation marks."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from xlthermal.errors import Refusal
from xlthermal.files import decode
from xlthermal.importers.model import GOOD_FIT, HEAD_ROWS, MAX_CELLS, Row, Score, Table, tidy, too_large, within_limits

SEPARATORS = ("\t", ";", ",", " ")  # Of two that fit equally well, the earlier wins: a comma may be a decimal mark.
MAX_LINES_IN_A_ROW = 50
# In columns lined up with spaces, a bracketed unit belongs to the name before it.
_SPACED_FIELD = re.compile(r'"([^"]*)"|((?:\d[\d./-]{7,9} (?=\d\d?:))?\S+(?: [(\[][^)\]]*[)\]])?)')


def read_text(name: str, data: bytes, score: Score, max_rows: int) -> Table:
    """The rows of a text file, split at the separator that `score` likes best."""
    text = decode(data, name).replace("\r\n", "\n").replace("\r", "\n").rstrip("\n\x00\x1a")
    start = text[:2000]
    if start.startswith("%PDF") or len(re.findall(r"[\x00-\x08\x0e-\x19]", start)) > max(2, len(start) / 20):
        raise Refusal(f"{name} is neither text nor an .xlsx workbook. Save the table as CSV UTF-8 or .xlsx.")
    if text.count("\n") > 2 * max_rows + HEAD_ROWS:  # Some programs write an empty line after each row.
        raise too_large(name, "rows", max_rows)
    lines = text.split("\n")
    if len(lines) - lines.count("") > max_rows + HEAD_ROWS:
        raise too_large(name, "rows", max_rows)
    if max(map(len, lines)) > csv.field_size_limit():
        raise too_large(name, "characters in one line", csv.field_size_limit())
    scores = {mark: score(list(islice(_split(lines, mark), HEAD_ROWS))) for mark in SEPARATORS}
    if [mark for mark in SEPARATORS if scores[mark] >= GOOD_FIT] != [" "] or scores["\t"] > 1:
        scores[" "] = min(scores[" "], 1)  # Any prose splits at spaces, and so does "Fire Rating".
    separator = max(SEPARATORS, key=scores.__getitem__)
    if separator != " " and text.count(separator) + len(lines) > MAX_CELLS:
        raise too_large(name, "cells", MAX_CELLS)
    return Table(name, within_limits(name, _split(lines, separator), max_rows), separator)


def _split(lines: Sequence[str], separator: str) -> Iterator[Row]:
    index = 0
    while index < len(lines):
        line, used, flaw = lines[index], 1, ""
        if separator == " ":
            fields = [inside or bare for inside, bare in _SPACED_FIELD.findall(line)]
        elif '"' in line:
            fields, used, flaw = _quoted_fields(lines[index : index + MAX_LINES_IN_A_ROW], separator)
        else:
            fields = line.split(separator)
        cells = tuple(map(tidy, fields))
        if any(cells) and not line.startswith("```") and not re.fullmatch("sep=.", line):
            yield Row(index + 1, cells, flaw)
        index += used


def _quoted_fields(lines: Sequence[str], separator: str) -> tuple[list[str], int, str]:
    """One row's fields and the number of lines it takes. A stray quotation mark never swallows the rows below."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        fields = next(reader)
    except csv.Error:
        pass
    else:
        swallowed = (part for field in fields for part in field.split("\n")[1:])
        if not any(part.count(separator) >= max(len(fields) - 1, 1) for part in swallowed):
            return fields, reader.line_num, ""
    fields = next(csv.reader(lines[:1], delimiter=separator, skipinitialspace=True))
    return fields, 1, "a quotation mark is not closed. Close it or remove it" if lines[0].count('"') % 2 else ""
