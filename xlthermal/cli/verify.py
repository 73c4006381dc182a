"""`xlthermal verify`: whether a workbook still agrees with itself."""

from pathlib import Path

import click

from xlthermal import __version__
from xlthermal.cli.calc import ENGINES, engine_option, pointing_to_libreoffice, report_kept
from xlthermal.cli.common import FILE
from xlthermal.workbook.export import verifier
from xlthermal.workbook.package import read_workbook

_MOST_SUPERSEDED = 10


@click.command("verify")
@click.argument("source", metavar="FILE", type=FILE)
@engine_option
def verify(source: Path, engine: str) -> None:
    """Recompute a workbook and list what no longer agrees.

    In an export, edited inputs and formulas are listed too. So is any hidden row that holds a verdict. Exit 0 if all
    agrees, and 1 if not. The file is not changed. This checks consistency; it is not a signature.
    """
    with pointing_to_libreoffice(engine):
        result = verifier.verify(read_workbook(source), engine=ENGINES[engine])
    report_kept(result.kept)
    listed = result.findings[:_MOST_SUPERSEDED] if result.is_superseded else result.findings
    for finding in listed:
        click.echo(f"{finding.cell}: {finding.message}.")
    if len(listed) < len(result.findings):
        click.echo(f"... and {len(result.findings) - len(listed):,} more.")
    if not result.findings:
        unchanged = " No input or formula has changed since the export." if result.exported_by else ""
        click.echo(f"{source} is consistent. Formulas recomputed: {result.formulas:,}.{unchanged}")
        if result.slight:
            click.echo(
                f"It was exported by another release. Cells that this one words differently, such as warnings, or "
                f"calculates to within 0.1 %: {result.slight:,}."
            )
        click.echo(f"Fingerprint: {result.fingerprint}")
        return
    if result.is_superseded:
        click.echo(
            f"{source} has not been edited, but it was exported by another release, and this one calculates other "
            f"results. Disagreements: {len(result.findings):,}. The manual's page on upgrading lists what was "
            "corrected. Export again from the live workbook."
        )
    else:
        click.echo(f"{source} is not consistent. Disagreements: {len(result.findings):,}.")
    if result.exported_by not in ("", __version__):
        click.echo(f"It was exported by xlthermal {result.exported_by}, and this is {__version__}.")
    raise SystemExit(1)
