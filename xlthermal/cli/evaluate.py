"""`xlthermal eval`."""

import click

from xlthermal.cli.common import format_value, report_errors
from xlthermal.errors import Refusal
from xlthermal.inputs.values import CellError, as_rows


@click.command("eval", short_help="Print the value of one formula.")
@click.argument("formula")
@click.option("--digits", type=click.IntRange(1, 17), default=10, show_default=True, help="Significant digits.")
def evaluate(formula: str, digits: int) -> None:
    """Print the value or table that FORMULA gives; on an error, its reason and exit 1.

    \b
    xlthermal eval '=THERM_TEMP(180,30,"2.78e-3 m2/h",20,800)'
    """
    from xlthermal.workbook.calculation import evaluate_formula

    try:
        value = evaluate_formula(formula)
    except Refusal as refusal:
        raise click.ClickException(str(refusal)) from None
    if not isinstance(value, CellError):
        click.echo(format_value(value, digits))
    errors = (cell for row in as_rows(value) for cell in row if isinstance(cell, CellError))
    report_errors(f"{error.code} {error.reason}".strip() for error in errors)
