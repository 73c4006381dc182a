import numpy as np
import pytest

from xlthermal.errors import Refusal
from xlthermal.importers.log import Log, Sensor
from xlthermal.templates.from_log import fire_rating, hot_plate

WALL = {"material_1": "AAC", "thickness_1": "50"}


def log(*sensors, minutes=(0, 1, 2)):
    """Each sensor is a name, or a name and a depth. The nth reads 100 n plus the time."""
    times = np.array(minutes, float)
    described = [(sensor, None) if isinstance(sensor, str) else sensor for sensor in sensors]
    return Log(times, [Sensor(name, 100 * n + times, depth) for n, (name, depth) in enumerate(described, 1)])


def test_sensors_are_placed_by_their_names_whatever_their_order():
    names = ("Unexposed face", "Interface 1 a", "Cold junction", "Hot face 1", "Interface 1 b", "hot_face_2")
    settings, notes, _ = hot_plate(log(*names), "log.csv", {})
    assert settings["readings"][0] == [0, 400, 600, None, 200, 500, None, 100, None, None]
    assert (settings["position_depth"], settings["position"]) == ([[None], ["far face"]], 2)
    assert any("Cold junction" in note for note in notes) and any("--depths" in note for note in notes)


def test_depths_rule_over_names_and_a_far_face_gives_the_thickness():
    settings, *_ = hot_plate(log(("Far", 40.0), ("Hot", 5.0), ("A", 0.0)), "log.csv", {})
    assert settings["readings"][0] == [0, 300, None, None, 200, None, None, 100, None, None]
    assert (settings["position_depth"], settings["layers"]) == ([[5], [40]], [[None, 40]])


def test_the_user_s_settings_win():
    settings, *_ = hot_plate(log("Hot", "Far"), "log.csv", {"Density": "800", **WALL})
    assert "density" not in settings and list(settings)[-3:] == ["Density", *WALL]


@pytest.mark.parametrize("names", [("A", "B", "C", "D", "E"), ("Far 1", "Far 2", "Far 3", "Far 4"), ("Hot",)])
def test_sensors_that_do_not_fit_the_template_are_refused(names):
    with pytest.raises(Refusal, match="--columns"):
        hot_plate(log(*names), "log.csv", {})


def test_a_furnace_drives_the_prediction_unless_a_fire_is_set():
    found = log("Furnace", "Unexposed 1", "Unexposed 2", "Ambient", minutes=(-1, 0.5, 1, 2))
    found.sensors[2].celsius[2] = np.nan
    settings, notes, _ = fire_rating(found, "log.csv", WALL)
    assert settings["measured"] == [[0.5, 250.5], [1, 251], [2, 252]]
    assert settings["fire_table"] == [[0, 100.5], [0.5, 100.5], [1, 101], [2, 102]]
    assert (settings["fire"], settings["initial_temperature"], "surface" in settings) == ("table", 250.5, False)
    assert "1 row(s) before time 0" in notes[0]
    assert "fire_table" not in fire_rating(found, "log.csv", {"fire": "ISO 834", **WALL}).settings


def test_a_long_history_is_thinned_and_the_user_is_told():
    minutes = np.linspace(0, 60, 5000)
    settings, notes, _ = fire_rating(Log(minutes, [Sensor("T", 20 + minutes**1.5)]), "log.csv", WALL)
    assert len(settings["measured"]) <= 200 and "5,000 readings are thinned" in notes[-1]


def test_a_rating_needs_a_wall_and_a_far_face():
    with pytest.raises(Refusal, match="what was tested"):
        fire_rating(log("Far"), "log.csv", {})
    with pytest.raises(Refusal, match="which of .* is on the far face"):
        fire_rating(log("TC1", "TC2"), "log.csv", WALL)
    with pytest.raises(Refusal, match="which of .* is on the far face"):
        fire_rating(log("Furnace", "Interface 1"), "log.csv", WALL)


@pytest.mark.parametrize(("sensor", "row", "when"), [(3, 2, "after 1"), (3, 0, "before 1"), (0, 2, "after 1")])
def test_a_mean_does_not_go_on_without_one_of_its_sensors(sensor, row, when):
    found = log("Furnace 1", "Furnace 2", "Far 1", "Far 2")
    found.sensors[sensor].celsius[row] = np.nan
    with pytest.raises(Refusal, match=f'"{found.sensors[sensor].name}" has no readings {when} min'):
        fire_rating(found, "log.csv", WALL)


def test_sensors_read_in_turn_are_averaged_where_both_are_known():
    found = log("Far 1", "Far 2", minutes=range(6))
    found.sensors[0].celsius[1::2] = found.sensors[1].celsius[::2] = np.nan
    settings, notes, _ = fire_rating(found, "log.csv", WALL)
    assert settings["measured"] == [[1, 151], [2, 152], [3, 153], [4, 154]]
    assert '"Far 1" is interpolated across gaps of up to 2 min.' in notes


@pytest.mark.parametrize("other", ["Unexposed max", "UnexposedMin", "unexposed_stdev"])
def test_a_mean_is_not_averaged_with_another_statistic(other):
    found = log("Hot", "Unexposed mean", other)
    settings, notes, _ = fire_rating(found, "log.csv", WALL)
    assert settings["measured"] == [[0, 200], [1, 201], [2, 202]] and other in notes[0]
    assert hot_plate(found, "log.csv", {}).settings["readings"][0] == [0, 100, None, None, 200, None, None]


@pytest.mark.parametrize(
    "names",
    [("Far 1", "Far max"), ("Far 1", "Far avg"), ("Far max", "Far min"), ("Far", "Furnace", "Furnace set point")],
)
def test_readings_are_not_averaged_with_what_is_not_a_reading(names):
    with pytest.raises(Refusal, match="cannot be averaged"):
        fire_rating(log(*names), "log.csv", WALL)


@pytest.mark.parametrize(
    "other",
    ["Ambient air unexposed side", "Cold side air", "Unexposed ambient", "Furnace rear", "Interface 1 cold side"],
)
def test_only_what_is_on_the_far_face_is_averaged_into_it(other):
    found = log("Hot", "Unexposed face (room side)", "Non-exposed centre", other)
    assert fire_rating(found, "log.csv", WALL).settings["measured"] == [[0, 250], [1, 251], [2, 252]]


def test_the_air_on_either_side_is_left_out_and_named():
    found = log("Hot", "Far", "Air, hot side", "Ambient air unexposed side")
    for filler in (hot_plate, fire_rating):
        assert '"Air, hot side", "Ambient air unexposed side"' in filler(found, "log.csv", WALL).notes[0]
    assert hot_plate(found, "log.csv", {}).settings["readings"][0] == [0, 100, None, None, 200, None, None]


@pytest.mark.parametrize("name", ["Back of exposed board", "Unexposed room", "Furnace test unexposed face"])
def test_a_name_with_two_places_needs_a_depth(name):
    with pytest.raises(Refusal, match=f'not clear where "{name}" is.*--depths'):
        fire_rating(log("Far", name), "log.csv", WALL)
    assert fire_rating(log((name, 50.0)), "log.csv", WALL).settings["measured"][0] == [0, 100]


@pytest.mark.parametrize("filler", [hot_plate, fire_rating])
def test_a_sensor_near_the_far_face_is_not_put_on_it(filler):
    found = log("Hot", minutes=range(500))
    near = Sensor("TC 5 mm from cold face", found.minutes, unclear_depth=True)
    with pytest.raises(Refusal, match="may not be a depth from the hot face.*--depths"):
        filler(Log(found.minutes, [*found.sensors, near]), "log.csv", WALL)


def test_a_lone_gas_column_is_the_fire():
    settings, notes, _ = fire_rating(log("Gas"), "log.csv", WALL)
    assert settings["fire_table"] == [[0, 100], [1, 101], [2, 102]] and "measured" not in settings
    assert any("no sensor on the far face" in note for note in notes)
    with pytest.raises(Refusal, match="only a fire"):
        fire_rating(log("Gas"), "log.csv", {"fire": "ISO 834", **WALL})


def test_a_log_s_times_are_stated_to_be_minutes_but_the_user_s_own_are_not():
    settings, *_ = fire_rating(log("Gas", "Far"), "log.csv", WALL)
    assert (settings["curve_time_unit"], settings["measured_time_unit"]) == ("min", "min")
    assert "measured_time_unit" not in fire_rating(log("Far"), "log.csv", {"measured": "{0,20}", **WALL}).settings


def test_a_gauge_that_starts_at_zero_does_not_join_a_mean_of_temperatures():
    sensors = [Sensor("Unexposed 1", np.array([20.0, 90, 170])), Sensor("Unexposed sag", np.array([0.0, 4, 9]))]
    with pytest.raises(Refusal, match='"Unexposed sag" starts at 0.*--columns'):
        fire_rating(Log(np.arange(3.0), sensors), "log.csv", WALL)
