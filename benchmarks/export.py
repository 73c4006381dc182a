"""CPU time of `export` and `verify` against `calc`, on a schedule of 500 different walls: python benchmarks/export.py

Each command runs as a user runs it, in a fresh process, so its time includes starting Python. Needs Linux or macOS.
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from schedule import rate

WALLS = 500
RUNS = 3


def cpu_seconds(*arguments: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, "-m", "xlthermal", *map(str, arguments)], check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rate(WALLS, folder)  # this also compiles the kernel
        live, issued = folder / f"{WALLS}.xlsx", folder / "issued.xlsx"
        commands = {"calc": [live], "export": [live, "-o", issued, "--force"], "verify": [issued]}
        rounds = [{name: cpu_seconds(name, *given) for name, given in commands.items()} for _ in range(RUNS)]
    best = {name: min(times[name] for times in rounds) for name in commands}
    print(f"{WALLS} walls  CPU (s)  times calc")
    for name, seconds in best.items():
        print(f"{name:<9} {seconds:8.1f} {seconds / best['calc']:11.2f}")


if __name__ == "__main__":
    main()
