"""Run inside Pyodide by run.mjs: loads the plug-in by its entry point, as xlwings Lite does, and makes each call."""

import importlib
import json
import sys
from importlib import metadata
from pathlib import Path

assert sys.platform == "emscripten"
sys.path[:0] = ["/check/site", "/check"]
cpu_seconds = globals()["cpu_seconds"]  # from Node.js, as Pyodide's own clocks give only elapsed time

scipy = importlib.import_module("scipy_stand_in")
start = cpu_seconds()
(entry_point,) = metadata.entry_points(group="xlwings_lite")
plugin = entry_point.load()
report = {"import": cpu_seconds() - start, "offered": plugin.__all__, "answers": []}

for call in json.loads(Path("/check/calls.json").read_text("utf-8")):
    scipy.LACKED.clear()
    start = cpu_seconds()
    result = getattr(plugin, call["name"])(*call["arguments"])
    report["answers"].append({"result": result, "seconds": cpu_seconds() - start, "lacked": ", ".join(scipy.LACKED)})

version = importlib.import_module("pyodide").__version__
report["versions"] = f"Pyodide {version} with numpy {metadata.version('numpy')}"
Path("/check/report.json").write_text(json.dumps(report), "utf-8")
