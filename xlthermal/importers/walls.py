"""A project's list of walls: a row for each, with its build-up, its fire and the period required."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from xlthermal.errors import InputError, ThermalError
from xlthermal.importers.list_columns import ListForm
from xlthermal.importers.list_remarks import bare_layer, other_length
from xlthermal.importers.lists import Listing, read_list
from xlthermal.importers.model import Row, quoted
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.phrases import THICKEST_BOARD, may_be_framed
from xlthermal.inputs.quantity import read_quantity
from xlthermal.record.units import LENGTH

_WIDEST = 0.5  # metres: a greater "width" may be the wall's length on plan
_HAS_THICKNESS = re.compile(r"""^[\d.(]|\d ?(?:(?:[mc]?m|in|inch|inches)\b|["”′])""")
_UNCHECKED = {"R": "load-bearing capacity (R)", "E": "integrity (E)"}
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
    example="100 mm concrete",
    advice="Head the columns Reference, Build-up, Fire and Required (min).",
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
    remark: str = ""
    """What the row asks for besides insulation."""
    letters: str = ""
    """Such as "REI", if the period is written as a class."""

    @property
    def requirement(self) -> float | str | None:
        """The period as FIRE_VERDICT must be given it: with its letters, if it asks for load-bearing capacity."""
        if "R" in self.letters and isinstance(self.required_minutes, int | float):
            return f"{self.letters} {self.required_minutes:g}"
        return self.required_minutes


def read_walls(
    path: Path, *, sheet: str | None = None, fire: str | None = None, note: Callable[[str], None] | None = None
) -> list[ListedWall]:
    """The walls in a .csv, .txt or .xlsx file. `fire` serves where the list names none.

    A row that cannot be read has a `problem`. A file that cannot be read raises `Refusal`. `note` is told
    of the sheets, rows and columns that are left out.
    """
    listing = read_list(path, _FORM, sheet=sheet, fire=fire)
    length_at = other_length(listing.table, listing.headers, listing.columns["build-up"], listing.titles)
    notes = list(listing.notes)
    if "thickness" in listing.columns:
        heading = quoted(listing.heading("thickness"))
        used = any(_needs_thickness(listing.texts(row)) for row in listing.rows)
        notes.append(
            f"Where a wall names only its material, {heading} is taken as the thickness of that material."
            if used
            else f"The column {heading} plays no part in the ratings: each build-up gives its own thicknesses."
        )
    if note:
        for text in notes:
            note(text)
    return [_wall(listing, row, length_at) for row in listing.rows]


def _wall(listing: Listing, row: Row, length_at: str) -> ListedWall:
    texts = listing.texts(row)
    build_up, letters, problem = texts["build-up"], "", ""
    minutes: float | str | None = None
    try:
        listing.check(row)
        if _needs_thickness(texts):
            build_up = f"{_thickness(listing, texts['thickness'], build_up)} {build_up}"
        if length_at and (layer := bare_layer(build_up)):
            raise InputError(
                f"the layer {quoted(layer)} has no unit, and {length_at} speaks of one other than mm. "
                'Write each thickness with its unit, as in "10 cm concrete".'
            )
        seconds, letters = listing.requirement(row)
        minutes = "burnout" if math.isinf(seconds) else round(seconds / 60, 9)
    except ThermalError as error:
        problem = listing.problem(row, error)
    others = " or ".join(words for letter, words in _UNCHECKED.items() if letter in letters)
    asked = f"{letters} {minutes:g}" if isinstance(minutes, float) else letters
    remark = others and f"The list asks for {asked}. Only insulation (I) is checked, not {others}."
    letters = "" if minutes == "burnout" else letters  # No class can say it, so the remark must.
    return ListedWall(
        row.line, texts["reference"], build_up, texts["fire"], minutes, texts["options"], problem, remark, letters
    )


def _needs_thickness(texts: dict[str, str]) -> bool:
    return bool(texts["thickness"]) and not _HAS_THICKNESS.search(fold(texts["build-up"]))


def _thickness(listing: Listing, text: str, material: str) -> str:
    """As it is written, so that the section's own reader judges it, with the unit of its column if it has none."""
    unit = listing.unit("thickness")
    text = f"{text} {unit}" if unit and text[-1].isdigit() else text
    metres = read_quantity(text, LENGTH, "the thickness")
    if metres > _WIDEST and "width" in fold(listing.heading("thickness")):
        raise InputError(f'the width {quoted(text)} may be the length of the wall. If not, head it "Thickness".')
    if metres > THICKEST_BOARD and may_be_framed(material):
        raise InputError(
            f"a wall of {quoted(material)} that is {quoted(text)} thick probably has studs and a cavity. "
            f'List its layers, or write "{text} {material}" if it is solid.'
        )
    return text
