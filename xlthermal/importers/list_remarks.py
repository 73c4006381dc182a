"""What a list's titles, notes and headings say of all its rows: their fire, and how layers are written."""

import re
from collections.abc import Sequence

from xlthermal.importers.model import Cell, Row, Table, as_text, quoted
from xlthermal.inputs.headings import MILLIMETRES, read_heading
from xlthermal.inputs.numbers import fold

DEFAULT_FIRE = "ISO 834"
_STANDARD_FIRE = re.compile(r"\biso ?834|(?<!no[nt].)\bstandard\b|\bcellulosic|1363-1|\bbs ?476|\biso\b")
_OTHER_FIRE = re.compile(
    r"hydro-? ?carbon|\b(?:hcm?|rws|rabt|ztv|astm|parametric|tunnel|smou?ldering)\b|\be ?-?119\b|\bul ?-?(?:1709|263)"
    r"|1363-2|\b(?:external|jet|pool|natural|real)\W+(?:fire|curve)s?\b(?! walls?| doors?)|slow heating"
)
_SOME_FIRE = re.compile(r"\b(?:curves?|exposure|design fire|fire (?:type|scenario))\b|\bfire ?[:=]|^fire \|")
_HOT, _COLD = "(?:fire|hot|exposed|heated)", "(?:cold|cool|unexposed|non\\W?exposed|non\\W?fire|protected|far)"
_SIDE = r"(?:[ -](?:side|face))?"
_FIRE_SIDE_FIRST = re.compile(rf"(?:from (?:the )?)?\b{_HOT}{_SIDE}(?: first| ?(?:to|→|->) ?(?:the )?{_COLD}{_SIDE})?")
_COLD_SIDE_FIRST = re.compile(
    rf"\b{_COLD}{_SIDE} (?:first|to (?:the )?{_HOT})|\b(?<!non.){_HOT}{_SIDE} last"
    rf"|\b(?:layers?|build.?ups?|listed)\b.{{0,40}}\bfrom (?:the )?{_COLD}\b(?! (?:store|room))"
)
_HARMLESS = re.compile(
    r"\b(?:layers?|materials?|thickness(?:es)?|and|in|listed|mm|cm|m|inch(?:es)?|starting|outwards?|as|built"
    r"|proposed|existing|design(?:ed)?|typical|nominal|required|text)\b|\b(?:see|e\.g)\b[^;)\]]*|\(\d\)|[\W_]"
)
_OTHER_LENGTH = re.compile(r"(?<!\d)(?<!\d )\b(?:cm|centimet(?:re|er)s?|inch(?:es)?)\b|\bin (?:m|met(?:re|er)s)\b")
_WITH_UNIT = re.compile(r"""\d[ -]?(?:(?:[mc]?m|in|inch|inches|ft)\b|["”′])""")
_GROUP = re.compile(
    r"\b(?:floors?|levels?|storeys?|stor(?:y|ies)|basement|mezzanine|roof|block|building|wing|zone|phase|area|grid"
    r"|walls|partitions|beams|columns|members|notes?|see|continued)\b|:$|^(?:\S+ ){4}"
)


def group_rows(rows: Sequence[Row], reference: int | None) -> list[Row]:
    """The rows that head a group, as "Ground floor" does, or hold a note. A row with only its reference is neither."""
    texts = {row.line: [fold(as_text(cell)) for cell in row.cells if cell != ""] for row in rows}
    items = [row for row in rows if len(texts[row.line]) > 1 and reference is not None]
    shapes = {_shape(as_text(row.cell(reference or 0))) for row in items} - {""}
    coded = bool(shapes) and all("0" in shape for shape in shapes)
    return [
        row
        for row in rows
        if len(texts[row.line]) == 1 and not row.flaw and _shape(text := texts[row.line][0]) not in shapes
        if not _WITH_UNIT.search(text) and (_GROUP.search(text) or coded and re.fullmatch(r"\D*[a-z]{4}\D*", text))
    ]


def _shape(text: str) -> str:
    return re.sub(r"\d+[a-z]?|\b[a-z]$", "0", fold(text))


def fire_for_all(table: Table, header: Row, titles: Sequence[Row], unknown: Sequence[str]) -> str:
    """The standard fire, unless a title or one of the `unknown` columns might be naming a worse one."""
    if mentioned := _other_fires(table, [*titles, header]):
        place, text = mentioned[0]
        raise table.refusal(
            f'no column is headed "fire", and {place} speaks of one: {quoted(text)}. '
            f'Give one fire for all, as in --fire hydrocarbon or --fire "{DEFAULT_FIRE}", or add a column.'
        )
    if unknown:
        raise table.refusal(
            f'no column is headed "fire". If it is {" or ".join(unknown[:6])}, rename it; '
            f'otherwise give one fire for all, as in --fire "{DEFAULT_FIRE}".',
            header.line,
        )
    return DEFAULT_FIRE


def fire_notes(table: Table, titles: Sequence[Row], fire: str) -> list[str]:
    """Where a title speaks of a fire that may not be the one that the user gave."""
    return [
        f"Rows that name no fire are rated in {fire}, though {place} says {quoted(text)}."
        for place, text in _other_fires(table, titles)
        if fold(fire) not in fold(text)
    ][:1]


def _other_fires(table: Table, rows: Sequence[Row]) -> list[tuple[str, str]]:
    texts = [(table.place(row.line), _joined(row)) for row in rows] + [("the sheet's name", table.title)]
    return [
        (place, text)
        for place, text in texts
        if _OTHER_FIRE.search(fold(text)) or _SOME_FIRE.search(fold(text)) and not _STANDARD_FIRE.search(fold(text))
    ]


def other_length(table: Table, headers: Sequence[Row], column: int, titles: Sequence[Row]) -> str:
    """Where the list speaks of a length other than mm, or "". Refuses what may put the layers in another order.

    `headers` are the header and any row of units under it, and `column` holds the build-ups.
    """
    places = []
    for row in headers:
        text = as_text(row.cell(column))
        remark = fold(text if row is not headers[0] else "".join(re.split(r"([(\[])", text, maxsplit=1)[1:]))
        if _HARMLESS.sub("", _FIRE_SIDE_FIRST.sub("", remark)) or _COLD_SIDE_FIRST.search(remark):
            raise _order_refusal(table, text, row)
        unit = read_heading(text).unit
        if unit in MILLIMETRES and unit != "mm" or _OTHER_LENGTH.search(remark):
            places.append(table.place(row.line))
    for row in titles:
        if _COLD_SIDE_FIRST.search(fold(_joined(row))):
            raise _order_refusal(table, _joined(row), row)
        if _OTHER_LENGTH.search(fold(_joined(row))):
            places.append(table.place(row.line))
    return next(iter(places), "")


def bare_layer(build_up: str) -> str:
    """The first layer whose thickness has no unit, or ""."""
    layers = re.sub(r" ?\([^()]*=[^()]*\)", "", build_up).split("+")
    return next((layer.strip() for layer in layers if not _WITH_UNIT.search(fold(layer))), "")


def _order_refusal(table: Table, text: Cell, row: Row) -> Exception:
    return table.refusal(
        f"{quoted(text)} may change what the build-ups mean. Write each one whole, fire side first, "
        "and remove that remark.",
        row.line,
    )


def _joined(row: Row) -> str:
    return " | ".join(as_text(cell)[:500] for cell in row.cells[:50] if cell != "")
