import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support.books import make_book, opened, saved_by_excel
from tests.support.libreoffice import require_libreoffice
from xlthermal.cli import main
from xlthermal.cli.calc import ENGINES


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "wall é.xlsx"
    path.write_bytes(make_book({"A1": 2, "B1": "=10/A1"}, {"depth": "=S!$A$1"}))
    return path


def calc(*arguments):
    return CliRunner().invoke(main, ["calc", *map(str, arguments)])


def test_without_an_output_the_file_is_updated_in_place(book):
    assert calc(book, "--set", "depth=4").exit_code == 0
    assert opened(book.read_bytes())["S"]["B1"].value == 2.5
    assert list(book.parent.iterdir()) == [book]


def test_another_file_is_replaced_only_with_force(book):
    other, original = book.with_name("other.xlsx"), book.read_bytes()
    other.write_bytes(b"mine")
    assert calc(book, "-o", other).exit_code == 2
    assert other.read_bytes() == b"mine"
    assert calc(book, "-o", other, "--force").exit_code == 0
    assert opened(other.read_bytes())["S"]["B1"].value == 5
    assert book.read_bytes() == original


def test_errors_are_stored_and_listed(book):
    result = calc(book, "--set", "depth=0")
    assert result.exit_code == 1
    assert "S!B1: #DIV/0! The formula divides by zero" in result.stderr
    assert opened(book.read_bytes())["S"]["B1"].value == "#DIV/0!"


def test_cells_that_are_kept_or_left_are_listed(book):
    cells = {"A1": 1, "B1": "=MyMacro(A1)", "B2": "=[1]Loads!C3", "B3": "=THERM_MU(B2,15,1e-6)"}
    book.write_bytes(saved_by_excel(make_book(cells), {"S!B1": 4, "S!B2": 60}))
    result = calc(book, "--set", "A1=2")
    assert result.exit_code == 0
    assert "S!B2 reads another workbook. It feeds our functions." in result.stdout
    assert "S!B1 calls MYMACRO" in result.stdout.partition("Left for Excel")[2]


@pytest.mark.parametrize(("formula", "advised"), [("=BESSELJ(1,1)", True), ("=BESSELJ(MyMacro(),1)", False)])
def test_a_refusal_writes_nothing_and_advises_libreoffice_only_if_that_works(book, formula, advised):
    require_libreoffice()
    book.write_bytes(original := make_book({"B2": formula, "B3": "=THERM_MU(B2,15,1e-6)"}))
    result = calc(book)
    assert result.exit_code == 2
    assert "S!B2 calls BESSELJ" in result.stderr and "S!B3" in result.stderr
    assert ("--engine libreoffice" in result.stderr) == advised
    assert book.read_bytes() == original


def test_a_missing_file_and_a_wrong_suffix_are_refused(book):
    for arguments in ([book.with_name("none.xlsx")], [book.parent], [book, "-o", book.with_suffix(".xlsm")]):
        result = calc(*arguments)
        assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)


def test_a_run_that_is_killed_while_it_writes_leaves_the_file_whole(tmp_path):
    path = tmp_path / "signed.xlsx"
    before = make_book({"A1": 1, "B1": "=A1*2"})
    path.write_bytes(before)
    dies = "import os; os.fsync = lambda _: os._exit(137); from xlthermal.cli import main; main()"
    assert subprocess.run([sys.executable, "-c", dies, "calc", str(path), "--set", "S!A1=5"]).returncode == 137
    assert path.read_bytes() == before


def test_an_edit_made_while_it_runs_is_not_lost(book, monkeypatch):
    def interrupted(*arguments):
        book.write_bytes(b"another run's work")
        return engine(*arguments)

    engine = ENGINES["embedded"]
    monkeypatch.setitem(ENGINES, "embedded", interrupted)
    result = calc(book)
    assert result.exit_code == 2 and "was changed" in result.stderr
    assert book.read_bytes() == b"another run's work"


def test_every_command_that_writes_refuses_an_over_long_name(book):
    long = str(book.with_name("x" * 300 + ".xlsx"))
    commands = [[name, str(book), "-o", long] for name in ("calc", "export", "schedule", "readings")]
    for arguments in (*commands, ["new", "rc-table", "-o", long], ["demo", long], ["calc", long], ["verify", long]):
        result = CliRunner().invoke(main, arguments)
        assert result.exit_code == 2 and "too long" in result.stderr, arguments[0]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [["--version"], ["eval", "=1+1"]])
def test_a_full_standard_output_gets_a_message(arguments):
    with open("/dev/full", "w") as full:
        run = subprocess.run(
            [sys.executable, "-m", "xlthermal", *arguments], stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert run.returncode == 2
    assert len(run.stderr.splitlines()) == 1 and "No space left" in run.stderr


def test_a_result_that_is_not_what_excel_stored_is_listed_unless_an_input_was_set(book):
    cells = {"A1": 2, "B1": "=A1*2", "B2": "=A1*3", "B3": "=TODAY()"}
    book.write_bytes(saved_by_excel(make_book(cells), {"S!B1": 4, "S!B2": 7, "S!B3": 1}))
    assert "differ" not in calc(book, "-o", book.with_name("set.xlsx"), "--set", "A1=3").stdout
    assert calc(book).stdout.splitlines()[1:] == [
        "Results that differ from the stored values: 1.",
        "  S!B2 was 7, and is now 6.",
    ]


def test_the_verdict_is_printed_as_it_now_stands(book):
    assert "Verdict" not in calc(book).stdout
    names = {"depth": "=S!$A$1", "verdict": "=S!$B$1"}
    book.write_bytes(make_book({"A1": 2, "B1": '=IF(A1>3,"PASS","FAIL")'}, names))
    assert "Verdict: FAIL\n" in calc(book).stdout
    assert "Verdict: PASS\n" in calc(book, "--set", "depth=4").stdout
