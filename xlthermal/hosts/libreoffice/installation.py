"""Installing, checking and removing the extension, through LibreOffice's own unopkg."""

import io
import os
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from xlthermal.errors import Refusal
from xlthermal.hosts.health import SAMPLE_ARGUMENTS, SAMPLE_FUNCTION, Finding, judge_sample
from xlthermal.hosts.libreoffice import office
from xlthermal.hosts.libreoffice.driver import PYTHON_SUPPORT, convert, recalculate_as_installed
from xlthermal.hosts.libreoffice.extension import IDENTIFIER, build_oxt, fingerprint

PROGRAM = "LibreOffice"
LIVE_CAVEAT = ""

_REINSTALL = "Close LibreOffice and run `xlthermal install libreoffice`."
_SECONDS = 180


def is_installed() -> bool:
    return office.find_soffice() is not None and bool(_listing())


def install() -> str:
    with tempfile.TemporaryDirectory(prefix="xlthermal-") as folder:
        package = Path(folder, "xlthermal.oxt")
        package.write_bytes(build_oxt())
        _change("add", "--force", str(package))
    whom = "all users" if _is_root() else "this user"
    return f"Installed the LibreOffice extension for {whom}. Restart LibreOffice. {_caution()}".strip()


def uninstall() -> str:
    if not is_installed():
        return "The LibreOffice extension is not installed."
    _change("remove", IDENTIFIER)
    if _listing():  # this run of unopkg also deletes the files that the last one unregistered
        raise Refusal("LibreOffice still lists the extension. Remove it there, under Tools, Extensions.")
    return "Removed the LibreOffice extension."


def examine() -> Iterator[Finding]:
    soffice = office.require_soffice()
    version = re.search(r"\d+(\.\d+)+", office.run([soffice, "--version"], timeout=_SECONDS).stdout)
    yield Finding("LibreOffice", True, f"{version.group() if version else 'An unknown version'} at {soffice}")
    if caution := _caution():
        yield Finding("This terminal", True, caution, caution=True)
    yield _examine_extension(_listing())
    try:
        result = _sample()
    except Refusal as refusal:
        yield Finding("Sample call", False, str(refusal))
    else:
        yield judge_sample("Sample call", result, "Reinstall xlthermal.")


def recalculate(data: bytes) -> bytes:
    return recalculate_as_installed(data)


def _caution() -> str:
    python = office.misleading_python(office.require_soffice())
    if python is None:
        return ""
    return (
        "Start LibreOffice from the desktop's menu, or as `PATH=/usr/bin:$PATH soffice`. "
        f"Started plainly from here, it would take {python} for the system's Python and open no spreadsheet."
    )


def _examine_extension(listing: str) -> Finding:
    if not listing:
        return Finding("Extension", False, f"It is not installed. {_REINSTALL}")
    if re.search(r"is registered: (?!yes)", listing):
        return Finding("Extension", False, "It is disabled. Enable it in LibreOffice, under Tools, Extensions.")
    if fingerprint() not in listing:
        return Finding("Extension", False, f"It was built by another xlthermal, or for another Python. {_REINSTALL}")
    return Finding("Extension", True, "Installed, up to date, and it runs this Python")


def _sample() -> object:
    """A plain call in an .xlsx, over a wrong stored value, opened in a fresh profile with this build's extension."""
    import openpyxl
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        book.add_worksheet().write_formula(0, 0, f"={SAMPLE_FUNCTION}{SAMPLE_ARGUMENTS}".replace("e-", "E-"), None, -1)
    saved = convert(stream.getvalue(), "xlsx", addin=True, recalculate=True)
    return openpyxl.load_workbook(io.BytesIO(saved), data_only=True).worksheets[0]["A1"].value


def _is_root() -> bool:
    """unopkg lets root install only for all users."""
    return sys.platform != "win32" and os.geteuid() == 0


def _unopkg(*arguments: str) -> tuple[int, str]:
    soffice = office.require_soffice()
    name = "unopkg.com" if sys.platform == "win32" else "unopkg"
    program = next(
        (path for path in (soffice.resolve().with_name(name), soffice.with_name(name)) if path.exists()), None
    )
    if program is None:
        raise Refusal(
            f"{name} is not beside {soffice}. Run `xlthermal addin libreoffice`, and open the file in LibreOffice."
        )
    finished = office.run([program, arguments[0], *["--shared"] * _is_root(), *arguments[1:]], timeout=_SECONDS)
    return finished.returncode, finished.stdout


def _listing() -> str:
    status, output = _unopkg("list", IDENTIFIER)
    return output if status == 0 and IDENTIFIER in output else ""


def _change(*arguments: str) -> None:
    status, output = _unopkg(*arguments)
    if status != 0:
        raise Refusal(
            f"LibreOffice's unopkg failed: {' '.join(output.split())} "
            f"Close LibreOffice and try again. If that fails too: {PYTHON_SUPPORT}"
        )
