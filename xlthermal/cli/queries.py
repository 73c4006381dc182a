"""The flags that answer a file's queries, and the report of those that are left."""

import re
from collections.abc import Iterable, Sequence

import click

from xlthermal.inputs.queries import YES, Query


def _read_mappings(_context: click.Context, _option: click.Parameter, pairs: Sequence[str]) -> dict[str, str]:
    parts = [pair.rpartition("=") for pair in pairs]
    for old, equals, new in parts:
        if not (old.strip() and new.strip()):
            raise click.BadParameter(
                f'"{old}{equals}{new}" is not HEADING=FIELD. Write it like --map "Pu=Axial load (kips)".'
            )
    return {old.strip(): new.strip() for old, _, new in parts}


map_option = click.option(
    "--map",
    "mapped",
    multiple=True,
    metavar="HEADING=FIELD",
    callback=_read_mappings,
    help="Read a column as if it had another heading. May be repeated.",
)
set_aside_option = click.option(
    "--set-aside",
    multiple=True,
    metavar="NAME",
    help="A column, title, note, word or sheet that does not matter. The brief prints it. May be repeated.",
)


def report_queries(queries: Iterable[Query]) -> None:
    """List on stderr what still stops a PASS, each with the flag that sets it aside."""
    if open_ones := [query for query in queries if query.set_aside != YES]:
        click.echo(
            "These are not understood, and stop a PASS of what they may affect. Say what a column is with --map "
            '"HEADING=FIELD". Set aside what does not matter, on the Queries sheet or with its flag:',
            err=True,
        )
    for query in open_ones:
        name = (
            " ".join(re.sub(r"[^\w(),.:/+-]", " ", query.name).split()) if re.search(r"\w", query.name) else query.name
        )
        click.echo(f'  --set-aside "{name}"   {query.found}', err=True)
