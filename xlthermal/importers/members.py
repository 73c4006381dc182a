"""A project's list of steel members, as a modelling program or a person writes it."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from xlthermal.errors import InputError, ThermalError
from xlthermal.geometry.profiles import is_designation, split_family
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.list_columns import ListForm
from xlthermal.importers.list_remarks import KINDS, STATEMENTS, Fact, facts_in, period_fact
from xlthermal.importers.lists import MAX_ROWS, NONE, Listing, read_list
from xlthermal.importers.model import HEAD_ROWS, Row, as_text, quoted
from xlthermal.importers.source import read_table
from xlthermal.inputs import structural
from xlthermal.inputs.headings import CONFLICT
from xlthermal.inputs.protection import THICKNESS
from xlthermal.inputs.quantity import read_positive, read_quantity, split_number
from xlthermal.inputs.wording import Vocabulary
from xlthermal.record import units
from xlthermal.record.units import Quantity

Entry = float | str | None
"""What is typed into a schedule's cell: a number in that column's unit, or text for the functions to read."""

_IN_FIRE = r"(?:infire|fire)?"
_SIZES = r"(?i:\d ?[x×*] ?\d|(?:IP[EB]|HE|U[PN][ENP])\D{0,3}\d\d|pipe.*[sx])"
_WORDS = Vocabulary(
    r"steel(?:work)?|metal|astm|carbon|grade|members?|elements?|sections?|parts? list|assembly|frames?|framing|gravity"
    r"|primary|secondary|horizontal|vertical|other|automatic|simple|bars?|painted|galvani[sz]ed|curve|pcs",
    STATEMENTS
    | {
        "grade": r"s ?[2-4]\d\d(?:[jk][r02]h?)?|a ?(?:36|992)",
        "sides": r"(?:(?:exposed|heated) on )?(?:[34]|three|four)[ -]?side[ds](?: exposed| exposure)?",
        "member": "|".join(KINDS.values()),
    },
)
_FORM = ListForm(
    "members",
    {
        "reference": (
            r"(?:member|element|piece|part|assembly)?(?:ref(?:erence)?|id|mark|tag|pos(?:ition)?)(?:no|number)?",
            r"name|label|item|bar|bm|frame|(?:beam|bm|column|member|bar)(?:no|number)",
        ),
        "designation": (
            r"(?:section|member|steel)?designation|designsect(?:ion)?",
            r"(?:steel|member|cross)?(?:section|profile|shape)(?:size|name|type|property)?",
            r"(?:serial|member|beam|column)?size",
            r"analysissect(?:ion)?",
            r"familyandtype|type",
        ),
        "member": (
            r"(?:member|element)(?:type|kind)?|(?:structural)?(?:usage|use|role|function)|kind|(?:design|frame)type",
            r"category",
            r"name|type",
        ),
        "family": (r"family(?:name)?",),
        "grade": (r"(?:steel|material)?grade|fy|yieldstrength|strength", r"(?:structural)?material"),
        "length": (r"(?:member)?length", r"cutlength", r"span|l"),
        "number": (r"(?:no|number)of[f]?|qty|quantity|count|pieces|pcs", r"number"),
        "sides": (r"(?:noof|numberof)?(?:exposed|heated)?(?:sides|faces)(?:exposed|heated)?",),
        "load": (rf"{_IN_FIRE}(?:design|applied)?load{_IN_FIRE}",),
        "moment": (rf"{_IN_FIRE}(?:bending)?moment{_IN_FIRE}|my?(?:fi)?e?d(?:fi)?|mfi",),
        "axial": (rf"{_IN_FIRE}axial(?:load|force)?{_IN_FIRE}|force|n(?:fi)?e?d(?:fi)?|nfi",),
        "utilisation": (
            rf"{_IN_FIRE}(?:degreeof)?utili[sz]ation(?:ratio|factor)?{_IN_FIRE}|util|loadratio|ur|m?u0|μ0",
        ),
        "critical": (r"(?:critical|limiting|failure)(?:steel)?(?:temp(?:erature)?)?|(?:t|θa?)cr(?:it)?",),
        "buckling": (r"(?:buckling|effective)length(?:infire)?|lcr|lfi",),
        "k": (r"(?:(?:effective|buckling)lengthfactork?|k(?:factor)?)(?:minor|weak)?(?:axis)?",),
        "thickness": (r"(?:protection|coating|board|spray|dryfilm|applied|given|installed)thickness|dft", r"thickness"),
        "product": (r"(?:fire)?(?:product|protection|proofing)(?:product|material|name|type|system)?|coating",),
    },
    subject="designation",
    names_one=rf"^(?:.*: ?)?(?=.*{_SIZES})(?!.*[A-Za-z]{{5}})",
    example="IPE 300",
    advice="Head the columns Mark, Designation, Length (m), Sides, Utilisation, Period (min) and Product.",
    vocabulary=_WORDS,
    measured={
        **{"length": ["length"], "buckling": ["length"], "thickness": ["thickness"]},
        **{"load": ["force", "moment"], "axial": ["force"], "moment": ["moment"]},
        **{"grade": [], "utilisation": [], "critical": []},
    },
    labels=r"(?:total|net|gross|unit|bar)?(?:weight|mass)|totallength",
)
_AMERICAN = re.compile(r"(?i)\b(?:(?:W|HP|C|HSS) ?\d\d?(?!\d)|pipe)")
"""A section that is named in inches."""
_OTHER_UNITS = re.compile(r"""(?i)(?<![a-z])(?:ft|feet|in|inch|inches|kips?|lbf|[kp]si|mils|°F|M?N)(?![a-z])|['′"″]""")
"""In a list that has one of these, a bare load may not be in kN, nor a bare thickness in mm."""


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
    thickness: Entry = None
    notes: str = ""
    queries: str = ""
    problem: str = ""


@dataclass(frozen=True)
class Frame:
    members: list[ListedMember]
    fire: str
    """That of the first member. A schedule has one fire."""


def is_list_of_members(path: Path, *, sheet: str | None = None, ledger: Ledger | None = None) -> bool:
    """Whether the list has a cell that is a steel section. Raises `Refusal` for an unreadable file."""
    form = replace(_FORM, ledger=ledger or Ledger())
    rows = read_table(path, form.score, sheet=sheet, max_rows=MAX_ROWS).rows[:HEAD_ROWS]
    return any(_is_section(cell) for row in rows for cell in row.cells if isinstance(cell, str))


def _is_section(text: str) -> bool:
    """Marks such as W1, C2 and UB3 start as designations do, so it must have a section's sizes too."""
    return is_designation(text) and bool(re.search(_SIZES, text))


def read_members(
    path: Path,
    *,
    sheet: str | None = None,
    fire: str | None = None,
    period: str | None = None,
    critical: str = "",
    grade: str = "",
    product: str = "",
    ledger: Ledger | None = None,
) -> Frame:
    """The members in a .csv, .txt or .xlsx file. The arguments from `fire` to `product` serve where it names none.

    A row that cannot be read has a `problem`. A file that cannot be read raises `Refusal`. The `ledger` is told of
    all that is not read.
    """
    ledger = ledger or Ledger()
    listing = read_list(path, _FORM, ledger, sheet, fire, period)
    if _numbers_the_rows(listing):
        listing = replace(listing, columns={field: at for field, at in listing.columns.items() if field != "number"})
    first = next(filter(None, (listing.texts(row)["fire"] for row in listing.rows)), "")
    for_all = ListedMember(
        0, "", "", grade=grade or None, critical=_entry(critical, "", units.CRITICAL), product=product
    )
    other_unit = _other_unit(listing)
    members = [_member(listing, row, first, for_all, other_unit) for row in listing.rows]
    if "sides" not in listing.columns:
        ledger.note("The list gives no sides, so each member is heated on four, which is on the safe side.")
    if "thickness" in listing.columns:
        ledger.note(
            f"{quoted(listing.heading('thickness'))} is the protection's. A row that has one is checked, not sized."
        )
    return Frame(members, first)


def _numbers_the_rows(listing: Listing) -> bool:
    """Whether a column headed Number rises from row to row, and so may not be a count."""
    if "number" not in listing.columns or listing.heading("number").lower() != "number":
        return False
    numbers = [int(text) for row in listing.rows if (text := listing.texts(row)["number"]).isdecimal()]
    return len(numbers) > 2 and all(one < other for one, other in pairwise(numbers))


def _member(listing: Listing, row: Row, fire: str, for_all: ListedMember, other_unit: str) -> ListedMember:
    texts = {field: "" if text.lower() in NONE else text for field, text in listing.texts(row).items()}
    ledger, cited = listing.form.ledger, []
    mark = texts["reference"]

    def entry(field: str, quantity: Quantity | None = None, *kinds: str) -> Entry:
        return _entry(texts[field], listing.unit(row, field, *kinds), quantity)

    if "reference" not in listing.columns and re.search(r"\d", texts["member"]):
        mark = texts["member"]  # An analysis program's "12 Column_12".
    in_one = texts["family"] and not texts["designation"].startswith(texts["family"] + ":")
    designation, family = split_family(f"{texts['family']}: {texts['designation']}" if in_one else texts["designation"])
    cited += [ledger.ask(family, "A family that may be another kind of member")] if family else []
    grade = structural.grade_in(texts["grade"])
    if grade and _WORDS.qualifiers(re.sub("(?i)rectangular|square|round", "", texts["grade"])):
        cited.append(ledger.ask(texts["grade"], "A grade with other words"))
    kind, notes = _kind(listing, row, texts, cited)
    member = ListedMember(
        row.line,
        mark,
        designation,
        kind,
        grade or entry("grade") or for_all.grade,
        entry("length", structural.COLUMN_LENGTH),
        entry("number"),
        _entry(re.sub(r"(?i)[ -]?sides?d?$", "", texts["sides"]), ""),
        None,
        entry("utilisation", units.NUMBER),
        entry("critical", units.CRITICAL) if texts["critical"] else for_all.critical,
        entry("buckling", structural.COLUMN_LENGTH),
        product=texts["product"] or for_all.product,
        thickness=entry("thickness", THICKNESS),
    )
    facts: list[Fact] = []
    try:
        listing.check(row)
        _check_units(listing, row, texts, other_unit)
        load = entry("load", None, *(("moment", "force") if kind == "beam" else ()))
        member = _loaded(member, {"load": load, "moment": entry("moment"), "axial": entry("axial")})
        member = _with_buckling_length(listing, member, texts, notes, cited)
        if texts["fire"].casefold() != fire.casefold():
            raise InputError(
                f"its fire is {quoted(texts['fire'])}, and a schedule has one, here {fire}. Split the list"
            )
        if texts["options"]:
            raise InputError("a steel schedule takes no options. Use the steel-protection template for this member")
        required = listing.requirement(row)
        facts = [period_fact(required._replace(letters=letters)) for letters in ("", "R")]
        member = replace(member, period="burnout" if math.isinf(required.seconds) else round(required.seconds / 60, 9))
    except ThermalError as error:
        member = replace(member, problem=listing.problem(row, error))
    facts += [
        ("member", member.member),
        ("sides", member.sides or 4),
        ("grade", structural.grade_in(str(member.grade))),
    ]
    carried, queries = listing.rest(row, facts, notes, cited, member.problem)
    return replace(member, notes=carried, queries=queries)


def _kind(listing: Listing, row: Row, texts: dict[str, str], cited: list[str]) -> tuple[str, list[str]]:
    """Beam, column, tie or "", from the row or else from a heading over it; and any plain words beside it."""

    def kinds_in(text: str) -> list[str]:
        return [value for kind, value in facts_in(_WORDS, text) if kind == "member"]

    text, kinds = texts["member"], kinds_in(texts["member"])
    unknown = _WORDS.read(text).unknown
    is_mark, notes = text == texts["reference"], []
    if len(facts_in(_WORDS, text)) > len(kinds[:1]) and not is_mark:
        cited.append(listing.form.ledger.ask(text, "A kind of member"))
    elif (words := [word for word in unknown if not re.fullmatch(r"\D{0,3}\d\w?\d*", word)]) and not is_mark:
        cited.append(listing.form.ledger.ask(" ".join(words), "Words that qualify a member", text))
    elif not is_mark and text.lower() not in ("", *KINDS):
        notes.append(text)
    if not kinds:
        named = (each for each in listing.notes(row) if re.fullmatch(r"(?i)(?:structural )?\w+", each))
        kinds = next(filter(None, map(kinds_in, (*named, texts["reference"]))), [listing.remarks.kind_over(row.line)])
    return kinds[0] if len(kinds) == 1 else "", notes


def _other_unit(listing: Listing) -> str:
    """The first of _OTHER_UNITS that a heading, a title or a value has, or ""."""
    at = [listing.columns[field] for field in _FORM.measured if field in listing.columns and field != "grade"]
    texts = [*listing.units.values(), *(unit for each in listing.remarks.units.values() for unit in each)]
    texts += [as_text(row.cell(column)) for row in listing.rows for column in (*at, *listing.unit_columns)]
    return next((found[0] for text in texts if text.lower() not in NONE and (found := _OTHER_UNITS.search(text))), "")


def _check_units(listing: Listing, row: Row, texts: dict[str, str], other_unit: str) -> None:
    """A bare load is in kN, and a bare thickness in mm, only if nothing suggests other units."""
    doubt = "its section is American" if _AMERICAN.search(texts["designation"]) else ""
    doubt = f"the list has values in {other_unit}" if other_unit else doubt
    for field in (field for field in _FORM.measured if re.match(r"[-+.]?\d", texts[field])):
        unit, heading = listing.unit(row, field), listing.heading(field)
        if re.search(r"(?i)[^\d.,/ e+-]", texts[field]) or _is_zero(texts[field]):
            continue
        why = "a dry film is often in µm or mils" if re.search("(?i)dft|film", heading) else doubt
        if CONFLICT in unit or not unit and why and field in ("load", "moment", "axial", "thickness"):
            fault = f"is given in {unit}" if unit else f"has no unit, and {why}"
            raise InputError(
                f"its {heading} of {texts[field]} {fault}. Write its unit beside it or in the heading, or add --map "
                f'"{heading}={heading} (UNIT)"'
            )


def _with_buckling_length(
    listing: Listing, member: ListedMember, texts: dict[str, str], notes: list[str], cited: list[str]
) -> ListedMember:
    """K times the length. Nothing checks a beam's buckling, and a K below 1 about one axis leaves the other open."""
    ask = listing.form.ledger.ask
    factor = read_positive(texts["k"], units.NUMBER, "K") if texts["k"] else 1.0
    if member.member == "beam":
        for field in ["buckling"] * bool(texts["buckling"]) + ["k"] * (factor != 1):
            found = "Lateral-torsional buckling, which is not checked"
            cited.append(ask(f"{listing.heading(field)} of a beam", found, texts[field]))
        return replace(member, buckling_length=None)
    if not texts["k"]:
        return member
    heading = listing.heading("k")
    if texts["buckling"] or member.length is None or factor < 1 and re.search("(?i)minor|weak", heading):
        cited.append(ask(f"{heading} that is not used", "A factor that the buckling length may lack", texts["k"]))
        return member
    notes.append(f"K = {texts['k']}")
    metres = structural.BUCKLING_LENGTH.read_cell(member.length, "the length")
    return replace(member, buckling_length=_entry(f"{factor * metres:.6g}", "m", structural.COLUMN_LENGTH))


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


def _is_in(entry: Entry, quantity: Quantity) -> bool:
    parts = split_number(entry, "the load") if isinstance(entry, str) else None
    return parts is not None and quantity.conversion(parts[1]) is not None


def _is_zero(entry: Entry) -> bool:
    parts = split_number(entry, "the load") if isinstance(entry, str) else None
    return entry == 0 or (parts is not None and parts[0] == 0)


def _loaded(member: ListedMember, loads: dict[str, Entry]) -> ListedMember:
    """The member with its one load. If the list does not say what it is, its load may."""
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
    kind = member.member or ("beam" if bent else "column" if pressed else "")
    if (pressed and kind == "beam") or (bent and kind in ("column", "tie")):
        wanted = "moment in fire, in kN·m" if kind == "beam" else "axial load in fire, in kN"
        raise InputError(f"it is a {kind}, and its load is {quoted(as_text(load or 0.0))}. Give its {wanted}")
    return replace(member, member=kind, load=load)
