import openpyxl
import pytest
from click.testing import CliRunner

from tests.support.ooxml import check_ooxml
from tests.support.templates import Filled, cells
from xlthermal.cli import main

WET = "100 mm concrete (moisture=3%; density=2400)"  # the benchmark slab: 110.6 min


def run(tmp_path, text, *flags):
    source, output = tmp_path / "walls.csv", tmp_path / "schedule.xlsx"
    source.write_text(text, encoding="utf-8")
    result = CliRunner().invoke(main, ["schedule", str(source), "-o", str(output), *flags])
    return result, output


def column(path, name, rows):
    return [cell.value for cell in cells(openpyxl.load_workbook(path, data_only=True), name)[:rows]]


def test_a_row_is_rated_and_one_failure_fails_the_schedule():
    sheet = Filled("wall-schedule", wall_build_up=WET, wall_required="2 h")
    assert sheet["wall_time_to_limit"][0] == pytest.approx(110.6, abs=0.2)
    assert sheet["wall_margin"][0] == pytest.approx(-9.4, abs=0.2)
    assert (sheet["wall_class"][0], sheet["wall_verdict"][:2], sheet["verdict"]) == (90, ["FAIL", "PASS"], "FAIL")


@pytest.mark.parametrize("bad", [None, "tbc", "#N/A"])
@pytest.mark.parametrize("name", ["wall_build_up", "wall_fire", "wall_required"])
def test_a_bad_cell_stops_its_own_row_only(name, bad):
    sheet = Filled("wall-schedule", **{name: bad})
    assert sheet["wall_verdict"][:2] == ["CHECK INPUT", "PASS"]
    assert sheet["wall_warnings"][0] != "None" == sheet["wall_warnings"][1]
    assert sheet["verdict"] == "CHECK INPUT"


def test_a_list_becomes_a_schedule_with_each_fault_on_its_row(tmp_path):
    result, output = run(
        tmp_path,
        "Reference,Build-up,Fire,Required (min)\n"
        f"=1+1,{WET},ISO 834,90\n"
        "@home,100 mm concreet,ISO 834,60\n"
        '007,100 mm concrete,ISO 834,"[#] ""soon"""\n'
        "D,100 mm PUF,ISO 834,30\n"
        f"E,{WET},ISO 834,120\n"
        "F,400 mm concrete,ISO 834,60\n",
        "--set",
        "project==2+2",
    )
    assert result.exit_code == 1
    assert "2 pass, 0 indicative, 1 fail and 3 need" in result.stdout
    assert "@home: Line 3:" in result.stderr
    assert column(output, "wall_verdict", 6) == ["PASS", *["CHECK INPUT"] * 3, "FAIL", "PASS"]
    assert column(output, "wall_time_to_limit", 6)[::5] == [pytest.approx(110.6, abs=0.2), "not reached"]
    _, misspelt, unread, foam = column(output, "wall_warnings", 4)
    assert "concrete" in misspelt and "[#]" in unread and "limit" in foam
    workbook = openpyxl.load_workbook(output)
    labels = [*cells(workbook, "wall_reference")[:3], *cells(workbook, "project")]
    assert [(cell.value, cell.data_type) for cell in labels] == [
        (text, "s") for text in ("=1+1", "@home", "007", "=2+2")
    ]
    check_ooxml(output.read_bytes())


def test_a_column_that_is_left_out_is_named(tmp_path):
    result, output = run(tmp_path, "Build-up,Fire,Required,Moisture\n100 mm concrete,ISO 834,60,0%\n")
    assert result.exit_code == 0
    assert 'no part in the ratings: "Moisture"' in result.stderr
    cells = [cell for row in openpyxl.load_workbook(output)["Schedule"].iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if 'no part in the ratings: "Moisture"' in str(cell.value)] == ["s"]


def test_a_row_says_what_its_verdict_and_its_time_do_not_cover(tmp_path):
    rows = ["REI 90,", "EI 120,duration=30", "90,duration=30", "I 90,"]
    _, output = run(tmp_path, "Build-up,Required,Options\n" + "".join(f"{WET},{row}\n" for row in rows))
    assert column(output, "wall_verdict", 4) == ["INDICATIVE", "FAIL", "PASS", "PASS"]
    rei, both, short, plain = column(output, "wall_warnings", 4)
    assert rei.count("load-bearing") == 1
    assert both.startswith("The time and class are sought only within") and both.endswith("not integrity (E).")
    assert short.startswith("The time and class") and short.endswith("period.") and plain == "None"


def test_a_failing_wall_is_a_result_and_nothing_is_overwritten(tmp_path):
    text = "ref;build-up;required\nA;60 mm concrete;120\n"
    first, output = run(tmp_path, text)
    written = output.read_bytes()
    second, _ = run(tmp_path, text.replace("60", "160"))
    assert (first.exit_code, second.exit_code) == (0, 2)
    assert output.read_bytes() == written
    itself = CliRunner().invoke(main, ["schedule", str(output), "-o", str(output), "--force"])
    assert itself.exit_code == 2 and output.read_bytes() == written
