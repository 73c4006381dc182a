"""`xlthermal plot`."""

from pathlib import Path
from typing import Any

import click

from xlthermal.cli.common import FILE, force_option
from xlthermal.errors import Refusal
from xlthermal.files import check_free, write_atomic
from xlthermal.inputs.values import OMITTED

FORMATS = (".png", ".svg", ".pdf")
_WORKBOOKS = (".xlsx", ".xlsm")


@click.command("plot", short_help="Draw the temperatures over a cross-section.")
@click.argument("shape")
@click.option("-o", "--output", type=FILE, required=True, help="The picture: .png, .svg or .pdf.")
@click.option("-t", "--time", help='Minutes from the start of the fire, or with a unit: "1.5 h".')
@click.option("--fire", help="As in a formula. Default ISO 834.")
@click.option("--sides", help='4 (the default), 3, 1, or names such as "left+bottom".')
@click.option("--options", help='As in a formula: "initial=15; refine=2".')
@click.option("--isotherm", help="The line to mark, in °C. Default: 300 in wood, and otherwise 500.")
@click.option("--point", "points", multiple=True, metavar="X,Y", help="Mark a point and its temperature. Repeatable.")
@click.option("--highest", is_flag=True, help="Draw each point's highest temperature so far, not its present one.")
@force_option
def plot(
    shape: str, output: Path, time: str | None, fire: str | None, sides: str | None, options: str | None,
    isotherm: str | None, points: tuple[str, ...], highest: bool, force: bool,
) -> None:  # fmt: skip
    """Draw a contour picture of SHAPE in a fire, to scale, for a report.

    SHAPE is written as for MEMBER_TEMP. It may instead be a cross-section or concrete-member workbook, which then gives
    the section, the points, and whatever else is not given here.

    \b
    xlthermal plot "300 x 300 mm concrete" -t 90 --point 40,40 -o column.png
    xlthermal plot beam.xlsx -o beam.svg
    """
    if output.suffix.lower() not in FORMATS:
        raise Refusal(f"{output} is not a picture's name. End it with {', '.join(FORMATS[:-1])} or {FORMATS[-1]}.")
    check_free(output, overwrite=force)
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise Refusal("Drawing needs matplotlib, which is not installed. Run: pip install matplotlib") from None
    from xlthermal.templates.members import plotting

    given: dict[str, Any] = {"shape": shape}
    if shape.lower().endswith(_WORKBOOKS):
        given = plotting.from_workbook(Path(shape))
    typed = {"time": time, "fire": fire, "sides": sides, "options": options, "temperature": isotherm}
    given |= {name: text for name, text in typed.items() if text is not None}
    if given.get("time", OMITTED) is OMITTED:
        raise Refusal("The time is missing. Give it in minutes, as in --time 60.")
    marks = [_point(text) for text in points] or given.pop("points", [])
    given.pop("points", None)
    picture, cautions = plotting.draw(given, marks, output.suffix.lower()[1:], highest=highest)
    write_atomic(output, picture, overwrite=force)
    click.echo(f"Wrote {output}.")
    for text in cautions:
        click.echo(f"Caution: {text}", err=True)


def _point(text: str) -> tuple[str, str]:
    x, *others = text.split(";" if ";" in text else ",")
    if len(others) != 1:
        raise Refusal(f'--point is "{text}". Give x and y in mm, as in --point 40,40.')
    return x.strip(), others[0].strip()
