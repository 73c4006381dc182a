"""Cavities, layers that fall, and a net flux."""

import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support import falling_reference
from tests.support.falling_reference import Board, Gap
from tests.support.fire_reference import SIGMA, iso
from xlthermal import functions as fn
from xlthermal.checks.insulation.check import without_credit
from xlthermal.errors import InputError, NeverReached, RangeError
from xlthermal.fire import Falls, Layer, Options, Section, Wall, cavity
from xlthermal.functions import explain
from xlthermal.inputs.section import read_section
from xlthermal.inputs.values import OMITTED
from xlthermal.materials import lookup
from xlthermal.workbook.calculation import evaluate_formula

ISO = "ISO 834"
NATURAL = "parametric (opening_factor=0.04; b=1500; fire_load=167)"
GYPSUM, WOOD, CONCRETE = map(lookup, ("gypsum board", "softwood", "concrete"))
PARTITION = "2 x 12.5 mm gypsum board + 70 mm cavity + 2 x 12.5 mm gypsum board"
INSULATED = "12.5 mm gypsum board + 70 mm stone wool + 12.5 mm gypsum board"


def boards(count, *given):
    return [Board(*given) for _ in range(count)]


CASES = {
    PARTITION: [*boards(2, GYPSUM, 12.5, 600), Gap(), *boards(2, GYPSUM, 12.5, 600)],
    "15 mm gypsum board + 50 mm void (emissivity=0.5; h=10) + 15 mm gypsum board": [
        *(Board(GYPSUM, 15, 600), Gap(0.5, 10), Board(GYPSUM, 15, 600))
    ],
    INSULATED.replace("wool", "wool (falls=never)"): [
        Board(GYPSUM, 12.5, 600),
        Board(lookup("stone wool"), 70),
        Board(GYPSUM, 12.5, 600),
    ],
    "10 mm concrete + 2 x 10 mm gypsum board (falls=12 min) + 30 mm air gap + 40 mm concrete": [
        *(Board(CONCRETE, 10), Board(GYPSUM, 20, math.inf, 12), Gap(), Board(CONCRETE, 40))
    ],
    "10 mm gypsum board (falls=never) + 10 mm gypsum board (falls=572 °F) + 50 mm concrete": [
        *(Board(GYPSUM, 10), Board(GYPSUM, 10, 300), Board(CONCRETE, 50))
    ],
    "50 mm CLT (ply=20)": [*boards(2, WOOD, 20, 300), Board(WOOD, 10, 300)],
    "64 mm CLT (ply=8)": boards(8, WOOD, 8, 300),
}


def cautions(section, period, *rest):
    return fn.THERM_CAUTIONS("FIRE_VERDICT", section, period, *rest)


@pytest.mark.parametrize("section", CASES)
def test_times_agree_with_an_independent_solution_and_energy_balances(section):
    wall = Wall(read_section(section))
    time = wall.time_to()
    falls = [fall.time for fall in wall.history.falls(time)]
    assert np.array([*falls, time]) / 60 == pytest.approx(falling_reference.solve(CASES[section], iso), rel=0.002)
    assert [fn.FIRE_FALL_TIME(section, number + 1) * 60 for number in range(len(falls))] == pytest.approx(falls)
    for moment in (*falls, *(fall + 1 for fall in falls), time, 5 * time):
        assert wall.history.balance(moment).error < 1e-5
    assert (wall.history.balance(time).fallen > 0) == bool(falls)


@pytest.mark.parametrize("options", ["surface=held", "flux=80", "net_flux=10", "ambient=100; emissivity=0.5"])
def test_energy_balances_across_a_fall_however_the_face_is_heated(options):
    steps = {step.key: step.value for step in explain("FIRE_TIME", [PARTITION, ISO, 300, "after 3", options]).steps}
    assert steps["fall 1"] > 0 and steps["heat in what fell"] > 1
    assert steps["energy balance"] < 1e-3
    assert abs(steps["change on refining"]) < 0.002 * steps["time to the limit"]


def test_steady_flow_across_a_cavity_is_the_closed_form():
    sheet = "10 mm (k=1; density=100; c=100)"

    def surplus(q):
        near, far = 800 - 0.01 * q, 20 + q / 9 + 0.01 * q
        return SIGMA * ((near + 273.15) ** 4 - (far + 273.15) ** 4) / (2 / 0.8 - 1) + 2 * (near - far) - q

    q = brentq(surplus, 0, 7000)
    found = fn.FIRE_TEMP(f"{sheet} + 50 mm cavity + {sheet}", 60, "800 °C", [10, 35, 70], "surface=held")
    assert found == pytest.approx([800 - 0.01 * q, 800 - 0.01 * q, 20 + q / 9], abs=0.01)


def test_a_narrow_cavity_conducts_as_still_air():
    times = [fn.FIRE_TIME(f"30 mm brick + 1 mm {gap} + 30 mm brick") for gap in ("cavity", "cavity (h=25)")]
    assert times[0] == pytest.approx(times[1])


@pytest.mark.parametrize(("kilowatts", "minutes"), [(10, 5), (0.2, 20), (100, 0.5)])
def test_a_net_flux_into_a_thick_solid_is_the_closed_form(kilowatts, minutes):
    found = fn.FIRE_TEMP("300 mm (k=1; density=1000; c=1000)", minutes, ISO, 0, f"net_flux={kilowatts}")
    rise = 2 * kilowatts * math.sqrt(minutes * 60 / math.pi)
    assert found == pytest.approx(20 + rise, abs=max(0.5, 0.002 * rise))


def test_the_stud_wall_of_nistir_7471():
    # Ten furnaces measured 65 min, with a spread of 2.8 (read in the report's abstract).
    time = fn.FIRE_TIME("15.9 mm gypsum board + 90 mm cavity + 15.9 mm gypsum board", "ASTM E119")
    assert 0.8 < time / 65 < 1


def test_never_gives_the_result_of_boards_that_stay():
    # Release 0.1.0, in which no board fell, gave this.
    assert fn.FIRE_TEMP("25 mm gypsum board (falls=never)", 120) == pytest.approx(510.915365, abs=1e-5)
    kept = INSULATED.replace("board", "board (falls=never)")
    assert fn.FIRE_TIME(INSULATED) < 0.8 * fn.FIRE_TIME(kept)
    assert fn.FIRE_TIME("60 mm CLT (delaminates=no)") == fn.FIRE_TIME("60 mm softwood")


def test_defaults_and_spellings():
    assert fn.FIRE_FALL_TIME("12 mm plasterboard + 50 mm brick") == pytest.approx(
        fn.FIRE_TIME("12 mm plasterboard (falls=never) + 50 mm brick", ISO, 300, "after 1"), rel=0.002
    )
    times = {fn.FIRE_TIME(text) for text in ("60 mm CLT", "3 x 20 mm CLT", "6 cm cross-laminated timber (ply=2 cm)")}
    assert max(times) == pytest.approx(min(times))
    assert fn.FIRE_TIME("30 mm CLT (ply=10)", ISO, OMITTED, OMITTED, "thickness_factor=2") == pytest.approx(min(times))
    assert read_section("100 mm CLT (k=0.13; density=470; c=1600)").layers[0].ply is None
    assert read_section("1 mm steel (falls=1 h 30 min)").layers[0].falls == Falls(time=5400)


def test_what_has_fallen_reads_the_fire_and_the_face_behind_does_not():
    first, second = fn.FIRE_FALL_TIME(PARTITION, [1, 2])
    times = np.linspace(first + 0.01, second - 0.01, 9)
    found = np.array(fn.FIRE_TEMP(PARTITION, times[:, None], ISO, [[0, 6, 12.499, 12.5]]))
    assert found[:, :3] == pytest.approx(np.tile(iso(times)[:, None], 3), abs=0.05)
    assert (found[:, 3] < iso(times) - 5).all()
    assert fn.FIRE_TIME(PARTITION, ISO, 800, "after 1") == pytest.approx(second)
    assert fn.FIRE_TEMP(PARTITION, second + 1, ISO, 60) == pytest.approx(iso(second + 1), abs=0.05)
    assert fn.FIRE_ISOTHERM(PARTITION, second + 0.001, 950) == pytest.approx(95)
    assert fn.FIRE_PEAK(PARTITION, "RABT road", 5) == pytest.approx(1200)


def test_a_fall_at_the_required_time_fails_whatever_was_asked_before():
    section = "100 mm concrete (falls=30 min)"
    assert fn.FIRE_HOLDS(section, [30, 29.999, 60, 30]) == [False, True, False, False]
    assert fn.FIRE_TEMP(section, 30) == pytest.approx(iso(30))


@pytest.mark.parametrize("falls", ["30 min", "60 °C"])
def test_a_wall_that_has_gone_has_failed_in_any_fire(falls):
    section, mild = f"30 mm brick (falls={falls})", [[0, 20], [10, 150], [100, 150], [110, 20]]
    assert fn.FIRE_TIME(section, mild) == fn.FIRE_FALL_TIME(section, 1, mild)
    assert fn.FIRE_VERDICT(section, [100, "burnout"], mild) == ["FAIL", "FAIL"]


def test_a_limit_counts_only_while_the_layer_stands():
    assert fn.FIRE_TIME("10 mm PIR (falls=0.5 s) + 60 mm concrete") == pytest.approx(
        fn.FIRE_TIME("60 mm concrete"), rel=0.002
    )
    with pytest.raises(RangeError, match="passes its limit"):
        fn.FIRE_TIME("10 mm PIR (falls=20 min) + 60 mm concrete")


def test_no_fall_is_not_available():
    for section in ("100 mm concrete", "100 mm concrete + 12.5 mm gypsum board (falls=1100 °C)"):
        with pytest.raises(NeverReached, match="no fall number 1"):
            fn.FIRE_FALL_TIME(section)


@pytest.mark.parametrize(("section", "period", "shape"), [(PARTITION, 100, PARTITION), ("1 mm CLT", 50, "{} mm CLT")])
def test_sizing_keeps_the_boards_and_plies(section, period, shape):
    size = fn.FIRE_THICKNESS(section, period)
    sized = [shape.format(mm).replace("12.5", str(mm / 2), 1) for mm in (size, size - 0.1)]
    assert [fn.FIRE_HOLDS(each, period) for each in sized] == [True, False]


def test_what_lies_behind_many_plies_is_still_solved_finely():
    steps = explain("FIRE_TIME", ["64 mm CLT (ply=8) + 60 mm cavity + 30 mm cementitious spray"]).steps
    values = {step.key: step.value for step in steps}
    assert abs(values["change on refining"]) < 0.001 * values["time to the limit"]


def test_the_manuals_examples():
    page = (Path(__file__).parents[3] / "docs" / "walls.md").read_text(encoding="utf-8")
    examples = re.findall(r"`(=.*?)` \| ([\d.]+)", page)
    assert len(examples) == 5
    for formula, printed in examples:
        assert f"{evaluate_formula(formula):.{len(printed.partition('.')[2])}f}" == printed


def test_a_thick_panel_of_clt_stays_within_its_memory():
    assert 150 < fn.FIRE_TIME("500 mm CLT (ply=20)") < fn.FIRE_TIME("500 mm CLT (ply=30)")


@pytest.mark.parametrize(("falls", "doubted"), [("never", 1), ("1100 °C", 1), ("5 h", 1), ("800 °C", 0), ("40 min", 0)])
def test_a_board_that_is_relied_on_while_red_hot_is_a_caution(falls, doubted):
    assert ("red-hot" in cautions(INSULATED.replace("board", f"board (falls={falls})", 1), 100)) == doubted


def test_the_other_cautions():
    assert fn.FIRE_VERDICT(PARTITION, [60, 90]) == ["PASS", "FAIL"]
    assert "one thick board" in cautions("60 mm gypsum board", 120)
    assert "one thick board" not in cautions("4 x 15 mm gypsum board", 120)
    assert "Foil" in cautions(PARTITION.replace("cavity", "cavity (emissivity=0.05)"), 60)
    assert "net_flux" in cautions("200 mm concrete", 30, ISO, OMITTED, OMITTED, "net_flux=1")


def test_a_doubtful_layer_takes_with_it_the_cavity_and_the_boards_that_depend_on_it():
    wall = Wall(read_section("15 mm gypsum board + 20 mm granite + 50 mm cavity + 100 mm concrete"))
    bare = without_credit(wall, [lookup("granite")], wall.locate())
    assert bare.time_to() <= Wall(read_section("100 mm concrete"), options=Options(emissivity=0.8)).time_to() * 1.01


def test_the_working_shows_each_fall():
    steps = {step.key: step for step in explain("FIRE_TIME", [PARTITION]).steps}
    assert steps["layer 1: falls"].value == 600 and "fitted" in steps["layer 1: falls"].source
    assert steps["fall 1"].equation.startswith("board 1 of") and steps["fall 2"].equation.endswith("95 mm")
    assert "fall 3" not in steps and "hottest cavity" not in steps
    assert [steps[f"layer 2: {name}"].value for name in ("emissivity", "h")] == [0.8, 2]


def test_the_typed_objects_make_the_same_wall():
    side = Layer(GYPSUM, 0.025, 2)
    wall = pickle.loads(pickle.dumps(Wall(Section([side, cavity(0.07), side]))))
    assert wall.time_to() / 60 == pytest.approx(fn.FIRE_TIME(PARTITION))
    assert wall.fall(2).layer == 0 and wall.section.materials == (GYPSUM, GYPSUM)


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("15 mm gypsum board (falls=650)", "with the unit"),
        ("15 mm gypsum board (falls=45 mm)", "with the unit"),
        ("15 mm gypsum board (falls=yes)", "with the unit"),
        ("15 mm gypsum board (falls=0 min)", "falls is 0"),
        ("15 mm gypsum board (falls=15 °C)", "starts at 20"),
        ("50 mm cavity + 100 mm brick", "between two solid"),
        ("100 mm brick + 9 mm void + 9 mm void + 100 mm brick", "between two solid"),
        ("100 mm brick + 2 x 9 mm void + 100 mm brick", "2 cavities"),
        ("100 mm brick + 50 mm cavity (falls=5 min) + 100 mm brick", "emissivity and h"),
        ("100 mm brick + 50 mm cavity (emissivity=0) + 100 mm brick", "emissivity of a cavity"),
        ("100 mm brick + 50 mm ventilated cavity + 100 mm brick", "For a closed one"),
        ("100 mm CLT (ply=0.02)", "at least 5 mm"),
        ("100 m CLT", "plies"),
        ("100 mm CLT (delaminates=maybe)", "yes or no"),
        ("100 mm CLT (delaminates=no; falls=200 °C)", "Remove one"),
        ("100 mm concrete (delaminates=no)", "no plies"),
    ],
)
def test_a_bad_layer_is_refused(section, message):
    with pytest.raises((InputError, RangeError), match=message):
        fn.FIRE_TIME(section)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (["FIRE_THICKNESS", PARTITION, 60, 2], "Size a solid layer"),
        (["STEEL_TIME", 200, 550, ISO, "15 mm gypsum board (falls=20 min)"], "only a wall's layers"),
        (["STEEL_TIME", 200, 550, ISO, "40 mm CLT"], "only a wall's layers"),
        (["STEEL_TIME", 200, 550, ISO, OMITTED, "net_flux=5"], "only for walls"),
        (["FIRE_TEMP", "50 mm brick", 5, ISO, 0, "net_flux=5; flux=5"], "Remove one"),
        (["FIRE_TEMP", "50 mm brick", 5, ISO, 0, "net_flux=5; surface=held"], "Remove one"),
        (["FIRE_RATING", "50 mm brick", ISO, "net_flux=5"], "net_flux replaces"),
        (["FIRE_HOLDS", "50 mm brick", "burnout", NATURAL, 160, 50, "net_flux=5"], "never ends"),
    ],
)
def test_what_cannot_be_calculated_is_refused(call, message):
    with pytest.raises((InputError, RangeError), match=message):
        getattr(fn, call[0])(*call[1:])


@pytest.mark.parametrize(("whole", "built", "minutes"), [("25", "2 x 12.5", 90), ("30", "2 x 15", 120)])
def test_one_thick_layer_is_no_pass_where_its_boards_fail(whole, built, minutes):
    def verdict(boards):
        return fn.FIRE_VERDICT(f"{boards} mm gypsum board + 70 mm cavity + {boards} mm gypsum board", minutes)

    assert (verdict(whole), verdict(built)) == ("INDICATIVE", "FAIL")
