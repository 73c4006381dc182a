"""`xlthermal verify`: whether a workbook still agrees with itself."""

from collections.abc import Iterator
from pathlib import Path

import click

from xlthermal import __version__
from xlthermal.cli.calc import ENGINES, engine_option, pointing_to_libreoffice, report_kept
from xlthermal.cli.common import FILE
from xlthermal.workbook.export import verifier
from xlthermal.workbook.package import read_workbook

_MOST_SUPERSEDED = 10
_CORRECTED = "The manual's page on upgrading lists what was corrected."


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
    for line in _conclusion(source, result):
        click.echo(line)
    if result.findings:
        raise SystemExit(1)


def _conclusion(source: Path, result: verifier.Verification) -> Iterator[str]:
    made, count = "exported" if result.exported_by else "calculated", f"Disagreements: {len(result.findings):,}."
    if not result.findings:
        unchanged = " No input or formula has changed since the export." if result.exported_by else ""
        yield f"{source} is consistent. Formulas recomputed: {result.formulas:,}.{unchanged}"
        if result.slight:
            yield (
                f"It was {made} by another release. Cells that this one words differently, such as warnings, or "
                f"calculates to within 0.1 %: {result.slight:,}."
            )
        yield f"Fingerprint: {result.fingerprint}"
        return
    if not result.is_superseded:
        yield f"{source} is not consistent. {count}"
    elif result.exported_by:
        yield (
            f"{source} has not been edited, but it was exported by another release, and this one calculates other "
            f"results. {count} {_CORRECTED} Export again from the live workbook."
        )
    else:
        yield (
            f"{source} was calculated by another release, and this one calculates other results. {count} {_CORRECTED} "
            "It shows no sign of an edit, though a live workbook has no record to prove that. Recalculate it with: "
            "xlthermal calc"
        )
    if result.release not in ("", __version__):
        yield f"It was {made} by xlthermal {result.release}, and this is {__version__}."
