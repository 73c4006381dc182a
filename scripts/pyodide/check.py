"""Run the xlwings Lite entry point in real Pyodide, and time fire-rating there.

python scripts/pyodide/check.py [--sensitivity]

It needs Node.js and npm, and installs Pyodide, numpy for WebAssembly, xlwings and this checkout into a temporary
folder. The calls that self-check and fire-rating make are recorded here, and made again there through the entry point.
Each result must agree with this Python's, and one that holds an error must raise for an older Excel.

PyPI has no scipy for WebAssembly, so scipy_stand_in.py takes its place. A function that needs more of scipy than
the error functions is listed as untested.
"""

import json
import math
import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from xlthermal import functions
from xlthermal.inputs.values import OMITTED, CellError, as_rows
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import write
from xlthermal.workbook import recalculate

HERE = Path(__file__).resolve().parent
PYODIDE = "pyodide@314.0.8"
# The numpy must be built for that Pyodide's Python and platform. So far only a pre-release is.
NUMPY = ["--pre", "--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14", "numpy>=2.6.0rc1,<2.7"]

JOBS = {
    "`fire-rating`, as it opens": ("fire-rating", {}),
    "`self-check`": ("self-check", {}),
}
SENSITIVITY_JOB = {"`fire-rating`, with the sensitivity runs": ("fire-rating", {"run_sensitivity": "yes"})}
# The compiled kernel fuses multiplications with additions, which can tip its choice of a time step.
TOLERANCE = 1e-4


def install(folder: Path) -> None:
    npm = shutil.which("npm")
    if npm is None or shutil.which("node") is None:
        sys.exit("This check needs Node.js and npm (Debian: nodejs npm).")
    options = ["--no-package-lock", "--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"]
    subprocess.run([npm, "install", *options, "--prefix", folder, PYODIDE], check=True, stdout=subprocess.DEVNULL)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
    pip += ["--root-user-action=ignore", "--no-compile", "--upgrade", "--target", str(folder / "site")]
    subprocess.run([*pip, "--only-binary=:all:", "--ignore-requires-python", *NUMPY], check=True)
    subprocess.run([*pip, f"xlwings=={metadata.version('xlwings')}", HERE.parents[1]], check=True)
    for name in ("run.mjs", "inside.py", "scipy_stand_in.py"):
        shutil.copy(HERE / name, folder)


def as_in_lite(value: object) -> list[list[object]]:
    """Rows, with each error as its text."""
    return [[cell.code if isinstance(cell, CellError) else cell for cell in row] for row in as_rows(value)]


def record(template: str, settings: dict[str, str]) -> list[dict]:
    calls = []

    def recording(name, arguments):
        result = functions.evaluate(name, arguments)
        given = [None if value is OMITTED else as_in_lite(value) for value in arguments]
        fails = any(isinstance(cell, CellError) for row in as_rows(result) for cell in row)
        calls.append({"name": name, "arguments": given, "expected": as_in_lite(result), "fails": fails})
        return result

    recalculate(write(TEMPLATES[template]), settings, call=recording)
    assert calls, f"no call of {template} was recorded"
    return calls


def agree(ours: object, theirs: object) -> bool:
    if isinstance(ours, list) and isinstance(theirs, list):
        return len(ours) == len(theirs) and all(map(agree, ours, theirs))
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=TOLERANCE, abs_tol=1e-9)
    return ours == theirs


def main() -> int:
    faults, untested = [], set()
    with tempfile.TemporaryDirectory(prefix="xlthermal-") as name:
        folder = Path(name)
        install(folder)
        for label, job in (JOBS | SENSITIVITY_JOB if "--sensitivity" in sys.argv else JOBS).items():
            calls = record(*job)
            (folder / "calls.json").write_text(json.dumps(calls), "utf-8")
            subprocess.run(["node", "run.mjs"], cwd=folder, check=True)  # afresh, so that no solution is cached
            report = json.loads((folder / "report.json").read_text("utf-8"))
            if report["offered"] != list(functions.FUNCTIONS):
                faults.append(f"The entry point offers {report['offered']}.")
            for call, answer in zip(calls, report["answers"], strict=True):
                if answer["lacked"]:
                    untested.add(f"{call['name']} ({answer['lacked']})")
                elif not agree(call["expected"], as_rows(answer["result"])):
                    faults.append(f"{call['name']} gave {answer['result']}, not {call['expected']}.")
                elif answer["in_older_excel"] != (None if call["fails"] else answer["result"]):
                    faults.append(f"In an older Excel, {call['name']} would give {answer['in_older_excel']}.")
            seconds = [answer["seconds"] for answer in report["answers"]]
            slowest = calls[seconds.index(max(seconds))]["name"]
            print(f"{label}: {len(calls)} calls in {sum(seconds):.1f} s of CPU time.", end=" ")
            print(f"{slowest} took {max(seconds):.1f} s, and the import {report['import']:.1f} s more.", flush=True)
    print(f"Ran in {report['versions']}. Untested for want of scipy: {', '.join(sorted(untested)) or 'none'}.")
    print(*faults or ["Every other result agrees with this Python's."], sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
