"""A designation in the place of a section factor, and the curve of a coat on a tube."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support import tube_reference
from tests.support.templates import Filled
from xlthermal import functions as fn
from xlthermal.checks.steel.sections import HeatedSection
from xlthermal.errors import RangeError
from xlthermal.fire import Layer, SteelMember, find_section
from xlthermal.functions import evaluate, explain
from xlthermal.functions.steel.schedule import MemberRow, RowResults
from xlthermal.geometry.profiles import catalogue
from xlthermal.inputs.section_factor import FACTOR_OR_DESIGNATION
from xlthermal.materials import lookup

TUBE, ISO = "CHS 114.3x5", "ISO 834"
OWN = "(k=0.12; density=350; c=1100; limit=1300)"
SPRAY = "cementitious spray"


def radial(thickness, minutes, **named):
    """TUBE under OWN."""
    return tube_reference.steel(114.3, 5, thickness, lambda _: 0.12, lambda _: 350 * 1100, minutes, **named)


def radial_time(thickness, target=550):
    minutes = np.arange(1.0, 240)
    return np.interp(target, radial(thickness, minutes), minutes)


def steps(name, *args):
    return {step.key: step for step in explain(name, args).steps}


def test_a_coat_on_a_tube_is_curved_and_one_on_a_section_factor_is_flat():
    """Both values are from a separate solution by conduction, with the steel's c at 600 J/(kg·K)."""
    given = 120, ISO, f"43 mm {OWN}", "steel_c=600; method=conduction"
    assert fn.STEEL_TEMP([TUBE, fn.STEEL_SECTION_FACTOR(TUBE)], *given) == pytest.approx([520, 428], abs=0.5)


@pytest.mark.parametrize(("diameter", "wall", "thickness"), [(48.3, 4, 50), (114.3, 5, 43), (508, 16, 10)])
def test_a_sprayed_tube_against_an_independent_radial_solution(diameter, wall, thickness):
    spray, minutes = lookup(SPRAY), [15, 30, 60, 90, 120]
    theirs = tube_reference.steel(diameter, wall, thickness, spray.k, lambda t: spray.density(t) * spray.c(t), minutes)
    ours = fn.STEEL_TEMP(f"CHS {diameter}x{wall}", minutes, ISO, f"{thickness} mm {SPRAY}")
    assert ours == pytest.approx(theirs, abs=0.5)


def test_every_function_allows_for_the_curve():
    lasts, coat = radial_time(30), f"30 mm {OWN}"
    assert fn.STEEL_TIME(TUBE, 550, ISO, coat) == pytest.approx(lasts, abs=0.1)
    assert fn.STEEL_HOLDS(TUBE, [lasts - 0.5, lasts + 0.5], 550, ISO, coat) == [True, False]
    assert fn.STEEL_VERDICT(TUBE, [lasts - 0.5, lasts + 0.5], 550, ISO, coat) == ["PASS", "FAIL"]
    assert fn.STEEL_PROTECTION(TUBE, lasts, 550, OWN) == pytest.approx(30, abs=0.11)
    assert fn.STEEL_REQUIRED(TUBE, lasts, 550, OWN) == pytest.approx(30, abs=0.11)
    even = [["k_factor", "uniform", 0.9, 1.1]]
    assert fn.STEEL_RISK(TUBE, lasts, 550, even, ISO, coat, "samples=32") == pytest.approx(0.5, abs=0.035)


def test_the_peak_and_the_equivalent_time_allow_for_the_curve():
    fire = [[0, 20], [10, 900], [60, 1000], [120, 20]]

    def peak(thickness):
        return radial(thickness, np.arange(60.0, 150), gas=lambda t: np.interp(t, *zip(*fire, strict=True))).max()

    assert fn.STEEL_PEAK(TUBE, fire, f"30 mm {OWN}") == pytest.approx(peak(30), abs=0.5)
    needed = brentq(lambda thickness: peak(thickness) - 550, 20, 50, xtol=0.01)
    assert fn.FIRE_EQUIVALENT(TUBE, 550, fire, OWN) == pytest.approx(radial_time(needed), abs=0.2)
    assert steps("FIRE_EQUIVALENT", TUBE, 550, fire, OWN)["protection"].value == pytest.approx(needed, abs=0.05)


@pytest.mark.parametrize("seed", range(30))
def test_a_tube_that_just_passes_also_holds_in_two_dimensions(seed):
    draw = random.Random(seed)
    shape = ("circular", "rectangular")[seed % 2]
    tube = draw.choice([each for each in catalogue() if each.shape == shape and each.depth < 0.25]).designation
    own = f"(k={draw.uniform(0.06, 0.25):.3f}; density={draw.randint(200, 900)}; c=1100; limit=1300)"
    material, fire = draw.choice([SPRAY, "fibre spray", own]), draw.choice([ISO, "ASTM E119", "hydrocarbon"])
    period, critical, sides = draw.choice([30, 60, 90, 120]), draw.randint(350, 650), draw.choice([3, 4, 4])
    heated = f"{tube} (sides={sides})"
    coat = f"{fn.STEEL_PROTECTION(heated, period, critical, material, fire)} mm {material}"
    assert fn.STEEL_VERDICT(heated, period, critical, fire, coat) != "FAIL"
    assert fn.MEMBER_MEAN(f"{tube} + {coat}", period, "core", fire, sides) < critical


@pytest.mark.parametrize("period", [60, 120])
@pytest.mark.parametrize("tube", ["CHS 88.9x4", TUBE, "SHS 80x80x5"])
def test_a_schedule_gives_a_tube_a_thickness_that_holds_in_two_dimensions(tube, period):
    row = MemberRow("C1", tube, "column", "S355", "3 m", 1, 4, None, 0.5, None, None, period, "spray")
    found = RowResults(*fn.STEEL_SCHEDULE([row], [["spray", SPRAY, "contour", "step 1 from 8"]])[0])
    assert found.verdict == "PASS"
    assert 0 < found.critical - fn.MEMBER_MEAN(f"{tube} + {found.thickness} mm {SPRAY}", period) < 50


def test_the_steel_template_curves_its_verdict_its_history_and_its_sizing():
    given = {"designation": TUBE, "protection_material": OWN, "required_minutes": 90}
    sheet = Filled("steel-protection", **given, protection_thickness=28)
    assert sheet["verdict"] == "FAIL" and sheet["time_to_critical"] == pytest.approx(radial_time(28), abs=0.1)
    assert sheet["history_steel"][1:] == pytest.approx(radial(28, sheet["history_time"][1:]), abs=0.5)
    for each in (sheet, Filled("steel-protection", **given, protection_thickness=0)):
        assert radial_time(each["required_thickness"] - 0.15) < 90 < radial_time(each["required_thickness"] + 0.05)


def test_the_natural_fire_template_curves_its_peaks_its_history_and_its_times():
    given = {"protection_material": OWN, "protection_thickness": 20, "judged_fires": "room fire only"}
    sheet = Filled("natural-fire", designation=TUBE, samples=16, **given)
    minutes = np.arange(0.0, 180, 0.05)
    gas = fn.FIRE_CURVE(sheet["worst_text"], minutes)

    def heated(thickness, times):
        return radial(thickness, times, gas=lambda t: np.interp(t, minutes, gas))

    assert sheet["worst_peak"] == pytest.approx(heated(20, minutes[20::10]).max(), abs=0.5)
    assert sheet["history_steel"] == pytest.approx(heated(20, sheet["history_time"]), abs=1)
    assert sheet["standard_period"] == pytest.approx(radial_time(20), abs=0.1)
    needed = brentq(lambda thickness: heated(thickness, minutes[20::10]).max() - 550, 3, 40, xtol=0.01)
    assert sheet["required_thickness"] == pytest.approx(needed, abs=0.12)
    assert sheet["equivalent_time"] == pytest.approx(radial_time(needed), abs=0.2)
    assert sheet["section_used"].startswith(TUBE) and sheet["varies"] is True and sheet["reliable_period"] > 0


@pytest.mark.parametrize(
    ("given", "coat", "factor", "radius"),
    [  # By hand: the tube has 1717 mm². The RHS has 4475 mm², and corners of 12 mm, which shorten it by 20.6 mm.
        (TUBE, SPRAY, 209.1, 57.15),
        (f"{TUBE} (sides=3)", SPRAY, 209.1, 57.15),
        (TUBE, "gypsum board", 4 * 114.3 / 1.717, 4 * 114.3 / (2 * math.pi)),
        (f"{TUBE} (form=contour)", "gypsum board", 209.1, 57.15),
        ("RHS 200x100x8", SPRAY, 579.4 / 4.475, 579.4 / (2 * math.pi)),
        ("RHS 200x100x8 (sides=3; form=box)", OWN, 500 / 4.475, 500 / math.pi),
    ],
)
def test_the_working_states_the_form_and_the_curve(given, coat, factor, radius):
    found = steps("STEEL_TEMP", given, 30, ISO, f"15 mm {coat}")
    assert found["section factor"].value == pytest.approx(factor, rel=1e-3)
    assert found["radius of the coat"].value == pytest.approx(radius, rel=1e-3)
    assert "the coat is curved" in found["radius of the coat"].equation and "curved coat" in found["method"].equation


@pytest.mark.parametrize(
    ("given", "coat", "sides", "form"),
    [
        ("HE 200 B", "15 mm gypsum board", 4, "contour"),
        ("200 HE B (sides=3; form=box)", f"15 mm {OWN}", 3, "box"),
        ("HE 200 B (form=box)", "", 4, "contour"),
    ],
)
def test_an_open_section_is_its_section_factor_with_no_shadow(given, coat, sides, form):
    factor = fn.STEEL_SECTION_FACTOR("HE 200 B", sides, form)
    assert fn.STEEL_TEMP(given, 20, ISO, coat) == fn.STEEL_TEMP(factor, 20, ISO, coat)


def test_the_tables_take_a_designation():
    assert fn.STEEL_TABULATED("W10x49", "1 in fibre spray") == pytest.approx(60 * (1.05 * 0.84 + 0.61), abs=0.5)
    table = [["Open sections", None], ["R 60", 500], [200, 1.0], [220, 1.4], [300, 2.0]]
    found = explain("STEEL_LOADING", [table, TUBE, 60, 550])
    assert found.result == 1.4 and any("[P10]" in text for text in found.cautions)


def test_every_section_is_read_back_as_the_templates_write_it():
    for heated in [*(HeatedSection(section, 3, "box") for section in catalogue()), HeatedSection(1.2345678901)]:
        assert FACTOR_OR_DESIGNATION.read_cell(str(heated), "section_factor") == heated


@pytest.mark.parametrize(
    ("given", "options", "said"),
    [
        ("CHS 114", "", "Give the diameter and wall in mm"),
        ("UB 406x178x61", "", "Did you mean UB 406x178x60"),
        (f"{TUBE} (side=3)", "", "section_factor sets side. Remove it"),
        (f"{TUBE} (sides=2)", "", "sides of section_factor is 2"),
        (f"{TUBE} (form=round)", "", "Use one of: contour, box"),
        (f"{TUBE} filled with concrete", "", "not in the catalogue"),
        (TUBE, "method=formula", "give section_factor as a number"),
    ],
)
def test_a_bad_designation_fails_alone_and_says_why(given, options, said):
    [[bad], [good]] = evaluate("STEEL_TEMP", [[[given], [200]], 30, ISO, f"15 mm {OWN}", options])
    assert said in bad.reason and isinstance(good, float)


def test_a_member_keeps_its_curve_when_it_is_changed_or_given_to_a_function():
    tube = find_section(TUBE)
    bare = SteelMember(tube.section_factor(), radius=tube.coat_radius())
    member = replace(bare, protection=Layer(lookup(SPRAY), 0.01)).with_thickness(0, 0.043)
    assert fn.STEEL_TEMP(member, 120) == pytest.approx(fn.STEEL_TEMP(TUBE, 120, ISO, f"43 mm {SPRAY}"))
    with pytest.raises(RangeError, match=r"radius is 0\.001 m"):
        replace(bare, radius=0.001)


def test_a_thick_box_on_a_small_open_section_is_in_doubt_only_where_its_corners_decide():
    section, coat = "HE 100 B (form=box)", f"40 mm {OWN}"
    period = fn.STEEL_TIME(section, 550, ISO, coat) - 1
    assert fn.MEMBER_MEAN(f"HE 100 B boxed in {coat}", period) > 550
    assert fn.STEEL_VERDICT(section, [0.8 * period, period], 550, ISO, coat) == ["PASS", "INDICATIVE"]
    assert fn.STEEL_VERDICT(section, period, 550, ISO, coat, "method=formula") == "INDICATIVE"
    given = {"protection_material": OWN, "protection_thickness": 40, "protection_form": "box"}
    sheet = Filled("steel-protection", designation="HE 100 B", required_minutes=period, **given)
    assert sheet["verdict"] == "INDICATIVE" and "[X20]" in sheet["warnings"]
    assert sheet["required_thickness"] > 40

    section, coat = "HE 200 B (form=box)", f"30 mm {OWN}"
    period = fn.STEEL_TIME(section, 550, ISO, coat) - 1
    assert fn.STEEL_VERDICT(section, period, 550, ISO, coat) == "PASS"
    assert fn.MEMBER_MEAN(f"HE 200 B boxed in {coat}", period) < 550


def test_a_spray_as_a_box_is_in_doubt_in_a_formula_as_in_the_template():
    assert fn.STEEL_VERDICT(["HE 200 B", "HE 200 B (form=box)"], 30, 550, ISO, f"20 mm {SPRAY}") == [
        "PASS",
        "INDICATIVE",
    ]
