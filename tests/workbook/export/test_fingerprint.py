import re

from tests.support.books import make_book, opened
from tests.support.exports import in_plain_libreoffice, typed_into
from tests.support.libreoffice import pdf_text, require_libreoffice
from xlthermal.workbook import recalculate
from xlthermal.workbook.export.exporter import export
from xlthermal.workbook.export.fingerprint import fingerprint
from xlthermal.workbook.export.printing import to_pdf
from xlthermal.workbook.export.verifier import verify

CELLS = {"A1": 30, "A2": "Checked by", "B1": '=WALL_TEMP("50 mm AAC",A1,20,800)', "Paper!A1": "Not issued"}


def live(changes=()):
    return recalculate(make_book(CELLS | dict(changes), {"xlthermal_fingerprint": "=Paper!$A$1"})).data


def test_the_live_workbook_its_export_and_the_paper_have_one_fingerprint():
    exported = export(live())
    assert re.fullmatch(r"([0-9A-F]{4}-){2}[0-9A-F]{4}", exported.fingerprint)
    assert verify(live()).fingerprint == opened(exported.data)["Paper"]["A1"].value == exported.fingerprint
    assert fingerprint(recalculate(live())) == fingerprint(recalculate(exported.data)) == exported.fingerprint
    saved = verify(in_plain_libreoffice(exported.data))
    assert (saved.findings, saved.fingerprint) == ([], exported.fingerprint)


def test_only_a_change_to_the_calculation_changes_the_fingerprint():
    same = [{}, {"A2": "Checked by someone"}, {"B1": '=_xll.WALL_TEMP("50 mm AAC", $A$1, 20, 800)'}]
    different = [{"A1": 30.001}, {"B1": '=WALL_TEMP("51 mm AAC",A1,20,800)'}, {"C1": "=B1<140"}]
    assert len({verify(live(changes)).fingerprint for changes in same}) == 1
    assert len({verify(live(changes)).fingerprint for changes in [{}, *different]}) == 4


def test_a_changed_export_no_longer_shows_its_fingerprint():
    changed = recalculate(typed_into(export(live()).data, {"S!A1": 31}))
    assert changed.value("Paper!A1") == "Changed since export"


def test_chosen_sheets_are_printed_alone():
    require_libreoffice()
    exported = export(live())
    assert pdf_text(to_pdf(exported.data, only=["Paper"], paper="Letter")).split() == [exported.fingerprint]
