"""No false PASS: limits, burnout, peaks, and agreement between the functions."""

import random
from functools import partial

import numpy as np
import pytest

from xlthermal import functions as fn
from xlthermal.conduction.core import cache
from xlthermal.errors import InputError, NeverReached, RangeError
from xlthermal.functions import evaluate, explain
from xlthermal.functions.fire.walls import CLASSES
from xlthermal.inputs.values import OMITTED, CellError

ISO = "ISO 834"
OFFICE = "parametric (opening_factor=0.04; b=1500; fire_load=167)"
NUM = CellError("#NUM!")
ALONE = "basis=calculation"
PANEL = "0.5 mm steel + 100 mm PUF + 0.5 mm steel"
LINED = "25 mm gypsum board + 100 mm PUF"


def walls(count):
    pick = random.Random(3)
    names = ["concrete", "AAC", "brick", "gypsum board", "calcium silicate board", "(k=0.1; density=200; c=900)"]
    for _ in range(count):
        first = pick.choice(names)
        behind = "".join(f" + {pick.randint(8, 30)} mm {pick.choice(names)}" for _ in range(pick.randint(0, 1)))
        yield f"{{}} mm {first}{behind}", pick.randint(10, 50), pick.choice([ISO, "ASTM E119", "hydrocarbon"])


@pytest.mark.parametrize(("pattern", "mm", "fire"), list(walls(12)))
def test_time_verdict_class_and_thickness_agree(pattern, mm, fire):
    wall = pattern.format(mm)
    time = fn.FIRE_TIME(wall, fire)
    assert fn.FIRE_TEMP(wall, time, fire) == pytest.approx(159 if fire == "ASTM E119" else 160, abs=1e-8)
    holds = partial(fn.FIRE_HOLDS, fire=fire, options=ALONE)
    assert holds(wall, [f"{time - 1e-7} min", f"{time + 1e-7} min"]) == [True, False]
    assert fn.FIRE_RATING(wall, fire, ALONE) == max((minutes for minutes in CLASSES if minutes < time), default=0)
    least = fn.FIRE_THICKNESS(wall, 120, 1, fire, options=ALONE)
    assert least == round(least, 1)
    assert holds(pattern.format(least), 120)
    assert least == 0.1 or not holds(pattern.format(round(least - 0.1, 1)), 120)


@pytest.mark.parametrize(
    "call",
    [
        ["FIRE_TIME", PANEL],
        ["FIRE_RATING", PANEL],
        ["FIRE_RATING", "1000 mm PUF"],
        ["FIRE_TIME", "1000 mm PUF"],
        ["FIRE_HOLDS", PANEL, 15],
        ["FIRE_HOLDS", "1000 mm PUF", "burnout", OFFICE],
        ["FIRE_TEMP", PANEL, 10],
        ["FIRE_PEAK", PANEL, OFFICE],
        ["FIRE_ISOTHERM", PANEL, 10, 300],
        ["FIRE_THICKNESS", PANEL, 30, 2],
        ["STEEL_TEMP", 200, 30, ISO, "50 mm PUF"],
        ["STEEL_TIME", 200, 550, ISO, "50 mm PUF"],
        ["STEEL_PROTECTION", 200, 30, 550, "PUF"],
    ],
    ids=str,
)
def test_a_result_that_rests_on_a_material_past_its_limit_is_refused(call):
    found = evaluate(call[0], call[1:])
    assert found == NUM
    assert "polyurethane foam" in found.reason and "extrapolate=yes" in found.reason


def test_a_limit_counts_only_from_the_time_that_it_is_passed():
    passed = fn.FIRE_TIME(LINED, ISO, 100, "after 1", "extrapolate=yes")
    before, after = evaluate("FIRE_TEMP", [LINED, [passed - 1e-6, passed + 1e-6]])[0]
    assert 20 <= before < 25 and after == NUM
    assert evaluate("FIRE_HOLDS", [LINED, [f"{passed - 1e-6} min", 60]]) == [[True, NUM]]
    assert fn.FIRE_HOLDS(LINED, 60, ISO, 80, "after 1") is False


def test_extrapolating_gives_a_number_and_says_so():
    assert fn.FIRE_RATING(PANEL, ISO, "extrapolate=yes") == 360
    assert "extrapolated" in fn.THERM_CHECK("FIRE_RATING", PANEL, ISO, "extrapolate=yes")


def test_sizing_a_lining_keeps_the_foam_behind_it_within_its_limit():
    least = fn.FIRE_THICKNESS(LINED, 30)
    assert fn.FIRE_HOLDS(f"{least} mm gypsum board + 100 mm PUF", 30)
    assert evaluate("FIRE_HOLDS", [f"{least - 0.1:.1f} mm gypsum board + 100 mm PUF", 30]) == NUM
    assert "limit sets this thickness" in fn.THERM_CHECK("FIRE_THICKNESS", LINED, 30)


def test_a_period_past_the_duration_is_followed_to_its_end():
    with pytest.raises(NeverReached, match="duration of 360 min"):
        fn.FIRE_TIME("220 mm concrete")
    time = fn.FIRE_TIME("220 mm concrete", ISO, OMITTED, OMITTED, "duration=600")
    assert fn.FIRE_HOLDS("220 mm concrete", [time - 1, time + 1], options=ALONE) == [True, False]
    assert fn.FIRE_HOLDS("100 mm concrete", 120, ISO, OMITTED, OMITTED, "duration=30") is False


def test_the_duration_caps_the_class():
    assert fn.FIRE_RATING("300 mm concrete", ISO, ALONE) == 360
    assert fn.FIRE_RATING("300 mm concrete", ISO, "duration=100") == 90
    assert "duration limits" in fn.THERM_CHECK("FIRE_RATING", "300 mm concrete", ISO, "duration=100")


@pytest.mark.parametrize(
    ("fire", "options"), [(OFFICE, ""), ("800 °C", ""), ([[0, 20], [9, 900]], ""), (ISO, "flux=5")]
)
def test_a_class_needs_a_named_fire(fire, options):
    with pytest.raises(InputError, match="named fire"):
        fn.FIRE_RATING("100 mm concrete", fire, options)


@pytest.mark.parametrize(
    ("fire", "options"),
    [(ISO, ""), ("RWS", ""), ("100 °C", ""), ([[0, 20], [30, 900], [60, 300]], ""), (OFFICE, "flux=20")],
)
def test_a_fire_that_never_dies_down_has_no_burnout(fire, options):
    with pytest.raises(RangeError, match="never dies down"):
        fn.FIRE_HOLDS("500 mm concrete", "burnout", fire, OMITTED, OMITTED, options)


def test_burnout_looks_past_the_duration_and_a_peak_there_is_refused():
    wall = "400 mm concrete"
    peak = fn.FIRE_PEAK(wall, OFFICE, OMITTED, "duration=3000")
    assert fn.FIRE_TEMP(wall, 360, OFFICE) < peak - 5
    assert fn.FIRE_HOLDS(wall, "burnout", OFFICE, [peak - 0.01, peak + 0.01]) == [False, True]
    with pytest.raises(RangeError, match="still to peak"):
        fn.FIRE_PEAK(wall, OFFICE)


@pytest.mark.parametrize(
    ("wall", "fire", "options"),
    [
        ("100 mm concrete", ISO, ""),
        ("3000 mm concrete", OFFICE, ""),
        ("1000 mm concrete", OFFICE, "ambient=19.5"),
        ("50 mm brick", [[0, 20], [10, 500], [20, 20], [500, 20], [510, 1000], [560, 20]], ""),
    ],
    ids=["still rising", "not yet risen", "falling before it rises", "a hotter fire to come"],
)
def test_a_peak_is_given_only_if_none_higher_follows(wall, fire, options):
    assert evaluate("FIRE_PEAK", [wall, fire, OMITTED, options]) == NUM


def test_a_peak_between_steps_is_seen():
    peak = fn.FIRE_PEAK("100 mm concrete", OFFICE)
    assert max(fn.FIRE_TEMP("100 mm concrete", np.arange(0, 360, 0.01), OFFICE)) == pytest.approx(peak, abs=1e-5)
    assert fn.FIRE_HOLDS("100 mm concrete", 360, OFFICE, [peak - 1e-6, peak + 1e-6]) == [False, True]


def test_targets():
    assert fn.FIRE_TIME("100 mm concrete", ISO, [20, "68 °F", "rise 0 K"]) == [0, 0, 0]
    assert fn.FIRE_HOLDS("100 mm concrete", 30, ISO, 20) is False
    assert fn.FIRE_TIME("100 mm concrete", ISO, OMITTED, OMITTED, "initial=5") == fn.FIRE_TIME(
        "100 mm concrete", ISO, 145, OMITTED, "initial=5"
    )
    for name, *args in (
        ["FIRE_TIME", "9 mm AAC", ISO, 10],
        ["STEEL_TIME", 99, 10],
        ["FIRE_ISOTHERM", "9 mm AAC", 5, 10],
    ):
        assert evaluate(name, args) == NUM
    assert evaluate("FIRE_TIME", ["10 mm brick", "500 °C", 500, 0]) == CellError("#N/A")


@pytest.mark.parametrize("period", [0, -30, 2, None, "", "soon", True, CellError("#N/A"), 1e9, float("nan")])
def test_no_bad_period_holds(period):
    assert evaluate("FIRE_HOLDS", ["300 mm concrete", period]).code in ("#VALUE!", "#NUM!")


@pytest.mark.parametrize("place", [2, 3, 4])
def test_an_empty_fire_target_or_depth_is_an_error(place):
    args = ["300 mm concrete", 60, ISO, 160, 300]
    args[place] = None
    assert evaluate("FIRE_HOLDS", args) == CellError("#VALUE!")


def test_isotherm_at_its_ends_and_after_cooling():
    assert fn.FIRE_ISOTHERM("100 mm concrete", [0, 1], 500) == [0, 0]
    assert fn.FIRE_ISOTHERM("100 mm concrete", 200, [20, 100]) == pytest.approx([100, 100])
    depth = fn.FIRE_ISOTHERM("100 mm concrete", 60, 500)
    assert fn.FIRE_TEMP("100 mm concrete", 60, ISO, depth) == pytest.approx(500, abs=1e-4)
    depths = fn.FIRE_ISOTHERM("100 mm concrete", [50, 200, 300], 500, OFFICE)
    assert 0 < depths[0] < depths[1] == depths[2]


def test_sizing_finds_a_band_that_holds_round_the_thickness_given():
    rest = (ISO, 300, 30)
    least = fn.FIRE_THICKNESS("20 mm gypsum board + 200 mm concrete", 90, 1, *rest)
    holds = [fn.FIRE_HOLDS(f"{mm} mm gypsum board + 200 mm concrete", 90, *rest) for mm in (least - 0.1, least, 20, 50)]
    assert holds == [False, True, True, False]


def test_sizing_a_layer_behind_the_depth_warns_that_more_may_fail():
    args = ["30 mm brick + 10 mm calcium silicate board", 30, 2, ISO, 500, "after 1"]
    least = fn.FIRE_THICKNESS(*args)
    assert fn.FIRE_HOLDS(f"30 mm brick + {least} mm calcium silicate board", 30, *args[3:])
    assert "thicker layer may fail" in fn.THERM_CHECK("FIRE_THICKNESS", *args)


@pytest.mark.parametrize(
    "args",
    [
        ["1 mm concrete", 15],
        ["900 mm concrete", 240],
        ["10 mm concrete", "burnout", 1, OFFICE],
        ["10 mm brick + 100 mm concrete", 30],
        ["10 mm brick", 30, 1, ISO, 300, 40],
        ["10 mm brick", 60, 1, ISO, 300, 0],
    ],
    ids=str,
)
def test_sizing_takes_at_most_15_solves(args, monkeypatch):
    solves = []
    start = cache._start
    monkeypatch.setattr(cache, "_start", lambda problem: solves.append(problem) or start(problem))
    cache.clear()
    evaluate("FIRE_THICKNESS", args)
    assert 0 < len(solves) <= 15


def test_sizing_says_when_no_thickness_will_do():
    with pytest.raises(RangeError, match="No thickness of brick up to 819 mm"):
        fn.FIRE_THICKNESS("10 mm brick", 60, 1, ISO, 300, 0)
    with pytest.raises(RangeError, match="from 1 to 1"):
        fn.FIRE_THICKNESS("10 mm brick", 60, 2)


def test_an_answer_does_not_depend_on_what_was_asked_before():
    wall = "12.5 mm gypsum board + 60 mm concrete"
    calls = [
        ("FIRE_TEMP", [wall, 0.3, OFFICE, 1]),
        ("FIRE_TEMP", [wall, 500, OFFICE]),
        ("FIRE_TIME", [wall, OFFICE, 60]),
        ("FIRE_PEAK", [wall, OFFICE]),
        ("FIRE_ISOTHERM", [wall, 20, 100, OFFICE]),
        ("FIRE_HOLDS", [wall, "burnout", OFFICE]),
        ("THERM_WORKING", ["FIRE_TEMP", wall, 40, OFFICE]),
        ("STEEL_TEMP", [150, 7, OFFICE, "20 mm gypsum"]),
        ("STEEL_TIME", [150, 300, OFFICE, "20 mm gypsum"]),
    ]
    alone = [(cache.clear(), evaluate(*call))[1] for call in calls]
    for seed in range(4):
        cache.clear()
        for index in random.Random(seed).sample(range(len(calls)), len(calls)):
            assert evaluate(*calls[index]) == alone[index]


def test_a_row_of_a_schedule_costs_one_solve_and_only_the_working_refines():
    cache.clear()
    wall = "100 mm brick"
    for name, *args in (["FIRE_TIME", wall], ["FIRE_HOLDS", wall, 60], ["FIRE_RATING", wall]):
        evaluate(name, args)
        evaluate("THERM_CHECK", [name, *args])
    assert len(cache._solutions) == 1
    explain("FIRE_TIME", [wall])
    assert [problem.refine for problem in cache._solutions] == [1, 2]
