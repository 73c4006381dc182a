"""`xlthermal export`: a workbook or a PDF for someone who has no add-in."""

from pathlib import Path

import click

from xlthermal.cli.calc import (
    ENGINES,
    check_same_kind,
    engine_option,
    error_lines,
    pointing_to_libreoffice,
    report_departures,
    report_kept,
    report_unconfirmed,
)
from xlthermal.cli.common import FILE, MAX_LISTED, force_option, report_errors
from xlthermal.errors import Refusal
from xlthermal.files import check_free, is_same_file, write_atomic
from xlthermal.hosts.libreoffice.office import require_soffice
from xlthermal.report.firm import PAPERS, read_firm
from xlthermal.templates.issuing import issue
from xlthermal.templates.saved import idle_sheets
from xlthermal.workbook.calculation import Calculation
from xlthermal.workbook.export import exporter, verifier
from xlthermal.workbook.export.fingerprint import fingerprint
from xlthermal.workbook.export.printing import to_pdf
from xlthermal.workbook.package import read_workbook

_PAPER_NAMES = {"a4": "A4", "letter": "Letter"}


@click.command("export")
@click.argument("source", metavar="IN.xlsx", type=FILE)
@click.option("-o", "--output", type=FILE, required=True, metavar="OUT", help="The .xlsx or .pdf file to write.")
@click.option("--brief", is_flag=True, help="Write a short calculation for a checker to sign, as a PDF.")
@click.option("--each-row", is_flag=True, help="With --brief, add a calculation for each row of a schedule.")
@click.option(
    "--paper", type=click.Choice(list(PAPERS), case_sensitive=False), help="For a PDF. By default, the workbook's."
)
@click.option("--allow-errors", is_flag=True, help="Export even if cells that call our functions end in errors.")
@engine_option
@force_option
def export(
    source: Path,
    output: Path,
    brief: bool,
    each_row: bool,
    paper: str | None,
    allow_errors: bool,
    engine: str,
    force: bool,
) -> None:
    """Make a workbook or a PDF that needs no add-in.

    With --brief, a workbook that was made from a template becomes a calculation of at most four pages.

    Otherwise closed forms become native formulas. Other results are stored, and turn into errors if their inputs
    change. An Audit sheet lists every call. A PDF of all that needs LibreOffice.
    """
    data = read_workbook(source)
    if is_same_file(output, source):
        raise Refusal(f"{output} is the live workbook, whose formulas would be lost. Choose another name.")
    check_free(output, overwrite=force)
    as_pdf = output.suffix.lower() == ".pdf"
    if each_row and not brief:
        raise Refusal("--each-row goes with --brief. Add that.")
    if (brief or paper) and not as_pdf:
        raise Refusal(f"{'--brief' if brief else '--paper'} is for a PDF, and {output} is not one. End it with .pdf.")
    if brief:
        with pointing_to_libreoffice(engine):
            calculation = _as_it_stands(source, data, engine)
        issued = issue(calculation, firm=read_firm(), paper=paper or "", each_row=each_row, allow_errors=allow_errors)
        write_atomic(output, issued.pdf, overwrite=force)
        pages = sum(issued.pages)
        click.echo(f"Wrote {output}: {pages:,} page{'s' * (pages > 1)}. Fingerprint {issued.fingerprint}.")
        report_unconfirmed(calculation)
        report_errors(issued.faults)
        return
    if as_pdf:
        require_soffice()
    else:
        check_same_kind(source, output)
    with pointing_to_libreoffice(engine):
        if as_pdf and verifier.is_export(data):
            calculation = _as_it_stands(source, data, engine)
            write_atomic(output, _printed(calculation.data, paper), overwrite=force)
            click.echo(f"Wrote {output}. Fingerprint {fingerprint(calculation)}.")
            report_unconfirmed(calculation)
            return
        try:
            result = exporter.export(data, allow_errors=allow_errors, engine=ENGINES[engine])
        except exporter.HasErrors as refusal:
            click.echo("\n".join(error_lines(refusal.errors[:MAX_LISTED])), err=True)
            raise Refusal(f"{refusal} Mend the inputs, or add --allow-errors.") from None
    write_atomic(output, _printed(result.data, paper) if as_pdf else result.data, overwrite=force)
    click.echo(f"Wrote {output}. Native formulas: {result.native:,}. Stored results: {result.stored:,}.")
    click.echo(f"Fingerprint {result.fingerprint}.")
    report_kept(result.kept, result.left)
    report_departures(result.departures)
    if result.shown:
        rows = ", ".join(map(str, result.shown[:MAX_LISTED]))
        click.echo(f"Rows that were hidden but hold verdicts are shown in the export: {rows}.")
    report_errors(error_lines(result.errors))


def _printed(exported: bytes, paper: str | None) -> bytes:
    return to_pdf(exported, without=idle_sheets(exported), paper=_PAPER_NAMES[paper] if paper else "")


def _as_it_stands(source: Path, data: bytes, engine: str) -> Calculation:
    """The workbook calculated afresh. An export must be as it was exported."""
    if not verifier.is_export(data):
        return ENGINES[engine](data)
    verified = verifier.verify(data, engine=ENGINES[engine])
    if verified.findings and verified.is_superseded:
        raise Refusal(f"This release calculates other results than {source} holds. See them with: xlthermal verify")
    if verified.findings or verified.calculation is None:
        raise Refusal(f"{source} has changed since it was exported. See how with: xlthermal verify")
    return verified.calculation
