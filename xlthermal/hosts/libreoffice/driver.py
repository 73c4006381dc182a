"""Headless LibreOffice: recalculate a workbook, or print it to PDF, in a profile that is thrown away."""

import io
import tempfile
import zipfile
from pathlib import Path
from typing import Literal

from lxml import etree

from xlthermal.errors import Refusal
from xlthermal.hosts.libreoffice import office

TIMEOUT_SECONDS = 900
PYTHON_SUPPORT = "Install its Python support (python3-uno on Debian and Ubuntu, libreoffice-pyuno on Fedora)."

_PASSWORD = {"password", "algorithmName", "hashValue", "saltValue", "spinCount"}
_FILTERS = {"xlsx": "xlsx:Calc MS Excel 2007 XML", "pdf": "pdf:calc_pdf_Export"}


def convert(data: bytes, to: Literal["xlsx", "pdf"], *, addin: bool, recalculate: bool) -> bytes:
    """Open the .xlsx `data` in LibreOffice and return it saved as `to`.

    With `recalculate` every formula is calculated afresh; otherwise the stored values stand. With `addin` the
    extension is loaded, and it recalculates any workbook that calls our functions. Macros never run, links are not
    updated and the user's own profile is not touched.
    """
    soffice = office.require_soffice()
    with tempfile.TemporaryDirectory(prefix="xlthermal-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "profile" / "user").mkdir(parents=True)
        (folder / "profile" / "user" / "registrymodifications.xcu").write_text(_settings(recalculate, addin), "utf-8")
        source = folder / "workbook.xlsx"
        source.write_bytes(_without_sheet_passwords(data) if addin else data)
        command = [str(soffice), f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
        # An extension installed for all users, perhaps an older build of ours, would take precedence.
        command.append(f"-env:UNO_SHARED_PACKAGES_CACHE={(folder / 'shared').as_uri()}")
        if addin:
            _unpack_extension(folder / "extensions" / "xlthermal", folder / "report.txt")
            command.append(f"-env:BUNDLED_EXTENSIONS={(folder / 'extensions').as_uri()}")
        result = _save_as(command, source, to, "Check that it opens in LibreOffice Calc.")
        if addin:
            _check_report(folder / "report.txt")
        return result


def recalculate_as_installed(data: bytes) -> bytes:
    """Open the .xlsx `data` in the user's own profile, whose extension recalculates it, and return it as saved."""
    from xlthermal.hosts.libreoffice.extension import REPORT_VARIABLE

    with tempfile.TemporaryDirectory(prefix="xlthermal-", ignore_cleanup_errors=True) as name:
        source, report = Path(name, "workbook.xlsx"), Path(name, "report.txt")
        source.write_bytes(data)
        remedy = "Close LibreOffice and try again."
        result = _save_as([str(office.require_soffice())], source, "xlsx", remedy, {REPORT_VARIABLE: str(report)})
        # An office that is already open does the work without that variable, so no report is no fault.
        if failure := _reported_failure(report):
            raise Refusal(f"The LibreOffice extension {failure}.")
        return result


def _save_as(start: list[str], source: Path, to: str, remedy: str, variables: dict[str, str] | None = None) -> bytes:
    result = source.parent / "out" / f"{source.stem}.{to}"
    command = [*start, "--headless", "--norestore", "--infilter=Calc MS Excel 2007 XML"]
    command += ["--convert-to", _FILTERS[to], "--outdir", str(result.parent), str(source)]
    finished = office.run(command, timeout=TIMEOUT_SECONDS, variables=variables)
    if not result.is_file():
        said = finished.stdout.strip().splitlines()[-1:] or [f"exit status {finished.returncode}"]
        raise Refusal(f"LibreOffice could not convert the workbook ({said[0]}). {remedy}")
    return result.read_bytes()


def _unpack_extension(folder: Path, report: Path) -> None:
    from xlthermal.hosts.libreoffice.extension import extension_files

    for name, text in extension_files(report).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def _check_report(report: Path) -> None:
    if failure := _reported_failure(report):
        raise Refusal(f"The LibreOffice extension {failure}. Run `xlthermal doctor libreoffice`.")
    if not report.exists():
        raise Refusal(f"LibreOffice did not run the extension. {PYTHON_SUPPORT}")


def _reported_failure(report: Path) -> str:
    lines = report.read_text("utf-8").splitlines() if report.exists() else []
    return next((line for line in lines if line != "bound"), "")


def _without_sheet_passwords(data: bytes) -> bytes:
    """In the temporary copy only: the extension cannot bind an array formula on a sheet that has a password."""
    stream = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as copy:
            for name in source.namelist():
                part = source.read(name)
                if name.endswith(".xml") and b"sheetProtection" in part:
                    root = etree.fromstring(part, etree.XMLParser(resolve_entities=False))
                    for protection in root.iterfind("{*}sheetProtection"):
                        etree.strip_attributes(protection, *_PASSWORD)
                    part = etree.tostring(root, xml_declaration=True, encoding="UTF-8")
                copy.writestr(name, part)
    except (zipfile.BadZipFile, etree.XMLSyntaxError):
        raise Refusal("The file is not an .xlsx workbook. Save it as one and try again.") from None
    return stream.getvalue()


def _settings(recalculate: bool, strict: bool) -> str:
    # Left to itself, LibreOffice trusts the stored values of any file that seems to come from Excel.
    always, never = "0", "1"
    settings = [
        ("Calc/Formula/Load", "OOXMLRecalcMode", always if recalculate else never),
        ("Calc/Content/Update", "Link", never),
        ("Common/Security/Scripting", "DisableMacrosExecution", "true"),
        ("Common/Security/Scripting", "MacroSecurityLevel", "3"),
        ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
    ]
    if strict:  # Text becomes a number only if every region reads it alike, so that "5/8" is no date.
        settings.append(("Calc/Formula/Syntax", "StringConversion", "2"))
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
        for path, name, value in settings
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>'
    )
