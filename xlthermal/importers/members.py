"""A project's list of steel members, as a modelling program or a person writes it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from xlthermal.errors import InputError, ThermalError
from xlthermal.geometry.profiles import is_designation
from xlthermal.importers.list_columns import ListForm
from xlthermal.importers.lists import MAX_ROWS, Listing, read_list
from xlthermal.importers.model import HEAD_ROWS, Row, as_text, quoted
from xlthermal.importers.source import read_table
from xlthermal.inputs import structural
from xlthermal.inputs.quantity import read_quantity, split_number
from xlthermal.record import units
from xlthermal.record.units import Quantity

Entry = float | str | None
"""What is typed into a schedule's cell: a number in that column's unit, or text for the functions to read."""

_IN_FIRE = r"(?:infire|fire)?"
_FORM = ListForm(
    "members",
    {
        "reference": (
            r"(?:member|element|piece|part|assembly)?(?:ref(?:erence)?|id|mark|tag|pos(?:ition)?)(?:no|number)?",
            r"name|label|item",
        ),
        "designation": (
            r"(?:section|member|steel)?designation|designsect(?:ion)?",
            r"(?:steel|member|cross)?(?:section|profile|shape)(?:size|name|type|property)?|(?:serial|member)?size",
            r"analysissect(?:ion)?",
            r"familyandtype|type",
        ),
        "member": (
            r"(?:member|element)(?:type|kind)?|(?:structural)?(?:usage|use|role|function)|kind|(?:design|frame)type",
            r"category",
        ),
        "name": (r"name",),
        "grade": (r"(?:steel|material)?grade|fy|yieldstrength|strength", r"(?:structural)?material"),
        "length": (r"(?:member)?length", r"cutlength", r"span|l"),
        "number": (r"(?:no|number)of[f]?|qty|quantity|count|pieces|pcs",),
        "sides": (r"(?:noof|numberof)?(?:exposed|heated)?(?:sides|faces)(?:exposed|heated)?",),
        "load": (rf"{_IN_FIRE}(?:design|applied)?load{_IN_FIRE}",),
        "moment": (rf"{_IN_FIRE}(?:bending)?moment{_IN_FIRE}|my?(?:fi)?e?d(?:fi)?|mfi",),
        "axial": (rf"{_IN_FIRE}axial(?:load|force)?{_IN_FIRE}|force|n(?:fi)?e?d(?:fi)?|nfi",),
        "utilisation": (
            rf"{_IN_FIRE}(?:degreeof)?utili[sz]ation(?:ratio|factor)?{_IN_FIRE}|util|loadratio|ur|m?u0|μ0",
        ),
        "critical": (r"(?:critical|limiting|failure)(?:steel)?(?:temp(?:erature)?)?|(?:t|θa?)cr(?:it)?",),
        "buckling": (r"(?:buckling|effective)length(?:infire)?|lcr|lfi",),
        "product": (r"(?:fire)?(?:product|protection|proofing)(?:product|material|name|type|system)?|coating",),
    },
    subject="designation",
    example="IPE 300",
    advice="Head the columns Mark, Designation, Length (m), Sides, Utilisation, Period (min) and Product.",
    unrelated=r"(?:total|net|gross|unit|surface|paint(?:ing)?)?(?:weight|mass|area|volume)|uniquename|guid|phase"
    r"|(?:reference|base|top)?level|stor(?:e?y)|grid|finish|(?:pmm|design)(?:ratio|combo)",
)
_KINDS = {
    "beam": r"beams?|girders?|joists?|purlins?|rafters?|lintels?",
    "column": r"columns?|stanchions?|posts?|struts?|brac(?:e|es|ing)",
    "tie": r"ties?|hangers?",
}
_NO_KIND = ("other", "automatic", "structural framing", "frame")
_SIZES = re.compile(r"\d ?[x×*] ?\d|(?:IP[EB]|HE|U[PN][ENP])\D{0,3}\d\d|pipe.*[sx]", re.IGNORECASE)
_NONE = ("", "-", "–", "—", "n/a")


@dataclass(frozen=True)
class ListedMember:
    """One row of the list. Where `problem` is set it has no period, so that it cannot get a verdict."""

    line: int
    mark: str
    designation: str
    member: str = ""
    grade: Entry = None
    length: Entry = None
    number: Entry = None
    sides: Entry = None
    load: Entry = None
    utilisation: Entry = None
    critical: Entry = None
    buckling_length: Entry = None
    period: Entry = None
    product: str = ""
    problem: str = ""


@dataclass(frozen=True)
class Frame:
    members: list[ListedMember]
    fire: str
    """That of the first member. A schedule has one fire."""


def is_list_of_members(path: Path, *, sheet: str | None = None) -> bool:
    """Whether the list has a cell that is a steel section. Raises `Refusal` for an unreadable file."""
    rows = read_table(path, _FORM.score, sheet=sheet, max_rows=MAX_ROWS).rows[:HEAD_ROWS]
    return any(_is_section(cell) for row in rows for cell in row.cells if isinstance(cell, str))


def _is_section(text: str) -> bool:
    """Marks such as W1, C2 and UB3 start as designations do, so it must have a section's sizes too."""
    return is_designation(text) and bool(_SIZES.search(text))


def read_members(
    path: Path,
    *,
    sheet: str | None = None,
    fire: str | None = None,
    grade: str = "",
    product: str = "",
    note: Callable[[str], None] | None = None,
) -> Frame:
    """The members in a .csv, .txt or .xlsx file. `fire`, `grade` and `product` serve where the list names none.

    A row that cannot be read has a `problem`. A file that cannot be read raises `Refusal`. `note` is told
    of what is left out or assumed.
    """
    listing = read_list(path, _FORM, sheet=sheet, fire=fire)
    first = next(filter(None, (listing.texts(row)["fire"] for row in listing.rows)), "")
    members = [_member(listing, row, first, grade, product) for row in listing.rows]
    notes = list(listing.notes)
    if "sides" not in listing.columns:
        notes.append("The list gives no sides, so each member is heated on four, which is on the safe side.")
    if "member" not in listing.columns and any(member.member for member in members):
        notes.append("The list does not say which members are beams or columns: check those that were inferred.")
    if note:
        for text in notes:
            note(text)
    return Frame(members, first)


def _member(listing: Listing, row: Row, fire: str, grade: str, product: str) -> ListedMember:
    texts = {field: "" if text.lower() in _NONE else text for field, text in listing.texts(row).items()}

    def entry(field: str, quantity: Quantity | None = None) -> Entry:
        return _entry(texts[field], listing.unit(field), quantity)

    named = _kind(texts["name"])
    member = ListedMember(
        row.line,
        texts["reference"],
        texts["designation"],
        _kind(texts["member"]) or (named if named in _KINDS else ""),
        structural.grade_in(texts["grade"]) or entry("grade") or grade or None,
        entry("length", structural.COLUMN_LENGTH),
        entry("number"),
        _entry(re.sub(r"(?i)[ -]?sides?d?$", "", texts["sides"]), ""),
        None,
        entry("utilisation", units.NUMBER),
        entry("critical", units.CRITICAL),
        entry("buckling", structural.COLUMN_LENGTH),
        product=texts["product"] or product,
    )
    try:
        listing.check(row)
        member = _loaded(member, {field: entry(field) for field in ("load", "moment", "axial")})
        if texts["fire"].casefold() != fire.casefold():
            raise InputError(
                f"its fire is {quoted(texts['fire'])}, and a schedule has one, here {fire}. Split the list"
            )
        if texts["options"]:
            raise InputError("a steel schedule takes no options. Use the steel-protection template for this member")
        seconds = listing.requirement(row).seconds
        return replace(member, period="burnout" if math.isinf(seconds) else round(seconds / 60, 9))
    except ThermalError as error:
        return replace(member, problem=listing.problem(row, error))


def _entry(text: str, unit: str, quantity: Quantity | None = None) -> Entry:
    """A number, if it means the same in the schedule; else the text, with its heading's unit, for the row to judge."""
    if not text:
        return None
    try:
        parts = split_number(text, "")
        if parts is None:
            return text
        written = text if parts[1] or not unit else f"{text} {unit}"
        if quantity is None:
            return written if parts[1] or unit or re.fullmatch(r"[1-9]\.\d{3}", text) else parts[0]
        number = round(read_quantity(written, quantity, "") / quantity.scale, 9)
        return written if quantity.guard and quantity.guard.catches(number) else number
    except ThermalError:
        return f"{text} {unit}" if unit and text[-1].isdigit() else text


def _kind(text: str) -> str:
    kinds = [kind for kind, words in _KINDS.items() if re.search(rf"(?i)\b(?:{words})\b", text)]
    return kinds[0] if len(kinds) == 1 else "" if text.lower() in _NO_KIND else text


def _is_in(entry: Entry, quantity: Quantity) -> bool:
    parts = split_number(entry, "the load") if isinstance(entry, str) else None
    return parts is not None and quantity.conversion(parts[1]) is not None


def _is_zero(entry: Entry) -> bool:
    parts = split_number(entry, "the load") if isinstance(entry, str) else None
    return entry == 0 or (parts is not None and parts[0] == 0)


def _loaded(member: ListedMember, loads: dict[str, Entry]) -> ListedMember:
    """The member with its one load. If the list does not say what it is, its load or its slab may."""
    given = {field: entry for field, entry in loads.items() if entry is not None}
    if len(given) > 1:
        given = {field: entry for field, entry in given.items() if not _is_zero(entry)} or given
    if len(given) > 1:
        raise InputError(
            "it has more than one load, and combined actions are not covered. Find its critical temperature "
            "separately, and give that alone"
        )
    field, load = next(iter(given.items()), ("", None))
    bent = field == "moment" or _is_in(load, structural.MOMENT)
    pressed = field == "axial" or _is_in(load, structural.FORCE)
    kind = member.member or ("beam" if bent or member.sides == 3 else "column" if pressed else "")
    if (pressed and kind == "beam") or (bent and kind in ("column", "tie")):
        wanted = "moment in fire, in kN·m" if kind == "beam" else "axial load in fire, in kN"
        raise InputError(f"it is a {kind}, and its load is {quoted(as_text(load or 0.0))}. Give its {wanted}")
    return replace(member, member=kind, load=load)
