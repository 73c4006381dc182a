"""However an input is spelt, the verdict is the same or better guarded: what one spelling refuses, none passes."""

from hypothesis import given, settings
from hypothesis import strategies as st

from xlthermal.errors import ThermalError
from xlthermal.functions import FIRE_VERDICT, STEEL_VERDICT

GAS = [(0, 20), (5, 576), (10, 678), (30, 842), (60, 945), (120, 1049), (240, 1153)]
RANK = {"refused": 0, "FAIL": 0, "INDICATIVE": 1, "PASS": 2}


def verdict(function, *arguments, **named):
    try:
        return function(*arguments, **named)
    except ThermalError:
        return "refused"


def temperatures(celsius):
    """The spellings that state their unit, and the slips that leave it out."""
    kelvin, fahrenheit = celsius + 273.15, 1.8 * celsius + 32
    stated = [celsius, str(celsius), f"{celsius} °C", f"{celsius}degC", f"{kelvin:.2f} K", f"{fahrenheit:.1f} °F"]
    slips = [kelvin, f"{kelvin:.2f}", round(kelvin)] * (celsius in (160, 500, 550, 600))
    return stated, slips + [round(fahrenheit)] * (celsius in (300, 500, 550, 600))


def periods(minutes):
    hours, rest = divmod(minutes, 60)
    stated = [minutes, f"{minutes} min", f"{minutes / 60:g} h", f"{hours} h {rest} min", f"{hours}:{rest:02}:00"]
    return [*stated, f"EI {minutes}", f"-/{minutes}/{minutes}"], [
        minutes / 60,
        f"{hours}:{rest:02}",
        minutes / 1440,
    ] + [
        f"{hours}.{rest} h",
        f"{hours},{rest} Std",
    ] * bool(rest)


def fires():
    def table(*above, per_minute=1, gas=lambda celsius: celsius):
        return [*above, *([time * per_minute, gas(celsius)] for time, celsius in GAS)]

    stated = [
        table(),
        table(["Time (min)", "Furnace Type K"]),
        table(["Time", "TC_K"], ["s", "°C"], per_minute=60),
        table(["Time (h)", "Gas F"], per_minute=1 / 60, gas=lambda celsius: 1.8 * celsius + 32),
    ]
    slips = [table(per_minute=60), table(["t", "T"], per_minute=1 / 60), table(["min", "Furnace (K)"])]
    return stated, [*slips, table(["min", "Furnace_F"]), table(gas=lambda celsius: celsius + 273)]


def sections(name, millimetres):
    stated = [f"{millimetres} mm {name}", f"{millimetres / 10:g}cm thick {name}", f"{name.upper()}, {millimetres} mm"]
    return [*stated, [[name, millimetres]], [["Material", "Thickness (m)"], [name, millimetres / 1000]]], []


def foams(name):
    """Insulation that would melt, with a data sheet's values."""
    values = "k=0.022; density=30; c=1400"
    return [
        f"100 mm {name} ({values})",
        f"{name} ({values}), 4 in",
        f"2 layers of 50mm {name} (λ=22 mW/mK; rho=0.03 g/cm3; cp=1.4 kJ/kgK)",
        [[name, 100, 0.022, 30, 1400]],
    ], []


def boards():
    return ["2 x 5/8 in gypsum board", '(2) 5/8" Type X', [["gypsum board", "2 x 15.875"]]], [
        "2-5/8 in gypsum board",
        '2 5/8" Type X',
        "gypsum board, 2⅝ in",
        [["gypsum board", "2-5/8 in"]],
    ]


def assert_no_spelling_gains(data, function, **spellings):
    """The first spelling of each argument sets the verdict. Others must match it, and a slip must not better it."""
    plain = {name: stated[0] for name, (stated, _) in spellings.items()}
    expected = verdict(function, **plain)
    respelt = {name: data.draw(st.sampled_from(stated), name) for name, (stated, _) in spellings.items()}
    assert verdict(function, **respelt) == expected
    for name, (_, slips) in spellings.items():
        for slip in slips:
            assert RANK[verdict(function, **respelt | {name: slip})] <= RANK[expected], (name, slip)


PERIODS = st.sampled_from([30, 45, 60, 90, 120, 180, 360]).map(periods)
FIRES = st.sampled_from([fires(), (["ISO 834", "cellulosic", "standard fire"], [])])
SECTIONS = st.one_of(
    st.builds(sections, st.sampled_from(["concrete", "steel", "PIR", "AAC"]), st.sampled_from([1, 60, 80, 100, 150])),
    st.sampled_from(["PIR board", "EPS", "my insulation"]).map(foams),
    st.just(boards()),
)


@settings(max_examples=120)
@given(st.data(), SECTIONS, PERIODS, FIRES, st.sampled_from([160, 300, 500, 5500]).map(temperatures))
def test_no_spelling_of_a_wall_gains_a_pass(data, section, time, fire, target):
    assert_no_spelling_gains(data, FIRE_VERDICT, section=section, time=time, fire=fire, target=target)


@settings(max_examples=80)
@given(
    st.data(), st.sampled_from([10, 15, 25]), PERIODS, FIRES, st.sampled_from([500, 550, 600, 5500]).map(temperatures)
)
def test_no_spelling_of_a_member_gains_a_pass(data, cover, time, fire, target):
    assert_no_spelling_gains(
        data,
        STEEL_VERDICT,
        section_factor=([134, "134 1/m", "0.134 /mm", "1 lb/ft/in"], [1, 0.134, 3.4]),
        time=time,
        target=target,
        fire=fire,
        protection=sections("cementitious spray", cover),
    )


@given(
    st.sampled_from(["REI {0}", "R{0}", "rei-m {0}", "{0}/{0}/{0}", "FRL {0}/-/-", "RE {0}"]), st.sampled_from([30, 90])
)
def test_no_spelling_of_load_bearing_passes_a_wall(form, minutes):
    assert FIRE_VERDICT("200 mm concrete", minutes) == "PASS"
    assert FIRE_VERDICT("200 mm concrete", form.format(minutes)) == "INDICATIVE"
