"""`xlthermal calc`: recalculate a workbook and store its values."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import click

from xlthermal.cli.common import FILE, MAX_LISTED, force_option, format_cell, report_errors, set_option
from xlthermal.errors import Refusal
from xlthermal.files import check_free, is_same_file, write_atomic
from xlthermal.functions import FUNCTIONS
from xlthermal.inputs.values import CellError
from xlthermal.workbook import recalculate
from xlthermal.workbook.calculation import Calculation, Departure, ErrorCell
from xlthermal.workbook.engine.calculator import CannotCalculate
from xlthermal.workbook.export.fingerprint import named_area
from xlthermal.workbook.export.row_heights import fit_schedule
from xlthermal.workbook.export.verdicts import IN_TABLE
from xlthermal.workbook.kept import KeptCell
from xlthermal.workbook.office_engine import recalculate_in_libreoffice
from xlthermal.workbook.package import Package, read_workbook

ENGINES = {"embedded": recalculate, "libreoffice": recalculate_in_libreoffice}

engine_option = click.option(
    "--engine",
    type=click.Choice(list(ENGINES), case_sensitive=False),
    default="embedded",
    help="The embedded engine (the default) needs no office suite. LibreOffice has more functions.",
)


@contextlib.contextmanager
def pointing_to_libreoffice(engine: str) -> Iterator[None]:
    """Advise LibreOffice with a refusal only after trying it, so that the advice never leads to a second refusal."""
    try:
        yield
    except CannotCalculate as refusal:
        if engine == "embedded" and refusal.for_office and refusal.job and _libreoffice_manages(*refusal.job):
            raise Refusal(f"{refusal} Or add --engine libreoffice, which calculates this workbook.") from None
        raise


def _libreoffice_manages(data: bytes, settings: dict[str, object]) -> bool:
    try:
        calculation = recalculate_in_libreoffice(data, settings)
    except Refusal:
        return False
    ours = calculation.graph.calling(FUNCTIONS)
    results = (cell for formula in ours for row in calculation.book.stored(formula.area) for cell in row)
    return not any(isinstance(cell, CellError) and cell.code != "#N/A" for cell in results)


def report_kept(kept: Sequence[KeptCell], left: Sequence[KeptCell] = ()) -> None:
    """List the cells that were not calculated, those that feed our functions first."""
    for heading, cells in (("Kept at the value that Excel stored", kept), ("Left for Excel to recalculate", left)):
        if not cells:
            continue
        feeding = sum(cell.feeds for cell in cells)
        click.echo(f"{heading}: {len(cells):,}. Of these, feeding our functions: {feeding:,}.")
        listed = sorted(cells, key=lambda cell: not cell.feeds)[: max(MAX_LISTED, feeding)]
        for cell in listed:
            click.echo(f"  {cell.cell} {cell.reason}.{' It feeds our functions.' * cell.feeds}")
        if len(listed) < len(cells):
            click.echo(f"  ... and {len(cells) - len(listed):,} more.")


def report_unconfirmed(calculation: Calculation) -> None:
    """List the cells that were not calculated, and the results that are not what Excel stored."""
    report_kept(calculation.kept, calculation.left)
    report_departures(calculation.departures())


def report_departures(found: Sequence[Departure]) -> None:
    """List the results that are not what Excel stored, though no input was set."""
    if found:
        click.echo(f"Results that differ from the stored values: {len(found):,}.")
    for cell, was, now in found[:MAX_LISTED]:
        click.echo(f"  {cell} was {format_cell(was, 12)[:80]}, and is now {format_cell(now, 12)[:80]}.")
    if len(found) > MAX_LISTED:
        click.echo(f"  ... and {len(found) - MAX_LISTED:,} more.")


def report_verdict(calculation: Calculation) -> None:
    """Print the cell named `verdict`, if there is one, since a new input may have changed it."""
    area = named_area(calculation.book, "verdict")
    if area and isinstance(word := calculation.book.stored(area)[0][0], str) and word:
        click.echo(f"Verdict: {word[:80]}")


def error_lines(errors: Iterable[ErrorCell]) -> list[str]:
    return [f"{error.cell}: {error.code} {error.reason}" for error in errors]


def fitted(calculation: Calculation) -> bytes:
    """The rows of one of our schedules must be high enough for their new text."""
    if not calculation.book.name(IN_TABLE, None):
        return calculation.data
    fit_schedule(package := Package(calculation.data), calculation.book)
    return package.to_bytes()


def check_same_kind(source: Path, output: Path) -> None:
    """Excel will not open a workbook with macros that is named .xlsx, nor one without that is named .xlsm."""
    if source.suffix.lower() in (".xlsx", ".xlsm") and output.suffix.lower() != source.suffix.lower():
        raise Refusal(
            f"{output} must end in {source.suffix.lower()}, as {source.name} does, or Excel will not open it."
        )


@click.command("calc")
@click.argument("source", metavar="IN.xlsx", type=FILE)
@click.option("-o", "--output", type=FILE, metavar="OUT.xlsx", help="Write here. Without it, IN is updated in place.")
@set_option
@engine_option
@force_option
def calc(source: Path, output: Path | None, settings: dict[str, str], engine: str, force: bool) -> None:
    """Recalculate a workbook and store its values.

    Formulas, charts, styles and macros are kept. Cells that end in an error are listed with their reasons (exit 1).
    A cell that cannot be calculated here keeps the value that Excel stored, or is left for Excel if its inputs have
    changed. If one of our functions needs a cell that is left, nothing is written (exit 2).
    """
    data = read_workbook(source)
    output = output or source
    in_place = output == source or is_same_file(output, source)
    overwrite = force or in_place
    check_free(output, overwrite=overwrite)
    check_same_kind(source, output)
    with pointing_to_libreoffice(engine):
        calculation = ENGINES[engine](data, settings)
    write_atomic(output, fitted(calculation), overwrite=overwrite, replacing=data if in_place else None)
    errors = len(calculation.errors)
    click.echo(f"Wrote {output}. Formulas: {len(calculation.book.formulas()):,}. Cells with errors: {errors:,}.")
    report_verdict(calculation)
    report_unconfirmed(calculation)
    report_errors(error_lines(calculation.errors))
