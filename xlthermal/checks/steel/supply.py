"""The least protection from stock that a steel member needs, found with few solutions."""

import bisect
import math
from dataclasses import replace

from xlthermal.checks.heating import require_fair_test
from xlthermal.checks.steel.evidence import code_rating, formula_for, objection, overstatement, tested_rating
from xlthermal.checks.steel.stock import Stock
from xlthermal.errors import RangeError
from xlthermal.exposure.fires import ASTM_E119
from xlthermal.geometry.layers import Layer
from xlthermal.record.bounds import BURNOUT
from xlthermal.standards.column_tests import SPRAY, STEEL_LIMIT
from xlthermal.thermal.steel import SteelBody

_GUIDED_TRIALS = 6
"""After these the search bisects, so that it always ends soon."""
_POWER = 0.9
"""The time that protected steel lasts goes with about this power of the thickness."""


def least_from_stock(member: SteelBody, stock: Stock, period: float, target: float) -> SteelBody:
    """The member with the thinnest stock of its protection that holds, and to which tests of columns do not object.

    It is the least thickness rounded up to stock, but only stock thicknesses are tried: two or three, as a rule.
    """
    require_fair_test(member, 0.0, member.target(target), period)
    with_tests = member.options.basis == "evidence"
    if found := _search(member, stock, period, target, with_tests):
        return found
    fault = f"does not keep the steel below {target:.0f} °C"
    if with_tests and _search(member, stock, period, target, with_tests=False):
        fault = "is less than tests of columns ask for"
    raise RangeError(
        f"Even {stock.totals[-1] * 1000:g} mm of {member.layers[0].material.name} {fault}. Use another product, "
        "thicker boards or a heavier section."
    )


def _search(given: SteelBody, stock: Stock, period: float, target: float, with_tests: bool) -> SteelBody | None:
    totals, material = stock.totals, given.layers[0].material
    fails, holds, found, trials = -1, len(totals), None, 0
    guess: float | None = _first_guess(given, period, target)
    while holds - fails > 1:
        guided = guess is not None and trials < _GUIDED_TRIALS
        place = bisect.bisect_left(totals, guess or 0.0) if guided else (fails + holds) // 2
        place, trials = min(max(place, fails + 1), holds - 1), trials + 1
        layers = stock.layers(totals[place])
        member = replace(given, protection=Layer(material, sum(layers), len(layers)))
        good = member.search(member.locate(), target, period).time == math.inf
        if good and not (with_tests and objection(member, target, period)):
            holds, found = place, member
        else:
            fails = place
        if holds - fails > 1 and period != BURNOUT:
            guess = totals[place] * (period / _lasts(member, period, target)) ** (1 / _POWER)
    return found


def _lasts(member: SteelBody, period: float, target: float) -> float:
    """The time with which the member is credited, up to twice the period."""
    time = min(member.history.crossing(member.locate(), target, 2 * period), 2 * period)
    if member.fire.standard and (tested := tested_rating(member, member.fire.like or member.fire)):
        time /= overstatement(member, tested[1])
        if member.fire.like is ASTM_E119:
            time = min(time, code_rating(tested[0], member.section_factor, member.layers[0].thickness)[0])
    return max(time, 1.0)


def _first_guess(member: SteelBody, period: float, target: float) -> float | None:
    """From the tests' formula, with the time taken to grow with the steel's rise. It affects only the speed."""
    if period == BURNOUT:
        return None
    formula = formula_for(member.layers[0].material) or SPRAY
    needed = period * (STEEL_LIMIT / target) ** 1.05
    thickness = 0.02
    for _ in range(4):
        thickness *= needed / formula.rating(member.section_factor, thickness)
    return thickness
