"""A column's heading, taken apart into its name and its unit."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from xlthermal.inputs.guards import COLDEST_KELVIN, scale_at_start
from xlthermal.inputs.numbers import fold
from xlthermal.record.units import LENGTH, TEMPERATURE, TIME, VOLTAGE, Quantity


def _sizes(quantity: Quantity) -> dict[str, float]:
    return {names.split("|")[0]: size / quantity.scale for names, size in quantity.units.items()}


MINUTES = dict(sorted(_sizes(TIME).items(), key=lambda unit: unit[1]))
MILLIMETRES = _sizes(LENGTH)
MICROVOLTS = _sizes(VOLTAGE)
READING_UNITS = ("°C", "°F", "K", *MICROVOLTS)
CLOCK_FORMS = {
    "hh:mm": ("hh:mm", "h:mm", "h:min"),
    "mm:ss": ("mm:ss", "m:ss", "min:s", "min:sec"),
    "hh:mm:ss": ("hh:mm:ss", "h:mm:ss", "h:m:s"),
}
CONFLICT = " and in "  # Joins the units of a column whose heading and whose row of units disagree.
_SYMBOLS = {*MINUTES, *MILLIMETRES, *READING_UNITS, *CLOCK_FORMS}
# Loggers record these beside temperatures.
_OTHER = re.compile(r"%.*|.*%|rh|[km]?(?:v|a|w|pa|n|g|j|bar|ohm|ω|hz)|v[ad]c|volts?|psi|ppm|rpm|\w{1,3}/\w{1,3}.{0,3}")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SCALE = re.compile(r"° ?([CF])\b|(?:(?<=temp)|(?<=temperature)) ?([CF])$", re.IGNORECASE)
# A unit with a factor, as in "0.1 °C" or "°C x 10". Unlike the unit alone, it is none of READING_UNITS.
_READING, _TEN = r"(?:(?:°|deg(?:rees?)?)? ?[CF]|K|[μum]V)", r"(?:10+|0[.,]0*1)"
SCALED = re.compile(
    rf"(?<![\w.,±/-])(?<!± )(?:0[.,]0*1|1/10+|tenths?(?: of)?(?: a)?|{_TEN} ?[x×*]) ?{_READING}\b"
    rf"|(?<![a-z])[x×*] ?{_TEN}[)\]]? ?[(\[]?{_READING}\b"
    rf"|(?<![a-z]){_READING}(?:[)\],]* ?[(\[]?[x×*]| ?/) ?{_TEN}(?![\w.,])",
    re.IGNORECASE,
)
_TRAILING = re.compile(r"(.*?)(\s+in\s+|\s*[_/,]\s*|[\s.-]+|(?=°))((?:deg(?:rees?)?[ ._]*|° ?)?[^\s_/,.()\[\]-]+)\.?")
_PLAIN_TEMPERATURE = re.compile(r"(?:t|θ|temp|temperature)\d*(?:_.*)?|.*[ _](?:temp|temperature)", re.IGNORECASE)
_THERMOCOUPLE_TYPE = re.compile(r"(?<![a-z])(?:type?|tipo)$", re.IGNORECASE)
_TIME_WORDS = re.compile(
    r"\b(?:\w*time|times|timestamp|elapsed|duration|clock|date|datum|\w*zeit|temps|tiempo|heure|x value)\b"
)
_PERIOD_WORDS = re.compile(r"\b(?:t|τ|x|req\w*|rating|period|resistance|insulation|exposure|class|fr[rl]?|r?ei|r)\b")
_SENSOR = re.compile(
    r"\b(?:tc|thermocouple|type?|tipo|sensor|probe|channel|ch|zone|furnace|gas|face|(?:un)?exposed) ?\d*$"
)
_DIFFERENCE = re.compile(
    r"[δ∆]|(?<![a-z])(?:rises?|increases?|delta(?:t|temp)?|d(?:t|tc|temp|theta|θ)|diff(?:erence|erential)?s?|excess"
    r"|(?:above|over) (?:the )?(?:initial|ambient|start))(?![a-z])"
)
_OTHER_QUANTITY = re.compile(
    r"\b(?:defl|deflection|displacement|disp|deformation|elongation|bow|lvdt|strain|stress|(?<!fire )load|force"
    r"|weight|flux|radiation|irradiance|hrr|release|power|velocity|speed|flow|humidity|rh|moisture|oxygen|concentration"
    r"|pressure|mass|voltage|current|battery|batt)s?\d*\b"
)
_THERMOCOUPLE = re.compile(r"\b(?:tc|temp\w*|thermo\w*) ?\d*\b")
_MENTIONS = {
    "°F": r"(?:°|deg(?:rees?)?)[ ._]?f\b|fahrenheit|\bunits?\W+f\b",
    "K": r"kelvin|\bunits?\W+k\b",
    "a voltage": r"\b[μum]v\b|(?:micro|milli)volt|\bemf\b",
}
SUMMARY = re.compile(r"(?:(?:grand )?totals?|sum|mean|average|avg|(?:min|max)(?:imum)?|std\.? ?dev\w*|count):?", re.I)
"""What stands in place of a time in a row that sums up the readings."""


@dataclass(frozen=True)
class Heading:
    """`name` is the heading as written, less its unit; `words` is that name in lower case, less punctuation."""

    name: str
    words: str
    unit: str
    letter: str = ""
    """The scale that its last letter may stand for, as in `TC1 F`, where the letter may as well be a label."""

    def settled(self, first: float) -> "Heading":
        """With the doubt about its last letter removed, if the column's first reading shows what that means."""
        if self.letter and not self.unit and scale_at_start(first) == self.letter:
            return replace(self, name=self.name[:-1].rstrip(" _.-"), unit=self.letter, letter="")
        return replace(self, letter="") if self.unit or self.letter == "K" and first < COLDEST_KELVIN else self


def unit_of(text: str) -> str:
    """The symbol of the unit that `text` spells, the text itself for a unit of no use here, or ""."""
    return _unit_of(text) if len(text) < 40 else ""


@lru_cache(maxsize=4096)
def _unit_of(text: str) -> str:
    key = re.sub(r"[\s._()\[\]]", "", fold(text))
    for spelt in filter(None, (key, key.removeprefix("in"))):
        for quantity in (TIME, TEMPERATURE, VOLTAGE, LENGTH):
            if symbol := quantity.symbol(spelt):
                return symbol
        if form := next((form for form, spellings in CLOCK_FORMS.items() if spelt in spellings), ""):
            return form
    return text if _OTHER.fullmatch(key) else ""


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """Understands `Time (s)`, `Time [s]`, `time_s`, `Time/s`, `Time in s`, `TC1 °C` and a bare `minutes`."""
    name, unit, letter = _take_unit(unicodedata.normalize("NFKC", text.replace("˚", "°"))[:200].strip().lstrip("# "))
    name = " ".join(name.split()).strip(" ,:") or text
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)
    words = " ".join(re.findall(r"[^\W_]+", fold(spaced)))
    return Heading(name, words, "min" if unit == "m" and "time" in words else unit, letter)


def read_headings(texts: Sequence[str]) -> list[Heading]:
    """A row of headings. Beside TC_A and TC_B, TC_F ends in a label and not a unit. So does T_min beside T_max."""
    lettered = [text[:-1] for text in set(texts) if re.search(r"(?<![a-z])[abdeg]$", text, re.IGNORECASE)]
    sampled = {text[:-3] for text in texts if text[-3:].lower() in ("max", "avg")}
    headings = []
    for text in texts:
        heading = read_heading(text)
        is_least = text[-3:].lower() == "min" and text[:-3] in sampled
        is_label = len(text) > 1 and lettered.count(text[:-1]) > (0 if heading.letter else 1)
        headings.append(Heading(text, heading.words + " min" * is_least, "") if is_least or is_label else heading)
    return headings


def names_time(heading: Heading) -> bool:
    """Whether the heading says, by its name, that the column holds times."""
    if heading.unit and not {*heading.unit.split(CONFLICT)} <= {*MINUTES, *CLOCK_FORMS}:
        return False
    return heading.words == "t" or _TIME_WORDS.search(heading.words) is not None


def may_be_time(heading: Heading) -> bool:
    return names_time(heading) or heading.unit in MINUTES or heading.unit in CLOCK_FORMS


def names_difference(text: str) -> bool:
    """Whether the text speaks of a rise or a difference, such as ΔT1, and not of a temperature."""
    return _DIFFERENCE.search(fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z]|dT)", " ", text))) is not None


def names_other_quantity(heading: Heading) -> bool:
    """Whether a heading with no unit is that of a deflection, a pressure or the like, and not of a temperature."""
    return _OTHER_QUANTITY.search(heading.words) is not None and not _THERMOCOUPLE.search(heading.words)


def is_setting(texts: Sequence[str]) -> bool:
    """Whether the filled cells of a row are a title such as "Block,F", whose letter is not a unit."""
    is_pair = len(texts) == 2 and len(texts[1]) == 1 and not unit_of(texts[0])
    return is_pair and not re.search("unit|scale|temp|time|deg", fold(texts[0]))


def scales_mentioned(text: str) -> set[str]:
    """What a title says that readings may be in, other than °C."""
    return {unit for unit, words in _MENTIONS.items() if re.search(words, fold(text))}


def _take_unit(text: str) -> tuple[str, str, str]:
    """The name, the unit, and the scale that a last letter may stand for."""
    if scaled := SCALED.search(text):
        return text, re.sub(r"[][()]", "", scaled[0]), ""
    for bracket in reversed(list(_BRACKETED.finditer(text))):
        for part in (bracket[1], *re.split("[,;]", bracket[1])):
            if (unit := unit_of(part)) and not _labels_a_sensor(text[: bracket.start()], part):
                return (text.replace(bracket[0], " ") if part == bracket[1] else text), unit, ""
    whole = unit_of(text)
    if len(text) > 1 and whole in _SYMBOLS:
        return "", whole, ""
    if scale := _SCALE.search(text):
        return text.replace(scale[0], " ", 1), "°" + (scale[1] or scale[2]).upper(), ""
    trailing = _TRAILING.fullmatch(text)
    name, joint, last = trailing.groups() if trailing else ("", "", "")
    unit = unit_of(last)
    if not name or unit not in _SYMBOLS or unit in MILLIMETRES and name[-1].isdigit():  # "TC 12 mm" gives a depth.
        return text, "", ""
    if joint.strip() in ("", "-", ".", "_") and (_labels_a_sensor(name, last) or _labels_no_time(name, last)):
        return text, "", ""
    if len(last) == 1 and unit in READING_UNITS and not _PLAIN_TEMPERATURE.fullmatch(name):
        if _THERMOCOUPLE_TYPE.search(name) or unit == "°C" and joint.strip() in ("", "-", "."):
            return text, "", ""
        if unit != "°C" and joint.strip() in ("", "-", ".", "_"):
            return text, "", unit
    return name, unit, ""


def _labels_a_sensor(name: str, letter: str) -> bool:
    """The S of "Furnace Type S" is not seconds, nor the M of "Probe M" metres."""
    words = fold(name).replace("_", " ").strip()
    return letter.strip() in ("D", "H", "M", "S") and bool(_SENSOR.search(words)) and not _TIME_WORDS.search(words)


def _labels_no_time(name: str, letter: str) -> bool:
    """After a name that speaks of no time, as in "Room H", a capital is not a unit of time."""
    words = fold(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", name))
    return letter in ("D", "H", "S") and not (
        name.isupper() or _TIME_WORDS.search(words) or _PERIOD_WORDS.search(words)
    )
