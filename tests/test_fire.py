"""The typed model, and the worksheet functions as a Python API."""

import dataclasses
import math
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest

from xlthermal import fire
from xlthermal import functions as fn
from xlthermal.conduction.core import cache
from xlthermal.errors import InputError, RangeError, ThermalError
from xlthermal.fire import After, Layer, Options, Rise, Section, SteelMember, Wall
from xlthermal.materials import Curve, Material, lookup, own_material

CONCRETE = lookup("concrete")
WET = Layer(lookup("concrete", {"moisture": 0.03, "density": 2400}), 0.1)
SLAB = Wall(Section([WET]))
SPRAY = own_material("spray", 0.12, 300, 1200, limit=1200)


def test_the_model_answers_in_si():
    # 110.6 min and 183.0 °C are from an independent solution by the method of lines.
    assert SLAB.time_to() == pytest.approx(110.6 * 60, abs=12)
    assert SLAB.temperature(7200) == pytest.approx(183.0, abs=0.3)
    assert (SLAB.rating(), SLAB.holds(5400), str(SLAB.verdict(5400))) == (90, True, "PASS")
    assert not SLAB.verdict(7200)
    assert fire.least_thickness(SLAB, 110.5 * 60).calculated == pytest.approx(100, abs=0.15)
    assert fire.least_thickness(SLAB, 110.5 * 60).thickness == 0.12  # EN 1992-1-2, Table 5.8
    assert fire.least_protection(SteelMember(200, Layer(SPRAY, 0.02)), 3600, 550).millimetres == 16.1


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Options(h_unexposed=-9), "h_unexposed is -9"),
        (lambda: Options(surface="hold"), "gas, held"),
        (lambda: Options(emissivity=math.nan), "finite"),
        (lambda: Options(initial="20"), "Give a number"),
        (lambda: Options(extrapolate="no"), "extrapolate"),
        (lambda: Layer(CONCRETE, -0.1), "thickness"),
        (lambda: Layer("concrete", 0.1), "not a Material"),
        (lambda: Section(()), "no layers"),
        (lambda: own_material("x", -1, 1000, 1000), "k of x is -1"),
        (lambda: Material("x", Curve((20.0, 10.0), (1.0, 2.0)), CONCRETE.density, CONCRETE.c, ""), "out of order"),
        (lambda: Wall(SLAB.section, "ISO 834"), "not a Fire"),
        (lambda: Wall(SLAB.section, options=Options(shadow=0.5)), "only for a steel"),
        (lambda: SteelMember(0), "section_factor"),
        (lambda: SteelMember(200).holds(3600), "critical temperature"),
        (lambda: fire.table_fire([0, 600, 300], [20, 500, 600]), "rising order"),
        (lambda: fire.constant_fire(5000), "3000"),
        (lambda: fire.parametric_fire(0.04, 1500, 167), "fire_load is 167 J/m²"),
        (lambda: SLAB.holds(-60), "time is -60"),
        (lambda: SLAB.holds(math.nan), "finite"),
        (lambda: SLAB.holds(3600, math.nan), "finite"),
        (lambda: SLAB.temperature(60, 30), "beyond the section"),
        (lambda: SLAB.temperature(60, After(2)), "from 1 to 1"),
    ],
)
def test_the_model_checks_itself(make, words):
    with pytest.raises(ThermalError, match=words):
        make()


def test_objects_cannot_be_changed_and_pickle_without_their_solution():
    member = SteelMember(200, Layer(SPRAY, 0.02), fire.parametric_fire(0.04, 1500, 167e6), Options(initial=15))
    for element in (SLAB, member):
        before = element.temperature(1800)
        copy = pickle.loads(pickle.dumps(element))
        assert "_history" not in vars(copy) and copy == element and hash(copy) == hash(element)
        assert copy.temperature(1800) == before
        with pytest.raises(dataclasses.FrozenInstanceError):
            element.fire = fire.RWS


def test_a_caller_can_bypass_the_cache():
    cache.clear()
    assert dataclasses.replace(SLAB, cached=False).holds(3600)
    assert not cache._solutions


def test_worksheet_functions_take_typed_objects_and_a_dict_of_options():
    typed = fn.FIRE_TIME([Layer(CONCRETE, 0.1)], fire.ASTM_E119, Rise(100), After(1), Options(duration=12000))
    assert typed == fn.FIRE_TIME("100 mm concrete", "ASTM E119", "rise 100 K", options={"duration": 200})
    assert fn.FIRE_TIME(SLAB) == pytest.approx(SLAB.time_to() / 60)
    assert fn.STEEL_VERDICT(SteelMember(200, Layer(SPRAY, 0.02)), 60, 550) == "PASS"
    assert fn.STEEL_PROTECTION(200, 60, 550, SPRAY) == fn.STEEL_PROTECTION(200, 60, 550, "spray", materials=[SPRAY])
    assert fn.COMPOSITE_TIME(SLAB.section, 160, 20, 800) > fn.COMPOSITE_TIME([Layer(WET.material, 0.05)], 160, 20, 800)
    with pytest.raises(InputError, match="both in the Wall and beside it"):
        fn.FIRE_TIME(SLAB, "hydrocarbon")
    with pytest.raises(RangeError, match="h_unexposed"):
        fn.FIRE_TIME(SLAB.section, options={"h_unexposed": -9})


def test_a_process_pool_runs_worksheet_functions():
    assert pickle.loads(pickle.dumps(fn.FIRE_TIME)) is fn.FIRE_TIME
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        assert list(pool.map(fn.FIRE_CURVE, [fire.ISO_834], [30])) == [pytest.approx(841.8, abs=0.05)]


def test_a_call_records_the_materials_that_it_resolved():
    own = [["concrete", 20, 1.0, 1800, 1000]]
    for name, args in (
        ("FIRE_TEMP", ["100 mm concrete", [30, 60], "ISO 834", 10, None, own]),
        ("THERM_CHECK", ["STEEL_TEMP", 100, 30, "ISO 834", "20 mm concrete", None, own]),
    ):
        (material,) = fn.explain(name, args, steps=False).materials
        assert material.is_own and material.density.at_room == 1800
