"""Which rows of a list are walls or members, and which are its headings, notes, rules and totals."""

import re
from collections.abc import Mapping, Sequence

from xlthermal.importers.list_columns import ListForm
from xlthermal.importers.model import Row, as_text, joined
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.wording import PLACES

_TOTAL = re.compile(r"(?i)(?:grand |sub[ -]?)?totals?\b.*|sum:?")
_VALUE = re.compile(r"(?i)[a-z]{0,3} ?[-+.]?\d")


def sort_rows(
    form: ListForm, header: Row, body: Sequence[Row], columns: Mapping[str, int]
) -> tuple[list[Row], list[Row], list[Row]]:
    """The items, the rows of text, and the rows that only sum up or repeat the items.

    A row that may be an item or a heading is both, so that it is neither dropped nor passed over.
    """
    subject, reference = columns[form.subject], columns.get("reference")
    values = set(columns.values()) - {subject, reference}
    labels = [at for at, cell in enumerate(header.cells) if form.holds_labels(cell) and at not in columns.values()]

    def names_one(row: Row) -> bool:
        return bool(re.search(form.names_one, as_text(row.cell(subject))))

    def has_value(row: Row) -> bool:
        return any(_VALUE.match(as_text(row.cell(at))) for at in values)

    def shape(row: Row) -> str:
        return "" if reference is None else re.sub(r"\d+[a-z]?|\b[a-z]$", "0", fold(as_text(row.cell(reference))))

    filled = {row.line: [as_text(cell) for cell in row.cells if cell != ""] for row in body}
    whole = [row for row in body if len(filled[row.line]) > 1 and row.cell(subject) != ""]
    whole = [row for row in whole if names_one(row) or has_value(row)]
    shapes = set(map(shape, whole)) - {""}
    groups = {as_text(row.cell(at)) for row in whole for at in (subject, *labels)}
    items, texts, sums = list[Row](), list[Row](), list[Row]()
    for row in body:
        first, *others = filled[row.line] or [""]
        group = re.fullmatch(r"(.+): \d{1,3}", first)
        is_total = _TOTAL.fullmatch(first) and re.search(r"\d", joined(row)) or group and group[1] in groups
        if row.flaw:
            items.append(row)
        elif is_total and (as_text(row.cell(subject)) in ("", first) or not others):
            says_more = form.vocabulary.qualifiers(joined(row)) or form.vocabulary.read(joined(row)).stated
            (texts if says_more and _TOTAL.match(first) else sums).append(row)
        elif not re.search(r"\w", joined(row)) or not others and first in groups and shape(row) not in shapes:
            sums.append(row)
        elif names_one(row) or shape(row) in shapes or others and has_value(row):
            items.append(row)
            texts += [row] * bool(whole and not others and shape(row) not in shapes)
        else:
            texts.append(row)
            is_named = shape(row) and not all("0" in each for each in shapes) and len(first.split()) < 4
            items += [row] * bool(is_named and not re.search(rf"(?i)\b(?:{PLACES}|note)", first))
    return items, texts, sums
