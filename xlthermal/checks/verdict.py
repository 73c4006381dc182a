"""The three-way verdict: PASS, INDICATIVE or FAIL."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from xlthermal.checks import cautions
from xlthermal.errors import RangeError
from xlthermal.materials.model import Material
from xlthermal.record.remarks import Remark

if TYPE_CHECKING:
    from xlthermal.thermal.element import Element, Search

PASS, INDICATIVE, FAIL = "PASS", "INDICATIVE", "FAIL"


@dataclass(frozen=True)
class Verdict:
    search: "Search"
    remarks: tuple[Remark, ...]

    @property
    def cautions(self) -> tuple[str, ...]:
        return tuple(remark.text for remark in self.remarks if remark.is_caution)

    @property
    def word(self) -> str:
        """A caution turns a PASS into INDICATIVE. A FAIL stays a FAIL."""
        return FAIL if self.search.time < math.inf else INDICATIVE if self.cautions else PASS

    def __str__(self) -> str:
        return self.word

    def __bool__(self) -> bool:
        """Only a PASS is true, so that `if wall.verdict(...)` cannot let a FAIL through."""
        return self.word == PASS


def judge(element: "Element", depth: float, target: float, period: float, load_bearing: bool = False) -> Verdict:
    found = element.judged_search(depth, target, period)
    element = element.as_judged()
    remarks = [cautions.LOAD_BEARING] if load_bearing else []
    if found.time < math.inf:
        remarks += cautions.about_element(element, found.settled)
    else:
        doubtful = cautions.doubtful_materials(element, found.settled) + element.untested_materials()
        excused = doubtful if doubtful and _holds_without(element, doubtful, depth, target, period) else ()
        remarks += cautions.about_element(element, found.settled, excused)
        remarks += cautions.about_the_rest_of_the_fire(element, depth, target, found.settled)
        remarks += element.witnesses(depth, target, period, excused)
    return Verdict(found, tuple(dict.fromkeys(remarks)))


def _holds_without(element: "Element", doubtful: list[Material], depth: float, target: float, period: float) -> bool:
    """Whether it holds even if the doubtful materials neither resist heat nor store it, so that they decide nothing."""
    bare = element.without_credit(doubtful, depth)
    try:
        return bare is not None and bare.checked_search(depth, target, period).time == math.inf
    except RangeError:
        return False
