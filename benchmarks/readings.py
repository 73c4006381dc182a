"""Time and memory to read a log of 10,000 and of 100,000 rows, and to refuse one past the limit.

python benchmarks/readings.py
"""

import datetime as dt
import gc
import tempfile
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from xlthermal.errors import Refusal
from xlthermal.importers.log import read_log
from xlthermal.importers.model import MAX_ROWS

SIZES = (10_000, 100_000)
SENSORS = [f"TC{n} (°C)" for n in range(1, 5)]


def readings(count: int) -> Iterator[list[float]]:
    for second in range(count):
        yield [second, *(round(20 + 800 * second / count / n, 2) for n in range(1, len(SENSORS) + 1))]


def plain(path: Path, count: int) -> None:
    rows = [["Time (s)", *SENSORS], *readings(count)]
    path.write_text("\n".join(",".join(map(str, row)) for row in rows), encoding="utf-8")


def continental(path: Path, count: int) -> None:
    start, lines = dt.datetime(2026, 3, 14, 22), [";".join(["Zeit", *SENSORS])]
    for second, *values in readings(count):
        stamp = f"{start + dt.timedelta(seconds=second):%d.%m.%Y %H:%M:%S}"
        lines.append(";".join([stamp, *(str(value).replace(".", ",") for value in values)]))
    path.write_text("\r\n".join(lines), encoding="utf-16")


def workbook(path: Path, count: int) -> None:
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate([["Time (s)", *SENSORS], *readings(count)]):
            sheet.write_row(line, 0, row)


def measure(path: Path, count: int) -> tuple[float, float]:
    seconds = []
    for _ in range(2):
        gc.collect()
        start = time.process_time()
        assert len(read_log(path).minutes) == count
        seconds.append(time.process_time() - start)
    tracemalloc.start()
    read_log(path)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    return min(seconds), peak


def main() -> None:
    forms = {"CSV, seconds": plain, "UTF-16, timestamps, decimal commas": continental, ".xlsx": workbook}
    print(f"{'A time and four sensors':36}{'rows':>8}{'CPU (s)':>9}{'peak (MB)':>11}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log")
        for name, write in forms.items():
            results = []
            for count in SIZES:
                write(path, count)
                results.append(measure(path, count))
                print(f"{name:36}{count:8,}{results[-1][0]:9.2f}{results[-1][1]:11.1f}")
            ratios = [large / small for small, large in zip(*results, strict=True)]
            print(f"{'  ratio':36}{SIZES[1] / SIZES[0]:8.1f}{ratios[0]:9.1f}{ratios[1]:11.1f}")
        plain(path, MAX_ROWS + 1000)
        start = time.process_time()
        try:
            read_log(path)
        except Refusal:
            print(f"A CSV of {MAX_ROWS + 1000:,} rows is refused in {time.process_time() - start:.2f} s.")


if __name__ == "__main__":
    main()
