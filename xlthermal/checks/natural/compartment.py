"""A room as an engineer describes it, and the family of fires that it could have. Units are SI."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from xlthermal.exposure.design import Design
from xlthermal.exposure.fires import ANNEX_A_BOUNDS, AnnexA
from xlthermal.exposure.linings import absorptivity
from xlthermal.exposure.natural import GREATEST_HEIGHT, LARGEST_FLOOR, Enclosure, Room, Travelling
from xlthermal.geometry.layers import Section
from xlthermal.record.steps import Record

SURFACES = ("ceiling", "wall", "floor")
_DAY = 86_400.0


def rounded(value: float, step: float) -> float:
    """To the figures that a sheet prints, so that the fire which it states is the one that was judged."""
    return math.floor(value / step + 0.5 + 1e-9) * step


class Scenario(NamedTuple):
    """One fire of the family. Times are in seconds."""

    name: str
    design: Design
    arrives: float
    leaves: float
    """When the flames reach the member, and when they leave it."""
    ends: float


@dataclass(frozen=True, kw_only=True)
class Compartment(Enclosure):
    linings: tuple[Section | float, ...]
    """For each of SURFACES, its layers or its b."""
    floor_load: float
    """The design value, in J per m² of floor."""
    t_lim: float
    heat_release: float
    flame: float
    sizes: tuple[float, ...]
    """The shares of the floor that burn at once in a travelling fire."""
    places: tuple[float, ...]
    """Where the member may be, as shares of that fire's path."""

    def __post_init__(self) -> None:
        self.require_openings_fit()

    @property
    def enclosure_load(self) -> float:
        return self.floor_load * self.floor / self.enclosure

    @property
    def heating_time(self) -> float:
        """t_max = max(0.2e-3 q_t,d / O hours, t_lim), with q_t,d in MJ/m² (EN 1991-1-2:2002, Annex A)."""
        return max(0.72e-6 * self.enclosure_load / self.opening_factor, self.t_lim)

    @property
    def burning_time(self) -> float:
        return self.floor_load / self.heat_release

    @property
    def areas(self) -> tuple[float, ...]:
        """Of each of SURFACES, less its openings."""
        return self.floor, self.enclosure - 2 * self.floor - self.opening_area, self.floor

    @cached_property
    def absorptivities(self) -> list[float]:
        time = min(self.heating_time, _DAY)
        return [absorptivity(Record(), each, time) if isinstance(each, Section) else each for each in self.linings]

    @property
    def b(self) -> float:
        """The mean by area, but no more than Annex A takes, which is on the safe side."""
        mean = sum(area * b for area, b in zip(self.areas, self.absorptivities, strict=True)) / sum(self.areas)
        return min(rounded(mean, 1.0), ANNEX_A_BOUNDS["b"].most)

    @cached_property
    def outside_scope(self) -> list[str]:
        """Each reason why Annex A does not cover the room."""
        opening, b, load = (ANNEX_A_BOUNDS[name] for name in ("opening_factor", "b", "fire_load"))
        reasons: Mapping[str, bool] = {
            f"its floor is over {LARGEST_FLOOR:g} m²": self.floor > LARGEST_FLOOR,
            f"it is over {GREATEST_HEIGHT:g} m high": self.height > GREATEST_HEIGHT,
            f"its opening factor is under {opening.least:g}": self.opening_factor < opening.least,
            f"its opening factor is over {opening.most:g}": self.opening_factor > opening.most,
            f"q_t,d is under {load.least / 1e6:g} MJ/m²": self.enclosure_load < load.least,
            f"q_t,d is over {load.most / 1e6:g} MJ/m²": self.enclosure_load > load.most,
            f"b is under {b.least:g}": self.b < b.least,
        }
        return [reason for reason, applies in reasons.items() if applies]

    def room_fire(self) -> Scenario:
        sizes = (self.length, self.width, self.height, self.opening_area, self.opening_height)
        design = Room(*sizes, self.b, self.floor_load, self.t_lim)
        return Scenario("room fire", design, self.heating_time / 4, self.heating_time, design.curve().times[-1])

    def stretched_fire(self) -> AnnexA:
        """Annex A's curve beyond its scope. A setting is moved into range only where that makes the fire worse."""
        opening = min(rounded(self.opening_factor, 1e-5), ANNEX_A_BOUNDS["opening_factor"].most)
        return AnnexA(
            opening, self.b, max(rounded(self.enclosure_load, 1e5), ANNEX_A_BOUNDS["fire_load"].least), self.t_lim
        )

    def travelling_fires(self) -> Iterator[Scenario]:
        """Each size at each place. A fire spreads at its size times the room's length, over the burning time."""
        limits, burning = Travelling.BOUNDS["spread"], self.burning_time
        for size in self.sizes:
            spread = min(max(rounded(size * self.length / burning, 1e-7), limits.least), limits.most)
            for position in (self.length * place for place in self.places):
                sizes = (self.length, self.width, self.height)
                design = Travelling(*sizes, self.floor_load, self.heat_release, spread, position, self.flame)
                where = f"{round(position, 1):g} m along the room"
                name = f"travelling fire over {100 * design.share:.0f} % of the floor, at {where}"
                yield Scenario(
                    name, design, position / spread, position / spread + burning, self.length / spread + burning
                )
