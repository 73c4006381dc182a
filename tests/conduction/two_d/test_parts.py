"""The pieces of the solver for cross-sections, each against something that does not use it."""

import math

import numpy as np
import pytest

from xlthermal import functions as fn
from xlthermal.conduction.core import cache
from xlthermal.conduction.two_d import grid, plan, radiation, sparse
from xlthermal.geometry.patches import FIRE
from xlthermal.inputs.shape import read_shape
from xlthermal.thermal.cross_section import CrossSection


def test_the_sparse_factors_solve_an_unsymmetric_system():
    rng = np.random.default_rng(0)
    count = 120
    first, second = rng.integers(count, size=(2, 700))
    first, second = first[first != second], second[first != second]
    rank, _, starts, places, slots = sparse.analyse(count, first, second)
    matrix, entries = np.zeros((count, count)), np.zeros((places.shape[1], 2))
    for a, b, slot in zip(rank[first], rank[second], slots, strict=True):
        entries[slot] = matrix[[max(a, b), min(a, b)], [min(a, b), max(a, b)]] = -rng.random(2)
    pivots = 0.1 - matrix.sum(axis=0)
    values = rng.random(count)
    expected = np.linalg.solve(matrix + np.diag(pivots), values)
    getattr(sparse.factorise, "py_func", sparse.factorise)(starts, places, entries, pivots, np.empty((count, 2)))
    getattr(sparse.solve, "py_func", sparse.solve)(starts, places, entries, pivots, values)
    assert values == pytest.approx(expected)


def box(left, bottom, right, top):
    corners = np.array([left + bottom * 1j, right + bottom * 1j, right + top * 1j, left + top * 1j])
    return corners, np.roll(corners, -1)


def test_view_factors_are_those_of_crossed_strings():
    views = radiation.view_factors(*box(0, 0, 3, 4), np.arange(4), 4)
    assert views[0] == pytest.approx([0, (3 + 4 - 5) / 2, 5 - 4, (3 + 4 - 5) / 2], abs=1e-3)


def test_a_body_in_a_hollow_hides_the_far_side():
    start, end = np.hstack([box(0, 0, 3, 3), box(1, 1, 2, 2)])
    views = radiation.view_factors(start, end, np.array([0, 1, 2, 3, 4, 4, 4, 4]), 5)
    assert views.sum(axis=1) == pytest.approx([3, 3, 3, 3, 4], abs=1e-3)
    # Through the gap on each side, both crossed strings bend at a corner of the body, and one straight string at two.
    crossed, straight = 2 * 2 * math.sqrt(5), 3 + (2 * math.sqrt(5) + 1)
    assert views[0, 2] == pytest.approx(2 * (crossed - straight) / 2, abs=2e-3)
    assert views[0, 4] == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize(
    ("shape", "sides"),
    [("120 x 120 mm concrete", 4), ("120 x 120 mm concrete", "left+bottom"), ("SHS 100x100x6", 3), ("IPE 100", 4)],
)
def test_symmetry_changes_nothing(shape, sides, monkeypatch):
    def answers():
        cache.clear()
        faces = [fn.MEMBER_MEAN(shape, 15, face, sides=sides) for face in ("left", "right", "bottom", "top")]
        return [*faces, *fn.MEMBER_TEMP(shape, 15, [2, 50, 54], [3, 98, 3], sides=sides)]

    folded = answers()
    monkeypatch.setattr(grid, "fold", lambda whole: (whole, plan.Symmetry()))
    assert answers() == pytest.approx(folded, abs=1)
    cache.clear()


def network_of(shape):
    history = CrossSection(read_shape(shape)).history
    return history.grid, history.network


@pytest.mark.parametrize(
    ("shape", "area", "perimeter"),
    [
        ("300 x 300 mm concrete", 0.09, 1.2),
        ("200 x 500 mm concrete + 15 mm gypsum board", 0.23 * 0.53, 1.52),
        ("400 mm dia concrete", math.pi * 0.04, math.pi * 0.4),
    ],
)
def test_the_nodes_share_out_the_whole_area_and_perimeter(shape, area, perimeter):
    net = network_of(shape)[1]
    assert net.site_area.sum() == pytest.approx(area)
    assert net.faces.shares()[:, net.faces.beyond == FIRE].sum() == pytest.approx(perimeter)


def test_the_splits_add_up_heat_better_than_the_trapezium_rule():
    mesh = network_of("600 x 600 mm concrete")[0]
    heat, exact = np.exp(-mesh.xs / 0.04), 0.04 * -math.expm1(-0.3 / 0.04)
    split = np.diff(mesh.xs) @ (mesh.splits[0] * heat[:-1] + (1 - mesh.splits[0]) * heat[1:])
    assert abs(split - exact) < abs(np.trapezoid(heat, mesh.xs) - exact) / 4


def test_a_ring_that_is_heated_from_one_side_turns_with_it():
    below = fn.MEMBER_TEMP("CHS 100x5", 10, [50, 2, 98, 50], [2, 50, 50, 98], sides="bottom")
    beside = fn.MEMBER_TEMP("CHS 100x5", 10, [98, 50, 50, 2], [50, 2, 98, 50], sides="right")
    assert beside == pytest.approx(below, abs=0.5)
    assert below[0] > below[1] == pytest.approx(below[2], abs=0.2) and below[2] > below[3] > 20
