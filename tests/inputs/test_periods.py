import math

import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.inputs.periods import read_requirement


@pytest.mark.parametrize(
    ("letters", "cells"),
    [
        (
            "",
            [90, "90 minutes", "1.5 h", "1,5 Std", "1.50 h", "1½ HR", "1-1/2-hour", "90-minute fire rating", "FRR 90"],
        ),
        ("", ["1 h 30 min", "1h30", "1h30min", "1 hour and 30 minutes", "1 hr, 30 mins", "1:30:00", "1.5 hr rated"]),
        ("EI", ["EI 90", "ei90", "EI-90", "EI2 90", "EI₂ 90", "EI 90 min", "-/90/90", "FRL –/90/90"]),
        ("REI", ["REI 90", "REI90", "REI-M 90", "REI 90-M", "90/90/90", "FRL 90 / 90 / 90"]),
        ("R", ["R 90", "R90", "90/-/-"]),
        ("I", ["I 90"]),
    ],
)
def test_ways_to_write_ninety_minutes(letters, cells):
    found = [read_requirement(cell) for cell in cells]
    assert found == [(5400, letters)] * len(cells)
    assert found[0].load_bearing == ("R" in letters)


def test_a_class_of_120_is_not_one_of_20_with_a_suffix():
    assert [read_requirement(cell).seconds / 60 for cell in ("EI120", "EI240", "EI1 20")] == [120, 240, 20]


def test_burnout():
    assert read_requirement("Burn-out") == (math.inf, "")


@pytest.mark.parametrize(
    ("cell", "unit", "words"),
    [
        ("1.30 h", None, 'Write "1 h 30 min" or "78 min"'),
        ("1,30 hours", None, "two ways"),
        ("0.45 h", None, "two ways"),
        ("1.3 h", None, "two ways"),
        (1.3, "h", "two ways"),
        ("1:30", None, "two ways"),
        ("1 h 60 min", None, "not a known unit"),
        ("1 h - 2 h", None, "not a known unit"),
        ("120/90/90", None, "different periods"),
        ("E 60", None, "Integrity is not calculated"),
        ("-/60/-", None, "Integrity is not calculated"),
        ("EI 2", None, "not a number"),
    ],
)
def test_a_period_with_two_meanings_or_none_is_refused(cell, unit, words):
    with pytest.raises(InputError, match=words):
        read_requirement(cell, unit=unit)


@pytest.mark.parametrize("hours", [2, 6])
def test_bare_hours_are_refused_unless_a_heading_states_them(hours):
    with pytest.raises(RangeError, match="probably in h"):
        read_requirement(hours)
    assert read_requirement(hours, unit="h").seconds == 3600 * hours
