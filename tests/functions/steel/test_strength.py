import math

import pytest

from xlthermal.errors import InputError, RangeError, ThermalError
from xlthermal.functions import (
    FIRE_REDUCTION,
    STEEL_BUCKLING,
    STEEL_CLASS,
    STEEL_COLUMN_CRITICAL,
    STEEL_CRITICAL,
    STEEL_MEMBER_CRITICAL,
    STEEL_MOMENT,
    STEEL_SECTION,
    STEEL_SECTION_FACTOR,
    STEEL_SECTIONS,
    STEEL_SHADOW,
    STEEL_TEMP,
    STEEL_TIME,
    evaluate,
    explain,
)


@pytest.fixture
def example(reference):
    rows = reference("resistance_worked_examples")
    return lambda name: {row["quantity"]: float(row["value"]) for row in rows if row["example"] == name}


def test_the_boxed_column_of_access_steel(example):
    given = example("W1")
    factor = STEEL_SECTION_FACTOR("HE 180 B")
    assert factor == pytest.approx(159, abs=0.5)
    board = f"20 mm (k={given['board_k']}; density={given['board_rho']}; c={given['board_c']})"
    steel = STEEL_TEMP(factor, given["time"], "ISO 834", board)
    assert steel == pytest.approx(given["steel_temperature"], abs=3)
    resistance = STEEL_BUCKLING("HE 180 B", steel, given["fy"], f"{given['buckling_length']} m")
    assert resistance == pytest.approx(given["N_b_fi_Rd"], rel=0.015)
    working = explain("STEEL_BUCKLING", ["HE 180 B", given["steel_temperature"], given["fy"], 2450])
    steps = {step.key: step.value for step in working.steps}
    found = [steps[name] for name in ("strength factor", "modulus factor", "slenderness in fire", "buckling factor")]
    assert found == pytest.approx([given[name] for name in ("ky", "kE", "slenderness_fi", "chi_fi")], rel=0.015)


def test_the_bare_beam_of_the_sci(example):
    given, beam = example("W2"), "UB 533x210x122"
    assert STEEL_MOMENT(beam, 20, "S275", 0.7) == pytest.approx(given["M_fi_Rd_at_start"], rel=0.015)
    critical = STEEL_MEMBER_CRITICAL(beam, "beam", "S275", None, given["M_fi_d"], kappa=0.7)
    assert critical == pytest.approx(given["critical_temperature"], abs=3)
    factor, shadow = STEEL_SECTION_FACTOR(beam, 3), STEEL_SHADOW(beam, 3)
    assert STEEL_TIME(factor, critical, options=f"shadow={shadow}") == pytest.approx(given["time"], rel=0.015)
    assert STEEL_TIME(factor, critical) == pytest.approx(given["time_with_k_sh_1"], rel=0.015)


def test_the_bare_beam_of_steel_buildings_in_europe(example):
    given = example("W4")
    options = f"shadow={STEEL_SHADOW('IPE 300', 3)}; steel_c=600"
    steel = STEEL_TEMP(STEEL_SECTION_FACTOR("IPE 300", 3), given["time"], options=options)
    assert steel == pytest.approx(given["steel_temperature"], abs=15)
    assert STEEL_MOMENT("IPE 300", given["steel_temperature"], 275, 0.7) == pytest.approx(given["M_fi_Rd"], rel=0.025)


def test_equation_4_22_is_not_table_3_1():
    assert STEEL_CRITICAL(0.308) == pytest.approx(660, abs=0.5)
    assert FIRE_REDUCTION("steel", 667.5) == pytest.approx(0.308)
    assert STEEL_CRITICAL(0.001) == STEEL_CRITICAL("1.3 %")


@pytest.mark.parametrize("length", ["500 mm", 3000, 9000])
@pytest.mark.parametrize("share", [0.1, 0.6, 0.95])
def test_a_column_carries_just_its_load_at_its_critical_temperature(length, share):
    load = share * STEEL_BUCKLING("UC 203x203x60", 20, "S355", length)
    critical = STEEL_COLUMN_CRITICAL("UC 203x203x60", load, "S355", length)
    assert STEEL_BUCKLING("UC 203x203x60", critical, "S355", length) == pytest.approx(load)
    assert STEEL_MEMBER_CRITICAL("UC 203x203x60", "column", "S355", length, None, share) == pytest.approx(critical)


def test_a_very_long_column_tends_to_euler():
    euler = math.pi**2 * 210_000 * 0.6 * 1363e4 / 100_000**2 / 1000  # HE 180 B has Iz = 1363 cm⁴; kE = 0.6
    assert 0.97 * euler < STEEL_BUCKLING("HE 180 B", 500, 355, "100 m") < euler


def test_class_3_takes_the_elastic_modulus_and_class_4_is_kept_to_350():
    assert STEEL_MOMENT("HE 300 A", 20, 355) == pytest.approx(1260 * 0.355, rel=0.002)  # Wel = 1260 cm³
    assert STEEL_CLASS("UB 406x178x60", "S355", ["bending", "compression"]) == [1, 4]
    work = explain("STEEL_COLUMN_CRITICAL", ["UB 406x178x60", 200, "S355", 3000])
    assert work.result == 350 and "effective section" in work.cautions[0]
    with pytest.raises(RangeError, match="class 4.*350"):
        STEEL_BUCKLING("UB 406x178x60", 500, "S355", 3000)


def test_the_lowest_of_a_members_inputs_governs():
    tie = ["CHS 114.3x5", "tie", 355, None]
    half = 0.5 * 355 * math.pi * 5 * 109.3 / 1000
    assert STEEL_MEMBER_CRITICAL(*tie, half, 0.2, 700) == pytest.approx(STEEL_CRITICAL(0.5))
    assert STEEL_MEMBER_CRITICAL(*tie, half, 0.2, 500) == 500
    assert "Say which" in explain("STEEL_MEMBER_CRITICAL", ["IPE 300", None, None, None, None, 0.5]).cautions[0]


@pytest.mark.parametrize(
    ("name", "args", "remedy"),
    [
        ("STEEL_CRITICAL", [45], 'write 0.45 or "45 %"'),
        ("STEEL_CRITICAL", [0], "above 0"),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", 475_000, 355, 2450], '"475000 N"'),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", 47_500, 355, 2450], "in kN, not N"),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", 475, 355, 2.45], '"2.45 m"'),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", None, 355, 2450], "load is empty.*Fill it in"),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", -475, 355, 2450], "-475 kN, which is tension.*as a tie"),
        ("STEEL_MEMBER_CRITICAL", ["HE 180 B", "column", 355, 2450, -475], "which is tension"),
        ("STEEL_MEMBER_CRITICAL", ["HE 180 B", "tie", 355, None, -475], "which is compression.*as a column"),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, 6000, -80], "which is hogging. Only sagging"),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", 475, 50, 2450], '"50 ksi"'),
        ("STEEL_COLUMN_CRITICAL", ["HE 180 B", 475, "S335", 2450], "one of S235"),
        ("STEEL_COLUMN_CRITICAL", ["UPE 200", 100, 355, 2450], "twisting"),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, None, None, 45], 'write 0.45 or "45 %"'),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, 6, 80], '"6 m"'),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, 6000, None], "load is empty.*utilisation"),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, 6000, "80 kN"], "kN·m"),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", "beam", 355, 6000, 8000], "not N·m"),
        ("STEEL_MEMBER_CRITICAL", ["IPE 300", None, 355, 6000, 80], "a beam, a column or a tie"),
        ("STEEL_MEMBER_CRITICAL", ["HE 180 B", "column", 355, None, None, 0.5], "buckling length"),
        ("STEEL_SECTION_FACTOR", ["IPE 300", 2], "Give 4, or 3"),
        ("FIRE_REDUCTION", ["siliceous concrete", 300, "modulus"], "Use strength"),
    ],
)
def test_a_slip_is_refused_with_its_remedy(name, args, remedy):
    from xlthermal.functions import FUNCTIONS

    with pytest.raises(ThermalError, match=remedy):
        FUNCTIONS[name](*args)


def test_other_units_give_the_same_answer():
    metric = STEEL_COLUMN_CRITICAL("W10x49", 889.644, 344.738, 3657.6)
    assert STEEL_COLUMN_CRITICAL("W10x49", "200 kips", "50 ksi", "12 ft") == pytest.approx(metric, abs=0.01)
    assert STEEL_MOMENT("IPE 300", 500, "s355 j2") == STEEL_MOMENT("IPE 300", 500, "355 N/mm2")


def test_designations_broadcast_and_fail_one_by_one():
    [[first, boxed], [unknown, _]] = evaluate(
        "STEEL_SECTION_FACTOR", [[["HE 200 B"], ["HE 210 B"]], 4, [["contour", "box"]]]
    )
    assert (first, boxed) == pytest.approx((1151 / 7.808, 800 / 7.808), rel=0.001)
    assert "Did you mean" in unknown.reason
    assert STEEL_SECTION("ipe300", ["depth", "designation"]) == [300, "IPE 300"]


def test_the_catalogue_is_filtered_by_family():
    assert [row[0] for row in STEEL_SECTIONS("HEB")[1:3]] == ["HE 100 B", "HE 120 B"]
    assert {row[0][:6] for row in STEEL_SECTIONS("ub 406")[1:]} == {"UB 406"}
    with pytest.raises(InputError, match="matches no section"):
        STEEL_SECTIONS("XYZ")


def test_only_a_nominal_fire_earns_the_factor_of_nine_tenths():
    box_over_contour = 800 / 1151
    assert STEEL_SHADOW("HE 200 B") == pytest.approx(0.9 * box_over_contour, rel=0.001)
    assert STEEL_SHADOW("HE 200 B", 4, "800 °C") == pytest.approx(box_over_contour, rel=0.001)
    assert STEEL_SHADOW("SHS 150x150x8") == 1
