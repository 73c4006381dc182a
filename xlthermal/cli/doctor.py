"""`xlthermal doctor`."""

from collections.abc import Iterator
from types import ModuleType

import click

from xlthermal.cli.install import host_argument
from xlthermal.errors import Refusal
from xlthermal.hosts.health import Finding, check_python
from xlthermal.hosts.registry import installation, installed_hosts, usual_host

_LIVE = "Live check"
_MOST_NAMED = 5


@click.command()
@host_argument
@click.option(
    "--live",
    is_flag=True,
    help="Also open the self-check workbook in the program itself, and recalculate it. "
    "This is tested in LibreOffice. The Excel side has not been run.",
)
def doctor(host: str | None, live: bool) -> None:
    """Check each link from a cell to its result, and say how to mend what is broken.

    The exit status is 1 if anything is.
    """
    healthy = True
    for finding in _findings(host, live):
        broken = not finding.good and not (live and finding.presumed)
        label = "BROKEN" if broken else "ok" if finding.good and not finding.caution else "NOTE"
        click.echo(f"{label:<8}{finding.subject}: {finding.detail}")
        healthy = healthy and not broken
    if not healthy:
        raise SystemExit(1)


def _findings(host: str | None, live: bool) -> Iterator[Finding]:
    yield check_python()
    for each in map(installation, [host] if host else installed_hosts() or [usual_host()]):
        try:
            yield from each.examine()
        except Refusal as refusal:
            yield Finding("Spreadsheet program", False, str(refusal))
            continue
        if live:
            if each.LIVE_CAVEAT:
                yield Finding(_LIVE, True, each.LIVE_CAVEAT, caution=True)
            yield _check_live(each)


def _check_live(host: ModuleType) -> Finding:
    """The workbook goes out with no stored results, so only a real recalculation can make it pass."""
    from xlthermal.inputs.values import CellError, as_rows
    from xlthermal.templates import self_check
    from xlthermal.templates.kit import write
    from xlthermal.workbook.calculation import Calculation
    from xlthermal.workbook.package import Package
    from xlthermal.workbook.reader import read_book

    try:
        saved = host.recalculate(write(self_check.TEMPLATE))
    except Refusal as refusal:
        return Finding(_LIVE, False, str(refusal))
    value = Calculation(saved, [], 0, read_book(Package(saved))).value
    names, statuses = ([row[0] for row in as_rows(value(column))] for column in ("case_function", "case_status"))
    if value("verdict") == "PASS":
        return Finding(_LIVE, True, f"{host.PROGRAM} recalculated self-check, and all {len(names)} functions agree")

    version = value("version")
    reinstall = f"Close {host.PROGRAM} and run `xlthermal install {host.PROGRAM.lower()}`."
    if isinstance(version, CellError) and version.code == "#VALUE!":
        return Finding(_LIVE, False, f"The add-in is loaded in {host.PROGRAM}, but cannot start Python. {reinstall}")
    if not isinstance(version, str):
        return Finding(_LIVE, False, f"The add-in is not loaded in {host.PROGRAM}. {reinstall}")
    failed = [str(name) for name, status in zip(names, statuses, strict=True) if status != "OK"]
    failed = failed or ["the live test" if value("errors_are_real") else "its errors, which arrive as text"]
    listed = ", ".join(failed[:_MOST_NAMED]) + (f" and {len(failed) - _MOST_NAMED} more" * (len(failed) > _MOST_NAMED))
    remedy = f"{reinstall} If that does not mend it, do not rely on this installation."
    return Finding(_LIVE, False, f"In {host.PROGRAM}, self-check fails for {listed}. {remedy}")
