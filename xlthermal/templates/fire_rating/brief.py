"""The brief calculation of a wall in a fire, for the fire-rating template and for a row of a schedule."""

from collections.abc import Iterator
from typing import Any

from xlthermal.functions import explain
from xlthermal.functions.steps import is_idle, plain_name
from xlthermal.inputs.values import CellError
from xlthermal.report.document import Element, Entries, Entry, Paragraph, Title
from xlthermal.report.figures import figure
from xlthermal.templates.fire_rating import pictures, risk, steps
from xlthermal.templates.fire_rating.judged import Judged, of_the_wall
from xlthermal.templates.kit import NOT_REACHED, Brief, Values, parts
from xlthermal.templates.kit.values import printed

CHECKED = (
    "Insulation (I): the mean temperature of the unexposed face, over the whole period.",
    "That no material is used past the limit of its properties, unless a caution says so.",
    "The construction against a code's table or formula, where one covers it.",
)
NOT_CHECKED = (
    "Integrity (E) and load-bearing (R).",
    "The 180 K limit at any one spot.",
    "Spalling, joints, studs, fixings and penetrations.",
    "Heat from binder, foam or timber that burns, and the movement of moisture.",
)
REFERENCES = (
    "EN 1991-1-2:2002, Eurocode 1: Actions on structures exposed to fire. 3.1 (heat exchange), 3.2 (nominal curves) "
    "and Annex A (parametric fires).",
    "The source of each material stands beside its properties, and that of each step in its margin. Standards were "
    "read in secondary copies: check their values against your own copy and its National Annex.",
)
_OF_THE_TEST = parts.Steps(
    parts.Step(
        "Time at which the test reached the limit",
        "Measured history",
        numbers="{test_limit:1} °C at {measured_time_to_limit:1} min",
        when="ISNUMBER(measured_time_to_limit)",
        note="Linear between its readings. A test that fails overrules the prediction.",
        result='{IF(test_failed,"Does not hold","Holds")}',
    )
)
_NOT_INPUTS = ("section", "time", "target", "depth", "duration")


def _inputs(wall: Judged) -> Iterator[Element]:
    """As the calculation took them, defaults included."""
    entries = [
        Entry("Fire", wall.wall.fire.name),
        Entry("Period judged", wall.period_in_words),
        Entry("Limit at the unexposed face", figure(wall.target), "°C"),
    ]
    for step in wall.work.steps:
        if step.source in ("input", "default") and hasattr(wall.wall.options, step.quantity):
            unused = step.value in (0, "gas", "no") and step.quantity in (
                "emissivity_unexposed",
                "surface",
                "extrapolate",
            )
            if not (is_idle(step) or unused or step.quantity in _NOT_INPUTS):
                label = plain_name(step.quantity)
                entries.append(Entry(label[0].upper() + label[1:], printed(step.value), step.unit))
    yield Title("Inputs")
    yield Entries(entries, paired=True)
    if not wall.wall.fire.named:
        yield Paragraph(f"The fire ({wall.wall.fire.name}): {wall.wall.fire.definition}.")


def _time_cautions(wall: Judged) -> Iterator[Element]:
    """The time is sought past the period, so it may have cautions that the verdict has not."""
    found = explain("FIRE_TIME", wall.time_arguments)
    if found.error and found.error.code != "#N/A":
        yield Paragraph(f"No time to the limit: {found.error.reason}")
    elif not found.error and (more := [text for text in found.cautions if text not in wall.work.warnings]):
        yield Paragraph(f"Caution on the time to the limit, past the period judged: {' '.join(more)}")


def _results(wall: Judged) -> Iterator[Element]:
    """For a row of a schedule."""
    time = explain("FIRE_TIME", wall.time_arguments, steps=False).result
    entries = []
    if not isinstance(time, CellError):
        entries.append(
            Entry("Time to the limit", printed(time, "0.0"), "min", f"Unexposed face at {wall.target:g} °C.", True)
        )
        if not wall.to_burnout:
            entries.append(
                Entry("Margin", printed(time - wall.period / 60, "+0.0"), "min", "Over the required period.")
            )
    elif time.code == "#N/A":
        entries.append(
            Entry("Time to the limit", NOT_REACHED, "", f"Sought for {wall.wall.options.duration / 60:g} min.")
        )
    code = explain("FIRE_TABULATED", [wall.wall.section, wall.wall.fire])
    if not code.error:
        entries.append(
            Entry("By a code's table or formula", printed(code.result, "0.0"), "min", steps.code_method(code))
        )
    yield Title("Results")
    yield from [Entries(entries)] if entries else []


def _body(call: str, *, test: str = "", compact: bool = False) -> list[parts.Part]:
    """What follows the inputs. `test` names the columns of a measured history, if there may be one."""

    def charts(values: Values) -> Iterator[Element]:
        pairs = zip(*map(values.column, test.split(",")), strict=True) if test else ()
        readings = [
            (time, reading) for time, reading in pairs if isinstance(time, float) and isinstance(reading, float)
        ]
        return of_the_wall(call, lambda wall: pictures.charts(wall, readings, compact=compact))(values)

    calculation: list[parts.Part] = [of_the_wall(call, steps.calculation), *([_OF_THE_TEST] if test else [])]
    return [parts.Properties(call), *calculation, of_the_wall(call, steps.checks), charts]


def _statement(period: str, fire: str) -> str:
    asked = f'{{{period}}}{{IF(ISNUMBER({period})," min","")}}'
    return f"Insulation of a wall or slab. Required: {asked}. Fire: {{{fire}}}."


def for_template(arguments: str) -> Brief:
    """`arguments` are those of FIRE_VERDICT."""
    call = f"FIRE_VERDICT({arguments})"
    return Brief(
        parts.Results(
            "time_to_limit",
            "margin",
            "insulation_class",
            "tabulated_time",
            "measured_time_to_limit",
        ),
        parts.When('insulation="no"', parts.Results("required_thickness")),
        risk.IN_RESULTS,
        of_the_wall(call, _time_cautions),
        parts.When('run_sensitivity="yes"', parts.Note("Sensitivity: {sensitivity_summary}")),
        of_the_wall(call, pictures.sketch),
        parts.Rows("wall", "layer_material", "layer_thickness", "layer_k", "layer_density", "layer_c", "layer_back"),
        of_the_wall(call, _inputs),
        *_body(call, test="measured_minutes,measured_temperature"),
        risk.IN_FULL,
        statement=_statement("period", "fire"),
        warnings="IF(OR(NOT(inputs_ok),ISERROR(calculated_verdict)),warnings,test_check&CHAR(10)&sheet_cautions)",
        checked=[*CHECKED, '{IF(COUNT(measured)>0,"The prediction against a measured history.","")}'],
        not_checked=NOT_CHECKED,
        references=REFERENCES,
    )


def for_row(section: str, time: str, fire: str, options: str, **row: Any) -> Brief:
    """For one wall of a schedule, from expressions such as `[wall_build_up]`.

    `row` holds the Brief's `each`, `mark` and `verdict`, and `warnings` if the row has any besides FIRE_VERDICT's.
    """
    call = f"FIRE_VERDICT({section},{time},{fire},,,{options})"
    return Brief(
        of_the_wall(call, _results),
        of_the_wall(call, _time_cautions),
        of_the_wall(call, pictures.sketch),
        parts.Note(f"Build-up, fire side first: {{{section}}}", title="Inputs"),
        of_the_wall(call, _inputs),
        *_body(call, compact=True),
        **{"title": "Fire rating of a wall", "statement": _statement(time, fire), **row},
        checked=CHECKED,
        not_checked=NOT_CHECKED,
        references=REFERENCES,
    )
