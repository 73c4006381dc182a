"""A range in a formula reads what `xlthermal readings` reads, and is guarded against other units."""

import numpy as np
import pytest

from xlthermal.errors import InputError, RangeError
from xlthermal.functions import FIRE_CURVE, FIRE_TIME, STEEL_TEMP, STEEL_VERDICT, THERM_CAUTIONS
from xlthermal.importers.log import read_log
from xlthermal.inputs.fire import read_fire
from xlthermal.inputs.kinds import Number
from xlthermal.inputs.own_materials import read_own_materials
from xlthermal.inputs.series import history, read_series
from xlthermal.record import units

MINUTES, CELSIUS = [0, 7.5, 15, 22.5], [20, 600.25, 750, 1050.5]
SECONDS = [0, 450, 900, 1350]
KELVIN, FAHRENHEIT = [t + 273.15 for t in CELSIUS], [1.8 * t + 32 for t in CELSIUS]
TIMES, READINGS = Number(units.TIME, least=0.0), Number(units.TEMPERATURE, least=units.ABSOLUTE_ZERO, most=4000.0)


def table(*above, times=MINUTES, readings=CELSIUS):
    return [*map(list, above), *map(list, zip(times, readings, strict=True))]


LOGS = {
    "units below": table(("Time", "ULT_1"), ("s", "C"), times=SECONDS),
    "units above": table(("s", "C"), ("Time", "AST_beam"), times=SECONDS),
    "units in brackets below": table(("Time", "Gas"), ("[s]", "[°F]"), times=SECONDS, readings=FAHRENHEIT),
    "a zone model": table(
        ("Time", "ULT_1"), ("Simulation Time", "Upper Layer Temperature"), ("Time", "Office"), ("s", "C"), times=SECONDS
    ),
    "a logger's four rows": table(("Time", "Gas_Min"), ("min", "Deg C"), (None, "Min")),
    "a title with a value": table(("Duration 2 h", "Alarm at 400 °F"), ("Time (min)", "Gas (°C)")),
    "a depth in a name": table(("Time (min)", "Temperature at 25 mm (K)"), readings=KELVIN),
    "a fire named by its load": table(("Time (min)", "Fire load 500")),
    "letters in a name": table(("Time (min)", "Roof-C-3")),
    "a type of thermocouple": table(("Time (min)", "Furnace Type K")),
    "a type joined on": table(("Time (min)", "TC_K")),
    "a type in brackets": table(("Time (min)", "Furnace (type K)")),
    "a letter that is kelvin": table(("Time (min)", "Gas K"), readings=KELVIN),
    "a letter that is °F": table(("Minutes", "TC1 F"), readings=FAHRENHEIT),
    "another language": table(("Zeit [Sek]", "Ofen [°C]"), times=SECONDS),
    "another code page": table(("t/min", "T1 (Â°C)")),
    "units in cells": table(("Time", "Gas"), times=[f"{t} s" for t in SECONDS], readings=[f"{t} °C" for t in CELSIUS]),
    "decimal commas": table(
        ("Time (min)", "Gas (°C)"), times=["0", "7,5", "15", "22,500"], readings=["20", "600,25", "750", "1.050,5"]
    ),
    "a stopwatch": table(("Time", "Gas (°C)"), times=["0:00:00", "0:07:30", "0:15:00", "0:22:30"]),
    "minutes and seconds": table(("Time (mm:ss)", "Gas (°C)"), times=["00:00", "07:30", "15:00", "22:30"]),
    "across midnight": table(("Time", "Gas (°C)"), times=["23:50:00", "23:57:30", "00:05:00", "00:12:30"]),
    "timestamps": table(("Date", "T (°C)"), times=[f"2026-03-14 10:{t}" for t in ("00", "07:30", "15", "22:30")]),
    "Unix time": table(("Time (s)", "Gas (°C)"), times=[1773532200 + t for t in SECONDS]),
}
FIRES = {
    **LOGS,
    "titles": table(("Furnace 2, run 14", None), ("Interval", 450), ("Block", "F"), ("Time (min)", "Gas (°C)")),
    "a numbered channel": table(("Time (min)", "101 (C)")),
    "newest first": table(("Time (min)", "Gas (°C)"), times=MINUTES[::-1], readings=CELSIUS[::-1]),
    "newest first, with a row twice": table(
        ("Time (min)", "Gas (°C)"), times=[22.5, *MINUTES[::-1]], readings=[1050.5, *CELSIUS[::-1]]
    ),
    "a row twice": [*table(("Time (min)", "Gas (°C)")), [22.5, 1050.5]],
    "remarks and a summary": [
        *table(("Time (min)", "Gas (°C)"))[:3],
        ["Burner 2 lit", None],
        ["Time (min)", "Gas (°C)"],
        *table()[2:],
        ["Average", 605.2],
    ],
}


@pytest.mark.parametrize("rows", FIRES.values(), ids=FIRES)
def test_a_fire_and_a_log_read_alike(rows, tmp_path):
    path = tmp_path / "log.txt"
    path.write_text("\n".join("\t".join("" if c is None else str(c) for c in row) for row in rows), encoding="utf-8")
    log, fire = read_log(path), read_fire(rows)
    assert log.minutes == pytest.approx(MINUTES) and log.sensors[0].celsius == pytest.approx(CELSIUS)
    assert fire.curve(SECONDS) == pytest.approx(CELSIUS) and fire.ends == 1350


@pytest.mark.parametrize("rows", LOGS.values(), ids=LOGS)
def test_two_series_read_as_that_log_does(rows):
    times, readings = ([[cell] for cell in column] for column in zip(*rows, strict=True))
    found = history(read_series(times, "times", TIMES), read_series(readings, "temperatures", READINGS))
    assert found.times == pytest.approx(SECONDS) and found.values == pytest.approx(CELSIUS)


def test_only_a_heading_gives_the_unit_and_it_may_stand_a_row_higher():
    assert read_fire(table(("Time (s)", None), (None, "Gas"), times=SECONDS)).ends == 1350
    assert read_fire(table(("Test duration 2 h", None), ("Time", "Gas"))).ends == 1350


def test_rows_before_the_start_are_left_out():
    fire = read_fire([[-2, 18], [-1, 20], [1, 220], [60, 900]])
    assert (fire.starts, fire.curve([0, 30]).tolist()) == (0, [120, 170])
    found = history(read_series([-1, 0, 10], "times", TIMES), read_series([19, 20, 25], "temperatures", READINGS))
    assert (found.times.tolist(), found.values.tolist()) == ([0, 600], [20, 25])


@pytest.mark.parametrize("mark", ["OPEN", "NaN", "---"])
def test_a_lost_reading_is_a_gap(mark):
    fire = read_fire([[0, 20], [5, mark], [10, 620], [60, 900]])
    assert fire.curve(300) == 320 and "lost" in fire.remarks[0].text and fire.remarks[0].is_caution
    assert np.isnan(read_series([20, mark, 30], "temperatures", READINGS).values).tolist() == [False, True, False]


@pytest.mark.parametrize("name", ["across midnight", "timestamps", "Unix time"])
def test_a_clock_does_not_say_when_the_fire_began(name):
    assert [remark.is_caution for remark in read_fire(LOGS[name]).remarks] == [True]


@pytest.mark.parametrize(
    ("rows", "error", "words"),
    [
        (table(readings=KELVIN), RangeError, "probably in K"),
        (table(("Time", "Gas"), readings=[293, 850, 1020, 1300]), RangeError, "probably in K"),
        (table(readings=[68, 1000, 1400, 1550]), RangeError, "probably in °F"),
        (table(("Time (min)", "Furnace (K)")), InputError, "type of thermocouple"),
        (table(("Thermocouple", "K"), ("Time (min)", "Furnace (°F)"), ("min", "°C")), InputError, "both"),
        (table(("Time (min)", "Furnace_F")), InputError, "a unit or a name"),
        (table(("Time (min)", "Gas (0.1 °C)")), InputError, "scaled"),
        (table(("Time (min)", "Furnace pressure")), InputError, "not a temperature"),
        (table(("Time (min)", "Load (kN)")), InputError, "not a known unit"),
        (table(("Time (x10 s)", "Gas")), InputError, "unit in brackets"),
        (table(("Time (weeks)", "Gas")), InputError, "unit in brackets"),
        (table(("Seconds from ignition", None), ("Time", "Gas")), InputError, "unit in brackets"),
        (table(("Alarm at 400 °F", None), ("Time (min)", "Gas")), InputError, "unit in brackets"),
        (table(("Temperature rise", None), ("Time (min)", "Gas"), readings=[0, 580, 730, 900]), InputError, "a rise"),
        (table(("Time", "Gas"), times=["0:00", "7:30", "15:00", "22:30"]), InputError, "hours and minutes, or"),
        (table(("Time (hh:mm)", "Gas"), times=[0, 0.01, 0.02, 0.03]), InputError, "holds days"),
        (table(("Time", "Gas"), times=["about 0", 5, 10, 20]), InputError, "row 2, is .*not a number"),
        (table(readings=["cold", 500, 600, 700]), InputError, "row 1, is .*not a number"),
        (table(times=[0, "ten", 20, 30]), InputError, "row 2, is .*not a number"),
        ([["Time", "Gas"], ["s", "C"]], InputError, "two or more"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_what_may_be_misread_is_refused(rows, error, words):
    with pytest.raises(error, match=words):
        read_fire(rows)


SMOKE_MODEL = [[0, 20], [30, 450], [60, 700], [120, 850], [240, 920], [360, 940], [480, 950], [540, 950]]


@pytest.mark.parametrize(
    ("rows", "unit"),
    [(SMOKE_MODEL, "s"), (SMOKE_MODEL[:4], "s"), ([[0, 20], [0.5, 840], [1, 950], [3, 300], [6, 20]], "h")],
)
def test_times_that_may_not_be_minutes_give_no_pass_until_they_are_headed(rows, unit):
    period = min(rows[-1][0] - 1, 50)
    assert f'"Time ({unit})"' in THERM_CAUTIONS("STEEL_VERDICT", 20, period, 550, rows)
    assert STEEL_VERDICT(20, period, 550, rows) == "INDICATIVE"
    assert STEEL_VERDICT(20, period, 550, [["Time (min)", "Gas"], *rows]) == "PASS"


def test_a_furnace_curve_in_bare_minutes_is_not_doubted():
    assert read_fire([[t, FIRE_CURVE("ISO 834", t)] for t in (0, 5, 10, 30, 60, 120, 240, 360)]).remarks == ()


def test_a_fire_in_seconds_heats_steel_as_the_same_fire_in_minutes_does():
    in_minutes = [["Time (min)", "Gas"], *([t / 60, gas] for t, gas in SMOKE_MODEL)]
    headed = [["s", "C"], ["Time", "AST_beam"], *SMOKE_MODEL]
    assert STEEL_TEMP(200, 8, headed) == pytest.approx(STEEL_TEMP(200, 8, in_minutes))


@pytest.mark.parametrize(
    ("kind", "cells", "words"),
    [
        (TIMES, [0, 600, 1200], "may be in seconds"),
        (TIMES, [0, 0.5, 1, 1.5], "may be in hours"),
        (TIMES, ["Time (min)", 0, 600, 1200], ""),
        (TIMES, [0, 10, 20, 30], ""),
        (READINGS, [68, 90, 150], "probably in °F"),
        (READINGS, [70, 71, 70.5], ""),
        (READINGS, ["T (K)", 77, 90], ""),
    ],
)
def test_a_series_that_may_be_in_another_unit_has_a_caution(kind, cells, words):
    assert [words in text for text in read_series(cells, "it", kind).cautions] == [True] * bool(words)


@pytest.mark.parametrize("cells", [[293.4, 310.2, 350.9], [458.15]])
def test_a_series_in_bare_kelvin_is_refused(cells):
    with pytest.raises(RangeError, match="probably in K"):
        read_series(cells, "it", READINGS)


@pytest.mark.parametrize(
    ("temperatures", "scale"),
    [
        ([293, 473, 673, 1373], "K"),
        ([300, 400, 600, 1000], "K"),
        ([473.15, 673.15, 873.15], "K"),
        ([75, 400, 800, 1200], "°F"),
        ([392, 752, 1112], "°F"),
        ([500, 1000, 1500, 2000], "°F"),
    ],
)
def test_properties_in_another_scale_are_refused_until_they_are_headed(temperatures, scale):
    rows = [["blanket", t, 0.05 + 0.03 * n, 200, 1000] for n, t in enumerate(temperatures)]
    with pytest.raises(RangeError, match=f"probably in {scale}"):
        read_own_materials(rows)
    first = temperatures[0] - 273.15 if scale == "K" else (temperatures[0] - 32) / 1.8
    for unit, start in ((scale, first), ("°C", temperatures[0])):
        headed = read_own_materials([["name", f"T ({unit})", "k", "density", "c"], *rows])
        assert headed["blanket"].known_range[0] == pytest.approx(start)


@pytest.mark.parametrize(
    "header",
    [
        [],
        [["name", "temperature", "k", "density", "c"]],
        [["Product", "θ [°C]", "λ [W/(m·K)]", "ρ [kg/m³]", "c_p [J/(kg·K)]"]],
        [["Material", "Mean temperature", "Conductivity, λ (W/mK)", "Density kg/m3", "Specific heat cp"]],
        [["Name", "Temp.", "λ", "ρ", "cₚ"], ["-", "°C", "W/mK", "kg/m³", "J/kgK"]],
    ],
)
def test_a_data_sheet_gives_name_density_and_c_once(header):
    sheet = [*header, ["board", 200, 0.06, 250, 1050], [None, 500, 0.09, None, None], ["", 800, 0.13, "-", "-"]]
    whole = [["board", t, k, 250, 1050] for t, k in ((200, 0.06), (500, 0.09), (800, 0.13))]
    assert read_own_materials(sheet) == read_own_materials(whole)
    assert FIRE_TIME("30 mm board", materials=sheet) == FIRE_TIME("30 mm board", materials=whole)


@pytest.mark.parametrize("heading", ["Furnace Type S", "TC (S)", "Zone H", "Room D", "Probe M", "TC_H"])
def test_a_letter_that_labels_a_sensor_is_no_unit_of_time_or_length(heading):
    rows = [["Time", heading], [0, 20], [5, 576], [10, 678]]
    assert FIRE_CURVE(rows, 5) == pytest.approx(576)


@pytest.mark.parametrize("heading", ["Time S", "TIME_S", "Run_s", "Elapsed S", "Time in furnace (S)", "t S"])
def test_a_letter_after_a_time_is_its_unit(heading):
    assert FIRE_CURVE([[heading, "Gas"], [0, 20], [300, 576], [540, 660]], 5) == pytest.approx(576)
