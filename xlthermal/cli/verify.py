"""`xlthermal verify`: whether a workbook still agrees with itself."""

from pathlib import Path

import click

from xlthermal import __version__
from xlthermal.cli.calc import ENGINES, engine_option, pointing_to_libreoffice, report_kept
from xlthermal.cli.common import FILE
from xlthermal.workbook import read_workbook
from xlthermal.workbook.export import verifier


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
    for finding in result.findings:
        click.echo(f"{finding.cell}: {finding.message}.")
    if not result.findings:
        unchanged = " No input or formula has changed since the export." if result.exported_by else ""
        click.echo(f"{source} is consistent. Formulas recomputed: {result.formulas:,}.{unchanged}")
        click.echo(f"Fingerprint: {result.fingerprint}")
        return
    click.echo(f"{source} is not consistent. Disagreements: {len(result.findings):,}.")
    if result.exported_by not in ("", __version__):
        click.echo(f"It was exported by xlthermal {result.exported_by}, and this is {__version__}.")
    raise SystemExit(1)
