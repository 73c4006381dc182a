import re
import warnings
import zipfile
from xml.etree import ElementTree

import pytest
from pyopenvba.interpreter import Interpreter
from pyvbaanalysis import analyze_office_file

from xlthermal.errors import Refusal
from xlthermal.functions import FUNCTIONS
from xlthermal.hosts.excel.addin import build_xlam, current_settings, read_modules
from xlthermal.hosts.excel.modules import Settings, read_settings

SETTINGS = Settings("C:\\Users\\Zoë O'Neil & 工程 🔥\\" + "long folder " * 12 + "\\python.exe", "D:\\é", "0.37.9")


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xlthermal.xlam"
    path.write_bytes(build_xlam(SETTINGS, {"rc-table": 'R & C, "published" <here>'}))
    return path


@pytest.fixture(scope="module")
def modules(addin):
    """Read back by oletools, which shares no code with the writer."""
    with warnings.catch_warnings(action="ignore"):  # it calls pyparsing by old names
        from oletools.olevba import VBA_Parser
    parser = VBA_Parser(str(addin))
    found = {name.rpartition(".")[0]: source for _, _, name, source in parser.extract_macros()}
    parser.close()
    return found


def test_the_vba_passes_the_lint(addin):
    problems = analyze_office_file(str(addin))
    assert "Functions" in problems
    assert [(name, each.code, each.message) for name, found in problems.items() for each in found] == []


def test_every_function_has_a_wrapper_and_none_is_volatile(modules):
    assert re.findall(r"^Public Function (\w+)", modules["Functions"], re.MULTILINE) == list(FUNCTIONS)
    assert not any("Volatile" in source for source in modules.values())


def test_the_source_is_within_the_limits_of_vba(modules):
    for source in modules.values():
        assert source.isascii()
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(?: _\r\n.*){25}", source)


def test_no_workbook_can_choose_what_runs(modules):
    launching = modules["Launcher"] + modules["Settings"] + modules["Bridge"]
    code = "\n".join(line for line in launching.splitlines() if not line.lstrip().startswith("'"))
    assert not re.search(r"Workbook|Sheet|CurDir|Shell|cmd\.exe|\bOpen\b", code)
    assert "-E -P -m xlthermal.hosts.excel.server" in code
    assert 'Lib "xlwings64-0.37.9.dll"' in code


def test_no_cell_can_run_a_command(modules):
    for source in modules.values():
        for body in re.findall(r"^\w+ Function .*?^End Function", source, re.MULTILINE | re.DOTALL):
            assert "COMMAND_MODULE" not in body and "RunCommand" not in body


def test_a_path_with_accents_survives(addin):
    source = read_modules(addin)["Settings"]
    assert read_settings(source) == SETTINGS
    vba = Interpreter()
    vba.add_module(source, name="Settings")
    assert vba.run("PythonPath", []).encode("utf-16", "surrogatepass") == SETTINGS.python.encode("utf-16")


def test_each_button_has_its_callback(addin, modules):
    with zipfile.ZipFile(addin) as archive:
        types = {each.get("Target"): each.get("Type") for each in ElementTree.fromstring(archive.read("_rels/.rels"))}
        ribbon = ElementTree.fromstring(archive.read("customUI/customUI.xml"))
    assert ribbon.tag == "{http://schemas.microsoft.com/office/2006/01/customui}customUI"
    assert types["customUI/customUI.xml"] == "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"
    actions = {each.get("onAction") for each in ribbon.iter()} - {None}
    assert actions == {f"Ribbon.{name}" for name in re.findall(r"^Public Sub (\w+)", modules["Ribbon"], re.MULTILINE)}
    assert {each.get("tag") for each in ribbon.iter()} == {None, "rc-table", "xlsx", "pdf", "brief"}


@pytest.mark.parametrize("python", ["python.exe", "/usr/bin/python3", r"C:\a$(b)\python.exe"])
def test_a_python_that_excel_could_not_start_is_refused(python):
    with pytest.raises(Refusal, match=re.escape(python)):
        current_settings(python)
