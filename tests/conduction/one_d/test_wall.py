"""Properties of the marching solution itself."""

import threading

import numpy as np
import pytest

from tests.support.fire_cases import AWKWARD, SPREAD
from xlthermal.conduction.core import cache, history
from xlthermal.conduction.one_d.wall import WallHistory
from xlthermal.errors import RangeError
from xlthermal.fire import Wall as Heated
from xlthermal.inputs.fire import read_fire
from xlthermal.inputs.options import read_options
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.section import read_section
from xlthermal.thermal.options import DEFAULTS


def wall(section, fire="ISO 834", options=DEFAULTS, materials=None):
    return Heated(read_section(section, "section", read_own_materials(materials)), read_fire(fire), options).problem


@pytest.mark.parametrize("case", AWKWARD + SPREAD, ids=lambda case: case.name)
def test_energy_balances_and_no_temperature_leaves_its_range(case):
    options = read_options([*map(list, case.options.items())] or None)
    solution = WallHistory(wall(case.section, case.fire, options, case.materials))
    for share in (0.02, 0.3, 1):
        assert solution.balance(share * case.minutes * 60).error < 1e-4
    rows = solution.rows[: solution.count]
    assert solution.floor - 0.1 < rows.min() and rows.max() < solution.ceiling + 0.1
    times, depths = np.random.default_rng(0).random((2, 2000)) ** 3
    found = solution.temperatures(times * case.minutes * 60, depths * solution.x[-1], case.minutes * 60.0)
    assert solution.floor <= found.min() and found.max() <= solution.ceiling


def test_the_heat_let_in_is_that_of_the_face_temperatures():
    solution = WallHistory(wall("100 mm concrete"))
    end = solution.log[solution.step_at(3600.0), 0]
    times = np.linspace(0, end, 100_001)
    face, gas = solution.temperatures(times, 0 * times, end), 20 + 345 * np.log10(8 * times / 60 + 1)
    flux = 25 * (gas - face) + 0.7 * 5.67e-8 * ((gas + 273.15) ** 4 - (face + 273.15) ** 4)
    assert solution.balance(end).stored + solution.balance(end).heat_out == pytest.approx(
        flux[1:].sum() * times[1], rel=1e-4
    )


def test_steps_land_on_every_corner():
    corners = [0, 0.001, 7, 7.01, 100, 100.5, 300]
    solution = WallHistory(wall("50 mm brick", [[time, 20 + 900 * (index % 2)] for index, time in enumerate(corners)]))
    solution.advance(301 * 60.0)
    assert {time * 60 for time in corners} <= set(solution.log[: solution.count, 0])


def test_refine_halves_every_cell():
    coarse, fine = (WallHistory(wall("9 mm gypsum board + 50 mm brick")._replace(refine=n)).x for n in (1.0, 2.0))
    assert fine[::2] == pytest.approx(coarse, rel=1e-9)


def test_a_far_face_that_jumps_is_followed():
    options = read_options("initial=700; ambient=200; h_unexposed=1e9")
    solution = WallHistory(wall("500 mm (k=0.025; density=30; c=1400)", options=options))
    assert solution.temperature(1.0, solution.x[-1]) == pytest.approx(200, abs=1e-3)


def test_a_solution_that_outgrows_its_memory_is_refused_but_keeps_its_start(monkeypatch):
    monkeypatch.setattr(history, "MAX_VALUES", 5000)
    solution = WallHistory(wall("100 mm concrete"))
    with pytest.raises(RangeError, match="lower refine"):
        solution.advance(1e5)
    assert solution.temperature(60.0, 0.0) == WallHistory(wall("100 mm concrete")).temperature(60.0, 0.0)


def test_the_cache_is_bounded_and_keeps_the_last_used(monkeypatch):
    cache.clear()
    first = cache.solve(wall("1 mm brick"))
    for mm in range(2, 2 * cache.MAX_SOLUTIONS):
        cache.solve(wall(f"{mm} mm brick"))
        assert cache.solve(wall("1 mm brick")) is first
    assert len(cache._solutions) == cache.MAX_SOLUTIONS
    monkeypatch.setattr(cache, "MAX_BYTES", 0)
    cache.solve(wall("1 mm AAC"))
    assert len(cache._solutions) == 1


def test_threads_share_one_solution():
    problem, times, found = wall("25 mm gypsum board"), np.linspace(1, 2e4, 64).tolist(), {}
    shared, alone = WallHistory(problem), WallHistory(problem)
    threads = [threading.Thread(target=lambda t=t: found.update({t: shared.temperature(t, 0.01)})) for t in times]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert found == {time: alone.temperature(time, 0.01) for time in times}


def test_a_caller_can_bypass_the_cache():
    cache.clear()
    problem = wall("30 mm brick")
    fresh = cache.start(problem)
    assert not cache._solutions
    assert cache.solve(problem) is not fresh
    assert cache.solve(problem).temperature(600.0, 0.01) == fresh.temperature(600.0, 0.01)
