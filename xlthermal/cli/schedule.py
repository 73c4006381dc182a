"""`xlthermal schedule`: a list of walls or of steel members to a calculated schedule."""

from collections.abc import Sequence
from pathlib import Path

import click

from xlthermal.cli.common import FILE, force_option, set_option
from xlthermal.cli.scheduling import Listed, check_output, write_schedule
from xlthermal.errors import Refusal
from xlthermal.importers.loadings import read_loading_files
from xlthermal.importers.members import is_list_of_members, read_members
from xlthermal.importers.walls import read_walls
from xlthermal.templates import steel_schedule, wall_schedule


@click.command(short_help="Rate every wall, or protect every steel member, in a list.")
@click.argument("source", metavar="LIST", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, help="The .xlsx file to write.")
@click.option("--sheet", help="The sheet that holds the list, in a workbook.")
@click.option("--fire", help="The fire for rows that name none.")
@click.option("--grade", default="", help="Steel: the grade for members that name none, such as S355.")
@click.option("--product", default="", help='Steel: the product for members that name none, such as "fibre spray".')
@click.option(
    "--table",
    "tables",
    type=FILE,
    multiple=True,
    help="Steel: a maker's table of thicknesses. Without a Product column, the file's name is the product's.",
)
@set_option
@force_option
def schedule(
    source: Path,
    output: Path,
    sheet: str | None,
    fire: str | None,
    grade: str,
    product: str,
    tables: Sequence[Path],
    settings: dict[str, str],
    force: bool,
) -> None:
    """Fill the wall-schedule or the steel-schedule template from LIST, a .csv, .txt or .xlsx file.

    A list of walls has the columns reference, build-up, fire, required minutes and, if needed, options.

    A list of steel members has mark, designation, length, sides, period and product; and a load, a utilisation or a
    critical temperature. It may add member (beam, column or tie), grade, quantity and buckling length.

    A bad row is reported on its row and gives exit 1; a row that fails is a result, and does not.
    """
    for given in (source, *tables):
        check_output(given, output, force)
    notes: list[str] = []

    def note(text: str) -> None:
        notes.append(text)
        click.echo(text, err=True)

    if is_list_of_members(source, sheet=sheet):
        loadings = read_loading_files(tables)
        frame = read_members(source, sheet=sheet, fire=fire, grade=grade, product=product, note=note)
        rows = [Listed(member.line, member.mark, member.problem) for member in frame.members]
        template = steel_schedule.for_members(frame.members, fire=frame.fire, tables=loadings, notes=notes)
        write_schedule(template, steel_schedule.SCHEDULE, rows, settings, output, force)
        return
    if grade or product or tables:
        raise Refusal(f"--grade, --product and --table are for steel, and {source} names no steel section.")
    walls = read_walls(source, sheet=sheet, fire=fire, note=note)
    rows = [Listed(wall.line, wall.reference, wall.problem) for wall in walls]
    write_schedule(wall_schedule.for_walls(walls, notes=notes), wall_schedule.SCHEDULE, rows, settings, output, force)
