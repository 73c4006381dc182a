"""`xlthermal schedule`: a list of walls to a calculated schedule."""

from pathlib import Path

import click

from xlthermal.cli.common import FILE, force_option, set_option
from xlthermal.cli.scheduling import Listed, check_output, write_schedule
from xlthermal.tables import read_walls
from xlthermal.templates import wall_schedule


@click.command(short_help="Rate every wall in a list.")
@click.argument("source", metavar="WALLS", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, help="The .xlsx file to write.")
@click.option("--sheet", help="The sheet that holds the list, in a workbook.")
@click.option("--fire", help="The fire for walls that name none.")
@set_option
@force_option
def schedule(
    source: Path, output: Path, sheet: str | None, fire: str | None, settings: dict[str, str], force: bool
) -> None:
    """Fill the wall-schedule template from WALLS, a .csv, .txt or .xlsx list.

    Its columns are reference, build-up, fire, required minutes and, if needed, options. A bad row is reported on
    its row and gives exit 1; a wall that fails is a result, and does not.
    """
    check_output(source, output, force)
    notes: list[str] = []
    walls = read_walls(source, sheet=sheet, fire=fire, note=notes.append)
    for note in notes:
        click.echo(note, err=True)
    rows = [Listed(wall.line, wall.reference, wall.problem) for wall in walls]
    write_schedule(wall_schedule.for_walls(walls, notes=notes), wall_schedule.SCHEDULE, rows, settings, output, force)
