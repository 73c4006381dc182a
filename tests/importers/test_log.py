import datetime as dt

import numpy as np
import openpyxl
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from tests.support.books import make_book, patched
from xlthermal.errors import Refusal
from xlthermal.importers.log import read_log
from xlthermal.importers.options import LogOptions

HEADER = "Time (min),Hot (°C),Far (°C)\n"
BODY = "0,20,-5.5\n7.5,185.25,20\n15,1050.5,30\n22.5,1100,45.125\n"
CLEAN = HEADER + BODY
MINUTES = [0, 7.5, 15, 22.5]
CELSIUS = [[20, 185.25, 1050.5, 1100], [-5.5, 20, 30, 45.125]]
CONTINENTAL = CLEAN.replace(",", ";").replace(".", ",")


@pytest.fixture
def log(tmp_path):
    def read(content, **options):
        path = tmp_path / "log.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_log(path, LogOptions(**options))

    return read


def timed(heading, *times):
    rows = [f"{time},{hot},{far}" for time, hot, far in zip(times, *CELSIUS, strict=True)]
    return "\n".join([f"{heading},Hot (°C),Far (°C)", *rows])


def assert_clean(found):
    assert found.minutes == pytest.approx(MINUTES)
    assert np.array([sensor.celsius for sensor in found.sensors]) == pytest.approx(np.array(CELSIUS))


RESAVINGS = {
    "clean": CLEAN,
    "decimal commas": CONTINENTAL,
    "decimal commas and tabs": CONTINENTAL.replace(";", "\t"),
    "decimal commas and spaces": CONTINENTAL.replace(";", "   "),
    "quoted decimal commas": "\n".join('"' + line.replace(";", '","') + '"' for line in CONTINENTAL.splitlines()),
    "thousands points": CONTINENTAL.replace("1050", "1.050").replace("1100", "1.100"),
    "thousands spaces": CONTINENTAL.replace("1050", "1\xa0050"),
    "thousands commas": CLEAN.replace("1100", '"1,100"'),
    "utf-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "dos code page": CLEAN.encode("cp850"),
    "old mac": CLEAN.replace("\n", "\r").encode("mac-roman"),
    "titles": "Furnace 2, run 14\nInterval,30\nStart time,10:15:00\nChannels,1,2\n\n" + CLEAN,
    "settings like a table": "Date,Operator,Rate\n2026-03-14,AB,30\n\n" + CLEAN,
    "commented header": "# rig 2\n# " + CLEAN,
    "units below": "Time,Hot,Far\nmin,degC,degC\n" + BODY,
    "units above": "min,C,C\nTime,Hot,Far\n" + BODY,
    "four header rows": '"TOA5","rig","CR1000"\n"Time","Hot","Far"\n"min","Deg C","Deg C"\n"","Smp","Smp"\n' + BODY,
    "groups above": "Test,Sensors,\n" + CLEAN,
    "groups with the unit": "Time (min),Temperature (°C),\n,Hot,Far\n" + BODY,
    "capitals": CLEAN.upper(),
    "suffixes": "time_min,T_hot_C,T_far_C\n" + BODY,
    "words": "Minutes,Hot in deg C,Far °C\n" + BODY,
    "slashes": "t/min,T1/°C,T2/℃\n" + BODY,
    "empty rows": CLEAN.replace("\n", "\n\n,,\n"),
    "trailing separators": HEADER + BODY.replace("\n", ",\n"),
    "remarks": CLEAN.replace("15,", "Burner 2 lit\n" + HEADER + "15,") + "Average,588.9,22.4\nEnd of log\n",
    "newest first": HEADER + "".join(reversed(BODY.splitlines(keepends=True))),
    "a row twice": CLEAN + "22.5,1100,45.125\n",
    "cut short": CLEAN + "30,11",
    "a rise beside": CLEAN.replace("\n", ",5\n").replace("),5", "),Far rise (K)"),
    "a unit among remarks": 'Time (min),"Hot, °C (serial 123)",Far TempC\n' + BODY,
    "numbered channels": "Channel,Function\n101,Temp (Type K)\n102,Temp (Type K)\nScan,Time (min),101 (C),102 (C)\n"
    + "".join(f"{n},{line}\n" for n, line in enumerate(BODY.splitlines())),
    "m for minutes": timed("Time (m)", *MINUTES),
    "typographic minus": CLEAN.replace("-5.5", "−5.5"),
    "signs and exponents": CLEAN.replace(",20,", ",+ 20.0,").replace("185.25", "1.8525E+02"),
    "other columns": "No.,Time (min),Hot (°C),Far (°C),Supply (V),Operator\n"
    + "".join(f"{n},{line},230,AB\n" for n, line in enumerate(BODY.splitlines())),
    "seconds": timed("Time [s]", 0, 450, 900, 1350),
    "hours": timed("Elapsed time in hours", 0, 0.125, 0.25, 0.375),
    "units in cells": timed("Time", "0 s", "7.5 min", "0.25 h", "1350 s"),
    "stopwatch": timed("Time", "0:00:00", "0:07:30", "0:15:00", "0:22:30"),
    "minutes and seconds": timed("Time (mm:ss)", "00:00", "07:30", "15:00", "22:30"),
    "across midnight": timed("Time", "23:50:00", "23:57:30", "00:05:00", "00:12:30"),
    "am and pm": timed("Time", "11:50:00 PM", "11:57:30 PM", "12:05:00 AM", "12:12:30 AM"),
    "iso": timed("When", "2026-12-31T23:50:00", "2026-12-31T23:57:30", "2027-01-01T00:05", "2027-01-01T00:12:30.0"),
    "clock change": timed(
        "Timestamp", "2026-03-29 01:50+01:00", "2026-03-29 00:57:30Z", "2026-03-29 03:05+02", "2026-03-29 03:12:30+0200"
    ),
    "day first": timed("Date", "01/02/26 23:50", "01/02/26 23:57:30", "02/02/26 00:05", "02/02/26 00:12:30"),
    "month first": timed("Date", "1/31/2026 23:50", "1/31/2026 23:57:30", "2/1/2026 0:05", "2/1/2026 0:12:30"),
    "month names": timed("Date", "31 Jan 2026 23:50", "31-Jan-26 23:57:30", "1 Feb 2026 0:05", "Feb 1 2026 0:12:30"),
    "date apart": timed(
        "Date,Time", "14.03.2026,23:50", "14.03.2026,23:57:30", "15.03.2026,0:05", "15.03.2026,0:12:30"
    ),
    "unix time": timed("Time (s)", 1773532200, 1773532650, 1773533100, 1773533550),
    "both clock and count": timed("Clock,Time (s)", "9:00:00,0", "9:07:30,450", "9:15:00,900", "9:22:30,1350"),
}


@pytest.mark.parametrize("content", RESAVINGS.values(), ids=RESAVINGS)
def test_a_resaved_log_reads_as_the_clean_one(log, content):
    assert_clean(log(content))


SERIALS = [f"{46095.5 + minutes / 1440:.10f}" for minutes in MINUTES]
OPEN_QUESTIONS = {
    "no unit of time": (timed("Time", *MINUTES), "has no unit. Add --time-unit", {"time_unit": "min"}),
    "serial dates": (timed("Timestamp", *SERIALS), "--time-unit", {"time_unit": "d"}),
    "two-part clock": (timed("Time", "0:00", "7:30", "15:00", "22:30"), "hh:mm or", {"time_unit": "mm:ss"}),
    "just after midnight": (
        timed("Time", "0:10:00", "0:17:30", "0:25:00", "0:32:30"),
        "time of day or",
        {"start": "0:10:00"},
    ),
    "no header": (BODY, "--time-unit", {"time_unit": "min"}),
    "unknown heading": (timed("Czas", *MINUTES), "--time: 1", {"time": "czas", "time_unit": "min"}),
    "two clocks": (
        timed("Time (s),Time 2 (s)", "9,0", "19,450", "29,900", "39,1350"),
        "different times",
        {"time": "2"},
    ),
    "a unit in the title": ("Alarm at 400 °F\nTime (min),Hot,Far\n" + BODY, "mentions °F", {"unit": "°C"}),
    "a voltage's name": ("Time (min),EMF 1,EMF 2\n" + BODY, "mentions a voltage", {"unit": "°C"}),
    "a column of units": ("Time (min),Hot,Far,Unit\n" + BODY.replace("\n", ",F\n"), "mentions °F", {"unit": "°C"}),
    "type K": (CLEAN.replace("°C", "K"), "type of thermocouple", {"unit": "°C"}),
}


@pytest.mark.parametrize(("content", "question", "answer"), OPEN_QUESTIONS.values(), ids=OPEN_QUESTIONS)
def test_what_a_file_leaves_open_is_asked_and_a_flag_settles_it(log, content, question, answer):
    with pytest.raises(Refusal, match=question):
        log(content)
    assert_clean(log(content, **answer))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no readings"),
        (CLEAN.replace("7.5,185.25", "7,5,185,25"), "line 3: there are 5 fields"),
        (CLEAN.replace("185.25", "about 185"), 'line 3: in column "Hot", "about 185" is not a number'),
        (CLEAN.replace("\n0,", "\nabout 0,"), "line 2"),
        ("Time (min),T (°C)\nabout 0,20\n1,30\n2,40", "line 2"),
        (CLEAN.replace("\n22.5,", "\nabout 22.5,"), "line 5"),
        (CLEAN.replace("185.25", "185 °F"), "line 3.*Keep to one unit"),
        (CLEAN.replace("185.25", "4279"), "line 3.*4279 °C cannot be a reading"),
        (CLEAN.replace("\n15,", "\n5,"), 'line 4: the time "5" does not come after "7.5" in line 3'),
        (CLEAN + "Time (min),Far (°C),Hot (°C)\n30,50,1100\n", "line 6: a second header"),
        (timed("Time (x10 s)", 0, 45, 90, 135), "has no unit"),
        (timed("Time (mm:ss)", *MINUTES), "is in mm:ss, but holds numbers"),
        (timed("Time (s)", 0, 450, "900 °C", 1350), "line 4.*not a known unit of time"),
        (timed("Time (s)", 0, 450, 900, "9.9E+37"), "line 5.*too large"),
        ("Time (s),T (K)\n0,293\n60,0", "line 3.*0 K cannot be a reading"),
        (CLEAN + BODY, "line 6.*second test"),
        (timed("Time", "12:50:00", "12:57:30", "01:05:00", "01:12:30"), "12-hour clock"),
        (timed("Time", *["14/03/2026 10:15"] * 2, *["14/03/2026 10:16"] * 2), "dropped the seconds"),
        (timed("Time", "1/2/2026 9:00", "1/2/2026 10:00", "4/2/2026 9:00", "4/2/2026 10:00"), "--date-order"),
        (timed("Time", *(f"2026-02-{day} 9:00" for day in (27, 28, 29, 30))), "line 4.*does not exist"),
        ("Time (s);T (°C)\n0;20\n60;1,050\n", "line 3.*two ways.*--decimal"),
        ("Time (s),Hot (°C),Far (°C)\nmin,°C,°C\n" + BODY, "unit"),
        ("Time (s)  A  B\n0  20  20\n60  25\n", "line 3: a field is missing"),
        ("Time (s),Load (kN)\n0,20\n60,25\n", "no column holds temperatures"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00", "neither text nor"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_refusal_names_its_cause_and_its_line(log, content, cause):
    with pytest.raises(Refusal, match=cause):
        log(content)


@pytest.mark.parametrize(
    "mark",
    ["", "NaN", "#N/A", "---", "OPEN", "+OVER", "BURNOUT", "+++++++", "Err", "-9999", "9999.9", "+9.9E+37", "-999"],
)
def test_a_lost_reading_is_a_gap_and_is_reported(log, mark):
    found = log(CLEAN.replace("185.25", mark))
    assert found.sensors[0].celsius == pytest.approx([20, np.nan, 1050.5, 1100], nan_ok=True)
    assert found.notes == ['"Hot" has lost 1 of 4 readings, from line 3.']


def test_a_mark_that_could_be_a_temperature_is_queried_only_when_out_of_line(log):
    assert log(CLEAN.replace("1050.5", "999.9")).sensors[0].celsius[2] == 999.9
    spiked = CLEAN.replace(",30\n", ",999.9\n")
    with pytest.raises(Refusal, match="line 4.*--lost 999.9"):
        log(spiked)
    assert np.isnan(log(spiked, lost=[999.9]).sensors[1].celsius[2])
    assert log(spiked, lost=[]).sensors[1].celsius[2] == 999.9


def test_fahrenheit_and_kelvin_become_celsius(log):
    found = log("Time (s),A (°F),B [K]\n0,32,293.15\n60,212,373.15")
    assert [list(sensor.celsius) for sensor in found.sensors] == [pytest.approx([0, 100]), pytest.approx([20, 100])]


def test_a_flag_does_not_overrule_the_file(log):
    with pytest.raises(Refusal, match="is in min, not s"):
        log(CLEAN, time_unit="s")
    with pytest.raises(Refusal, match="give °C, not °F"):
        log(CLEAN, unit="°F")


def test_hours_and_minutes_are_known_by_crossing_midnight(log):
    assert list(log(timed("Time", "23:00", "23:30", "00:00", "00:30")).minutes) == [0, 30, 60, 90]


@pytest.mark.parametrize(
    ("name", "start"),
    [("clean", "7.5"), ("across midnight", "23:57:30"), ("iso", "2026-12-31 23:57:30"), ("iso", "23:57:30")],
)
def test_start_moves_time_zero(log, name, start):
    assert list(log(RESAVINGS[name], start=start).minutes) == [-7.5, 0, 7.5, 15]


def test_sensors_listed_one_under_another_are_set_side_by_side(log):
    found = log("depth_mm,time_min,T_C\n0,0,25\n0,1,100\n12,0,13\n12,2,32\n")
    assert list(found.minutes) == [0, 1, 2]
    assert [(sensor.name, sensor.depth) for sensor in found.sensors] == [("T at 0 mm", 0), ("T at 12 mm", 12)]
    assert found.sensors[1].celsius == pytest.approx([13, np.nan, 32], nan_ok=True)


def test_sensors_scanned_in_turn_are_not_merged(log):
    found = log("Time (s),Sensor,Value (°C)\n0,hot,100\n1,far,20\n60,hot,101\n61,far,21\n")
    assert [sensor.name for sensor in found.sensors] == ["hot", "far"]


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("Time (min),TC1 0 mm (°C),TC2 (1.25 cm) (°C)\n", {}),
        ("time_min,T_0mm_C,T_12.5mm_C\n", {}),
        (HEADER + "Depth (mm),0,12.5\n", {}),
        (HEADER, {"depths": [0, 12.5]}),
    ],
)
def test_depths_come_from_headings_a_row_or_a_flag(log, header, options):
    found = log(header + BODY, **options)
    assert_clean(found)
    assert [sensor.depth for sensor in found.sensors] == [0, 12.5]


@pytest.mark.parametrize(
    "times",
    [
        [dt.datetime(2026, 3, 14, 23, 50) + dt.timedelta(minutes=minutes) for minutes in MINUTES],
        [dt.time(23, 50), dt.time(23, 57, 30), dt.time(0, 5), dt.time(0, 12, 30)],
        [dt.timedelta(minutes=minutes) for minutes in MINUTES],
    ],
)
def test_a_workbook_s_own_times_are_read(tmp_path, times):
    book = openpyxl.Workbook()
    book.active.append(["Furnace 2"])
    sheet = book.create_sheet("Log")
    for row in [["Time", "Hot (°C)", "Far (°C)"], *zip(times, *CELSIUS, strict=True)]:
        sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    assert_clean(read_log(tmp_path / "log.xlsx"))
    book.copy_worksheet(sheet)
    book.save(tmp_path / "log.xlsx")
    with pytest.raises(Refusal, match="--sheet"):
        read_log(tmp_path / "log.xlsx")
    assert_clean(read_log(tmp_path / "log.xlsx", LogOptions(sheet="log")))


def test_a_placeholder_stored_for_a_formula_is_not_a_reading(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "log.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate([["Time (s)", "T (°C)"], [0, 20], [60, "=B2+5"]]):
            sheet.write_row(line, 0, row)
    with pytest.raises(Refusal, match="row 3.*B3 holds a formula with no stored value"):
        read_log(tmp_path / "log.xlsx")


@pytest.mark.parametrize(
    ("old", "new"), [("</sheetData>", ""), ('<row r="3"', '<row r="1"'), ("<v>25</v>", "<v>warm</v>")]
)
def test_a_damaged_sheet_is_refused_and_not_read_in_part(log, old, new):
    book = make_book({"A1": "Time (s)", "B1": "T (°C)", "A2": 0, "B2": 20, "A3": 60, "B3": 25})
    assert list(log(book).sensors[0].celsius) == [20, 25]
    with pytest.raises(Refusal, match="log.csv is damaged"):
        log(patched(book, old, new))


def test_a_sheet_past_the_limit_is_refused(log, monkeypatch):
    monkeypatch.setattr("xlthermal.importers.model.MAX_CELLS", 3)
    with pytest.raises(Refusal, match="more than 3 cells"):
        log(make_book({"A1": "Time (s)", "B1": "T (°C)", "A2": 0, "B2": 20}))


def test_a_log_past_the_limit_is_refused(log):
    with pytest.raises(Refusal, match="more than 500,000 rows"):
        log(HEADER + "1,2,3\n" * 501_000)


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("logs") / "log.txt"


@given(
    values=st.lists(st.integers(-9000, 90_000), min_size=2, max_size=8),
    form=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " ."]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_readings_survive_any_way_of_saving(scratch, values, form, encoding, end):
    rows = [("Time (s)", "T (°C)")] + [(str(30 * n), f"{value / 100:.2f}") for n, value in enumerate(values)]
    scratch.write_bytes(end.join(form[0].join(row).replace(".", form[1]) for row in rows).encode(encoding))
    found = read_log(scratch, LogOptions(lost=[]))
    assert list(found.minutes) == pytest.approx([n / 2 for n in range(len(values))])
    assert list(found.sensors[0].celsius) == [value / 100 for value in values]


@given(st.sampled_from([text for text in RESAVINGS.values() if isinstance(text, str)]), st.data())
def test_a_damaged_log_is_read_or_refused_but_never_crashes(scratch, text, data):
    for _ in range(3):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(st.sampled_from(["", *',;"\n:-e.x9 '])) + text[at + data.draw(st.integers(0, 4)) :]
    scratch.write_text(text, encoding="utf-8")
    try:
        assert (np.diff(read_log(scratch).minutes) > 0).all()
    except Refusal as refusal:
        assert "\n" not in str(refusal)


def test_voltages_become_temperatures_by_the_published_tables(log):
    # NIST ITS-90 tables: type T is 4.279 mV at 100 °C and 0.790 mV at 20 °C; type K is 41.276 mV at 1000 °C.
    found = log("Time (s),A (µV),B [mV]\n0,4279,-5.603\n60,OPEN,0.000")
    assert found.sensors[0].celsius == pytest.approx([100, np.nan], abs=0.1, nan_ok=True)
    assert found.sensors[1].celsius == pytest.approx([-200, 0], abs=0.1)
    assert "type T" in found.notes[0]
    assert log("Time (s),A (uV)\n0,3489\n60,0", junction=20).sensors[0].celsius == pytest.approx([100, 20], abs=0.1)
    furnace = "Time (s),A (µV)\n0,0\n60,41276"
    with pytest.raises(Refusal, match="line 3.*outside the range of type T"):
        log(furnace)
    for found in (log(furnace, thermocouple="K"), log("Type K thermocouples\n" + furnace)):
        assert found.sensors[0].celsius == pytest.approx([0, 1000], abs=0.1)


@pytest.mark.parametrize(
    ("content", "cause"), [(b"PK\x03\x04cut", "damaged"), (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls")]
)
def test_a_workbook_that_cannot_be_opened_gets_a_reason(log, content, cause):
    with pytest.raises(Refusal, match=f"log.csv: .*{cause}"):
        log(content)


def test_letters_that_label_sensors_are_not_units(log):
    found = log("Time (s),TC_A,TC_B,TC_F\n0,20,21,22\n60,30,31,32")
    assert [(sensor.name, sensor.celsius[0]) for sensor in found.sensors] == [("TC_A", 20), ("TC_B", 21), ("TC_F", 22)]


def test_a_workbook_s_dates_and_times_may_stand_apart(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Date", "Time", "T (°C)"])
    for day in (14, 16):
        book.active.append([dt.date(2026, 3, day), dt.time(9, day), 20])
    book.save(tmp_path / "log.xlsx")
    assert list(read_log(tmp_path / "log.xlsx").minutes) == [0, 2 * 1440 + 2]


RESAVED = ("00:00:00", "07:30:00", "15:00:00", "22:30:00")


@pytest.mark.parametrize("heading", ["Time (mm:ss)", "Time (min)"])
@pytest.mark.parametrize("times", [RESAVED, ("12:00:00 AM", "07:30:00 AM", "03:00:00 PM", "10:30:00 PM")])
def test_minutes_that_a_spreadsheet_may_have_made_hours_are_queried(log, heading, times):
    content = timed(heading, *times)
    with pytest.raises(Refusal, match="line 5.*is 22.5 min, add --time-unit mm:ss; if it is 1350 min"):
        log(content)
    assert_clean(log(content, time_unit="mm:ss"))
    assert list(log(content, time_unit="hh:mm:ss").minutes) == [0, 450, 900, 1350]


@pytest.mark.parametrize(
    ("heading", "times", "options", "minutes"),
    [
        ("Time", RESAVED, {"time_unit": "mm:ss"}, MINUTES),
        ("Time", RESAVED, {"time_unit": "mm:ss", "start": "07:30:00"}, [-7.5, 0, 7.5, 15]),
        ("Time (mm:ss)", ("0:00", "23:30", "24:00:00", "61:30:00"), {}, [0, 23.5, 24, 61.5]),
        ("Time (mm:ss)", ("0:00", "59:00", "1:00:00", "1:01:00"), {}, [0, 59, 60, 61]),
        ("Time (mm:ss)", ("0:00:00", "0:07:30", "0:15:00", "0:22:30"), {}, MINUTES),
        ("Time (mm:ss)", ("00:00.0", "01:00.0", "02:00.0", "03:00.0"), {}, [0, 1, 2, 3]),
    ],
)
def test_minutes_and_seconds_are_read_where_they_are_certain(log, heading, times, options, minutes):
    assert list(log(timed(heading, *times), **options).minutes) == minutes


@pytest.mark.parametrize(("shown", "last"), [("h:mm", 1.5), ("hh:mm:ss AM/PM", 1.5), ("mm:ss", 90), ("[mm]:ss", 90)])
def test_a_workbook_s_times_are_minutes_as_stored_only_if_they_show_no_hours(tmp_path, shown, last):
    path = tmp_path / "log.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Time (mm:ss)", "T (°C)"])
        sheet.write_column("A2", [0, 1 / 48, 3 / 48], book.add_format({"num_format": shown}))
        sheet.write_column("B2", [20, 25, 30])
    assert list(read_log(path, LogOptions(time_unit="mm:ss")).minutes) == [0, last / 3, last]
    if "h" in shown:
        with pytest.raises(Refusal, match="taken minutes for hours"):
            read_log(path)
    else:
        assert read_log(path).minutes[-1] == last


@pytest.mark.parametrize("name", ["ΔT1", "∆T", "Far dT", "dT_2", "deltaT1", "Far increase", "TempRise", "Rise2"])
def test_a_rise_is_not_a_temperature(log, name):
    found = log(CLEAN.replace("\n", ",5\n").replace("),5", f"),{name} (°C)"))
    assert_clean(found)
    assert name in found.notes[0]
    alone = f"Time (min),{name} (°C)\n0,0\n1,12\n"
    with pytest.raises(Refusal, match="is a rise or a difference"):
        log(alone)
    assert "headed as differences" in log(alone, columns=["2"]).notes[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_symbols_that_are_unlike_prose_survive_decoding(log, encoding):
    with pytest.raises(Refusal, match='"ΔT1" is a rise or a difference'):
        log(CLEAN.replace("Hot", "ΔT1").replace("Far", "∆T").encode(encoding))
    assert_clean(log(CLEAN.replace("-5.5", "−5.5").encode(encoding)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "cp1252"])
def test_a_logger_may_pad_its_file_with_nulls(log, encoding):
    assert_clean(log((CLEAN + "\0" * 512).encode(encoding)))


@pytest.mark.parametrize("encoding", ["utf-16-be", "utf-32"])
def test_another_encoding_is_refused(log, encoding):
    with pytest.raises(Refusal):
        log(CLEAN.encode(encoding))


def test_a_title_that_speaks_of_a_rise_matters_if_a_column_starts_at_nought(log):
    assert_clean(log("Limit: a rise of 140 K\n" + CLEAN))
    with pytest.raises(Refusal, match='line 1: this title speaks of a rise, and "Far" starts at 0.2'):
        log("Temperature rise\n" + CLEAN.replace("-5.5", "0.2"))


@pytest.mark.parametrize(
    ("name", "depth", "unclear"),
    [
        ("TC1-25mm", 25, False),
        ("TC1_25mm", 25, False),
        ("TC 5 mm from the exposed face", 5, False),
        ("TC2 1.5mm dia at 20 mm deep", 20, False),
        ("TC2 1.5mm dia", None, False),
        ("TC2 Ø3 mm", None, False),
        ("Furnace 100 mm", None, False),
        ("TC 5 mm from cold face", None, True),
        ("TC 1/2 in from unexposed face", None, True),
        ("TC_12_5mm", None, True),
        ("Height 500 mm", None, True),
        ("Back of 12.5 mm board", None, True),
    ],
)
def test_a_length_in_a_heading_is_a_depth_only_if_it_can_be_nothing_else(log, name, depth, unclear):
    content = CLEAN.replace("Far", name)
    sensor, given = log(content).sensors[1], log(content, depths=[0, 7]).sensors[1]
    assert (sensor.depth, sensor.unclear_depth, given.depth, given.unclear_depth) == (depth, unclear, 7, False)


def test_a_column_of_distances_from_another_face_gives_no_depths(log):
    found = log("Depth from cold face (mm),time_min,T_C\n0,0,25\n0,1,100\n12,0,13\n12,1,32\n")
    assert [(sensor.depth, sensor.unclear_depth) for sensor in found.sensors] == [(None, True)] * 2


@pytest.mark.parametrize("unit", ["(0.1 °C)", "[1/10 °C]", "(°C x10)", "(°C/10)", "x10 (°C)", "(°C) x 100", "(0.1 mV)"])
def test_a_unit_with_a_factor_is_refused(log, unit):
    with pytest.raises(Refusal, match="may be scaled"):
        log(CLEAN.replace("Far (°C)", f"Far {unit}"))


@pytest.mark.parametrize("heading", ["Far (±0.1 °C)", "Far 1/10 (°C)", "Box 10 (°C)", "TC/10 (°C)"])
def test_a_tolerance_or_a_label_is_not_a_factor(log, heading):
    assert_clean(log(CLEAN.replace("Far (°C)", heading)))


def test_the_ends_of_a_thermocouple_s_range_are_queried_when_out_of_line(log):
    content = "Time (min),T (°C)\n0,20\n1,1372\n2,1372\n3,40\n4,-270\n5,55\n"
    with pytest.raises(Refusal, match="line 3.*--lost 1372"):
        log(content)
    assert "--lost -270 too" in log(content, lost=[1372]).notes[0]
    assert np.isnan(log(content, lost=[1372, -270]).sensors[0].celsius).tolist() == [0, 1, 1, 0, 1, 0]
    assert log("Time (min),T (°C)\n0,1350\n1,1372\n2,1360\n").sensors[0].celsius[1] == 1372


@pytest.mark.parametrize("title", ["Thermocouple,K", "TC type:,K", "Thermocouple: K", "Type,K,K"])
def test_a_thermocouple_s_type_is_not_a_row_of_units(log, title):
    assert_clean(log(f"{title}\n{CLEAN}"))
    found = log(f"{title}\nTime (s),A (mV)\n0,0\n60,41.276")  # NIST ITS-90: type K at 1000 °C
    assert found.sensors[0].celsius == pytest.approx([0, 1000], abs=0.1)


def test_a_letter_in_a_title_is_not_a_unit(log):
    assert list(log("Block,F\nTime (s),TC1\n0,20\n60,212").sensors[0].celsius) == [20, 212]
    assert log("Scale,F\nTime (s),TC1\n0,68\n60,212").sensors[0].celsius == pytest.approx([20, 100])


def test_a_junction_that_the_file_states_is_not_taken_as_ice(log):
    content = "Cold junction,20 °C\nTime (s),A (uV)\n0,3489\n60,0"  # NIST ITS-90, type T: 4279 less 790 µV
    with pytest.raises(Refusal, match="cold junction at 20 degrees"):
        log(content)
    assert log(content, junction=20).sensors[0].celsius == pytest.approx([100, 20], abs=0.1)


@pytest.mark.parametrize(("title", "stated"), [("Cold junction (°C),22", "22"), ("Cold junction -5 °C", "-5")])
def test_a_junction_s_unit_may_come_first_and_its_sign_is_kept(log, title, stated):
    with pytest.raises(Refusal, match=f"cold junction at {stated} degrees"):
        log(f"{title}\nTime (s),A (uV)\n0,4279\n60,0")


def test_a_junction_in_ice_is_not_put_at_the_next_line_s_temperature(log):
    read = log("Reference junction in ice\nAmbient 21 °C\nTime (s),A (uV)\n0,4279\n60,0")
    assert read.sensors[0].celsius == pytest.approx([100, 0], abs=0.1)


@pytest.mark.parametrize("name", ["TC 12-50mm", "TC_12_50mm", "12-5 mm"])
def test_a_hyphen_in_a_depth_may_be_a_decimal_mark(log, name):
    sensor = log(CLEAN.replace("Far", name)).sensors[1]
    assert (sensor.depth, sensor.unclear_depth) == (None, True)


@pytest.mark.parametrize(
    "head",
    [
        '"TOA5","Rig"\n"TIMESTAMP","RECORD","Batt_Min","Back_Min"\n"TS","RN","Volts","Deg C"\n"","","Min","Min"\n',
        "Timestamp,No.,Battery,T_min\n,,V,°C\n",
    ],
)
def test_min_after_a_name_may_be_a_minimum(log, head):
    found = log(head + "2026-03-02 10:00:00,0,12.9,20.1\n2026-03-02 10:01:00,1,12.9,24.5\n")
    assert (list(found.minutes), [list(sensor.celsius) for sensor in found.sensors]) == ([0, 1], [[20.1, 24.5]])


def test_a_minimum_beside_its_maximum_is_not_the_time(log):
    found = log("Clock,T_min,T_max\n10:00:00,20,21\n10:01:00,30,35\n")
    assert (list(found.minutes), [sensor.name for sensor in found.sensors]) == ([0, 1], ["T_min", "T_max"])


def test_a_zone_model_s_columns_keep_their_own_names(log):
    head = "Time,ULT_1,LLT_1,HGT_1\nSimulation Time,Upper Layer,Lower Layer,Layer Height\nTime,Office,Office,Office\n"
    content = head + "s,C,C,m\n 0.0E+00, 2.0E+01, 2.0E+01, 2.8E+00\n 3.0E+02, 6.0E+02, 9.0E+01, 1.4E+00\n"
    assert [sensor.name for sensor in log(content).sensors] == ["ULT_1", "LLT_1"]
    assert list(log(content, columns=["ULT_1"]).sensors[0].celsius) == [20, 600]


LABVIEW = (
    "LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nDecimal_Separator\t.\nDate\t2026/03/02\n"
    "Time\t10:00:00.25\n***End_of_Header***\t\n\t\nChannels\t2\t\t\nSamples\t3\t3\t\nDate\t2026/03/02\t2026/03/02\t\n"
    "Time\t10:00:00.25\t10:00:00.25\t\nY_Unit_Label\tDeg C\tDeg C\t\nX_Dimension\tTime\tTime\t\nX0\t0.0E+0\t0.0E+0\t\n"
    "Delta_X\t0.500000\t0.500000\t\n***End_of_Header***\t\t\t\nX_Value\tTemperature_0\tTemperature_1\tComment\n"
    "{}\t20.0\t20.0\n{}\t21.0\t20.5\n{}\t22.0\t21.0\n"
)
HALF_SECONDS = {
    "a column of milliseconds": "Number,Date&Time,ms,CH1,CH2\nNO.,Time,ms,degC,degC\n"
    "1,2026-03-02 10:00:00,500,+20.0,+20.0\n2,2026-03-02 10:00:01,0,+21.0,+20.5\n3,2026-03-02 10:00:01,500,+22.0,+21.0",
    "LabVIEW with no times": LABVIEW.format("", "", ""),
    "LabVIEW with decimal commas": LABVIEW.format("", "", "").replace(".", ","),
    "LabVIEW with times": LABVIEW.format("0.000000", "0.500000", "1.000000"),
}


@pytest.mark.parametrize("content", HALF_SECONDS.values(), ids=HALF_SECONDS)
def test_readings_half_a_second_apart(log, content):
    found = log(content)
    assert 60 * found.minutes == pytest.approx([0, 0.5, 1])
    assert [list(sensor.celsius) for sensor in found.sensors] == [[20, 21, 22], [20, 20.5, 21]]


def test_a_last_letter_is_a_unit_only_if_the_readings_bear_it_out(log):
    assert log("Minutes,TC1 F,TC2 F\n0,68,68\n1,212,77").sensors[1].celsius == pytest.approx([20, 25])
    assert list(log("Minutes,TC E,TC F\n0,20,21\n1,90,77").sensors[1].celsius) == [21, 77]
    doubtful = "Minutes,Face F\n0,41\n1,212"
    with pytest.raises(Refusal, match='last letter of "Face F".*--unit F or --unit C'):
        log(doubtful)
    assert log(doubtful, unit="°F").sensors[0].celsius == pytest.approx([5, 100])


@pytest.mark.parametrize(("rows", "unit"), [("0,293.15,293.15\n1,373.15,298.15", "K"), ("0,68,68\n1,212,77", "°F")])
def test_bare_readings_that_start_at_room_temperature_in_another_scale_are_queried(log, rows, unit):
    with pytest.raises(Refusal, match=f"probably in {unit}"):
        log("Time (min),Hot,Far\n" + rows)
    assert log("Time (min),Hot,Far\n" + rows, unit=unit).sensors[1].celsius == pytest.approx([20, 25])


def test_a_warm_face_beside_a_cold_one_is_in_celsius(log):
    assert list(log("Time (min),Hot,Far\n0,70,20\n1,150,25").sensors[0].celsius) == [70, 150]


@pytest.mark.parametrize("name", ["Unexposed deflection", "Furnace pressure", "Far face heat flux", "LVDT2"])
def test_another_quantity_with_no_unit_is_left_out(log, name):
    found = log(f"Time (min),Furnace,Unexposed 1,{name}\n0,20,20,0\n5,576,34,1\n")
    assert [sensor.name for sensor in found.sensors] == ["Furnace", "Unexposed 1"] and name in found.notes[0]
