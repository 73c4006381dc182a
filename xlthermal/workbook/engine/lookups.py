"""Functions that search a row or a column."""

import itertools
import re
from functools import cmp_to_key

from xlthermal.inputs.values import Cell, CellError
from xlthermal.workbook.address import Area
from xlthermal.workbook.engine.arrays import folded
from xlthermal.workbook.engine.evaluator import Builtin, Evaluator
from xlthermal.workbook.engine.operators import order
from xlthermal.workbook.engine.references import index, part, shape
from xlthermal.workbook.engine.signature import builtin
from xlthermal.workbook.engine.values import Failed, Unsupported, Value, as_rows, fail
from xlthermal.workbook.syntax import literal

Entry = tuple[int, Cell]
"""A place in a line, from 1, and what it holds."""


def wildcard(text: str) -> re.Pattern[str]:
    """The pattern for text in which * and ? stand for any characters. A tilde takes the next one as it is."""
    parts = [""]
    for piece in re.findall(r"~.|\*+|[^~]", text, re.DOTALL):
        if piece[0] == "*":
            parts.append("")
        else:
            parts[-1] += "." if piece == "?" else re.escape(piece[-1])
    middle = "".join(f"(?>.*?{part})" for part in parts[1:-1])  # atomic, so that many stars take no longer than one
    return re.compile(parts[0] + middle + (f".*{parts[-1]}" if len(parts) > 1 else ""), re.IGNORECASE | re.DOTALL)


def _entries(evaluator: Evaluator, line: Value) -> list[Entry]:
    """Of the equal cells that end a long line, only the first and the last."""
    if min(size := shape(line)) > 1:
        raise fail("#N/A", "The range to search must be one row or one column.")
    if isinstance(line, Area) and line.width > 64:
        line = line.shaped(1, min(line.width, evaluator.book.used(line).width + 1))
    rows, _ = folded(as_rows(evaluator.contents(line)))
    entries = list(enumerate(itertools.chain.from_iterable(rows), 1))
    return entries if len(entries) == max(size) else [*entries, (max(size), entries[-1][1])]


def _equal(entries: list[Entry], key: Cell, *, wild: bool) -> list[int]:
    if not isinstance(key, str):
        return [place for place, cell in entries if cell == key and type(cell) is type(key)]
    pattern = wildcard(key if wild else re.sub(r"[*?~]", r"~\g<0>", key))
    return [place for place, cell in entries if isinstance(cell, str) and pattern.fullmatch(cell)]


def _check_sorted(entries: list[Entry], direction: int) -> None:
    if any(order(a, b) == direction for (_, a), (_, b) in itertools.pairwise(entries)):
        raise Unsupported(
            "looks for the nearest value in a list that is not sorted", "Sort the list, or ask for an exact match."
        )


def _not_found(key: Cell) -> Failed:
    return fail("#N/A", f"{'An empty cell' if key is None else literal(key)} is not in the range searched.")


def _position(evaluator: Evaluator, key: Cell, line: Value, direction: int) -> int:
    """Where `key` is: exactly, or in rising (1) or falling (-1) order, where an empty key counts as 0."""
    entries = _entries(evaluator, line)
    if direction:
        wanted = 0.0 if key is None else key
        entries = [(place, cell) for place, cell in entries if type(cell) is type(wanted)]
        _check_sorted(entries, direction)
        found = [place for place, cell in entries if order(cell, wanted) != direction][-1:]
    else:
        found = [] if key is None else _equal(entries, key, wild=True)
    if not found:
        raise _not_found(key)
    return found[0]


def _match(evaluator: Evaluator, key: Cell, line: Value, direction: float = 1) -> Value:
    return float(_position(evaluator, key, line, (direction > 0) - (direction < 0)))


def _table_lookup(vertical: bool) -> Builtin:
    def run(evaluator: Evaluator, key: Cell, table: Value, number: int, nearest: bool = True) -> Value:
        if number < 1:
            raise fail("#VALUE!", "The row or column to return must be 1 or more.")
        place = _position(evaluator, key, part(table, 0, 1) if vertical else part(table, 1, 0), int(nearest))
        return evaluator.contents(part(table, place, number) if vertical else part(table, number, place))

    return builtin("vdi|b", run, omitted={3: False})


def _lookup(evaluator: Evaluator, key: Cell, table: Value, results: Value = None) -> Value:
    """A table is searched down its first column, or along its first row if it is wider than it is tall."""
    height, width = shape(table)
    first, last = ((1, 0), (height, 0)) if width > height else ((0, 1), (0, width))
    line, results = part(table, *first), part(table, *last) if results is None else results
    if min(shape(results)) > 1:
        raise fail("#N/A", "The results of LOOKUP must be one row or one column.")
    if max(shape(results)) < max(shape(line)):
        raise Unsupported("gives LOOKUP fewer results than values to search")
    return evaluator.contents(index(results, _position(evaluator, key, line, 1)))


def _xlookup(
    evaluator: Evaluator, key: Cell, line: Value, results: Value, missing: Value = None, match: int = 0, search: int = 1
) -> Value:
    if match == 3:
        raise Unsupported("gives XLOOKUP a regular expression")
    if match not in (-1, 0, 1, 2) or search not in (-2, -1, 1, 2) or (match == 2 and abs(search) == 2):
        raise fail("#VALUE!", f"XLOOKUP has no match mode {match} with search mode {search}.")
    vertical = shape(line)[1] == 1 and (shape(line)[0] > 1 or shape(results)[0] == 1)
    if min(shape(line)) > 1 or shape(results)[not vertical] != shape(line)[not vertical]:
        raise fail("#VALUE!", "The two ranges of XLOOKUP differ in length.")
    entries = _entries(evaluator, line)
    found = _equal(entries, key, wild=match == 2)
    if not found and abs(match) == 1:
        found = _nearest(entries, key, match)
    if abs(search) == 2:
        filled: list[Entry] = [(place, cell) for place, cell in entries if cell is not None]
        gaps = filled != (entries[: len(filled)] if search > 0 else entries)
        if gaps or key is None or len(found) > 1 or any(isinstance(cell, CellError) for _, cell in filled):
            raise Unsupported("has XLOOKUP make a binary search among empty or repeated cells")
        _check_sorted(filled, search // 2)
    if not found:
        return _not_found(key).error if missing is None else missing
    place = found[-1 if search == -1 else 0]
    return part(results, place, 0) if vertical else part(results, 0, place)


def _nearest(entries: list[Entry], key: Cell, side: int) -> list[int]:
    """The places of the next larger (1) or smaller (-1) value. Text ranks above every number."""
    cells = [cell for _, cell in entries if not isinstance(cell, CellError)]
    beyond = [cell for cell in cells if cell is not None and order(cell, key) != -side]
    if key is None or (side > 0 and not beyond and None in cells):
        raise Unsupported("has XLOOKUP rank an empty cell among values")
    return _equal(entries, (min if side > 0 else max)(beyond, key=cmp_to_key(order)), wild=False) if beyond else []


FUNCTIONS: dict[str, Builtin] = {
    "MATCH": builtin("vd|n", _match, omitted={2: 0}),
    "VLOOKUP": _table_lookup(vertical=True),
    "HLOOKUP": _table_lookup(vertical=False),
    "LOOKUP": builtin("va|a", _lookup),
    "XLOOKUP": builtin("vaa|rii", _xlookup, omitted={4: 0, 5: 1}),
}
