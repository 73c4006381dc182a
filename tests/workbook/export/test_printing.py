from tests.support.books import make_book, opened
from tests.support.libreoffice import pdf_text, require_libreoffice
from xlthermal.templates import build
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.printing import to_pdf

DATA_HEADING = "A fire of your own"


def printed(data):
    require_libreoffice()
    return pdf_text(to_pdf(export(data).data))


def test_a_pasted_fire_is_printed_to_its_last_point():
    points = [[minute, 700.25 + minute] for minute in range(120)]
    text = printed(build("fire-rating", {"fire": "table", "fire_table": points}).data)
    table = text[text.index(DATA_HEADING) : text.index("Using this workbook")]
    assert [temperature for _, temperature in points if str(temperature) not in table] == []


def test_an_empty_table_is_left_out_of_the_pdf_but_not_the_workbook():
    live = build("fire-rating").data
    assert opened(export(live).data)["Data"].sheet_state == "visible"
    assert DATA_HEADING not in printed(live)


def test_a_chart_s_gaps_and_long_numbers_are_not_printed():
    def chart(workbook, sheet):
        line = workbook.add_chart({"type": "line"})
        line.add_series({"values": "=S!$B$1:$B$2"})
        sheet.insert_chart("A5", line, {"x_scale": 0.5})
        sheet.set_column("B:B", 30)

    cells = {"B1": "=THERM_MU(100,60,1e-6)", "B2": "=NA()"}  # 0.1 / (2 √(1e-6 × 3600)) = 5/6
    text = printed(make_book(cells, extra=chart))
    assert "0.833333\n" in text and "0.8333333" not in text and "#N/A" not in text


def test_a_sheet_of_values_that_has_none_is_not_printed():
    text = printed(make_book({"B1": '=WALL_TEMP("50 mm AAC",30,20,60)'}))
    assert "WALL_TEMP" in text and "Audit_values" not in text
