import statistics
from itertools import groupby

import pytest

from tests.support import steel_evidence
from tests.support.steel_evidence import FIRE, LIMIT
from xlthermal.functions import (
    STEEL_PEAK,
    STEEL_PROTECTION,
    STEEL_REQUIRED,
    STEEL_TABULATED,
    STEEL_TEMP,
    STEEL_VERDICT,
    evaluate,
    explain,
)


@pytest.fixture(scope="module")
def by_formula():
    return list(steel_evidence.formula_cases())


def medians(cases):
    groups = groupby(cases, lambda case: case.group)
    return {name: statistics.median(case.predicted / case.reference for case in run) for name, run in groups}


def test_the_generic_sprays_are_a_little_on_the_safe_side_of_x772(by_formula):
    found = [median for group, median in medians(by_formula).items() if "spray" in group]
    assert len(found) == 2 and all(0.8 <= median <= 1.0 for median in found)


def test_and_of_x795_above_which_no_column_passes(reference):
    cases = list(steel_evidence.table_cases(reference))
    assert len(medians(cases)) == 2 and all(0.8 <= median <= 1.0 for median in medians(cases).values())
    assert {case.beyond for case in cases} == {"INDICATIVE", "FAIL"}


def test_no_column_passes_above_its_formula(by_formula):
    assert {case.beyond for case in by_formula} == {"INDICATIVE", "FAIL"}
    assert "PASS" in {case.verdict for case in by_formula}


@pytest.mark.parametrize("material", ["gypsum board", "my spray (k=0.12; density=300; c=1200; limit=1200)"])
@pytest.mark.parametrize("target", [400, LIMIT, 650])
def test_the_required_thickness_is_the_least_that_both_witnesses_accept(material, target):
    required = STEEL_REQUIRED(160, 60, target, material, FIRE)
    assert STEEL_PROTECTION(160, 60, target, material, FIRE) == required
    assert required > STEEL_PROTECTION(160, 60, target, material, FIRE, "basis=calculation")
    assert STEEL_TABULATED(160, f"{required} mm {material}") >= 60
    doubts = [evaluate("THERM_CAUTIONS", ["STEEL_VERDICT", 160, 60, target, FIRE, f"{mm:.1f} mm {material}"])
              for mm in (required, required - 0.1)]  # fmt: skip
    assert ["tests of columns" in said for said in doubts] == [False, True]


def test_the_gypsum_box_is_held_to_its_tests_in_iso_834_too():
    calculated = STEEL_PROTECTION(160, 60, 550, "gypsum board", "ISO 834", "basis=calculation")
    assert STEEL_VERDICT(160, 60, 550, "ISO 834", f"{calculated} mm gypsum board") == "INDICATIVE"
    assert STEEL_REQUIRED(160, 60, 550, "gypsum board") > calculated


def test_a_film_of_spray_gets_no_pass():
    assert STEEL_VERDICT(40, 30, 600, "ISO 834", "3 mm fibre spray") == "INDICATIVE"
    assert STEEL_REQUIRED(40, 30, 600, "fibre spray") == 6.4


def test_no_formula_covers_other_protection():
    assert evaluate("STEEL_TABULATED", [160, "50 mm concrete"]).code == "#N/A"


def test_the_peak_comes_as_the_fire_cools():
    fire, spray = "parametric (opening_factor=0.04; b=1500; fire_load=167)", "20 mm cementitious spray"
    history = STEEL_TEMP(150, [minute / 2 for minute in range(480)], fire, spray)
    assert history.index(max(history)) > 2 * 51  # the gas peaks at 50 min
    assert STEEL_PEAK(150, fire, spray) == pytest.approx(max(history), abs=0.05)


@pytest.mark.parametrize(
    ("fire", "protection", "doubt"),
    [
        ("hydrocarbon", "30 mm fibre spray", "effective values for the standard fire"),
        ("hydrocarbon", "15 mm gypsum board", "any fire but the standard one"),
        ("ISO 834", "10 mm softwood", "burns"),
    ],
)
def test_protection_that_no_test_speaks_for_is_no_pass(fire, protection, doubt):
    arguments = [60, 30, 550, fire, protection]
    assert STEEL_VERDICT(*arguments) == "INDICATIVE"
    assert doubt in " ".join(explain("STEEL_VERDICT", arguments).cautions)
