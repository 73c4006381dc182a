"""The account of a file: what was only carried along, what was not understood, and the user's answers to that."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlthermal.errors import Refusal
from xlthermal.importers.model import OtherSheet, joined, quoted
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.queries import ALL, CITING, NO, VALUE, YES, Query, in_quotes
from xlthermal.inputs.wording import LONGEST, Vocabulary

MOST_QUERIES = 200
_MOST_VALUES = 5


@dataclass
class Ledger:
    """A name from the user fits whatever has the same letters, digits and signs."""

    set_aside: Sequence[str] = ()
    mapped: Mapping[str, str] = field(default_factory=dict)
    """For a column's heading, the one to read in its place."""
    _notes: dict[str, None] = field(default_factory=dict)
    _queries: dict[str, Query] = field(default_factory=dict)
    _values: dict[str, dict[str, None]] = field(default_factory=dict)
    _used: set[str] = field(default_factory=set)

    def note(self, *texts: str) -> None:
        """Plain text, or what was assumed."""
        self._notes |= dict.fromkeys(text[:LONGEST] + "…" * (len(text) > LONGEST) for text in texts)

    def ask(self, name: str, found: str, value: str = "", rows: str = CITING) -> str:
        """Record something that may change the answer, and return the line by which a row cites it."""
        name = name[:LONGEST]
        earlier = self._queries.setdefault(name, Query(name, found, rows, YES if self.is_set_aside(name) else NO))
        self._queries[name] = earlier if earlier.rows == rows else earlier._replace(rows=ALL)
        if len(self._queries) > MOST_QUERIES:
            raise Refusal(
                f"More than {MOST_QUERIES} titles, notes, columns and words are not understood, such as "
                f"{in_quotes(self._queries)}. Take them out of the file."
            )
        self._values.setdefault(name, {}).update(dict.fromkeys([value] if value else ()))
        return name + (VALUE + value[:LONGEST]) * bool(value)

    def ask_of_sheet(self, sheet: OtherSheet, vocabulary: Vocabulary) -> None:
        """Nothing on another sheet is read, so it must say nothing at all."""
        texts = [text for text in (sheet.title, *map(joined, sheet.head)) if any(vocabulary.read(text))]
        for text in texts[: _MOST_VALUES + 1]:
            self.ask(f"sheet {sheet.title}", "A sheet that is not read", text, ALL)

    def is_set_aside(self, name: str) -> bool:
        return self._given(name, self.set_aside) is not None

    def mapping(self, heading: str) -> str | None:
        return self.mapped.get(self._given(heading, list(self.mapped)) or "")

    @property
    def notes(self) -> list[str]:
        return list(self._notes)

    @property
    def queries(self) -> list[Query]:
        """Each with the first few of its values."""
        found = []
        for name, query in self._queries.items():
            values = list(self._values[name])
            listed = ", ".join(map(quoted, values[:_MOST_VALUES])) + " and more" * (len(values) > _MOST_VALUES)
            found.append(query._replace(found=query.found + f": {listed}" * bool(values)))
        return found

    def close(self) -> None:
        """Refuse a name from the user that fitted nothing."""
        for flag, names in (("--set-aside", self.set_aside), ("--map", self.mapped)):
            for name in (name for name in names if name not in self._used):
                known = f"What is not understood is {in_quotes(self._queries)}." if self._queries else "Leave it out."
                raise Refusal(f"{flag} {quoted(name)} names nothing in the file. {known}")

    def _given(self, name: str, names: Sequence[str]) -> str | None:
        fitting = [each for each in names if name and _key(each) == _key(name)]
        self._used.update(fitting)
        return next(iter(fitting), None)


def _key(name: str) -> str:
    return re.sub(r"[^\w+-]|_|(?<=.)-(?=.)", "", fold(name).strip()) or name
