"""What the Audit sheet says, and that it says it once."""

from tests.support.books import make_book, opened
from xlthermal.workbook.export.exporter import export


def audit(cells):
    """The rows that are printed, and those that are not."""
    sheet = opened(export(make_book(cells)).data)["Audit"]
    rows, last = list(sheet.values), int(sheet.print_area.rpartition("$")[2])
    return rows[:last], rows[last:]


def calls(rows):
    return [row[0] for row in rows if str(row[0]).startswith("S!")]


def test_each_distinct_call_is_listed_once_and_a_run_is_printed_as_its_first():
    cells = {f"A{row}": exposed for row, exposed in enumerate([40, 50, 60, 45], 1)}
    cells |= {f"B{row}": f'=WALL_TEMP("50 mm AAC",30,20,A{row})' for row in range(1, 4)}
    cells |= {"B4": '=WALL_TEMP("60 mm AAC",30,20,A4)', "C1": '=IF(A1>0,1,WALL_TIME("50 mm AAC",30,20,A1))'}
    cells |= {f"D{row}": f'=INDEX(THERM_WORKING("WALL_TEMP","60 mm AAC",30,20,A4),{row},1)' for row in range(1, 6)}
    printed, others = audit(cells)
    assert calls(printed) == ["S!B1\nfilled down to B3", "S!B4"]
    assert calls(others) == ["S!C1", "S!D1\nand 4 other cells", "S!B2", "S!B3"]
    assert next(row[1] for row in others if row[0] == "S!B3") == cells["B3"]


def test_a_warning_is_said_once_with_its_grade_and_its_cells():
    wall = '"100 mm (k=0.2; density=600; c=1000)"'
    printed, others = audit({f"B{row}": f"=FIRE_VERDICT({wall},{25 + 5 * row})" for row in range(1, 6)})
    [caution] = [row[1] for row in printed if str(row[0]).startswith("Caution")]
    assert caution.endswith("[S!B1 and 4 other cells]")
    assert sum(caution[:60] in str(row) for row in (*printed, *others)) == 1
    assert all("Caution" in row[5] for row in printed if str(row[0]).startswith("S!"))


def test_a_user_s_own_concrete_is_not_cited_as_the_catalogue_s():
    own = {"A1": "concrete", "B1": 20, "C1": 0.9, "D1": 1800, "E1": 1000}
    own |= {"A2": "concrete", "B2": 1200, "C2": 0.7, "D2": 1700, "E2": 1100, "A4": "concrete", "B4": 100}
    printed, _ = audit(own | {"G1": "=FIRE_TIME(A4:B4,,,,,A1:E2)"})
    assert "100 mm concrete (the user's table)" in str(printed)
    assert "EN 1992" not in str(printed) and "2300" not in str(printed)
    assert "EN 1992 concrete" in str(audit(own | {"G1": "=FIRE_TIME(A4:B4)"})[0])


def test_a_table_of_layers_is_worded_with_its_boards_falls_and_cavity():
    cells = {"A1": "gypsum board (falls=45 min)", "B1": "2 x 12.5", "A2": "cavity (h=3)", "B2": 70, "A3": "concrete"}
    printed, _ = audit(cells | {"B3": 50, "D1": "=FIRE_TEMP(A1:B3,30)", "D2": "=COMPOSITE_R(A1:B3)"})
    assert "2 x 12.5 mm fire-rated gypsum board" in str(printed) and "falls=45 min) + 70 mm cavity (h=3)" in str(
        printed
    )
    assert [row[2] for row in printed if str(row[0]).startswith("S!")] == ["Stored", "Stored"]
