import pytest
import xlsxwriter

from xlthermal.errors import Refusal
from xlthermal.importers.ledger import Ledger
from xlthermal.importers.walls import read_walls

HEADER = ["Reference", "Build-up", "Fire", "Required (min)", "Options", "Notes"]
FIRST = ["W1", "100 mm concrete", "hydrocarbon", 90, "emissivity=1"]
READ = ("W1", "100 mm concrete", "hydrocarbon", 90, "emissivity=1")


@pytest.fixture
def merged(tmp_path):
    """What a row has under a merge stays in the file, hidden, as LibreOffice may leave it."""

    def read(rows, *merges, **options):
        with xlsxwriter.Workbook(tmp_path / "walls.xlsx") as book:
            sheet = book.add_worksheet()
            for address in merges:
                sheet.merge_range(address, "")
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
        return read_walls(tmp_path / "walls.xlsx", **options)

    return read


def fields(found):
    assert [wall.problem for wall in found] == [""] * len(found)
    return [(wall.reference, wall.build_up, wall.fire, wall.required_minutes, wall.options) for wall in found]


@pytest.mark.parametrize("hidden", [[], ["ISO 834", 30, "initial=5"]])
def test_a_value_merged_down_applies_to_each_of_its_rows_and_no_other(merged, hidden):
    rows = [HEADER, FIRST, ["W2", "80 mm AAC", *hidden], ["W3", "90 mm AAC", None, 60]]
    assert fields(merged(rows, "C2:C3", "D2:D3", "E2:E3", fire="ISO 834")) == [
        READ,
        ("W2", "80 mm AAC", "hydrocarbon", 90, "emissivity=1"),
        ("W3", "90 mm AAC", "ISO 834", 60, ""),
    ]


def test_one_wall_may_stand_beside_two_fires(merged):
    rows = [HEADER, FIRST, [None, None, "RWS", 60]]
    found = merged(rows, "A2:A3", "B2:B3", "E2:E3")
    assert fields(found) == [READ, ("W1", "100 mm concrete", "RWS", 60, "emissivity=1")]
    assert ["only the first has options" in wall.problem for wall in merged(rows, "A2:A3", "B2:B3")] == [False, True]


def test_a_wall_merged_beside_two_notes_is_one_wall(merged):
    rows = [HEADER, [*FIRST, "wet"], [*[None] * 5, "painted"]]
    assert fields(merged(rows, *(f"{column}2:{column}3" for column in "ABCDE"))) == [READ]


@pytest.mark.parametrize(
    ("second", "columns", "cause"),
    [([None, "15 mm gypsum"], "ACD", "layers of one wall"), ([*[None] * 4, "initial=40"], "ABCD", "rows of options")],
)
def test_rows_that_may_be_parts_of_one_wall_are_not_rated(merged, second, columns, cause):
    found = merged([HEADER, FIRST, second, FIRST], *(f"{column}2:{column}3" for column in columns))
    assert [cause in wall.problem for wall in found] == [True, True, False]


@pytest.mark.parametrize(
    ("head", "merges"),
    [
        ([["Block A"], [], HEADER], ["A1:F2"]),
        ([[*HEADER[:3], "Required", "Options"], [None, None, None, "min"]], ["A1:A2", "B1:B2", "C1:C2", "E1:E2"]),
        ([[*HEADER[:2], "Design", None, "Options"], [None, None, *HEADER[2:4]]], ["A1:A2", "B1:B2", "C1:D1", "E1:E2"]),
    ],
)
def test_merged_titles_and_headings_are_not_walls(merged, head, merges):
    assert fields(merged([*head, FIRST], *merges)) == [READ]


def test_a_heading_merged_over_two_columns_of_values_is_refused(merged):
    header = ["Build-up", None, "Fire", "Required"]
    assert merged([header, ["100 mm AAC", None, "RWS", 60]], "A1:B1", "A2:B2")[0].build_up == "100 mm AAC"
    with pytest.raises(Refusal, match='row 1: the heading "Build-up" is merged over several columns'):
        merged([header, ["100 mm AAC", "15 mm gypsum", "RWS", 60]], "A1:B1")


def sheets(path, hidden="", **contents):
    with xlsxwriter.Workbook(path) as book:
        for title, rows in contents.items():
            sheet = book.add_worksheet(title)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
            if title == hidden:
                sheet.hide()
    return path


@pytest.mark.parametrize("header", [[*HEADER[:3], "Min. rating"], ["Reference", "Aufbau", "Fire", "Dauer"]])
def test_a_second_sheet_of_walls_is_not_dropped_for_its_headings(tmp_path, header):
    path = sheets(tmp_path / "walls.xlsx", Ground=[HEADER, FIRST], Upper=[header, FIRST[:4]])
    with pytest.raises(Refusal, match='"Upper" looks like a list of walls too.*--sheet'):
        read_walls(path)
    assert fields(read_walls(path, sheet="ground")) == [READ]


def test_the_sheets_that_are_left_out_are_named(tmp_path):
    revisions, walls, ledger = [["No.", "Description"], [1, "First issue"]], [HEADER[:5], FIRST], Ledger()
    path = sheets(tmp_path / "walls.xlsx", "Old", Revisions=revisions, Walls=walls, Old=walls, Empty=[])
    assert fields(read_walls(path, ledger=ledger)) == [READ]
    assert ledger.notes[0].startswith('Read the sheet "Walls", and left out "Revisions", "Old" (hidden).')
    assert [(query.name, query.rows) for query in ledger.queries] == [("sheet Revisions", "all"), ("sheet Old", "all")]


def test_a_sheet_s_name_may_speak_of_another_fire(tmp_path):
    path = sheets(tmp_path / "walls.xlsx", Hydrocarbon=[["Build-up", "Required"], ["100 mm AAC", 60]])
    with pytest.raises(Refusal, match="the sheet's name speaks of one"):
        read_walls(path)
