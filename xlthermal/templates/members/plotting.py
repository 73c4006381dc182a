"""What `xlthermal plot` draws: a shape that is typed as in a formula, or the section in a workbook."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xlthermal.checks import cautions
from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS, evaluate
from xlthermal.functions.member.arguments import X, Y
from xlthermal.functions.working import Working
from xlthermal.geometry.patches import Spot
from xlthermal.inputs.values import OMITTED
from xlthermal.record import rules
from xlthermal.report import contours
from xlthermal.templates.kit import Values
from xlthermal.templates.members import concrete_member, cross_section
from xlthermal.templates.saved import template_of
from xlthermal.thermal.cross_section import CrossSection
from xlthermal.workbook import recalculate
from xlthermal.workbook.package import Package, read_workbook

_CALLS = {each.TEMPLATE.name: each.CALLS for each in (cross_section, concrete_member)}


def from_workbook(path: Path) -> dict[str, Any]:
    """The arguments of MEMBER_CORE in a workbook that was made from one of the templates, and its `points`."""
    data = read_workbook(path)
    template, _ = template_of(Package(data))
    if template is None or template.name not in _CALLS:
        raise Refusal(f"{path} was not made from cross-section or concrete-member. Give one that was, or a shape.")
    values, calls = Values.of(recalculate(data).book, template.blocks()), _CALLS[template.name]
    name, cells = values.arguments(calls.of("MEMBER_CORE", calls.time, calls.isotherm))
    if not values.holds("inputs_ok"):
        raise Refusal(f"{path} has no result to draw. {values.shown('warnings')}")
    points = zip(*map(values.column, calls.points), strict=True)
    given = {argument.name: cell for argument, cell in zip(FUNCTIONS[name].arguments, cells, strict=False)}
    numbers = [(x, y) for x, y in points if isinstance(x, float) and isinstance(y, float)]
    # The workbook accepts a point that is outside the section, so such a one is left off the picture.
    inside = [at for at in numbers if isinstance(evaluate("MEMBER_TEMP", [cells[0], 0, *at, *cells[3:7]]), float)]
    return given | {"points": inside}


def draw(
    given: Mapping[str, Any], points: Sequence[tuple[Any, Any]], kind: str, *, highest: bool = False
) -> tuple[bytes, list[str]]:
    """The picture as a file of this `kind`, and the cautions on it. `given` holds MEMBER_CORE's arguments by name."""
    function, work = FUNCTIONS["SHEET_SECTION"], Working(checking=True)
    level = function.run([given.get(argument.name, OMITTED) for argument in function.arguments], work, strict=True)
    read = {argument.name: value for argument, value in work.inputs}
    member, time = (
        CrossSection(read["shape"], read["fire"], read["sides"], read["options"]),
        float(read["time"].values[0]),
    )
    spots = [member.locate(Spot(X.kind.read(X, x).values[0], Y.kind.read(Y, y).values[0])) for x, y in points]
    work.remark(cautions.about_element(member, time))
    if not highest and member.fire.curve.first_cools < time:
        work.warn(rules.COOLING_PICTURE())
    return contours.draw(member, time, level, spots, work.cautions, kind, highest), work.cautions
