"""The declaration of a template's brief calculation, and how its parts are put in order."""

from collections.abc import Iterator, Sequence

from xlthermal.report.document import Banner, Bullets, Element, Title
from xlthermal.templates.kit import parts
from xlthermal.templates.kit.blocks import Block, Notice, Output
from xlthermal.templates.kit.chart import Charts
from xlthermal.templates.kit.sketch import Sketch
from xlthermal.templates.kit.table import Table
from xlthermal.templates.kit.values import Values

_NO_WARNINGS = ("", "OK", "None")
_LONGEST_TABLE = 20
"""Rows of a table of inputs that a default brief prints."""
_FRONT = ("Results", "Sketch", "Schedule")
"""What was and was not checked follows the parts with these titles."""


class Brief:
    """The verdict comes first, and the notes and references last. Between them are the `parts`, in order.

    `statement` says what was asked, beside the verdict. It and each line of `checked`, `not_checked` and `references`
    is a phrase, and a line that comes out empty is dropped. `verdict` and `warnings` are expressions; by default they
    are the cells of those names, if there are such. A brief for `each` row of a table has the row's `mark` in its title
    block, and `[column]` stands for that row's cell.
    """

    def __init__(
        self,
        *parts: parts.Part,
        statement: str = "",
        checked: Sequence[str] = (),
        not_checked: Sequence[str] = (),
        references: Sequence[str] = (),
        title: str = "",
        verdict: str = "",
        warnings: str = "",
        each: str = "",
        mark: str = "",
        landscape: bool = False,
        most_pages: int | None = 4,
    ) -> None:
        self.parts, self.statement, self.title = parts, statement, title
        self.checked, self.not_checked, self.references = checked, not_checked, references
        self.verdict, self.warnings = verdict, warnings
        self.each, self.mark = each, mark
        self.landscape, self.most_pages = landscape, most_pages

    def compose(self, values: Values) -> list[Element]:
        def lines(phrases: Sequence[str]) -> list[str]:
            return list(filter(None, (values.text(phrase, if_error="") for phrase in phrases)))

        body = [element for part in self.parts for element in part(values)]
        scope = {"Checked": lines(self.checked), "Not checked": lines(self.not_checked)}
        later = (at for at, each in enumerate(body) if isinstance(each, Title) and each.text not in _FRONT)
        if scope := {heading: items for heading, items in scope.items() if items}:
            at = next(later, len(body)) if self.most_pages else len(body)
            body[at:at] = [Title("What was and was not checked"), Bullets(scope)]
        banner, notes = self._banner(values)
        for title, items in (("Notes", notes), ("References", lines(self.references))):
            body += [Title(title), Bullets({"": items}, numbered=title == "References")] if items else []
        return [banner, *body] if banner.verdict or banner.statement or banner.cautions else body

    def _banner(self, values: Values) -> tuple[Banner, list[str]]:
        """The verdict with its cautions, and the notes that are left for the end. Each is said once."""

        def read(expression: str, name: str) -> str:
            return values.shown(expression or name) if expression or (values.has(name) and not self.each) else ""

        verdict, said = read(self.verdict, "verdict"), read(self.warnings, "warnings").strip()
        workings = values.workings.values()
        cautions = list(dict.fromkeys(text for work in workings for text in work.cautions))
        notes = list(dict.fromkeys(text for work in workings for text in work.warnings if text not in cautions))
        beside = [text for text in notes if text in said]
        for text in sorted([*cautions, *notes], key=len, reverse=True):
            said = said.replace(text, "\n")
        others = [text.strip() for text in said.split("\n") if text.strip() not in _NO_WARNINGS]
        banner = Banner(verdict, values.text(self.statement, if_error=""), [*others, *cautions, *beside])
        return banner, [text for text in notes if text not in beside]


def default_brief(blocks: Sequence[Block], results: Sequence[str], purpose: str, exclusions: Sequence[str]) -> Brief:
    """For a template that declares none: its results, sketch, inputs, equations and first two charts."""
    single = {block.name for block in blocks if isinstance(block, (Output, Notice))} - {"warnings"}
    tables = [block for block in blocks if isinstance(block, Table)]

    def listed() -> Iterator[parts.Part]:
        yield parts.Results(*(name for name in results if name in single))
        for table in tables:
            columns = [each.name for each in table.columns if each.name in results or table.name in results]
            yield from [parts.Rows(table.name, *columns, title="Results")] if columns else []
        yield from (parts.Drawing(block) for block in blocks if isinstance(block, Sketch))
        for table in tables:
            entries = [column.name for column in table.columns if column.entry]
            if entries and table.rows <= _LONGEST_TABLE and not set(entries) & set(results):
                yield parts.Rows(table.name)
        yield parts.Inputs()
        yield parts.Steps(*(block.name for block in blocks if isinstance(block, Output) and block.equation))
        yield parts.Figures(*[chart for block in blocks if isinstance(block, Charts) for chart in block.charts][:2])

    return Brief(*listed(), checked=[purpose], not_checked=exclusions)
