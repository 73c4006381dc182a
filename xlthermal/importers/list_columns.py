"""Which row of a list is its header, and which column holds what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

from xlthermal.importers.model import GOOD_FIT, Row, Table, as_text
from xlthermal.inputs.headings import read_heading
from xlthermal.inputs.named_table import Fields, match_columns, one_column_each

MAX_HEADINGS = 200
_LAYER = re.compile(r"\d ?(?:mm|cm|in) [a-z]", re.IGNORECASE)
_EVERY_LIST = {
    "fire": (r"(?:design)?fire(?:curve|type|exposure|scenario|name)?", r"(?:heating|timetemperature)?curve|exposure"),
    # One pattern, because of two periods neither can be left out.
    "required": (
        r"(?:required|requirement|req|reqd)(?:fire)?(?:time|period|rating|resistance|duration|insulation|class|r?ei|r|i)?"
        r"|(?:fire)?(?:time|period|rating|resistance|duration|insulation|r?ei)(?:required|reqd)"
        r"|(?:fire)?(?:period|rating|resistance|duration)(?:period|rating|level|class|r?ei|r)?|frr|frl|r?ei"
        r"|time|minutes|mins?|hours",
    ),
    "options": (r"options?|settings",),
}


@dataclass(frozen=True)
class ListForm:
    """A kind of list. Besides its own fields, each has "fire", "required" and "options"."""

    noun: str
    """What it lists, in the plural."""
    own_fields: Fields
    """Their patterns are for headings with no spaces or punctuation. One field must be "reference"."""
    subject: str
    """The field that says what a row is. Its cells hold a digit, which tells them from titles."""
    example: str
    """Of a subject."""
    advice: str
    """How to head the columns."""
    spare: Sequence[str] = ()
    """Fields that complete the subject. Of several columns for one, the first is read."""
    unrelated: str = ""
    """A pattern for the headings of other columns that such a list often has, and that cannot be naming a fire."""

    @cached_property
    def fields(self) -> dict[str, Sequence[str]]:
        return {**self.own_fields, **_EVERY_LIST}

    def is_unrelated(self, heading: str) -> bool:
        words = _label(re.split(r"[(\[]", heading[:200])[0])
        return bool(words and re.fullmatch(self.unrelated, words))

    def fit(self, row: Row) -> int:
        found = self._matches(row)
        return len(found) + GOOD_FIT * (self.subject in found and "required" in found)

    def score(self, rows: Sequence[Row]) -> int:
        return max(map(self.fit, rows), default=0)

    def find_columns(self, table: Table, header: Row) -> dict[str, int]:
        found = self._matches(header)
        found |= {field: found[field][:1] for field in ("reference", *self.spare) if field in found}
        refusal = partial(table.refusal, line=header.line)
        return one_column_each(found, header.cells, (self.subject, "required"), self.advice, refusal)

    def refuse_other_lists(self, table: Table) -> None:
        """A sheet with most of the headings, or with some of them and a layer, is a list that must not be dropped."""
        for other in table.others:
            found = [self._matches(row) for row in other.head]
            fields = max(len(matches.keys() - set(self.spare)) for matches in found)
            has_layers = any(_LAYER.search(as_text(cell)) for row in other.head for cell in row.cells)
            if not other.hidden and fields >= (2 if has_layers else 3):
                raise table.refusal(
                    f'the sheet "{other.title}" looks like a list of {self.noun} too. '
                    "Choose one with --sheet, or join them."
                )

    def _matches(self, row: Row) -> dict[str, list[int]]:
        """For each field, the columns whose headings name it best."""
        texts = [cell[:200] if isinstance(cell, str) else "" for cell in row.cells[:MAX_HEADINGS]]
        found = match_columns([_label(re.split(r"[(\[]", text)[0]) for text in texts], self.fields)
        found.pop("required", None)  # There, what is in brackets may be a unit.
        return found | match_columns(list(map(_label, texts)), {"required": self.fields["required"]})


def _label(heading: str) -> str:
    return read_heading(heading).words.replace(" ", "")
