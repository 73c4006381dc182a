"""Building the Excel add-in (.xlam), on any system."""

import io
import sys
import tempfile
import zipfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path, PureWindowsPath
from xml.sax.saxutils import quoteattr

from pyopenvba import ExcelFile

from xlthermal.errors import Refusal
from xlthermal.hosts.excel.modules import Settings, vba_modules

FILE_NAME = "xlthermal.xlam"

_PROPERTIES = """<?xml version="1.0" encoding="UTF-8"?>
<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"
 xmlns:dc="http://purl.org/dc/elements/1.1/">
 <dc:title>xlthermal</dc:title><dc:description>Heat conduction and fire resistance as formulas</dc:description>
</cp:coreProperties>
"""
_RIBBON_PART = "customUI/customUI.xml"
# The type of the relationship must be that of the part's namespace: both are those of 2006.
_RIBBON_RELATIONSHIP = (
    '<Relationship Id="ribbon" Type="http://schemas.microsoft.com/office/2006/relationships/ui/extensibility" '
    f'Target="{_RIBBON_PART}"/>'
)
_RIBBON = """<?xml version="1.0" encoding="UTF-8"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
 <ribbon><tabs><tab id="xlthermalTab" label="xlthermal">
  <group id="xlthermalGroup" label="Thermal calculations">
   <menu id="xlthermalNew" label="New from template" size="large" imageMso="FileNew">{templates}</menu>
   <button id="xlthermalExplain" label="Explain this cell" size="large" imageMso="FormulaEvaluate"
    onAction="Ribbon.OnExplain" supertip="The working of the selected cell, or the reason for its error."/>
   <button id="xlthermalRepair" label="Repair links" size="large" imageMso="FileLinksToFiles"
    onAction="Ribbon.OnRepair" supertip="Mends #NAME? in a workbook from another PC or program."/>
   <button id="xlthermalBrief" label="Brief calculation (PDF)" size="large" imageMso="FilePrintPreview" tag="brief"
    onAction="Ribbon.OnExport" supertip="A short PDF of the calculation, for a checker to sign."/>
   <menu id="xlthermalExport" label="Export" size="large" imageMso="FileSaveAs">
    <button id="xlthermalExportXlsx" label="Workbook that needs no add-in" tag="xlsx" onAction="Ribbon.OnExport"/>
    <button id="xlthermalExportPdf" label="PDF of every sheet" tag="pdf" onAction="Ribbon.OnExport"
     supertip="Needs LibreOffice."/>
   </menu>
   <button id="xlthermalCheck" label="Check the add-in" size="large" imageMso="Help"
    onAction="Ribbon.OnCheck" supertip="Starts Python, and shows the reason if it cannot."/>
  </group>
 </tab></tabs></ribbon>
</customUI>
"""


def current_settings(python: str | None = None) -> Settings:
    """Settings for the Windows Python at `python`; by default for this one, if this is Windows."""
    xlwings = metadata.distribution("xlwings")
    if python is not None:
        if not PureWindowsPath(python).is_absolute() or '"' in python:
            raise Refusal(rf"--python is {python}. Give the full Windows path, such as C:\Python312\python.exe.")
        return Settings(_launchable(str(PureWindowsPath(python))), "", xlwings.version)
    if sys.platform != "win32":
        return Settings("", "", xlwings.version)
    dlls = [Path(str(file.locate())).resolve() for file in xlwings.files or () if file.match("xlwings64-*.dll")]
    folder = next((str(dll.parent) for dll in dlls if dll.is_file()), "")
    return Settings(_launchable(_in_code_page(sys.executable)), folder, xlwings.version)


def _launchable(python: str) -> str:
    if "$(" in python:
        raise Refusal(f'xlwings cannot start {python}, as its path holds "$(". Install Python in another folder.')
    return python


def _in_code_page(path: str) -> str:
    """The xlwings DLL takes its command in the system's code page. The short form of a path usually fits that."""
    try:
        path.encode("mbcs")
    except UnicodeEncodeError:
        import win32api

        return str(win32api.GetShortPathName(path))
    return path


def build_xlam(settings: Settings, templates: Mapping[str, str]) -> bytes:
    """The add-in. `templates` gives the ribbon's menu: each template's name and description."""
    with tempfile.TemporaryDirectory(prefix="xlthermal-") as folder:
        path = Path(folder, FILE_NAME)
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            for name, source in vba_modules(settings).items():
                project.add_module(name, source.replace("\n", "\r\n"))
            book.save()
        return _with_ribbon(path, templates)


def read_modules(path: Path) -> dict[str, str]:
    """The VBA in the file at `path`, less its Attribute lines; nothing if it is not an add-in that can be read."""
    try:
        with ExcelFile(path) as book:
            sources = {name: book.get_module(name) for name in book.module_names()}
    except Exception:  # a damaged file fails in many ways, and each means the same here
        return {}
    return {
        name: "".join(f"{line}\n" for line in source.splitlines() if not line.startswith("Attribute "))
        for name, source in sources.items()
    }


def _with_ribbon(path: Path, templates: Mapping[str, str]) -> bytes:
    buttons = "".join(
        f'\n    <button id="xlthermalNew{number}" label={quoteattr(name)} tag={quoteattr(name)} '
        f'supertip={quoteattr(description)} onAction="Ribbon.OnNewFromTemplate"/>'
        for number, (name, description) in enumerate(templates.items())
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(stream, "w") as archive:
        parts = {name: source.read(name) for name in source.namelist()}
        closing = b"</Relationships>"
        parts["_rels/.rels"] = parts["_rels/.rels"].replace(closing, _RIBBON_RELATIONSHIP.encode() + closing)
        parts["docProps/core.xml"] = _PROPERTIES.encode()
        parts[_RIBBON_PART] = _RIBBON.format(templates=buttons).encode()
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()
