"""Sampled equivalent times and sampled walls, against banded LSODA on the wall job: python benchmarks/risk.py"""

import sys
import tracemalloc
from collections.abc import Callable
from itertools import count
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.fire import JOB, least_time, with_lsoda
from xlthermal.functions import FIRE_EQUIVALENT, FIRE_RISK

LSODA = (20, 1.0, 0.1)
ROOM = "room (length=12 m; width=8 m; height=3 m; opening_area=14 m2; opening_height=1.8 m; b=1500; occupancy=office)"
FIRES = [["floor_load", "gumbel", 420, 126], ["opening_area", "uniform", 6, 25]]
WALLS = [
    ["thickness_factor", "normal", 1, 0.05],
    ["k_factor", "lognormal", 1, 0.15],
    ["moisture_factor", "uniform", 0.5, 1],
]
SEEDS = count()
"""A new seed for every run, so that no study is found again."""


def equivalents(samples: int = 1024, material: str = "k=0.2; density=800; c=1000; limit=1300") -> object:
    return FIRE_EQUIVALENT(150, 550, ROOM, material, FIRES, options=f"samples={samples}; seed={next(SEEDS)}")


def walls(samples: int = 1024) -> object:
    return FIRE_RISK(JOB, 90, WALLS, options=f"samples={samples}; seed={next(SEEDS)}")


def peak_memory(run: Callable[[], object]) -> float:
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    equivalents(16), walls(16)
    # The three take turns, so that a slow spell of the machine falls on each alike.
    jobs = (lambda: with_lsoda(*LSODA), equivalents, walls)
    peer, seconds, all_walls = map(min, zip(*([least_time(job, 2) for job in jobs] for _ in range(8)), strict=True))
    print(f"banded LSODA, the wall job: {peer * 1e3:.1f} ms")
    print(f"1,024 equivalent times: {seconds * 1e3:.0f} ms, as long as {seconds / peer:.1f} LSODA solves")
    each = all_walls / 1024
    print(f"a sampled wall: {each * 1e6:.0f} µs, {peer / each:.0f} times faster than LSODA")
    spray = least_time(lambda: equivalents(64, "cementitious spray"), 2) / 64
    print(f"an equivalent time for a spray, by conduction: {spray * 1e3:.1f} ms")
    for run in (equivalents, walls):
        small, large = (least_time(lambda n=n, run=run: run(n), 2) for n in (1024, 10240))
        low, high = (peak_memory(lambda n=n, run=run: run(n)) for n in (1024, 10240))
        print(f"{run.__name__}, ten times the samples: {large / small:.1f} times as long; {low:.1f} to {high:.1f} MB")


if __name__ == "__main__":
    main()
