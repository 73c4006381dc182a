"""`schedule` for 1,000 and 10,000 steel members, against 1,000 walls: python benchmarks/steel_schedule.py

Each member has its own section, load and period, and is sized in a spray or a board. Each size runs in a fresh process,
after a warm-up. Memory is the rise in peak resident size. Needs Linux or macOS.
"""

import multiprocessing
import random
import tempfile
import time
from pathlib import Path

import schedule as walls
from click.testing import CliRunner
from memory import peak_megabytes

from xlthermal.cli import main as xlthermal
from xlthermal.geometry.profiles import catalogue

SIZES = (1_000, 10_000)
PRODUCTS = ("cementitious spray", "fibre spray", "gypsum board")


def protect(count: int, folder: Path) -> None:
    pick, names = random.Random(count), [section.designation for section in catalogue()]
    beams = [name for name in names if name.startswith(("UB", "IPE"))]
    columns = [name for name in names if name.startswith(("UC", "HE"))]
    rows = ["mark,designation,member,sides,grade,length (m),utilisation,period (min),product"]
    for number in range(count):
        member = f"{pick.choice(beams)},beam,3" if number % 3 else f"{pick.choice(columns)},column,4"
        duty = f"{pick.uniform(3, 8):.2f},{pick.uniform(0.2, 0.7):.3f},{pick.choice([30, 60, 90, 120])}"
        rows.append(f"M{number},{member},S355,{duty},{pick.choice(PRODUCTS)}")
    source = folder / f"{count}.csv"
    source.write_text("\n".join(rows))
    result = CliRunner().invoke(xlthermal, ["schedule", str(source), "-o", str(source.with_suffix(".xlsx"))])
    assert result.exit_code == 0, result.output


def measure(count: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        protect(9, Path(folder))
        memory, start = peak_megabytes(), time.process_time()
        protect(count, Path(folder))
        return time.process_time() - start, peak_megabytes() - memory


def main() -> None:
    print("                CPU (s)  memory (MB)")
    results = []
    for noun, run, size in [("walls", walls.measure, SIZES[0]), *(("members", measure, size) for size in SIZES)]:
        with multiprocessing.get_context("forkserver").Pool(1) as pool:
            results.append(pool.apply(run, (size,)))
        print("{:>6,} {:8}{:8.1f} {:12.0f}".format(size, noun, *results[-1]), flush=True)
    for label, over, under in (("members / walls", 1, 0), ("ten times", 2, 1)):
        print(
            "{:15}{:8.2f} {:12.2f}".format(label, *(a / b for a, b in zip(results[over], results[under], strict=True)))
        )


if __name__ == "__main__":
    main()
