"""The extension's two UNO services: the worksheet functions, and the job that runs as a spreadsheet opens."""

from __future__ import annotations

import contextlib
import functools
import json
import os
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import unohelper
from com.sun.star.lang import Locale, XServiceName
from com.sun.star.sheet import LocalizedName, XAddIn, XCompatibilityNames
from com.sun.star.task import XJob
from com.sun.star.util import XChangesListener, XModifyListener
from org.xlthermal import XFunctions

from .client import Worker, WorkerError
from .documents import bind_document, bind_entry
from .formulas import Rewriter
from .results import to_calc

SETTINGS = json.loads((Path(__file__).parents[2] / "settings.json").read_text("utf-8"))
FUNCTIONS = SETTINGS["functions"]

_worker = Worker(SETTINGS["worker"])
_rewriter = Rewriter(SETTINGS["service"], FUNCTIONS, SETTINGS["text_arrays"], SETTINGS["tables"])
# A table in an array formula is asked for three times running: see formulas.py.
_call = functools.lru_cache(maxsize=1)(_worker.call)


def _report(line: str) -> None:
    """Tell the headless driver, which has no other way to know that the extension ran."""
    report = SETTINGS["report"] or os.environ.get(SETTINGS["report_variable"])
    if report:
        with contextlib.suppress(OSError), open(report, "a", encoding="utf-8") as stream:
            stream.write(line + "\n")


def _method(name: str) -> Callable[..., Any]:
    def call(self: Any, *arguments: Any) -> Any:
        try:
            result = (_call if name in SETTINGS["tables"] else _worker.call)(name, arguments)
        except WorkerError as error:
            _report(f"failed: {error}")
            result = {"error": "#VALUE!"}
        return to_calc(result)

    return call


class Functions(unohelper.Base, XFunctions, XAddIn, XServiceName, XCompatibilityNames):
    def __init__(self, context: Any) -> None:
        self._locale = Locale("en", "US", "")

    def getServiceName(self) -> str:
        return SETTINGS["service"]

    def setLocale(self, locale: Any) -> None:
        self._locale = locale

    def getLocale(self) -> Any:
        return self._locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # UNO's spelling
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name

    def getFunctionDescription(self, name: str) -> str:
        return FUNCTIONS[name]["summary"]

    def getDisplayArgumentName(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index]["name"]

    def getArgumentDescription(self, name: str, index: int) -> str:
        return FUNCTIONS[name]["arguments"][index]["help"]

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    def getDisplayCategoryName(self, name: str) -> str:
        return "Add-In"

    def getCompatibilityNames(self, name: str) -> tuple[Any, ...]:
        return (LocalizedName(Locale("en", "US", ""), name),)


for _name in FUNCTIONS:
    setattr(Functions, _name, _method(_name))


class _Entries(unohelper.Base, XChangesListener, XModifyListener):
    def __init__(self) -> None:
        self._busy = False

    def changesOccurred(self, event: Any) -> None:
        for change in event.Changes:
            if change.Accessor == "cell-change" and change.ReplacedElement is not None:
                self._bind(event.Source, change.ReplacedElement)

    def modified(self, event: Any) -> None:
        """Calc reports no change of cells for a new array formula, but leaves it selected."""
        selection = event.Source.CurrentSelection
        if getattr(selection, "ArrayFormula", ""):
            self._bind(event.Source, selection)

    def _bind(self, document: Any, cells: Any) -> None:
        if not self._busy:
            self._busy = True
            try:
                bind_entry(document, cells, _rewriter)
            finally:
                self._busy = False

    def disposing(self, event: Any) -> None:
        """The document has closed, and drops this listener itself."""


class Binder(unohelper.Base, XJob):
    def __init__(self, context: Any) -> None:
        """UNO passes the component context, which this job does not need."""

    def execute(self, arguments: Any) -> None:
        environment = next(argument.Value for argument in arguments if argument.Name == "Environment")
        document = next((entry.Value for entry in environment if entry.Name == "Model"), None)
        if document is None or not document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            return
        try:
            bind_document(document, _rewriter)
            entries = _Entries()
            document.addChangesListener(entries)
            document.addModifyListener(entries)
        except Exception:
            _report("failed: " + " ".join(traceback.format_exc().splitlines()[-3:]))
            raise
        _report("bound")


implementations = unohelper.ImplementationHelper()
implementations.addImplementation(Functions, SETTINGS["service"], (SETTINGS["service"], "com.sun.star.sheet.AddIn"))
implementations.addImplementation(Binder, SETTINGS["job"], ("com.sun.star.task.Job",))
