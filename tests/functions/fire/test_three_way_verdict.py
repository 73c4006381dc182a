"""PASS, INDICATIVE and FAIL, and the limits of the user's own materials."""

import pytest

from xlthermal import functions as fn
from xlthermal.errors import InputError, RangeError
from xlthermal.functions import evaluate, explain
from xlthermal.inputs.values import OMITTED, CellError

ISO = "ISO 834"
NUM = CellError("#NUM!")
SLAB = "100 mm concrete"
FOAM = "k=0.022; density=30; c=1400"
BOARD = "k=0.175; density=870; c=1130"


def judged(section, time=60, **named):
    return fn.FIRE_VERDICT(section, time, **named)


def test_the_slab_of_the_eurocode_table_passes_its_class_and_fails_the_next():
    assert judged(SLAB, [90, 120]) == ["PASS", "FAIL"]  # EN 1992-1-2, Table 5.8: 100 mm for 90 min
    assert fn.THERM_CAUTIONS("FIRE_VERDICT", SLAB, 90) == ""


@pytest.mark.parametrize(
    ("words", "section", "named"),
    [
        ("room-temperature values", "150 mm cellular concrete", {}),
        ('write "concrete"', "200 mm reinforced concrete", {"target": "rise 100 K"}),
        ("declare how far they hold", f"80 mm ({BOARD})", {}),
        ("binder may burn", "1 mm steel + 150 mm stone wool", {}),
        ("emissivity of the exposed face", SLAB, {"options": "emissivity=0.01"}),
        ("emissivity of the exposed face", SLAB, {"options": "emissivity_factor=0.1"}),
        ("convection coefficient", SLAB, {"options": "h_exposed=2"}),
        ("far face is 50", SLAB, {"options": "h_unexposed=50"}),
        ("counts it twice", SLAB, {"options": "emissivity_unexposed=0.8"}),
        ("air behind", SLAB, {"options": "ambient=-40"}),
        ("flux replaces", SLAB, {"options": "flux=5"}),
        ("k_factor", SLAB, {"options": "k_factor=0.5"}),
        ("thickness_factor", SLAB, {"options": "thickness_factor=1.5"}),
        ("extrapolated", "100 mm PUF", {"options": "extrapolate=yes"}),
        ("last value", SLAB, {"fire": [[0, 20], [5, 500], [30, 800]]}),
        ("anything would pass", SLAB, {"fire": "100 °C"}),
        ("above any standard's criterion", SLAB, {"target": "450 °C"}),
        ("anything would pass", SLAB, {"target": "1000 °C", "depth": 1}),
        ("binder", "1 mm steel + 150 mm stone wool + 60 mm concrete", {"depth": 151, "target": 500}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_caution_turns_a_pass_into_indicative(words, section, named):
    assert fn.FIRE_HOLDS(section, 60, **named) is True
    assert judged(section, **named) == "INDICATIVE"
    rest = [named.get(name, OMITTED) for name in ("fire", "target", "depth", "options")]
    assert words in fn.THERM_CAUTIONS("FIRE_VERDICT", section, 60, *rest)


def test_a_fail_stays_a_fail():
    assert judged("30 mm reinforced concrete") == judged("30 mm concrete", options="emissivity=0.3") == "FAIL"


@pytest.mark.parametrize(
    "options", ["emissivity=0.8", "h_unexposed=4; emissivity_unexposed=0.8", "k_factor=1.05", "initial=10", "refine=2"]
)
def test_ordinary_and_cautious_settings_still_pass(options):
    assert judged(SLAB, options=options) == "PASS"


def test_a_doubtful_layer_counts_only_where_it_decides_the_result():
    plastered = "25 mm cement plaster + 100 mm concrete"
    assert judged(plastered, [90, 120]) == ["PASS", "INDICATIVE"]  # the slab alone reaches 90 but not 120
    assert "Table 5.8 reaches the period" in fn.THERM_CHECK("FIRE_VERDICT", plastered, 90)
    work = explain("FIRE_VERDICT", [plastered, 60, ISO, "rise 130 K"])
    assert work.cautions == [] and "no credit" in " ".join(work.warnings)
    assert judged("300 mm concrete + 50 mm EPS") == "PASS"


def test_a_lining_that_protects_foam_decides_the_result():
    assert judged("80 mm calcium silicate board + 20 mm EPS + 50 mm concrete", 30) == "INDICATIVE"


def test_each_warning_is_said_once_and_graded():
    assert len(explain("FIRE_TEMP", ["80 mm dense AAC", list(range(10, 51))], steps=False).warnings) == 1
    rows = fn.THERM_WORKING("FIRE_VERDICT", f"80 mm ({BOARD}; limit=1400)", 60, ISO, OMITTED, OMITTED, "h_exposed=1")
    grades = {row[2] for row in rows if row[0] == "Warning"}
    assert grades == {"note", "caution"}


@pytest.mark.parametrize(
    "material",
    [
        f"PIR board ({FOAM})",
        f"({FOAM})",
        f"Supertherm 5000 ({FOAM})",
        f"PIR board ({FOAM}; limit=1400)",
        f"PUF ({FOAM}; limit=1400)",
        "EPS70 (k=0.2; density=300; c=1400)",
        "marine plywood (k=0.13; density=500; c=1600)",
        "foil-faced phenolic (k=0.07; density=40; c=1400)",
        f"AAC ({FOAM})",
        "(k=0.06; density=200; c=1000)",
    ],
)
def test_foam_and_timber_get_no_verdict_under_any_label(material):
    section = f"100 mm {material}"
    for name, *args in (["FIRE_RATING"], ["FIRE_HOLDS", 60], ["FIRE_VERDICT", 60], ["FIRE_THICKNESS", 60]):
        assert evaluate(name, [section, *args]) == NUM


@pytest.mark.parametrize(
    "rows", [[["mine", 20, 0.022, 30, 1400]], [["mine", 20, 0.022, 30, 1400], ["mine", 1200, 0.022, 30, 1500]]]
)
def test_foam_gets_no_verdict_from_a_table_either(rows):
    assert evaluate("FIRE_VERDICT", ["100 mm mine", 60, ISO, OMITTED, OMITTED, OMITTED, rows]) == NUM


def test_a_table_that_barely_varies_or_that_names_a_foam_is_indicative():
    for name, hot_k in (("mine", 0.023), ("PIR", 0.07)):
        rows = [[name, 20, 0.022, 30, 1400], [name, 1200, hot_k, 30, 1400]]
        assert judged(f"300 mm {name}", 30, materials=rows) == "INDICATIVE"


def test_light_insulation_still_gives_temperatures_with_a_caution():
    work = explain("FIRE_TEMP", [f"100 mm ({FOAM})", 60])
    assert 20 < work.result < 160 and "cold insulation" in work.cautions[0]
    assert fn.FIRE_RATING(f"100 mm ({FOAM})", ISO, "extrapolate=yes") == 360


def test_light_insulation_that_stays_cool_may_pass_and_a_lining_is_sized_to_keep_it_so():
    assert judged(f"200 mm concrete + 50 mm ({FOAM})") == "PASS"
    own, listed = (f"100 mm concrete + 50 mm {name}" for name in (f"({FOAM})", f"mineral wool ({FOAM})"))
    assert fn.FIRE_THICKNESS(own, 60) == fn.FIRE_THICKNESS(listed, 60)


@pytest.mark.parametrize(
    "label", ["foamed concrete", "PP fibre concrete", "foam glass slab", "aluminium-faced slab", "pier"]
)
def test_a_label_that_only_mentions_an_addition_or_a_facing_carries_no_limit(label):
    assert fn.FIRE_TIME(f"40 mm {label} ({BOARD})") == fn.FIRE_TIME(f"40 mm ({BOARD})")


def test_a_declared_limit_is_a_note_below_it_and_an_error_past_it():
    work = explain("FIRE_VERDICT", [f"80 mm ({BOARD}; limit=1400)", 60])
    assert work.result == "PASS" and "declared" in work.warnings[0]
    assert fn.THERM_PROPERTY(f"mineral wool ({BOARD}; limit=1832 °F)", "limit") == pytest.approx(1000)
    assert evaluate("FIRE_VERDICT", [f"80 mm ({BOARD}; limit=700)", 60]) == NUM
    assert evaluate("FIRE_TEMP", [f"80 mm ({BOARD}; limit=700)", 60]) == NUM
    rows = [["mine", 20, 0.2, 800, 1000], ["mine", 600, 0.3, 800, 1000]]
    verdicts = [judged(f"80 mm mine{setting}", materials=rows) for setting in ("", " (limit=1200)")]
    assert verdicts == ["INDICATIVE", "PASS"]


@pytest.mark.parametrize(
    ("material", "error"),
    [("AAC (limit=1400)", InputError), (f"({BOARD}; limit=9000)", RangeError), (f"({BOARD}; limit=no)", InputError)],
)
def test_a_bad_limit_is_refused(material, error):
    with pytest.raises(error, match="limit"):
        judged(f"80 mm {material}")


@pytest.mark.parametrize(
    "call",
    [
        ["STEEL_HOLDS", 200, 120, 5500],
        ["STEEL_VERDICT", 200, 120, "1200 °C"],
        ["STEEL_TIME", 200, 5500],
        ["STEEL_PROTECTION", 200, 120, "rise 1400 K", "gypsum board"],
        ["FIRE_HOLDS", "1 mm steel", 120, ISO, "1400 °C"],
        ["FIRE_VERDICT", "1 mm steel", 60, ISO, "rise 900 K"],
        ["FIRE_VERDICT", SLAB, 120, ISO, "1400 °C", 10],
        ["FIRE_THICKNESS", SLAB, 120, 1, ISO, "1400 °C"],
    ],
    ids=str,
)
def test_a_limit_that_no_criterion_could_be_is_refused(call):
    found = evaluate(call[0], call[1:])
    assert found == NUM and "target is" in found.reason


@pytest.mark.parametrize(
    ("expected", "target", "protection", "options"),
    [
        ("PASS", 550, "20 mm (k=0.12; density=300; c=1200; limit=1200)", ""),
        ("INDICATIVE", 550, "20 mm (k=0.12; density=300; c=1200)", ""),
        ("FAIL", 550, "10 mm (k=0.12; density=300; c=1200)", ""),
        ("INDICATIVE", "1000 °C", None, ""),
        ("INDICATIVE", 550, None, "shadow=0.02"),
        ("INDICATIVE", 550, None, "emissivity=0; h_exposed=2"),
    ],
)
def test_steel(expected, target, protection, options):
    # Equation 4.27, stepped by a separate program, needs 16.1 mm of this protection.
    assert fn.STEEL_VERDICT(200, 60, target, ISO, protection, options) == expected
