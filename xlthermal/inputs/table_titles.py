"""What the titles and notes of a maker's table say of its entries."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from xlthermal.checks.steel import loading
from xlthermal.checks.steel.loading import CIRCULAR, EXPOSURES, MADE_UP, OPEN, RECTANGULAR, SHAPES, USES
from xlthermal.errors import InputError
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.protection import THICKNESS
from xlthermal.inputs.quantity import read_positive, read_quantity
from xlthermal.inputs.wording import PERIOD, Vocabulary
from xlthermal.record import units

Said = Mapping[Any, frozenset[Any]]
"""What is stated of "period", "temperature" and "unit", and of each of the groups of words in SCOPES."""

MADE_FOR = "Made for:"
"""A title that starts so replaces all that earlier ones said of the table's scope."""
SET_ASIDE = "Set aside:"
"""The user has judged that the unknown words of a title, or the column under a heading, that starts so are harmless."""
SCOPES = (SHAPES, USES, EXPOSURES, (MADE_UP,))

_TUBES = r"(?:hollow(?: sections?)?|tub(?:es?|ular))"
_SCOPE_WORDS = {
    OPEN: r"open|[ih](?:/h)?(?:[ -]?sections?|(?=[ -](?:beam|column)))|wide[ -]flange",
    CIRCULAR: rf"chs|(?:circular|round)(?: {_TUBES})?",
    RECTANGULAR: rf"[sr]hs|(?:rectangular|square)(?: {_TUBES})?",
    "tubes": rf"hss|{_TUBES}",
    loading.BEAMS: r"beams?",
    loading.COLUMNS: r"columns?",
    loading.THREE_SIDES: r"(?:3|three)[ -]?side[ds]",
    loading.FOUR_SIDES: r"(?:4|four)[ -]?side[ds]",
    MADE_UP: r"made[ -]up",
}
_FACTOR = r"(?:section factors?|massivity|a[mp]?/v|hp/a|u/a)"
_TITLES = Vocabulary(
    rf"{_FACTOR}(?: up to)?|m ?-1|1/m|° ?c|thickness(?:es)?|dft|dry film|loadings?|against|only|exposure|sections?"
    r"|temp(?:eratures?)?|critical|limiting|steel|periods?|min(?:ute)?s|minimum|required|boards?|coatings?|intumescent"
    r"|spray|products?|assessed|standard|cellulosic|iso ?834|astm ?e ?119|ul ?263|bs ?476(?:-2[01])?"
    r"|(?:bs )?en ?13381(?:-\d)?|made for|not stated",
    {
        "rate": r"(?<!\d )(?:k?g|l|lit(?:re|er)s?|lbs?) ?(?:/|per) ?(?:m2|ft2|sq\.? ?\w+)|wft|wet film",
        "period": PERIOD,
        "temperature": r"\d{3,4} ?(?:°|deg(?:rees?)?)? ?[cf]",
        "unit": r"(?<!/)(?<!\d )(?:mm|cm|[μu]m|(?:milli|centi|micro)met(?:re|er)s?|microns?|mils?|inch(?:es)?"
        r"|in(?=\.|[)\],]|$))(?![\^-])",
        "limits": rf"(?:limiting|max(?:imum|\.)?) {_FACTOR}",
        **_SCOPE_WORDS,
    },
)
_NEGATION = {"not", "no", "non", "except", "excluding", "other", "unless"}


@dataclass
class Titles:
    """Goes down a table beside its reader. A title holds for the entries under it, and a footnote for all."""

    said: Said = field(default_factory=dict)
    of_limits: bool = False
    """Whether a title says that the table gives limiting section factors."""
    _texts: dict[str, bool] = field(default_factory=dict)
    """Each text, and whether it is at odds with the table."""
    _fresh: dict[Any, tuple[str, str]] = field(default_factory=dict)
    """For what has been stated since the last entry, its text and its place."""
    _before: Said | None = None
    """What held for the last entry."""
    _late: dict[Any, tuple[str, frozenset[Any]]] = field(default_factory=dict)
    """What was first stated between entries, and so may be a footnote to those above it."""

    def add(self, text: str, where: str, *, is_heading: bool = False) -> None:
        stated = _stated(text, where)
        if "rate" in stated and "unit" not in stated:
            raise InputError(
                f'{where} says "{text}", and {min(stated["rate"])} is not a thickness of dry protection. Give the '
                "maker's table of thicknesses."
            )
        self.of_limits |= "limits" in stated
        if len(stated.get("period", ())) > 1:
            raise InputError(f"{where} names more than one period. Give each period a grid of its own.")
        is_unclear = "rate" in stated or any(len(stated.get(key, ())) > 1 for key in ("temperature", "unit"))
        if is_unclear or not (text.startswith(MADE_FOR) or is_heading) or _TITLES.read(text).unknown:
            self._texts[text] = is_unclear or self._texts.get(text, False)
        for key, value in stated.items():
            if key in self._fresh and not value <= self.said[key] and not text.startswith(MADE_FOR):
                self._texts[self._fresh[key][0]] = True
            self._fresh[key] = text, where
        self.said = {**self.said, **stated}

    def add_column(self, heading: str) -> None:
        """One that has something in it, and is not read."""
        self._texts[heading] = True

    def start_grid(self) -> None:
        """Each grid needs its own period or temperature."""
        self.said = {k: v for k, v in self.said.items() if k in self._fresh or k not in ("period", "temperature")}

    def compare(self, key: str, value: float) -> None:
        """A title's period or temperature is at odds with an entry that has another."""
        if key in self._fresh and self.said[key] != {value}:
            self._texts[self._fresh[key][0]] = True

    def end_row(self) -> None:
        """After a row of entries."""
        before = self.said if self._before is None else self._before
        is_new_part = any(before.get(group, self.said.get(group)) != self.said.get(group) for group in SCOPES)
        for key in self._fresh.keys() - before.keys():
            if self.said[key] - {"mm"} and (key == "unit" or key in SCOPES[:3] and not is_new_part):
                self._late[key] = self._fresh[key][1], self.said[key]
        self._before, self._fresh = self.said, {}

    def footnotes(self) -> Said:
        """What the text under the last entry states. It holds for each entry whose titles leave that open."""
        for key in ("period", "temperature"):
            self.compare(key, min((self._before or {}).get(key, [0.0])))
        said = {key: self.said[key] for key in self._fresh}
        doubts = [where for key, (where, value) in self._late.items() if said.get(key) != value]
        for key in said.keys() & {"unit", *SCOPES}:
            doubts += [self._fresh[key][1]] * (((self._before or {}).get(key) or said[key]) != said[key])
        if doubts:
            raise InputError(
                f"{doubts[0]} gives a unit or a kind of member, and it is not clear for which grids. Give each grid "
                "its own in a title above it."
            )
        return said

    def judged(self, products: Iterable[str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The texts that need no more thought, and the others. The products' names are harmless."""
        names = {word for name in products for word in re.findall(r"[^\W_]+", fold(name))}
        unread = tuple(
            text
            for text, is_at_odds in self._texts.items()
            if not fold(text).startswith(fold(SET_ASIDE)) and (is_at_odds or set(_TITLES.read(text).unknown) - names)
        )
        return tuple(text for text in self._texts if text not in unread), unread


def scope_of(said: Said, product: str) -> loading.Scope:
    """A product's name can narrow what the titles say, or fill in what they leave open."""
    named = _scope(product)
    groups = ((said.get(group, frozenset()), named.get(group, frozenset())) for group in SCOPES)
    return frozenset(word for titled, name in groups for word in titled & name or titled or name)


def _stated(text: str, where: str) -> Said:
    readers = {
        "period": lambda words: read_positive(words, units.PERIOD, f"The period in {where}"),
        "temperature": lambda words: read_quantity(words, units.TEMPERATURE, f"The temperature in {where}"),
        "unit": THICKNESS.symbol,
        "rate": str,
        "limits": str,
    }
    found = dict.fromkeys(SCOPES if text.startswith(MADE_FOR) else (), frozenset[Any]()) | dict(_scope(text))
    for kind, words in _TITLES.read(text).stated:
        if kind in readers:
            found[kind] = found.get(kind, frozenset()) | {readers[kind](words)}
    return found


@lru_cache(maxsize=64)
def _scope(text: str) -> Said:
    """Nothing is taken from "not for hollow sections"."""
    reading = _TITLES.read(text)
    words = {kind for kind, _ in reading.stated if _NEGATION.isdisjoint(reading.unknown)}
    words |= {CIRCULAR, RECTANGULAR} if "tubes" in words and words.isdisjoint((CIRCULAR, RECTANGULAR)) else set()
    return {group: frozenset(words.intersection(group)) for group in SCOPES if words.intersection(group)}
