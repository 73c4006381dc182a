"""Recalculating a workbook in a new Excel process, through COM. This has not been run against Excel."""

import contextlib
import tempfile
from pathlib import Path
from typing import Any

from xlthermal.errors import Refusal
from xlthermal.hosts.excel import start_log

_TRUST_CENTER_DECIDES = 2  # msoAutomationSecurityByUI. By default an automated Excel runs any macro.


def recalculate(data: bytes, addin: Path) -> bytes:
    """The .xlsx `data` as Excel saves it after a full recalculation. Workbooks that the user has open are untouched."""
    if not addin.is_file():
        raise Refusal(f"{addin} is missing. Close Excel and run `xlthermal install`.")
    with tempfile.TemporaryDirectory(prefix="xlthermal-", ignore_cleanup_errors=True) as folder:
        source, saved = Path(folder, "self-check.xlsx"), Path(folder, "recalculated.xlsx")
        source.write_bytes(data)
        try:
            excel = _new_excel()
        except Exception as error:
            raise Refusal(f"Excel did not start: {error}. Check that desktop Excel is installed.") from error
        try:
            failure = _calculate(excel, addin, source, saved)
        except Exception as error:  # COM errors have no common base but this
            raise Refusal(
                f"Excel could not run the add-in: {error}. Check that its Trust Center allows macros in {addin.parent}."
            ) from error
        finally:
            with contextlib.suppress(Exception):
                excel.Quit()
        if failure:
            raise Refusal(" ".join(f"Excel cannot start Python. {failure} {start_log.read()}".split()))
        return saved.read_bytes()


def _new_excel() -> Any:
    from win32com.client import DispatchEx

    return DispatchEx("Excel.Application")


def _calculate(excel: Any, addin: Path, source: Path, saved: Path) -> str:
    """Returns the add-in's reason if it cannot start Python."""
    excel.Visible = True  # so that no dialog waits unseen
    excel.DisplayAlerts = False
    excel.AutomationSecurity = _TRUST_CENTER_DECIDES
    excel.Workbooks.Open(str(addin))  # an automated Excel loads nothing from its start-up folder
    if failure := excel.Run(f"'{addin.name}'!StartFailure"):
        return str(failure)
    book = excel.Workbooks.Open(str(source))
    excel.CalculateFull()
    book.SaveCopyAs(str(saved))
    book.Close(False)
    return ""
