"""The command line. Exit 0: done. Exit 1: the results hold errors. Exit 2: refused, and nothing written."""

import io
import sys
from importlib import import_module
from typing import Any

import click

from xlthermal import __version__
from xlthermal.cli.common import os_failures
from xlthermal.errors import Refusal, ThermalError

COMMANDS = {
    "new": "new:new",
    "demo": "demo:demo",
    "eval": "evaluate:evaluate",
    "calc": "calc:calc",
    "export": "export:export",
    "verify": "verify:verify",
    "schedule": "schedule:schedule",
    "readings": "readings:readings",
    "plot": "plot:plot",
    "install": "install:install",
    "doctor": "doctor:doctor",
    "uninstall": "install:uninstall",
    "addin": "addin:addin",
}
"""Each command's `module:attribute` in this package. A module loads only when its command is asked for."""


class _Refused(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        # On Windows click would expand %NAME%, ~ and * in formulas, labels and file names.
        kwargs["windows_expand_args"] = False
        with os_failures():
            return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, _, attribute = COMMANDS[cmd_name].partition(":")
        return getattr(import_module(f"{__name__}.{module}"), attribute)

    def invoke(self, ctx: click.Context) -> Any:
        # A Windows pipe may have no code for μ or √, and that must not lose a result.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except (Refusal, ThermalError) as refusal:
            raise _Refused(str(refusal)) from None


@click.group("xlthermal", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="xlthermal")
def main() -> None:
    """Heat conduction and fire insulation as Excel formulas. Bare numbers are mm, minutes and °C."""
