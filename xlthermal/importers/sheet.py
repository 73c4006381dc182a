"""One worksheet of an .xlsx file, by the values that it stores."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from openpyxl.utils.datetime import from_ISO8601

from xlthermal.errors import Refusal
from xlthermal.importers.formats import as_shown
from xlthermal.importers.model import (
    GOOD_FIT,
    HEAD_ROWS,
    Cell,
    Merge,
    OtherSheet,
    Row,
    Score,
    Table,
    Uncalculated,
    tidy,
    within_limits,
)
from xlthermal.workbook.address import LAST_ROW, Area, a1
from xlthermal.workbook.package import MAIN, Element, Package
from xlthermal.workbook.reader import cell_contents, cells_in_row, has_flag, string_of, worksheets
from xlthermal.workbook.styles import is_struck, number_formats, struck_styles

_NONE_STRUCK: frozenset[int] = frozenset()


class _Book:
    """What the sheets of a workbook share."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.from_1904 = has_flag(package, "workbookPr", "date1904")
        self.formats, self.struck_styles = number_formats(package) or ["General"], struck_styles(package)
        self.strings: list[str] = []
        self.struck_strings: set[int] = set()
        for part in package.linked(package.workbook, "sharedStrings"):
            for index, item in enumerate(package.stream(part, "si")):
                self.strings.append(string_of(item))
                if is_struck(item):
                    self.struck_strings.add(index)


@dataclass(eq=False)
class _Sheet:
    book: _Book
    title: str
    part: str
    hidden: bool
    merges: list[Merge] = field(default_factory=list)
    zero_results: set[bool] = field(default_factory=set)
    """For the formulas that store a value, whether it is 0."""

    def rows(self, placeholders: tuple[float | None, ...] = ()) -> Iterator[Row]:
        """A formula that stores one of the `placeholders` is `Uncalculated`. The merges follow the last row."""
        line, self.merges = 0, []
        for element in self.book.package.stream(self.part, "row", "mergeCell"):
            if element.tag == f"{MAIN}mergeCell":
                _, top, left, bottom, right = Area.parse(self.title, element.attrib["ref"])
                self.merges.append(Merge(range(top, bottom + 1), range(left - 1, right)))
                continue
            if not line < (line := int(element.get("r") or line + 1)) <= LAST_ROW:
                raise ValueError(f"row {line} is out of place")
            if (row := self._row(element, line, placeholders)).cells:
                yield row

    def asides(self) -> Iterator[tuple[int, str]]:
        package = self.book.package
        for part in package.linked(self.part, "comments"):
            for comment in package.xml(part).iter(f"{MAIN}comment"):
                text = " ".join(each.text or "" for each in comment.iter(f"{MAIN}t"))
                yield Area.parse(self.title, comment.attrib["ref"]).top, tidy(text)
        for part in package.linked(self.part, "drawing"):
            for box in package.xml(part).iter("{*}txBody"):
                yield 0, tidy(" ".join("".join(paragraph.itertext()) for paragraph in box.iter("{*}p")))

    def _row(self, row: Element, line: int, placeholders: tuple[float | None, ...]) -> Row:
        book, cells, struck = self.book, list[Cell](), _NONE_STRUCK
        for (_, column), element in cells_in_row(row, line):
            if not len(element):
                continue
            formula, value = cell_contents(element, book.strings, book.from_1904)
            kind, style = element.get("t"), int(element.get("s") or 0)
            value = "" if value is None and kind in ("s", "str") else value
            if formula is not None and value is not None:
                self.zero_results.add(value == 0)
            stored = from_ISO8601(element.findtext(f"{MAIN}v")) if kind == "d" else value
            cell = as_shown(stored, book.formats[style], book.from_1904)
            if formula is not None and value in placeholders:
                cell = Uncalculated(a1(line, column))
            elif cell == "":
                continue
            cells += [""] * (column - len(cells))
            cells[column - 1] = cell
            in_string = kind == "s" and int(element.findtext(f"{MAIN}v")) in book.struck_strings
            if style in book.struck_styles or in_string or kind == "inlineStr" and is_struck(element):
                struck |= {column - 1}
        return Row(line, tuple(cells), struck=struck)


def read_sheet(name: str, data: bytes, score: Score, wanted: str | None, max_rows: int) -> Table:
    """The sheet named or, with no name, the only visible sheet that holds the table wanted."""
    try:
        package = Package(data)  # refuses what is corrupt, encrypted, of another format or too large
    except Refusal as refusal:
        raise Refusal(f"{name}: {refusal}") from refusal
    try:
        book = _Book(package)
        sheets = [
            _Sheet(book, tab.attrib["name"], part, tab.get("state", "visible") != "visible")
            for tab, part in worksheets(package)
        ]
        sheet, others = _choose(name, sheets, score, wanted)
        rows = within_limits(name, sheet.rows((None,)), max_rows)
        # Some programs store 0 for every formula, to be replaced on loading.
        if sheet.zero_results == {True} and has_flag(package, "calcPr", "fullCalcOnLoad"):
            rows = within_limits(name, sheet.rows((None, 0)), max_rows)
        asides = [(line, text) for line, text in sheet.asides() if text]
    except (ValueError, LookupError, TypeError, SyntaxError) as error:
        raise Refusal(f"{name} is damaged, or is not an .xlsx workbook. Open it and save it again.") from error
    name = f'{name}, sheet "{sheet.title}"' if len(sheets) > 1 else name
    return Table(name, rows, "", sheet.title, sheet.merges, others, asides)


def _choose(name: str, sheets: list[_Sheet], score: Score, wanted: str | None) -> tuple[_Sheet, list[OtherSheet]]:
    named = [sheet for sheet in sheets if wanted is None or sheet.title.casefold() == wanted.casefold()]
    if not named:
        raise Refusal(f'{name} has no sheet "{wanted}". Its sheets are {_titles(sheets)}.')
    if len(sheets) == 1:
        return sheets[0], []
    visible = [sheet for sheet in named if not sheet.hidden] or named
    heads = {sheet: list(islice(sheet.rows(), HEAD_ROWS)) for sheet in sheets}
    scores = {sheet: score(heads[sheet]) for sheet in visible}
    found = [sheet for sheet in visible if scores[sheet] >= GOOD_FIT]
    if len(found) > 1:
        raise Refusal(f"{name} has a table on each of the sheets {_titles(found)}. Choose one with --sheet.")
    best = max(visible, key=lambda sheet: (scores[sheet], len(heads[sheet])))
    others = [sheet for sheet in sheets if sheet is not best and heads[sheet]]
    return best, [OtherSheet(sheet.title, sheet.hidden, heads[sheet]) for sheet in others]


def _titles(sheets: list[_Sheet]) -> str:
    return ", ".join(f'"{sheet.title}"' for sheet in sheets[:12])
