"""What a list or a log said that was not understood. It stops a PASS until the user sets it aside by name."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from xlthermal.errors import InputError
from xlthermal.inputs.kinds import Argument, Whole
from xlthermal.inputs.products import product_key
from xlthermal.inputs.values import as_rows, filled_rows, is_blank, show, single
from xlthermal.record import rules
from xlthermal.record.rule import Remark

ALL, CITING, USING = "all", "those that name it", "those with "
"""The rows that a query stops. USING is followed by the name of a product."""
YES, NO = "yes", "no"
FAULT = "Fault: "
"""In a row's queries, it starts the reason why the row could not be read. That cannot be set aside."""
VALUE = " = "
"""In a row's queries, it parts a query's name from what that row had."""
_LONGEST_NAME, _MOST_NAMES = 40, 6


class Query(NamedTuple):
    """A row of the Queries sheet."""

    name: str
    found: str
    """Where it is, or what it holds."""
    rows: str = ALL
    set_aside: str = NO


def read_queries(value: Any, name: str = "queries") -> list[Query]:
    """Only "yes" sets a query aside, and only CITING or USING spares any row."""
    if len(as_rows(value, name)[0]) != len(Query._fields):
        raise InputError(f"{name} needs four columns: name, what was found, rows and set aside.")
    texts = ([_text(cell) for cell in row] for _, row in filled_rows(value, name))
    return [
        Query(
            label or found,
            found,
            rows if rows == CITING or rows.startswith(USING) else ALL,
            YES if aside.lower() == YES else NO,
        )
        for label, found, rows, aside in texts
        if label or found
    ]


QUERIES = Argument(
    "queries",
    Whole(read_queries),
    f'Rows of name, what it is, the rows that it stops ("{ALL}" or "{CITING}"), and "{YES}" if it is set aside.',
    optional=True,
    default=(),
)


def read_cited(value: Any, name: str = "queries") -> list[str]:
    """A row's own queries, one to a line. Raises the row's fault, if it has one."""
    lines = [line.strip() for line in _text(single(value, name)).splitlines() if line.strip()]
    for line in lines:
        if line.startswith(FAULT):
            raise InputError(f"{line.removeprefix(FAULT)} Then clear this fault from the row's queries.")
    return lines


def about_queries(queries: Sequence[Query], cited: Sequence[str] = (), product: str = "") -> list[Remark]:
    """The remarks on a row. A line that it cites stops it unless a query of that name is set aside."""
    bearing = [query for query in queries if product_key(query.rows) in (ALL, product_key(USING + product))]
    for line in cited:
        named = [query for query in queries if line == query.name or line.startswith(query.name + VALUE)]
        bearing += named or [Query(line, "")]
    graded = ((rules.NOT_UNDERSTOOD, NO), (rules.SET_ASIDE, YES))
    names = ((rule, [query.name for query in bearing if query.set_aside == aside]) for rule, aside in graded)
    return [rule(names=in_quotes(listed)) for rule, listed in names if listed]


def in_quotes(names: Iterable[str]) -> str:
    """The first few, each cut short."""
    shown = [f'"{name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…"}"' for name in dict.fromkeys(names)]
    return ", ".join(shown[:_MOST_NAMES]) + f" and {len(shown) - _MOST_NAMES:,} more" * (len(shown) > _MOST_NAMES)


def _text(cell: object) -> str:
    return "" if is_blank(cell) else cell.strip() if isinstance(cell, str) else show(cell)
