"""Each template's calls to worksheet functions, and the time to recalculate it in full with the embedded engine.

python benchmarks/templates.py

The time is CPU time, the best of three runs, and includes reading the file and storing the values.
The caches of solutions and studies are cleared before each run.
"""

import time

from xlthermal.conduction.core import cache
from xlthermal.functions.fire import risk
from xlthermal.templates import TEMPLATES
from xlthermal.templates.kit import write
from xlthermal.workbook import recalculate

RUNS = 3


def main() -> None:
    print("| Template | Calls | Recalculation (s) |\n|---|---|---|")
    for name, template in TEMPLATES.items():
        data = write(template)
        calls = recalculate(data).calls
        times = []
        for _ in range(RUNS):
            cache.clear()
            risk._risk.cache_clear()
            risk._equivalents.cache_clear()
            start = time.process_time()
            recalculate(data)
            times.append(time.process_time() - start)
        print(f"| {name} | {calls} | {min(times):.2f} |")


if __name__ == "__main__":
    main()
