"""A check's steps and its comparison as lines of a brief."""

import math
import re
from collections.abc import Iterable, Iterator

from xlthermal.record.result import Amount, Result
from xlthermal.record.steps import Step
from xlthermal.report.document import Entries, Entry, Line
from xlthermal.report.figures import figure

_NAMED_TEMPERATURE = re.compile(r"\bT(gas|air|exp|mean|[iae])\b")
_LONGEST_CLAUSE, _LONGEST_VALUE = 70, 26


def with_subscripts(equation: str) -> str:
    return _NAMED_TEMPERATURE.sub(r"T_\1", equation)


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _value(step: Step) -> str:
    return figure(step.value, 4) if isinstance(step.value, float) else str(step.value)


def line_of(step: Step) -> Line:
    """That standards were read in secondary copies is said once, in the references."""
    clause, notes = step.source.replace(" (secondary copies)", ""), []
    result = f"{_value(step)} {step.unit}".strip()
    if len(result) > _LONGEST_VALUE:
        notes, result = [result], ""
    is_equation = " = " in step.equation
    notes += [] if is_equation else [step.equation]
    if len(clause) > _LONGEST_CLAUSE:
        notes, clause = [*notes, f"basis: {clause}"], ""
    equation = with_subscripts(step.equation) if is_equation else ""
    return Line(_capital(clause), _capital(step.label), equation, step.numbers, result, "; ".join(filter(None, notes)))


def entries_of(steps: Iterable[Step]) -> Iterator[Entries]:
    if entries := [Entry(_capital(step.label), _value(step), step.unit) for step in steps]:
        yield Entries(entries, paired=True)


def comparison(check: Result) -> Line:
    def shown(amount: Amount) -> str:
        if amount.value == math.inf:
            return "the whole fire"
        return f"{figure(amount.value / amount.quantity.scale, 4)} {amount.quantity.unit}"

    label = f"{_capital(check.demand.name)}, against the {check.resistance.name}"
    numbers = f"{shown(check.demand)}  {'≤' if check.holds else '>'}  {shown(check.resistance)}"
    return Line("", label, numbers, result="Holds" if check.holds else "Does not hold")
