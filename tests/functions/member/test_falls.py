"""A cross-section gives no result past the time at which one of its coats would fall."""

import re

import pytest

from tests.support import fire_reference
from tests.support.templates import Filled
from xlthermal import functions as fn
from xlthermal.functions import evaluate, explain
from xlthermal.materials import lookup

ISO, STRIP = "ISO 834", "bottom; insulated=left+right"
POST = "160 x 160 mm softwood + 12.5 mm gypsum board"
BEAM, BARS = "200 x 300 mm concrete + 10 mm gypsum board", [[50, 50, 20], [150, 50, 20]]


def falls_at(shape, sides=4, options=""):
    """The minutes in the refusal."""
    reason = evaluate("MEMBER_MEAN", [shape, 240, "core", ISO, sides, options]).reason
    return float(re.search(r"falls at ([\d.]+) min", reason)[1])


@pytest.mark.parametrize(
    "call",
    [
        ("MEMBER_TEMP", BEAM, 90, 40, 40),
        ("MEMBER_PEAK", BEAM, 90, 40, 40),
        ("MEMBER_MEAN", BEAM, 90),
        ("MEMBER_HOTTEST", BEAM, 90),
        ("MEMBER_TIME", BEAM, 300, 100, 150),
        ("MEMBER_TIME", BEAM, 1100, 100, 150),
        ("MEMBER_PART_TIME", BEAM, 400),
        ("MEMBER_CORE", BEAM, 90, 500),
        ("MEMBER_DEPTH", BEAM, 90, 300),
        ("MEMBER_ISOTHERM", BEAM, 90, 300),
        ("CONCRETE_MOMENT", BEAM, 90, BARS, 30, 500),
        ("CONCRETE_SQUASH", BEAM, 90, BARS, 30, 500),
        ("SHEET_SECTION", BEAM, 90),
    ],
    ids=lambda call: call[0],
)
def test_every_function_refuses_a_result_past_the_fall_unless_the_board_is_said_to_stay(call):
    name, shape, *rest = call
    refused = evaluate(name, [shape, *rest])
    assert refused.code == "#NUM!" and "(the coat) falls at" in refused.reason and "falls=never" in refused.reason
    assert "falls at" not in getattr(evaluate(name, [f"{shape} (falls=never)", *rest]), "reason", "")


@pytest.mark.parametrize(("boards", "behind"), [(1, "softwood"), (2, "softwood"), (1, "AAC")])
def test_a_strip_ends_when_the_back_of_its_outer_board_is_red_hot_in_an_independent_solution(boards, behind):
    layers = [(lookup("gypsum board"), 12.5 * boards), (lookup(behind), 80)]
    theirs = fire_reference.wall(layers, fire_reference.iso, 70, [12.5], cells=300, steps=400)
    expected = theirs.minutes[(theirs.temperatures[:, 0] >= 600).argmax()]
    ours = falls_at(f"100 x 80 mm {behind} + {boards} x 12.5 mm gypsum board", STRIP)
    assert ours == pytest.approx(expected, rel=0.03)


def test_a_corner_falls_first_and_only_the_later_times_are_refused():
    fall = falls_at(POST)
    assert fall < falls_at(POST, STRIP)
    assert fn.MEMBER_TEMP(f"{POST} (falls=never)", fall, 0, 0) == pytest.approx(600, abs=2)
    [[before, after]] = evaluate("MEMBER_MEAN", [POST, [fall - 0.1, fall + 0.1]])
    assert before == fn.MEMBER_MEAN(f"{POST} (falls=never)", fall - 0.1) and after.code == "#NUM!"
    assert fn.MEMBER_TIME(POST, 300, 0, 0) < fall


def test_extrapolate_excuses_no_fall():
    assert falls_at(POST, options="extrapolate=yes") == falls_at(POST)


def test_a_coat_may_say_when_it_falls():
    timed = "200 x 200 mm concrete + 20 mm cementitious spray (falls=30 min)"
    [[last, late]] = evaluate("MEMBER_MEAN", [timed, [30, 30.01]])
    assert last == fn.MEMBER_MEAN(timed.partition(" (")[0], 30) and "falls at 30 min" in late.reason
    assert falls_at(f"{POST} (falls=400 °C)") < falls_at(POST) < falls_at(f"{POST} (falls=700 °C)")
    steps = {step.key: step.value for step in explain("MEMBER_MEAN", [POST, 10]).steps}
    assert steps["part 2: falls"] == 600


def test_a_ply_falls_at_the_char_line():
    staying = "100 x 80 mm concrete + 60 mm CLT (delaminates=no)"
    chars = fn.MEMBER_TIME(staying, 300, 50, -40, ISO, STRIP)
    assert falls_at("100 x 80 mm concrete + 60 mm CLT", STRIP) == pytest.approx(chars, rel=0.05)


@pytest.mark.parametrize(
    ("shape", "at"),
    [
        ("HE 200 B boxed in 15 mm gypsum board under 120 mm concrete", (0, range(0, 201, 5))),
        ("100 mm dia softwood + 15 mm gypsum board + 20 mm cavity + 1 mm steel", (0, [50])),
    ],
)
def test_only_the_back_of_a_board_counts_and_not_its_edge_or_its_front(shape, at):
    staying = shape.replace("gypsum board", "gypsum board (falls=never)")
    assert max(fn.MEMBER_TEMP(staying, falls_at(shape), *at)) == pytest.approx(600, abs=5)


def test_a_casing_on_steel_is_not_excused():
    refused = evaluate("MEMBER_MEAN", ["HE 200 B boxed in 2 x 15 mm gypsum board", 90])
    assert "falls at" in refused.reason and "STEEL_VERDICT" in refused.reason


def test_a_board_that_is_drawn_as_a_rectangle_falls_too():
    def drawn(board):
        return [[board, -12.5, -12.5, 185, 185], ["softwood", 0, 0, 160, 160]]

    assert falls_at(drawn("gypsum board")) == pytest.approx(falls_at(POST), rel=0.06)
    staying = fn.MEMBER_MEAN(drawn("gypsum board (falls=never)"), 30, "softwood")
    assert staying == pytest.approx(fn.MEMBER_MEAN(f"{POST} (falls=never)", 30), abs=2)
    assert "has no plies" in evaluate("MEMBER_MEAN", [drawn("CLT (falls=300 °C)"), 30]).reason


def test_the_templates_give_no_result_past_the_fall():
    section = Filled("cross-section", shape=POST, fire_minutes=45)
    assert section["inputs_ok"] is False and "falls=never" in section["warnings"]
    assert section["mean_temperature"] == "#NUM!"
    early = Filled("cross-section", shape=POST, fire_minutes=20, x_1=80, y_1=80)
    assert early["inputs_ok"] is True and early["point_time"][0] == "no result"
    beam = Filled("concrete-member", concrete="concrete + 10 mm gypsum board", required_minutes=90)
    assert beam["verdict"] == "CHECK INPUT" and "falls=never" in beam["warnings"]
