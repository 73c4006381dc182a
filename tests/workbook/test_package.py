import io
import random
import re

import pytest
from msoffcrypto.format.ooxml import OOXMLFile

from tests.support.books import make_book, parts, patched, zipped
from tests.support.ooxml import faults
from xlthermal.errors import Refusal
from xlthermal.workbook import package, recalculate
from xlthermal.workbook.package import Package

BOOK = make_book({"A1": 1, "A2": "text", "B1": "=A1+1"}, {"first": "=S!$A$1"})


def encrypted():
    output = io.BytesIO()
    OOXMLFile(io.BytesIO(BOOK)).encrypt("password", output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "empty"),
        (lambda: b"a,b\n1,2\n", "not a workbook"),
        (lambda: BOOK[:-200], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(1000), r"old \.xls"),
        (encrypted, "encrypted"),
        (lambda: zipped({"a.txt": b"a"}), "not a workbook"),
        (lambda: zipped({"mimetype": b"application/vnd.oasis.opendocument.spreadsheet"}), "OpenDocument"),
        (lambda: patched(BOOK, "</sheetData>", ""), "not well-formed"),
        (lambda: patched(BOOK, "<v>1</v>", "<v>one</v>"), "damaged"),
        (lambda: patched(BOOK, "<worksheet ", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet '), "document type"),
        (lambda: patched(BOOK, "<f>", '<f t="array" ref="B1:XFD1048576">'), "limit"),
    ],
)
def test_a_bad_file_gets_a_one_line_reason(make, message):
    with pytest.raises(Refusal, match=message) as refusal:
        recalculate(make())
    assert "\n" not in str(refusal.value)


def test_the_unzipped_size_is_capped(monkeypatch):
    monkeypatch.setattr(package, "MAX_UNZIPPED_BYTES", 1_000_000)
    with pytest.raises(Refusal, match="unzips to 2 MB"):
        recalculate(zipped(parts(BOOK) | {"padding": bytes(2_000_000)}))


def test_random_damage_is_refused_or_harmless():
    chance = random.Random(1)
    for _ in range(300):
        data = bytearray(BOOK)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        try:
            value = recalculate(bytes(data)).value("S!B1")
        except Refusal:
            continue
        assert value == 2


def test_cells_need_no_addresses():
    data = patched(patched(patched(BOOK, ' r="A1"', ""), ' r="B1"', ""), '<row r="1"', "<row")
    assert recalculate(recalculate(data, {"S!D1": 5, "first": 2}).data).value("S!A1:D1") == [[2, 3, None, 5]]


@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        ("<v>1</v>", "<v>nan</v>", "xl/worksheets/sheet1.xml"),
        ("A1+1", "SUM(A1", "xl/worksheets/sheet1.xml"),
        ('r="B1"', 'r="A1"', "xl/worksheets/sheet1.xml"),
        (
            "</sheetData>",
            '</sheetData><mergeCells><mergeCell ref="D1:E2"/><mergeCell ref="E2:F3"/></mergeCells>',
            "xl/worksheets/sheet1.xml",
        ),
        ('"first"', '"T1"', "xl/workbook.xml"),
        ('"first"', '"RC"', "xl/workbook.xml"),
    ],
)
def test_the_file_checks_used_by_other_tests_do_find_faults(old, new, part):
    assert not faults(BOOK)
    assert faults(patched(BOOK, old, new, part))


def test_formatted_empty_rows_are_not_parsed_and_are_written_back_as_they_were():
    def rows(numbers):
        return "".join(
            f'<row r="{n}" ht="20" customHeight="1"><c r="A{n}" s="0"/><c r="B{n}" s="0"/></row>' for n in numbers
        )

    middle = '<row r="20000"><c r="A20000"><v>5</v></c></row>'
    empty = rows(range(2, 20_000)) + middle + rows(range(20_002, 40_000, 2))
    data = patched(make_book({"C1": "=SUM(A:B)"}), "</sheetData>", empty + "</sheetData>")
    sheet = "xl/worksheets/sheet1.xml"
    assert len(list(Package(data).xml(sheet).iter())) < 10_000
    assert empty.encode() in parts(recalculate(data).data)[sheet]
    calculation = recalculate(data, {"B9000": 2, "B9001": 3, "A25001": 4})
    assert calculation.value("C1") == recalculate(calculation.data).value("C1") == 14
    written = [int(number) for number in re.findall(rb'<row r="(\d+)"', parts(calculation.data)[sheet])]
    assert written == sorted({*range(1, 20_001), *range(20_002, 40_000, 2), 25_001})
