"""A project's list of walls: a row for each, with its build-up, its fire and the period required."""

import math
import re
from dataclasses import dataclass
from pathlib import Path

from xlthermal.errors import InputError, ThermalError
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.list_columns import ListForm
from xlthermal.importers.list_remarks import STATEMENTS, period_fact
from xlthermal.importers.lists import Listing, read_list
from xlthermal.importers.model import Row, quoted
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.phrases import THICKEST_BOARD, may_be_framed
from xlthermal.inputs.quantity import read_quantity
from xlthermal.inputs.section import read_section
from xlthermal.inputs.wording import Vocabulary
from xlthermal.record.units import LENGTH

_WIDEST = 0.5  # metres: a greater "width" may be the wall's length on plan
_HAS_THICKNESS = re.compile(r"""^[\d.(]|\d ?(?:(?:[mc]?m|in|inch|inches)\b|["”′])""")
_WITH_UNIT = re.compile(r"""\d[ -]?(?:(?:[mc]?m|in|inch|inches|ft)\b|["”′])""")
_HOT, _COLD = "(?:fire|hot|exposed|heated)(?:[ -](?:side|face))?", "(?:cold|cool|unexposed|far)(?:[ -](?:side|face))?"
_FIRE_SIDE_FIRST = rf"(?:starting )?from (?:the )?{_HOT}|{_HOT}(?: first| ?(?:to|→|->) ?(?:the )?{_COLD})"
_FORM = ListForm(
    "walls",
    {
        "reference": (
            r"(?:wall|element|partition|type)?(?:ref(?:erence)?|id|mark|tag|code)(?:no|number)?",
            r"(?:wall|element|partition)(?:name|type|no|number)?|name|label",
            r"item|no|number|type",
        ),
        "build-up": (
            r"(?:wall)?buildups?",
            r"(?:wall)?(?:layers|construction|makeup|composition|assembly)",
            r"(?:wall|cross)?section",
            r"description",
            r"(?:wall|structural|core)?material",
        ),
        "thickness": (r"core(?:thickness|thk)", r"(?:wall)?(?:thickness|thk)", r"(?:wall)?width"),
    },
    subject="build-up",
    names_one=r"""^\(?\d[\d./ x×-]*(?:[mc]m|in|inch|inches|["”′]) """,
    example="100 mm concrete",
    advice="Head the columns Reference, Build-up, Fire and Required (min).",
    vocabulary=Vocabulary(
        rf"{_FIRE_SIDE_FIRST}|walls?|partitions?|party|compartment|layers?|build-?ups?|listed|built|proposed|curve",
        STATEMENTS,
    ),
    measured={"build-up": ["thickness"], "thickness": ["thickness"]},
    labels=r"(?:wall|unconnected)?(?:height|length)|count|qty|quantity|room",
    spare=("thickness",),
)


@dataclass(frozen=True)
class ListedWall:
    """One row of the list. Where `problem` is set, the other fields show what was there and must not be calculated."""

    line: int
    reference: str
    build_up: str
    fire: str
    required_minutes: float | str | None
    """Or "burnout"."""
    options: str = ""
    problem: str = ""
    letters: str = ""
    """Such as "REI", if the period is written as a class."""
    notes: str = ""
    queries: str = ""

    @property
    def requirement(self) -> float | str | None:
        """The period as FIRE_VERDICT must be given it: with its letters, if it asks for load-bearing capacity."""
        if "R" in self.letters and isinstance(self.required_minutes, int | float):
            return f"{self.letters} {self.required_minutes:g}"
        return self.required_minutes


def read_walls(
    path: Path,
    *,
    sheet: str | None = None,
    fire: str | None = None,
    period: str | None = None,
    ledger: Ledger | None = None,
) -> list[ListedWall]:
    """The walls in a .csv, .txt or .xlsx file. `fire` and `period` serve where the list names none.

    A row that cannot be read has a `problem`. A file that cannot be read raises `Refusal`. The `ledger` is told of
    all that is not read.
    """
    listing = read_list(path, _FORM, ledger or Ledger(), sheet, fire, period)
    titled = (each for kind in ("thickness", "size") for each in listing.remarks.units.get(kind, {}).items())
    places = {listing.units["build-up"]: "its heading"} | {unit: place for unit, (_, place) in titled}
    length_at = next((place for unit, place in places.items() if unit not in ("", "mm")), "")
    return [_wall(listing, row, length_at) for row in listing.rows]


def _wall(listing: Listing, row: Row, length_at: str) -> ListedWall:
    texts, ledger = listing.texts(row), listing.form.ledger
    build_up, letters, problem = texts["build-up"], "", ""
    minutes: float | str | None = None
    facts, cited = [], []
    try:
        listing.check(row)
        if _needs_thickness(texts):
            build_up = f"{_thickness(listing, row, build_up)} {build_up}"
            heading = quoted(listing.heading("thickness"))
            ledger.note(f"Where a wall names only its material, {heading} is taken as the thickness of that material.")
        elif texts["thickness"] and not _adds_up(build_up, _with_unit(listing, row)):
            found = "A thickness that is not that of the row's build-up"
            cited.append(ledger.ask(f"{listing.heading('thickness')} beside a build-up", found, texts["thickness"]))
        if length_at and (layer := _bare_layer(build_up)):
            raise InputError(
                f"the layer {quoted(layer)} has no unit, and {length_at} speaks of one other than mm. "
                'Write each thickness with its unit, as in "10 cm concrete".'
            )
        seconds, letters = required = listing.requirement(row)
        minutes = "burnout" if math.isinf(seconds) else round(seconds / 60, 9)
        facts = [period_fact(required), period_fact(required._replace(letters=""))]
    except ThermalError as error:
        problem = listing.problem(row, error)
    notes = []
    if minutes == "burnout" and "R" in letters:  # No class can say it, so the verdict's own caution cannot.
        cited.append(ledger.ask(letters, "Load-bearing capacity, which is not checked"))
    elif "E" in letters and "R" not in letters:
        notes.append(f"The list asks for {letters}. Only insulation (I) is checked, not integrity (E)")
    rest = listing.rest(row, facts, notes, cited, problem)
    return ListedWall(
        row.line, texts["reference"], build_up, texts["fire"], minutes, texts["options"], problem, letters, *rest
    )


def _bare_layer(build_up: str) -> str:
    """The first layer whose thickness has no unit, or ""."""
    layers = re.sub(r" ?\([^()]*=[^()]*\)", "", build_up).split("+")
    return next((layer.strip() for layer in layers if not _WITH_UNIT.search(fold(layer))), "")


def _adds_up(build_up: str, thickness: str) -> bool:
    """Within the millimetre to which a list rounds."""
    try:
        return abs(read_section(build_up, "").thickness - read_quantity(thickness, LENGTH, "")) <= 1e-3
    except ThermalError:
        return False


def _with_unit(listing: Listing, row: Row) -> str:
    text, unit = listing.texts(row)["thickness"], listing.unit(row, "thickness")
    return f"{text} {unit}" if unit and text[-1].isdigit() else text


def _needs_thickness(texts: dict[str, str]) -> bool:
    return bool(texts["thickness"]) and not _HAS_THICKNESS.search(fold(texts["build-up"]))


def _thickness(listing: Listing, row: Row, material: str) -> str:
    """As it is written, so that the section's own reader judges it, with the unit of its column if it has none."""
    text = _with_unit(listing, row)
    metres = read_quantity(text, LENGTH, "the thickness")
    if metres > _WIDEST and "width" in fold(listing.heading("thickness")):
        raise InputError(f'the width {quoted(text)} may be the length of the wall. If not, head it "Thickness".')
    if metres > THICKEST_BOARD and may_be_framed(material):
        raise InputError(
            f"a wall of {quoted(material)} that is {quoted(text)} thick probably has studs and a cavity. "
            f'List its layers, or write "{text} {material}" if it is solid.'
        )
    return text
