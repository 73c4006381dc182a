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


def written(value: object, runtime: str) -> object:
    """What the plug-in's converter gives Excel, or None if it raises."""
    try:
        return plugin.RealErrors.write_value(value, {"runtime": runtime})
    except ValueError:
        return None


for call in json.loads(Path("/check/calls.json").read_text("utf-8")):
    scipy.LACKED.clear()
    start = cpu_seconds()
    value = getattr(plugin, call["name"])(*call["arguments"])
    answer = {"seconds": cpu_seconds() - start, "lacked": ", ".join(scipy.LACKED)}
    answer |= {"result": written(value, "1.4"), "in_older_excel": written(value, "1.3")}
    report["answers"].append(answer)

version = importlib.import_module("pyodide").__version__
report["versions"] = f"Pyodide {version} with numpy {metadata.version('numpy')}"
Path("/check/report.json").write_text(json.dumps(report), "utf-8")
