"""A class, a thickness or a TRUE obeys the codes and the tests, and a doubt counts only where it decides."""

import math

import pytest

from xlthermal import fire
from xlthermal import functions as fn
from xlthermal.errors import RangeError
from xlthermal.exposure.fires import NAMED
from xlthermal.inputs.section import read_section

ALONE = "basis=calculation"
STUDS = "12.5 mm gypsum board + {} + 12.5 mm gypsum board"


def pasted(name, minutes=240, step=1):
    times = list(range(0, minutes + 1, step))
    return [["Time (min)", "Gas (°C)"], *zip(times, map(round, fn.FIRE_CURVE(name, times)), strict=True)]


def test_the_tables_limit_a_class_and_a_thickness():
    # EN 1996-1-2 Table N.B.4.1, IBC Table 722.2.1.1 and EN 1992-1-2 Table 5.8.
    assert (fn.FIRE_RATING("100 mm AAC"), fn.FIRE_RATING("4 in concrete", "ASTM E119")) == (90, 60)
    assert fn.FIRE_THICKNESS("100 mm concrete", [30, 60, 90, 120, 180, 240]) == [60, 80, 100, 120, 150, 175]
    assert fn.FIRE_THICKNESS("100 mm concrete", 120, fire="ASTM E119") == 127
    assert [fn.FIRE_HOLDS(f"{mm} mm concrete", 120) for mm in (119.9, 120)] == [False, True]


def test_the_calculation_alone_is_on_offer_and_earns_no_pass():
    assert fn.FIRE_RATING("100 mm AAC", options=ALONE) == 180
    least = fn.FIRE_THICKNESS("100 mm concrete", 120, options=ALONE)
    assert fn.FIRE_TIME(f"{least} mm concrete") == pytest.approx(120, abs=0.25)
    assert fn.FIRE_HOLDS(f"{least} mm concrete", 120, options=ALONE) is True
    assert fn.FIRE_VERDICT(f"{least} mm concrete", 120, options=ALONE) == "INDICATIVE"


def test_the_working_says_what_the_evidence_changed():
    steps = {step.key: step for step in fn.explain("FIRE_THICKNESS", ["100 mm concrete", 120]).steps}
    assert steps["thickness by calculation alone"].value < 120
    steps = {step.key: step for step in fn.explain("FIRE_RATING", ["100 mm AAC"]).steps}
    assert "only 90 min" in steps["why not 120 min"].equation


def test_the_model_gives_the_same_answers():
    wall = fire.Wall(read_section("114 mm concrete"))
    assert (wall.rating(), wall.holds(7200), wall.verdict(7200).holds) == (90, False, True)
    assert fire.least_thickness(wall, 7200).millimetres == 120


@pytest.mark.parametrize(
    ("section", "minutes"), [("100 mm concrete", 360), ("15 mm gypsum board + 80 mm concrete", 90)]
)
def test_a_thickness_that_no_code_allows_is_refused_with_the_remedy(section, minutes):
    with pytest.raises(RangeError, match=r"Table 5\.8.*basis=calculation"):
        fn.FIRE_THICKNESS(section, minutes)


def test_protection_is_raised_to_the_tests_of_columns():
    mm = fn.STEEL_PROTECTION(200, 120, 538, "gypsum board")
    inches, ratio = mm / 25.4, 134 / 200
    assert 130 * (inches * (ratio + 50 * inches / 144) / 2) ** 0.75 == pytest.approx(120, abs=0.6)  # IBC equation 7-12
    assert fn.STEEL_REQUIRED(200, 120, 538, "gypsum board") == mm
    holds = [fn.STEEL_HOLDS(200, 120, 538, protection=f"{each:.1f} mm gypsum board") for each in (mm - 0.1, mm)]
    assert holds == [False, True]


@pytest.mark.parametrize("step", [1, 5])
def test_the_evidence_stays_when_the_fire_is_pasted(step):
    assert fn.FIRE_VERDICT("114 mm concrete", 120, pasted("ISO 834", step=step)) == "INDICATIVE"
    assert fn.FIRE_VERDICT("120 mm concrete", 120, pasted("ISO 834", step=step)) == "PASS"


@pytest.mark.parametrize("named", NAMED, ids=lambda each: each.name)
def test_a_table_is_taken_for_a_named_fire_only_if_it_is_a_copy(named):
    times = [30.0 * half for half in range(241)]
    gas = named.curve(times).round().tolist()
    assert fire.table_fire(times, gas).like is named
    assert fire.table_fire(times, [*gas[:100], gas[100] + 10, *gas[101:]]).like is None
    assert fire.table_fire([0, times[40]], [20, gas[40]]).like is None


@pytest.mark.parametrize(("option", "rule"), [("initial=-30", "[O4]"), ("flux=5", "[O5]")])
def test_an_option_is_doubted_when_the_fire_is_pasted(option, rule):
    for given in ("ISO 834", pasted("ISO 834")):
        said = fn.THERM_CHECK("FIRE_VERDICT", "120 mm concrete", 60, given, "rise 140 K", 120, option)
        assert rule in said
        assert fn.FIRE_VERDICT("120 mm concrete", 60, given, "rise 140 K", 120, option) == "INDICATIVE"


@pytest.mark.parametrize("board", ["gypsum board", "plasterboard"])
def test_a_coat_of_either_board_is_doubted_outside_the_standard_fire(board):
    call = ("MEMBER_MEAN", f"HE 200 B + 15 mm {board}", 5, "EN 1993 steel")
    assert "[M10]" in fn.THERM_CHECK(*call, "external")
    assert "[M10]" not in fn.THERM_CHECK(*call, "ISO 834")


def test_a_member_made_in_python_keeps_its_box_in_a_function():
    section, coat = fire.find_section("HE 100 B"), "40 mm (k=0.12; density=350; c=1100; limit=1300)"
    layer = read_section(coat, "protection").layers[0]
    member = fire.SteelMember(section.section_factor(4, "box"), layer, box=section.perimeter(4, "box"))
    assert fn.STEEL_VERDICT("HE 100 B (form=box)", 160, 550, "ISO 834", coat) == "INDICATIVE"
    assert fn.STEEL_VERDICT(member, 160, 550) == "INDICATIVE"


def test_the_evidence_stays_in_a_hotter_fire():
    hotter = [[time, gas if time == "Time (min)" or not time else gas + 8] for time, gas in pasted("ISO 834")]
    assert "counts as 121 min of ISO 834" in fn.THERM_CAUTIONS("FIRE_VERDICT", "118 mm concrete", 120, hotter)
    for each in ("ASTM E119", "UL 1709", "hydrocarbon"):
        assert "[P1]" in fn.THERM_CHECK("STEEL_VERDICT", 20, 80, 650, each, "6.5 mm cementitious spray")
        assert fn.STEEL_HOLDS(20, 80, 650, each, "6.5 mm cementitious spray") is False


def test_the_evidence_stays_in_a_near_copy_of_an_american_fire():
    heading, *rows = pasted("ASTM E119", step=5)
    hotter, spray = (
        [heading, *([time, gas + 6] for time, gas in rows)],
        "k=0.12; density=300; c=1200; limit=1200; kind=spray",
    )
    assert fn.FIRE_VERDICT("120 mm concrete", 120, hotter) == "INDICATIVE"
    for named, table in (("ASTM E119", hotter), ("UL 1709", [[0, 20], [5, 1100], [240, 1100]])):
        assert fn.STEEL_PROTECTION(100, 120, 538, spray, table) >= fn.STEEL_PROTECTION(100, 120, 538, spray, named)


@pytest.mark.parametrize("change", [" (density=600)", " (k=0.11)", " + 2 mm cement mortar", " + 0.1 mm aluminium"])
def test_the_evidence_stays_when_a_property_or_a_thin_layer_is_added(change):
    assert fn.FIRE_RATING(f"100 mm AAC{change}") == 90
    painted = "12.5 mm gypsum board + 100 mm concrete + 0.2 mm (k=1; density=1000; c=1000; limit=1200)"
    assert fn.FIRE_VERDICT(painted, [90, 120]) == ["PASS", "INDICATIVE"]


def test_a_period_below_the_table_needs_only_the_margin():
    lined = "14 mm (k=0.15; density=700; c=1000; limit=1300) + 70 mm concrete"
    assert fn.FIRE_VERDICT(lined, [12, 30], "ASTM E119") == ["PASS", "PASS"]


def test_thick_gypsum_is_sized_and_rated_as_the_boards_that_make_it():
    wall = "{0} gypsum board + 70 mm cavity + {0} gypsum board"
    assert fn.FIRE_RATING(wall.format("30 mm")) == fn.FIRE_RATING(wall.format("2 x 15 mm")) == 90
    least = fn.FIRE_THICKNESS(wall.format("12.5 mm"), 120)
    boards = math.ceil(least / 15.9)
    assert fn.FIRE_HOLDS(f"{boards} x {least / boards} mm gypsum board + 70 mm cavity + 12.5 mm gypsum board", 120)


@pytest.mark.parametrize("behind", ["100 mm concrete (moisture=3%)", "75 mm AAC"])
def test_a_doubt_is_not_excused_by_layers_that_would_be_in_doubt_themselves(behind):
    assert fn.FIRE_VERDICT(f"150 mm concrete + {behind}", 60, "hydrocarbon") == "INDICATIVE"


def test_wool_falls_behind_burnt_timber_and_sooner_under_a_fiercer_flux():
    timber, wall = "12 mm softwood + 70 mm stone wool + 12.5 mm gypsum board", STUDS.format("70 mm stone wool")
    assert 0.8 <= fn.FIRE_TIME(timber) / fn.FIRE_TABULATED(timber) <= 1.05
    assert fn.FIRE_TIME(wall, "hydrocarbon", options="flux=220") < fn.FIRE_TIME(wall, "hydrocarbon")


def test_a_thicker_box_is_never_the_worse_for_its_corners():
    least = fn.STEEL_PROTECTION("IPE 300 (form=box)", 120, 700, "stone wool")
    coats = [f"{least + more:.1f} mm stone wool" for more in range(0, 25)]
    assert all(fn.STEEL_HOLDS("IPE 300 (form=box)", 120, 700, protection=each) for each in coats)


def test_a_fire_counts_by_its_area():
    # By hand: 780 K for 120 min, and ISO 834's own area above 300 °C from the integral of its logarithm.
    def area(t):
        return 345 / 8 / math.log(10) * ((8 * t + 1) * math.log(8 * t + 1) - 8 * t) - 280 * t

    start = (10 ** (280 / 345) - 1) / 8
    minutes = fire.ISO_834.curve.as_severe(fire.constant_fire(1080).curve, 7200) / 60
    assert area(minutes) - area(start) == pytest.approx(780 * 120, rel=1e-4)


@pytest.mark.parametrize("name", ["hydrocarbon", "UL 1709", "RABT rail", "1000 °C"])
def test_hot_concrete_in_a_sudden_fire_may_spall(name):
    assert fn.FIRE_VERDICT("300 mm concrete", 60, name) == "INDICATIVE"
    assert "spall" in fn.THERM_CAUTIONS("MEMBER_MEAN", "100 x 100 mm concrete", 20, "concrete", name)
    assert fn.FIRE_VERDICT("40 mm (k=0.15; density=800; c=1000; limit=1400) + 300 mm concrete", 60, name) == "PASS"


def test_a_code_that_reaches_the_period_answers_a_doubt_about_the_material():
    assert fn.FIRE_VERDICT("200 mm AAC", [60, 240]) == ["PASS", "PASS"]
    assert fn.FIRE_VERDICT("200 mm AAC", 60, target="rise 60 K") == "INDICATIVE"
    assert fn.FIRE_VERDICT("200 mm AAC", 60, target=500, depth=60) == "INDICATIVE"


def test_boards_that_may_fall_without_harm_are_no_doubt():
    boards = [f"{count} x 15 mm gypsum board" for count in (1, 2, 3, 4)]
    assert {fn.STEEL_VERDICT(60, 90, 600, protection=each) for each in boards} == {"PASS"}
    assert fn.STEEL_VERDICT(200, 120, 550, protection="3 x 12.6 mm gypsum board") == "INDICATIVE"


def test_a_member_that_holds_bare_passes_in_any_protection_that_does_not_burn():
    coats = ["", "3 mm fibre spray", "10 mm (k=0.2; density=800; c=1000)", "10 mm softwood"]
    assert [fn.STEEL_VERDICT(20, 15, 550, "ASTM E119", each) for each in coats] == [*["PASS"] * 3, "INDICATIVE"]


def test_the_same_properties_get_the_same_answer_whatever_they_are_called():
    def answers(label, kind):
        material = f"{label} (k=0.1; density=300; c=1200; limit=1200{kind})"
        verdict = fn.STEEL_VERDICT(160, 120, 538, "ASTM E119", f"33 mm {material}")
        return verdict, fn.STEEL_PROTECTION(160, 120, 538, material, "ASTM E119")

    # UL X772 by hand: 2 / (1.05 × 0.8375 + 0.61) in.
    assert answers("my spray", "; kind=spray") == answers("Monokote MK-6", "; kind=spray") == ("INDICATIVE", 34.2)
    assert answers("Monokote MK-6", "")[0] == "INDICATIVE"


@pytest.mark.parametrize(
    ("wool", "by_hand"),
    [
        ("70 mm stone wool", 17.60 + 51.47 + 4.82),
        ("70 mm stone wool (density=38)", 17.60 + 24.66 + 6.17),
        ("70 mm glass wool", 17.60 + 10.38 + 7.58),
        ("100 mm glass wool (density=20)", 17.60 + 11.29 + 7.46),
    ],
)
def test_a_wall_with_wool_takes_about_the_time_of_the_separating_function_method(wool, by_hand):
    wall = STUDS.format(wool)
    assert fn.FIRE_TABULATED(wall) == pytest.approx(by_hand, abs=0.1)
    assert 0.8 <= fn.FIRE_TIME(wall) / by_hand <= 1.05
    rating = fn.FIRE_RATING(wall)
    assert 30 <= rating <= by_hand and fn.FIRE_VERDICT(wall, rating) == "PASS"


def test_other_light_insulation_falls_as_soon_as_it_is_uncovered():
    fill = "70 mm (k=0.1; density=50; c=900; limit=1200{})"
    wall, held = (STUDS.format(fill.format(setting)) for setting in ("", "; falls=never"))
    assert fn.FIRE_FALL_TIME(wall, 1) == pytest.approx(fn.FIRE_FALL_TIME(held, 1), rel=0.002)
    assert fn.FIRE_TEMP(wall, fn.FIRE_FALL_TIME(wall, 1) + 0.1, depth=80) > 800 > fn.FIRE_TEMP(held, 30, depth=80)


def test_wool_that_is_the_last_layer_ends_the_wall_when_it_falls():
    wall, cools = "12.5 mm gypsum board + 60 mm stone wool", "parametric (opening_factor=0.04; b=1500; fire_load={})"
    assert [fn.FIRE_HOLDS(wall, "burnout", cools.format(load), 790, options=ALONE) for load in (80, 100)] == [
        True,
        False,
    ]


def test_brick_and_plasterboard_are_hot_in_a_wall_and_nowhere_else():
    assert fn.FIRE_TIME("100 mm brick") == fn.FIRE_TIME("100 mm clay masonry")
    partition = "12.5 mm {0} + 70 mm cavity + 12.5 mm {0}"
    assert fn.FIRE_TIME(partition.format("plasterboard")) == fn.FIRE_TIME(
        partition.format("gypsum board (falls=300 °C)")
    )
    assert "clay masonry" in fn.explain("FIRE_TIME", ["100 mm brick"]).materials[0].source
    assert fn.THERM_PROPERTY("brick", "k") == 0.895
    assert fn.FIRE_TIME("100 mm brick (k=0.895)") == fn.FIRE_TIME("100 mm (k=0.895; density=1920; c=800)")
    assert "room-temperature" in fn.THERM_CAUTIONS("FIRE_TIME", "15 mm plasterboard (k=0.25)")
    assert fn.FIRE_TIME("15 mm plasterboard (density=700)") == fn.FIRE_TIME(
        "15 mm gypsum board (density=700; falls=300 °C)"
    )
    assert "room-temperature" in fn.THERM_CAUTIONS("STEEL_VERDICT", 100, 30, 550, "ISO 834", "15 mm plasterboard")
