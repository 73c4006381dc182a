import pytest
from click.testing import CliRunner

from tests.support.books import make_book, saved_by_excel
from tests.support.libreoffice import pdf_text, require_libreoffice
from xlthermal.cli import main
from xlthermal.hosts.libreoffice import office


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "wall.xlsx"
    path.write_bytes(make_book({"A1": 30, "B1": '=WALL_TEMP("50 mm AAC",A1,20,800)'}))
    return path


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)))


def test_export_then_verify_then_edit(book):
    out = book.with_name("issued.xlsx")
    assert run("export", book, "-o", out).exit_code == 0
    assert run("verify", out).exit_code == 0
    assert run("calc", out, "--set", "S!A1=31").exit_code == 1
    result = run("verify", out)
    assert result.exit_code == 1 and result.stdout.startswith("S!A1: was 30 when exported, and is now 31.")


def test_nothing_is_overwritten_without_force_and_the_live_workbook_never(book):
    out, original = book.with_name("issued.xlsx"), book.read_bytes()
    out.write_bytes(b"mine")
    assert run("export", book, "-o", out).exit_code == run("export", book, "-o", book, "--force").exit_code == 2
    assert (out.read_bytes(), book.read_bytes()) == (b"mine", original)
    assert run("export", book, "-o", out, "--force").exit_code == 0


def test_errors_are_listed_and_need_a_flag(book):
    out = book.with_name("issued.xlsx")
    run("calc", book, "--set", "S!A1=-1")
    result = run("export", book, "-o", out)
    assert result.exit_code == 2 and "S!B1: #NUM! time is -1" in result.stderr and not out.exists()
    assert run("export", book, "-o", out, "--allow-errors").exit_code == 1 and out.exists()


def test_a_pdf_prints_the_calculation_and_its_audit(book):
    require_libreoffice()
    issued, pdf = book.with_name("issued.xlsx"), book.with_suffix(".pdf")
    assert run("export", book, "-o", pdf).exit_code == 0
    text = pdf_text(pdf.read_bytes())
    assert "AS EXPORTED" in text and "#" not in text.replace("#VALUE! if", "") and "Checks and stored" not in text
    run("export", book, "-o", issued)
    assert run("export", issued, "-o", pdf, "--force").exit_code == 0
    run("calc", issued, "--set", "S!A1=31")
    assert "has changed since" in run("export", issued, "-o", pdf, "--force").stderr


def test_a_pdf_without_libreoffice_says_what_to_install(book, monkeypatch):
    monkeypatch.setattr(office, "find_soffice", lambda: None)
    result = run("export", book, "-o", book.with_suffix(".pdf"))
    assert result.exit_code == 2 and "LibreOffice" in result.stderr


def test_a_result_that_differs_from_the_stored_one_is_listed(tmp_path):
    path = tmp_path / "wall.xlsx"
    data = make_book({"A1": "=20*3", "B1": "=THERM_MU(A1,15,1e-6)"})
    path.write_bytes(saved_by_excel(data, {"S!A1": 61, "S!B1": 1}))
    result = run("export", path, "-o", tmp_path / "issued.xlsx")
    assert result.exit_code == 0
    assert "differ from the stored values: 1.\n  S!A1 was 61, and is now 60." in result.stdout
