import csv
import re
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from click.testing import CliRunner

from tests.support.histories import rise_under_face
from xlthermal.cli import main

EXCERPT = Path(__file__).parents[2] / "docs" / "examples" / "gypsum-test.csv"
GYPSUM = ["--template=fire-rating", "--set=material_1=gypsum board (density=810)", "--set=thickness_1=12"]
PRINTED = "Time (min),Hot (°C),'=Far (°C)\n0,20,20\n0.5,100,\n1.5,100,25\n"


@pytest.fixture
def readings(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("log.csv").write_text("Rig 2\nTime;Hot;=Far\n0;68;68\n30;212,0;OPEN\n90;212;77\n", encoding="cp1252")
    return lambda *arguments: CliRunner().invoke(main, ["readings", *map(str, arguments)], catch_exceptions=False)


def stored(book, name):
    [(sheet, address)] = book.defined_names[name].destinations
    cells = book[sheet][address.replace("$", "")]
    return [[cell.value for cell in row] for row in cells] if isinstance(cells, tuple) else cells.value


def test_prints_minutes_and_celsius_which_it_can_read_again(readings):
    result = readings("log.csv", "--time-unit", "seconds", "--unit", "F")
    assert (result.exit_code, result.stdout) == (0, PRINTED)
    assert "lost 1 of 3" in result.stderr
    Path("again.csv").write_bytes(result.stdout_bytes)
    assert readings("again.csv").stdout == PRINTED


def test_columns_are_chosen_by_heading_or_number(readings):
    result = readings("log.csv", "--time-unit=min", "--columns", "3, HOT", "--unit=K")
    assert result.stdout.splitlines()[:2] == ["Time (min),'=Far (°C),Hot (°C)", "0,-205.15,-205.15"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("log.csv -o out.xlsx", "line 3.*has no unit"),
        ("missing.csv", "Cannot read missing.csv"),
        ("log.csv --time-unit weeks", "not one of"),
        ("log.csv --time-unit s --columns Cold", 'is not a column.*2 "Hot"'),
        ("log.csv --time-unit s --unit F --depths 0,5,10", "3 depth.s. for 2 sensor"),
        ("log.csv --time-unit s", "probably in °F. Add --unit F"),
        ("log.csv --time-unit s --depths 0,-5", "not a depth"),
        ("log.csv --time-unit s --set density=1", "Add -o"),
        ("log.csv --time-unit s -o out.csv", "must end in .xlsx"),
        ("log.csv --time-unit s --unit F -o out.xlsx --template fire-rating", "what was tested"),
    ],
)
def test_a_refusal_prints_no_table_and_writes_nothing(readings, arguments, cause):
    result = readings(*arguments.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert re.search(cause, result.stderr)
    assert [path.name for path in Path().iterdir()] == ["log.csv"]


def test_no_file_is_overwritten_by_accident(readings):
    Path("old.xlsx").write_bytes(b"mine")
    assert "--force" in readings("log.csv", "--time-unit=s", "-o", "old.xlsx").stderr
    assert "the log itself" in readings("old.xlsx", "-o", "old.xlsx", "--force").stderr
    assert Path("old.xlsx").read_bytes() == b"mine"


def test_a_long_noisy_log_fills_the_hot_plate_template(readings):
    minutes = np.arange(721) / 6
    noise = np.random.default_rng(5).normal(0, 0.5, (2, len(minutes)))
    far = 20 + rise_under_face(0.0381, minutes, 4e-7, 0.0381, lambda t: 100 + 0 * t) + noise[0]
    rows = np.column_stack([minutes * 60, np.where(minutes > 0, 120, 20) + noise[1], far])
    np.savetxt("=run.txt", rows, "%.1f", "\t", header="Time (s)\tTC1 (C)\tTC2 (C)")
    settings = ["--set=thickness_1=1.5 in", "--set=density=500", "--set=specific_heat=1000"]
    result = readings("=run.txt", "-o", "test.xlsx", "--depths", "0,1.5in", *settings)
    assert (result.exit_code, len(result.stdout.splitlines())) == (0, 722)
    assert "100 evenly spaced ones of 721" in result.stderr
    book = openpyxl.load_workbook("test.xlsx", data_only=True)
    assert stored(book, "fitted_conductivity") == pytest.approx(4e-7 * 500 * 1000, rel=0.02)
    assert (stored(book, "data_label"), stored(book, "material_1")) == ("=run.txt", None)
    cells = [cell for sheet in book if sheet.title != "Chart data" for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if "synthetic" in str(cell.value).lower() or cell.data_type == "e"]


def test_the_far_face_must_be_at_the_wall_s_thickness(readings):
    Path("wall.csv").write_text("Time (min),TC1 0 mm (C),TC2 50 mm (C)\n0,20,20\n30,750,110\n60,880,230\n")
    arguments = ["wall.csv", "-o", "out.xlsx", "--template=fire-rating", "--set=material_1=concrete"]
    result = readings(*arguments, "--set=thickness_1=100")
    assert result.exit_code == 2 and not Path("out.xlsx").exists()
    assert "at 50 mm, but the far face of this wall is at 100 mm" in result.stderr
    assert readings(*arguments, "--set=thickness_1=3 cm", "--set=material_2=AAC", "--set=thickness_2=20").exit_code == 0
    book = openpyxl.load_workbook("out.xlsx", data_only=True)
    assert stored(book, "measured_time_to_limit") == pytest.approx(30 + 30 * 50 / 120)


def overlay(readings, path):
    result = readings(path, "-o", "gypsum.xlsx", *GYPSUM, "--set=required_minutes=15")
    assert result.exit_code == 0
    book = openpyxl.load_workbook("gypsum.xlsx", data_only=True)
    # The far face starts at 12.7 °C, and passes 152.7 °C between its readings at 18.99 and 19.97 min.
    assert stored(book, "measured_time_to_limit") == pytest.approx(18.99 + 0.98 * 10 / (163.1 - 142.7))
    assert (stored(book, "surface"), stored(book, "verdict")) == ("held", "FAIL")
    return book


def test_the_manual_s_gypsum_example_gives_the_times_that_it_quotes(readings):
    predicted = stored(overlay(readings, EXCERPT), "time_to_limit")
    manual = (EXCERPT.parents[1] / "measurements.md").read_text(encoding="utf-8")
    assert f"| Predicted, from this excerpt | {predicted:.1f} |" in manual


def test_the_whole_measured_gypsum_test_goes_from_file_to_overlay(readings, reference):
    rows = reference("gypsum_wakili_measured")
    with open("gypsum.csv", "w", newline="") as stream:
        csv.writer(stream).writerows([rows[0].keys(), *(row.values() for row in rows)])
    book = overlay(readings, "gypsum.csv")
    for name, depth in (("fire_table", "0"), ("measured", "12")):
        expected = [[float(row["time_min"]), float(row["T_C"])] for row in rows if row["depth_from_fire_mm"] == depth]
        assert [row for row in stored(book, name) if row[0] is not None] == expected
    # Conduction alone, with published properties for such board, gives 14 to 17 min, to the nearest minute.
    assert 13.5 < stored(book, "time_to_limit") < 17.5
