"""The elements of a printed calculation. Every string is plain text, except that x_i has a subscript where noted."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from xlthermal.report.firm import Logo

Point = tuple[float, float]


@dataclass(frozen=True)
class Title:
    """A numbered heading. One that repeats the heading before it is dropped."""

    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False
    """Small print, which stays on the page with what follows it."""


@dataclass(frozen=True)
class Bullets:
    """Lists side by side, each under its own heading."""

    lists: Mapping[str, Sequence[str]]
    numbered: bool = False


@dataclass(frozen=True)
class Banner:
    """The verdict, or "" where there is none, with what was asked and the cautions on it."""

    verdict: str
    statement: str
    cautions: Sequence[str]


class Entry(NamedTuple):
    label: str
    """With subscripts."""
    value: str
    unit: str = ""
    note: str = ""
    headline: bool = False


@dataclass(frozen=True)
class Entries:
    """Labelled values: one to a line with their notes, or, if `paired`, two to a line without."""

    entries: Sequence[Entry]
    paired: bool = False


@dataclass(frozen=True)
class Grid:
    """A table. Columns of `words` share the width that the others leave."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    kinds: Sequence[Literal["number", "words", "note", "status"]]


@dataclass(frozen=True)
class Line:
    """One step of the calculation. `label` and `equation` have subscripts."""

    clause: str
    label: str
    equation: str = ""
    numbers: str = ""
    result: str = ""
    note: str = ""


@dataclass(frozen=True)
class Laws:
    """A material's properties: rows of a label and its values, the first row being the temperatures."""

    name: str
    remark: str
    source: str
    rows: Sequence[Sequence[str]]


class Curve(NamedTuple):
    label: str
    points: Sequence[tuple[float | str, float] | None]
    """None is a gap. For columns, x is the category's name."""
    style: Literal["line", "points", "limit", "thin"] = "line"


@dataclass(frozen=True)
class Scale:
    title: str
    least: float | None = None
    most: float | None = None
    log: bool = False


@dataclass(frozen=True)
class Plot:
    title: str
    x: Scale
    y: Scale
    curves: Sequence[Curve]
    columns: bool = False
    events: Sequence[tuple[float, str]] = ()
    """Upright lines at these values of x, each with a few words."""


@dataclass(frozen=True)
class Plots:
    """One or two charts across the page."""

    plots: Sequence[Plot]


@dataclass(frozen=True)
class Area:
    """A part of a cross-section, in mm, with y upwards."""

    points: Sequence[Point]
    label: str = ""
    material: str = ""
    anchor: Point = (0.0, 0.0)
    """Where the label's leader ends."""
    round: bool = False
    measured: bool = True
    """Whether the overall dimensions take it in."""


@dataclass(frozen=True)
class CrossSection:
    areas: Sequence[Area]
    heated: Sequence[str] = ()
    """Of left, right, top and bottom."""
    heat: str = "Fire"
    caption: str = ""
    strip: bool = False
    """Whether it is a piece of something that goes on to each side, so that its width means nothing."""
    dots: Sequence[Point] = ()
    """Along an isotherm."""
    zoom: float = 1.0
    """How much more room it may take than usual."""


Element = Title | Paragraph | Bullets | Banner | Entries | Grid | Line | Laws | Plots | CrossSection


@dataclass(frozen=True)
class Document:
    title: str
    fields: Mapping[str, str]
    """The title block, by the names of the workbook's cells."""
    elements: Sequence[Element]
    footer: str
    logo: Logo | None = None
    landscape: bool = False
    most_pages: int | None = 4
