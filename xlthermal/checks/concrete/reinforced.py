"""The strength of a reinforced concrete section after some time in a fire, by the 500 °C isotherm method."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlthermal.errors import InputError, RangeError
from xlthermal.geometry.bars import MAX_BARS, Bar
from xlthermal.geometry.patches import FIRE, SEALED, Spot
from xlthermal.geometry.shapes import Circle, Rectangle
from xlthermal.materials.kinds import Kind
from xlthermal.materials.strength import HOT_ROLLED_BAR, Reduction
from xlthermal.record import rules
from xlthermal.record.bounds import Bounds
from xlthermal.record.rule import Remark
from xlthermal.standards import en1992, en1992_slabs
from xlthermal.standards.en1992 import ISOTHERM, Bending, HotBar
from xlthermal.thermal.cross_section import CrossSection, Floats

FCK = Bounds("Pa", least=8e6, most=en1992.STRONGEST, advice="The method is for normal-strength concrete.")
FYK = Bounds("Pa", least=200e6, most=700e6, advice="The method is for reinforcing bars, not for prestressing steel.")
THINNEST_BAR, THICKEST_BAR = 0.003, 0.06
INTEGRATION_STRIPS = 400
"""Horizontal strips used to integrate the concrete below 500 °C, beside those of the mesh."""
TOUCHING = 1e-6


@dataclass(frozen=True)
class Reinforced:
    """Bars are not meshed: each takes the highest temperature that the concrete has had at its centre."""

    section: CrossSection
    time: float
    bars: tuple[Bar, ...]
    fck: float
    fyk: float
    steel: Reduction = HOT_ROLLED_BAR

    def __post_init__(self) -> None:
        vars(self)["bars"] = tuple(Bar(*bar) for bar in self.bars)
        FCK.check("fck", self.fck)
        FYK.check("fyk", self.fyk)
        material = self.section.layers[0].material
        if not isinstance(self.section.shape, (Rectangle, Circle)) or not (
            material.is_own or material.kind is Kind.CONCRETE
        ):
            raise InputError(
                f"shape is {self.section.shape}, of {material.name}. "
                'Give a plain concrete section, such as "250 x 500 mm concrete".'
            )
        if not 0 < len(self.bars) <= MAX_BARS:
            raise RangeError(f"bars has {len(self.bars)} bars. Give 1 to {MAX_BARS}.")
        for number, bar in enumerate(self.bars, 1):
            self._check(number, bar)

    def _check(self, number: int, bar: Bar) -> None:
        said = f"Bar {number}, of {bar.diameter * 1e3:g} mm at x = {bar.x * 1e3:g}, y = {bar.y * 1e3:g} mm,"
        if not THINNEST_BAR <= bar.diameter <= THICKEST_BAR:
            raise RangeError(
                f"{said} is no real size. Give a diameter of {THINNEST_BAR * 1e3:g} to {THICKEST_BAR * 1e3:g} mm."
            )
        _, _, width, height = self.section.box(0)
        inside = min(bar.x, width - bar.x, bar.y, height - bar.y)
        if isinstance(self.section.shape, Circle):
            inside = width / 2 - math.hypot(bar.x - width / 2, bar.y - height / 2)
        if not inside >= bar.diameter / 2 - TOUCHING:
            raise RangeError(
                f"{said} is not wholly inside the concrete, which is {width * 1e3:g} by {height * 1e3:g} mm. "
                "Give its centre, measured from the bottom left corner."
            )
        for earlier, other in enumerate(self.bars[: number - 1], 1):
            if math.dist(bar[:2], other[:2]) < (bar.diameter + other.diameter) / 2 - TOUCHING:
                raise RangeError(f"{said} overlaps bar {earlier}. Give each bar once, at its own centre.")

    @cached_property
    def temperatures(self) -> list[float]:
        self.section.require_limits(self.time)
        return [self.section.history.peak(Spot(bar.x, bar.y), self.time)[0] for bar in self.bars]

    @cached_property
    def core(self) -> float:
        return self.section.core(self.time, ISOTHERM)

    @cached_property
    def _cool_widths(self) -> tuple[Floats, Floats]:
        """Heights from the bottom to the top, and the width below 500 °C of the strips between them."""
        _, _, width, height = self.section.box(0)
        xs, ys = self.section.history.grid.lines()
        xs, ys = np.unique(np.clip(xs, 0.0, width)), np.unique(np.clip(ys, 0.0, height))
        excess = self.section.temperatures(self.time, xs[:, None], ys, highest=True) - ISOTHERM
        heights = np.union1d(ys, np.linspace(0.0, height, INTEGRATION_STRIPS + 1))
        middles = (heights[1:] + heights[:-1]) / 2
        excess = np.array([np.interp(middles, ys, column) for column in excess])
        low, high = np.minimum(excess[1:], excess[:-1]), np.maximum(excess[1:], excess[:-1])
        return heights, np.diff(xs) @ np.clip(-low / np.maximum(high - low, 1e-9), 0.0, 1.0)

    @cached_property
    def bending(self) -> Bending:
        """In sagging."""
        if not isinstance(self.section.shape, Rectangle):
            raise InputError(f'shape is {self.section.shape}. Give a rectangle, such as "250 x 500 mm concrete".')
        return self._sagging([False] * len(self.bars))

    @cached_property
    def bending_by_strain(self) -> Bending:
        """As `bending`, but a bar that stretches by less than 2 % there keeps only its strength at 0.2 % strain."""
        return self._sagging([strain < en1992.FULL_STRAIN for strain in self.bending.strains])

    def _sagging(self, at_proof: list[bool]) -> Bending:
        each = zip(self.bars, self.temperatures, at_proof, strict=True)
        hot = [HotBar(bar.y, bar.area, t, held) for bar, t, held in each]
        return en1992.sagging(*self._cool_widths, hot, self.fck, self.fyk, self.steel)

    @property
    def cool_concrete(self) -> float:
        """The area below 500 °C, less that of the bars in it."""
        taken = sum(bar.area for bar, t in zip(self.bars, self.temperatures, strict=True) if t < ISOTHERM)
        return max(self.core - taken, 0.0)

    @property
    def squash_load(self) -> float:
        """The axial load that crushes the reduced section. It allows nothing for buckling or for eccentricity."""
        factors = (en1992.compression_factor(t, self.steel) for t in self.temperatures)
        return self.cool_concrete * self.fck + self.fyk * sum(
            k * bar.area for k, bar in zip(factors, self.bars, strict=True)
        )

    def remarks(self) -> Iterator[Remark]:
        """Those of the method, whatever the load."""
        section, material = self.section, self.section.layers[0].material
        yield rules.NO_SPALLING()
        if material.kind is not Kind.CONCRETE:
            yield rules.NOT_NORMAL_WEIGHT(material=material.name, remedy=" If it is one, add kind=concrete.")
        elif material.density.at_room < rules.NOT_NORMAL_WEIGHT.threshold:
            yield rules.NOT_NORMAL_WEIGHT(material=material.name, remedy="")
        if not section.fire.standard or section.options.flux is not None:
            yield rules.ISOTHERM_IN_OTHER_FIRE()
        if section.fire.curve.first_cools < math.inf:
            yield rules.WEAKEST_LATER()
        if section.shape.coats:
            yield rules.COATED_CONCRETE()
        yield from self._about_size()

    def _about_size(self) -> Iterator[Remark]:
        """The least width is between two heated faces, so half of it is asked for behind a single one."""
        _, _, width, height = self.section.box(0)
        sides, minutes = self.section.sides, self.time / 60
        least = en1992.least_width(minutes)
        if least is None:
            yield rules.PAST_THE_METHOD()
            return
        for size, heated in ((width, sides[:2].count(FIRE)), (height, sides[2:].count(FIRE))):
            if size < least * heated / 2 - TOUCHING:
                half = f", or {least * 500:g} mm behind one heated face," * (heated == 1)
                yield rules.TOO_NARROW(width=f"{least * 1e3:g} mm{half}")
                break
        if sides[:2] == (SEALED, SEALED) and en1992_slabs.insulation(height * 1e3).minutes < minutes:
            yield rules.THIN_SLAB(method=en1992_slabs.METHOD)

    def bending_remarks(self, moment: float = 0.0, strips: float = 1.0) -> Iterator[Remark]:
        """`moment` is the load in N·m, if it is known, on this many `strips` like the section."""
        yield from self.remarks()
        found = self.bending
        pulling = zip(found.strains, found.forces, self.temperatures, strict=True)
        strains = [strain for strain, force, t in pulling if force > 0.5 * max(found.forces) and t > 100]
        least, at_proof = min(strains, default=math.inf), strips * self.bending_by_strain.moment
        decides = at_proof < moment <= strips * found.moment
        if decides or least < en1992.FULL_STRAIN:
            remark = rules.LOW_STRAIN(moment=at_proof / 1e3)
            yield remark if decides or least < rules.LOW_STRAIN.threshold / 100 else remark.as_note()
        yield rules.SAGGING_ONLY()

    def squash_remarks(self) -> Iterator[Remark]:
        yield rules.NO_BUCKLING()
        yield from self.remarks()
