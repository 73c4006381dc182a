"""Options and printing that the commands share."""

import contextlib
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click

FILE = click.Path(path_type=Path)
"""The readers give their own one-line reasons, so click checks nothing."""
MAX_LISTED = 50
_WIDEST_PADDING = 60


def _read_settings(_context: click.Context, _option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not (equals and name.strip()):
            raise click.BadParameter(f'"{pair}" is not NAME=VALUE. Write it like --set initial_temperature=25.')
        if name.strip() in settings:
            raise click.BadParameter(f"{name.strip()} is set twice. Remove one.")
        settings[name.strip()] = value
    return settings


force_option = click.option("--force", is_flag=True, help="Replace the output file if it exists.")
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_read_settings,
    help="Set an input first. NAME is a defined name or Sheet!A1. May be repeated.",
)


def format_cell(cell: Any, digits: int = 6) -> str:
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        return f"{cell:.{digits}g}"
    return "" if cell is None else str(cell)


def format_value(value: Any, digits: int = 6) -> str:
    """A cell, or rows as aligned columns."""
    if not isinstance(value, list):
        return format_cell(value, digits)
    rows = [[format_cell(cell, digits) for cell in row] for row in value]
    widths = [
        max((len(text) for text in column if len(text) <= _WIDEST_PADDING), default=0)
        for column in zip(*rows, strict=True)
    ]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


@contextlib.contextmanager
def os_failures() -> Iterator[None]:
    """Give a message and exit with 2 if the system fails a command, as when its standard output is full."""
    try:
        try:
            yield
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except OSError as error:
        reason = error.strerror or error
        if _drop_stuck_output():
            message = f"Cannot print the output: {reason}. Send it elsewhere. A file may already have been written."
        else:
            message = (
                f"{error.filename or 'The system reports'}: {reason}. Check the name, the folder and the free space."
            )
        with contextlib.suppress(OSError):
            click.echo(f"Error: {message}", err=True)
        raise SystemExit(2) from None


def _drop_stuck_output() -> bool:
    """Discard what standard output will not take, or Python would try again on leaving. Return if there was any."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return True
    return False


def report_errors(lines: Iterable[str]) -> None:
    """List errors on stderr and exit with 1, if there are any."""
    listed = list(dict.fromkeys(lines))
    for line in listed[:MAX_LISTED]:
        click.echo(line, err=True)
    if len(listed) > MAX_LISTED:
        click.echo(f"... and {len(listed) - MAX_LISTED:,} more.", err=True)
    if listed:
        raise SystemExit(1)
