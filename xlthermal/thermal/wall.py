"""A layered wall with a fire on one side."""

import math
import operator
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import TYPE_CHECKING, Any

from xlthermal.checks.insulation import evidence, falls
from xlthermal.errors import InputError, NeverReached, RangeError
from xlthermal.exposure.fires import ISO_834, Fire
from xlthermal.geometry.layers import NEVER, Depth, Layer, Section
from xlthermal.materials.cooling import on_cooling
from xlthermal.materials.model import Curve, Material
from xlthermal.materials.own import for_a_verdict
from xlthermal.record.bounds import BURNOUT, require_type
from xlthermal.record.remarks import Remark, caution, note
from xlthermal.thermal import problems
from xlthermal.thermal.element import Element, Search
from xlthermal.thermal.options import DEFAULTS, STEEL_ONLY, WALL_ONLY, Options

if TYPE_CHECKING:
    from xlthermal.conduction.core.history import Fallen

CLASSES = (15, 20, 30, 45, 60, 90, 120, 180, 240, 360)
"""The periods of insulation that are classified, in minutes."""
IMPOSSIBLE_FAR_FACE = 800.0
"""°C. Our own bound on a limit for the far face, which would be glowing."""
_NOTHING = {"k": Curve.constant(100.0), "density": Curve.constant(1.0), "c": Curve.constant(100.0)}


@dataclass(frozen=True)
class Wall(Element):
    section: Section
    fire: Fire = ISO_834
    options: Options = DEFAULTS
    calculated: Section = field(init=False, repr=False, compare=False)
    """The section after the options that act on it."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.section, (list, tuple)):
            vars(self)["section"] = Section(tuple(self.section))
        require_type("section", self.section, Section, 'Section([Layer(lookup("concrete"), 0.1)])')
        if misplaced := self.options.given.intersection(STEEL_ONLY):
            raise InputError(f"options sets {min(misplaced)}, which is only for a steel member. Remove it.")
        layers = tuple(map(self._adjusted, self.section.layers))
        vars(self)["calculated"] = self.section if layers == self.section.layers else Section(layers)
        self._set_up(layers, problems.wall(layers, self.fire, self.options))

    def _adjusted(self, layer: Layer) -> Layer:
        factor, material = self.options.thickness_factor, on_cooling(layer.material, self.options.own_cooling)
        scaled = layer if factor == 1 else layer.scaled(factor)
        return scaled if material is layer.material else replace(scaled, material=material)

    def locate(self, depth: Depth = None) -> float:
        return self.calculated.locate(depth)

    def place(self, layer: int) -> str:
        return f"{super().place(layer)} (layer {layer + 1})"

    def with_thickness(self, layer: int, thickness: float) -> "Wall":
        """The same wall with another thickness for one layer, counted from 0."""
        layers = list(self.section.layers)
        if layers[layer].cavity:
            raise InputError(f"layer is {layer + 1}, a cavity, whose width hardly matters. Size a solid layer.")
        layers[layer] = replace(layers[layer], thickness=thickness)
        return replace(self, section=Section(tuple(layers)))

    def fall(self, number: int = 1) -> "Fallen":
        """One of its falls, counted from 1. It raises NeverReached if there are fewer within the option duration."""
        if not isinstance(number, int) or number < 1:
            raise RangeError(f"number is {number!r}. Give a whole number, 1 or more.")
        until, duration = 0.0, self.options.duration
        found: list[Fallen] = []
        while len(found) < number <= len(self.problem.falls) and until < duration:
            until = min(1.5 * until + 600, duration)
            found = self.history.falls(until)
        self.require_limits(found[number - 1].time if len(found) >= number else until)
        if len(found) < number:
            raise NeverReached(f"There is no fall number {number} within the duration of {duration / 60:.6g} min.")
        return found[number - 1]

    def search(self, depth: float, target: float, until: float) -> Search:
        """A wall whose last layer falls has failed then, however cool the fire is."""
        if until == BURNOUT and self.options.net_flux:
            raise RangeError('time is "burnout", but the option net_flux never ends. Give a time in minutes.')
        found = super().search(depth, target, until)
        gone = self.history.collapse(min(found.time, until)) if self.problem.falls else math.inf
        return Search(gone, gone) if gone < found.time else found

    def relies_on_hot_board(self, material: Material, temperature: float, until: float) -> bool:
        own = (index for index, layer in enumerate(self.layers) if layer.material == material)
        return any(falls.stays_too_long(self, index, temperature, until) for index in own)

    @property
    def hottest_around(self) -> float:
        return math.inf if self.options.net_flux else super().hottest_around

    def hottest_by(self, time: float) -> float:
        return math.inf if self.options.net_flux else super().hottest_by(time)

    def dies_down(self, target: float) -> bool:
        return not self.options.net_flux and super().dies_down(target)

    def rating(self) -> int:
        """The highest class of insulation that the wall meets, in minutes; 0 if it meets none."""
        return self.classify()[0]

    def classify(self) -> tuple[int, Search]:
        """The rating, and the search on which it rests."""
        fire, duration = self.fire, self.options.duration
        if not fire.named or self.options.flux is not None or self.options.net_flux:
            option = "net_flux replaces it" if self.options.net_flux else "flux replaces its radiation"
            what = f"the option {option}" if fire.named else f"this one is {fire.name}"
            raise InputError(
                f"A class belongs to a named fire such as ISO 834, and {what}. Use FIRE_TIME or FIRE_HOLDS."
            )
        classes = [minutes for minutes in CLASSES if minutes * 60 <= duration]
        if not classes:
            raise RangeError(f"duration is {duration / 60:.6g} min, below the lowest class. Give 15 or more.")
        found = self.judged_search(self.locate(), self.target(), classes[-1] * 60.0)
        return max((minutes for minutes in classes if minutes * 60 < found.time), default=0), found

    @property
    def idle_options(self) -> tuple[str, ...]:
        return STEEL_ONLY if self.options.net_flux else (*STEEL_ONLY, *WALL_ONLY)

    def as_judged(self) -> "Wall":
        given = self.section.layers
        materials = [layer.material if layer.cavity else for_a_verdict(layer.material) for layer in given]
        if all(map(operator.is_, materials, (layer.material for layer in given))):
            return self
        layers = (replace(layer, material=new) for layer, new in zip(given, materials, strict=True))
        return replace(self, section=Section(tuple(layers)))

    def untested_materials(self) -> list[Material]:
        return evidence.untested(self)

    def without_credit(self, materials: Collection[Material], depth: float) -> "Wall | None":
        layers = self.layers
        dropped = [layer.material in materials for layer in layers]
        # What is behind a board decides when it falls, and with it all in front. A cavity needs both of its faces.
        last = max(compress(range(len(layers)), dropped), default=-1)
        falling = max((index for index in range(last + 1) if layers[index].criterion != NEVER), default=-1)
        dropped = [drop or index <= falling for index, drop in enumerate(dropped)]
        dropped = [any(dropped[i - 1 : i + 2]) if layer.cavity else dropped[i] for i, layer in enumerate(layers)]
        # A layer behind the point keeps heat in, so the point would be cooler without it.
        if all(dropped) or any(back > depth for back in compress(self.calculated.interfaces, dropped)):
            return None
        nothing: dict[str, Any] = {**_NOTHING, "c_spent": None, "keeps_damage": False}
        bare = (
            Layer(replace(layer.material, **nothing), layer.thickness, falls=NEVER) if drop else layer
            for layer, drop in zip(self.section.layers, dropped, strict=True)
        )
        return replace(self, section=Section(tuple(bare)))

    def require_fair_test(self, depth: float, target: float, period: float) -> None:
        super().require_fair_test(depth, target, period)
        if target > IMPOSSIBLE_FAR_FACE and depth == self.locate():
            raise RangeError(
                f"target is {target:g} °C on the far face, which would be glowing, so it is no real criterion. Check "
                'it and its unit. The insulation criterion is "rise 140 K".'
            )

    def witnesses(self, depth: float, target: float, period: float, excused: Collection[Material]) -> Iterator[Remark]:
        if self.options.net_flux:
            yield caution("The option net_flux replaces the fire, so this is no result for any fire.")
        yield from evidence.against(self, depth, target, period, excused)
        if depth == self.locate() and target > self.options.initial + evidence.HOT_SPOT:
            yield caution(
                f"The limit of {target:g} °C on the far face is above any standard's criterion for insulation. "
                "Check that it is in °C."
            )

    def own_remarks(self, until: float) -> Iterator[Remark]:
        yield from falls.about_layers(self, until)
        if self.options.net_flux:
            yield note("The option net_flux heats the face in place of the fire, which is not used.")
            for material in self.calculated.materials:
                if material.standard_fire_only:
                    yield caution(f"The properties of {material.name} are for the standard fire, not for a net flux.")
        if self.options.emissivity_unexposed and "h_unexposed" not in self.options.given:
            yield caution(
                "The default h_unexposed of 9 W/(m²·K) includes radiation, so emissivity_unexposed counts it twice and "
                "the far face comes out too cool. Set h_unexposed=4."
            )
