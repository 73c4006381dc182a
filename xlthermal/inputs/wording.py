"""Free text in a list, a maker's table or a log: what it states, and whether the rest of it is harmless.

A word is harmless only if it is listed here or by the reader that asks. No negation, comparison, bare number or unit
is ever listed, so that no sentence of listed words can change an answer.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from xlthermal.inputs.numbers import fold
from xlthermal.inputs.quantity import tidy

LONGEST = 2_000
"""Characters. Longer text is never harmless."""
PLACES = r"floor|level|stor(?:e?y|ie)|basement|mezzanine|roof|podium|block|building|wing|zone|phase|grid"
"""They head a group of rows."""
PERIOD = r"(?:r?ei|r) ?[1-9]\d\d?|(?<![.,/-])(?:(?:\d[ -])?\d/\d|\d+(?:[.,]\d+)?)[ -]?(?:min(?:ute)?s?|h(?:ou)?rs?|h)"
"""A period of fire resistance, as a statement."""

_WORDS = (
    rf"floor type|(?:{PLACES}|list|schedule|report|table|summary|sheet|page|note|remark|comment|title|drawing|detail"
    r"|reference|project|job|contract|revision|material|rating|area|core|stair|lift|shaft|corridor|lobby|atrium"
    r"|office|room)s?|(?:grand |sub-?)?totals?"
    r"|(?:ground|first|second|third|fourth|upper|lower|top) (?:floor|stor(?:e?y))s?"
    r"|(?:in|ex)teri?(?:or|nal)(?=$| (?:fire )?(?:wall|partition|beam|column|steel))|refer to|take-?off"
    r"|an?|the|all|and|of|for|in|on|at|by|as|is|are|this|see|end|continued|date|draft|issued?|typ(?:ical)?|main"
    r"|fire|protection|resistance|strategy|design|structur(?:al|es?)|north|south|east|west|tekla|revit|etabs|robot|ram"
)
_NUMBERED = (
    rf"(?:{PLACES}|floor type|page|sheet|rev|revision|issue|job|project|contract|drawing|dwg|detail|see|ref|stair|core)"
    r"(?:\W{0,3}(?:no|number))?\W{0,4}(?:[a-z]{0,4}[-_./]?\d[\w./-]*(?: of \d+)?|[a-z](?:[-/]?\d+)?)"
    r"|(?:note|table) ?\d{1,2}(?:\.\d+)?|^\d{1,2}(?=[.)] )|\d{1,2}(?:st|nd|rd|th) (?:floor|stor(?:e?y))"
    r"|\d{1,4}(?P<joint>[-./])\d\d?(?P=joint)\d{2,4}(?:[ t]\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?)?"
    r"|\d\d? (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* \d{4}"
)
"""A number is harmless where it is a date, or labels something."""
_NAMED = re.compile(
    r"\b(?i:(?:project|job|client|site|company|author|designer|engineer|operator|database|manufacturer)"
    r"(?: name)? ?[:|]|(?:prepared|checked|approved) by)[ :|]*(?:[A-Z\d][\w.'&/-]* ?){1,4}"
)
"""A proper name after its label."""
_PUNCTUATION = r"\s|,;:.()\[\]/\\\"'’*&#=_~—-"


class Reading(NamedTuple):
    stated: tuple[tuple[str, str], ...]
    """Each statement's kind, and its words in lower case."""
    unknown: tuple[str, ...]
    """The words that are neither part of a statement nor harmless."""


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """What one reader knows. Its patterns are for whole words in lower case."""

    words: str
    """Those that are harmless to it, besides the ones that are harmless anywhere."""
    statements: Mapping[str, str] = field(default_factory=dict)
    """By their kinds, in the order in which they are looked for."""

    def read(self, text: str) -> Reading:
        return _read(self, text) if len(text) <= LONGEST else Reading((), (text[:20],))

    def qualifiers(self, label: str) -> list[str]:
        """The unknown words in a mark or a name, where short codes such as "UB-12a" are to be expected."""
        return re.findall(r"[^\W\d_]{4,}", " ".join(self.read(label).unknown))

    @cached_property
    def _harmless(self) -> re.Pattern[str]:
        return _whole(f"{_NUMBERED}|{self.words}|{_WORDS}")


def _whole(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_])(?:{pattern})(?![^\W_])")


@lru_cache(maxsize=4096)
def _read(vocabulary: Vocabulary, text: str) -> Reading:
    stated: list[tuple[str, str]] = []
    rest = _spaced(text)
    for kind, pattern in vocabulary.statements.items():
        stated += [(kind, found[0]) for found in _whole(pattern).finditer(rest)]
        rest = _whole(pattern).sub("|", rest)
    names = {word for found in _NAMED.finditer(text) for word in _words(_spaced(found[0]))}
    return Reading(
        tuple(stated), tuple(word for word in _words(vocabulary._harmless.sub(" ", rest)) if word not in names)
    )


def _spaced(text: str) -> str:
    """In lower case, with a number parted from a word that it follows, as in "Story1"."""
    return re.sub(r"(?<=[a-z]{4})(?=\d)", " ", fold(tidy(text)))


def _words(text: str) -> list[str]:
    return re.findall(f"[^{_PUNCTUATION}]+", text)
