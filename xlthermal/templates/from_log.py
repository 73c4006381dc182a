"""A log's readings as the inputs of a template."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlthermal.errors import Refusal
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.log import Log, Sensor
from xlthermal.importers.thinning import by_shape, evenly
from xlthermal.inputs.headings import read_heading
from xlthermal.inputs.numbers import fold
from xlthermal.inputs.queries import ALL
from xlthermal.templates.hot_plate.calculation import FAR_FACE
from xlthermal.templates.hot_plate.sample import POSITIONS, ROWS, THERMOCOUPLES
from xlthermal.workbook.calculation import Calculation

FIRE_RATING_ROWS = 200
_FIRE_TABLE = "table"
_UNCLEAR = "unclear"
_FAR = re.compile(r"\b(?:far|cold|cool|unexposed|non ?exposed|back|rear)(?:face|side)?\d*\b")
_HOT = re.compile(r"\b(?:hot|(?<!non )exposed|heated|front)(?:face|side|plate)?\d*\b|^plate\b")
_GAS = re.compile(r"\b(?:furnace|gas|oven)\d*\b")
_UPPER = re.compile(r"\bupper (?:layer|zone)|\bult ?\d*\b")
_LOWER = re.compile(r"\b(?:lower|cold) (?:gas )?(?:layer|zone)")
_ZONE_MODEL = re.compile(r"\b(?:hrr|rhr|heat release|layer height|hgt)")
_AMBIENT = re.compile(r"\b(?:ambient|amb|cjc?)\d*\b|junction")
_AIR = re.compile(r"\bair\d*\b")
_ROOM = re.compile(r"\b(?:room|lab)\d*\b")
_WHICH_SIDE = re.compile(r"\b(?:ambient|air|room|lab|furnace) side\b")
_ON_THE_SAMPLE = re.compile(r"\b(?:unexposed|non ?exposed|cold|cool|face|surface)")
_BURIED = re.compile(r"\b(?:interface|cavity)")
_INTERFACE = re.compile(r"\binterface ?(\d*)|\b(mid|middle|centre|center)\b")
_MEAN = re.compile(r"(?<![a-z])(?:mean|average|avg|ave?)(?![a-z])")
_NOT_A_READING = re.compile(
    r"(?<![a-z])(?:max|maximum|min|minimum|peak|highest|lowest|hottest|median|range|spread|sd|std|stdev|stddev"
    r"|deviation|limit|set ?point|sp|target|nominal)(?![a-z])"
)
_ZEROED, _ROOM_AT_LEAST = 3.0, 8.0  # °C
_HOTTEST_AIR = 100.0  # °C: hotter air may be the fire
_DEPTH_TOLERANCE = 0.01  # of the wall's thickness: enough for 5/8 in written as 16 mm


class Filling(NamedTuple):
    """Settings for `build`, and what the user should be told about them."""

    settings: dict[str, Any]
    notes: list[str]
    far_face: Sequence[Sensor] = ()
    """The sensors that are taken to be on a wall's far face."""

    def check(self, calculation: Calculation) -> None:
        """Refuse a far face that is not at the wall's thickness, which only the filled workbook knows."""
        for sensor in self.far_face:
            thickness = calculation.value("wall_thickness")
            if sensor.depth is None or not isinstance(thickness, int | float) or thickness <= 0:
                continue
            if abs(sensor.depth - thickness) > _DEPTH_TOLERANCE * thickness:
                raise Refusal(
                    f'The deepest sensor, "{sensor.name}", is at {sensor.depth:g} mm, but the far face of this wall is '
                    f"at {thickness:g} mm. Mend the layers' thicknesses, or give the sensors' depths with --depths."
                )


def hot_plate(log: Log, source: str, given: Mapping[str, str], _ledger: Ledger | None = None) -> Filling:
    """Sensors at one depth share a position. Nothing of the sample test is left to pass for the user's own."""
    log, notes = _from_time_zero(log)
    if len(log.minutes) > ROWS:
        notes.append(f"The template has {ROWS} rows, so it holds {ROWS} evenly spaced ones of {len(log.minutes):,}.")
        log = evenly(log, ROWS)
    places = _places(log.sensors)
    for role in ("gas", "air"):
        if role in places:
            notes.append(f"Left out of the workbook, as not on the sample: {_names(places.pop(role))}.")
    places = {place: _alike(sensors, notes) for place, sensors in places.items()}
    face = places.pop(0.0, [])
    if not 0 < len(places) <= POSITIONS or max(map(len, [face, *places.values()])) > THERMOCOUPLES:
        raise Refusal(
            f"The hot-plate template takes the hot face and 1 to {POSITIONS} other positions, with up to "
            f"{THERMOCOUPLES} thermocouples at each; the log has {_names(log.sensors)}. Choose sensors with "
            "--columns, and give their depths in mm with --depths (0 is the hot face)."
        )
    order = sorted(places, key=lambda place: (place == FAR_FACE, place if isinstance(place, float) else np.inf))
    columns = [log.minutes]
    for sensors in (face, *(places[place] for place in order)):
        columns += [sensor.celsius for sensor in sensors]
        columns += [np.full(len(log.minutes), np.nan)] * (THERMOCOUPLES - len(sensors))
    depths = [place if isinstance(place, float) or place == FAR_FACE else None for place in order]
    settings: dict[str, Any] = {
        "source": source,
        "reading_unit": "°C",
        "readings": _rows(*columns),
        "position_depth": [[depth] for depth in depths],
        "position": len(order),
        "layers": [[None]],
        "density": None,
        "specific_heat": None,
    }
    notes += [f"Hot face: {_names(face)}."] * bool(face)
    notes += [f"Position {n}: {_names(places[place])}." for n, place in enumerate(order, start=1)]
    if depths[-1] not in (None, FAR_FACE) and all(_role(sensor) == FAR_FACE for sensor in places[order[-1]]):
        settings["layers"] = [[None, depths[-1]]]
    if None in depths:
        notes.append("The log does not give every sensor's depth. Add --depths, or type them in the workbook.")
    if not _names_layers(given):
        notes.append("Describe the sample in the workbook, or as in --set material_1=AAC --set thickness_1=50.")
    return Filling(_merged(settings, given), notes)


def fire_rating(log: Log, _source: str, given: Mapping[str, str], ledger: Ledger | None = None) -> Filling:
    """The far face is the measured history. Unless a fire is set, the hot face or the furnace drives the prediction.

    A sensor whose place is not known may be either of those, so it is a query.
    """
    if not _names_layers(given):
        raise Refusal('Say what was tested, as in --set material_1="gypsum board" --set thickness_1=12.5.')
    ledger, whole = ledger or Ledger(), log
    log, notes = _from_time_zero(replace(log, sensors=_as_the_user_says(log.sensors, ledger)))
    upper = _upper_layer(whole, log.sensors)
    places, is_zone_model = _places(log.sensors, upper), upper is not None
    buried = {place: sensors for place, sensors in places.items() if place not in (0.0, "gas", "air")}
    depths = [place for place in buried if isinstance(place, float)]
    if "air" in places:
        notes.append(f"Left out of the workbook, as not on the sample: {_names(places['air'])}.")
    far = [sensor for sensor in log.sensors if _role(sensor) == FAR_FACE and sensor.depth is None]
    if not far and buried and len(depths) == len(buried):
        far = buried[max(depths)]
    elif not far and len(buried) == 1 and not str(*buried).startswith("inside") and not is_zone_model:
        [far] = buried.values()
    if not far and (buried and not is_zone_model or not (0.0 in places or "gas" in places)):
        raise Refusal(
            f"It is not clear which of {_names(log.sensors)} is on the far face. Give their depths in mm with "
            "--depths, or choose one with --columns."
        )
    settings: dict[str, Any] = {"layers": [[None]]}
    theirs = {name.lower() for name in given}
    if far:
        measured = _history(log, far, "The measured far face", notes)
        settings |= {"measured": measured, "initial_temperature": measured[0][1]}
        settings |= {} if "measured" in theirs else {"measured_time_unit": "min"}
    else:
        notes.append("The log has no sensor on the far face, so nothing is set beside the prediction.")
    heat = places.get(0.0) or places.get("gas")
    if heat and not {"fire", "fire_table"} & theirs:
        held = 0.0 in places
        table = _history(log, heat, "The exposed face, which the prediction follows," if held else "The fire", notes)
        settings |= {"fire": _FIRE_TABLE, "fire_table": table if table[0][0] == 0 else _from_zero(table)}
        settings["curve_time_unit"] = "min"
        settings |= {"surface": "held"} if held else {}
    elif not far:
        raise Refusal("The log holds only a fire, and --set gives another. Leave out one of them.")
    used = [*far, *(heat if heat and "fire_table" in settings else ())]
    _account_for_sensors(places, used, notes, ledger)
    for name in whole.other_quantities if not (heat or {"fire", "fire_table"} & theirs) else ():
        ledger.ask(name, "A column that may describe the fire, of which the log gives no temperature", rows=ALL)
    ledger.close()
    ledger.note(*whole.notes, *notes)
    settings |= {"list_queries": list(map(list, ledger.queries)), "list_notes": [[note] for note in ledger.notes]}
    return Filling(_merged(settings, given), notes, far)


FILLERS: dict[str, Callable[[Log, str, Mapping[str, str], Ledger], Filling]] = {
    "hot-plate": hot_plate,
    "fire-rating": fire_rating,
}


def _from_time_zero(log: Log) -> tuple[Log, list[str]]:
    """The log from time 0 on, less any sensor that has no readings then."""
    used = log.minutes >= 0
    sensors = [replace(sensor, celsius=sensor.celsius[used]) for sensor in log.sensors]
    sensors = [sensor for sensor in sensors if not np.isnan(sensor.celsius).all()]
    if used.sum() < 2 or not sensors:
        raise Refusal("The log has fewer than two readings from time 0 on. Check --start.")
    notes = [] if used.all() else [f"Left out of the workbook: {(~used).sum():,} row(s) before time 0."]
    return Log(log.minutes[used], sensors), notes


def _account_for_sensors(
    places: Mapping[float | str, Sequence[Sensor]], used: Sequence[Sensor], notes: list[str], ledger: Ledger
) -> None:
    """Each that is not `used` is named if its place is known, and queried if not."""
    known = []
    for place, sensors in places.items():
        for sensor in (sensor for sensor in sensors if not any(sensor is each for each in used)):
            hottest = np.nanmax(sensor.celsius)
            if str(place).startswith("sensor") or place == "air" and hottest > _HOTTEST_AIR:
                ledger.ask(sensor.name, f"A sensor that is not used, which reaches {hottest:.0f} °C", rows=ALL)
            elif place != "air":
                known.append(sensor)
    notes += [f"Left out of the workbook, which has no use for them: {_names(known)}."] * bool(known)


def _as_the_user_says(sensors: Sequence[Sensor], ledger: Ledger) -> list[Sensor]:
    """Less those that are set aside, and with each that is mapped named for its place."""
    found = []
    for sensor in sensors:
        if ledger.is_set_aside(sensor.name):
            ledger.ask(sensor.name, "A sensor that is not used", rows=ALL)
        elif name := ledger.mapping(sensor.name):
            found.append(Sensor(name, sensor.celsius))
            ledger.note(f'The column "{sensor.name}" is read as "{name}".')
            if _role(found[-1]) in ("", _UNCLEAR):
                raise Refusal(f'--map puts "{sensor.name}" at "{name}". Use gas, hot face, far face or air.')
        else:
            found.append(sensor)
    return found


def _upper_layer(log: Log, sensors: Sequence[Sensor]) -> Sensor | None:
    """A zone model's hot gas. A specimen may have an upper layer too, so another column must show what the log is."""
    names = [*log.other_quantities, *(sensor.name for sensor in log.sensors)]
    upper = [sensor for sensor in sensors if _UPPER.search(_spaced(sensor)) and sensor.depth is None]
    if not any(_ZONE_MODEL.search(fold(name).replace("_", " ")) for name in names):
        return None
    if len(upper) > 1:
        raise Refusal(
            f"{_names(upper)} are each a room's upper layer. Keep one with --columns, or set the others aside."
        )
    return None if any(_role(sensor) == "gas" for sensor in sensors) else next(iter(upper), None)


def _role(sensor: Sensor) -> str:
    """What its name says of where it is. The air on the far side is air, and not the far face."""
    words = read_heading(sensor.name).words
    rest = _WHICH_SIDE.sub("", words)
    if _FAR.search(rest) or _HOT.search(rest):  # "Far face, room side" is not in the room.
        words = rest
    far, hot, gas, room = (bool(pattern.search(words)) for pattern in (_FAR, _HOT, _GAS, _ROOM))
    if _AMBIENT.search(words) or _AIR.search(words) and not gas or room and not (far or hot):
        return "air"
    if _BURIED.search(words) or _LOWER.search(words):
        return ""
    if room or far and (_ON_THE_SAMPLE.search(words) if gas else hot):
        return _UNCLEAR
    return "gas" if gas else FAR_FACE if far else "hot face" if hot else ""


def _places(sensors: Sequence[Sensor], gas: Sensor | None = None) -> dict[float | str, list[Sensor]]:
    """Sensors by their depth in mm or, without one, by what their names say of where they are."""
    places: dict[float | str, list[Sensor]] = {}
    for index, sensor in enumerate(sensors):
        role, inside = _role(sensor), _INTERFACE.search(read_heading(sensor.name).words)
        if sensor is gas:
            place: float | str = "gas"
        elif sensor.depth is not None:
            place = float(sensor.depth)
        elif sensor.unclear_depth or role == _UNCLEAR:
            why = "its length may not be a depth from the hot face" if sensor.unclear_depth else "it names two places"
            raise Refusal(
                f'It is not clear where "{sensor.name}" is, as {why}. Give each sensor\'s depth in mm with --depths, '
                'head it as in "TC1 12.5 mm", or leave it out with --columns.'
            )
        elif inside and role not in ("gas", "air"):
            place = f"inside {inside[1] or inside[2] or ''}"
        else:
            place = 0.0 if role == "hot face" else role or f"sensor {index}"
        places.setdefault(place, []).append(sensor)
    return places


def _alike(sensors: Sequence[Sensor], notes: list[str]) -> list[Sensor]:
    """Those at one place that can be averaged: all readings, or all means. A maximum or a set point is neither."""
    others = [sensor for sensor in sensors if _NOT_A_READING.search(_spaced(sensor))]
    rest = [sensor for sensor in sensors if not _NOT_A_READING.search(_spaced(sensor))]
    means = [sensor for sensor in rest if _MEAN.search(_spaced(sensor))]
    if len(sensors) == 1 or not (others or means):
        _refuse_strangers(sensors)
        return list(sensors)
    if not means or len(means) < len(rest):
        raise Refusal(
            f"{_names(sensors)} are at one place, but cannot be averaged, as not all are single readings: see "
            f"{_names(means + others)}. Choose the sensors to use with --columns."
        )
    notes += [f"Left out of the workbook, as the mean is given: {_names(others)}."] * bool(others)
    return means


def _refuse_strangers(sensors: Sequence[Sensor]) -> None:
    """A gauge that is zeroed before the test, such as one for deflection, must not join a mean of temperatures."""
    starts = [float(sensor.celsius[~np.isnan(sensor.celsius)][0]) for sensor in sensors]
    for sensor, start in zip(sensors, starts, strict=True):
        if abs(start) < _ZEROED and max(starts) > _ROOM_AT_LEAST:
            raise Refusal(
                f'"{sensor.name}" starts at {start:g} and another sensor at that place at {max(starts):g} °C, '
                "so it may not be a temperature. Choose the sensors to use with --columns."
            )


def _spaced(sensor: Sensor) -> str:
    return fold(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", sensor.name))


def _shared_minutes(log: Log, sensors: Sequence[Sensor], what: str) -> NDArray:
    """The times at which these sensors have a mean. Going on without one of them would make it jump."""
    known = np.array([~np.isnan(sensor.celsius) for sensor in sensors])
    minutes, read = log.minutes[known.any(axis=0)], [log.minutes[has] for has in known]
    in_turn = not known.all(axis=0).any()  # A logger that stamps each channel apart starts and ends them apart.
    for sensor, own in zip(sensors, read, strict=True):
        slack = np.median(np.diff(own)) if in_turn and len(own) > 2 else 0
        late, early = own[0] - minutes[0] > slack, minutes[-1] - own[-1] > slack
        if late or early:
            when = f"after {own[-1]:g}" if early else f"before {own[0]:g}"
            raise Refusal(
                f'{what} is the mean of {_names(sensors)}, but "{sensor.name}" has no readings {when} min, and a mean '
                "of the rest would jump there. Remove those rows from the log, or choose sensors with --columns."
            )
    return minutes[(minutes >= max(own[0] for own in read)) & (minutes <= min(own[-1] for own in read))]


def _history(log: Log, sensors: Sequence[Sensor], what: str, notes: list[str]) -> list[list[Any]]:
    """The mean of the sensors, and always of them all: a gap in one is bridged by a straight line."""
    sensors = _alike(sensors, notes)
    minutes = _shared_minutes(log, sensors, what)
    celsius = np.zeros(len(minutes))
    notes.append(f"{what} is {'the mean of ' * (len(sensors) > 1)}{_names(sensors)}.")
    for sensor in sensors:
        has = ~np.isnan(sensor.celsius)
        own = log.minutes[has]
        celsius += np.interp(minutes, own, sensor.celsius[has]) / len(sensors)
        if (ends := np.searchsorted(own, np.setdiff1d(minutes, own))).size:
            longest = (own[ends] - own[ends - 1]).max()
            notes.append(f'"{sensor.name}" is interpolated across gaps of up to {longest:.3g} min.')
    kept, miss = by_shape(minutes, celsius, FIRE_RATING_ROWS - 1)
    if len(kept) < len(minutes):
        notes.append(f"Its {len(minutes):,} readings are thinned to {len(kept)}, which follow all within {miss:.2g} K.")
    return _rows(minutes[kept], celsius[kept])


def _from_zero(table: list[list[Any]]) -> list[list[Any]]:
    return [[0.0, table[0][1]], *table]


def _rows(*columns: NDArray) -> list[list[Any]]:
    return [
        [None if np.isnan(value) else round(value, 9) for value in row] for row in np.column_stack(columns).tolist()
    ]


def _names(sensors: Sequence[Sensor]) -> str:
    return ", ".join(f'"{sensor.name}"' for sensor in sensors[:15]) + ", ..." * (len(sensors) > 15)


def _names_layers(given: Mapping[str, str]) -> bool:
    return any(re.fullmatch(r"layers|layer_material|material_\d+|k_\d+", name.lower()) for name in given)


def _merged(settings: Mapping[str, Any], given: Mapping[str, str]) -> dict[str, Any]:
    """The user's own settings come last, and so win where two names share a cell."""
    theirs = {name.lower() for name in given}
    return {name: value for name, value in settings.items() if name not in theirs} | dict(given)
