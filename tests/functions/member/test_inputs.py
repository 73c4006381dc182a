"""Shapes, sides and bars as users write them, and what they are told when something is wrong."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

from xlthermal import functions as fn
from xlthermal.conduction.core import cache
from xlthermal.functions import evaluate, explain
from xlthermal.geometry.shapes import Rectangle
from xlthermal.inputs.shape import read_shape
from xlthermal.materials import lookup
from xlthermal.thermal.cross_section import CrossSection

COLUMN = "300 x 300 mm concrete"
BEAM, BARS = "300 x 600 mm concrete", [[50, 50, 25], [150, 50, 25], [250, 50, 25]]
STRIP = "bottom; insulated=left+right"
COOLING = "parametric (opening_factor=0.04; b=1500; fire_load=167)"


def steps(name, *arguments):
    return {step.key: step for step in explain(name, list(arguments)).steps}


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("250x500 concrete", "250 x 500 mm concrete"),
        ("0.25 × 0.5 m of Concrete", "250 x 500 mm concrete"),
        ("25 cm x 500mm concrete", "250 x 500 mm concrete"),
        ("Ø400 concrete", "400 mm dia concrete"),
        ("0.4 m diameter concrete", "400 mm dia concrete"),
        (
            "ipe300+20mm cementitious spray UNDER 120 mm concrete",
            "IPE 300 + 20 mm cementitious spray under 120 concrete",
        ),
        (
            "CHS 219.1x8 + 10 mm fibre spray filled with concrete",
            "CHS 219.1x8 filled with concrete + 10 mm fibre spray",
        ),
        (
            [["Material", "width (m)", "height (m)", "x", "y"], ["concrete", 0.25, 0.5, 0, 0]],
            [["concrete", 0, 0, 250, 500]],
        ),
    ],
)
def test_one_shape_may_be_written_in_several_ways(written, plain):
    assert read_shape(written) == read_shape(plain)


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        ("12 x 24 in concrete", 304.8 * 609.6),
        ("400 mm dia concrete", np.pi * 200**2),
        ("IPE 300 + 5 mm fibre spray under 100 mm concrete", 5381),  # as its tables list it, with the fillets
        ("HE 200 B boxed in 20 mm gypsum board", 7808),
        ("CHS 219.1x8 filled with concrete", np.pi * 219.1**2 / 4),
        ("RHS 200x100x8", 200 * 100 - 184 * 84),
        ("deck (h1=70; h2=60; l1=180; l2=120; l3=120) concrete + 15 mm fibre spray", 300 * 70 + 150 * 60),
        ("deck (h1=70; h2=51; l1=112; l2=137; l3=40) concrete", 152 * 70 + 124.5 * 51),
        ([["concrete", 0, 0, 300, 200], ["hole", 50, 50, 80, 60], ["steel", 280, 0, 40, 10]], 60_000 - 4800 + 200),
    ],
)
def test_the_mesh_has_the_area_of_the_shape_and_loses_no_heat(shape, area):
    assert fn.MEMBER_CORE(shape, 0, 100) == pytest.approx(area, rel=2e-4)
    history = CrossSection(read_shape(shape)).history
    assert history.balance(600.0).error < 1e-3


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [
        (("MEMBER_TEMP", COLUMN, 60, 310, 40), "#N/A", "x = 310, y = 40 mm is not in any material"),
        (("MEMBER_TEMP", "IPE 300", 10, 10, 150), "#N/A", "within x = 0 to 150 and y = 0 to 300"),
        (("MEMBER_TIME", "400 mm dia concrete", 500, 10, 10), "#NUM!", "not in any material"),
        (("MEMBER_TIME", COLUMN, 1100, 150, 150, "ISO 834", 4, "duration=60"), "#N/A", "not reached within"),
        (("MEMBER_MEAN", [["concrete", 0, 0, 100, 100], ["steel", 101, 0, 20, 20]], 30), "#VALUE!", "does not touch"),
        (("MEMBER_MEAN", [["concrete", 0, 0, 100, 100], ["steel", 100, 100, 20, 20]], 30), "#VALUE!", "corner alone"),
        (("MEMBER_TEMP", BEAM, 30, 0, 0, "ISO 834", 3, "refine=16"), "#NUM!", "the limit is 40,000: lower refine"),
        (("MEMBER_MEAN", [["concrete", n, n, 400, 400] for n in range(90)], 30), "#NUM!", "40,000 nodes"),
        (("MEMBER_MEAN", [["concrete", 0, 0, 100, None]], 30), "#VALUE!", "height of shape, row 1 is empty"),
        (("MEMBER_MEAN", [["concrete", 0, 0, 0.3, 0.6]], 30), "#NUM!", "unlikely in mm"),
        (("MEMBER_MEAN", "0.3 x 0.6 concrete", 30), "#NUM!", "unlikely in mm"),
        (("MEMBER_MEAN", "2 x 12.5 mm gypsum board", 30), "#NUM!", "unlikely in mm"),
        (("MEMBER_MEAN", "100 mm concrete", 30), "#VALUE!", "250 x 500 mm concrete"),
        (("MEMBER_MEAN", "300 x 300 mm", 30), "#VALUE!", "names no material"),
        (("MEMBER_MEAN", "300 x -300 mm concrete", 30), "#NUM!", "height of shape is -300 mm"),
        (("MEMBER_MEAN", "deck (h1=70; h2=60) concrete", 30), "#VALUE!", "each of h1, h2, l1, l2, l3"),
        (("MEMBER_MEAN", "deck (h1=70; h2=60; l1=100; l2=300; l3=20) concrete", 30), "#NUM!", "would meet"),
        (("MEMBER_MEAN", COLUMN + " under 100 mm concrete", 30), "#VALUE!", "only a steel section"),
        (("MEMBER_MEAN", COLUMN + " + 20 mm cavity", 30), "#VALUE!", "nothing to close it"),
        (("MEMBER_MEAN", "IPE 300 under 99 mm concrete (falls=20 min)", 30), "#VALUE!", "only a wall's layers"),
        (("MEMBER_MEAN", COLUMN + " + 50 mm PUF", 30), "#NUM!", "(the coat) passes its limit"),
        (("MEMBER_MEAN", COLUMN + " + 9 mm cavity + 1 mm steel", 30, "top", "ISO 834", 3), "#VALUE!", "lie open"),
        (("MEMBER_MEAN", COLUMN, 30, "steel"), "#VALUE!", "not in the shape"),
        (("MEMBER_MEAN", COLUMN, 30, "unheated"), "#NUM!", "no unheated face"),
        (("MEMBER_TEMP", COLUMN, 30, 0, 0, "ISO 834", 2), "#VALUE!", "left+bottom"),
        (("MEMBER_TEMP", COLUMN, 30, 0, 0, "ISO 834", "3; insulated=left"), "#VALUE!", "both heated and insulated"),
        (("MEMBER_TEMP", "IPE 300 under 100 mm concrete", 30, 0, 0, "ISO 834", "top"), "#VALUE!", "from below"),
        (("MEMBER_TEMP", COLUMN, 30, 0, 0, "ISO 834", 4, "thickness_factor=0.9"), "#VALUE!", "has none"),
        (("CONCRETE_MOMENT", BEAM, 60, [[10, 50, 25]], 30, 500), "#NUM!", "not wholly inside the concrete"),
        (("CONCRETE_SQUASH", "400 mm dia concrete", 60, [[50, 50, 25]], 30, 500), "#NUM!", "not wholly inside"),
        (("CONCRETE_MOMENT", BEAM, 60, BARS + BARS[:1], 30, 500), "#NUM!", "overlaps bar 1"),
        (("CONCRETE_MOMENT", BEAM, 60, [[0.05, 0.05, 0.025]], 30, 500), "#NUM!", "probably in m"),
        (("CONCRETE_MOMENT", BEAM, 60, [[50, 50, 2]], 30, 500), "#NUM!", "no real size"),
        (("CONCRETE_MOMENT", BEAM, 60, [[50, 50]], 30, 500), "#VALUE!", "x, y, diameter"),
        (("CONCRETE_MOMENT", BEAM, 60, BARS, 80, 500), "#NUM!", "normal-strength"),
        (("CONCRETE_MOMENT", "300 x 600 mm softwood", 60, BARS, 30, 500), "#VALUE!", "plain concrete section"),
        (("CONCRETE_MOMENT", BEAM, 60, BARS, 30, 500, "ISO 834", None), "#VALUE!", "sides is empty"),
        (("TIMBER_SECTION", "160 x 735 mm softwood + 15 mm gypsum board", 30, "width"), "#VALUE!", "unprotected"),
        (("TIMBER_SECTION", "100 x 200 mm plywood", 30, "width"), "#VALUE!", "chars faster"),
        (("TIMBER_SECTION", "100 x 200 mm OSB", 30, "width"), "#VALUE!", "chars faster"),
        (("TIMBER_SECTION", COLUMN, 30, "width"), "#VALUE!", "Give timber"),
    ],
)
def test_a_mistake_gets_a_clear_error(call, code, words):
    error = evaluate(call[0], list(call[1:]))
    assert (error.code, words in error.reason) == (code, True), error.reason


def test_neither_a_wall_nor_a_mistake_waits_for_the_kernel():
    script = f"""
import sys
from xlthermal.functions import FIRE_TEMP, evaluate
FIRE_TEMP("100 mm concrete", 60)
assert "xlthermal.conduction.two_d.stencils" not in sys.modules
assert evaluate("MEMBER_TEMP", [{COLUMN!r}, 60, 400, 0]).code == "#N/A"
assert evaluate("MEMBER_TEMP", [{BEAM!r}, 60, 0, 0, "ISO 834", 3, "refine=16"]).code == "#NUM!"
assert evaluate("CONCRETE_MOMENT", [{BEAM!r}, 60, [[0, 0, 20]], 30, 500]).code == "#NUM!"
assert not {{"xlthermal.conduction.two_d.kernel", "xlthermal.conduction.two_d.sparse"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_same_temperatures_come_without_numba():
    call = 'MEMBER_TEMP("CHS 100x5 filled with concrete + 10 mm cavity + 1 mm steel", 10, 30, 50)'
    script = f"import sys; sys.modules['numba'] = None; from xlthermal.functions import *; print({call})"
    plain = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, text=True).stdout
    assert float(plain) == pytest.approx(eval(call, {"MEMBER_TEMP": fn.MEMBER_TEMP}), abs=0.01)


def test_a_map_is_one_solve_with_gaps_where_there_is_no_material(monkeypatch):
    started, start = [], cache._start
    monkeypatch.setattr(cache, "_start", lambda problem: started.append(problem) or start(problem))
    cache.clear()
    rows = evaluate("MEMBER_TEMP", ["IPE 300", 10, [[0, 75, 150, 160]], [[300], [150], [0]]])
    assert [[isinstance(cell, float) for cell in row] for row in rows] == [[1, 1, 1, 0], [0, 1, 0, 0], [1, 1, 1, 0]]
    assert rows[1][0].code == "#N/A"
    assert fn.MEMBER_TIME("IPE 300", rows[1][1], 75, 150) == pytest.approx(10)
    assert len(started) == 1


def test_an_answer_does_not_depend_on_what_was_asked_before():
    cache.clear()
    first = fn.MEMBER_TEMP(COLUMN, 45, 30, 30)
    cache.clear()
    fn.MEMBER_TIME(COLUMN, 300, 50, 50), fn.MEMBER_TEMP(COLUMN, 200, 0, 0)
    assert fn.MEMBER_TEMP(COLUMN, 45, 30, 30) == first


def test_the_core_and_the_bars_do_not_recover_when_the_fire_cools():
    now, highest = (function(COLUMN, 400, 20, 20, COOLING) for function in (fn.MEMBER_TEMP, fn.MEMBER_PEAK))
    history = fn.MEMBER_TEMP(COLUMN, np.arange(0, 200.0), 20, 20, COOLING)
    assert now < 200 and highest == pytest.approx(max(history), abs=1) and highest > 600
    early, late, later = fn.MEMBER_CORE(COLUMN, [30, 200, 400], 500, COOLING)
    assert early > late == pytest.approx(later)
    hot, cold = fn.CONCRETE_MOMENT(BEAM, [200, 400], [[30, 30, 20], [270, 30, 20]], 30, 500, COOLING)
    assert hot == pytest.approx(cold) and cold < 0.9 * fn.CONCRETE_MOMENT(
        BEAM, 0, [[30, 30, 20], [270, 30, 20]], 30, 500
    )


def test_only_the_times_past_a_limit_are_refused():
    early, late = evaluate("MEMBER_MEAN", ["300 x 300 mm (k=1; density=2300; c=900; limit=800)", [[10, 100]]])[0]
    assert (type(early), late.code) == (float, "#NUM!")


def test_the_working_shows_the_mesh_the_refinement_and_the_balance():
    found = steps("MEMBER_TEMP", COLUMN, 90, 40, 40)
    assert "an eighth of the section" in found["mesh"].equation and found["mesh"].unit == "nodes"
    finer = fn.MEMBER_TEMP(COLUMN, 90, 40, 40, options="refine=2") - fn.MEMBER_TEMP(COLUMN, 90, 40, 40)
    assert found["change on refining"].value == pytest.approx(finer) and 0 < abs(finer) < 1
    assert found["energy balance"].value < 0.01
    assert found["heat stored"].value == pytest.approx(found["heat in at the heated faces"].value, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("MEMBER_MEAN", "100 x 100 mm softwood", 10, "top", "hydrocarbon"), "effective values for the standard fire"),
        (("MEMBER_MEAN", "200 x 200 mm granite", 30), "room-temperature values"),
        (("MEMBER_MEAN", "100 x 100 mm concrete + 10 mm gypsum board (falls=never)", 90), "red-hot"),
        (("CONCRETE_MOMENT", "110 x 300 mm concrete", 90, [[55, 40, 16]], 30, 500), "needs a width of 120 mm"),
        (("CONCRETE_MOMENT", BEAM, 60, BARS, 30, 500, COOLING), "weakest at a later time"),
        (("CONCRETE_MOMENT", BEAM, 60, [[x, 50, 40] for x in (60, 150, 240)], 20, 500), "crushes before"),
        (("CONCRETE_MOMENT", "150 x 60 mm concrete", 120, [[75, 35, 8]], 30, 500, "ISO 834", STRIP), "80 mm behind"),
        (("MEMBER_PART_TIME", "200 x 100 mm concrete", "rise 140 K", "top", "mean", "ISO 834", 1), "too cool"),
        (("MEMBER_MEAN", "CHS 219.1x8 + 15 mm gypsum board", 10, "core", "hydrocarbon"), "any fire but the standard"),
        (("MEMBER_MEAN", "CHS 219.1x8 + 30 mm softwood", 10), "burns"),
        (("CONCRETE_SQUASH", COLUMN, 60, [[50, 50, 20]], 30, 500), "Buckling"),
    ],
)
def test_a_doubt_is_a_caution(call, words):
    assert words in fn.THERM_CAUTIONS(*call)


def test_a_board_whose_back_is_cool_earns_no_caution():
    assert fn.MEMBER_HOTTEST("100 x 100 mm concrete + 20 mm gypsum board", 40, "coat") > 600
    assert fn.THERM_CAUTIONS("MEMBER_MEAN", "100 x 100 mm concrete + 20 mm gypsum board", 40) == ""


def test_cold_concrete_has_its_textbook_resistance():
    tension = 3 * np.pi * 25**2 / 4 * 500
    assert fn.CONCRETE_MOMENT(BEAM, 0, BARS, 30, 500) == pytest.approx(tension * (550 - tension / 18_000) / 1e6)
    assert fn.CONCRETE_SQUASH(BEAM, 0, BARS, 30, 500) == pytest.approx((30 * 180_000 + tension * 470 / 500) / 1e3)
    # Too much steel to yield: 0.8 x b fck = As Es 0.0035 (d - x) / x.
    area = 4 * np.pi * 40**2 / 4
    x = max(np.roots([0.8 * 300 * 20, area * 700, -area * 700 * 550]))
    heavy = fn.CONCRETE_MOMENT(BEAM, 0, [[x, 50, 40] for x in (50, 110, 190, 250)], 20, 500)
    assert heavy == pytest.approx(0.8 * x * 300 * 20 * (550 - 0.4 * x) / 1e6)


def test_bars_that_stretch_too_little_keep_their_proof_strength_by_hand():
    hot = fn.MEMBER_PEAK(BEAM, 90, [50, 150, 250], 50, sides=3)
    tension = np.interp(hot, [100, 400, 500, 700], [1, 0.7, 0.57, 0.1]).sum() * 500 * np.pi * 25**2 / 4
    width = 300 - 2 * fn.MEMBER_DEPTH(BEAM, 90, 500, "left", sides=3)
    by_hand = tension * (550 - tension / (2 * 30 * width)) / 1e6
    assert fn.CONCRETE_MOMENT(BEAM, 90, BARS, 30, 500, strength="by strain") == pytest.approx(by_hand, rel=0.005)
    slab = ("150 x 180 mm concrete", 90, [[75, 31, 12]], 30, 500, "ISO 834", STRIP)
    assert fn.CONCRETE_MOMENT(*slab, strength="by strain") == fn.CONCRETE_MOMENT(*slab)


def test_thick_gypsum_earns_the_caution_of_the_boards_that_it_is_built_of():
    shapes = [f"CHS 219.1x8 + {coat} gypsum board (falls=never)" for coat in ("50", "4 x 12.5")]
    said = [fn.THERM_CAUTIONS("MEMBER_MEAN", shape, 150) for shape in shapes]
    assert said[0] == said[1] and "red-hot" in said[0]


def test_timber_that_is_burnt_through_has_no_height_left():
    assert fn.TIMBER_SECTION("50 x 200 mm softwood", 30, ["width", "height"], 3) == pytest.approx([0, 0])


def test_a_timber_beam_of_the_jrc_with_its_calculated_char():
    shape = "160 x 735 mm softwood"
    assert fn.TIMBER_SECTION(shape, 30, ["width", "height", "char"], 3, "glulam") == pytest.approx([104, 707, 21])
    assert fn.TIMBER_SECTION(shape, [10, 200], "width", 4) == pytest.approx([160 - 2 * (8 + 3.5), 0])
    char = steps("TIMBER_SECTION", "120 x 120 mm softwood", 30, "area", 4)["calculated char, left"].value
    assert char == pytest.approx(fn.FIRE_ISOTHERM("120 mm softwood", 30, 300), abs=1)


def test_the_outline_of_a_coated_beam():
    shape = "100 x 200 mm concrete + 10 mm gypsum board"
    assert set(map(tuple, fn.MEMBER_OUTLINE(shape, 1, 3))) == {(0, 0), (100, 0), (100, 200), (0, 200)}
    assert evaluate("MEMBER_OUTLINE", [shape, 3, 3]).code == "#N/A"
    x, y = np.array(fn.MEMBER_OUTLINE(shape, 2, 3)).T
    assert (x[:-1] @ y[1:] - y[:-1] @ x[1:]) / 2 == 120 * 210 - 100 * 200
    assert fn.MEMBER_EXTENT("IPE 300 + 9 mm fibre spray under 120 mm concrete", ["left", "top"]) == pytest.approx(
        [-9, 420]
    )


def test_a_typed_section_pickles_and_serves_the_functions():
    member = pickle.loads(pickle.dumps(CrossSection(Rectangle(0.3, 0.3, lookup("concrete")))))
    assert member.temperature(5400, (0.04, 0.04)) == pytest.approx(fn.MEMBER_TEMP(member, 90, 40, 40))
    assert member.time_to(500, (0.04, 0.04)) / 60 == pytest.approx(fn.MEMBER_TIME(COLUMN, 500, 40, 40))
