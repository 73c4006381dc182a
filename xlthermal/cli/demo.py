"""`xlthermal demo`: write every template with its example, and print the results."""

from pathlib import Path

import click

from xlthermal.cli.calc import fitted
from xlthermal.cli.common import FILE, force_option, report_errors
from xlthermal.cli.new import faults, print_results
from xlthermal.errors import Refusal
from xlthermal.files import check_free, write_atomic
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import read_firm, write
from xlthermal.workbook import recalculate


@click.command()
@click.argument("folder", metavar="[DIR]", type=FILE, default="xlthermal-demo")
@force_option
def demo(folder: Path, force: bool) -> None:
    """Write every template, filled with an example, to DIR (xlthermal-demo) and print the results."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refusal(f"Cannot make the folder {folder}: {error.strerror or error}. Choose another.") from None
    firm = read_firm()
    built = {folder / f"{name}.xlsx": (each, recalculate(write(each, firm))) for name, each in TEMPLATES.items()}
    # A file that an earlier demo left, and nobody has changed, is no reason to stop.
    wanted = [path for path, (_, calculation) in built.items() if not _holds(path, fitted(calculation))]
    for path in wanted:
        check_free(path, overwrite=force)
    lines = []
    for path, (template, calculation) in built.items():
        if path in wanted:
            write_atomic(path, fitted(calculation), overwrite=force)
        print_results(template, calculation, path)
        lines += [f"{path}: {line}" for line in faults(calculation)]
    report_errors(lines)


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False
