import datetime as dt

import openpyxl
import pytest
import xlsxwriter

from xlthermal.errors import Refusal, ThermalError
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.lists import MAX_ROWS
from xlthermal.importers.walls import read_walls
from xlthermal.inputs.periods import read_requirement

HEADER = "Reference,Build-up,Fire,Required (min)\n"
CLEAN = HEADER + "007,100 mm concrete,ISO 834,60\nCafé,12.5 mm gypsum board,hydrocarbon,90\n"
EXPECTED = [("007", "100 mm concrete", "ISO 834", 60), ("Café", "12.5 mm gypsum board", "hydrocarbon", 90)]


@pytest.fixture
def walls(tmp_path):
    def read(content, **options):
        path = tmp_path / "walls.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_walls(path, **options)

    return read


def fields(found):
    assert [wall.problem for wall in found] == [""] * len(found)
    return [(wall.reference, wall.build_up, wall.fire, wall.required_minutes) for wall in found]


def asked(walls, content, **options):
    """The names of the queries."""
    walls(content, ledger=(ledger := Ledger()), **options)
    return [query.name for query in ledger.queries]


def workbook(path, *rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


RESAVINGS = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "separate accents": CLEAN.replace("é", "e\u0301").replace(" mm", "\xa0mm"),
    "titles": "Block A, fire walls\nRevision;B\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n \n"),
    "trailing separators": CLEAN.replace("0\n", "0,\n").replace(")\n", "),\n"),
    "capitals": CLEAN.replace(HEADER, HEADER.upper()),
    "synonyms": CLEAN.replace(HEADER, "Wall ref.,Layers (fire side first),fire_curve,required_minutes\n"),
    "hours": CLEAN.replace("(min)", "(h)").replace(",60", ",1").replace(",90", ',"1,5"'),
    "units row": CLEAN.replace(" (min)\n", "\n,,,h\n").replace(",60", ",1").replace(",90", ",1.500"),
    "units in cells": CLEAN.replace(",60", ",1 hour").replace(",90", ",EI 90"),
    "full-width digits": CLEAN.replace(",60", ",６０"),
    "total": CLEAN + "Total,,,150\n",
    "repeated header": CLEAN.replace("Café", HEADER + "Café"),
    "order and extras": "Required,Notes,Fire,Build up,ID\n"
    '60,"two\nlines",ISO 834,100 mm concrete,007\n90,,hydrocarbon,12.5 mm gypsum board,Café',
}


@pytest.mark.parametrize("content", RESAVINGS.values(), ids=RESAVINGS)
def test_a_resaved_list_reads_as_the_clean_one(walls, content):
    assert fields(walls(content)) == EXPECTED


def test_semicolons_inside_a_comma_file_are_text(walls):
    build_up = "100 mm (k=1; density=1000; c=1000)"
    [wall] = walls(f"Ref,Build-up,Fire,Required,Options\n=1+1,{build_up},ISO 834,60,initial=10; emissivity=0.5")
    assert (wall.reference, wall.build_up, wall.options) == ("=1+1", build_up, "initial=10; emissivity=0.5")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("W,12,5 mm AAC,ISO 834,60", "more fields"),
        ("W,100 mm AAC,ISO 834,7,5", "more fields"),
        ('W,"100 mm AAC,ISO 834,60', "quotation mark"),
        ("W,,ISO 834,60", "build-up is empty"),
        ("W,100 mm AAC,,60", "fire is empty"),
        ("W,100 mm AAC,ISO 834", "period is empty"),
        ("W,100 mm AAC,ISO 834,#REF!", "#REF!"),
        ("W,100 mm AAC,ISO 834,NaN", "NaN"),
        ("W,100 mm AAC,ISO 834,about 60", "not a number"),
        ("W,100 mm AAC,ISO 834,30/60", "two values"),
        ("W,100 mm AAC,ISO 834,1:30", "two ways"),
        ("W,100 mm AAC,ISO 834,E 60", "Integrity is not calculated"),
        ("W,100 mm AAC,ISO 834,60 mm", "unit of length"),
        ("W,100 mm AAC,ISO 834,0", "above 0"),
        ('W,100 mm AAC,ISO 834,"1,200"', "two ways"),
    ],
)
def test_a_bad_row_names_its_cause_and_spares_the_rest(walls, row, cause):
    found = walls(CLEAN.replace("Café", row + "\nCafé"))
    bad = found.pop(1)
    assert (bad.line, bad.required_minutes) == (3, None)
    assert bad.problem.startswith("Line 3: ") and cause in bad.problem
    assert fields(found) == EXPECTED


def test_a_shift_into_an_empty_last_column_is_seen(walls):
    found = walls("Required,Build-up,Notes\n60,50 mm AAC + 12,5 mm gypsum,\n60,75 mm AAC,\n60,90 mm AAC,", fire="HCM")
    assert ["more fields" in wall.problem for wall in found] == [True, False, False]


def test_two_stray_quotation_marks_do_not_swallow_the_rows_between(walls):
    found = walls(HEADER + 'A,"50 mm AAC,ISO 834,60\nB,60 mm AAC,ISO 834,60\nC,70 mm AAC",ISO 834,60\n')
    assert [wall.reference for wall in found] == ["A", "B", "C"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Build-up,Required\n100 mm AAC,2", "probably in hours"),
        ("Build-up,Required\n100 mm AAC,6", "probably in hours"),
        ("Ratings in hours\nBuild-up,Rating\n100 mm AAC,24", "line 1 speaks of hours"),
        ("Build-up,Rating\n100 mm AAC,24\nAll in hrs,", "line 3 speaks of hours"),
        ("Ratings in hours\nBuild-up,Rating (min)\n100 mm AAC,6", "may be in hours"),
        ("Build-up,Rating (min),Unit\n100 mm AAC,6,h", "in h and in min"),
        ("Build-up,Rating,Unit\n100 mm AAC,60,weeks\n100 mm AAC,6,h", "unit of time"),
    ],
)
def test_a_period_that_may_be_in_hours_is_not_taken_as_minutes(walls, content, cause):
    wall = walls(content)[0]
    assert wall.required_minutes is None and cause in wall.problem


@pytest.mark.parametrize(
    ("content", "minutes"),
    [
        ("Build-up,Rating\n100 mm AAC,15", [15]),
        ("Build-up,Rating (min)\n100 mm AAC,10", [10]),
        ("Two-hour walls\nBuild-up,Rating (min)\n100 mm AAC,120", [120]),
        ("Build-up,Rating,Unit\n100 mm AAC,6,h\n100 mm AAC,10,Mins", [360, 10]),
        ("Rating,,Build-up\n6,hours,100 mm AAC", [360]),
        ("Build-up,Fire,Rating,Unit\n100 mm AAC,HCM,60,Flat 2", [60]),
        ("Build-up,Rating\n,h\n100 mm AAC,1\nBUILD-UP,RATING\n,h\n100 mm AAC,6", [60, 360]),
    ],
)
def test_a_stated_unit_is_honoured(walls, content, minutes):
    assert [wall.required_minutes for wall in walls(content)] == minutes


@pytest.mark.parametrize(
    ("value", "shown"),
    [(6, '0 "h"'), (6, r"0\ \h"), (6, '[=1]0" hour";0" hours"'), (6, 'General"-hr rated"'), ("6", '@" h"')],
)
def test_a_period_takes_the_unit_that_its_cell_shows(tmp_path, value, shown):
    book = openpyxl.Workbook()
    book.active.append(["Build-up", "Rating"])
    book.active.append(["100 mm AAC", value])
    book.active["B2"].number_format = shown
    book.save(tmp_path / "walls.xlsx")
    assert read_walls(tmp_path / "walls.xlsx")[0].required_minutes == 360


def test_a_column_with_no_heading_is_named_when_it_is_left_out(walls):
    assert walls("Build-up,,,Fire,Required\n100 mm AAC,,wet,HCM,60")[0].queries == "column 3 = wet"


def test_the_standard_fire_is_assumed_and_a_column_that_could_be_another_is_queried(walls):
    assert fields(walls("Build-up,Required\n100 mm AAC,60")) == [("line 2", "100 mm AAC", "ISO 834", 60)]
    content = "Build-up,Brandkurve,Required\n100 mm AAC,RWS,60"
    assert walls(content)[0].queries == "Brandkurve = RWS"
    [mapped] = walls(content, ledger=Ledger(mapped={"brandkurve": "Fire"}))
    assert (mapped.fire, mapped.queries) == ("RWS", "")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        (HEADER, "no walls"),
        ("Reference,Fire,Required\nW1,ISO 834,60", 'line 1: no column is headed "build-up"'),
        ("Build-up,Fire,Required (min),Required (h)\nx,y,60,2", "could each be"),
        ("Build-up,Fire,Rating (hr),Required (min)\nx,y,2,60", "could each be"),
        (CLEAN + HEADER.replace("min", "h") + "W,100 mm AAC,ISO 834,6", "line 4: this header is unlike"),
        (CLEAN + HEADER.replace(")", "),Options") + "W,100 mm AAC,ISO 834,60,", "line 1: this header is unlike"),
        (CLEAN + ",,,h\nW,100 mm AAC,ISO 834,6", "line 4: the period's unit changes to h"),
        (HEADER + ",,,h\nW,100 mm AAC,ISO 834,2", "in h here, but in min"),
        (HEADER + "W,100 mm AAC,ISO 834,60\n" * (MAX_ROWS + 1), "20,000"),
    ],
    ids=range(10),
)
def test_a_list_that_cannot_be_read_is_refused(walls, content, cause):
    with pytest.raises(Refusal, match=cause):
        walls(content)


def test_a_workbook_keeps_labels_and_reads_periods_typed_as_times(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "walls.xlsx") as book:
        book.add_worksheet("Cover").write("A1", "Block A")
        sheet = book.add_worksheet("Walls")
        sheet.write_row("B3", HEADER.strip().split(","))
        sheet.write_number("B4", 7, book.add_format({"num_format": "000"}))
        sheet.write_row("C4", EXPECTED[0][1:3])
        sheet.write_formula("E4", "=2*30", value=60)
        sheet.write_row("B5", EXPECTED[1][:3])
        sheet.write_datetime("E5", dt.time(1, 30), book.add_format({"num_format": "h:mm"}))
    found = read_walls(tmp_path / "walls.xlsx")
    assert fields(found) == EXPECTED
    assert [wall.line for wall in found] == [4, 5]


def test_a_formula_with_no_stored_value_is_not_a_blank(tmp_path):
    path = workbook(tmp_path / "w.xlsx", ["Build-up", "Required", "Options"], ["100 mm AAC", 60, '="initial="&40'])
    assert "Row 2: cell C2 holds a formula with no stored value" in read_walls(path)[0].problem


NO_FIRE = "Reference,Build-up,Required (min)\nW1,100 mm concrete,90\n"


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("Fire curve:,hydrocarbon\n" + NO_FIRE, 1),
        ("Block A\nAll walls to resist the HYDROCARBON fire (EN 1363-2)\n" + NO_FIRE, 2),
        ("Standard: ASTM E119\n" + NO_FIRE, 1),
        (NO_FIRE + "All to the RWS curve,,\n", 3),
        (NO_FIRE.replace("Reference", "Reference (UL 1709)"), 1),
    ],
)
def test_the_standard_fire_is_not_assumed_where_a_title_speaks_of_another(walls, content, line):
    with pytest.raises(Refusal, match=f"line {line}.* speaks of one.*--fire"):
        walls(content)
    assert walls(content, fire="HCM")[0].fire == "HCM"


@pytest.mark.parametrize("title", ["Fire curve:,ISO 834", "External walls", "External fire walls", "Fire strategy"])
def test_a_title_that_names_no_other_fire_leaves_the_standard_one(walls, title):
    assert fields(walls(f"{title}\n{NO_FIRE}")) == [("W1", "100 mm concrete", "ISO 834", 90)]
    assert asked(walls, f"{title}\n{NO_FIRE}") == []


@pytest.mark.parametrize("title", ["Fire,the client's own", "Design fire: 1100 °C constant", "Tunnel lining"])
def test_a_title_that_may_describe_a_fire_is_queried(walls, title):
    assert asked(walls, f"{title}\n{NO_FIRE}") == [title.replace(",", " | ")]


@pytest.mark.parametrize(("fire", "count"), [("ISO 834", 1), ("Hydrocarbon", 0)])
def test_a_fire_that_is_given_against_a_title_is_queried(walls, fire, count):
    assert walls("Fire curve:,hydrocarbon\n" + NO_FIRE, fire=fire)[0].queries == "Fire curve: | hydrocarbon" * count


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("Build-up", "Build-up (cold side first)"),
        CLEAN.replace("Build-up", "Build-up [non-fire side first]"),
        CLEAN.replace("Build-up", "Build-up (fire side last)"),
        CLEAN.replace("Build-up", "Build-up (see note: cold side first)"),
        CLEAN.replace("Build-up", "Build-up (outside to inside)"),
        CLEAN.replace(" (min)\n", "\n,unexposed side first,,min\n"),
        "Layers are listed from the unexposed face\n" + CLEAN,
        CLEAN + "Cold side first,,,\n",
    ],
)
def test_layers_that_may_be_in_another_order_stop_every_row(walls, content):
    walls(content, ledger=(ledger := Ledger()))
    assert ledger.queries[0].rows == "all"


@pytest.mark.parametrize(
    "remark",
    [
        "mm",
        "from the fire side",
        "hot to cold",
        "as built",
        "see drawing A-101",
        "fire side → cold side",
        "exposed face first; thickness in mm",
    ],
)
def test_a_remark_that_agrees_with_how_layers_are_read_is_accepted(walls, remark):
    [wall] = walls(f"Build-up ({remark}),Required\n100 concrete,90")
    assert (wall.build_up, wall.problem) == ("100 concrete", "")
    assert asked(walls, f"Build-up ({remark}),Required\n100 concrete,90") == []


@pytest.mark.parametrize(
    "head",
    [
        "Build-up (cm),Required",
        "Build-up [inches],Required",
        "buildup_cm,Required",
        "Build-up,Required\ncm,min",
        "All thicknesses in cm\nBuild-up,Required",
    ],
)
def test_a_thickness_that_may_not_be_in_mm_needs_its_own_unit(walls, head):
    found = walls(f"{head}\n2 cm gypsum + 10 concrete,90\n2 x 12.5mm gypsum + 4 in concrete (moisture=1e+0%),90")
    assert '"10 concrete" has no unit' in found[0].problem and found[0].required_minutes is None
    assert found[1].problem == ""


@pytest.mark.parametrize("word", ["burnout", "Burn-out", "BURN OUT"])
def test_burnout_is_a_period(walls, word):
    assert fields(walls(f"{HEADER}W,100 mm AAC,RWS,{word}")) == [("W", "100 mm AAC", "RWS", "burnout")]


@pytest.mark.parametrize(
    ("heading", "cell", "requirement"),
    [
        ("Required", "REI 90", "REI 90"),
        ("Required (min)", "R90", "R 90"),
        ("FRL", "90/90/90", "REI 90"),
        ("REI", "90", "REI 90"),
        ("Required REI (h)", "1.5", "REI 90"),
        ("Required (h)", "EI 90", 90),
        ("Fire Rating", "1 h 30 min", 90),
        ("Fire Rating", "1-1/2 HR", 90),
    ],
)
def test_a_requirement_keeps_the_letter_for_load_bearing(walls, heading, cell, requirement):
    [wall] = walls(f"Build-up,{heading}\n100 mm AAC,{cell}")
    assert (wall.required_minutes, wall.requirement) == (90, requirement)


@pytest.mark.parametrize("rows", ["Required\nx,1.30 h", "Required (h)\nx,1.30", "Required (h)\nx,1.3"])
def test_hours_and_minutes_written_with_a_point_are_refused(walls, rows):
    assert "two ways" in walls(f"Build-up,{rows}")[0].problem


@pytest.mark.parametrize(
    ("head", "cell", "build_up"),
    [
        ("Type Mark,Structural Material,Width,Fire Rating\n,,,", "0' - 4\"", "0' - 4\" concrete"),
        ("Ref,Material,Thickness (cm),Rating", "10", "10 cm concrete"),
        ("Ref,Construction,Thickness,Rating\n,,in,", "4", "4 in concrete"),
        ("Ref,Material,Thickness,Rating", "100", "100 concrete"),
    ],
)
def test_a_material_and_its_thickness_may_have_a_column_each(walls, head, cell, build_up):
    found = walls(f"Wall Schedule,,,\n{head}\nW1,concrete,{cell},2 HR", ledger=(ledger := Ledger()))
    assert fields(found) == [("W1", build_up, "ISO 834", 120)] and "taken as the thickness" in ledger.notes[-1]


@pytest.mark.parametrize("separator", ["\t", ", ", " ; "])
def test_headings_of_two_words_are_not_split_at_their_spaces(walls, separator):
    content = "Type Mark,Material,Thickness (mm),Fire Rating\nW1,AAC,75,2 HR\nTotal,,75,\n".replace(",", separator)
    assert fields(walls(content)) == [("W1", "75 mm AAC", "ISO 834", 120)]


def test_a_width_that_may_be_a_length_is_refused_and_a_build_up_keeps_its_own_thickness(walls):
    found = walls("Ref,Material,Width (m),Rating\nW1,concrete,4.5,60\nW2,100 mm concrete,4.5,60")
    assert "length of the wall" in found[0].problem
    assert fields(found[1:]) == [("W2", "100 mm concrete", "ISO 834", 60)]


@pytest.mark.parametrize("row", ["Ground floor,,,", "Level 2", ",Stair core,,", "Note: see drawing A-101", "Atrium,,,"])
def test_a_group_heading_or_a_note_is_left_out_and_named(walls, row):
    ledger = Ledger()
    found = walls(f"{HEADER}{row}\nW1,100 mm AAC,HCM,60\n{row}\nW2,90 mm AAC,HCM,60\n{row}\n", ledger=ledger)
    assert [wall.reference for wall in found] == ["W1", "W2"] and row.strip(",") in ledger.notes[0]
    assert ledger.queries == []


@pytest.mark.parametrize(("first", "row"), [("W1", "W2"), ("Level 1", "Level 2"), ("Stair core", "Lift shaft")])
def test_a_wall_with_only_its_reference_is_not_dropped(walls, first, row):
    found = walls(f"{HEADER}{first},100 mm AAC,HCM,60\n{row},,,\n")
    assert found[1].reference == row and "build-up is empty" in found[1].problem


@pytest.mark.parametrize("in_line", [False, True])
def test_text_that_is_struck_through_is_queried_where_it_would_count(tmp_path, in_line):
    with xlsxwriter.Workbook(tmp_path / "walls.xlsx", {"constant_memory": in_line}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        sheet.write_row("A1", [*HEADER.strip().split(","), "Notes"])
        for line in range(1, 5):
            sheet.write_row(line, 0, [f"W{line}", "80 mm concrete", "ISO 834", 120])
            if line == 2:
                sheet.write_rich_string("B3", "80 mm concrete", struck, " + 25 mm gypsum board")
            elif line > 2:
                sheet.write(line, line, 60, struck)
    problems = [wall.problem.partition(" has text that is struck")[0] for wall in read_walls(tmp_path / "walls.xlsx")]
    assert problems == ["", "Row 3: the build-up", "Row 4: the required", ""]


@pytest.mark.parametrize("period", [0.5, "1-1/2", *range(1, 17), 7.5])
def test_a_bare_period_is_refused_in_a_list_exactly_when_it_is_in_a_formula(walls, period):
    (wall,) = walls(f"Build-up,Required\n100 mm AAC,{period}", fire="ISO 834")
    if period in (0.5, "1-1/2", 1, 2, 3, 4, 6):
        assert "probably in hours" in wall.problem
        with pytest.raises(ThermalError, match="probably in h"):
            read_requirement(period)
    else:
        assert wall.required_minutes == read_requirement(period).seconds / 60 == period


def test_a_short_bare_period_among_hours_is_not_taken_for_minutes(walls):
    found = walls("Build-up,Required\n100 mm AAC,2\n100 mm AAC,8\n100 mm AAC,60", fire="ISO 834")
    assert [wall.required_minutes for wall in found] == [None, None, 60]


@pytest.mark.parametrize("material", ["gypsum board", "Plasterboard", "steel", "softwood"])
def test_the_width_of_a_stud_wall_is_not_the_thickness_of_its_material(walls, material):
    rows = [f"{material},122", f"{material},15", "CLT,122", "concrete,122", f"122 mm {material},122"]
    found = walls("Material,Width (mm),Required (min)\n" + "".join(f"{row},60\n" for row in rows))
    assert ["studs and a cavity" in wall.problem for wall in found] == [True, False, False, False, False]


def test_a_material_has_the_thickness_of_the_core_and_not_of_the_whole_wall(walls):
    (wall,) = walls("Material,Wall thickness,Core thickness,Required (min)\nconcrete,200,80,120", fire="ISO 834")
    assert wall.build_up == "80 concrete"


def test_load_bearing_may_be_asked_for_in_a_column_of_its_own(walls):
    found = walls("Build-up,Class,Required (min)\n100 mm concrete,REI,60\n100 mm concrete,EI,60", fire="ISO 834")
    assert [wall.requirement for wall in found] == ["REI 60", 60]


def test_a_period_for_insulation_is_not_passed_over_for_one_for_load_bearing(walls):
    with pytest.raises(Refusal, match='could each be the "required" column'):
        walls("Build-up,Required R (min),Required I (min)\n100 mm concrete,60,120", fire="ISO 834")
