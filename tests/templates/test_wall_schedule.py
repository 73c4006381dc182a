from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from tests.support.books import opened
from tests.support.exports import typed_into, with_copy
from tests.support.libreoffice import pdf_text
from tests.support.ooxml import check_ooxml
from tests.support.templates import Filled, cells
from xlthermal.cli import main
from xlthermal.conduction.core import cache
from xlthermal.errors import Refusal
from xlthermal.templates.issuing import issue
from xlthermal.workbook import recalculate
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.verifier import verify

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


def test_a_column_that_is_left_out_stops_a_pass(tmp_path):
    result, output = run(tmp_path, "Build-up,Fire,Required,Moisture\n100 mm concrete,ISO 834,60,0%\n")
    assert result.exit_code == 0
    assert '--set-aside "Moisture"' in result.stderr
    assert column(output, "wall_verdict", 1) + column(output, "wall_queries", 1) == ["INDICATIVE", "Moisture = 0%"]


def test_a_row_says_what_its_verdict_and_its_time_do_not_cover(tmp_path):
    rows = ["REI 90,", "EI 120,duration=30", "90,duration=30", "I 90,"]
    _, output = run(tmp_path, "Build-up,Required,Options\n" + "".join(f"{WET},{row}\n" for row in rows))
    assert column(output, "wall_verdict", 4) == ["INDICATIVE", "FAIL", "PASS", "PASS"]
    rei, both, short, plain = column(output, "wall_warnings", 4)
    assert rei.count("load-bearing") == 1
    assert both.startswith("The time and class are sought only within")
    assert column(output, "wall_notes", 2)[1].endswith("not integrity (E)")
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


GRADED = "Mark,Build-up,Fire,Required\n1-01,100 mm concrete,ISO 834,90\n2-3,150 mm concrete,ISO 834,REI 90\n"
GRADED += "1/2,160 mm concrete,ISO 834,REI 120\n"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    return run(tmp_path_factory.mktemp("graded"), GRADED)


def test_indicative_walls_are_counted_and_their_caution_is_said_once(graded):
    result, output = graded
    assert result.exit_code == 0 and "1 pass, 2 indicative, 0 fail" in result.stdout
    assert result.stdout.count("load-bearing") == 1 and "INDICATIVE (2-3, 1/2)" in result.stdout
    assert column(output, "verdict", 1) == ["INDICATIVE"] and column(output, "all_hold", 1) == [False]
    assert column(output, "wall_tabulated", 2) == [90, 180]  # EN 1992-1-2, Table 5.8: 100 and 150 mm


def test_a_schedule_issues_as_one_table_and_on_request_a_sheet_for_each_wall(graded):
    calculation = recalculate(graded[1].read_bytes())
    summary = issue(calculation)
    text = " ".join(pdf_text(summary.pdf).split())
    assert summary.pages == [1] and text.count("The requirement includes load-bearing") == 1
    pages = issue(calculation, each_row=True).pages
    assert len(pages) == 4 and max(pages) <= 4


def test_marks_that_look_like_dates_are_exported(graded):
    assert verify(export(graded[1].read_bytes()).data).findings == []


def with_a_failing_row_below(data):
    verdicts = cells(opened(data), "wall_verdict")
    last, end = verdicts[-1].row, verdicts[0].offset(0, 1).column_letter
    copied = with_copy(data, f"A{verdicts[0].row}:{end}{verdicts[0].row}", f"A{last + 1}", "Schedule")
    return typed_into(copied, {f"Schedule!B{last + 1}": "20 mm concrete"}), verdicts[-1].offset(1, 0).coordinate


def test_a_row_pasted_below_a_live_table_is_counted_and_printed_or_refused(graded):
    data, cell = with_a_failing_row_below(graded[1].read_bytes())
    live = recalculate(data)
    assert [live.value(name) for name in ("walls_listed", "walls_failed", "verdict")] == [4, 1, "FAIL"]
    assert opened(export(data).data)["Schedule"].print_area.endswith(f"${cell[1:]}")
    with pytest.raises(Refusal, match=f"Schedule!{cell} lies below"):
        issue(live)


def test_a_row_pasted_below_an_exported_table_is_stale(graded):
    data, cell = with_a_failing_row_below(export(graded[1].read_bytes()).data)
    seen = recalculate(data)
    assert [seen.value(name) for name in (f"Schedule!{cell}", "verdict", "xlthermal_status")] == ["STALE"] * 3
    assert f"Schedule!{cell}" in dict(verify(data).findings)


def test_a_row_that_a_format_1_schedule_leaves_out_of_its_totals_is_reported():
    data, cell = with_a_failing_row_below((Path(__file__).parent / "format-1" / "wall-schedule.xlsx").read_bytes())
    assert "totals leave out" in dict(verify(recalculate(data).data).findings)[f"Schedule!{cell}"]
    with pytest.raises(Refusal, match="lies below"):
        export(data)


def test_each_wall_is_solved_once(tmp_path, monkeypatch):
    started, start = [], cache._start
    monkeypatch.setattr(cache, "_start", lambda problem: started.append(problem) or start(problem))
    monkeypatch.setattr(cache, "MAX_SOLUTIONS", 2)
    cache.clear()
    run(tmp_path, "Build-up,Required\n" + "".join(f"{100 + number} mm concrete,60\n" for number in range(6)))
    assert len(started) == 6
