"""`install libreoffice`, then the office as its user meets it, `doctor` and `uninstall`, in a profile of its own."""

import json
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support.books import make_book
from tests.support.libreoffice import require_libreoffice
from xlthermal.cli import main
from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.libreoffice import installation, office


def xlthermal(*arguments, status=0):
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == status, result.output
    return result.output


def use_the_office(folder):
    def protect(workbook, sheet):
        sheet.write("A1", 410, workbook.add_format({"locked": False}))
        sheet.protect()

    cells = {"A2": 605, "B1": "=THERM_RESPONSE(A1,20,800)", "C1:C2": "{=THERM_RESPONSE(A1:A2,20,800)}", "D1": "=share"}
    names = {"reading": "=S!$A$1", "share": "=THERM_RESPONSE(reading,20,800)"}
    path = folder / "as written.xlsx"
    path.write_bytes(make_book(cells, names, protect))
    soffice = office.require_soffice()
    bundled = [soffice.resolve().parent / name for name in ("python", "python.exe", "../Resources/python")]
    python = next((each for each in bundled if each.is_file()), "/usr/bin/python3")
    finished = office.run([python, Path(__file__).with_name("as_a_user.py"), soffice, path.as_uri()], timeout=240)
    assert finished.returncode == 0, finished.stdout
    return json.loads(finished.stdout.splitlines()[-1])


def test_from_install_to_uninstall(monkeypatch, tmp_path):
    require_libreoffice()
    home = tmp_path / "Zoë's files"
    home.mkdir()
    # LibreOffice reads these before its own settings. The second holds what root installs, for all users.
    monkeypatch.setenv("UserInstallation", (home / "profile").as_uri())
    monkeypatch.setenv("UNO_SHARED_PACKAGES_CACHE", (home / "shared").as_uri())
    monkeypatch.setattr("xlthermal.cli.install.warm_kernel", lambda: "")  # test_health.py runs it
    assert not installation.is_installed()
    assert "BROKEN  Live check: The add-in is not loaded in LibreOffice" in xlthermal("doctor", "--live", status=1)
    assert "Installed" in xlthermal("install", "libreoffice")
    assert "Installed" in xlthermal("install", "libreoffice")

    seen = use_the_office(home)
    assert seen["opened"] == [0.5, 0.5, 0.75, 0.5]
    assert seen["untouched"] and seen["protected"]
    assert seen["edited"] == [0.25, 0.25, 0.75, 0.25]
    assert seen["cleared"] == ["#VALUE!", "#VALUE!", 0.75, "#VALUE!"]
    assert seen["typed"] == ["#VALUE!", 0.5]
    assert seen["undone"] == ""
    assert seen["array"] == ["#VALUE!", "#VALUE!"]
    assert seen["help"] == [FUNCTIONS["THERM_TEMP"].summary, *(each.name for each in FUNCTIONS["THERM_TEMP"].arguments)]

    assert f"ok      Live check: LibreOffice recalculated self-check, and all {len(FUNCTIONS)} " in xlthermal(
        "doctor", "--live"
    )
    with pytest.MonkeyPatch.context() as moved:
        moved.setattr(sys, "executable", str(home / "another python"))
        extension, sample = list(installation.examine())[-2:]
    assert not extension.good and "xlthermal install libreoffice" in extension.detail
    assert not sample.good and "another python did not answer" in sample.detail

    assert "Removed" in xlthermal("uninstall")
    assert not list(home.rglob("xlthermal*"))
    assert "not installed" in xlthermal("uninstall", "libreoffice")
