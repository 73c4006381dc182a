"""The codes' own tables and formulas, and their part in a verdict."""

import pytest

from xlthermal import functions as fn
from xlthermal.functions import evaluate, explain
from xlthermal.inputs.values import OMITTED, CellError
from xlthermal.materials import entries
from xlthermal.materials.in_fire import in_fire
from xlthermal.materials.kinds import Family

ISO, ASTM = "ISO 834", "ASTM E119"
OWN_BOARD = "12.5 mm Type X (k=0.25; density=800; c=1000; limit=1200)"


def test_every_family_has_a_catalogue_material_and_every_material_a_kind():
    assert {in_fire(entry.material).family for entry in entries()} - {None} == set(Family) - {Family.CAVITY}
    assert all(entry.material.known_kind for entry in entries())


@pytest.mark.parametrize(
    ("section", "fire", "minutes"),
    [
        ("100 mm concrete", ISO, 90),
        ("99.9 mm concrete", ISO, 60),
        ("50 mm concrete", ISO, 0),
        ("400 mm reinforced concrete", ISO, 240),
        ("60 mm concrete + 60 mm concrete", ISO, 120),
        ("12.5 mm gypsum board + 80 mm concrete", ISO, 60),
        ("4 in concrete", ASTM, 60),
        ("4.3 in siliceous concrete", ASTM, 90),
        ("4 in carbonate concrete", ASTM, 90),
        ("3.8 in EN 1994 lightweight concrete", ASTM, 120),
        ("4.9 in clay masonry", ASTM, 180),
        ("3.5 in dense block", ASTM, 90),  # half way from 2.8 in for 1 h to 4.2 in for 2 h
        ("100 mm AAC", ISO, 90),
        ("10 mm gypsum plaster + 100 mm AAC", ISO, 90),
        ("10 mm gypsum plaster + 100 mm AAC + 10 mm cement render", ISO, 180),
        ("2.7 in clay masonry + 4.2 in dense block", ASTM, 60 * (1 + 2**0.59) ** 1.7),
        # IBC equations 7-7 and 7-10, for leaves of 1 h each: an air space adds 0.3, but beside clay only up to 89 mm.
        ("2.7 in clay masonry + 12 mm cavity + 2.7 in clay masonry", ASTM, 60 * 2**1.7),
        ("2.7 in clay masonry + 0.5 in cavity + 2.7 in clay masonry", ASTM, 60 * 2.3**1.7),
        ("2.7 in clay masonry + 89 mm cavity + 2.7 in clay masonry", ASTM, 60 * 2.3**1.7),
        ("2.7 in clay masonry + 90 mm cavity + 2.7 in clay masonry", ASTM, 60 * 2**1.7),
        ("3 in filled clay masonry + 89 mm cavity + 3 in filled clay masonry", ASTM, 60 * 2.3**1.7),
        ("3 in filled clay masonry + 90 mm cavity + 3 in filled clay masonry", ASTM, 60 * 2**1.7),
        ("2.8 in dense block + 100 mm cavity + 2.7 in clay masonry", ASTM, 60 * 2**1.7),
        ("2.8 in dense block + 100 mm cavity + 2.8 in dense block", ASTM, 60 * 2.3**1.7),
        ("2.8 in dense block + 50 mm cavity + 1 mm steel + 50 mm cavity + 2.8 in dense block", ASTM, 60 * 2.3**1.7),
        ("15 mm gypsum board", ISO, 24),
        ("40 mm softwood", ISO, 19 * 2**1.4),
        # 30 min of protection; then t0 = 24, k_exp = 0.5 √(24/30), and Δt = 0.22 × 30 − 0.1 × 24 + 4.7
        ("2 x 15 mm gypsum board", ISO, 30 + 24 * 0.5 * 0.8**0.5 + 8.9),
        ("2 x 15 mm plasterboard", ISO, 30 + 24 * 0.5 * 0.8**0.5),
    ],
)
def test_tabulated_minutes(section, fire, minutes):
    assert fn.FIRE_TABULATED(section, fire) == pytest.approx(minutes)


@pytest.mark.parametrize(
    ("section", "fire"),
    [
        ("100 mm concrete", "hydrocarbon"),
        ("100 mm concrete (k=1; density=2300; c=900; limit=1200)", ISO),
        ("100 mm AAC (k=0.5)", ISO),
        ("100 mm AAC", ASTM),
        ("100 mm stone wool", ISO),
        ("1 mm steel + 70 mm stone wool + 1 mm steel", ISO),
    ],
)
def test_a_wall_that_no_method_covers(section, fire):
    assert evaluate("FIRE_TABULATED", [section, fire]) == CellError("#N/A")


def test_the_working_names_the_method():
    steps = {step.key: step for step in explain("FIRE_TABULATED", ["5 in concrete", ASTM]).steps}
    assert steps["code method"].value == "IBC Table 722.2.1.1"


def test_the_tables_are_the_published_ones(reference):
    names = {
        "concrete_siliceous": "siliceous concrete",
        "concrete_carbonate": "carbonate concrete",
        "concrete_sand_lightweight": "EN 1994 lightweight concrete",
        "clay_solid": "clay masonry",
        "clay_hollow_filled": "filled clay masonry",
        "block_gravel": "dense block",
        "block_expanded_clay": "lightweight block",
    }
    plaster = "10 mm gypsum plaster"
    cases = [
        (f"{{}} in {names[row['material']]}", float(row["equivalent_thickness_in"]), ASTM, row["rating_min"])
        for row in reference("ibc_equivalent_thickness")
        if row["material"] in names
    ]
    for row in reference("en1992_table5_8_slab_thickness"):
        cases.append(("{} mm concrete", float(row["min_thickness_mm"]), ISO, row["REI_min"]))
    for pattern, size, fire, minutes in cases:
        assert fn.FIRE_TABULATED(pattern.format(size), fire) == pytest.approx(float(minutes))
        assert fn.FIRE_TABULATED(pattern.format(size - 0.01), fire) < float(minutes)
    for row in reference("aac_en1996_ei"):
        wall = f"{row['thickness_mm']} mm AAC"
        assert fn.FIRE_TABULATED(wall) == float(row["bare_lower_min"])
        assert fn.FIRE_TABULATED(f"{plaster} + {wall} + {plaster}") == float(row["plastered_lower_min"])


@pytest.mark.parametrize(
    ("words", "call"),
    [
        ("IBC Table 722.2.1.1, this wall has only 60 min", ["4 in concrete", 90, ASTM]),
        ("Table 5.8, this wall has only 60", ["99 mm concrete", 90]),
        ("only 60 min", ["0.1 mm paint (k=1; density=1000; c=1000; limit=1200) + 4 in concrete", 90, ASTM]),
        ("only 60 min", ["4 in concrete", 90, ASTM, "rise 139 K", 100]),
        ("only 60 min", ["4 in concrete + 1 mm steel", 90, ASTM, "rise 139 K", "after 1"]),
        ("Check that it is in °C", ["4 in concrete", 120, ASTM, 250]),
        ("only 240", ["150 mm concrete + 50 mm cavity + 140 mm dense block", 360, ASTM]),
        ("no rating", ["50 mm concrete", 28]),
        (
            "boards with other",
            [f"{OWN_BOARD} + 100 mm (k=0.04; density=40; c=1000; limit=1200) + {OWN_BOARD}", 30],
        ),
        ("red-hot", [f"{OWN_BOARD} + 38 mm (k=0.1; density=400; c=1000; limit=1200)", 45]),
        ("only 240", ["300 mm concrete", 360]),
        ("IBC Table 722.3.2", ["3.2 in lightweight block", 90, ISO]),
        ("only 60", ["25 mm gypsum board + 80 mm concrete", 90]),
        ("boards with other", ["15 mm gypsum board + 9 mm cement board + 15 mm gypsum board", 15]),
        ("relies on fireclay brick", ["115 mm fireclay", 60]),
        ("any fire but the standard", ["3 x 15 mm gypsum board", 15, "external"]),
        (
            "linings and stone wool panels have lasted",
            ["15.9 mm gypsum board + 89 mm softwood", 20, ASTM, "rise 139 K", "after 1"],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wall_that_the_evidence_does_not_support_is_indicative(words, call):
    assert (fn.FIRE_HOLDS(*call, options="basis=calculation"), fn.FIRE_VERDICT(*call)) == (True, "INDICATIVE")
    assert fn.FIRE_HOLDS(*call) is not words.startswith(("IBC", "Table", "only", "no rating", "linings"))
    assert words in fn.THERM_CAUTIONS("FIRE_VERDICT", *call)


@pytest.mark.parametrize(
    "call",
    [
        ["4.3 in concrete", 90, ASTM],
        ["50 mm concrete", 20],
        ["102 mm clay masonry + 100 mm dense block", 120],
        ["1 mm steel + 100 mm concrete", 90],
        ["10 mm fireclay + 120 mm concrete", 90],
        ["200 mm concrete", 90, ISO, 500, 40],
        ["15 mm gypsum board + 70 mm stone wool + 15 mm gypsum board", 60],
        ["2 x 15 mm gypsum board", 30],
        ["3 x 15 mm gypsum board + 70 mm cavity + 3 x 15 mm gypsum board", 120],
        ["12.5 mm gypsum board + 50 mm stone wool + 200 mm concrete", 60],
        ["15.9 mm gypsum board + 89 mm softwood", 15, ASTM, "rise 139 K", "after 1"],
        ["25 mm (k=0.175; density=870; c=1130; limit=1400) + 80 mm concrete", 90],
    ],
    ids=str,
)
def test_a_wall_that_the_evidence_supports_passes(call):
    assert fn.FIRE_VERDICT(*call) == "PASS"


def test_a_thick_stone_wool_panel_gets_a_result_with_a_caution():
    work = explain("FIRE_VERDICT", ["0.6 mm steel + 240 mm stone wool + 0.6 mm steel", 120])
    assert work.result == "INDICATIVE" and "known only to 1000" in " ".join(work.cautions)


@pytest.mark.parametrize(
    ("words", "call"),
    [
        ("only 180 min", ["FIRE_THICKNESS", "100 mm concrete", 240, 1, ISO, OMITTED, OMITTED, "basis=calculation"]),
        ("only 60 min", ["FIRE_RATING", "4 in concrete", ASTM, "basis=calculation"]),
    ],
)
def test_a_thickness_and_a_class_carry_the_cautions_of_their_verdict(words, call):
    assert words in fn.THERM_CAUTIONS(*call)


@pytest.mark.parametrize(
    ("words", "call"),
    [
        ("250 °F", ["FIRE_VERDICT", "4 in concrete", 120, ASTM, "rise 250"]),
        ("impact", ["FIRE_VERDICT", "200 mm concrete", "EI-M 120"]),
        ("limit of 100", ["FIRE_VERDICT", "100 mm glass wool (k=0.035; density=16; c=840; limit=1200)", 240]),
        ("cannot be uncertain", ["FIRE_RISK", "100 mm concrete", 60, [["net_flux", "normal", 10, 1]]]),
    ],
)
def test_a_requirement_that_would_be_misread_is_refused(words, call):
    assert words in evaluate(call[0], call[1:]).reason
